using System;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>A key with modifiers, which matches alike under every keyboard protocol and layout.</summary>
    [StructLayout(LayoutKind.Sequential)]
    public readonly struct Shortcut : IEquatable<Shortcut>
    {
        private readonly Key key;
        private readonly Mods mods;

        /// <summary>A shortcut from its parts, such as <c>new Shortcut((Key)'c', Mods.Ctrl)</c>.</summary>
        public Shortcut(Key key, Mods mods = Mods.None)
        {
            this.key = key;
            this.mods = mods;
        }

        /// <summary>The key.</summary>
        public Key Key => key;

        /// <summary>The modifiers.</summary>
        public Mods Mods => mods;

        /// <summary>Whether both have the same key and modifiers.</summary>
        public static bool operator ==(Shortcut left, Shortcut right) => left.Equals(right);

        /// <summary>Whether the key or the modifiers differ.</summary>
        public static bool operator !=(Shortcut left, Shortcut right) => !left.Equals(right);

        /// <summary>Reads a shortcut such as <c>ctrl+shift+p</c> or <c>C-x</c>.</summary>
        /// <exception cref="FormatException">The text is no shortcut. The message names the bad part.</exception>
        public static Shortcut Parse(string text)
        {
            Shortcut shortcut;
            string fault = Read(text ?? throw new ArgumentNullException(nameof(text)), out shortcut);
            if (fault != null) throw new FormatException(fault);
            return shortcut;
        }

        /// <summary>Reads a shortcut; false if the text is none.</summary>
        public static bool TryParse(string text, out Shortcut shortcut) => Read(text ?? "", out shortcut) == null;

        /// <summary>The shortcut that a key event is, for "press a key to bind"; null for any other event.</summary>
        public static unsafe Shortcut? Of(Event e)
        {
            Shortcut found;
            NativeEvent raw = e.Raw;
            ReadOnlySpan<byte> payload = e.Payload;
            fixed (byte* start = &MemoryMarshal.GetReference(payload))
            {
                Status status = Native.vtin_shortcut_from_event(&raw, start, (IntPtr)payload.Length, &found).Check();
                return status == Status.Ok ? found : (Shortcut?)null;
            }
        }

        /// <summary>Whether the event is a press or repeat of this shortcut.</summary>
        public unsafe bool Matches(Event e)
        {
            if (e.Kind != EventKind.Key) return false;
            Shortcut self = this;
            NativeEvent raw = e.Raw;
            ReadOnlySpan<byte> payload = e.Payload;
            fixed (byte* start = &MemoryMarshal.GetReference(payload))
            {
                return Native.vtin_shortcut_matches(&self, &raw, start, (IntPtr)payload.Length) != 0;
            }
        }

        /// <summary>Whether both have the same key and modifiers.</summary>
        public bool Equals(Shortcut other) => key == other.key && mods == other.mods;

        /// <summary>Whether that is an equal shortcut.</summary>
        public override bool Equals(object obj) => obj is Shortcut && Equals((Shortcut)obj);

        /// <summary>A hash of the key and the modifiers.</summary>
        public override int GetHashCode() => (int)key ^ ((int)mods << 24);

        /// <summary>The shortcut in the form that <see cref="Parse"/> reads.</summary>
        public override unsafe string ToString() => Utf8.Written(Format);

        /// <summary>Gives what is wrong with the text, or null.</summary>
        private static unsafe string Read(string text, out Shortcut shortcut)
        {
            var parsed = new Shortcut[1];
            string fault = Utf8.Fault(text, (terminated, message, capacity) =>
            {
                fixed (Shortcut* room = parsed) return Native.vtin_shortcut_parse(terminated, room, message, capacity);
            });
            shortcut = parsed[0];
            return fault;
        }

        private unsafe Status Format(byte* text, IntPtr capacity, IntPtr* length)
        {
            Shortcut self = this;
            return Native.vtin_shortcut_format(&self, text, capacity, length);
        }
    }
}
