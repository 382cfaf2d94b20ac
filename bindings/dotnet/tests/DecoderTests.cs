using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Threading.Tasks;

namespace Vtin.Tests
{
    internal static class DecoderTests
    {
        private const string KeysAndMouse = @"aé😀\e[1;5A\e[<35;10;5M\e[97:65;2;65:66:67:68:69u\e[65;30;97;1;0;1_";

        public static void AHostDefinesKeysAndLineEnds()
        {
            using (var decoder = new Decoder(new Options { AnyEnter = true }))
            {
                Action<string> define = bytes =>
                    decoder.DefineKey(new ReadOnlySpan<byte>(Input.Bytes(bytes)), Shortcut.Parse("ctrl+f5"));
                define(@"\e[Q");
                Check.Lines(decoder.Feed(@"\e[Q" + "\r\n"), "key press ctrl+f5", "key press enter");
                Check.Throws<ArgumentException>(() => define("ab"));
                decoder.ForgetKeys();
                Check.Lines(decoder.Feed(@"\e[Q"), "key press f2");
            }
        }

        public static void KeysAndMouseMakeNoGarbage()
        {
            byte[] bytes = Input.Bytes((KeysAndMouse + @"\e[<0;1;1M\e[<0;1;1m").Times(500));
            Shortcut up = Shortcut.Parse("ctrl+up");
            int matches = 0, clicks = 0;
            using (var decoder = new Decoder())
            using (var gestures = new Gestures())
            using (var router = new Router())
            using (var encoder = new Encoder())
            {
                router.SetRegions(new[] { new Region(1, 0, 0, 5, 5) });
                Check.MakesNoGarbage(() =>
                {
                    foreach (Event e in gestures.Feed(decoder.Feed(new ReadOnlySpan<byte>(bytes), 0), 0))
                    {
                        if (up.Matches(e)) matches++;
                        if (e.Kind == EventKind.Click) clicks++;
                        if (e.TextBytes.Length <= 4) GC.KeepAlive(e.Text);
                        router.Route(e);
                        encoder.Encode(e, Stream.Null);
                    }
                });
            }
            Check.Equal(1000, matches);
            Check.Equal(1000, clicks);
        }

        public static void ALongReadDoesNotNeedTheHostsBufferAfterFeed()
        {
            string text = "abcdé€".Times(2000);
            byte[] bytes = Input.Bytes(text);
            using (var decoder = new Decoder())
            {
                Events events = decoder.Feed(new ReadOnlySpan<byte>(bytes), 0);
                Array.Clear(bytes, 0, bytes.Length);
                Check.Equal(text, string.Concat(events.Select(e => e.Text)));
            }
        }

        public static void LeavingALoopLosesNothing()
        {
            var random = new Random(1);
            StringBuilder sent = new StringBuilder(), got = new StringBuilder();
            using (var decoder = new Decoder())
            {
                for (int read = 0; read < 200; read++)
                {
                    string text = $"{read}é".Times(random.Next(150)), paste = $"<{read}>";
                    sent.Append(text).Append(paste);
                    int wanted = random.Next(900);
                    Events events = decoder.Feed(text + @"\e[200~" + paste + @"\e[201~", read);
                    if (read % 7 == 0) continue;
                    foreach (Event e in events)
                    {
                        got.Append(e.Text);
                        if (wanted-- == 0) break;
                    }
                }
                foreach (Event e in decoder.Finish()) got.Append(e.Text);
            }
            Check.Equal(sent.ToString(), got.ToString());
        }

        public static void UntakenEventsAreDueAtOnce()
        {
            using (var decoder = new Decoder(new Options { EscTimeout = Input.Ms(20) }))
            {
                Check.Equal(null, decoder.Deadline);
                decoder.Feed(@"\e[A\e", 100);
                Check.Equal(100, decoder.Deadline);
                Check.Lines(decoder.Expire(100), "key press up");
                Check.Equal(120, decoder.Deadline);
                Check.Lines(decoder.Expire(119));
                Check.Lines(decoder.Expire(120), "key press escape");
            }
        }

        public static void FeedWorksInAnAsyncMethod() =>
            Check.Equal("hé", TextOf(new MemoryStream(Input.Bytes("hé"))).Result);

