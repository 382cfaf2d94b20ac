using System;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>
    /// Turns a terminal's input into events. It has no I/O and no clock, and is for one thread at a time.
    /// </summary>
    /// <remarks>
    /// Feed each read and loop over its events. Then wait for input until <see cref="Deadline"/>, and call
    /// <see cref="Expire"/> if none came. Times are milliseconds on any clock that does not go back.
    /// </remarks>
    public sealed unsafe class Decoder : IDisposable
    {
        private readonly Batches batches;

        /// <summary>Makes a decoder. Null means the default options.</summary>
        public Decoder(Options options = null)
        {
            options = options ?? new Options();
            batches = new Batches(new DecoderHandle(options.ToNative()), options.KeepBytes);
        }

        /// <summary>
        /// When to call <see cref="Expire"/> if no input has come by then; null for never. It is due at once while
        /// events have not been taken.
        /// </summary>
        public long? Deadline
        {
            get
            {
                ulong deadline;
                lock (Handle) Native.vtin_decoder_deadline(Handle, &deadline).Check();
                return batches.UntakenSince ?? Times.Deadline(deadline);
            }
        }

        internal DecoderHandle Handle => (DecoderHandle)batches.Handle;

        /// <summary>
        /// Decodes one read, which arrived at <paramref name="now"/>. The bytes are free for reuse on return.
        /// </summary>
        public Events Feed(ReadOnlySpan<byte> bytes, long now) =>
            batches.Begin(Call.Bytes, bytes, Times.Now(now));

        /// <summary>Decodes one read of a Windows console.</summary>
        public Events FeedRecords(ReadOnlySpan<InputRecord> records, long now) =>
            batches.Begin(Call.Records, MemoryMarshal.AsBytes(records), Times.Now(now));

        /// <summary>Reports that no input came until <paramref name="now"/>: a lone <c>ESC</c> becomes a key.</summary>
        public Events Expire(long now) =>
            batches.Begin(Call.Expire, default(ReadOnlySpan<byte>), Times.Now(now));

        /// <summary>Reports the end of input, which resolves everything pending. The decoder is then as new.</summary>
        public Events Finish() => batches.Begin(Call.Finish, default(ReadOnlySpan<byte>), 0);

        /// <summary>
        /// Changes the options; what is pending stays. <see cref="Options.PasteCap"/> and
        /// <see cref="Options.KeepBytes"/> have to be as at the start.
        /// </summary>
        public void SetOptions(Options options)
        {
            NativeOptions native = (options ?? throw new ArgumentNullException(nameof(options))).ToNative();
            lock (Handle) Native.vtin_decoder_set_options(Handle, &native).Check();
        }

        /// <summary>Makes 2 to 16 bytes that begin with a control that key, before any built-in meaning.</summary>
        /// <exception cref="ArgumentException">The bytes cannot be a key, or there is no room for more.</exception>
        public void DefineKey(ReadOnlySpan<byte> bytes, Shortcut key)
        {
            byte[] copy = bytes.ToArray();
            lock (Handle) Native.vtin_decoder_define_key(Handle, copy, (IntPtr)copy.Length, key.Key, key.Mods).Check();
        }

        /// <summary>Forgets every defined key.</summary>
        public void ForgetKeys()
        {
            lock (Handle) Native.vtin_decoder_forget_keys(Handle).Check();
        }

        /// <summary>
        /// Sets the number of cursor queries that await their reply. While it is not 0, <c>CSI 1;n R</c> is a
        /// position and not F3 with modifiers.
        /// </summary>
        public void SetCursorQueries(int count)
        {
            if (count < 0) throw new ArgumentOutOfRangeException(nameof(count));
            lock (Handle) Native.vtin_decoder_set_cursor_queries(Handle, count).Check();
        }

        /// <summary>Tells the console's <c>srWindow</c>, to which mouse and size records are then relative.</summary>
        public void SetWindow(short left, short top, short right, short bottom)
        {
            lock (Handle) Native.vtin_decoder_set_window(Handle, left, top, right, bottom).Check();
        }

        /// <summary>Frees the decoder. Any later use throws <see cref="ObjectDisposedException"/>.</summary>
        public void Dispose() => batches.Close();
    }
}
