using System;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Threading;

namespace Vtin.Tests
{
    internal static class PumpTests
    {
        public static void EventsOutliveThePump()
        {
            Event[] events;
            using (var pty = new Pty(new PumpOptions { Gestures = new GestureOptions() }))
            {
                pty.Send(@"é\e[200~pasted\e[201~");
                events = pty.Take(2);
                pty.Send(@"\e[<0;2;3M\e[<0;2;3m\e");
                events = events.Concat(pty.Take(4)).ToArray();
                Check.Equal("Tty 80x24", $"{pty.Pump.Source} {pty.Pump.GetSize()}");
            }
            Check.Lines(
                events, "key press é text=\"é\"", "paste len=6 text=\"pasted\"", "mouse press left 1,2",
                "mouse release left 1,2", "click left 1,2 count=1", "key press escape");
        }

        public static void KeysWithOneTextKeepTheirDifferences()
        {
            string[] lines =
            {
                "key press a text=\"a\"", "key repeat a text=\"a\"", "key press shift+b text=\"a\"",
                "key press a text=\"a\" locks=num", "key press c text=\"a\" base=d", "key press a text=\"a\"",
            };
            using (var pty = new Pty(new PumpOptions { KeyReleases = true }))
            {
                pty.Send(@"a\e[97;1:2;97u\e[98;2;97u\e[97;129;97u\e[99::100;;97ua");
                Event[] events = pty.Pump.ReadAll().Take(2).Concat(pty.Pump.ReadAll().Take(4)).ToArray();
                Check.Lines(events, lines);
                Check.Lines(events.Select(e => e.Clone()), lines);
            }
        }

        public static void KeysAndMouseMakeNoGarbage()
        {
            using (var pty = new Pty())
            {
                byte[][] reads = { Input.Bytes(@"aé\e[1;5A\e[<35;1;1M"), Input.Bytes(@"aé\e[1;5A\e[<35;9;7M") };
                int round = 0;
                Event e = default(Event);
                Check.MakesNoGarbage(() =>
                {
                    pty.Send(reads[round++]);
                    for (int i = 0; i < 4; i++) e = pty.Take();
                });
                Check.Equal("mouse move none 8,6", EventLine.Of(e));
            }
        }

        public static void FlowControlAndSignalKeysStayTheTtysOnRequest()
        {
            using (var pty = new Pty(new PumpOptions { FlowControl = true, SignalKeys = true }))
            {
                pty.Send("\u0003\u0013\u0011\r");
                Check.Lines(pty.Take(1), "key press enter");
            }
            using (var pty = new Pty(new PumpOptions { FlowControl = false }))
            {
                pty.Send("\u0003\u0013");
                Check.Lines(pty.Take(2), "key press ctrl+c", "key press ctrl+s");
            }
        }

        public static void AHostDefinesKeys()
        {
            using (var pty = new Pty())
            {
                pty.Pump.DefineKey(new ReadOnlySpan<byte>(Input.Bytes(@"\e[Q")), Shortcut.Parse("ctrl+f5"));
                pty.Send(@"\e[Q");
                Check.Lines(pty.Take(1), "key press ctrl+f5");
                pty.Pump.ForgetKeys();
                pty.Send(@"\e[Q");
                Check.Lines(pty.Take(1), "key press f2");
            }
        }

        public static void TheBackgroundIsDarkOrLight()
        {
            using (var pty = new Pty())
            {
                pty.Answer("\\e]11;rgb:10/10/10\a");
                Event answer;
                Check.Equal(QueryResult.Answered, pty.Pump.Query(Query.Appearance, Pty.Patience, out answer));
                Check.Equal(Scheme.Dark, answer.Scheme);
            }
        }

        public static void ReadsEndByTimeoutWakeAndHangUp()
        {
            using (var pty = new Pty())
            {
                Event e;
                Check.Equal(ReadResult.Timeout, pty.Pump.Read(TimeSpan.Zero, out e));
                pty.Pump.Waker.CheckTerminal();
                Check.Equal(ReadResult.Timeout, pty.Pump.Read(Input.Ms(5), out e));
                pty.Pump.Waker.Wake();
                Check.Equal(ReadResult.Woken, pty.Pump.Read(Pty.Patience, out e));
                pty.HangUp();
                Check.Equal(ReadResult.Closed, pty.Pump.Read(Pty.Patience, out e));
                Check.Lines(pty.Pump.ReadAll());
                Check.True(!pty.Pump.ReadAsync().Result.HasValue, "the input has ended");
                Check.Throws<IOException>(() => pty.Pump.Write("x"));
            }
        }

