// Code generated from vtin.h by `make header`. DO NOT EDIT.

package vtin

// #include <vtin.h>
import "C"

// The values of [Mods].
const (
	ModShift Mods = C.VTIN_MOD_SHIFT // Shift.
	ModAlt   Mods = C.VTIN_MOD_ALT   // Alt, or Option.
	ModCtrl  Mods = C.VTIN_MOD_CTRL  // Control.
	ModSuper Mods = C.VTIN_MOD_SUPER // Windows, or Command.
	ModHyper Mods = C.VTIN_MOD_HYPER // Hyper.
	ModMeta  Mods = C.VTIN_MOD_META  // Meta.
)

// The values of [Locks].
const (
	LockCaps   Locks = C.VTIN_LOCK_CAPS   // Caps Lock is on.
	LockNum    Locks = C.VTIN_LOCK_NUM    // Num Lock is on.
	LockScroll Locks = C.VTIN_LOCK_SCROLL // Scroll Lock is on.
)

// The values of [Button].
const (
	ButtonNone    Button = C.VTIN_BUTTON_NONE    // No button is named.
	ButtonLeft    Button = C.VTIN_BUTTON_LEFT    // Button 1.
	ButtonMiddle  Button = C.VTIN_BUTTON_MIDDLE  // Button 2.
	ButtonRight   Button = C.VTIN_BUTTON_RIGHT   // Button 3.
	ButtonBack    Button = C.VTIN_BUTTON_BACK    // Button 8.
	ButtonForward Button = C.VTIN_BUTTON_FORWARD // Button 9.
	Button10      Button = C.VTIN_BUTTON_10      // Button 10.
	Button11      Button = C.VTIN_BUTTON_11      // Button 11.
)

// The values of [Direction].
const (
	WheelUp    Direction = C.VTIN_WHEEL_UP    // Button 4.
	WheelDown  Direction = C.VTIN_WHEEL_DOWN  // Button 5.
	WheelLeft  Direction = C.VTIN_WHEEL_LEFT  // Button 6.
	WheelRight Direction = C.VTIN_WHEEL_RIGHT // Button 7.
)

// The values of [Scheme].
const (
	SchemeDark  Scheme = C.VTIN_SCHEME_DARK  // Light text on a dark background.
	SchemeLight Scheme = C.VTIN_SCHEME_LIGHT // Dark text on a light background.
)

// The values of [Introducer].
const (
	IntroducerCSI     Introducer = C.VTIN_INTRODUCER_CSI     // ESC [
	IntroducerSS3     Introducer = C.VTIN_INTRODUCER_SS3     // ESC O
	IntroducerOSC     Introducer = C.VTIN_INTRODUCER_OSC     // ESC ]
	IntroducerDCS     Introducer = C.VTIN_INTRODUCER_DCS     // ESC P
	IntroducerAPC     Introducer = C.VTIN_INTRODUCER_APC     // ESC _
	IntroducerDefined Introducer = C.VTIN_INTRODUCER_DEFINED // Defined.
)

// The values of [DropReason].
const (
	DroppedTooLong    DropReason = C.VTIN_DROPPED_TOO_LONG   // The sequence was longer than its cap.
	DroppedMalformed  DropReason = C.VTIN_DROPPED_MALFORMED  // A known sequence had impossible values.
	DroppedIncomplete DropReason = C.VTIN_DROPPED_INCOMPLETE // The sequence was broken into, or never ended.
	DroppedUTF8       DropReason = C.VTIN_DROPPED_UTF8       // The bytes are not UTF-8.
)

// The values of [ModeState].
const (
	StateUnknown     ModeState = C.VTIN_STATE_UNKNOWN      // The terminal does not know the mode.
	StateSet         ModeState = C.VTIN_STATE_SET          // The mode is on.
	StateReset       ModeState = C.VTIN_STATE_RESET        // The mode is off.
	StateAlwaysSet   ModeState = C.VTIN_STATE_ALWAYS_SET   // The mode is on for good.
	StateAlwaysReset ModeState = C.VTIN_STATE_ALWAYS_RESET // The mode is off for good.
)

