// Code generated from vtin.h by `make header`. DO NOT EDIT.

package vtin

// The values of [Mods].
const (
	ModShift Mods = 1  // Shift.
	ModAlt   Mods = 2  // Alt, or Option.
	ModCtrl  Mods = 4  // Control.
	ModSuper Mods = 8  // Windows, or Command.
	ModHyper Mods = 16 // Hyper.
	ModMeta  Mods = 32 // Meta.
)

// The values of [Locks].
const (
	LockCaps   Locks = 1 // Caps Lock is on.
	LockNum    Locks = 2 // Num Lock is on.
	LockScroll Locks = 4 // Scroll Lock is on.
)

// The values of [Button].
const (
	ButtonNone    Button = 0 // No button is named.
	ButtonLeft    Button = 1 // Button 1.
	ButtonMiddle  Button = 2 // Button 2.
	ButtonRight   Button = 3 // Button 3.
	ButtonBack    Button = 4 // Button 8.
	ButtonForward Button = 5 // Button 9.
	Button10      Button = 6 // Button 10.
	Button11      Button = 7 // Button 11.
)

// The values of [Direction].
const (
	WheelUp    Direction = 1 // Button 4.
	WheelDown  Direction = 2 // Button 5.
	WheelLeft  Direction = 3 // Button 6.
	WheelRight Direction = 4 // Button 7.
)

// The values of [Scheme].
const (
	SchemeDark  Scheme = 1 // Light text on a dark background.
	SchemeLight Scheme = 2 // Dark text on a light background.
)

// The values of [Introducer].
const (
	IntroducerCSI     Introducer = 1 // ESC [
	IntroducerSS3     Introducer = 2 // ESC O
	IntroducerOSC     Introducer = 3 // ESC ]
	IntroducerDCS     Introducer = 4 // ESC P
	IntroducerAPC     Introducer = 5 // ESC _
	IntroducerDefined Introducer = 6 // Defined.
)

// The values of [DropReason].
const (
	DroppedTooLong    DropReason = 1 // The sequence was longer than its cap.
	DroppedMalformed  DropReason = 2 // A known sequence had impossible values.
	DroppedIncomplete DropReason = 3 // The sequence was broken into, or never ended.
	DroppedUTF8       DropReason = 4 // The bytes are not UTF-8.
)

// The values of [ModeState].
const (
	StateUnknown     ModeState = 0 // The terminal does not know the mode.
	StateSet         ModeState = 1 // The mode is on.
	StateReset       ModeState = 2 // The mode is off.
	StateAlwaysSet   ModeState = 3 // The mode is on for good.
	StateAlwaysReset ModeState = 4 // The mode is off for good.
)

// The values of [ReplyKind].
const (
	ReplyDA1        ReplyKind = 2  // Primary device attributes.
	ReplyDA2        ReplyKind = 3  // Secondary device attributes.
	ReplyDA3        ReplyKind = 4  // The unit's id.
	ReplyStatus     ReplyKind = 5  // A device status report.
	ReplyWindow     ReplyKind = 6  // A window report.
	ReplyModifyKeys ReplyKind = 7  // An xterm key modifier option and its level.
	ReplyVersion    ReplyKind = 8  // The terminal's name and version.
	ReplySetting    ReplyKind = 9  // A setting.
	ReplyGraphics   ReplyKind = 10 // The answer to a kitty graphics command.
)

// The values of [ColorSlot].
const (
	ColorForeground          ColorSlot = 14 // The default text colour.
	ColorBackground          ColorSlot = 15 // The default background.
	ColorCursor              ColorSlot = 16 // The cursor's colour.
	ColorPalette             ColorSlot = 17 // An entry of the palette.
	ColorPointerForeground   ColorSlot = 19 // The mouse pointer's colour.
	ColorPointerBackground   ColorSlot = 20 // The mouse pointer's outline.
	ColorTektronixForeground ColorSlot = 21 // The text colour of xterm's Tektronix window.
	ColorTektronixBackground ColorSlot = 22 // That window's background.
	ColorSelectionBackground ColorSlot = 23 // The background of selected text.
	ColorTektronixCursor     ColorSlot = 24 // The cursor of the Tektronix window.
	ColorSelectionForeground ColorSlot = 25 // The colour of selected text.
)

