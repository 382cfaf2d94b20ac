using System;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>What a handshake wants, and knows before the terminal has said anything.</summary>
    public sealed class HandshakeOptions
    {
        /// <summary>The modes to switch on.</summary>
        public Modes Modes { get; set; } = Modes.Default;

        /// <summary>That terminal's <c>TERM</c>, as in an SSH request.</summary>
        public string Term { get; set; }

        /// <summary>Its <c>TERM_PROGRAM</c>.</summary>
        public string TermProgram { get; set; }

        /// <summary>Ask nothing, and switch on the wanted modes at once.</summary>
        public bool Unasked { get; set; }

        /// <summary>A Windows console is in between, so no keyboard protocol is switched on in doubt.</summary>
        public bool Console { get; set; }

        /// <summary>There are signs that the terminal has win32-input-mode.</summary>
        public bool Win32Input { get; set; }
    }

    /// <summary>The part of a <see cref="Connection"/> that negotiates, for a host that wants it alone.</summary>
    /// <remarks>
    /// Pass each event through <see cref="Feed"/>, and call <see cref="Expire"/> after a silence until the
    /// <see cref="Deadline"/>. After any call, and at the start, send the <see cref="Output"/> and call
    /// <see cref="Configure"/>.
    /// </remarks>
    public sealed unsafe class Handshake : IDisposable
    {
        private readonly HandshakeHandle handle;

        /// <summary>Makes a handshake. Null means the default options.</summary>
        public Handshake(HandshakeOptions options = null)
        {
            options = options ?? new HandshakeOptions();
            var native = new NativeHandshakeOptions
            {
                Size = sizeof(NativeHandshakeOptions),
                Flags = (options.Unasked ? HandshakeFlags.Unasked : 0)
                    | (options.Console ? HandshakeFlags.Console : 0)
                    | (options.Win32Input ? HandshakeFlags.Win32Input : 0),
                Modes = options.Modes == Modes.None ? (Modes)Constants.ModesNone : options.Modes,
            };
            byte[] term = Utf8.Terminated(options.Term ?? "", nameof(options));
            byte[] program = Utf8.Terminated(options.TermProgram ?? "", nameof(options));
            IntPtr pointer;
            Native.vtin_handshake_new(&native, term, program, &pointer).Check();
            handle = new HandshakeHandle(pointer);
        }

        /// <summary>When to call <see cref="Expire"/> if no input has come by then; null for never.</summary>
        public long? Deadline
        {
            get
            {
                ulong deadline;
                lock (handle) Native.vtin_handshake_deadline(handle, &deadline).Check();
                return Times.Deadline(deadline);
            }
        }

        /// <summary>What has been learnt so far.</summary>
        public Support GetSupport()
        {
            NativeSupport raw;
            lock (handle) Native.vtin_handshake_support(handle, &raw).Check();
            return new Support(raw);
        }

        /// <summary>What has to be sent to the terminal now. Mostly that is nothing.</summary>
        public string Output(long now)
        {
            lock (handle)
            {
                return Utf8.Written(
                    (text, capacity, len) => Native.vtin_handshake_write(handle, Times.Now(now), text, capacity, len));
            }
        }

        /// <summary>Takes note of an event. True if it answers the handshake, and is not for the host.</summary>
        public bool Feed(Event e, long now)
        {
            NativeEvent raw = e.Raw;
            ReadOnlySpan<byte> payload = e.Payload;
            fixed (byte* start = &MemoryMarshal.GetReference(payload))
            {
                var length = (IntPtr)payload.Length;
                lock (handle) return Native.vtin_handshake_feed(handle, &raw, start, length, Times.Now(now)) != 0;
            }
        }

        /// <summary>Reports that no input came until <paramref name="now"/>.</summary>
        public void Expire(long now)
        {
            lock (handle) Native.vtin_handshake_expire(handle, Times.Now(now)).Check();
        }

        /// <summary>Gives a decoder the host's options, with those that follow from what was learnt.</summary>
        public void Configure(Decoder decoder, Options options = null)
        {
            DecoderHandle inner = (decoder ?? throw new ArgumentNullException(nameof(decoder))).Handle;
            NativeOptions native = (options ?? new Options()).ToNative();
            lock (inner)
            {
                lock (handle) Native.vtin_handshake_configure(handle, inner, &native).Check();
            }
        }

        /// <summary>Changes the wanted modes. Only what changes is switched.</summary>
        public void SetModes(Modes modes)
        {
            lock (handle) Native.vtin_handshake_set_modes(handle, modes).Check();
        }

        /// <summary>
        /// Makes the next output switch everything off. Go on reading until <see cref="Support.HasLeft"/>.
        /// <paramref name="isMidSequence"/> says that the decoder has a deadline.
        /// </summary>
        public void Leave(long now, bool isMidSequence = false)
        {
            lock (handle) Native.vtin_handshake_leave(handle, Times.Now(now), isMidSequence ? 1 : 0).Check();
        }

        /// <summary>Starts again after leaving. While it is running, it asks afresh and sends the modes again.</summary>
        public void Resume()
        {
            lock (handle) Native.vtin_handshake_resume(handle).Check();
        }

        /// <summary>Whether the shortcut arrives as itself. Under legacy keys, Shift+Enter does not.</summary>
        public bool CanTell(Shortcut shortcut)
        {
            lock (handle) return Native.vtin_handshake_can_tell(handle, &shortcut) != 0;
        }

        /// <summary>Frees the handshake. It writes nothing.</summary>
        public void Dispose() => handle.Dispose();
    }
}
