package bubbletea

import (
	"cmp"
	"io"
	"os"
	"reflect"
	"runtime"

	tea "charm.land/bubbletea/v2"
)

// withPumpSuspended gives the message that does the same as one that hands the terminal over, or nil for any other.
// Bubble Tea runs its command once the renderer has stopped, which is the time to suspend.
func (p *Program) withPumpSuspended(msg tea.Msg) tea.Msg {
	pump := p.modes.pump
	if _, ok := msg.(tea.SuspendMsg); ok && runtime.GOOS != "windows" {
		return tea.Exec(action(pump.StopJob), func(error) tea.Msg { return tea.ResumeMsg{} })()
	}
	if reflect.TypeOf(msg) != execType {
		return nil
	}
	command, done, _ := commandOf(msg)
	return tea.Exec(action(func() error {
		input, closeInput := p.inputForChild()
		defer closeInput()
		command.SetStdin(input)
		command.SetStdout(p.given.output)
		command.SetStderr(os.Stderr)
		if err := pump.Suspend(); err != nil {
			return cmp.Or(err, pump.Resume())
		}
		return cmp.Or(command.Run(), pump.Resume())
	}), done)()
}

// inputForChild gives the terminal, also where standard input is redirected.
func (p *Program) inputForChild() (input io.Reader, done func()) {
	if p.given.input != nil {
		return p.given.input, func() {}
	}
	if !isTerminal(os.Stdin) {
		if input, output, err := tea.OpenTTY(); err == nil {
			return input, func() { input.Close(); output.Close() }
		}
	}
	return os.Stdin, func() {}
}

// An action is a [tea.ExecCommand] that needs no streams.
type action func() error

func (a action) Run() error        { return a() }
func (action) SetStdin(io.Reader)  {}
func (action) SetStdout(io.Writer) {}
func (action) SetStderr(io.Writer) {}
