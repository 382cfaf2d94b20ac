// Code generated from vtin.h by `make header`. DO NOT EDIT.

using System;

namespace Vtin
{
    /// <summary>What an event reports. Later versions may add kinds.</summary>
    public enum EventKind
    {
        /// <summary>No event.</summary>
        None = 0,
        /// <summary>A key or text.</summary>
        Key = 1,
        /// <summary>The mouse.</summary>
        Mouse = 2,
        /// <summary>The pointer left the window.</summary>
        MouseLeave = 3,
        /// <summary>From gestures.</summary>
        Click = 4,
        /// <summary>From gestures, while a button is held.</summary>
        Hold = 5,
        /// <summary>Pasted bytes, as sent.</summary>
        Paste = 6,
        /// <summary>The focus.</summary>
        Focus = 7,
        /// <summary>A new size.</summary>
        Resize = 8,
        /// <summary>The colour scheme.</summary>
        Scheme = 9,
        /// <summary>An answer to a query.</summary>
        Reply = 10,
        /// <summary>A sequence with no meaning here.</summary>
        Unknown = 11,
        /// <summary>Bytes were thrown away.</summary>
        Dropped = 12,
        /// <summary>From a pump that is a relay: undecoded bytes, as text.</summary>
        Bytes = 13,
        /// <summary>The terminal's window.</summary>
        Visibility = 14,
        /// <summary>The pump took the terminal again by itself, and the screen may show anything. A resize
        /// follows.</summary>
        Resumed = 15,
        /// <summary>From a connection.</summary>
        NoAnswer = 16,
    }

    /// <summary>What a key or the mouse did.</summary>
    public enum InputAction
    {
        /// <summary>The event is of another kind.</summary>
        None = 0,
        /// <summary>A key or button went down.</summary>
        Press = 1,
        /// <summary>A held key repeated.</summary>
        Repeat = 2,
        /// <summary>A key or button came up.</summary>
        Release = 3,
        /// <summary>The pointer moved with a button held.</summary>
        Drag = 4,
        /// <summary>The pointer moved with none held.</summary>
        Move = 5,
        /// <summary>The wheel turned one step.</summary>
        Wheel = 6,
    }

    /// <summary>The modifier keys that are held.</summary>
    [Flags] public enum Mods
    {
        /// <summary>No modifier.</summary>
        None = 0,
        /// <summary>Shift.</summary>
        Shift = 1,
        /// <summary>Alt, or Option.</summary>
        Alt = 2,
        /// <summary>Control.</summary>
        Ctrl = 4,
        /// <summary>Windows, or Command.</summary>
        Super = 8,
        /// <summary>Hyper.</summary>
        Hyper = 16,
        /// <summary>Meta.</summary>
        Meta = 32,
    }

    /// <summary>The locks that are on.</summary>
    [Flags] public enum Locks
    {
        /// <summary>No lock.</summary>
        None = 0,
        /// <summary>Caps Lock is on.</summary>
        Caps = 1,
        /// <summary>Num Lock is on.</summary>
        Num = 2,
        /// <summary>Scroll Lock is on.</summary>
        Scroll = 4,
    }

    /// <summary>A button of the mouse.</summary>
    public enum MouseButton
    {
        /// <summary>No button is named.</summary>
        None = 0,
        /// <summary>Button 1.</summary>
        Left = 1,
        /// <summary>Button 2.</summary>
        Middle = 2,
        /// <summary>Button 3.</summary>
        Right = 3,
        /// <summary>Button 8.</summary>
        Back = 4,
        /// <summary>Button 9.</summary>
        Forward = 5,
        /// <summary>Button 10.</summary>
        Button10 = 6,
        /// <summary>Button 11.</summary>
        Button11 = 7,
    }

    /// <summary>Where the wheel turned.</summary>
    public enum WheelDirection
    {
        /// <summary>The event is of another kind.</summary>
        None = 0,
        /// <summary>Button 4.</summary>
        Up = 1,
        /// <summary>Button 5.</summary>
        Down = 2,
        /// <summary>Button 6.</summary>
        Left = 3,
        /// <summary>Button 7.</summary>
        Right = 4,
    }

