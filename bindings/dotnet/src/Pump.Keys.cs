using System;
using System.IO;
using System.Threading;
using System.Threading.Tasks;
using Vtin.Interop;

namespace Vtin
{
    // For code that was written for Console's keys.
    public sealed partial class Pump
    {
        // Used only by the holder of the gate.
        private ConsoleKeys keys;

        /// <summary>
        /// In place of <c>Console.KeyAvailable</c>: whether <see cref="ReadKey"/> would not wait, as at the end of
        /// input. It passes over the events before the next key, and is false while another thread reads.
        /// </summary>
        public bool KeyAvailable
        {
            get
            {
                // A read that begins meanwhile waits at the gate, and is not refused.
                if (Volatile.Read(ref isReading) != 0) return false;
                using (TakeTurn())
                {
                    return Volatile.Read(ref isReading) == 0
                        && AwaitKey(0, default(CancellationToken)) != ReadResult.Timeout;
                }
            }
        }

        /// <summary>
        /// In place of <c>Console.ReadKey(true)</c>: waits for a key, and does not show it. A paste or a text run comes
        /// as its keys, and other events are passed over. The values are those of Windows on every system.
        /// </summary>
        /// <exception cref="EndOfStreamException">The input has ended.</exception>
        /// <exception cref="OperationCanceledException">The token was cancelled. No key is lost.</exception>
        public ConsoleKeyInfo ReadKey(CancellationToken cancellationToken = default(CancellationToken))
        {
            BeginRead();
            try
            {
                lock (gate)
                {
                    if (AwaitKey(Constants.Never, cancellationToken) == ReadResult.Closed)
                    {
                        throw new EndOfStreamException("vtin: the terminal's input has ended");
                    }
                    Event e = default(Event);
                    if (keys.IsEmpty && ready.Take(ref e)) keys.Load(e);
                    return keys.Take();
                }
            }
            finally
            {
                EndRead();
            }
        }

        /// <summary>The same, on a thread of the pool.</summary>
        /// <exception cref="EndOfStreamException">The input has ended.</exception>
        /// <exception cref="OperationCanceledException">The token was cancelled. No key is lost.</exception>
        public Task<ConsoleKeyInfo> ReadKeyAsync(CancellationToken cancellationToken = default(CancellationToken)) =>
            Task.Run(() => ReadKey(cancellationToken), cancellationToken);

        /// <summary>Leaves the event that has the next key where it is, so that any kind of read can take it.</summary>
        private ReadResult AwaitKey(uint limit, CancellationToken token)
        {
            ThrowIfDisposed();
            token.ThrowIfCancellationRequested();
            keys = keys ?? new ConsoleKeys();
            while (keys.IsEmpty)
            {
                ReadResult result = AwaitEvent(limit, token);
                if (result == ReadResult.Woken) continue;
                if (result != ReadResult.Event) return result;
                Event e = default(Event);
                ready.Take(ref e);
                if (keys.HasKeys(e))
                {
                    ready.GiveBack();
                    break;
                }
                keys.Load(e);
            }
            return ReadResult.Event;
        }
    }
}
