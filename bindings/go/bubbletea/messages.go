package bubbletea

import (
	"image/color"
	"strings"

	tea "charm.land/bubbletea/v2"
	uv "github.com/charmbracelet/ultraviolet"
	"github.com/charmbracelet/x/ansi"

	"vtin"
)

// A translator gives events as the messages that Bubble Tea's own input would.
type translator struct {
	// The parts so far of a long paste.
	paste strings.Builder
}

func (t *translator) translate(event vtin.Event, send func(tea.Msg)) {
	switch e := event.(type) {
	case *vtin.KeyEvent:
		for range max(e.Count, 1) {
			send(keyMessage(e))
		}
	case *vtin.PasteEvent:
		if t.paste.WriteString(e.Text); !e.More {
			send(tea.PasteStartMsg{})
			send(tea.PasteMsg{Content: strings.ToValidUTF8(t.paste.String(), "")})
			send(tea.PasteEndMsg{})
			t.paste.Reset()
		}
	default:
		if msg := message(event); msg != nil {
			send(msg)
		}
	}
}

func either(isFirst bool, first, second tea.Msg) tea.Msg {
	if isFirst {
		return first
	}
	return second
}

func message(event vtin.Event) tea.Msg {
	switch e := event.(type) {
	case *vtin.MouseEvent:
		return mouseMessage(e)
	case *vtin.FocusEvent:
		return either(e.Focused, tea.FocusMsg{}, tea.BlurMsg{})
	case *vtin.ResizeEvent:
		return tea.WindowSizeMsg{Width: e.Columns, Height: e.Rows}
	case *vtin.ResumedEvent:
		return tea.ClearScreen()
	case *vtin.SchemeEvent:
		return either(e.Scheme == vtin.SchemeDark, uv.DarkColorSchemeEvent{}, uv.LightColorSchemeEvent{})
	case *vtin.CursorReply:
		return tea.CursorPositionMsg{X: e.X, Y: e.Y}
	case *vtin.ColorReply:
		return colorMessage(e)
	case *vtin.ClipboardReply:
		return tea.ClipboardMsg{Content: e.Text, Selection: (e.Selection + "c")[0]}
	case *vtin.KeyboardReply:
		return tea.KeyboardEnhancementsMsg{Flags: int(e.Flags)}
	case *vtin.ModeReply:
		if e.Private {
			return tea.ModeReportMsg{Mode: ansi.DECMode(e.Number), Value: ansi.ModeSetting(e.State)}
		}
		return tea.ModeReportMsg{Mode: ansi.ANSIMode(e.Number), Value: ansi.ModeSetting(e.State)}
	case *vtin.TermcapReply:
		if !e.Failed {
			return either(e.Text == "", tea.CapabilityMsg{Content: e.Name}, tea.CapabilityMsg{Content: e.Name + "=" + e.Text})
		}
	case *vtin.TextReply:
		return textMessage(e)
	case *vtin.ParamsReply:
		return decoded(paramsForms[e.Kind], string(e.Params))
	case *vtin.UnknownEvent:
		return decoded(unknownForms[e.Introducer], e.Text)
	}
	return nil
}

func colorMessage(e *vtin.ColorReply) tea.Msg {
	value := color.RGBA{uint8(e.R >> 8), uint8(e.G >> 8), uint8(e.B >> 8), 0xff}
	switch e.Slot {
	case vtin.ColorForeground:
		return tea.ForegroundColorMsg{Color: value}
	case vtin.ColorBackground:
		return tea.BackgroundColorMsg{Color: value}
	case vtin.ColorCursor:
		return tea.CursorColorMsg{Color: value}
	}
	return nil
}

func textMessage(e *vtin.TextReply) tea.Msg {
	if e.Kind == vtin.ReplyVersion {
		return tea.TerminalVersionMsg{Name: e.Text}
	}
	return decoded(textForms[e.Kind], e.Text)
}

// A form is what stands before and after the text of a sequence.
type form [2]string

// The answers to tea.Raw questions have ultraviolet's types, so its decoder gets each of them whole.
var (
	paramsForms = map[vtin.ReplyKind]form{
		vtin.ReplyDA1: {"\x1b[?", "c"}, vtin.ReplyDA2: {"\x1b[>", "c"},
		vtin.ReplyWindow: {"\x1b[", "t"}, vtin.ReplyModifyKeys: {"\x1b[>", "m"},
	}
	textForms    = map[vtin.ReplyKind]form{vtin.ReplyDA3: {"\x1bP!|", "\x1b\\"}, vtin.ReplyGraphics: {"\x1b_G", "\x1b\\"}}
	unknownForms = map[vtin.Introducer]form{
		vtin.IntroducerCSI: {"\x1b[", ""}, vtin.IntroducerOSC: {"\x1b]", "\x1b\\"},
		vtin.IntroducerDCS: {"\x1bP", "\x1b\\"}, vtin.IntroducerAPC: {"\x1b_", "\x1b\\"},
	}
)

func decoded(around form, text string) tea.Msg {
	if around == (form{}) {
		return nil
	}
	_, event := new(uv.EventDecoder).Decode([]byte(around[0] + text + around[1]))
	switch event.(type) {
	// What vtin takes for no key is none.
	case uv.KeyEvent, uv.MouseEvent, uv.MultiEvent:
		return nil
	case uv.ProgramStatusSupportEvent:
		return tea.ProgramStatusSupportMsg{}
	}
	return event
}

var (
	buttons = map[vtin.Button]tea.MouseButton{
		vtin.ButtonLeft: tea.MouseLeft, vtin.ButtonMiddle: tea.MouseMiddle, vtin.ButtonRight: tea.MouseRight,
		vtin.ButtonBack: tea.MouseBackward, vtin.ButtonForward: tea.MouseForward,
		vtin.Button10: tea.MouseButton10, vtin.Button11: tea.MouseButton11,
	}
	wheels = map[vtin.Direction]tea.MouseButton{
		vtin.WheelUp: tea.MouseWheelUp, vtin.WheelDown: tea.MouseWheelDown,
		vtin.WheelLeft: tea.MouseWheelLeft, vtin.WheelRight: tea.MouseWheelRight,
	}
)

func mouseMessage(e *vtin.MouseEvent) tea.Msg {
	mouse := tea.Mouse{X: e.X, Y: e.Y, Button: buttons[e.Button], Mod: modifiers(e.Mods, 0)}
	switch e.Action {
	case vtin.Press:
		return tea.MouseClickMsg(mouse)
	case vtin.Release:
		return tea.MouseReleaseMsg(mouse)
	case vtin.Wheel:
		mouse.Button = wheels[e.Direction]
		return tea.MouseWheelMsg(mouse)
	default:
		return tea.MouseMotionMsg(mouse)
	}
}
