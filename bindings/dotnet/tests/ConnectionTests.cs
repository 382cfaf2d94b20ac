using System;
using System.Linq;
using System.Threading;

namespace Vtin.Tests
{
    internal static class ConnectionTests
    {
        private const string Fence = @"\e[?62c";

        public static void ItNegotiatesAndLeaves()
        {
            using (Connection connection = InKitty(new ConnectionOptions { Gestures = new GestureOptions() }))
            {
                Check.Equal("kitty(0.40)", connection.GetSupport().Name);
                Check.True(connection.CanTell(Shortcut.Parse("shift+enter")), "Shift+Enter can be told");
                Check.Lines(
                    Feed(connection, @"\e[97;1:3u\e[<0;1;1M\e[<0;1;1m", 100),
                    "mouse press left 0,0", "mouse release left 0,0", "click left 0,0 count=1");
                Check.True(connection.RestoreText.Contains("[<u"), "a restore pops the flags");
                connection.Leave(100);
                Check.True(connection.Output(100).Contains("[<u") && !connection.HasLeft, "it waits for its fence");
                Check.True(connection.GetSupport().ReadsSingly, "what follows the fence is the shell's");
                Check.Lines(Feed(connection, Fence, 140));
                Check.True(connection.Output(140) == "" && connection.HasLeft, "it has left");
                connection.Resume();
                Check.True(!connection.HasLeft, "it runs again");
            }
        }

        public static void ItLeavesAMuteTerminal()
        {
            using (var connection = new Connection())
            {
                string sent = "";
                long now = 0;
                for (int step = 0; !connection.HasLeft; step++)
                {
                    Check.True(step < 20, "the loop ends");
                    if (sent.Contains("[?2004h")) connection.Leave(now);
                    sent += connection.Output(now);
                    now = Math.Max(now, connection.Deadline ?? now);
                    Check.Lines(connection.Expire(now));
                }
                Check.True(sent.Contains("[?2004l"), "the modes are off");
            }
        }

        public static void EachRequestEndsOnceUnderItsId()
        {
            using (Connection connection = InKitty())
            {
                int dark = connection.Ask(Query.Appearance, Input.Ms(1000), 100);
                int mode = connection.Ask(Query.Mode(2026), Input.Ms(1000), 100);
                int title = connection.Ask(Query.Raw("\u001b[21t", "\u001b]l"), Timeout.InfiniteTimeSpan, 100);
                Check.True(connection.Output(100).Contains("[21t"), "the questions go out");
                Event[] events = Feed(connection, "\\e]11;rgb:00/00/00\aa\\e]lvi\a" + Fence, 140).ToArray();
                Func<int, Event> endOf = id => events.Single(e => e.Request == id);
                Check.Equal("Answered Dark", $"{endOf(dark).Result} {endOf(dark).Scheme}");
                Check.Equal("Answered lvi", $"{endOf(title).Result} {endOf(title).Text}");
                Check.Equal("Unsupported NoAnswer", $"{endOf(mode).Result} {endOf(mode).Kind}");
                Check.True(endOf(0).Text == "a" && endOf(0).Result == null, "a key ends no request");

                int late = connection.Ask(Query.Cursor, Input.Ms(300), 200);
                connection.Output(200);
                Check.Equal(500L, connection.Deadline.Value);
                Event end = connection.Expire(500).Single();
                Check.Equal($"{late} Timeout", $"{end.Request} {end.Result}");
                int cancelled = connection.Ask(Query.Da2, Timeout.InfiniteTimeSpan, 600);
                connection.Cancel(cancelled);
                Check.Equal(cancelled, connection.Expire(600).Single().Request);
            }
        }

        public static void WhatALoopLeavesComesFirstAndInOrder()
        {
            using (var connection = new Connection())
            {
                Feed(connection, "é".Times(600), 0);
                connection.Resize(new TerminalSize(80, 24), 1);
                Check.Equal(1L, connection.Deadline.Value);
                connection.Resize(new TerminalSize(90, 30, 900, 600), 2);
                Feed(connection, @"\e", 3);
                Event[] events = connection.Finish(4).ToArray();
                Check.Equal("é".Times(600), string.Concat(events.Select(e => e.Text)));
                Check.Lines(events.Skip(600), "resize 80x24", "resize 90x30 pixels=900x600", "key press escape");
            }
        }

