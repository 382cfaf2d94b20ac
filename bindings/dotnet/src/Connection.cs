using System;
using System.Runtime.InteropServices;
using System.Text;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>
    /// The whole conversation with one terminal, for a host with its own I/O, such as an SSH server. It gives the events
    /// that a pump gives. It has no I/O and no clock, and is for one thread at a time.
    /// </summary>
    /// <remarks>
    /// Send the <see cref="Output"/>, wait for input until the <see cref="Deadline"/>, and loop over the events of
    /// <see cref="Feed"/> or else of <see cref="Expire"/>. To end, call <see cref="Leave"/> and go on until
    /// <see cref="HasLeft"/>. Times are milliseconds on any clock that does not go back.
    /// </remarks>
    public sealed unsafe class Connection : IDisposable
    {
        private readonly ConnectionHandle handle;
        private readonly Batches batches;

        /// <summary>Makes a connection. Null means the default options.</summary>
        public Connection(ConnectionOptions options = null)
        {
            options = options ?? new ConnectionOptions();
            NativeConnectionOptions own = options.ToNative();
            NativeOptions decoding = (options.Decoding ?? new Options()).ToNative();
            NativeGestureOptions gestures = (options.Gestures ?? new GestureOptions()).ToNative();
            handle = new ConnectionHandle(
                &own,
                &decoding,
                options.Gestures == null ? null : &gestures,
                Utf8.Terminated(options.Term ?? "", nameof(options)),
                Utf8.Terminated(options.TermProgram ?? "", nameof(options)));
            batches = new Batches(handle, false);
        }

        /// <summary>
        /// When to call <see cref="Expire"/> if no input has come by then; null for never. It holds once the
        /// <see cref="Output"/> is taken, and is due at once while events have not been.
        /// </summary>
        public long? Deadline
        {
            get
            {
                ulong deadline;
                lock (handle) Native.vtin_connection_deadline(handle, &deadline).Check();
                return batches.UntakenSince ?? Times.Deadline(deadline);
            }
        }

        /// <summary>After <see cref="Leave"/>: nothing more is expected from the terminal.</summary>
        public bool HasLeft => (Learnt().Flags & SupportFlags.Left) != 0;

        /// <summary>
        /// What would restore the terminal now. A host that has no time to leave sends it, and calls
        /// <see cref="NoteLeft"/>.
        /// </summary>
        public string RestoreText
        {
            get
            {
                lock (handle)
                {
                    return Utf8.Written(
                        (text, capacity, len) => Native.vtin_connection_restore_bytes(handle, text, capacity, len));
                }
            }
        }

        /// <summary>
        /// Takes one read, which arrived at <paramref name="now"/>. The bytes are free for reuse on return.
        /// </summary>
        public Events Feed(ReadOnlySpan<byte> bytes, long now) => batches.Begin(Call.Bytes, bytes, Times.Now(now));

        /// <summary>Takes one read of a Windows console.</summary>
        public Events FeedRecords(ReadOnlySpan<InputRecord> records, long now) =>
            batches.Begin(Call.Records, MemoryMarshal.AsBytes(records), Times.Now(now));

        /// <summary>
        /// Reports that no input came until <paramref name="now"/>. A host that was busy reads first.
        /// </summary>
        public Events Expire(long now) => batches.Begin(Call.Expire, default(ReadOnlySpan<byte>), Times.Now(now));

        /// <summary>
        /// Tells the terminal's size, which gives a resize. For 0 columns or rows the terminal is asked.
        /// </summary>
        public Events Resize(TerminalSize size, long now)
        {
            if ((size.Columns | size.Rows | size.PixelWidth | size.PixelHeight) < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(size), "A size cannot be negative.");
            }
            return batches.Begin(Call.Resize, new ReadOnlySpan<byte>(&size, sizeof(TerminalSize)), Times.Now(now));
        }

        /// <summary>Reports the end of input, which resolves everything pending and ends every request.</summary>
        public Events Finish(long now) => batches.Begin(Call.Finish, default(ReadOnlySpan<byte>), Times.Now(now));

        /// <summary>What has to be sent to the terminal now, as UTF-8. Mostly that is nothing.</summary>
        public string Output(long now)
        {
            byte* text = stackalloc byte[Constants.OutputCap];
            IntPtr length;
            lock (handle)
            {
                Native.vtin_connection_write(handle, Times.Now(now), text, (IntPtr)Constants.OutputCap, &length).Check();
            }
            return length == IntPtr.Zero ? "" : Encoding.UTF8.GetString(text, (int)length);
        }

        /// <summary>
        /// Asks the terminal, and gives an id. The request ends once, in an event with that <see cref="Event.Request"/>:
        /// its answer, or <see cref="EventKind.NoAnswer"/>. Those between two outputs share one round trip.
        /// </summary>
        /// <exception cref="InvalidOperationException">64 are open, or their texts are over 1024 bytes.</exception>
        public int Ask(Query query, TimeSpan timeout, long now)
        {
            if (query == null) throw new ArgumentNullException(nameof(query));
            uint limit = Times.Milliseconds(timeout, nameof(timeout));
            ulong time = Times.Now(now);
            ushort id;
            Status status;
            lock (handle)
            {
                status = query.AnswerStart == null
                    ? Native.vtin_connection_ask(
                        handle, query.Kind + query.Route, query.Number, query.Name, limit, time, &id)
                    : Native.vtin_connection_ask_raw(
                        handle, query.Name, query.AnswerStart, query.Route, limit, time, &id);
            }
            if (status == Status.ErrorTooSmall) throw new InvalidOperationException("vtin: no room for another request");
            status.Check();
            return id;
        }

        /// <summary>
        /// Ends a request as timed out, unless it has ended. An answer that comes later is a plain event.
        /// </summary>
        public void Cancel(int request)
        {
            if ((uint)request > ushort.MaxValue) throw new ArgumentOutOfRangeException(nameof(request));
            lock (handle) Native.vtin_connection_cancel(handle, (ushort)request).Check();
        }

        /// <summary>Asks the handshake's questions with the next output, unless they are out or answered.</summary>
        public void Probe()
        {
            lock (handle) Native.vtin_connection_probe(handle).Check();
        }

        /// <summary>Makes the next output put the modes back as they were found.</summary>
        public void Leave(long now)
        {
            lock (handle) Native.vtin_connection_leave(handle, Times.Now(now)).Check();
        }

        /// <summary>
        /// Tells that the host has sent the <see cref="RestoreText"/>, and whether it threw away what was on its way.
        /// </summary>
        public void NoteLeft(bool hasRead = false)
        {
            lock (handle) Native.vtin_connection_note_left(handle, hasRead ? 1 : 0).Check();
        }

        /// <summary>
        /// Starts again after leaving. While it is running, it asks afresh and sends the modes again.
        /// </summary>
        public void Resume()
        {
            lock (handle) Native.vtin_connection_resume(handle).Check();
        }

        /// <summary>
        /// Changes the options, from the next event on. The paste cap and the handshake's stay as they were.
        /// </summary>
        public void SetOptions(ConnectionOptions options)
        {
            NativeConnectionOptions own = (options ?? throw new ArgumentNullException(nameof(options))).ToNative();
            NativeOptions decoding = (options.Decoding ?? new Options()).ToNative();
            NativeGestureOptions gestures = (options.Gestures ?? new GestureOptions()).ToNative();
            NativeGestureOptions* wanted = options.Gestures == null ? null : &gestures;
            lock (handle) Native.vtin_connection_set_options(handle, &own, &decoding, wanted).Check();
        }

        /// <summary>See <see cref="Pump.SetPasteTypes"/>.</summary>
        public void SetPasteTypes(string types)
        {
            lock (handle) Native.vtin_connection_set_paste_types(handle, Utf8.Terminated(types, nameof(types))).Check();
        }

        /// <summary>See <see cref="Decoder.DefineKey"/>.</summary>
        public void DefineKey(ReadOnlySpan<byte> bytes, Shortcut key)
        {
            byte[] copy = bytes.ToArray();
            var length = (IntPtr)copy.Length;
            lock (handle) Native.vtin_connection_define_key(handle, copy, length, key.Key, key.Mods).Check();
        }

        /// <summary>Forgets every defined key.</summary>
        public void ForgetKeys()
        {
            lock (handle) Native.vtin_connection_forget_keys(handle).Check();
        }

        /// <summary>See <see cref="Decoder.SetWindow"/>.</summary>
        public void SetWindow(short left, short top, short right, short bottom)
        {
            lock (handle) Native.vtin_connection_set_window(handle, left, top, right, bottom).Check();
        }

        /// <summary>What has been learnt so far.</summary>
        public Support GetSupport() => new Support(Learnt());

        /// <summary>Whether the shortcut arrives as itself here, as far as is known by now.</summary>
        public bool CanTell(Shortcut shortcut)
        {
            lock (handle) return Native.vtin_connection_can_tell(handle, &shortcut) != 0;
        }

        /// <summary>Frees the connection. It writes nothing: leave first.</summary>
        public void Dispose() => batches.Close();

        private NativeSupport Learnt()
        {
            NativeSupport raw;
            lock (handle) Native.vtin_connection_support(handle, &raw).Check();
            return raw;
        }
    }
}
