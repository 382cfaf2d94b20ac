// Code generated from vtin.h by `make generate-go`. DO NOT EDIT.

package abi

const (
	Alignment                 = 8
	Never                     = 4294967295
	NoDeadline                = 18446744073709551615
	OK                        = 0
	Timeout                   = 1
	Woken                     = 2
	Closed                    = 3
	Unsupported               = 4
	ErrorNull                 = -1
	ErrorTooSmall             = -2
	ErrorMisaligned           = -3
	ErrorValue                = -4
	ErrorStructSize           = -5
	ErrorObject               = -6
	ErrorSyntax               = -7
	ErrorMemory               = -8
	ErrorNoTerminal           = -9
	ErrorIO                   = -10
	ErrorState                = -11
	ErrorHiddenConsole        = -12
	ErrorTooManyFiles         = -13
	EventKey                  = 1
	EventMouse                = 2
	EventMouseLeave           = 3
	EventClick                = 4
	EventHold                 = 5
	EventPaste                = 6
	EventFocus                = 7
	EventResize               = 8
	EventScheme               = 9
	EventReply                = 10
	EventUnknown              = 11
	EventDropped              = 12
	EventBytes                = 13
	EventVisibility           = 14
	EventResumed              = 15
	EventNoAnswer             = 16
	ActionPress               = 1
	ActionRepeat              = 2
	ActionRelease             = 3
	ActionDrag                = 4
	ActionMove                = 5
	ActionWheel               = 6
	ModShift                  = 1
	ModAlt                    = 2
	ModCtrl                   = 4
	ModSuper                  = 8
	ModHyper                  = 16
	ModMeta                   = 32
	LockCaps                  = 1
	LockNum                   = 2
	LockScroll                = 4
	FlagPixels                = 1
	FlagMore                  = 2
	FlagUnterminated          = 4
	FlagFailed                = 8
	FlagPrivate               = 16
	FlagRecord                = 32
	FlagGuessed               = 64
	FlagPrimary               = 128
	FlagWrite                 = 256
	ButtonNone                = 0
	ButtonLeft                = 1
	ButtonMiddle              = 2
	ButtonRight               = 3
	ButtonBack                = 4
	ButtonForward             = 5
	Button10                  = 6
	Button11                  = 7
	WheelUp                   = 1
	WheelDown                 = 2
	WheelLeft                 = 3
	WheelRight                = 4
	SchemeDark                = 1
	SchemeLight               = 2
	IntroducerCSI             = 1
	IntroducerSs3             = 2
	IntroducerOsc             = 3
	IntroducerDcs             = 4
	IntroducerApc             = 5
	IntroducerDefined         = 6
	DroppedTooLong            = 1
	DroppedMalformed          = 2
	DroppedIncomplete         = 3
	DroppedUTF8               = 4
	ReplyCursor               = 1
	ReplyDA1                  = 2
	ReplyDA2                  = 3
	ReplyDA3                  = 4
	ReplyStatus               = 5
	ReplyWindow               = 6
	ReplyModifyKeys           = 7
	ReplyVersion              = 8
	ReplySetting              = 9
	ReplyGraphics             = 10
	ReplyMode                 = 11
	ReplyKeyboard             = 12
	ReplyTermcap              = 13
	ReplyForeground           = 14
	ReplyBackground           = 15
	ReplyCursorColor          = 16
	ReplyPalette              = 17
	ReplyClipboard            = 18
	ReplyPointerForeground    = 19
	ReplyPointerBackground    = 20
	ReplyTektronixForeground  = 21
	ReplyTektronixBackground  = 22
	ReplySelectionBackground  = 23
	ReplyTektronixCursor      = 24
	ReplySelectionForeground  = 25
	ReplySixelColors          = 26
	ReplySixelSize            = 27
	ReplyTransfer             = 28
	TransferStart             = 1
	TransferData              = 2
	TransferDone              = 3
	TransferUnsupported       = 4
	TransferDenied            = 5
	TransferBusy              = 6
	TransferFailed            = 7
	StateUnknown              = 0
	StateSet                  = 1
	StateReset                = 2
	StateAlwaysSet            = 3
	StateAlwaysReset          = 4
	OptionPasteParts          = 1
	OptionWin32               = 2
	OptionMouseUTF8           = 4
	OptionMousePixels         = 8
	OptionNoX10               = 16
	OptionNoRecovery          = 32
	OptionBackspaceBS         = 64
	OptionApplicationKeys     = 128
	OptionKeepBytes           = 256
	OptionNoAltPrefix         = 512
	OptionNoBaseGuess         = 1024
	OptionNoCyrillicGuess     = 2048
	OptionTextRuns            = 4096
	OptionNoEscWait           = 8192
	OptionNoPasteParts        = 16384
	OptionAnyEnter            = 32768
	TerminalXterm             = 1
	TerminalKitty             = 2
	TerminalLinux             = 3
	TerminalPutty             = 4
	TerminalRxvt              = 5
	TerminalSt                = 6
	TerminalKonsole           = 7
	TerminalMintty            = 8
	TerminalXtermJs           = 9
	TerminalFoot              = 10
	TerminalTmux              = 11
	PasteCap                  = 1048576
	ModeKittyDisambiguate     = 1
	ModeKittyEventTypes       = 2
	ModeKittyAlternateKeys    = 4
	ModeKittyAllKeys          = 8
	ModeKittyText             = 16
	ModeModifyOtherKeys       = 256
	ModeWin32Input            = 512
	ModeApplicationKeys       = 1024
	ModeMouseButtons          = 4096
	ModeMouseDrags            = 8192
	ModeMouseMotion           = 16384
	ModeMousePixels           = 32768
	ModePaste                 = 65536
	ModeFocus                 = 131072
	ModeResize                = 262144
	ModeScheme                = 524288
	ModeAlternateScreen       = 1048576
	ModeGraphemes             = 2097152
	ModeAlternateScroll       = 4194304
	ModeVisibility            = 8388608
	ModeTypedPaste            = 16777216
	ModesDefault              = 205573
	ModesNone                 = 1073741824
	QueryCursor               = 1
	QueryDA1                  = 2
	QueryDA2                  = 3
	QueryDA3                  = 4
	QueryStatus               = 5
	QueryMode                 = 6
	QueryAnsiMode             = 7
	QueryKeyboard             = 8
	QueryModifyOtherKeys      = 9
	QueryWindowPixels         = 10
	QueryCellPixels           = 11
	QueryWindowCells          = 12
	QueryVersion              = 13
	QueryTermcap              = 14
	QuerySetting              = 15
	QueryForeground           = 16
	QueryBackground           = 17
	QueryCursorColor          = 18
	QueryPalette              = 19
	QueryClipboard            = 20
	QueryGraphics             = 21
	QueryScheme               = 22
	QueryPointerForeground    = 23
	QueryPointerBackground    = 24
	QueryTektronixForeground  = 25
	QueryTektronixBackground  = 26
	QuerySelectionBackground  = 27
	QueryTektronixCursor      = 28
	QuerySelectionForeground  = 29
	QueryExtendedCursor       = 30
	QueryVisibility           = 31
	QuerySixelColors          = 32
	QuerySixelSize            = 33
	QueryItermForeground      = 34
	QueryItermBackground      = 35
	QueryTypedClipboard       = 36
	QueryAppearance           = 37
	ThroughTmux               = 128
	KeymapResults             = 5
	MappedAction              = 1
	MappedPending             = 2
	MappedUnbound             = 3
	MappedGivenBack           = 4
	HandshakeUnasked          = 1
	HandshakeConsole          = 2
	HandshakeWin32Input       = 4
	SupportAnswered           = 1
	SupportSettled            = 2
	SupportLeft               = 4
	SupportReadSingly         = 8
	GestureHold               = 1
	GestureCoalesce           = 2
	RouterRegions             = 256
	RouterResults             = 4
	NoRegion                  = 4294967295
	RoutedEnter               = 1
	RoutedLeave               = 2
	RoutedEvent               = 3
	RoutedCancel              = 4
	ModesLegacy               = 999424
	ConnectionKeyReleases     = 1
	ConnectionModifierKeys    = 2
	ConnectionCoalesce        = 4
	ConnectionPasteBursts     = 8
	OutputCap                 = 8192
	PumpKeyReleases           = 1
	PumpModifierKeys          = 2
	PumpCoalesce              = 4
	PumpRelay                 = 8
	PumpRawOutput             = 16
	PumpNoSignals             = 32
	PumpNativeConsole         = 64
	PumpUseFD                 = 128
	PumpNoHandshake           = 256
	PumpPasteBursts           = 512
	PumpRestoreBeforeHandlers = 1024
	PumpSignalKeys            = 2048
	PumpFlowControl           = 4096
	PumpNoFlowControl         = 8192
	SourceTTY                 = 1
	SourceConsoleVT           = 2
	SourceConsoleNative       = 3
	KeyNone                   = 0
)

