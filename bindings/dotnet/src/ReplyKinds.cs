namespace Vtin
{
    /// <summary>What a reply answers, and the members of <see cref="Event"/> that hold the answer.</summary>
    public enum ReplyKind
    {
        /// <summary>The event is no reply.</summary>
        None = 0,
        /// <summary>The cursor's position: <c>X</c>, <c>Y</c>.</summary>
        Cursor = 1,
        /// <summary>Primary device attributes: <c>GetParams</c>.</summary>
        Da1 = 2,
        /// <summary>Secondary device attributes: <c>GetParams</c>.</summary>
        Da2 = 3,
        /// <summary>The unit's id: <c>Text</c>.</summary>
        Da3 = 4,
        /// <summary>A device status report: <c>GetParams</c>.</summary>
        Status = 5,
        /// <summary>A window report: <c>GetParams</c>.</summary>
        Window = 6,
        /// <summary>An xterm key modifier option and its level: <c>GetParams</c>.</summary>
        ModifyKeys = 7,
        /// <summary>The terminal's name and version: <c>Text</c>.</summary>
        Version = 8,
        /// <summary>A setting: <c>Text</c>, <c>IsFailed</c>.</summary>
        Setting = 9,
        /// <summary>The answer to a kitty graphics command: <c>Text</c>.</summary>
        Graphics = 10,
        /// <summary>A mode: <c>Number</c>, <c>ModeState</c>, <c>IsPrivate</c>.</summary>
        Mode = 11,
        /// <summary>The kitty keyboard flags: <c>Number</c>.</summary>
        Keyboard = 12,
        /// <summary>One terminfo capability: <c>Name</c>, <c>Text</c>, <c>IsFailed</c>.</summary>
        Termcap = 13,
        /// <summary>The default text colour: <c>Red</c>, <c>Green</c>, <c>Blue</c>.</summary>
        Foreground = 14,
        /// <summary>The default background: <c>Red</c>, <c>Green</c>, <c>Blue</c>.</summary>
        Background = 15,
        /// <summary>The cursor's colour: <c>Red</c>, <c>Green</c>, <c>Blue</c>.</summary>
        CursorColor = 16,
        /// <summary>An entry of the palette: <c>Number</c>, <c>Red</c>, <c>Green</c>, <c>Blue</c>.</summary>
        Palette = 17,
        /// <summary>A selection: <c>Name</c>, and its decoded contents as <c>Text</c>.</summary>
        Clipboard = 18,
    }

    /// <summary>What a terminal says of a mode.</summary>
    public enum ModeState
    {
        /// <summary>It does not know the mode.</summary>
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
}
