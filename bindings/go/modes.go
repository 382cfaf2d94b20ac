package vtin

// #include <vtin.h>
import "C"

// Modes is a set of things that a terminal reports only when asked to.
type Modes uint32

// The values of [Modes].
const (
	ModeKittyDisambiguate  Modes = C.VTIN_MODE_KITTY_DISAMBIGUATE   // Escape, Alt and Ctrl combinations are told apart
	ModeKittyEventTypes    Modes = C.VTIN_MODE_KITTY_EVENT_TYPES    // repeats and releases
	ModeKittyAlternateKeys Modes = C.VTIN_MODE_KITTY_ALTERNATE_KEYS // the shifted and the base-layout key
	ModeKittyAllKeys       Modes = C.VTIN_MODE_KITTY_ALL_KEYS       // every key is a sequence
	ModeKittyText          Modes = C.VTIN_MODE_KITTY_TEXT           // a key's text is in its sequence
	ModeModifyOtherKeys    Modes = C.VTIN_MODE_MODIFY_OTHER_KEYS    // xterm's, at level 2
	ModeWin32Input         Modes = C.VTIN_MODE_WIN32_INPUT          // win32-input-mode
	ModeApplicationKeys    Modes = C.VTIN_MODE_APPLICATION_KEYS     // application cursor keys and keypad
	ModeMouseButtons       Modes = C.VTIN_MODE_MOUSE_BUTTONS        // buttons and the wheel
	ModeMouseDrags         Modes = C.VTIN_MODE_MOUSE_DRAGS          // the same, and drags
	ModeMouseMotion        Modes = C.VTIN_MODE_MOUSE_MOTION         // the same, and all motion
	ModeMousePixels        Modes = C.VTIN_MODE_MOUSE_PIXELS         // positions in pixels; probe first
	ModePaste              Modes = C.VTIN_MODE_PASTE                // bracketed paste
	ModeFocus              Modes = C.VTIN_MODE_FOCUS                // focus changes
	ModeResize             Modes = C.VTIN_MODE_RESIZE               // resizes as part of the input
	ModeScheme             Modes = C.VTIN_MODE_SCHEME               // changes of the colour scheme
	ModeAlternateScreen    Modes = C.VTIN_MODE_ALTERNATE_SCREEN     // the alternate screen, which kitty's flags belong to
)

const (
	// ModesDefault is paste, focus, the mouse with drags, and each keyboard protocol, of which a terminal takes its best.
	ModesDefault Modes = C.VTIN_MODES_DEFAULT
	// ModesNone is no mode, for [PumpOptions], where 0 means the default.
	ModesNone Modes = C.VTIN_MODES_NONE
	// ModesLegacy makes an [Encoder] say every event, with xterm's plain keys.
	ModesLegacy Modes = C.VTIN_MODES_LEGACY
)

// Enable gives the string that switches the modes on. A [Pump] writes it itself.
func (m Modes) Enable() (string, error) {
	return written(func(out *C.char, capacity C.size_t, length *C.size_t) C.vtin_status {
		return C.vtin_modes_enable(C.uint32_t(m), out, capacity, length)
	})
}

// Disable gives the string that undoes [Modes.Enable].
func (m Modes) Disable() (string, error) {
	return written(func(out *C.char, capacity C.size_t, length *C.size_t) C.vtin_status {
		return C.vtin_modes_disable(C.uint32_t(m), out, capacity, length)
	})
}

// A QueryKind is what a [Query] asks. Beside each is the event that answers it.
type QueryKind uint8

// The values of [QueryKind].
const (
	QueryCursor          QueryKind = C.VTIN_QUERY_CURSOR            // [CursorReply]; see [Decoder.SetCursorQueries]
	QueryDA1             QueryKind = C.VTIN_QUERY_DA1               // [ParamsReply], from every terminal
	QueryDA2             QueryKind = C.VTIN_QUERY_DA2               // [ParamsReply]
	QueryDA3             QueryKind = C.VTIN_QUERY_DA3               // [TextReply]
	QueryStatus          QueryKind = C.VTIN_QUERY_STATUS            // [ParamsReply]
	QueryMode            QueryKind = C.VTIN_QUERY_MODE              // [ModeReply] for the DEC private mode Number
	QueryANSIMode        QueryKind = C.VTIN_QUERY_ANSI_MODE         // [ModeReply] for the ANSI mode Number
	QueryKeyboard        QueryKind = C.VTIN_QUERY_KEYBOARD          // [KeyboardReply]
	QueryModifyOtherKeys QueryKind = C.VTIN_QUERY_MODIFY_OTHER_KEYS // [ParamsReply]
	QueryWindowPixels    QueryKind = C.VTIN_QUERY_WINDOW_PIXELS     // [ParamsReply]
	QueryCellPixels      QueryKind = C.VTIN_QUERY_CELL_PIXELS       // [ParamsReply]
	QueryWindowCells     QueryKind = C.VTIN_QUERY_WINDOW_CELLS      // [ParamsReply]
	QueryVersion         QueryKind = C.VTIN_QUERY_VERSION           // [TextReply]
	QueryTermcap         QueryKind = C.VTIN_QUERY_TERMCAP           // [TermcapReply] for the capability Name
	QuerySetting         QueryKind = C.VTIN_QUERY_SETTING           // [TextReply] for the setting Name: "m" is SGR
	QueryForeground      QueryKind = C.VTIN_QUERY_FOREGROUND        // [ColorReply]
	QueryBackground      QueryKind = C.VTIN_QUERY_BACKGROUND        // [ColorReply]
	QueryCursorColor     QueryKind = C.VTIN_QUERY_CURSOR_COLOR      // [ColorReply]
	QueryPalette         QueryKind = C.VTIN_QUERY_PALETTE           // [ColorReply] for the entry Number
	QueryClipboard       QueryKind = C.VTIN_QUERY_CLIPBOARD         // [ClipboardReply] for the selection Name, such as "c"
	QueryGraphics        QueryKind = C.VTIN_QUERY_GRAPHICS          // [TextReply]
	QueryScheme          QueryKind = C.VTIN_QUERY_SCHEME            // [SchemeEvent]
)

// A Query is a question to the terminal. Number and Name count only where the kind names them.
type Query struct {
	Kind   QueryKind
	Number uint32
	Name   string
}

// Request gives the string that asks the query. [Pump.Query] writes it itself.
func (q Query) Request() (string, error) {
	name, err := cString(q.Name)
	if err != nil {
		return "", err
	}
	return written(func(out *C.char, capacity C.size_t, length *C.size_t) C.vtin_status {
		return C.vtin_query_format(C.uint32_t(q.Kind), C.uint32_t(q.Number), name, out, capacity, length)
	})
}