// The values of [ReplyKind].
const (
	ReplyDA1        ReplyKind = C.VTIN_REPLY_DA1         // Primary device attributes.
	ReplyDA2        ReplyKind = C.VTIN_REPLY_DA2         // Secondary device attributes.
	ReplyDA3        ReplyKind = C.VTIN_REPLY_DA3         // The unit's id.
	ReplyStatus     ReplyKind = C.VTIN_REPLY_STATUS      // A device status report.
	ReplyWindow     ReplyKind = C.VTIN_REPLY_WINDOW      // A window report.
	ReplyModifyKeys ReplyKind = C.VTIN_REPLY_MODIFY_KEYS // An xterm key modifier option and its level.
	ReplyVersion    ReplyKind = C.VTIN_REPLY_VERSION     // The terminal's name and version.
	ReplySetting    ReplyKind = C.VTIN_REPLY_SETTING     // A setting.
	ReplyGraphics   ReplyKind = C.VTIN_REPLY_GRAPHICS    // The answer to a kitty graphics command.
)

// The values of [ColorSlot].
const (
	ColorForeground          ColorSlot = C.VTIN_REPLY_FOREGROUND           // The default text colour.
	ColorBackground          ColorSlot = C.VTIN_REPLY_BACKGROUND           // The default background.
	ColorCursor              ColorSlot = C.VTIN_REPLY_CURSOR_COLOR         // The cursor's colour.
	ColorPalette             ColorSlot = C.VTIN_REPLY_PALETTE              // An entry of the palette.
	ColorPointerForeground   ColorSlot = C.VTIN_REPLY_POINTER_FOREGROUND   // The mouse pointer's colour.
	ColorPointerBackground   ColorSlot = C.VTIN_REPLY_POINTER_BACKGROUND   // The mouse pointer's outline.
	ColorTektronixForeground ColorSlot = C.VTIN_REPLY_TEKTRONIX_FOREGROUND // The text colour of xterm's Tektronix window.
	ColorTektronixBackground ColorSlot = C.VTIN_REPLY_TEKTRONIX_BACKGROUND // That window's background.
	ColorSelectionBackground ColorSlot = C.VTIN_REPLY_SELECTION_BACKGROUND // The background of selected text.
	ColorTektronixCursor     ColorSlot = C.VTIN_REPLY_TEKTRONIX_CURSOR     // The cursor of the Tektronix window.
	ColorSelectionForeground ColorSlot = C.VTIN_REPLY_SELECTION_FOREGROUND // The colour of selected text.
)

// The values of [TransferStatus].
const (
	TransferStart       TransferStatus = C.VTIN_TRANSFER_START       // Data follows.
	TransferData        TransferStatus = C.VTIN_TRANSFER_DATA        // A part.
	TransferDone        TransferStatus = C.VTIN_TRANSFER_DONE        // That was all.
	TransferUnsupported TransferStatus = C.VTIN_TRANSFER_UNSUPPORTED // The system has no such selection.
	TransferDenied      TransferStatus = C.VTIN_TRANSFER_DENIED      // The user or the terminal's settings said no.
	TransferBusy        TransferStatus = C.VTIN_TRANSFER_BUSY        // Another program is using the clipboard.
	TransferFailed      TransferStatus = C.VTIN_TRANSFER_FAILED      // The request was invalid, or the system failed.
)

