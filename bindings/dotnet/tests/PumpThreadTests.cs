using System;
using System.Collections.Generic;
using System.Linq;
using System.Threading;
using System.Threading.Tasks;

namespace Vtin.Tests
{
    internal static class PumpThreadTests
    {
        public static void CancellingEndsAReadAndLosesNothing()
        {
            using (var pty = new Pty())
            {
                for (int round = 0; round < 50; round++)
                {
                    var source = new CancellationTokenSource();
                    Task<Event?> read = pty.Pump.ReadAsync(source.Token);
                    Thread.Sleep(round % 3);
                    source.Cancel();
                    Check.Throws<OperationCanceledException>(() => Finish(read));
                    pty.Send("a");
                    Check.Throws<OperationCanceledException>(() => pty.Pump.ReadAll(source.Token).First());
                    Check.Equal("a", pty.Take().Text);
                }
            }
        }

        public static void EventsCanBeAwaited()
        {
            using (var pty = new Pty())
            using (var source = new CancellationTokenSource())
            {
                IAsyncEnumerator<Event> events = pty.Pump.ReadAllAsync().GetAsyncEnumerator(source.Token);
                pty.Send("ab");
                foreach (string text in new[] { "a", "b" })
                {
                    Check.True(Finish(events.MoveNextAsync().AsTask()) && events.Current.Text == text, text + " comes");
                }
                Task<bool> next = events.MoveNextAsync().AsTask();
                source.Cancel();
                Check.Throws<OperationCanceledException>(() => Finish(next));
                pty.HangUp();
                events = pty.Pump.ReadAllAsync().GetAsyncEnumerator();
                Check.True(!Finish(events.MoveNextAsync().AsTask()), "the input has ended");
            }
        }

        public static void OnlyTheHostsWakeEndsAQuery()
        {
            using (var pty = new Pty())
            {
                Event answer;
                Task<QueryResult> query = Task.Run(() => pty.Pump.Query(Query.Cursor, Pty.Patience, out answer));
                pty.Expect(@"\e[c");
                Task<TerminalSize> other = Task.Run(() => pty.Pump.GetSize());
                Check.True(!query.Wait(100), "the query still waits");
                pty.Pump.Waker.Wake();
                Check.Equal(QueryResult.Woken, Finish(query));
                Finish(other);
            }
        }

        public static void OtherCallsGoThroughWhileAReadWaits()
        {
            using (var pty = new Pty())
            {
                Task<Event?> read = StartRead(pty);
                Event answer = default(Event);
                Finish(Task.Run(() =>
                {
                    for (int i = 0; i < 200; i++) pty.Pump.Write(".");
                    pty.Answer(@"\e[3;4R");
                    return pty.Pump.Query(Query.Cursor, Pty.Patience, out answer);
                }));
                Check.Equal("reply cursor 3,2", EventLine.Of(answer));
                pty.Send("a");
                Check.Equal("a", Finish(read).Value.Text);
            }
        }

        public static void ABusyThreadDoesNotStarveARead()
        {
            using (var pty = new Pty())
            using (var done = new CancellationTokenSource())
            {
                Task busy = Task.Run(() =>
                {
                    while (!done.IsCancellationRequested) pty.Pump.GetSize();
                });
                Event e;
                Check.Equal(ReadResult.Timeout, Finish(Task.Run(() => pty.Pump.Read(Input.Ms(20), out e))));
                pty.Send(@"\e");
                Check.Equal(Key.Escape, Finish(pty.Pump.ReadAsync()).Value.Key);
                done.Cancel();
                busy.Wait();
            }
        }

        public static void OnlyTheHostsWakeIsReported()
        {
            using (var pty = new Pty())
            {
                Event e;
                Task<ReadResult> read = Task.Run(() => pty.Pump.Read(Timeout.InfiniteTimeSpan, out e));
                for (int i = 0; i < 20; i++)
                {
                    Thread.Sleep(1);
                    pty.Pump.GetSize();
                }
                Check.True(!read.IsCompleted, "the read still waits");
                pty.Pump.Waker.Wake();
                Check.Equal(ReadResult.Woken, Finish(read));
            }
        }

        public static void DisposingEndsARead()
        {
            for (int round = 0; round < 50; round++)
            {
                using (var pty = new Pty())
                {
                    Task<Event?> read = round % 2 == 0 ? StartRead(pty) : pty.Pump.ReadAsync();
                    Task waking = Task.Run(() => pty.Pump.Waker.Wake());
                    Check.True(Task.Run(() => pty.Pump.Dispose()).Wait(Pty.Patience), "the pump closes");
                    Check.Throws<ObjectDisposedException>(() => Finish(read));
                    waking.Wait();
                }
            }
        }

        public static void UseAfterDisposeThrows()
        {
            Pump pump;
            Event e;
            using (var pty = new Pty())
            {
                pump = pty.Pump;
                pty.Send("ab");
                pty.Take();
            }
            pump.Waker.Wake();
            pump.Waker.CheckTerminal();
            LifetimeTests.AllThrow(
                () => pump.Read(TimeSpan.Zero, out e), () => pump.Write("x"), () => pump.GetSize(), pump.Suspend,
                pump.Resume, () => pump.SetModes(Modes.None), () => pump.Probe(TimeSpan.Zero),
                () => pump.GetPollHandles(), () => pump.Query(Query.Da1, TimeSpan.Zero, out e),
                () => GC.KeepAlive(pump.Source), () => GC.KeepAlive(pump.PollTimeout));
        }

        /// <summary>Of two reads, one is refused. That shows that the other is under way.</summary>
        private static Task<Event?> StartRead(Pty pty)
        {
            Task<Event?>[] reads = { pty.Pump.ReadAsync(), pty.Pump.ReadAsync() };
            Task<Event?> refused = Finish(Task.WhenAny(reads));
            Check.Throws<InvalidOperationException>(() => Finish(refused));
            return reads.Single(read => read != refused);
        }

        private static T Finish<T>(Task<T> task)
        {
            Check.True(Task.WaitAny(new Task[] { task }, Pty.Patience) == 0, "the task ends");
            return task.GetAwaiter().GetResult();
        }
    }
}
