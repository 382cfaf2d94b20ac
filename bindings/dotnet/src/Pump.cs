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
        private readonly string runtimeRestore;

        // Held during every native call, a blocking read too. The reader steps aside while `waiting` is not 0.
        private readonly object gate = new object();
        private int waiting;

        // Every call but a read takes this first, so that its interruption cannot end the query of another.
        private readonly object queue = new object();

        private Pump(PumpHandle handle, string runtimeRestore)
        {
            this.handle = handle;
            this.runtimeRestore = runtimeRestore;
            Waker = new Waker(handle);
            SetRestoreText("");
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
            var native = new NativeSettings(options);
            string runtimeRestore = Runtime.Prepare(!options.FileDescriptor.HasValue);
            IntPtr pointer;
            NativeGestureOptions* gestures = options.Gestures == null ? null : &native.Gestures;
            Native.vtin_pump_open(&native.Own, &native.Decoding, gestures, &pointer).Check();
            return new Pump(new PumpHandle(pointer), runtimeRestore);
        }

        /// <summary>Restores the terminal of every open pump, as before <c>Environment.FailFast</c>.</summary>
        public static void RestoreTerminals() => Native.vtin_pump_restore_all();

        /// <summary>
        /// Changes the options, from the next event on. It ignores those that count only at the start:
        /// <see cref="PumpOptions.Relay"/>, <see cref="PumpOptions.Handshake"/>, <see cref="PumpOptions.NativeConsole"/>,
        /// <see cref="PumpOptions.HandleSignals"/> and <see cref="PumpOptions.FileDescriptor"/>.
        /// </summary>
        public unsafe void SetOptions(PumpOptions options)
        {
            var native = new NativeSettings(options ?? throw new ArgumentNullException(nameof(options)));
            NativeGestureOptions* gestures = options.Gestures == null ? null : &native.Gestures;
            using (TakeTurn()) Check(Native.vtin_pump_set_options(handle, &native.Own, &native.Decoding, gestures));
        }

        /// <summary>Sets what every restore writes after the pump's own, such as "show the cursor".</summary>
        public void SetRestoreText(string text)
        {
            if (text == null) throw new ArgumentNullException(nameof(text));
            byte[] bytes = Encoding.UTF8.GetBytes(runtimeRestore + text);
            using (TakeTurn()) Check(Native.vtin_pump_set_restore_bytes(handle, bytes, (IntPtr)bytes.Length));
        }

        /// <summary>
        /// Under <see cref="Modes.TypedPaste"/>, sets the MIME types that a paste is taken in before text, the best
        /// first: <c>image/png image/*</c>.
        /// </summary>
        public void SetPasteTypes(string types)
        {
            using (TakeTurn()) Check(Native.vtin_pump_set_paste_types(handle, Utf8.Terminated(types, nameof(types))));
        }

        /// <summary>See <see cref="Decoder.DefineKey"/>.</summary>
        public void DefineKey(ReadOnlySpan<byte> bytes, Shortcut key)
        {
            byte[] copy = bytes.ToArray();
            using (TakeTurn()) Check(Native.vtin_pump_define_key(handle, copy, (IntPtr)copy.Length, key.Key, key.Mods));
        }

        /// <summary>Forgets every defined key, those of terminfo too.</summary>
        public void ForgetKeys()
        {
            using (TakeTurn()) Check(Native.vtin_pump_forget_keys(handle));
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

        /// <summary>Changes the wanted modes. Only what changes is switched.</summary>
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

        /// <summary>Takes the terminal again, or sends the modes again if it has it. A resize becomes an event.</summary>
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

        /// <summary>For the holder of the gate, until its next native call.</summary>
        private static unsafe ReadOnlySpan<byte> PayloadOf(NativeBatch batch) =>
            new ReadOnlySpan<byte>((void*)batch.Payload, (int)batch.PayloadLen);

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
            Monitor.Enter(queue);
            Interlocked.Increment(ref waiting);
            try
            {
                if (!Monitor.TryEnter(gate))
                {
                    Waker.Interrupt();
                    Monitor.Enter(gate);
                }
            }
            catch
            {
                Monitor.Exit(queue);
                throw;
            }
            finally
            {
                Interlocked.Decrement(ref waiting);
            }
            return new Turn(this);
        }

        private struct NativeSettings
        {
            internal NativePumpOptions Own;
            internal NativeOptions Decoding;
            internal NativeGestureOptions Gestures;

            internal NativeSettings(PumpOptions options)
            {
                Own = options.ToNative();
                Decoding = (options.Decoding ?? new Options()).ToNative();
                Gestures = (options.Gestures ?? new GestureOptions()).ToNative();
            }
        }

        private struct Turn : IDisposable
        {
            private readonly Pump pump;

            internal Turn(Pump pump) => this.pump = pump;

            public void Dispose()
            {
                Monitor.PulseAll(pump.gate);
                Monitor.Exit(pump.gate);
                Monitor.Exit(pump.queue);
            }
        }
    }
}
