using System.Runtime.InteropServices;

namespace Vtin
{
    /// <summary>
    /// A Windows <c>INPUT_RECORD</c>. It is blittable and has that layout, so <c>ReadConsoleInputW</c> can fill an
    /// array of these, and <c>MemoryMarshal.Cast</c> converts a host's own struct.
    /// </summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct InputRecord
    {
        private readonly ushort eventType, padding;
        private readonly uint data, data1, data2, data3;

        private InputRecord(ushort type, uint first, uint second = 0, uint third = 0, uint fourth = 0)
        {
            eventType = type;
            padding = 0;
            data = first;
            data1 = second;
            data2 = third;
            data3 = fourth;
        }

        /// <summary><c>EventType</c>: 1 for a key, 2 for the mouse, 4 for a size, 16 for the focus.</summary>
        public int EventType => eventType;

        /// <summary>A key record's <c>bKeyDown</c>.</summary>
        public bool IsKeyDown => data != 0;

        /// <summary>A key record's <c>wRepeatCount</c>.</summary>
        public int RepeatCount => (ushort)data1;

        /// <summary>A key record's <c>wVirtualKeyCode</c>.</summary>
        public int VirtualKey => (int)(data1 >> 16);

        /// <summary>A key record's <c>wVirtualScanCode</c>.</summary>
        public int ScanCode => (ushort)data2;

        /// <summary>A key record's <c>UnicodeChar</c>.</summary>
        public char Character => (char)(data2 >> 16);

        /// <summary>A key record's <c>dwControlKeyState</c>.</summary>
        public uint ControlState => data3;

        /// <summary>A <c>KEY_EVENT_RECORD</c>.</summary>
        public static InputRecord FromKey(
            bool isKeyDown, ushort repeatCount, ushort virtualKey, ushort scanCode, char character,
            uint controlState) =>
            new InputRecord(
                1, isKeyDown ? 1u : 0u, Pair(repeatCount, virtualKey), Pair(scanCode, character), controlState);

        /// <summary>A <c>MOUSE_EVENT_RECORD</c>.</summary>
        public static InputRecord FromMouse(short x, short y, uint buttonState, uint controlState, uint eventFlags) =>
            new InputRecord(2, Pair(x, y), buttonState, controlState, eventFlags);

        /// <summary>A <c>WINDOW_BUFFER_SIZE_RECORD</c>.</summary>
        public static InputRecord FromSize(short columns, short rows) => new InputRecord(4, Pair(columns, rows));

        /// <summary>A <c>FOCUS_EVENT_RECORD</c>.</summary>
        public static InputRecord FromFocus(bool isFocused) => new InputRecord(16, isFocused ? 1u : 0u);

        private static uint Pair(int low, int high) => unchecked((uint)((low & 0xffff) | (high << 16)));
    }
}
