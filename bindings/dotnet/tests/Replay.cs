using System;
using System.Collections.Generic;
using System.Threading;

namespace Vtin.Tests
{
    /// <summary>A decoder and its gestures in virtual time, set up by the flags of a case.</summary>
    internal sealed class Replay : IDisposable
    {
        private readonly List<string> lines = new List<string>();
        private readonly Decoder decoder;
        private readonly Gestures gestures;

        private Replay(Queue<string> flags)
        {
            var options = new Options();
            bool wantsGestures = false, holds = false;
            int cursorQueries = 0;
            while (flags.Count > 0)
            {
                string flag = flags.Dequeue();
                switch (flag)
                {
                    case "--esc-timeout": options.EscTimeout = Span(flags.Dequeue()); break;
                    case "--paste-timeout": options.PasteTimeout = Span(flags.Dequeue()); break;
                    case "--paste-parts": options.PasteParts = true; break;
                    case "--expect-cursor": cursorQueries = int.Parse(flags.Dequeue()); break;
                    case "--win32": options.Win32 = true; break;
                    case "--mouse-utf8": options.MouseUtf8 = true; break;
                    case "--mouse-pixels": options.MousePixels = true; break;
                    case "--no-x10": options.X10Mouse = false; break;
                    case "--no-recovery": options.MouseRecovery = false; break;
                    case "--backspace-bs": options.BackspaceBs = true; break;
                    case "--application-keys": options.ApplicationKeys = true; break;
                    case "--no-alt-prefix": options.AltPrefix = false; break;
                    case "--no-base-guess": options.GuessBaseKeys = false; break;
                    case "--term": options.Terminal = Options.TerminalFromTerm(flags.Dequeue()); break;
                    case "--gestures": wantsGestures = true; break;
                    case "--hold": wantsGestures = holds = true; break;
                    default: throw new ArgumentException("unknown flag " + flag);
                }
            }
            decoder = new Decoder(options);
            decoder.SetCursorQueries(cursorQueries);
            if (wantsGestures)
            {
                gestures = new Gestures(new GestureOptions { Hold = holds, Tolerance = options.MousePixels ? 4 : 0 });
            }
        }

        public void Dispose()
        {
            decoder.Dispose();
            gestures?.Dispose();
        }

        internal static List<string> Lines(string[] flags, IEnumerable<KeyValuePair<long, byte[]>> reads)
        {
            using (var replay = new Replay(new Queue<string>(flags)))
            {
                long now = 0;
                foreach (KeyValuePair<long, byte[]> read in reads)
                {
                    now = read.Key;
                    replay.AdvanceTo(now);
                    replay.Deliver(replay.decoder.Feed(new ReadOnlySpan<byte>(read.Value), now), now);
                }
                replay.Deliver(replay.decoder.Finish(), now);
                return replay.lines;
            }
        }

        private static TimeSpan Span(string text) =>
            text == "never" ? Timeout.InfiniteTimeSpan : Input.Ms(long.Parse(text));

        private void AdvanceTo(long now)
        {
            while (true)
            {
                long due = Math.Min(decoder.Deadline ?? long.MaxValue, gestures?.Deadline ?? long.MaxValue);
                if (due > now) return;
                Deliver(decoder.Expire(due), due);
                Event? hold = gestures?.Expire(due);
                if (hold.HasValue) Add(hold.Value);
            }
        }

        private void Deliver(Events events, long now)
        {
            foreach (Event e in gestures == null ? events : gestures.Feed(events, now)) Add(e);
        }

        private void Add(Event e)
        {
            string line = EventLine.Of(e);
            // A case names only some attributes. This checks the others, and that a clone loses none.
            Check.Equal(line, e.Clone().ToString());
            lines.Add(line);
        }
    }
}