    /// <summary>A terminal's colour scheme.</summary>
    public enum Scheme
    {
        /// <summary>The event is of another kind.</summary>
        None = 0,
        /// <summary>Light text on a dark background.</summary>
        Dark = 1,
        /// <summary>Dark text on a light background.</summary>
        Light = 2,
    }

    /// <summary>How an unknown sequence began.</summary>
    public enum Introducer
    {
        /// <summary>The event is of another kind.</summary>
        None = 0,
        /// <summary><c>ESC [</c></summary>
        Csi = 1,
        /// <summary><c>ESC O</c></summary>
        Ss3 = 2,
        /// <summary><c>ESC ]</c></summary>
        Osc = 3,
        /// <summary><c>ESC P</c></summary>
        Dcs = 4,
        /// <summary><c>ESC _</c></summary>
        Apc = 5,
        /// <summary>Defined.</summary>
        Defined = 6,
    }

    /// <summary>Why bytes were thrown away.</summary>
    public enum DropReason
    {
        /// <summary>The event is of another kind.</summary>
        None = 0,
        /// <summary>The sequence was longer than its cap.</summary>
        TooLong = 1,
        /// <summary>A known sequence had impossible values.</summary>
        Malformed = 2,
        /// <summary>The sequence was broken into, or never ended.</summary>
        Incomplete = 3,
        /// <summary>The bytes are not UTF-8.</summary>
        Utf8 = 4,
    }

    /// <summary>What a reply answers.</summary>
    public enum ReplyKind
    {
        /// <summary>The event is of another kind.</summary>
        None = 0,
        /// <summary>The cursor's position.</summary>
        Cursor = 1,
        /// <summary>Primary device attributes.</summary>
        Da1 = 2,
        /// <summary>Secondary device attributes.</summary>
        Da2 = 3,
        /// <summary>The unit's id.</summary>
        Da3 = 4,
        /// <summary>A device status report.</summary>
        Status = 5,
        /// <summary>A window report.</summary>
        Window = 6,
        /// <summary>An xterm key modifier option and its level.</summary>
        ModifyKeys = 7,
        /// <summary>The terminal's name and version.</summary>
        Version = 8,
        /// <summary>A setting.</summary>
        Setting = 9,
        /// <summary>The answer to a kitty graphics command.</summary>
        Graphics = 10,
        /// <summary>A mode.</summary>
        Mode = 11,
        /// <summary>The kitty keyboard flags.</summary>
        Keyboard = 12,
        /// <summary>One terminfo capability.</summary>
        Termcap = 13,
        /// <summary>The default text colour.</summary>
        Foreground = 14,
        /// <summary>The default background.</summary>
        Background = 15,
        /// <summary>The cursor's colour.</summary>
        CursorColor = 16,
        /// <summary>An entry of the palette.</summary>
        Palette = 17,
        /// <summary>A selection.</summary>
        Clipboard = 18,
        /// <summary>The mouse pointer's colour.</summary>
        PointerForeground = 19,
        /// <summary>The mouse pointer's outline.</summary>
        PointerBackground = 20,
        /// <summary>The text colour of xterm's Tektronix window.</summary>
        TektronixForeground = 21,
        /// <summary>That window's background.</summary>
        TektronixBackground = 22,
        /// <summary>The background of selected text.</summary>
        SelectionBackground = 23,
        /// <summary>The cursor of the Tektronix window.</summary>
        TektronixCursor = 24,
        /// <summary>The colour of selected text.</summary>
        SelectionForeground = 25,
        /// <summary>How many colours a sixel image can have.</summary>
        SixelColors = 26,
        /// <summary>How large a sixel image can be.</summary>
        SixelSize = 27,
        /// <summary>A step of reading or writing the typed clipboard.</summary>
        Transfer = 28,
    }

    /// <summary>What a terminal says of a mode.</summary>
    public enum ModeState
    {
        /// <summary>The terminal does not know the mode.</summary>
        Unknown = 0,
        /// <summary>The mode is on.</summary>
        Set = 1,
        /// <summary>The mode is off.</summary>
        Reset = 2,
        /// <summary>The mode is on for good.</summary>
        AlwaysSet = 3,
        /// <summary>The mode is off for good.</summary>
        AlwaysReset = 4,
    }