        public static void ConsoleRecordsDecode()
        {
            InputRecord key = InputRecord.FromKey(true, 2, 0x41, 30, 'a', 0);
            InputRecord[] others =
            {
                InputRecord.FromMouse(12, 104, 1, 8, 0), InputRecord.FromSize(80, 9000), InputRecord.FromFocus(true),
            };
            using (var decoder = new Decoder())
            {
                decoder.SetWindow(0, 100, 79, 123);
                InputRecord[] records = Enumerable.Repeat(key, 600).Concat(others).ToArray();
                List<Event> events = decoder.FeedRecords(records, 0).ToList();
                Check.Lines(
                    events.Skip(599),
                    "key press a text=\"a\" count=2 vk=65 scan=30", "mouse press ctrl+left 12,4",
                    "resize 80x24", "focus in");
                Check.Equal(key, events[0].ToRecords().Single());
            }
        }

        public static void OptionsChangeAndAreChecked()
        {
            using (var decoder = new Decoder(new Options { PasteCap = 256, SequenceTimeout = Input.Ms(7) }))
            {
                Check.Equal(44L, decoder.Feed(@"\e[200~" + "x".Times(300) + @"\e[201~").Single().DroppedLength);
                Check.Lines(decoder.Feed(@"\e[1;"));
                Check.Equal(7, decoder.Deadline);
                decoder.SetOptions(new Options { PasteCap = 256, BackspaceBs = true });
                Check.Lines(decoder.Feed("5A\b"), "key press ctrl+up", "key press backspace");
                Check.Throws<ArgumentException>(() => decoder.SetOptions(new Options()));
                Check.Throws<ArgumentOutOfRangeException>(() => decoder.Feed("a", -1));
                Check.Throws<ArgumentOutOfRangeException>(() => decoder.SetCursorQueries(-1));
            }
            Check.Throws<ArgumentException>(() => new Decoder(new Options { PasteCap = -1 }));
            Check.Throws<ArgumentException>(() => new Decoder(new Options { Terminal = (Terminal)99 }));
            Check.Throws<ArgumentOutOfRangeException>(() => new Decoder(new Options { PasteTimeout = TimeSpan.Zero }));
            Check.Equal(Terminal.Xterm, Options.TerminalFromTerm(null));
        }

        public static void MembersOfOtherKindsAreEmpty()
        {
            Event wheel = Input.One(@"\e[<64;3;4M"), resize = Input.One(@"\e[48;24;80;0;0t"),
                reply = Input.One(@"\e[?5u");
            Check.True(wheel.Key == Key.None && wheel.Button == MouseButton.None && !wheel.IsFocused, "only a wheel");
            Check.True(
                wheel.Size.Columns == 0 && wheel.Reply == ReplyKind.None && wheel.Number == 0, "no size or reply");
            Check.True(resize.X == 0 && resize.Size.ToString() == "80x24", "a size is no position");
            Check.True(reply.Action == InputAction.None && reply.Wheel == WheelDirection.None, "a reply is no action");
            Event none = default(Event).Clone();
            Check.Equal("", none.Text + none.Name + default(Event).Text + default(Event).ToString());
        }

        public static void TextAndNamesAreStrings()
        {
            Event clipboard = Input.One(@"\e]52;c;aGVsbG8g/w==\e\");
            Check.Equal("c: hello \ufffd", clipboard.Name + ": " + clipboard.Text);
            // More characters than the cache of copies holds.
            string many = string.Concat(Enumerable.Range(0x4e00, 5000).Select(char.ConvertFromUtf32));
            using (var decoder = new Decoder())
            {
                Check.Equal(many, string.Concat(decoder.Feed(many).ToList().Select(e => e.Text)));
            }
        }

        private static async Task<string> TextOf(Stream stream)
        {
            var buffer = new byte[1];
            string text = "";
            using (var decoder = new Decoder())
            {
                while (await stream.ReadAsync(buffer, 0, 1) > 0)
                {
                    foreach (Event e in decoder.Feed(buffer, 0))
                    {
                        await Task.Yield();
                        text += e.Text;
                    }
                }
            }
            return text;
        }
    }
}
