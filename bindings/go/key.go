package vtin

// #include <vtin.h>
import "C"

import (
	"fmt"
	"strings"
	"unicode"
)

// A Key is the character that a key types without Shift, such as 'a', or one of the named keys.
type Key rune

// KeyNone is the key of a text that came from an input method.
const KeyNone Key = C.VTIN_KEY_NONE

// The keys that have no character. KP is the keypad.
const (
	KeyEscape             Key = C.VTIN_KEY_ESCAPE
	KeyEnter              Key = C.VTIN_KEY_ENTER
	KeyTab                Key = C.VTIN_KEY_TAB
	KeyBackspace          Key = C.VTIN_KEY_BACKSPACE
	KeyInsert             Key = C.VTIN_KEY_INSERT
	KeyDelete             Key = C.VTIN_KEY_DELETE
	KeyLeft               Key = C.VTIN_KEY_LEFT
	KeyRight              Key = C.VTIN_KEY_RIGHT
	KeyUp                 Key = C.VTIN_KEY_UP
	KeyDown               Key = C.VTIN_KEY_DOWN
	KeyPageUp             Key = C.VTIN_KEY_PAGE_UP
	KeyPageDown           Key = C.VTIN_KEY_PAGE_DOWN
	KeyHome               Key = C.VTIN_KEY_HOME
	KeyEnd                Key = C.VTIN_KEY_END
	KeyCapsLock           Key = C.VTIN_KEY_CAPS_LOCK
	KeyScrollLock         Key = C.VTIN_KEY_SCROLL_LOCK
	KeyNumLock            Key = C.VTIN_KEY_NUM_LOCK
	KeyPrintScreen        Key = C.VTIN_KEY_PRINT_SCREEN
	KeyPause              Key = C.VTIN_KEY_PAUSE
	KeyMenu               Key = C.VTIN_KEY_MENU
	KeyF1                 Key = C.VTIN_KEY_F1
	KeyF2                 Key = C.VTIN_KEY_F2
	KeyF3                 Key = C.VTIN_KEY_F3
	KeyF4                 Key = C.VTIN_KEY_F4
	KeyF5                 Key = C.VTIN_KEY_F5
	KeyF6                 Key = C.VTIN_KEY_F6
	KeyF7                 Key = C.VTIN_KEY_F7
	KeyF8                 Key = C.VTIN_KEY_F8
	KeyF9                 Key = C.VTIN_KEY_F9
	KeyF10                Key = C.VTIN_KEY_F10
	KeyF11                Key = C.VTIN_KEY_F11
	KeyF12                Key = C.VTIN_KEY_F12
	KeyF13                Key = C.VTIN_KEY_F13
	KeyF14                Key = C.VTIN_KEY_F14
	KeyF15                Key = C.VTIN_KEY_F15
	KeyF16                Key = C.VTIN_KEY_F16
	KeyF17                Key = C.VTIN_KEY_F17
	KeyF18                Key = C.VTIN_KEY_F18
	KeyF19                Key = C.VTIN_KEY_F19
	KeyF20                Key = C.VTIN_KEY_F20
	KeyF21                Key = C.VTIN_KEY_F21
	KeyF22                Key = C.VTIN_KEY_F22
	KeyF23                Key = C.VTIN_KEY_F23
	KeyF24                Key = C.VTIN_KEY_F24
	KeyF25                Key = C.VTIN_KEY_F25
	KeyF26                Key = C.VTIN_KEY_F26
	KeyF27                Key = C.VTIN_KEY_F27
	KeyF28                Key = C.VTIN_KEY_F28
	KeyF29                Key = C.VTIN_KEY_F29
	KeyF30                Key = C.VTIN_KEY_F30
	KeyF31                Key = C.VTIN_KEY_F31
	KeyF32                Key = C.VTIN_KEY_F32
	KeyF33                Key = C.VTIN_KEY_F33
	KeyF34                Key = C.VTIN_KEY_F34
	KeyF35                Key = C.VTIN_KEY_F35
	KeyKP0                Key = C.VTIN_KEY_KP_0
	KeyKP1                Key = C.VTIN_KEY_KP_1
	KeyKP2                Key = C.VTIN_KEY_KP_2
	KeyKP3                Key = C.VTIN_KEY_KP_3
	KeyKP4                Key = C.VTIN_KEY_KP_4
	KeyKP5                Key = C.VTIN_KEY_KP_5
	KeyKP6                Key = C.VTIN_KEY_KP_6
	KeyKP7                Key = C.VTIN_KEY_KP_7
	KeyKP8                Key = C.VTIN_KEY_KP_8
	KeyKP9                Key = C.VTIN_KEY_KP_9
	KeyKPDecimal          Key = C.VTIN_KEY_KP_DECIMAL
	KeyKPDivide           Key = C.VTIN_KEY_KP_DIVIDE
	KeyKPMultiply         Key = C.VTIN_KEY_KP_MULTIPLY
	KeyKPSubtract         Key = C.VTIN_KEY_KP_SUBTRACT
	KeyKPAdd              Key = C.VTIN_KEY_KP_ADD
	KeyKPEnter            Key = C.VTIN_KEY_KP_ENTER
	KeyKPEqual            Key = C.VTIN_KEY_KP_EQUAL
	KeyKPSeparator        Key = C.VTIN_KEY_KP_SEPARATOR
	KeyKPLeft             Key = C.VTIN_KEY_KP_LEFT
	KeyKPRight            Key = C.VTIN_KEY_KP_RIGHT
	KeyKPUp               Key = C.VTIN_KEY_KP_UP
	KeyKPDown             Key = C.VTIN_KEY_KP_DOWN
	KeyKPPageUp           Key = C.VTIN_KEY_KP_PAGE_UP
	KeyKPPageDown         Key = C.VTIN_KEY_KP_PAGE_DOWN
	KeyKPHome             Key = C.VTIN_KEY_KP_HOME
	KeyKPEnd              Key = C.VTIN_KEY_KP_END
	KeyKPInsert           Key = C.VTIN_KEY_KP_INSERT
	KeyKPDelete           Key = C.VTIN_KEY_KP_DELETE
	KeyKPBegin            Key = C.VTIN_KEY_KP_BEGIN
	KeyMediaPlay          Key = C.VTIN_KEY_MEDIA_PLAY
	KeyMediaPause         Key = C.VTIN_KEY_MEDIA_PAUSE
	KeyMediaPlayPause     Key = C.VTIN_KEY_MEDIA_PLAY_PAUSE
	KeyMediaReverse       Key = C.VTIN_KEY_MEDIA_REVERSE
	KeyMediaStop          Key = C.VTIN_KEY_MEDIA_STOP
	KeyMediaFastForward   Key = C.VTIN_KEY_MEDIA_FAST_FORWARD
	KeyMediaRewind        Key = C.VTIN_KEY_MEDIA_REWIND
	KeyMediaTrackNext     Key = C.VTIN_KEY_MEDIA_TRACK_NEXT
	KeyMediaTrackPrevious Key = C.VTIN_KEY_MEDIA_TRACK_PREVIOUS
	KeyMediaRecord        Key = C.VTIN_KEY_MEDIA_RECORD
	KeyLowerVolume        Key = C.VTIN_KEY_LOWER_VOLUME
	KeyRaiseVolume        Key = C.VTIN_KEY_RAISE_VOLUME
	KeyMuteVolume         Key = C.VTIN_KEY_MUTE_VOLUME
	KeyLeftShift          Key = C.VTIN_KEY_LEFT_SHIFT
	KeyLeftControl        Key = C.VTIN_KEY_LEFT_CONTROL
	KeyLeftAlt            Key = C.VTIN_KEY_LEFT_ALT
	KeyLeftSuper          Key = C.VTIN_KEY_LEFT_SUPER
	KeyLeftHyper          Key = C.VTIN_KEY_LEFT_HYPER
	KeyLeftMeta           Key = C.VTIN_KEY_LEFT_META
	KeyRightShift         Key = C.VTIN_KEY_RIGHT_SHIFT
	KeyRightControl       Key = C.VTIN_KEY_RIGHT_CONTROL
	KeyRightAlt           Key = C.VTIN_KEY_RIGHT_ALT
	KeyRightSuper         Key = C.VTIN_KEY_RIGHT_SUPER
	KeyRightHyper         Key = C.VTIN_KEY_RIGHT_HYPER
	KeyRightMeta          Key = C.VTIN_KEY_RIGHT_META
	KeyISOLevel3Shift     Key = C.VTIN_KEY_ISO_LEVEL3_SHIFT
	KeyISOLevel5Shift     Key = C.VTIN_KEY_ISO_LEVEL5_SHIFT
)

