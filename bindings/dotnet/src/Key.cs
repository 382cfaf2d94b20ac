namespace Vtin
{
    /// <summary>
    /// A key: one of these, or the code point of its character, as in <c>(Key)'q'</c>. ASCII letters are always small.
    /// </summary>
    public enum Key
    {
        /// <summary>No key: the text came from an input method.</summary>
        None = 0,
        /// <summary>Escape.</summary>
        Escape = 0x110000,
        /// <summary>Enter.</summary>
        Enter,
        /// <summary>Tab.</summary>
        Tab,
        /// <summary>Backspace.</summary>
        Backspace,
        /// <summary>Insert.</summary>
        Insert,
        /// <summary>Delete.</summary>
        Delete,
        /// <summary>The left arrow.</summary>
        Left,
        /// <summary>The right arrow.</summary>
        Right,
        /// <summary>The up arrow.</summary>
        Up,
        /// <summary>The down arrow.</summary>
        Down,
        /// <summary>Page Up.</summary>
        PageUp,
        /// <summary>Page Down.</summary>
        PageDown,
        /// <summary>Home.</summary>
        Home,
        /// <summary>End.</summary>
        End,
        /// <summary>Caps Lock.</summary>
        CapsLock,
        /// <summary>Scroll Lock.</summary>
        ScrollLock,
        /// <summary>Num Lock.</summary>
        NumLock,
        /// <summary>Print Screen.</summary>
        PrintScreen,
        /// <summary>Pause.</summary>
        Pause,
        /// <summary>Menu.</summary>
        Menu,
        /// <summary>F1.</summary>
        F1,
        /// <summary>F2.</summary>
        F2,
        /// <summary>F3.</summary>
        F3,
        /// <summary>F4.</summary>
        F4,
        /// <summary>F5.</summary>
        F5,
        /// <summary>F6.</summary>
        F6,
        /// <summary>F7.</summary>
        F7,
        /// <summary>F8.</summary>
        F8,
        /// <summary>F9.</summary>
        F9,
        /// <summary>F10.</summary>
        F10,
        /// <summary>F11.</summary>
        F11,
        /// <summary>F12.</summary>
        F12,
        /// <summary>F13.</summary>
        F13,
        /// <summary>F14.</summary>
        F14,
        /// <summary>F15.</summary>
        F15,
        /// <summary>F16.</summary>
        F16,
        /// <summary>F17.</summary>
        F17,
        /// <summary>F18.</summary>
        F18,
        /// <summary>F19.</summary>
        F19,
        /// <summary>F20.</summary>
        F20,
        /// <summary>F21.</summary>
        F21,
        /// <summary>F22.</summary>
        F22,
        /// <summary>F23.</summary>
        F23,
        /// <summary>F24.</summary>
        F24,
        /// <summary>F25.</summary>
        F25,
        /// <summary>F26.</summary>
        F26,
        /// <summary>F27.</summary>
        F27,
        /// <summary>F28.</summary>
        F28,
        /// <summary>F29.</summary>
        F29,
        /// <summary>F30.</summary>
        F30,
        /// <summary>F31.</summary>
        F31,
        /// <summary>F32.</summary>
        F32,
        /// <summary>F33.</summary>
        F33,
        /// <summary>F34.</summary>
        F34,
        /// <summary>F35.</summary>
        F35,
        /// <summary>Keypad 0.</summary>
        Kp0,
        /// <summary>Keypad 1.</summary>
        Kp1,
        /// <summary>Keypad 2.</summary>
        Kp2,
        /// <summary>Keypad 3.</summary>
        Kp3,
        /// <summary>Keypad 4.</summary>
        Kp4,
        /// <summary>Keypad 5.</summary>
        Kp5,
        /// <summary>Keypad 6.</summary>
        Kp6,
        /// <summary>Keypad 7.</summary>
        Kp7,
        /// <summary>Keypad 8.</summary>
        Kp8,
        /// <summary>Keypad 9.</summary>
        Kp9,
        /// <summary>Keypad Decimal.</summary>
        KpDecimal,
        /// <summary>Keypad Divide.</summary>
        KpDivide,
        /// <summary>Keypad Multiply.</summary>
        KpMultiply,
        /// <summary>Keypad Subtract.</summary>
        KpSubtract,
        /// <summary>Keypad Add.</summary>
        KpAdd,
        /// <summary>Keypad Enter.</summary>
        KpEnter,
        /// <summary>Keypad Equal.</summary>
        KpEqual,
        /// <summary>Keypad Separator.</summary>
        KpSeparator,
        /// <summary>Keypad Left.</summary>
        KpLeft,
        /// <summary>Keypad Right.</summary>
        KpRight,
        /// <summary>Keypad Up.</summary>
        KpUp,
        /// <summary>Keypad Down.</summary>
        KpDown,
        /// <summary>Keypad Page Up.</summary>
        KpPageUp,
        /// <summary>Keypad Page Down.</summary>
        KpPageDown,
        /// <summary>Keypad Home.</summary>
        KpHome,
        /// <summary>Keypad End.</summary>
        KpEnd,
        /// <summary>Keypad Insert.</summary>
        KpInsert,
        /// <summary>Keypad Delete.</summary>
        KpDelete,
        /// <summary>Keypad Begin.</summary>
        KpBegin,
        /// <summary>Media: Play.</summary>
        MediaPlay,
        /// <summary>Media: Pause.</summary>
        MediaPause,
        /// <summary>Media: Play Pause.</summary>
        MediaPlayPause,
        /// <summary>Media: Reverse.</summary>
        MediaReverse,
        /// <summary>Media: Stop.</summary>
        MediaStop,
        /// <summary>Media: Fast Forward.</summary>
        MediaFastForward,
        /// <summary>Media: Rewind.</summary>
        MediaRewind,
        /// <summary>Media: Track Next.</summary>
        MediaTrackNext,
        /// <summary>Media: Track Previous.</summary>
        MediaTrackPrevious,
        /// <summary>Media: Record.</summary>
        MediaRecord,
        /// <summary>Lower Volume.</summary>
        LowerVolume,
        /// <summary>Raise Volume.</summary>
        RaiseVolume,
        /// <summary>Mute Volume.</summary>
        MuteVolume,
        /// <summary>Left Shift.</summary>
        LeftShift,
        /// <summary>Left Control.</summary>
        LeftControl,
        /// <summary>Left Alt.</summary>
        LeftAlt,
        /// <summary>Left Super.</summary>
        LeftSuper,
        /// <summary>Left Hyper.</summary>
        LeftHyper,
        /// <summary>Left Meta.</summary>
        LeftMeta,
        /// <summary>Right Shift.</summary>
        RightShift,
        /// <summary>Right Control.</summary>
        RightControl,
        /// <summary>Right Alt.</summary>
        RightAlt,
        /// <summary>Right Super.</summary>
        RightSuper,
        /// <summary>Right Hyper.</summary>
        RightHyper,
        /// <summary>Right Meta.</summary>
        RightMeta,
        /// <summary>ISO level 3 shift (AltGr).</summary>
        IsoLevel3Shift,
        /// <summary>ISO level 5 shift.</summary>
        IsoLevel5Shift,
    }
}
