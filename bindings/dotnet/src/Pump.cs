using System;
using System.IO;
using System.Runtime.InteropServices;
using System.Text;
using System.Threading;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>An open terminal, in raw mode and with the wanted modes on. Disposing restores it.</summary>
    /// <remarks>
    /// Any thread may call any member, also while another waits in a read. Only one read can be under way.
    /// A call that the system refuses throws <see cref="System.IO.IOException"/>.
    /// </remarks>
    public sealed partial class Pump : IDisposable
    {
        private readonly PumpHandle handle;

        // Held during every native call, a blocking read too. The reader steps aside while `waiting` is not 0.
        private readonly object gate = new object();
        private int waiting;

        private Pump(PumpHandle handle)
        {
            this.handle = handle;
            Waker = new Waker(handle);
        }

        /// <summary>Ends a read from another thread, with no exception.</summary>
        public Waker Waker { get; }

        /// <summary>Where the input comes from.</summary>
        public unsafe InputSource Source
        {
            get
            {
                InputSource source;
                using (TakeTurn()) Check(Native.vtin_pump_source(handle, &source));
                return source;
            }
        }

        /// <summary>Opens the terminal of standard input, or the controlling one if that is redirected.</summary>
        /// <exception cref="IOException">There is no terminal.</exception>
        public static unsafe Pump Open(PumpOptions options = null)
        {
            options = options ?? new PumpOptions();
            GestureOptions wanted = options.Gestures;
            NativePumpOptions own = options.ToNative();
            NativeOptions decoding = (options.Decoding ?? new Options()).ToNative();
            NativeGestureOptions gestures = (wanted ?? new GestureOptions()).ToNative();
            IntPtr pointer;
            Native.vtin_pump_open(&own, &decoding, wanted == null ? null : &gestures, &pointer).Check();
            return new Pump(new PumpHandle(pointer));
        }

        /// <summary>The terminal's size now.</summary>
        public unsafe TerminalSize GetSize()
        {
            NativeEvent raw;
            using (TakeTurn()) Check(Native.vtin_pump_terminal_size(handle, &raw));
            return Event.Copy(raw).Size;
        }

        /// <summary>Writes to the terminal, wherever standard output goes. On Windows it has to be UTF-8.</summary>
        public unsafe void Write(ReadOnlySpan<byte> bytes)
        {
            fixed (byte* start = &MemoryMarshal.GetReference(bytes))
            {
                using (TakeTurn()) Check(Native.vtin_pump_write(handle, start, (IntPtr)bytes.Length));
            }
        }

        /// <summary>Writes text to the terminal, as UTF-8.</summary>
        public void Write(string text)
        {
            if (text == null) throw new ArgumentNullException(nameof(text));
            Write(new ReadOnlySpan<byte>(Encoding.UTF8.GetBytes(text)));
        }

        /// <summary>
        /// Asks the terminal. Events that arrive meanwhile keep their order, and come from later reads.
        /// Other calls on the pump wait until this one ends.
        /// </summary>
        public unsafe QueryResult Query(Query query, TimeSpan timeout, out Event answer)
        {
            if (query == null) throw new ArgumentNullException(nameof(query));
            uint limit = Times.Milliseconds(timeout, nameof(timeout));
            NativeEvent raw;
            NativeBatch batch;
            using (TakeTurn())
            {
                Status status = Check(
                    Native.vtin_pump_query(handle, query.Kind, query.Number, query.Name, limit, &raw, &batch));
                answer = status == Status.Ok ? CopyOut(raw, batch) : default(Event);
                if (status == Status.Ok) return QueryResult.Answered;
                return status == Status.Timeout ? QueryResult.Timeout : QueryResult.Unsupported;
            }
        }

        /// <summary>Asks the terminal which modes it has, in one round trip.</summary>
        public unsafe Support Probe(TimeSpan timeout, Modes wanted = Modes.Default)
        {
            uint limit = Times.Milliseconds(timeout, nameof(timeout));
            Modes supported, best;
            using (TakeTurn())
            {
                Status status = Check(Native.vtin_pump_probe(handle, limit, wanted, &supported, &best));
                return new Support(status == Status.Ok, supported, best);
            }
        }

        /// <summary>Switches the current modes off and these on.</summary>
        public void SetModes(Modes modes)
        {
            using (TakeTurn()) Check(Native.vtin_pump_set_modes(handle, modes));
        }

        /// <summary>
        /// Gives the terminal back as it was found, to run an editor or a shell. Until <see cref="Resume"/>, a read
        /// that has to wait throws <see cref="InvalidOperationException"/>, also one that is under way.
        /// </summary>
        public void Suspend()
        {
            using (TakeTurn()) Check(Native.vtin_pump_suspend(handle));
        }

        /// <summary>Takes the terminal again. A resize in between becomes an event.</summary>
        public void Resume()
        {
            using (TakeTurn()) Check(Native.vtin_pump_resume(handle));
        }

        /// <summary>
        /// Does what Ctrl+Z does in a shell, and returns when the job is continued. On Windows, nothing.
        /// </summary>
        public void StopJob()
        {
            using (TakeTurn()) Check(Native.vtin_pump_stop_job(handle));
        }

        /// <summary>
        /// Restores the terminal. A read that is under way, and any later use, throws
        /// <see cref="ObjectDisposedException"/>.
        /// </summary>
        public void Dispose()
        {
            using (TakeTurn())
            {
                handle.Dispose();
                Waker.Close();
            }
        }

        /// <summary>The caller holds the gate, so the payload is still there.</summary>
        private unsafe Event CopyOut(NativeEvent raw, NativeBatch batch)
        {
            Event copy = Event.Copy(raw, new ReadOnlySpan<byte>((void*)batch.Payload, (int)batch.PayloadLen));
            GC.KeepAlive(handle);
            return copy;
        }

        private Status Check(Status status)
        {
            if (status != Status.ErrorIo) return status.Check();
            string words = Marshal.PtrToStringUTF8(Native.vtin_pump_error(handle));
            GC.KeepAlive(handle);
            throw new IOException("vtin: " + words);
        }

        private void ThrowIfDisposed()
        {
            if (handle.IsClosed) throw new ObjectDisposedException(nameof(Pump));
        }

        private Turn TakeTurn()
        {
            Interlocked.Increment(ref waiting);
            try
            {
                if (!Monitor.TryEnter(gate))
                {
                    Waker.Interrupt();
                    Monitor.Enter(gate);
                }
            }
            finally
            {
                Interlocked.Decrement(ref waiting);
            }
            return new Turn(gate);
        }

        private struct Turn : IDisposable
        {
            private readonly object gate;

            internal Turn(object gate) => this.gate = gate;

            public void Dispose()
            {
                Monitor.PulseAll(gate);
                Monitor.Exit(gate);
            }
        }
    }
}