// In the order of the codes, from KeyEscape.
var keyNames = strings.Fields(`
	escape enter tab backspace insert delete left right up down pageup pagedown home end capslock scrolllock
	numlock printscreen pause menu f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 f13 f14 f15 f16 f17 f18 f19 f20 f21 f22
	f23 f24 f25 f26 f27 f28 f29 f30 f31 f32 f33 f34 f35 kp0 kp1 kp2 kp3 kp4 kp5 kp6 kp7 kp8 kp9 kpdecimal
	kpdivide kpmultiply kpsubtract kpadd kpenter kpequal kpseparator kpleft kpright kpup kpdown kppageup
	kppagedown kphome kpend kpinsert kpdelete kpbegin mediaplay mediapause mediaplaypause mediareverse mediastop
	mediafastforward mediarewind mediatracknext mediatrackprevious mediarecord lowervolume raisevolume mutevolume
	leftshift leftcontrol leftalt leftsuper lefthyper leftmeta rightshift rightcontrol rightalt rightsuper
	righthyper rightmeta isolevel3shift isolevel5shift`)

// The format, selector and private-use characters, which show as nothing.
var invisible = [][2]Key{
	{0xad, 0xad}, {0x34f, 0x34f}, {0x61c, 0x61c}, {0x180b, 0x180f}, {0x200b, 0x200f}, {0x202a, 0x202e},
	{0x2060, 0x206f}, {0xd800, 0xf8ff}, {0xfdd0, 0xfdef}, {0xfe00, 0xfe0f}, {0xfeff, 0xfeff}, {0xfff9, 0xfffb},
	{0xfffe, 0xffff},
}

func (k Key) prints() bool {
	for _, span := range invisible {
		if span[0] <= k && k <= span[1] {
			return false
		}
	}
	return 0 < k && k < 0xe0000 && !unicode.IsControl(rune(k)) && !unicode.IsSpace(rune(k))
}

// String gives the key's name in event lines and shortcuts, such as "a", "space" or "pageup".
func (k Key) String() string {
	switch {
	case k == KeyNone:
		return "none"
	case k == ' ':
		return "space"
	case k == '+':
		return "plus"
	case k >= KeyEscape && int(k-KeyEscape) < len(keyNames):
		return keyNames[k-KeyEscape]
	case k.prints():
		return string(rune(k))
	}
	return fmt.Sprintf("U+%04X", uint32(k))
}