        public static void QueriesKeepOtherEvents()
        {
            using (var pty = new Pty())
            {
                Event answer;
                pty.Answer(@"a\eP>|fake 1.0\e\");
                Check.Equal(QueryResult.Answered, pty.Pump.Query(Query.Version, Pty.Patience, out answer));
                Check.Equal("a", pty.Take().Text);
                Check.Equal("fake 1.0", answer.Text);
                pty.Answer("");
                Check.Equal(QueryResult.Unsupported, pty.Pump.Query(Query.Mode(2026), Pty.Patience, out answer));
                Check.Equal(QueryResult.Timeout, pty.Pump.Query(Query.Cursor, Input.Ms(1), out answer));
            }
        }

        public static void AProbeFindsTheBestModes()
        {
            using (var pty = new Pty())
            {
                pty.Answer(@"\e[?0u", @"\e[?2004;2$y");
                Support support = pty.Pump.Probe(Pty.Patience);
                Check.True(support.HasAnswered && support.Modes.HasFlag(Modes.Paste), "paste is confirmed");
                Check.Equal(Modes.Default & ~Modes.Win32Input, support.Best);
                Check.True(pty.Pump.CanTell(Shortcut.Parse("ctrl+i")), "kitty's keys are on");
            }
            using (var pty = new Pty()) Check.True(!pty.Pump.Probe(Input.Ms(1)).HasAnswered, "silence is no answer");
        }

        public static void ARawQueryGetsItsAnswer()
        {
            using (var pty = new Pty())
            {
                Event answer;
                pty.Answer(@"\e]lvi\e\");
                pty.Pump.Query(Query.Raw("\u001b[21t", "\u001b]l"), Pty.Patience, out answer);
                Check.Equal("lvi", answer.Text);
            }
        }

        public static void OptionsChangeOnAnOpenPump()
        {
            using (var pty = new Pty())
            {
                pty.Pump.SetOptions(new PumpOptions { PasteBursts = true });
                pty.Pump.SetRestoreText("bye");
                pty.Send("one\rtwo\rthree");
                Check.True(pty.Take().IsGuessed, "the burst is a paste");
                Check.True(pty.Pump.Arrival > 0 && pty.Pump.Arrival < Stopwatch.GetTimestamp(), "it has a time");
                pty.Pump.Dispose();
                pty.Expect("bye");
            }
        }

        public static void ModesAreSwitchedAndRestored()
        {
            using (var pty = new Pty(new PumpOptions { Modes = Modes.None, RawOutput = true }))
            {
                Event e;
                pty.Pump.Write("é\n!");
                Check.Equal("\u00c3\u00a9\n!", pty.Expect("!"));
                pty.Pump.SetModes(Modes.Paste);
                pty.Expect(@"\e[?2004h");
                pty.Pump.Suspend();
                pty.Expect(@"\e[?2004l");
                Check.Throws<InvalidOperationException>(() => pty.Pump.Read(TimeSpan.Zero, out e));
                pty.Pump.Resume();
                pty.Expect(@"\e[?2004h");
                pty.Pump.Dispose();
                pty.Expect(@"\e[?2004l");
            }
        }

        public static void OptionsReachThePump()
        {
            const string input = @"\e[57441;2u\e[1;1:3A" + "\b";
            var wide = new PumpOptions
            {
                KeyReleases = true, ModifierKeys = true, Decoding = new Options { BackspaceBs = true },
            };
            Gives(new PumpOptions(), input, "key press ctrl+h");
            Gives(wide, input, "key press shift+leftshift", "key release up", "key press backspace");
            Gives(new PumpOptions { Coalesce = true }, @"\e[<35;1;1M\e[<35;2;1M", "mouse move none 1,0");
            Gives(new PumpOptions { Relay = true, HandleSignals = false }, @"\e[A", "bytes text=\"\\e[A\"");
            using (FileStream file = File.OpenRead(typeof(PumpTests).Assembly.Location))
            {
                int fd = (int)file.SafeFileHandle.DangerousGetHandle();
                Check.Throws<IOException>(() => Pump.Open(new PumpOptions { FileDescriptor = fd }));
            }
        }

        public static void AHostsOwnLoopSeesEventsThatTheBindingHolds()
        {
            using (var pty = new Pty())
            {
                Check.Equal(2, pty.Pump.GetPollHandles().Distinct().Count());
                Check.Equal(Timeout.InfiniteTimeSpan, pty.Pump.PollTimeout);
                pty.Send("ab");
                pty.Take();
                Check.Equal(TimeSpan.Zero, pty.Pump.PollTimeout);
            }
        }

        private static void Gives(PumpOptions options, string input, params string[] lines)
        {
            using (var pty = new Pty(options))
            {
                pty.Send(input);
                Check.Lines(pty.Take(lines.Length), lines);
            }
        }
    }
}
