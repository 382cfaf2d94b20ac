using System;
using System.Text;
using Vtin.Interop;

namespace Vtin
{
    // Events that a host makes itself, for an encoder, a router or its own tests.
    public readonly partial struct Event
    {
        /// <summary>A key event. <paramref name="text"/> is what the key types, if anything.</summary>
        public static Event FromKey(
            Key key, Mods mods = Mods.None, string text = "", InputAction action = InputAction.Press)
        {
            if (action < InputAction.Press || action > InputAction.Release)
            {
                throw new ArgumentOutOfRangeException(nameof(action), "A key is pressed, repeated or released.");
            }
            NativeEvent raw = Make(EventKind.Key, (int)key, action, mods);
            raw.Count = 1;
            return WithText(raw, text);
        }

        /// <summary>A press, release, drag or move of the mouse.</summary>
        public static Event FromMouse(InputAction action, MouseButton button, int x, int y, Mods mods = Mods.None)
        {
            if (action != InputAction.Press && (action < InputAction.Release || action > InputAction.Move))
            {
                throw new ArgumentOutOfRangeException(nameof(action), "Expected a press, release, drag or move.");
            }
            return At(Make(EventKind.Mouse, (int)button, action, mods), x, y);
        }

        /// <summary>One step of the wheel.</summary>
        public static Event FromWheel(WheelDirection direction, int x, int y, Mods mods = Mods.None) =>
            At(Make(EventKind.Mouse, (int)direction, InputAction.Wheel, mods), x, y);

        /// <summary>A paste.</summary>
        public static Event FromPaste(string text) => WithText(Make(EventKind.Paste, 0), text);

        /// <summary>A change of focus.</summary>
        public static Event FromFocus(bool isFocused) => At(Make(EventKind.Focus, isFocused ? 1 : 0), 0, 0);

        /// <summary>A resize.</summary>
        public static Event FromResize(TerminalSize size)
        {
            NativeEvent raw = Make(EventKind.Resize, 0);
            raw.PixelWidth = size.PixelWidth;
            raw.PixelHeight = size.PixelHeight;
            return At(raw, size.Columns, size.Rows);
        }

        private static NativeEvent Make(
            EventKind kind, int code, InputAction action = InputAction.None, Mods mods = Mods.None)
        {
            if ((uint)mods > byte.MaxValue) throw new ArgumentOutOfRangeException(nameof(mods));
            return new NativeEvent { Kind = (byte)kind, Code = (uint)code, Action = (byte)action, Mods = (byte)mods };
        }

        private static Event At(NativeEvent raw, int x, int y)
        {
            raw.X = x;
            raw.Y = y;
            return Copy(raw);
        }

        private static Event WithText(NativeEvent raw, string text)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text ?? throw new ArgumentNullException(nameof(text)));
            raw.TextLen = bytes.Length;
            return new Event(ref raw, new Store(new[] { raw }, bytes), 0);
        }
    }
}