// The values of [Modes].
const (
	ModeKittyDisambiguate  Modes = C.VTIN_MODE_KITTY_DISAMBIGUATE   // kitty keyboard: Escape, Alt and Ctrl combinations are told apart.
	ModeKittyEventTypes    Modes = C.VTIN_MODE_KITTY_EVENT_TYPES    // kitty keyboard: repeats and releases.
	ModeKittyAlternateKeys Modes = C.VTIN_MODE_KITTY_ALTERNATE_KEYS // kitty keyboard: the shifted and the base-layout key.
	ModeKittyAllKeys       Modes = C.VTIN_MODE_KITTY_ALL_KEYS       // kitty keyboard: every key is a sequence, bare modifiers too.
	ModeKittyText          Modes = C.VTIN_MODE_KITTY_TEXT           // kitty keyboard: a key's text is in its sequence.
	ModeModifyOtherKeys    Modes = C.VTIN_MODE_MODIFY_OTHER_KEYS    // xterm's modifyOtherKeys, level 2.
	ModeWin32Input         Modes = C.VTIN_MODE_WIN32_INPUT          // win32-input-mode (9001).
	ModeApplicationKeys    Modes = C.VTIN_MODE_APPLICATION_KEYS     // Application cursor keys and keypad.
	ModeMouseButtons       Modes = C.VTIN_MODE_MOUSE_BUTTONS        // Mouse buttons and the wheel (1000), as SGR reports.
	ModeMouseDrags         Modes = C.VTIN_MODE_MOUSE_DRAGS          // The same, and drags (1002).
	ModeMouseMotion        Modes = C.VTIN_MODE_MOUSE_MOTION         // The same, and all motion (1003).
	ModeMousePixels        Modes = C.VTIN_MODE_MOUSE_PIXELS         // Mouse reports count pixels (1016). Ask first: reports of cells and of pixels look alike.
	ModePaste              Modes = C.VTIN_MODE_PASTE                // Bracketed paste (2004).
	ModeFocus              Modes = C.VTIN_MODE_FOCUS                // Focus changes (1004).
	ModeResize             Modes = C.VTIN_MODE_RESIZE               // Resizes as part of the input (2048).
	ModeScheme             Modes = C.VTIN_MODE_SCHEME               // Changes of the colour scheme (2031).
	ModeAlternateScreen    Modes = C.VTIN_MODE_ALTERNATE_SCREEN     // The alternate screen (1049). It is here because kitty keeps its keyboard flags for each screen.
	ModeGraphemes          Modes = C.VTIN_MODE_GRAPHEMES            // The terminal lays text out by grapheme clusters (2027).
	ModeAlternateScroll    Modes = C.VTIN_MODE_ALTERNATE_SCROLL     // On the alternate screen, with no mouse tracking, the wheel sends arrow keys (1007).
	ModeVisibility         Modes = C.VTIN_MODE_VISIBILITY           // Whether the window can be seen (2033).
	ModeTypedPaste         Modes = C.VTIN_MODE_TYPED_PASTE          // A paste is offered by its MIME types (5522).
)

