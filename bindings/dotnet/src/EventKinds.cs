using System;

namespace Vtin
{
    /// <summary>What an <see cref="Event"/> reports. Later versions may add kinds.</summary>
    public enum EventKind
    {
        /// <summary>No event: the default value.</summary>
        None = 0,
        /// <summary>A key, or text from an input method.</summary>
        Key = 1,
        /// <summary>A button, a movement or the wheel.</summary>
        Mouse = 2,
        /// <summary>The pointer left the window.</summary>
        MouseLeave = 3,
        /// <summary>From gestures: a press and its release at one place.</summary>
        Click = 4,
        /// <summary>From gestures: a button is still held.</summary>
        Hold = 5,
        /// <summary>Pasted bytes, as sent.</summary>
        Paste = 6,
        /// <summary>The focus was gained or lost.</summary>
        Focus = 7,
        /// <summary>The terminal has a new size.</summary>
        Resize = 8,
        /// <summary>The colour scheme.</summary>
        Scheme = 9,
        /// <summary>An answer to a query.</summary>
        Reply = 10,
        /// <summary>A sequence with no meaning here. Its text is what followed the introducer.</summary>
        Unknown = 11,
        /// <summary>Bytes were thrown away.</summary>
        Dropped = 12,
        /// <summary>Undecoded input, from a pump that is a relay.</summary>
        Bytes = 13,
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
    [Flags]
    public enum Mods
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

    /// <summary>The locks that are on, where the protocol tells.</summary>
    [Flags]
    public enum Locks
    {
        /// <summary>No lock.</summary>
        None = 0,
        /// <summary>Caps Lock.</summary>
        Caps = 1,
        /// <summary>Num Lock.</summary>
        Num = 2,
        /// <summary>Scroll Lock.</summary>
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
        /// <summary>The event is no turn of the wheel.</summary>
        None = 0,
        /// <summary>Away from the user.</summary>
        Up = 1,
        /// <summary>Towards the user.</summary>
        Down = 2,
        /// <summary>To the left.</summary>
        Left = 3,
        /// <summary>To the right.</summary>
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
}