    /// <summary>A step of reading the typed clipboard.</summary>
    public enum TransferStatus
    {
        /// <summary>The event is of another kind.</summary>
        None = 0,
        /// <summary>Data follows.</summary>
        Start = 1,
        /// <summary>A part.</summary>
        Data = 2,
        /// <summary>That was all.</summary>
        Done = 3,
        /// <summary>The system has no such selection.</summary>
        Unsupported = 4,
        /// <summary>The user or the terminal's settings said no.</summary>
        Denied = 5,
        /// <summary>Another program is using the clipboard.</summary>
        Busy = 6,
        /// <summary>The request was invalid, or the system failed.</summary>
        Failed = 7,
    }

    /// <summary>The terminal whose meaning wins where two send the same bytes.</summary>
    public enum Terminal
    {
        /// <summary>xterm for a decoder. A pump finds it out.</summary>
        Default = 0,
        /// <summary>xterm, and every terminal not named here.</summary>
        Xterm = 1,
        /// <summary>kitty.</summary>
        Kitty = 2,
        /// <summary>The Linux console.</summary>
        Linux = 3,
        /// <summary>PuTTY and pterm.</summary>
        Putty = 4,
        /// <summary>rxvt and rxvt-unicode.</summary>
        Rxvt = 5,
        /// <summary>The suckless terminal.</summary>
        St = 6,
        /// <summary>Konsole and qterminal.</summary>
        Konsole = 7,
        /// <summary>mintty.</summary>
        Mintty = 8,
        /// <summary>xterm.js, as in VS Code.</summary>
        XtermJs = 9,
        /// <summary>foot.</summary>
        Foot = 10,
        /// <summary>tmux.</summary>
        Tmux = 11,
    }

    /// <summary>The kinds of input that a program can ask a terminal for.</summary>
    [Flags] public enum Modes
    {
        /// <summary>No mode.</summary>
        None = 0,
        /// <summary>kitty keyboard: Escape, Alt and Ctrl combinations are told apart.</summary>
        KittyDisambiguate = 1,
        /// <summary>kitty keyboard: repeats and releases.</summary>
        KittyEventTypes = 2,
        /// <summary>kitty keyboard: the shifted and the base-layout key.</summary>
        KittyAlternateKeys = 4,
        /// <summary>kitty keyboard: every key is a sequence, bare modifiers too.</summary>
        KittyAllKeys = 8,
        /// <summary>kitty keyboard: a key's text is in its sequence.</summary>
        KittyText = 16,
        /// <summary>xterm's modifyOtherKeys, level 2.</summary>
        ModifyOtherKeys = 256,
        /// <summary>win32-input-mode (9001).</summary>
        Win32Input = 512,
        /// <summary>Application cursor keys and keypad.</summary>
        ApplicationKeys = 1024,
        /// <summary>Mouse buttons and the wheel (1000), as SGR reports.</summary>
        MouseButtons = 4096,
        /// <summary>The same, and drags (1002).</summary>
        MouseDrags = 8192,
        /// <summary>The same, and all motion (1003).</summary>
        MouseMotion = 16384,
        /// <summary>Mouse reports count pixels (1016). Ask first: reports of cells and of pixels look alike.</summary>
        MousePixels = 32768,
        /// <summary>Bracketed paste (2004).</summary>
        Paste = 65536,
        /// <summary>Focus changes (1004).</summary>
        Focus = 131072,
        /// <summary>Resizes as part of the input (2048).</summary>
        Resize = 262144,
        /// <summary>Changes of the colour scheme (2031).</summary>
        Scheme = 524288,
        /// <summary>The alternate screen (1049). It is here because kitty keeps its keyboard flags for each
        /// screen.</summary>
        AlternateScreen = 1048576,
        /// <summary>The terminal lays text out by grapheme clusters (2027).</summary>
        Graphemes = 2097152,
        /// <summary>On the alternate screen, with no mouse tracking, the wheel sends arrow keys (1007).</summary>
        AlternateScroll = 4194304,
        /// <summary>Whether the window can be seen (2033).</summary>
        Visibility = 8388608,
        /// <summary>A paste is offered by its MIME types (5522).</summary>
        TypedPaste = 16777216,
        /// <summary>Paste, focus, the mouse with drags, and each keyboard protocol, of which the terminal takes the
        /// best it has.</summary>
        Default = 205573,
        /// <summary>The modes under which an encoder says every event, with legacy keys. Add a keyboard protocol's bits
        /// for another.</summary>
        Legacy = 999424,
    }