// The values of [QueryKind].
const (
	QueryCursor              QueryKind = C.VTIN_QUERY_CURSOR               // The cursor's position.
	QueryDA1                 QueryKind = C.VTIN_QUERY_DA1                  // Primary device attributes. Every terminal answers, so send it after a query that may be ignored.
	QueryDA2                 QueryKind = C.VTIN_QUERY_DA2                  // Secondary device attributes.
	QueryDA3                 QueryKind = C.VTIN_QUERY_DA3                  // Tertiary device attributes.
	QueryStatus              QueryKind = C.VTIN_QUERY_STATUS               // The operating status.
	QueryMode                QueryKind = C.VTIN_QUERY_MODE                 // The state of the DEC private mode number.
	QueryANSIMode            QueryKind = C.VTIN_QUERY_ANSI_MODE            // The state of the ANSI mode number.
	QueryKeyboard            QueryKind = C.VTIN_QUERY_KEYBOARD             // The kitty keyboard flags.
	QueryModifyOtherKeys     QueryKind = C.VTIN_QUERY_MODIFY_OTHER_KEYS    // The level of modifyOtherKeys.
	QueryWindowPixels        QueryKind = C.VTIN_QUERY_WINDOW_PIXELS        // The text area's size in pixels.
	QueryCellPixels          QueryKind = C.VTIN_QUERY_CELL_PIXELS          // A cell's size in pixels.
	QueryWindowCells         QueryKind = C.VTIN_QUERY_WINDOW_CELLS         // The text area's size in cells.
	QueryVersion             QueryKind = C.VTIN_QUERY_VERSION              // The terminal's name and version.
	QueryTermcap             QueryKind = C.VTIN_QUERY_TERMCAP              // The terminfo capability name.
	QuerySetting             QueryKind = C.VTIN_QUERY_SETTING              // The setting name: "m" for SGR.
	QueryForeground          QueryKind = C.VTIN_QUERY_FOREGROUND           // The default text colour.
	QueryBackground          QueryKind = C.VTIN_QUERY_BACKGROUND           // The default background.
	QueryCursorColor         QueryKind = C.VTIN_QUERY_CURSOR_COLOR         // The cursor's colour.
	QueryPalette             QueryKind = C.VTIN_QUERY_PALETTE              // The palette entry number.
	QueryClipboard           QueryKind = C.VTIN_QUERY_CLIPBOARD            // The selection name: "c" for the clipboard.
	QueryGraphics            QueryKind = C.VTIN_QUERY_GRAPHICS             // Whether the kitty graphics protocol is there.
	QueryScheme              QueryKind = C.VTIN_QUERY_SCHEME               // The colour scheme.
	QueryPointerForeground   QueryKind = C.VTIN_QUERY_POINTER_FOREGROUND   // The mouse pointer's colour.
	QueryPointerBackground   QueryKind = C.VTIN_QUERY_POINTER_BACKGROUND   // The mouse pointer's outline.
	QueryTektronixForeground QueryKind = C.VTIN_QUERY_TEKTRONIX_FOREGROUND // The text colour of xterm's Tektronix window.
	QueryTektronixBackground QueryKind = C.VTIN_QUERY_TEKTRONIX_BACKGROUND // That window's background.
	QuerySelectionBackground QueryKind = C.VTIN_QUERY_SELECTION_BACKGROUND // The background of selected text.
	QueryTektronixCursor     QueryKind = C.VTIN_QUERY_TEKTRONIX_CURSOR     // The cursor of the Tektronix window.
	QuerySelectionForeground QueryKind = C.VTIN_QUERY_SELECTION_FOREGROUND // The colour of selected text.
	QueryExtendedCursor      QueryKind = C.VTIN_QUERY_EXTENDED_CURSOR      // The cursor's position (DECXCPR), in a form that cannot be taken for F3.
	QueryVisibility          QueryKind = C.VTIN_QUERY_VISIBILITY           // Whether the window can be seen.
	QuerySixelColors         QueryKind = C.VTIN_QUERY_SIXEL_COLORS         // How many colours a sixel image can have; with a number of 1, the most that the terminal could be set to.
	QuerySixelSize           QueryKind = C.VTIN_QUERY_SIXEL_SIZE           // How large a sixel image can be; number as above.
	QueryItermForeground     QueryKind = C.VTIN_QUERY_ITERM_FOREGROUND     // The default text colour, as iTerm2 has it: palette entry -1.
	QueryItermBackground     QueryKind = C.VTIN_QUERY_ITERM_BACKGROUND     // The default background, as iTerm2 has it: palette entry -2.
	QueryTypedClipboard      QueryKind = C.VTIN_QUERY_TYPED_CLIPBOARD      // The clipboard in the MIME types name, with spaces between them; "." lists the types.
)

// The values of [RoutedKind].
const (
	RoutedEnter  RoutedKind = C.VTIN_ROUTED_ENTER  // The pointer came into the region.
	RoutedLeave  RoutedKind = C.VTIN_ROUTED_LEAVE  // The pointer went out. Each enter has one.
	RoutedEvent  RoutedKind = C.VTIN_ROUTED_EVENT  // event is for the region.
	RoutedCancel RoutedKind = C.VTIN_ROUTED_CANCEL // The region's press ended with no release, as when the focus was lost.
)

// The values of [Source].
const (
	SourceTTY           Source = C.VTIN_SOURCE_TTY            // A Unix terminal.
	SourceConsoleVT     Source = C.VTIN_SOURCE_CONSOLE_VT     // A Windows console with VT input.
	SourceConsoleNative Source = C.VTIN_SOURCE_CONSOLE_NATIVE // A Windows console's native records: no bracketed paste, and no replies.
)

// The values of [Key].
const (
	KeyNone               Key = C.VTIN_KEY_NONE // No key: the text came from an input method.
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
