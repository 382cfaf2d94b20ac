using System;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Vtin.Interop;

namespace Vtin
{
    public readonly partial struct Event
    {
        /// <summary>Key, paste, reply, unknown, bytes: the text as sent. Only a key's is sure to be UTF-8.</summary>
        public ReadOnlySpan<byte> TextBytes
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get
            {
                if (store == null) return default(ReadOnlySpan<byte>);
                ref NativeEvent raw = ref StoredIn(store);
                // No test for an empty text: in typing the processor could not predict it.
                return new ReadOnlySpan<byte>(store.Bytes, store.Origin + raw.TextOffset, raw.TextLen);
            }
        }

        /// <summary><see cref="TextBytes"/> as a string, with U+FFFD for what is not UTF-8.</summary>
        public string Text => Store.CanShare(ref Stored()) ? Clone().store.SharedText : Decode(TextBytes);

        /// <summary>Reply: the capability or the selection. Transfer, and paste of no text: the MIME type.</summary>
        public ReadOnlySpan<byte> NameBytes => Part(Stored().NameOffset, Stored().NameLen);

        /// <summary><see cref="NameBytes"/> as a string.</summary>
        public string Name => Decode(NameBytes);

        /// <summary>Transfer reply: the password with which an offered paste can be read.</summary>
        public string Token => Decode(Part(Stored().TokenOffset, Stored().TokenLen));

        /// <summary>With <see cref="Options.KeepBytes"/>: the input that the event came from.</summary>
        public ReadOnlySpan<byte> SourceBytes => Part(Stored().BytesOffset, Stored().BytesLen);

        /// <summary>The numbers in a reply's text, such as <c>62;4;22</c>.</summary>
        public unsafe uint[] GetParams()
        {
            ReadOnlySpan<byte> text = TextBytes;
            var numbers = new uint[text.Length + 1];
            IntPtr count;
            fixed (byte* start = &MemoryMarshal.GetReference(text))
            fixed (uint* room = numbers)
            {
                Native.vtin_params_parse(start, (IntPtr)text.Length, room, (IntPtr)numbers.Length, &count).Check();
            }
            Array.Resize(ref numbers, (int)count);
            return numbers;
        }

        /// <summary>The event's line, such as <c>key press ctrl+a</c>. Nothing in it can act on a terminal.</summary>
        public override unsafe string ToString() => Kind == EventKind.None ? "" : Utf8.Written(Format);

        private static string Decode(ReadOnlySpan<byte> bytes) => bytes.IsEmpty ? "" : Encoding.UTF8.GetString(bytes);

        private ReadOnlySpan<byte> Part(int offset, int length) =>
            length == 0
                ? default(ReadOnlySpan<byte>)
                : new ReadOnlySpan<byte>(store.Bytes, store.Origin + offset, length);

        private unsafe Status Format(byte* text, IntPtr capacity, IntPtr* length)
        {
            NativeEvent raw = Raw;
            ReadOnlySpan<byte> whole = Payload;
            fixed (byte* start = &MemoryMarshal.GetReference(whole))
            {
                return Native.vtin_event_format(&raw, start, (IntPtr)whole.Length, text, capacity, length);
            }
        }
    }
}