// The values of [TransferStatus].
const (
	TransferStart       TransferStatus = 1 // Data follows.
	TransferData        TransferStatus = 2 // A part.
	TransferDone        TransferStatus = 3 // That was all.
	TransferUnsupported TransferStatus = 4 // The system has no such selection.
	TransferDenied      TransferStatus = 5 // The user or the terminal's settings said no.
	TransferBusy        TransferStatus = 6 // Another program is using the clipboard.
	TransferFailed      TransferStatus = 7 // The request was invalid, or the system failed.
)

// The values of [Modes].
const (
	ModeKittyDisambiguate  Modes = 1        // kitty keyboard: Escape, Alt and Ctrl combinations are told apart.
	ModeKittyEventTypes    Modes = 2        // kitty keyboard: repeats and releases.
	ModeKittyAlternateKeys Modes = 4        // kitty keyboard: the shifted and the base-layout key.
	ModeKittyAllKeys       Modes = 8        // kitty keyboard: every key is a sequence, bare modifiers too.
	ModeKittyText          Modes = 16       // kitty keyboard: a key's text is in its sequence.
	ModeModifyOtherKeys    Modes = 256      // xterm's modifyOtherKeys, level 2.
	ModeWin32Input         Modes = 512      // win32-input-mode (9001).
	ModeApplicationKeys    Modes = 1024     // Application cursor keys and keypad.
	ModeMouseButtons       Modes = 4096     // Mouse buttons and the wheel (1000), as SGR reports.
	ModeMouseDrags         Modes = 8192     // The same, and drags (1002).
	ModeMouseMotion        Modes = 16384    // The same, and all motion (1003).
	ModeMousePixels        Modes = 32768    // Mouse reports count pixels (1016). Ask first: reports of cells and of pixels look alike.
	ModePaste              Modes = 65536    // Bracketed paste (2004).
	ModeFocus              Modes = 131072   // Focus changes (1004).
	ModeResize             Modes = 262144   // Resizes as part of the input (2048).
	ModeScheme             Modes = 524288   // Changes of the colour scheme (2031).
	ModeAlternateScreen    Modes = 1048576  // The alternate screen (1049). It is here because kitty keeps its keyboard flags for each screen.
	ModeGraphemes          Modes = 2097152  // The terminal lays text out by grapheme clusters (2027).
	ModeAlternateScroll    Modes = 4194304  // On the alternate screen, with no mouse tracking, the wheel sends arrow keys (1007).
	ModeVisibility         Modes = 8388608  // Whether the window can be seen (2033).
	ModeTypedPaste         Modes = 16777216 // A paste is offered by its MIME types (5522).
)

