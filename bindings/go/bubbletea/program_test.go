package bubbletea

import (
	"errors"
	"fmt"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	tea "charm.land/bubbletea/v2"
	uv "github.com/charmbracelet/ultraviolet"

	"vtin"
)

// A recorder keeps what comes from the terminal, and quits at q.
type recorder struct {
	seen  []tea.Msg
	start tea.Cmd
}

func (r recorder) Init() tea.Cmd { return r.start }

func (r recorder) View() tea.View {
	return tea.View{KeyboardEnhancements: tea.KeyboardEnhancements{ReportEventTypes: true}}
}

func (r recorder) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.ColorProfileMsg, tea.EnvMsg, tea.WindowSizeMsg:
		return r, nil
	case tea.KeyPressMsg:
		if msg.String() == "q" {
			return r, tea.Quit
		}
	}
	r.seen = append(r.seen, msg)
	return r, nil
}

func messagesOf(input string) (all []tea.Msg) {
	var translator translator
	for event := range vtin.Scan(strings.NewReader(input)) {
		translator.translate(event, func(msg tea.Msg) { all = append(all, msg) })
	}
	return all
}

func TestMessagesAreThoseOfBubbleTeasOwnInput(t *testing.T) {
	inputs := []string{
		"a", "A", " ", "é", "\r", "\t", "\x7f", "\x01", "\x00", "\x1c", "\x1bx", "\x1b[Z", "\x1b[1;5A", "\x1bOP", "\x1b[3;3~",
		"\x1b[27u", "\x1b[13;2u", "\x1b[97;5:2u", "\x1b[97;5:3u", "\x1b[97;9u", "\x1b[97;17u", "\x1b[97;33u", "\x1b[97;133u",
		"\x1b[<0;3;4M", "\x1b[<18;3;4m", "\x1b[<33;3;4M", "\x1b[<35;3;4M", "\x1b[<64;1;1M", "\x1b[<67;1;1M", "\x1b[<129;1;1M",
		"\x1b[200~a\r\xffé\x1b[201~", "\x1b[I", "\x1b[O", "\x1b[5;7R", "\x1b[?997;1n", "\x1b[?5u", "\x1b[?2026;2$y", "\x1b[4;1$y",
		"\x1b]10;rgb:1111/2222/3333\a", "\x1b]11;rgb:ffff/0000/8080\a", "\x1b]12;rgb:00/00/00\a", "\x1b]52;p;aGk=\a",
		"\x1bP>|kitty\x1b\\", "\x1bP1+r524742=38\x1b\\", "\x1bP1+r5463\x1b\\", "\x1b[?62;4c", "\x1b[>1;2;3c", "\x1b[6;20;10t",
		"\x1b]7501;?\x1b\\", "\x1b]777;x\x1b\\", "\x1b_Gi=1;OK\x1b\\",
	}
	// With Ctrl, since the two differ in which of the keypad's keys have text.
	for code := 57358; code <= 57454; code++ {
		if code <= 57363 || code >= 57376 {
			inputs = append(inputs, fmt.Sprintf("\x1b[%d;5u", code))
		}
	}
	input := strings.Join(inputs, "")
	stock, err := tea.NewProgram(recorder{}, tea.WithInput(strings.NewReader(input+"q")), tea.WithOutput(io.Discard)).Run()
	if err != nil {
		t.Fatal(err)
	}
	got, want := messagesOf(input), stock.(recorder).seen
	if len(got) != len(want) || len(got) < len(inputs) {
		t.Errorf("got %d messages, want %d", len(got), len(want))
	}
	for index := range min(len(got), len(want)) {
		if !reflect.DeepEqual(got[index], want[index]) {
			t.Errorf("got %#v, want %#v", got[index], want[index])
		}
	}
}

func TestOnlyKeysOfAnotherScriptAreNamedByTheirBase(t *testing.T) {
	got := fmt.Sprint(messagesOf("\x1b[1089::99;5u\x1b[1089::99;5:3u\x1b[97::113;5u\x1b[1089::99u"))
	if want := "[ctrl+c ctrl+c ctrl+a с]"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
}

func TestALongPasteIsOneMessage(t *testing.T) {
	text := strings.Repeat("é", 100_000)
	final, err := NewProgram(recorder{}, tea.WithInput(strings.NewReader("\x1b[200~"+text+"\x1b[201~q")), tea.WithOutput(io.Discard)).Run()
	if want := []tea.Msg{tea.PasteStartMsg{}, tea.PasteMsg{Content: text}, tea.PasteEndMsg{}}; err != nil || !reflect.DeepEqual(final.(recorder).seen, want) {
		t.Fatalf("got %.80v, %v", final, err)
	}
}

// An answering terminal is at the far end of a stream.
type answering struct {
	replies chan string
}