        public static void ASmallOneGivesALongPasteInParts()
        {
            var options = new ConnectionOptions { Decoding = new Options { PasteCap = 12288 }, Unasked = true };
            using (var connection = new Connection(options))
            {
                string text = "0123456789".Times(10000);
                Event[] parts = Feed(connection, $@"\e[200~{text}\e[201~", 0).ToArray();
                Check.True(parts.Length > 8 && !parts.Last().HasMore, "there are parts");
                Check.Equal(text, string.Concat(parts.Select(part => part.Text)));
                options.KeyReleases = true;
                connection.SetOptions(options);
                InputRecord[] records = Event.FromKey(Key.F5, action: InputAction.Release).ToRecords();
                Event release = connection.FeedRecords(new ReadOnlySpan<InputRecord>(records), 0).Single();
                Check.Equal("F5 Release", $"{release.Key} {release.Action}");
            }
        }

        public static void AHostDefinesKeys()
        {
            using (var connection = new Connection())
            {
                connection.DefineKey(new ReadOnlySpan<byte>(Input.Bytes(@"\e[Q")), Shortcut.Parse("ctrl+f5"));
                Check.Lines(Feed(connection, @"\e[Q", 0), "key press ctrl+f5");
                connection.ForgetKeys();
                Check.Lines(Feed(connection, @"\e[Q", 0), "key press f2");
            }
        }

        public static void ItsLoopMakesNoGarbage()
        {
            using (Connection connection = InKitty())
            {
                byte[] read = Input.Bytes(@"aé\e[1;5A\e[<35;1;1M");
                int count = 0;
                Check.MakesNoGarbage(() =>
                {
                    foreach (Event e in connection.Feed(new ReadOnlySpan<byte>(read), 100)) count += e.Request + 1;
                    count += connection.Output(100).Length + (connection.HasLeft ? 1 : 0);
                });
                Check.Equal(8, count);
            }
        }

        public static void MisuseThrows()
        {
            var keepsBytes = new ConnectionOptions { Decoding = new Options { KeepBytes = true } };
            Check.Throws<ArgumentException>(() => new Connection(keepsBytes));
            var connection = new Connection();
            Check.Throws<ArgumentOutOfRangeException>(() => connection.Resize(new TerminalSize(-1, 1), 0));
            Check.Throws<ArgumentOutOfRangeException>(() => connection.Cancel(65537));
            Check.Throws<ArgumentException>(() => connection.SetPasteTypes("x".Times(300)));
            for (int i = 0; i < 64; i++) connection.Ask(Query.Cursor, Input.Ms(1), 0);
            Check.Throws<InvalidOperationException>(() => connection.Ask(Query.Cursor, Input.Ms(1), 0));
            connection.Dispose();
            Check.Equal("Connection", Check.Throws<ObjectDisposedException>(() => connection.Expire(0)).ObjectName);
            Check.Throws<ObjectDisposedException>(() => connection.Output(0));
        }

        private static Events Feed(Connection connection, string text, long now) =>
            connection.Feed(new ReadOnlySpan<byte>(Input.Bytes(text)), now);

        /// <summary>A connection whose handshake has ended, at 80 ms.</summary>
        private static Connection InKitty(ConnectionOptions options = null)
        {
            var connection = new Connection(options);
            Check.Lines(connection.Expire(connection.Deadline.Value));
            Check.True(connection.Output(0).Contains("[?u"), "the first silence starts the questions");
            Check.Lines(Feed(connection, @"\e[?0u\eP>|kitty(0.40)\e\" + Fence, 40));
            Check.True(connection.Output(40).Contains("[>5u"), "the flags are pushed");
            Check.Lines(Feed(connection, Fence, 80));
            Check.Equal("", connection.Output(80));
            return connection;
        }
    }
}