// The values of [QueryKind].
const (
	QueryCursor              QueryKind = 1  // The cursor's position.
	QueryDA1                 QueryKind = 2  // Primary device attributes. Every terminal answers, so send it after a query that may be ignored.
	QueryDA2                 QueryKind = 3  // Secondary device attributes.
	QueryDA3                 QueryKind = 4  // Tertiary device attributes.
	QueryStatus              QueryKind = 5  // The operating status.
	QueryMode                QueryKind = 6  // The state of the DEC private mode number.
	QueryANSIMode            QueryKind = 7  // The state of the ANSI mode number.
	QueryKeyboard            QueryKind = 8  // The kitty keyboard flags.
	QueryModifyOtherKeys     QueryKind = 9  // The level of modifyOtherKeys.
	QueryWindowPixels        QueryKind = 10 // The text area's size in pixels.
	QueryCellPixels          QueryKind = 11 // A cell's size in pixels.
	QueryWindowCells         QueryKind = 12 // The text area's size in cells.
	QueryVersion             QueryKind = 13 // The terminal's name and version.
	QueryTermcap             QueryKind = 14 // The terminfo capability name.
	QuerySetting             QueryKind = 15 // The setting name: "m" for SGR.
	QueryForeground          QueryKind = 16 // The default text colour.
	QueryBackground          QueryKind = 17 // The default background.
	QueryCursorColor         QueryKind = 18 // The cursor's colour.
	QueryPalette             QueryKind = 19 // The palette entry number.
	QueryClipboard           QueryKind = 20 // The selection name: "c" for the clipboard.
	QueryGraphics            QueryKind = 21 // Whether the kitty graphics protocol is there.
	QueryScheme              QueryKind = 22 // The colour scheme.
	QueryPointerForeground   QueryKind = 23 // The mouse pointer's colour.
	QueryPointerBackground   QueryKind = 24 // The mouse pointer's outline.
	QueryTektronixForeground QueryKind = 25 // The text colour of xterm's Tektronix window.
	QueryTektronixBackground QueryKind = 26 // That window's background.
	QuerySelectionBackground QueryKind = 27 // The background of selected text.
	QueryTektronixCursor     QueryKind = 28 // The cursor of the Tektronix window.
	QuerySelectionForeground QueryKind = 29 // The colour of selected text.
	QueryExtendedCursor      QueryKind = 30 // The cursor's position (DECXCPR), in a form that cannot be taken for F3.
	QueryVisibility          QueryKind = 31 // Whether the window can be seen.
	QuerySixelColors         QueryKind = 32 // How many colours a sixel image can have; with a number of 1, the most that the terminal could be set to.
	QuerySixelSize           QueryKind = 33 // How large a sixel image can be; number as above.
	QueryItermForeground     QueryKind = 34 // The default text colour, as iTerm2 has it: palette entry -1.
	QueryItermBackground     QueryKind = 35 // The default background, as iTerm2 has it: palette entry -2.
	QueryTypedClipboard      QueryKind = 36 // The clipboard in the MIME types name, with spaces between them; "." lists the types.
	QueryAppearance          QueryKind = 37 // Whether the background is dark or light: by the colour scheme where the terminal has one, and else by the background's colour.
)

// The values of [RoutedKind].
const (
	RoutedEnter  RoutedKind = 1 // The pointer came into the region.
	RoutedLeave  RoutedKind = 2 // The pointer went out. Each enter has one.
	RoutedEvent  RoutedKind = 3 // event is for the region.
	RoutedCancel RoutedKind = 4 // The region's press ended with no release, as when the focus was lost.
)

// The values of [Source].
const (
	SourceTTY           Source = 1 // A Unix terminal.
	SourceConsoleVT     Source = 2 // A Windows console with VT input.
	SourceConsoleNative Source = 3 // A Windows console's native records: no bracketed paste, and no replies.
)

