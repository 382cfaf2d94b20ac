package vtin

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

var escapes = map[rune]string{'\x1b': `\e`, '\r': `\r`, '\n': `\n`, '\t': `\t`, '\\': `\\`, '"': `\"`}

func quoted(name, text string) string {
	if text == "" {
		return ""
	}
	var out strings.Builder
	out.WriteString(" " + name + `="`)
	for text != "" {
		character, size := utf8.DecodeRuneInString(text)
		if escape, ok := escapes[character]; ok {
			out.WriteString(escape)
		} else if unicode.IsControl(character) || character == utf8.RuneError && size == 1 {
			for index := range size {
				fmt.Fprintf(&out, `\x%02x`, text[index])
			}
		} else {
			out.WriteString(text[:size])
		}
		text = text[size:]
	}
	out.WriteByte('"')
	return out.String()
}

func attribute(present bool, name string, value any) string {
	if !present {
		return ""
	}
	return fmt.Sprintf(" %s=%v", name, value)
}

func with(mods Mods, what fmt.Stringer) string {
	if mods == 0 {
		return what.String()
	}
	return mods.String() + "+" + what.String()
}

func (e *KeyEvent) String() string {
	return fmt.Sprintf("key %v %s", e.Action, with(e.Mods, e.Key)) +
		quoted("text", e.Text) +
		attribute(e.Shifted != KeyNone, "shifted", e.Shifted) +
		attribute(e.Base != KeyNone, "base", e.Base) +
		attribute(e.Locks != 0, "locks", e.Locks) +
		attribute(e.Count > 1, "count", e.Count) +
		attribute(e.HasRecord && e.Record.VirtualKey != 0, "vk", e.Record.VirtualKey) +
		attribute(e.HasRecord && e.Record.ScanCode != 0, "scan", e.Record.ScanCode)
}

func (e *MouseEvent) String() string {
	what := with(e.Mods, e.Button)
	if e.Action == Wheel {
		what = with(e.Mods, e.Direction)
	}
	return fmt.Sprintf("mouse %v %s %d,%d%s", e.Action, what, e.X, e.Y, attribute(e.Pixels, "unit", "px"))
}

func (*MouseLeaveEvent) String() string { return "mouse leave" }

func (e *ClickEvent) String() string {
	return fmt.Sprintf("click %s %d,%d count=%d", with(e.Mods, e.Button), e.X, e.Y, e.Count) +
		attribute(e.Pixels, "unit", "px")
}

func (e *HoldEvent) String() string {
	return fmt.Sprintf("hold %s %d,%d%s", with(e.Mods, e.Button), e.X, e.Y, attribute(e.Pixels, "unit", "px"))
}

func (e *PasteEvent) String() string {
	return fmt.Sprintf("paste len=%d", len(e.Text)) + quoted("text", e.Text) +
		attribute(e.Dropped > 0, "dropped", e.Dropped) +
		attribute(e.More, "more", 1) +
		attribute(e.Unterminated, "unterminated", 1)
}

func (e *FocusEvent) String() string {
	if e.Focused {
		return "focus in"
	}
	return "focus out"
}

func (e *ResizeEvent) String() string {
	return fmt.Sprintf("resize %dx%d", e.Columns, e.Rows) +
		attribute(e.PixelWidth != 0 || e.PixelHeight != 0, "pixels", fmt.Sprintf("%dx%d", e.PixelWidth, e.PixelHeight))
}

func (e *SchemeEvent) String() string { return "scheme " + e.Scheme.String() }

func (e *UnknownEvent) String() string {
	return "unknown " + e.Introducer.String() + quoted("text", e.Text)
}

func (e *DroppedEvent) String() string { return fmt.Sprintf("dropped %v len=%d", e.Reason, e.Len) }

func (e *BytesEvent) String() string { return "bytes" + quoted("text", e.Text) }

func (e *CursorReply) String() string { return fmt.Sprintf("reply cursor %d,%d", e.X, e.Y) }

func (e *ParamsReply) String() string {
	var numbers []string
	for _, number := range e.Params.Numbers() {
		numbers = append(numbers, fmt.Sprint(number))
	}
	return "reply " + e.Kind.String() + attribute(e.Params != "", "params", strings.Join(numbers, ";"))
}

func (e *TextReply) String() string {
	return "reply " + e.Kind.String() + quoted("text", e.Text) + attribute(e.Failed, "failed", 1)
}

func (e *ModeReply) String() string {
	if e.Private {
		return fmt.Sprintf("reply mode ?%d state=%v", e.Number, e.State)
	}
	return fmt.Sprintf("reply mode %d state=%v", e.Number, e.State)
}

func (e *KeyboardReply) String() string { return fmt.Sprintf("reply keyboard flags=%d", e.Flags) }

func (e *TermcapReply) String() string {
	return "reply termcap" + quoted("name", e.Name) + quoted("text", e.Text) + attribute(e.Failed, "failed", 1)
}

func (e *ColorReply) String() string {
	var slot any = e.Slot
	if e.Slot == ColorPalette {
		slot = e.Index
	}
	return fmt.Sprintf("reply color %v rgb=%04x/%04x/%04x", slot, e.R, e.G, e.B)
}

func (e *ClipboardReply) String() string {
	return "reply clipboard" + quoted("selection", e.Selection) + quoted("text", e.Text)
}
