using System;
using System.IO;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;

namespace Vtin.Tests
{
    internal static class PumpKeyTests
    {
        public static void OtherEventsArePassedOver()
        {
            using (var pty = new Pty(new PumpOptions { KeyReleases = true, ModifierKeys = true }))
            {
                pty.Pump.Waker.Wake();
                pty.Send(@"\e[I\e[<0;1;1M\e[57441;2u\e[97;1:3u\e[200~\e[201~\e[1;5A\e[66;48;98;1;0;2_!");
                Check.Equal("UpArrow Control 0|B  98|B  98|D1 Shift 33", Describe(Keys(pty, 4)));
            }
        }

        public static void APasteAndATextRunComeAsTheKeysThatTypeThem()
        {
            string text = string.Concat(Enumerable.Range(32, 95).Select(code => (char)code)) + "é你😀";
            using (var pty = new Pty())
            {
                pty.Send(text + "\t\r\u007f");
                ConsoleKeyInfo[] typed = Keys(pty, text.Length + 3);
                Check.Equal(text + "\t\r\b", string.Concat(typed.Select(key => key.KeyChar)));
                pty.Send($@"\e[200~{text}" + "\t\r\u007f" + @"\e[201~");
                Check.Equal(Describe(typed), Describe(Keys(pty, typed.Length)));
                pty.Pump.SetOptions(new PumpOptions { Decoding = new Options { TextRuns = true } });
                pty.Send(text + "\t\r\u007f");
                Check.Equal(Describe(typed), Describe(Keys(pty, typed.Length)));
            }
        }

        public static void EachPastedLineEndIsOneEnterAndNoSequenceIsDecoded()
        {
            using (var pty = new Pty())
            {
                pty.Send(@"\e[200~" + "a\r\n\nb\r" + @"\e[A\e[201~");
                string keys = string.Join(" ", Keys(pty, 8).Select(key => key.Key));
                Check.Equal("A Enter Enter B Enter Escape Oem4 A", keys);
            }
        }

        public static void PartsThatAreCutAnywhereGiveTheSameKeys()
        {
            byte[] pasted = Input.Bytes("é\r\n😀\r\r\n\n");
            var options = new Options { PasteCap = 256, PasteParts = true };
            for (int padding = 240; padding <= 256; padding++)
            {
                var keys = new ConsoleKeys();
                string given = "", start = "x".Times(padding);
                using (var decoder = new Decoder(options))
                {
                    byte[] all = Input.Bytes(@"\e[200~" + start).Concat(pasted)
                        .Concat(Input.Bytes(@"\e[201~")).ToArray();
                    foreach (Event part in all.SelectMany(one => decoder.Feed(new ReadOnlySpan<byte>(new[] { one }), 0)))
                    {
                        bool hasKeys = keys.HasKeys(part);
                        keys.Load(part);
                        Check.Equal(hasKeys, !keys.IsEmpty);
                        while (!keys.IsEmpty) given += keys.Take().KeyChar;
                    }
                }
                Check.Equal(start + "é\r😀\r\r\r", given);
            }
        }

        public static void KeyAvailableTakesNoKeyAway()
        {
            using (var pty = new Pty())
            {
                Check.True(!pty.Pump.KeyAvailable, "nothing was typed");
                pty.Send(@"\e[Ia\e[200~bc\e[201~\e[O");
                Check.True(SpinWait.SpinUntil(() => pty.Pump.KeyAvailable, Pty.Patience), "a key comes");
                Check.Lines(pty.Take(1), "key press a text=\"a\"");
                Check.Equal('b', pty.Pump.ReadKey().KeyChar);
                Check.True(pty.Pump.KeyAvailable, "the paste has more");
                Check.Equal('c', pty.Pump.ReadKey().KeyChar);
                Check.True(!pty.Pump.KeyAvailable, "the focus is no key");
                pty.HangUp();
                Check.True(SpinWait.SpinUntil(() => pty.Pump.KeyAvailable, Pty.Patience), "a read would not wait");
                Check.Throws<EndOfStreamException>(() => pty.Pump.ReadKey());
            }
        }

        public static void AWaitingReadCanBeCancelledAndLetsTheCursorBeAskedFor()
        {
            using (var pty = new Pty())
            using (var source = new CancellationTokenSource())
            {
                Task<ConsoleKeyInfo> waiting = pty.Pump.ReadKeyAsync(source.Token);
                pty.Answer(@"\e[3;5R");
                Event cursor;
                Check.Equal(QueryResult.Answered, pty.Pump.Query(Query.Cursor, Pty.Patience, out cursor));
                Check.Equal("4,2", $"{cursor.X},{cursor.Y}");
                source.Cancel();
                Check.Throws<OperationCanceledException>(() => waiting.GetAwaiter().GetResult());
                pty.Send(@"\e[200~yz\e[201~");
                Check.Equal('y', pty.Pump.ReadKeyAsync().Result.KeyChar);
                Check.Throws<OperationCanceledException>(() => pty.Pump.ReadKey(source.Token));
                Check.Equal('z', pty.Pump.ReadKeyAsync().Result.KeyChar);
            }
        }

        public static void AskingForAKeyDoesNotDisturbARead()
        {
            using (var pty = new Pty())
            {
                Task<string> reading = Task.Run(() => string.Concat(Keys(pty, 300).Select(key => key.KeyChar)));
                for (int sent = 0; sent < 300; sent++)
                {
                    pty.Send("k");
                    for (int i = 0; i < 20; i++) GC.KeepAlive(pty.Pump.KeyAvailable);
                }
                Check.Equal("k".Times(300), reading.Result);
            }
        }

        private static ConsoleKeyInfo[] Keys(Pty pty, int count)
        {
            using (var limit = new CancellationTokenSource(Pty.Patience))
            {
                return Enumerable.Range(0, count).Select(_ => pty.Pump.ReadKey(limit.Token)).ToArray();
            }
        }

        private static string Describe(ConsoleKeyInfo[] keys) =>
            string.Join(
                "|", keys.Select(key => $"{key.Key} {(key.Modifiers == 0 ? "" : $"{key.Modifiers}")} {(int)key.KeyChar}"));
    }
}
