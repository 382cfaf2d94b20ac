// Example is a Bubble Tea program with a stock text input, and vtin's input under it. With -stock it has Bubble Tea's own.
package main

import (
	"cmp"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"strings"

	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"vtin/bubbletea"
)

const help = "ctrl+g edit, ctrl+z suspend, ctrl+o other screen, ctrl+r ask, ctrl+c quit"

type model struct {
	input        textinput.Model
	seen         []string
	isFullScreen bool
}

type edited struct{ err error }

func (m model) Init() tea.Cmd { return nil }

func (m model) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg.(type) {
	case tea.KeyMsg, tea.MouseMsg, tea.PasteMsg, tea.FocusMsg, tea.BlurMsg, tea.WindowSizeMsg, tea.ResumeMsg, edited,
		tea.BackgroundColorMsg, tea.CursorPositionMsg, tea.TerminalVersionMsg, tea.KeyboardEnhancementsMsg:
		m.seen = append(m.seen[max(len(m.seen)-11, 0):], fmt.Sprintf("%T %v", msg, msg))
	}
	if key, ok := msg.(tea.KeyPressMsg); ok {
		switch key.String() {
		case "ctrl+c":
			return m, tea.Quit
		case "ctrl+z":
			return m, tea.Suspend
		case "ctrl+o":
			m.isFullScreen = !m.isFullScreen
		case "ctrl+r":
			return m, tea.Batch(tea.RequestBackgroundColor, tea.RequestCursorPosition, tea.RequestTerminalVersion)
		case "ctrl+g":
			editor := exec.Command(cmp.Or(os.Getenv("EDITOR"), "vi"))
			return m, tea.ExecProcess(editor, func(err error) tea.Msg { return edited{err} })
		}
	}
	var command tea.Cmd
	m.input, command = m.input.Update(msg)
	return m, command
}

func (m model) View() tea.View {
	view := tea.NewView(help + "\n" + m.input.View() + "\n" + strings.Join(m.seen, "\n"))
	view.AltScreen, view.MouseMode, view.ReportFocus = m.isFullScreen, tea.MouseModeCellMotion, true
	return view
}

func main() {
	isStock := flag.Bool("stock", false, "use Bubble Tea's own input")
	flag.Parse()
	start := model{input: textinput.New()}
	start.input.Focus()

	run := bubbletea.NewProgram(start).Run
	if *isStock {
		run = tea.NewProgram(start).Run
	}
	final, err := run()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("\ntyped %q\n", final.(model).input.Value())
}