type Event struct {
	Kind         uint8
	Action       uint8
	Mods         uint8
	Locks        uint8
	Code         uint32
	TextOffset   uint32
	TextLen      uint32
	Count        uint16
	Flags        uint16
	Shifted      uint32
	Base         uint32
	X            int32
	Y            int32
	Dropped      uint32
	NameOffset   uint32
	NameLen      uint32
	BytesOffset  uint32
	BytesLen     uint32
	PixelWidth   uint32
	PixelHeight  uint32
	ControlState uint32
	VirtualKey   uint16
	ScanCode     uint16
	Unit         uint16
	Red          uint16
	Green        uint16
	Blue         uint16
	ModeState    uint8
	Padding      [1]uint8
	Request      uint16
	TokenOffset  uint32
	TokenLen     uint32
	Reserved     [4]uint8
}

type Record struct {
	EventType uint16
	Padding   uint16
	Data      [4]uint32
}

type Options struct {
	Size            uint32
	Flags           uint32
	EscTimeout      uint32
	SequenceTimeout uint32
	PasteTimeout    uint32
	Terminal        uint32
	PasteCap        uint32
}

type Shortcut struct {
	Key  uint32
	Mods uint32
}

type Mapped struct {
	Kind     uint32
	Action   uint32
	Event    Event
	Text     [16]uint8
	Reserved [2]uint32
}

