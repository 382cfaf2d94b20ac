package vtin

import (
	"fmt"
	"strconv"
	"strings"

	"vtin/internal/abi"
)

func word[T ~uint8](value, first T, words ...string) string {
	if index := int(value - first); index < len(words) {
		return words[index]
	}
	return strconv.Itoa(int(value))
}

// An Action is what a key or the mouse did. The zero value is a press.
type Action uint8

// The values of [Action].
const (
	Press   Action = abi.ActionPress - actionBias
	Repeat  Action = abi.ActionRepeat - actionBias // a held key repeated
	Release Action = abi.ActionRelease - actionBias
	Drag    Action = abi.ActionDrag - actionBias  // the pointer moved with a button held
	Move    Action = abi.ActionMove - actionBias  // the pointer moved with none held
	Wheel   Action = abi.ActionWheel - actionBias // the wheel turned one step
)

// String gives the word of event lines.
func (a Action) String() string {
	return word(a, Press, "press", "repeat", "release", "drag", "move", "wheel")
}

const actionBias = abi.ActionPress

// Mods is a set of modifiers.
type Mods uint8

// String gives the names, such as "ctrl+shift".
func (m Mods) String() string {
	return members(m, []Mods{ModCtrl, ModAlt, ModShift, ModSuper, ModHyper, ModMeta},
		"ctrl", "alt", "shift", "super", "hyper", "meta")
}

// Locks is the set of lock keys that are on.
type Locks uint8

// String gives the names, such as "caps+num".
func (l Locks) String() string {
	return members(l, []Locks{LockCaps, LockNum, LockScroll}, "caps", "num", "scroll")
}

func members[T ~uint8](set T, bits []T, names ...string) string {
	var present []string
	for index, bit := range bits {
		if set&bit != 0 {
			present = append(present, names[index])
		}
	}
	return strings.Join(present, "+")
}

// A Button is a mouse button.
type Button uint8

// String gives the word of event lines.
func (b Button) String() string {
	return word(b, ButtonNone, "none", "left", "middle", "right", "back", "forward", "button10", "button11")
}

// A Direction is the way that the wheel turned.
type Direction uint8

// String gives the word of event lines.
func (d Direction) String() string {
	return word(d, WheelUp, "up", "down", "left", "right")
}

// A Scheme is the brightness of the terminal's background.
type Scheme uint8

// String gives the word of event lines.
func (s Scheme) String() string {
	return word(s, SchemeDark, "dark", "light")
}

// An Introducer is how a sequence began.
type Introducer uint8

// String gives the word of event lines.
func (i Introducer) String() string {
	return word(i, IntroducerCSI, "csi", "ss3", "osc", "dcs", "apc", "defined")
}

// A DropReason is why bytes were thrown away.
type DropReason uint8

// String gives the word of event lines.
func (d DropReason) String() string {
	return word(d, DroppedTooLong, "too-long", "malformed", "incomplete", "utf8")
}

// A ModeState is what a terminal says of a mode.
type ModeState uint8

// String gives the word of event lines.
func (m ModeState) String() string {
	return word(m, StateUnknown, "unknown", "set", "reset", "always-set", "always-reset")
}

// A ReplyKind is what a [ParamsReply] or a [TextReply] answers.
type ReplyKind uint8

// String gives the word of event lines.
func (r ReplyKind) String() string {
	return word(r, ReplyDA1, "da1", "da2", "da3", "status", "window", "modifykeys", "version", "setting", "graphics")
}

// A ColorSlot is one of the terminal's colours.
type ColorSlot uint8

// String gives the word of event lines.
func (c ColorSlot) String() string {
	if c == ColorPalette {
		return "palette"
	}
	return wordOfLine(&ColorReply{Slot: c}, "reply color ", strconv.Itoa(int(c)))
}

// A TransferStatus is the step of a [TransferReply].
type TransferStatus uint8

// String gives the word of event lines.
func (t TransferStatus) String() string {
	return wordOfLine(&TransferReply{Status: t}, "reply transfer ", strconv.Itoa(int(t)))
}

// A Key is the character that a key types without Shift, such as 'a', or one of the named keys. KP is the keypad.
type Key rune

// String gives the key's name in event lines and shortcuts, such as "a", "space" or "pageup".
func (k Key) String() string {
	return wordOfLine(&KeyEvent{Key: k}, "key press ", fmt.Sprintf("U+%04X", uint32(k)))
}