    /// <summary>What happened to a region.</summary>
    public enum RoutedKind
    {
        /// <summary>The pointer came into the region.</summary>
        Enter = 1,
        /// <summary>The pointer went out. Each enter has one.</summary>
        Leave = 2,
        /// <summary><c>event</c> is for the region.</summary>
        Event = 3,
        /// <summary>The region's press ended with no release, as when the focus was lost.</summary>
        Cancel = 4,
    }

    /// <summary>Where a pump's input comes from.</summary>
    public enum InputSource
    {
        /// <summary>A Unix terminal.</summary>
        Tty = 1,
        /// <summary>A Windows console with VT input.</summary>
        ConsoleVt = 2,
        /// <summary>A Windows console's native records: no bracketed paste, and no replies.</summary>
        ConsoleNative = 3,
    }

    /// <summary>One of these, or the code point of a character, as in <c>(Key)'q'</c>.</summary>
    public enum Key
    {
        /// <summary>No key: the text came from an input method.</summary>
        None = 0,
        /// <summary>Escape.</summary>
        Escape = 1114112,
        /// <summary>Enter.</summary>
        Enter = 1114113,
        /// <summary>Tab.</summary>
        Tab = 1114114,
        /// <summary>Backspace.</summary>
        Backspace = 1114115,
        /// <summary>Insert.</summary>
        Insert = 1114116,
        /// <summary>Delete.</summary>
        Delete = 1114117,
        /// <summary>Left.</summary>
        Left = 1114118,
        /// <summary>Right.</summary>
        Right = 1114119,
        /// <summary>Up.</summary>
        Up = 1114120,
        /// <summary>Down.</summary>
        Down = 1114121,
        /// <summary>Page up.</summary>
        PageUp = 1114122,
        /// <summary>Page down.</summary>
        PageDown = 1114123,
        /// <summary>Home.</summary>
        Home = 1114124,
        /// <summary>End.</summary>
        End = 1114125,
        /// <summary>Caps lock.</summary>
        CapsLock = 1114126,
        /// <summary>Scroll lock.</summary>
        ScrollLock = 1114127,
        /// <summary>Num lock.</summary>
        NumLock = 1114128,
        /// <summary>Print screen.</summary>
        PrintScreen = 1114129,
        /// <summary>Pause.</summary>
        Pause = 1114130,
        /// <summary>Menu.</summary>
        Menu = 1114131,
        /// <summary>F1.</summary>
        F1 = 1114132,
        /// <summary>F2.</summary>
        F2 = 1114133,
        /// <summary>F3.</summary>
        F3 = 1114134,
        /// <summary>F4.</summary>
        F4 = 1114135,
        /// <summary>F5.</summary>
        F5 = 1114136,
        /// <summary>F6.</summary>
        F6 = 1114137,
        /// <summary>F7.</summary>
        F7 = 1114138,
        /// <summary>F8.</summary>
        F8 = 1114139,
        /// <summary>F9.</summary>
        F9 = 1114140,
        /// <summary>F10.</summary>
        F10 = 1114141,
        /// <summary>F11.</summary>
        F11 = 1114142,
        /// <summary>F12.</summary>
        F12 = 1114143,
        /// <summary>F13.</summary>
        F13 = 1114144,
        /// <summary>F14.</summary>
        F14 = 1114145,
        /// <summary>F15.</summary>
        F15 = 1114146,
        /// <summary>F16.</summary>
        F16 = 1114147,
        /// <summary>F17.</summary>
        F17 = 1114148,
        /// <summary>F18.</summary>
        F18 = 1114149,
        /// <summary>F19.</summary>
        F19 = 1114150,
        /// <summary>F20.</summary>
        F20 = 1114151,
        /// <summary>F21.</summary>
        F21 = 1114152,
        /// <summary>F22.</summary>
        F22 = 1114153,
        /// <summary>F23.</summary>
        F23 = 1114154,
        /// <summary>F24.</summary>
        F24 = 1114155,
        /// <summary>F25.</summary>
        F25 = 1114156,
        /// <summary>F26.</summary>
        F26 = 1114157,
        /// <summary>F27.</summary>
        F27 = 1114158,
        /// <summary>F28.</summary>
        F28 = 1114159,
        /// <summary>F29.</summary>
        F29 = 1114160,
        /// <summary>F30.</summary>
        F30 = 1114161,
        /// <summary>F31.</summary>
        F31 = 1114162,
        /// <summary>F32.</summary>
        F32 = 1114163,
        /// <summary>F33.</summary>
        F33 = 1114164,
        /// <summary>F34.</summary>
        F34 = 1114165,
        /// <summary>F35.</summary>
        F35 = 1114166,
        /// <summary>Kp 0.</summary>
        Kp0 = 1114167,
        /// <summary>Kp 1.</summary>
        Kp1 = 1114168,
        /// <summary>Kp 2.</summary>
        Kp2 = 1114169,
        /// <summary>Kp 3.</summary>
        Kp3 = 1114170,
        /// <summary>Kp 4.</summary>
        Kp4 = 1114171,
        /// <summary>Kp 5.</summary>
        Kp5 = 1114172,
        /// <summary>Kp 6.</summary>
        Kp6 = 1114173,
        /// <summary>Kp 7.</summary>
        Kp7 = 1114174,
        /// <summary>Kp 8.</summary>
        Kp8 = 1114175,
        /// <summary>Kp 9.</summary>
        Kp9 = 1114176,
        /// <summary>Kp decimal.</summary>
        KpDecimal = 1114177,
        /// <summary>Kp divide.</summary>
        KpDivide = 1114178,
        /// <summary>Kp multiply.</summary>
        KpMultiply = 1114179,
        /// <summary>Kp subtract.</summary>
        KpSubtract = 1114180,
        /// <summary>Kp add.</summary>
        KpAdd = 1114181,
        /// <summary>Kp enter.</summary>
        KpEnter = 1114182,
        /// <summary>Kp equal.</summary>
        KpEqual = 1114183,
        /// <summary>Kp separator.</summary>
        KpSeparator = 1114184,
        /// <summary>Kp left.</summary>
        KpLeft = 1114185,
        /// <summary>Kp right.</summary>
        KpRight = 1114186,
        /// <summary>Kp up.</summary>
        KpUp = 1114187,
        /// <summary>Kp down.</summary>
        KpDown = 1114188,
        /// <summary>Kp page up.</summary>
        KpPageUp = 1114189,
        /// <summary>Kp page down.</summary>
        KpPageDown = 1114190,
        /// <summary>Kp home.</summary>
        KpHome = 1114191,
        /// <summary>Kp end.</summary>
        KpEnd = 1114192,
        /// <summary>Kp insert.</summary>
        KpInsert = 1114193,
        /// <summary>Kp delete.</summary>
        KpDelete = 1114194,
        /// <summary>Kp begin.</summary>
        KpBegin = 1114195,
        /// <summary>Media play.</summary>
        MediaPlay = 1114196,
        /// <summary>Media pause.</summary>
        MediaPause = 1114197,
        /// <summary>Media play pause.</summary>
        MediaPlayPause = 1114198,
        /// <summary>Media reverse.</summary>
        MediaReverse = 1114199,
        /// <summary>Media stop.</summary>
        MediaStop = 1114200,
        /// <summary>Media fast forward.</summary>
        MediaFastForward = 1114201,
        /// <summary>Media rewind.</summary>
        MediaRewind = 1114202,
        /// <summary>Media track next.</summary>
        MediaTrackNext = 1114203,
        /// <summary>Media track previous.</summary>
        MediaTrackPrevious = 1114204,
        /// <summary>Media record.</summary>
        MediaRecord = 1114205,
        /// <summary>Lower volume.</summary>
        LowerVolume = 1114206,
        /// <summary>Raise volume.</summary>
        RaiseVolume = 1114207,
        /// <summary>Mute volume.</summary>
        MuteVolume = 1114208,
        /// <summary>Left shift.</summary>
        LeftShift = 1114209,
        /// <summary>Left control.</summary>
        LeftControl = 1114210,
        /// <summary>Left alt.</summary>
        LeftAlt = 1114211,
        /// <summary>Left super.</summary>
        LeftSuper = 1114212,
        /// <summary>Left hyper.</summary>
        LeftHyper = 1114213,
        /// <summary>Left meta.</summary>
        LeftMeta = 1114214,
        /// <summary>Right shift.</summary>
        RightShift = 1114215,
        /// <summary>Right control.</summary>
        RightControl = 1114216,
        /// <summary>Right alt.</summary>
        RightAlt = 1114217,
        /// <summary>Right super.</summary>
        RightSuper = 1114218,
        /// <summary>Right hyper.</summary>
        RightHyper = 1114219,
        /// <summary>Right meta.</summary>
        RightMeta = 1114220,
        /// <summary>Iso level3 shift.</summary>
        IsoLevel3Shift = 1114221,
        /// <summary>Iso level5 shift.</summary>
        IsoLevel5Shift = 1114222,
    }
}