type Conflict struct {
	First    uint32
	Second   uint32
	Same     uint32
	Reserved uint32
}

type HandshakeOptions struct {
	Size  uint32
	Flags uint32
	Modes uint32
}

type Support struct {
	Flags     uint32
	Modes     uint32
	Keyboard  uint32
	RoundTrip uint32
	Name      [128]byte
	Reserved  [4]uint32
}

type GestureOptions struct {
	Size          uint32
	Flags         uint32
	ClickInterval uint32
	Tolerance     uint32
	HoldDelay     uint32
	HoldInterval  uint32
}

type Region struct {
	ID     uint32
	X      int32
	Y      int32
	Width  uint32
	Height uint32
}

type Routed struct {
	ID       uint32
	Kind     uint32
	Inside   uint32
	Reserved uint32
	Event    Event
}

type ConnectionOptions struct {
	Size      uint32
	Flags     uint32
	Modes     uint32
	Handshake uint32
}

type PumpOptions struct {
	Size  uint32
	Flags uint32
	Modes uint32
	FD    int32
}

type Decoder struct{ object }

type Keymap struct{ object }

type Handshake struct{ object }

type Gestures struct{ object }

type Router struct{ object }

type Encoder struct{ object }

type Connection struct{ object }

type Pump struct{ object }

type Waker struct{ object }