// The values of [Key].
const (
	KeyNone               Key = 0 // No key: the text came from an input method.
	KeyEscape             Key = 1114112
	KeyEnter              Key = 1114113
	KeyTab                Key = 1114114
	KeyBackspace          Key = 1114115
	KeyInsert             Key = 1114116
	KeyDelete             Key = 1114117
	KeyLeft               Key = 1114118
	KeyRight              Key = 1114119
	KeyUp                 Key = 1114120
	KeyDown               Key = 1114121
	KeyPageUp             Key = 1114122
	KeyPageDown           Key = 1114123
	KeyHome               Key = 1114124
	KeyEnd                Key = 1114125
	KeyCapsLock           Key = 1114126
	KeyScrollLock         Key = 1114127
	KeyNumLock            Key = 1114128
	KeyPrintScreen        Key = 1114129
	KeyPause              Key = 1114130
	KeyMenu               Key = 1114131
	KeyF1                 Key = 1114132
	KeyF2                 Key = 1114133
	KeyF3                 Key = 1114134
	KeyF4                 Key = 1114135
	KeyF5                 Key = 1114136
	KeyF6                 Key = 1114137
	KeyF7                 Key = 1114138
	KeyF8                 Key = 1114139
	KeyF9                 Key = 1114140
	KeyF10                Key = 1114141
	KeyF11                Key = 1114142
	KeyF12                Key = 1114143
	KeyF13                Key = 1114144
	KeyF14                Key = 1114145
	KeyF15                Key = 1114146
	KeyF16                Key = 1114147
	KeyF17                Key = 1114148
	KeyF18                Key = 1114149
	KeyF19                Key = 1114150
	KeyF20                Key = 1114151
	KeyF21                Key = 1114152
	KeyF22                Key = 1114153
	KeyF23                Key = 1114154
	KeyF24                Key = 1114155
	KeyF25                Key = 1114156
	KeyF26                Key = 1114157
	KeyF27                Key = 1114158
	KeyF28                Key = 1114159
	KeyF29                Key = 1114160
	KeyF30                Key = 1114161
	KeyF31                Key = 1114162
	KeyF32                Key = 1114163
	KeyF33                Key = 1114164
	KeyF34                Key = 1114165
	KeyF35                Key = 1114166
	KeyKP0                Key = 1114167
	KeyKP1                Key = 1114168
	KeyKP2                Key = 1114169
	KeyKP3                Key = 1114170
	KeyKP4                Key = 1114171
	KeyKP5                Key = 1114172
	KeyKP6                Key = 1114173
	KeyKP7                Key = 1114174
	KeyKP8                Key = 1114175
	KeyKP9                Key = 1114176
	KeyKPDecimal          Key = 1114177
	KeyKPDivide           Key = 1114178
	KeyKPMultiply         Key = 1114179
	KeyKPSubtract         Key = 1114180
	KeyKPAdd              Key = 1114181
	KeyKPEnter            Key = 1114182
	KeyKPEqual            Key = 1114183
	KeyKPSeparator        Key = 1114184
	KeyKPLeft             Key = 1114185
	KeyKPRight            Key = 1114186
	KeyKPUp               Key = 1114187
	KeyKPDown             Key = 1114188
	KeyKPPageUp           Key = 1114189
	KeyKPPageDown         Key = 1114190
	KeyKPHome             Key = 1114191
	KeyKPEnd              Key = 1114192
	KeyKPInsert           Key = 1114193
	KeyKPDelete           Key = 1114194
	KeyKPBegin            Key = 1114195
	KeyMediaPlay          Key = 1114196
	KeyMediaPause         Key = 1114197
	KeyMediaPlayPause     Key = 1114198
	KeyMediaReverse       Key = 1114199
	KeyMediaStop          Key = 1114200
	KeyMediaFastForward   Key = 1114201
	KeyMediaRewind        Key = 1114202
	KeyMediaTrackNext     Key = 1114203
	KeyMediaTrackPrevious Key = 1114204
	KeyMediaRecord        Key = 1114205
	KeyLowerVolume        Key = 1114206
	KeyRaiseVolume        Key = 1114207
	KeyMuteVolume         Key = 1114208
	KeyLeftShift          Key = 1114209
	KeyLeftControl        Key = 1114210
	KeyLeftAlt            Key = 1114211
	KeyLeftSuper          Key = 1114212
	KeyLeftHyper          Key = 1114213
	KeyLeftMeta           Key = 1114214
	KeyRightShift         Key = 1114215
	KeyRightControl       Key = 1114216
	KeyRightAlt           Key = 1114217
	KeyRightSuper         Key = 1114218
	KeyRightHyper         Key = 1114219
	KeyRightMeta          Key = 1114220
	KeyISOLevel3Shift     Key = 1114221
	KeyISOLevel5Shift     Key = 1114222
)
