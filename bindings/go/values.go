package vtin

// #include <vtin.h>
import "C"

import (
	"strconv"
	"strings"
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
	Press   Action = C.VTIN_ACTION_PRESS - actionBias
	Repeat  Action = C.VTIN_ACTION_REPEAT - actionBias // a held key repeated
	Release Action = C.VTIN_ACTION_RELEASE - actionBias
	Drag    Action = C.VTIN_ACTION_DRAG - actionBias  // the pointer moved with a button held
	Move    Action = C.VTIN_ACTION_MOVE - actionBias  // the pointer moved with none held
	Wheel   Action = C.VTIN_ACTION_WHEEL - actionBias // the wheel turned one step
)

// String gives the word of event lines.
func (a Action) String() string {
	return word(a, Press, "press", "repeat", "release", "drag", "move", "wheel")
}

const actionBias = C.VTIN_ACTION_PRESS

// Mods is a set of modifiers.
type Mods uint8

// The values of [Mods].
const (
	ModShift Mods = C.VTIN_MOD_SHIFT
	ModAlt   Mods = C.VTIN_MOD_ALT
	ModCtrl  Mods = C.VTIN_MOD_CTRL
	ModSuper Mods = C.VTIN_MOD_SUPER
	ModHyper Mods = C.VTIN_MOD_HYPER
	ModMeta  Mods = C.VTIN_MOD_META
)

// String gives the names, such as "ctrl+shift".
func (m Mods) String() string {
	return members(m, []Mods{ModCtrl, ModAlt, ModShift, ModSuper, ModHyper, ModMeta},
		"ctrl", "alt", "shift", "super", "hyper", "meta")
}

// Locks is the set of lock keys that are on.
type Locks uint8

// The values of [Locks].
const (
	LockCaps   Locks = C.VTIN_LOCK_CAPS
	LockNum    Locks = C.VTIN_LOCK_NUM
	LockScroll Locks = C.VTIN_LOCK_SCROLL
)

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

// The values of [Button].
const (
	ButtonNone    Button = C.VTIN_BUTTON_NONE
	ButtonLeft    Button = C.VTIN_BUTTON_LEFT
	ButtonMiddle  Button = C.VTIN_BUTTON_MIDDLE
	ButtonRight   Button = C.VTIN_BUTTON_RIGHT
	ButtonBack    Button = C.VTIN_BUTTON_BACK
	ButtonForward Button = C.VTIN_BUTTON_FORWARD
	Button10      Button = C.VTIN_BUTTON_10
	Button11      Button = C.VTIN_BUTTON_11
)

// String gives the word of event lines.
func (b Button) String() string {
	return word(b, ButtonNone, "none", "left", "middle", "right", "back", "forward", "button10", "button11")
}

// A Direction is the way that the wheel turned.
type Direction uint8

// The values of [Direction].
const (
	WheelUp    Direction = C.VTIN_WHEEL_UP
	WheelDown  Direction = C.VTIN_WHEEL_DOWN
	WheelLeft  Direction = C.VTIN_WHEEL_LEFT
	WheelRight Direction = C.VTIN_WHEEL_RIGHT
)

// String gives the word of event lines.
func (d Direction) String() string {
	return word(d, WheelUp, "up", "down", "left", "right")
}

// A Scheme is the brightness of the terminal's background.
type Scheme uint8

// The values of [Scheme].
const (
	SchemeDark  Scheme = C.VTIN_SCHEME_DARK
	SchemeLight Scheme = C.VTIN_SCHEME_LIGHT
)

// String gives the word of event lines.
func (s Scheme) String() string {
	return word(s, SchemeDark, "dark", "light")
}

// An Introducer is how a sequence began.
type Introducer uint8

