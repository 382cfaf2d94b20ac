using System;
using System.Collections.Generic;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Threading;
using System.Threading.Tasks;
using Vtin.Interop;

namespace Vtin
{
    public sealed partial class Pump
    {
        private const int BatchCapacity = 256;

        private static readonly Action<object> Interrupt = waker => ((Waker)waker).Interrupt();

        // Filled only by the holder of the gate.
        private readonly ReadyEvents ready = new ReadyEvents(BatchCapacity);
        private readonly Stopwatch clock = new Stopwatch();
        private long arrival;
        private int isReading;

        /// <summary>When the event that was given last was taken from the terminal, as a Stopwatch timestamp.</summary>
        public long Arrival => Interlocked.Read(ref arrival);

        /// <summary>
        /// For a host's own loop: how long it may wait on <see cref="GetPollHandles"/>. When a handle is ready or this
        /// time has passed, read with a zero timeout until <see cref="ReadResult.Timeout"/>.
        /// </summary>
        public unsafe TimeSpan PollTimeout
        {
            get
            {
                uint timeout;
                using (TakeTurn())
                {
                    Check(Native.vtin_pump_poll_timeout(handle, &timeout));
                    if (ready.Count > 0) return TimeSpan.Zero;
                }
                if (timeout == Constants.Never) return Timeout.InfiniteTimeSpan;
                return TimeSpan.FromTicks(timeout * TimeSpan.TicksPerMillisecond);
            }
        }

        /// <summary>
        /// For a host's own loop: two descriptors on Unix, one handle on Windows. The pump owns them.
        /// </summary>
        public unsafe IntPtr[] GetPollHandles()
        {
            var handles = new IntPtr[8];
            IntPtr count;
            fixed (IntPtr* room = handles)
            {
                using (TakeTurn()) Check(Native.vtin_pump_poll_handles(handle, room, (IntPtr)handles.Length, &count));
            }
            Array.Resize(ref handles, (int)count);
            return handles;
        }

        /// <summary>Waits for each event in turn, until the input ends.</summary>
        /// <exception cref="OperationCanceledException">The token was cancelled. No event is lost.</exception>
        public IEnumerable<Event> ReadAll(CancellationToken cancellationToken = default(CancellationToken)) =>
            new BlockingEvents(this, cancellationToken);

        /// <summary>The same for <c>await foreach</c>. It waits on a thread of the pool.</summary>
        /// <exception cref="OperationCanceledException">A token was cancelled. No event is lost.</exception>
        public IAsyncEnumerable<Event> ReadAllAsync(CancellationToken cancellationToken = default(CancellationToken)) =>
            new AsyncEvents(this, cancellationToken);

        /// <summary>Waits for the next event on a thread of the pool. Gives null when the input has ended.</summary>
        /// <exception cref="OperationCanceledException">The token was cancelled. No event is lost.</exception>
        public Task<Event?> ReadAsync(CancellationToken cancellationToken = default(CancellationToken)) =>
            Task.Run(() => Next(cancellationToken), cancellationToken);

        /// <summary>Waits for the next event. The timeout may be zero, or <c>Timeout.InfiniteTimeSpan</c>.</summary>
        /// <exception cref="OperationCanceledException">The token was cancelled. No event is lost.</exception>
        public ReadResult Read(
            TimeSpan timeout, out Event e, CancellationToken cancellationToken = default(CancellationToken))
        {
            uint limit = Times.Milliseconds(timeout, nameof(timeout));
            BeginRead();
            try
            {
                lock (gate)
                {
                    ReadResult result = AwaitEvent(limit, cancellationToken);
                    e = default(Event);
                    if (result == ReadResult.Event) ready.Take(ref e);
                    return result;
                }
            }
            finally
            {
                EndRead();
            }
        }

        /// <summary>
        /// Takes an event that is decoded already, unless that needs a wait or is an error. An atomic operation would
        /// cost as much as all the rest, so two threads that read at once are only refused when one has to wait.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal bool TakeReady(ref Event e, CancellationToken token) =>
            !token.IsCancellationRequested && !handle.IsClosed && Volatile.Read(ref isReading) == 0 && ready.Take(ref e);

        private void BeginRead()
        {
            if (Interlocked.Exchange(ref isReading, 1) != 0)
            {
                throw new InvalidOperationException("Another read of this pump is under way.");
            }
        }

        private void EndRead() => Volatile.Write(ref isReading, 0);

        private Event? Next(CancellationToken token)
        {
            Event e;
            return Await(out e, token) ? e : (Event?)null;
        }

        /// <summary>False at the end of input.</summary>
        internal bool Await(out Event e, CancellationToken token)
        {
            while (true)
            {
                ReadResult result = Read(Timeout.InfiniteTimeSpan, out e, token);
                if (result == ReadResult.Event || result == ReadResult.Closed) return result == ReadResult.Event;
            }
        }

        private ReadResult AwaitEvent(uint limit, CancellationToken token)
        {
            clock.Restart();
            while (true)
            {
                // The limit only matters if a waiting thread is interrupted, and so never pulses.
                while (Volatile.Read(ref waiting) > 0) Monitor.Wait(gate, 100);
                ThrowIfDisposed();
                token.ThrowIfCancellationRequested();
                if (ready.Count > 0) return ReadResult.Event;

                uint left = limit == Constants.Never ? limit : (uint)Math.Max(0, limit - clock.ElapsedMilliseconds);
                Status status;
                using (token.Register(Interrupt, Waker)) status = ReadBatch(left);
                if (status == Status.Closed) return ReadResult.Closed;
                if (status == Status.Timeout) return ReadResult.Timeout;
                if (status == Status.Woken && Waker.TakeRequest()) return ReadResult.Woken;
            }
        }

        private unsafe Status ReadBatch(uint timeout)
        {
            NativeBatch batch;
            Status status;
            fixed (NativeEvent* room = ready.Slots)
            {
                status = Check(Native.vtin_pump_read(handle, timeout, room, (IntPtr)BatchCapacity, &batch));
            }
            if (status != Status.Ok) return status;
            ready.Fill((int)batch.Count, PayloadOf(batch));
            long age;
            Check(Native.vtin_pump_event_age(handle, &age));
            Interlocked.Exchange(ref arrival, Stopwatch.GetTimestamp() - (long)(age * 1e-6 * Stopwatch.Frequency));
            return status;
        }
    }
}
