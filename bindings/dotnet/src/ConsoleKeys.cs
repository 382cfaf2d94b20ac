using System;
using System.Text;

namespace Vtin
{
    /// <summary>
    /// The keys of the latest event that <see cref="Pump.ReadKey"/> has taken, which it has yet to give.
    /// </summary>
    internal sealed class ConsoleKeys
    {
        private static readonly ConsoleKeyInfo[] Ascii = MakeAscii();

        // The parts of a paste may be cut inside a character, or between a carriage return and its line feed.
        private readonly System.Text.Decoder utf8 = Encoding.UTF8.GetDecoder();
        private bool isAfterReturn;

        // Either the characters of a text, or one key several times.
        private char[] text = Array.Empty<char>();
        private ConsoleKeyInfo? repeated;
        private int next, end;

        internal bool IsEmpty => next >= end;

        internal ConsoleKeyInfo Take()
        {
            int at = next++;
            if (repeated.HasValue) return repeated.Value;
            return text[at] < Ascii.Length ? Ascii[text[at]] : new ConsoleKeyInfo(text[at], 0, false, false, false);
        }

        /// <summary>Whether <see cref="Load"/> would find a key. It changes nothing.</summary>
        internal bool HasKeys(Event e)
        {
            if (!IsText(e)) return e.Kind == EventKind.Key && e.ToConsoleKeyInfos().Length > 0;
            return utf8.GetCharCount(WithoutSecondLineEnd(e.TextBytes), !e.HasMore) > 0;
        }

        /// <summary>Takes the keys of an event, if it has any, once the earlier ones are given.</summary>
        internal void Load(Event e)
        {
            ConsoleKeyInfo single;
            next = end = 0;
            repeated = null;
            if (e.TryGetConsoleKeyInfo(out single))
            {
                repeated = single;
                end = e.Count;
            }
            else if (IsText(e))
            {
                LoadPaste(e);
            }
            else if (e.Kind == EventKind.Key)
            {
                text = Array.ConvertAll(e.ToConsoleKeyInfos(), info => info.KeyChar);
                end = text.Length;
            }
        }

        private static bool IsText(Event e) => e.Kind == EventKind.Paste && e.NameBytes.IsEmpty;

        private static ConsoleKeyInfo[] MakeAscii()
        {
            var keys = new ConsoleKeyInfo[128];
            using (var decoder = new Decoder(new Options { PasteCap = 256, EscTimeout = TimeSpan.Zero }))
            {
                for (byte code = 0; code < keys.Length; code++)
                {
                    var typed = new ReadOnlySpan<byte>(new[] { code == '\n' ? (byte)'\r' : code });
                    foreach (Event e in decoder.Feed(typed, 0)) e.TryGetConsoleKeyInfo(out keys[code]);
                    foreach (Event e in decoder.Finish()) e.TryGetConsoleKeyInfo(out keys[code]);
                }
            }
            return keys;
        }

        private ReadOnlySpan<byte> WithoutSecondLineEnd(ReadOnlySpan<byte> bytes) =>
            isAfterReturn && !bytes.IsEmpty && bytes[0] == '\n' ? bytes.Slice(1) : bytes;

        private void LoadPaste(Event e)
        {
            ReadOnlySpan<byte> bytes = WithoutSecondLineEnd(e.TextBytes);
            text = new char[utf8.GetCharCount(bytes, !e.HasMore)];
            int count = utf8.GetChars(bytes, new Span<char>(text), !e.HasMore);
            char before = '\0';
            for (int i = 0; i < count; i++)
            {
                char character = text[i];
                if (character != '\n' || before != '\r') text[end++] = character;
                before = character;
            }
            isAfterReturn = e.HasMore && before == '\r';
        }
    }
}