var answers = map[string]string{
	"\x1b[c": "\x1b[?62c", "\x1b[?u": "\x1b[?0u", "\x1b[>0q": "\x1bP>|model\x1b\\", "\x1b[6n": "\x1b[1;2R",
	"\x1b]10;?": "\x1b]10;rgb:11/11/11\a", "\x1b]11;?": "\x1b]11;rgb:22/22/22\a", "\x1b]12;?": "\x1b]12;rgb:33/33/33\a",
	"\x1b]52;c;?": "\x1b]52;c;Yw==\a", "\x1b]52;p;?": "\x1b]52;p;cA==\a", "\x1bP+q5463": "\x1bP1+r5463\x1b\\",
	"\x1b]7501;?": "\x1b]7501;?\x1b\\", "\x1b[?2004$p": "\x1b[?2004;2$y", "\x1b[?2026$p": "\x1b[?2026;2$y", "\x1b[16t": "\x1b[6;20;10t",
}

func (a answering) Write(output []byte) (int, error) {
	for index := range output {
		for question, answer := range answers {
			if strings.HasPrefix(string(output[index:]), question) {
				a.replies <- answer
			}
		}
	}
	return len(output), nil
}

func TestEveryRequestIsAnsweredAndTheHostsFilterSeesItsOwnModel(t *testing.T) {
	input, far := io.Pipe()
	defer far.Close()
	terminal := answering{make(chan string, 1024)}
	go func() {
		for reply := range terminal.replies {
			io.WriteString(far, reply)
		}
	}()
	missing := map[string]bool{}
	for _, msg := range append(messagesOf("\x1b]10;rgb:11/11/11\a\x1b]11;rgb:22/22/22\a\x1b]12;rgb:33/33/33\a\x1b[?2026;2$y"),
		tea.TerminalVersionMsg{Name: "model"}, tea.CursorPositionMsg{X: 1}, tea.CapabilityMsg{Content: "Tc"},
		tea.ClipboardMsg{Content: "c", Selection: 'c'}, tea.ClipboardMsg{Content: "p", Selection: 'p'},
		tea.ProgramStatusSupportMsg{}, tea.KeyboardEnhancementsMsg{Flags: 31}, uv.CellSizeEvent{Width: 10, Height: 20},
	) {
		missing[fmt.Sprintf("%#v", msg)] = true
	}
	filter := func(model tea.Model, msg tea.Msg) tea.Msg {
		_ = model.(recorder)
		if delete(missing, fmt.Sprintf("%#v", msg)); len(missing) == 0 {
			return tea.QuitMsg{}
		}
		return msg
	}
	program := NewProgram(recorder{start: tea.Batch(
		tea.RequestForegroundColor, tea.RequestBackgroundColor, tea.RequestCursorColor, tea.RequestCursorPosition,
		tea.RequestTerminalVersion, tea.ReadClipboard, tea.ReadPrimaryClipboard, tea.RequestCapability("Tc"),
		tea.RequestProgramStatusSupport, tea.Raw("\x1b[16t"),
	)}, tea.WithInput(input), tea.WithOutput(terminal), tea.WithFilter(filter), tea.WithWindowSize(80, 24),
		tea.WithEnvironment([]string{"TERM=xterm"}))
	defer time.AfterFunc(30*time.Second, program.Kill).Stop()
	if _, err := program.Run(); err != nil {
		t.Fatal(err, missing)
	}
}

func TestAProgramWithNoInputIsLeftAsItIs(t *testing.T) {
	final, err := NewProgram(recorder{start: tea.Interrupt}, tea.WithInput(nil), tea.WithOutput(io.Discard)).Run()
	if _, ok := final.(recorder); !ok || !errors.Is(err, tea.ErrInterrupted) {
		t.Fatal(final, err)
	}
}

func TestAnInputThatFailsEndsTheProgram(t *testing.T) {
	reset := errors.New("reset")
	program := NewProgram(recorder{}, tea.WithInput(iotest.ErrReader(reset)), tea.WithOutput(io.Discard))
	defer time.AfterFunc(30*time.Second, program.Kill).Stop()
	if _, err := program.Run(); !errors.Is(err, tea.ErrProgramKilled) || !errors.Is(err, reset) {
		t.Fatal(err)
	}
}

func TestTheNextReaderOfAPipeGetsAllThatFollows(t *testing.T) {
	input, far, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	defer input.Close()
	// By then a read is waiting.
	quit := tea.Tick(100*time.Millisecond, func(time.Time) tea.Msg { return tea.QuitMsg{} })
	if _, err := NewProgram(recorder{start: quit}, tea.WithInput(input), tea.WithOutput(io.Discard)).Run(); err != nil {
		t.Fatal(err)
	}
	io.WriteString(far, "x")
	far.Close()
	if rest, err := io.ReadAll(input); string(rest) != "x" {
		t.Fatalf("got %q, %v", rest, err)
	}
}
