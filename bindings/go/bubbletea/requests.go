package bubbletea

import (
	"context"
	"reflect"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"vtin"
)

var capabilityType = reflect.TypeOf(tea.RequestCapability("")())

// queryOf knows the requests that Bubble Tea drops when it has no input.
func queryOf(msg tea.Msg) (query vtin.Query, ok bool) {
	switch msg {
	case tea.RequestBackgroundColor():
		query.Kind = vtin.QueryBackground
	case tea.RequestForegroundColor():
		query.Kind = vtin.QueryForeground
	case tea.RequestCursorColor():
		query.Kind = vtin.QueryCursorColor
	case tea.RequestCursorPosition():
		query.Kind = vtin.QueryCursor
	case tea.RequestTerminalVersion():
		query.Kind = vtin.QueryVersion
	case tea.ReadClipboard():
		query.Kind, query.Name = vtin.QueryClipboard, "c"
	case tea.ReadPrimaryClipboard():
		query.Kind, query.Name = vtin.QueryClipboard, "p"
	case tea.RequestProgramStatusSupport():
		query.Raw, query.AnswerStart = ansi.RequestProgramStatusSupport, "\x1b]7501;"
	default:
		if reflect.TypeOf(msg) != capabilityType {
			return query, false
		}
		query.Kind, query.Name = vtin.QueryTermcap, reflect.ValueOf(msg).String()
	}
	return query, true
}

// ask sends the answer, if there is one. One that comes after the timeout is an event, and so is sent too.
func (p *Program) ask(ctx context.Context, pump *vtin.Pump, query vtin.Query) {
	if answer, err := pump.Query(ctx, query); err == nil {
		new(translator).translate(answer, p.Send)
	}
}

func (p *Program) askAsTheRendererWould(ctx context.Context, pump *vtin.Pump) {
	// A terminal that has confirmed no mode may print the questions.
	if p.tellKeyboard(ctx, pump).Modes&vtin.ModePaste != 0 {
		for _, mode := range []ansi.DECMode{ansi.ModeSynchronizedOutput, ansi.ModeUnicodeCore} {
			go p.ask(ctx, pump, vtin.Query{Kind: vtin.QueryMode, Number: uint32(mode)})
		}
	}
}

func (p *Program) tellKeyboard(ctx context.Context, pump *vtin.Pump) vtin.Support {
	support, _ := pump.Probe(ctx, 0)
	// The low bits of the modes are kitty's flags.
	if flags := int(support.Keyboard) & ansi.KittyAllFlags; flags != 0 {
		p.Send(tea.KeyboardEnhancementsMsg{Flags: flags})
	}
	return support
}
