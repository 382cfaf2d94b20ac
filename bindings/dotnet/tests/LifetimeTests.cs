using System;
using System.IO;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;

namespace Vtin.Tests
{
    internal static class LifetimeTests
    {
        public static void AnOverwrittenEventThrowsAndItsCloneDoesNot()
        {
            foreach (bool usesGestures in new[] { false, true })
            {
                using (var decoder = new Decoder(new Options { KeepBytes = true }))
                using (var gestures = new Gestures())
                {
                    Events events = decoder.Feed(@"\e[200~first\e[201~");
                    Event borrowed = First(usesGestures ? gestures.Feed(events, 0) : events), clone = borrowed.Clone();
                    Check.Equal("other", First(decoder.Feed(@"\e[200~other\e[201~")).Text);
                    Check.Throws<InvalidOperationException>(() => GC.KeepAlive(borrowed.Text));
                    Check.Throws<InvalidOperationException>(() => borrowed.Clone());
                    Check.Equal("first", clone.Text);
                    Check.True(
                        clone.SourceBytes.ToArray().SequenceEqual(Input.Bytes(@"\e[200~first\e[201~")), "as sent");
                }
            }
        }

        public static void ASpanOutlivesItsDecoder()
        {
            string text = "pasted ".Times(50000);
            ReadOnlySpan<byte> span;
            using (var decoder = new Decoder()) span = First(decoder.Feed(@"\e[200~" + text + @"\e[201~")).TextBytes;
            for (int i = 0; i < 3; i++)
            {
                GC.Collect();
                GC.WaitForPendingFinalizers();
                using (var other = new Decoder()) First(other.Feed(@"\e[200~" + "x".Times(text.Length) + @"\e[201~"));
            }
            Check.True(span.ToArray().SequenceEqual(Input.Bytes(text)), "the span is intact");
        }

        public static void UseAfterDisposeThrows()
        {
            var decoder = new Decoder(new Options { KeepBytes = true });
            var gestures = new Gestures();
            var router = new Router();
            var encoder = new Encoder();
            Event borrowed = First(decoder.Feed("a")), key = Event.FromKey(Key.Up);
            foreach (IDisposable owner in new IDisposable[] { gestures, router, encoder, gestures, router, encoder })
            {
                owner.Dispose();
            }
            AllThrow(
                () => gestures.Feed(decoder.Feed("a"), 0), () => gestures.Expire(0), gestures.Reset,
                () => GC.KeepAlive(gestures.Deadline), () => router.Route(key), () => router.SetGrab(1),
                () => router.SetRegions(new Region[1]), () => encoder.Encode(key, Stream.Null),
                () => encoder.SetModes(Modes.None), () => encoder.Translate(decoder.Feed("a"), Stream.Null));

            Events untaken = decoder.Feed("abc");
            decoder.Dispose();
            decoder.Dispose();
            AllThrow(
                () => First(untaken), () => decoder.Feed("a"), () => decoder.FeedRecords(new InputRecord[1], 0),
                () => decoder.Expire(0), () => decoder.Finish(), () => GC.KeepAlive(decoder.Deadline),
                () => decoder.SetOptions(new Options()), () => decoder.SetCursorQueries(1),
                () => decoder.SetWindow(0, 0, 1, 1));
            Check.Throws<InvalidOperationException>(() => GC.KeepAlive(borrowed.Text));
            Check.Throws<InvalidOperationException>(() => First(default(Events)));
        }

        public static void DisposeMayRaceWithUse()
        {
            string read = @"ab\e[<0;1;1M\e[<0;1;1m\e[200~pasted\e[201~".Times(200);
            for (int round = 0; round < 50; round++)
            {
                var decoder = new Decoder();
                var gestures = new Gestures();
                var router = new Router();
                var encoder = new Encoder();
                var running = new ManualResetEventSlim();
                Task<InvalidOperationException> user = Task.Run(() => Check.Throws<InvalidOperationException>(() =>
                {
                    while (true)
                    {
                        foreach (Event e in gestures.Feed(decoder.Feed(read), 0))
                        {
                            router.Route(e);
                            encoder.Encode(e, Stream.Null);
                        }
                        running.Set();
                    }
                }));
                Check.True(running.Wait(Pty.Patience), "the loop runs");
                IDisposable[] owners = { decoder, gestures, router, encoder };
                for (int i = 0; i < owners.Length; i++) owners[(round + i) % owners.Length].Dispose();
                Check.True(user.Wait(Pty.Patience), "the loop ends with an exception");
            }
        }

        internal static void AllThrow(params Action[] uses)
        {
            foreach (Action use in uses) Check.Throws<ObjectDisposedException>(use);
        }

        private static Event First(Events events)
        {
            foreach (Event e in events) return e;
            throw new InvalidDataException("there is no event");
        }
    }
}