namespace Vtin.Interop
{
    internal enum Status
    {
        Ok = 0,
        Timeout = 1,
        Woken = 2,
        Closed = 3,
        Unsupported = 4,
        ErrorNull = -1,
        ErrorTooSmall = -2,
        ErrorMisaligned = -3,
        ErrorValue = -4,
        ErrorStructSize = -5,
        ErrorObject = -6,
        ErrorSyntax = -7,
        ErrorMemory = -8,
        ErrorNoTerminal = -9,
        ErrorIo = -10,
        ErrorState = -11,
        ErrorHiddenConsole = -12,
        ErrorTooManyFiles = -13,
    }

    internal enum QueryKind
    {
        Cursor = 1,
        Da1 = 2,
        Da2 = 3,
        Da3 = 4,
        Status = 5,
        Mode = 6,
        AnsiMode = 7,
        Keyboard = 8,
        ModifyOtherKeys = 9,
        WindowPixels = 10,
        CellPixels = 11,
        WindowCells = 12,
        Version = 13,
        Termcap = 14,
        Setting = 15,
        Foreground = 16,
        Background = 17,
        CursorColor = 18,
        Palette = 19,
        Clipboard = 20,
        Graphics = 21,
        Scheme = 22,
        PointerForeground = 23,
        PointerBackground = 24,
        TektronixForeground = 25,
        TektronixBackground = 26,
        SelectionBackground = 27,
        TektronixCursor = 28,
        SelectionForeground = 29,
        ExtendedCursor = 30,
        Visibility = 31,
        SixelColors = 32,
        SixelSize = 33,
        ItermForeground = 34,
        ItermBackground = 35,
        TypedClipboard = 36,
        Appearance = 37,
    }

