// Package bubbletea runs a Bubble Tea v2 program with vtin's input. It is a module of its own, so that Bubble Tea is
// nobody else's dependency. Call its NewProgram in place of tea's:
//
//	final, err := bubbletea.NewProgram(model).Run()
package bubbletea

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	tea "charm.land/bubbletea/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/term"

	"vtin"
)

// A Program is a [tea.Program] whose input, and the modes for it, are a [vtin.Pump]'s.
type Program struct {
	*tea.Program
	given settings
	err   error

	// Held while the program runs, until its terminal is restored.
	running sync.Mutex
	modes   modes
	// Ends what waits for the terminal.
	ctx context.Context
	// Why the input could not be read.
	failure atomic.Pointer[error]
	// What the model is to see in place of the message that Bubble Tea was given last.
	replaced tea.Msg
}

// NewProgram is [tea.NewProgram], and takes its options. With an input that is no file, such as an SSH session, the
// terminal is at the far end of the input and the output. With no input, no renderer, or a local terminal
// for the output alone, Bubble Tea is left as it is.
func NewProgram(model tea.Model, options ...tea.ProgramOption) *Program {
	p := new(Program)
	p.given, p.err = settingsOf(tea.NewProgram(model, options...))
	if p.err == nil && model != nil && !p.given.isPlain {
		model = watched{model, p}
		options = append(options[:len(options):len(options)],
			tea.WithInput(nil), tea.WithOutput(p.output()), tea.WithFilter(p.filter))
	}
	p.Program = tea.NewProgram(model, options...)
	return p
}

// Run is [tea.Program.Run]. The terminal's modes end as they were found.
func (p *Program) Run() (final tea.Model, err error) {
	if p.err != nil {
		return nil, p.err
	} else if p.given.isPlain {
		return p.Program.Run()
	}
	p.running.Lock()
	defer p.running.Unlock()
	pump, err := p.open()
	if err != nil {
		return nil, err
	}
	p.modes.begin(pump)
	ctx, cancel := context.WithCancel(context.Background())
	p.ctx = ctx
	defer func() {
		cancel()
		err = cmp.Or(err, pump.Close())
	}()
	final, err = p.Program.Run()
	if failure := p.failure.Load(); failure != nil && errors.Is(err, tea.ErrProgramKilled) {
		err = fmt.Errorf("%w: %w", err, *failure)
	}
	return unwrap(final), err
}

func (p *Program) open() (*vtin.Pump, error) {
	options := pumpOptions(tea.View{}, false)
	if p.given.isRemote() {
		return vtin.NewPump(stream{p.given.input, p.given.output}, uv.Environ(p.given.environ).Getenv("TERM"), p.given.size, options)
	}
	if file, isFile := p.given.input.(*os.File); isFile && file != os.Stdin {
		options.Terminal = file
	}
	return vtin.OpenPump(options)
}

type stream struct {
	io.Reader
	io.Writer
}

// SetReadDeadline lets the pump end its read, which would take a key from a child or from the next reader.
func (s stream) SetReadDeadline(deadline time.Time) error {
	if timed, ok := s.Reader.(interface{ SetReadDeadline(time.Time) error }); ok {
		return timed.SetReadDeadline(deadline)
	}
	return errors.ErrUnsupported
}

// ReleaseTerminal is [tea.Program.ReleaseTerminal].
func (p *Program) ReleaseTerminal() error {
	return errors.Join(p.Program.ReleaseTerminal(), p.modes.withPump((*vtin.Pump).Suspend))
}

// RestoreTerminal is [tea.Program.RestoreTerminal].
func (p *Program) RestoreTerminal() error {
	return errors.Join(p.modes.withPump((*vtin.Pump).Resume), p.Program.RestoreTerminal())
}

// Kill is [tea.Program.Kill].
func (p *Program) Kill() {
	p.Program.Kill()
	_ = p.modes.withPump((*vtin.Pump).Close)
}

// Wait is [tea.Program.Wait].
func (p *Program) Wait() {
	p.Program.Wait()
	p.running.Lock()
	defer p.running.Unlock()
}

func (p *Program) read(ctx context.Context, pump *vtin.Pump) {
	var translator translator
	for event, err := range pump.Events(ctx) {
		if err == nil {
			translator.translate(event, p.Send)
		} else if ctx.Err() == nil && !errors.Is(err, vtin.ErrClosed) {
			p.failure.Store(&err)
			p.Program.Kill()
		}
	}
}

// watched is the host's model, whose views say which modes are wanted.
type watched struct {
	tea.Model
	program *Program
}

func unwrap(model tea.Model) tea.Model {
	if outer, ok := model.(watched); ok {
		return outer.Model
	}
	return model
}

func (w watched) Init() tea.Cmd {
	p, pump := w.program, w.program.modes.pump
	go p.read(p.ctx, pump)
	go p.askAsTheRendererWould(p.ctx, pump)
	return w.Model.Init()
}

func (w watched) Update(msg tea.Msg) (_ tea.Model, command tea.Cmd) {
	if replaced := w.program.replaced; replaced != nil {
		msg, w.program.replaced = replaced, nil
	}
	w.Model, command = w.Model.Update(msg)
	return w, command
}

func (w watched) View() tea.View {
	p, view := w.program, w.Model.View()
	if p.modes.follow(view) {
		go p.tellKeyboard(p.ctx, p.modes.pump)
	}
	view.MouseMode, view.ReportFocus, view.DisableBracketedPasteMode = tea.MouseModeNone, false, true
	return view
}

// filter does what Bubble Tea leaves undone, or would do wrongly, when it has no input.
func (p *Program) filter(model tea.Model, msg tea.Msg) tea.Msg {
	if p.given.filter != nil {
		msg = p.given.filter(unwrap(model), msg)
	}
	if query, ok := queryOf(msg); ok {
		go p.ask(p.ctx, p.modes.pump, query)
	} else if instead := p.withPumpSuspended(msg); instead != nil {
		p.replaced = msg
		return instead
	}
	return msg
}

// isTerminal does not call Fd, which would switch a file's deadlines off.
func isTerminal(stream any) (is bool) {
	if file, ok := stream.(syscall.Conn); ok {
		if raw, err := file.SyscallConn(); err == nil {
			_ = raw.Control(func(fd uintptr) { is = term.IsTerminal(fd) })
		}
	}
	return is
}