// The values of [Introducer].
const (
	IntroducerCSI Introducer = C.VTIN_INTRODUCER_CSI // ESC [
	IntroducerSS3 Introducer = C.VTIN_INTRODUCER_SS3 // ESC O
	IntroducerOSC Introducer = C.VTIN_INTRODUCER_OSC // ESC ]
	IntroducerDCS Introducer = C.VTIN_INTRODUCER_DCS // ESC P
	IntroducerAPC Introducer = C.VTIN_INTRODUCER_APC // ESC _
)

// String gives the word of event lines.
func (i Introducer) String() string {
	return word(i, IntroducerCSI, "csi", "ss3", "osc", "dcs", "apc")
}

// A DropReason is why bytes were thrown away.
type DropReason uint8

// The values of [DropReason].
const (
	DroppedTooLong    DropReason = C.VTIN_DROPPED_TOO_LONG   // a sequence was longer than its cap
	DroppedMalformed  DropReason = C.VTIN_DROPPED_MALFORMED  // a known sequence had impossible values
	DroppedIncomplete DropReason = C.VTIN_DROPPED_INCOMPLETE // a sequence was broken into, or never ended
	DroppedUTF8       DropReason = C.VTIN_DROPPED_UTF8       // the bytes are not UTF-8
)

// String gives the word of event lines.
func (d DropReason) String() string {
	return word(d, DroppedTooLong, "too-long", "malformed", "incomplete", "utf8")
}

// A ModeState is what a terminal says of a mode.
type ModeState uint8

// The values of [ModeState].
const (
	StateUnknown     ModeState = C.VTIN_STATE_UNKNOWN // it does not know the mode
	StateSet         ModeState = C.VTIN_STATE_SET
	StateReset       ModeState = C.VTIN_STATE_RESET
	StateAlwaysSet   ModeState = C.VTIN_STATE_ALWAYS_SET
	StateAlwaysReset ModeState = C.VTIN_STATE_ALWAYS_RESET
)

// String gives the word of event lines.
func (m ModeState) String() string {
	return word(m, StateUnknown, "unknown", "set", "reset", "always-set", "always-reset")
}

// A ReplyKind is what a [ParamsReply] or a [TextReply] answers.
type ReplyKind uint8

// The values of [ReplyKind].
const (
	ReplyDA1        ReplyKind = C.VTIN_REPLY_DA1         // params: the conformance level, then features
	ReplyDA2        ReplyKind = C.VTIN_REPLY_DA2         // params: type, version and cartridge
	ReplyDA3        ReplyKind = C.VTIN_REPLY_DA3         // text: the unit's id
	ReplyStatus     ReplyKind = C.VTIN_REPLY_STATUS      // params: a device status report
	ReplyWindow     ReplyKind = C.VTIN_REPLY_WINDOW      // params: which window report, then its values
	ReplyModifyKeys ReplyKind = C.VTIN_REPLY_MODIFY_KEYS // params: an xterm key modifier option and its level
	ReplyVersion    ReplyKind = C.VTIN_REPLY_VERSION     // text: the terminal's name and version
	ReplySetting    ReplyKind = C.VTIN_REPLY_SETTING     // text: the control function that would set it
	ReplyGraphics   ReplyKind = C.VTIN_REPLY_GRAPHICS    // text: the answer to a kitty graphics command
)

// String gives the word of event lines.
func (r ReplyKind) String() string {
	return word(r, ReplyDA1, "da1", "da2", "da3", "status", "window", "modifykeys", "version", "setting", "graphics")
}

// A ColorSlot is one of the terminal's colours.
type ColorSlot uint8

// The values of [ColorSlot].
const (
	ColorForeground ColorSlot = C.VTIN_REPLY_FOREGROUND
	ColorBackground ColorSlot = C.VTIN_REPLY_BACKGROUND
	ColorCursor     ColorSlot = C.VTIN_REPLY_CURSOR_COLOR
	ColorPalette    ColorSlot = C.VTIN_REPLY_PALETTE
)

// String gives the word of event lines.
func (c ColorSlot) String() string {
	return word(c, ColorForeground, "foreground", "background", "cursor", "palette")
}