    internal enum NativeMappedKind
    {
        Action = 1,
        Pending = 2,
        Unbound = 3,
        GivenBack = 4,
    }

    [Flags] internal enum EventFlags : ushort
    {
        Pixels = 1,
        More = 2,
        Unterminated = 4,
        Failed = 8,
        Private = 16,
        Record = 32,
        Guessed = 64,
        Primary = 128,
        Write = 256,
    }

    [Flags] internal enum OptionFlags
    {
        PasteParts = 1,
        Win32 = 2,
        MouseUtf8 = 4,
        MousePixels = 8,
        NoX10 = 16,
        NoRecovery = 32,
        BackspaceBs = 64,
        ApplicationKeys = 128,
        KeepBytes = 256,
        NoAltPrefix = 512,
        NoBaseGuess = 1024,
        NoCyrillicGuess = 2048,
        TextRuns = 4096,
        NoEscWait = 8192,
        NoPasteParts = 16384,
        AnyEnter = 32768,
    }

    [Flags] internal enum GestureFlags
    {
        Hold = 1,
        Coalesce = 2,
    }

    [Flags] internal enum PumpFlags
    {
        KeyReleases = 1,
        ModifierKeys = 2,
        Coalesce = 4,
        Relay = 8,
        RawOutput = 16,
        NoSignals = 32,
        NativeConsole = 64,
        UseFd = 128,
        NoHandshake = 256,
        PasteBursts = 512,
        RestoreBeforeHandlers = 1024,
        SignalKeys = 2048,
        FlowControl = 4096,
        NoFlowControl = 8192,
    }

    [Flags] internal enum HandshakeFlags
    {
        Unasked = 1,
        Console = 2,
        Win32Input = 4,
    }

    [Flags] internal enum SupportFlags
    {
        Answered = 1,
        Settled = 2,
        Left = 4,
        ReadSingly = 8,
    }
}
