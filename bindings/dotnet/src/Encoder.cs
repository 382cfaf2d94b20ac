using System;
using System.IO;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>How well the modes could say an event.</summary>
    public enum EncodeResult
    {
        /// <summary>A terminal in these modes sends nothing for it.</summary>
        Unsupported = 0,
        /// <summary>The bytes are only the nearest that the protocol has.</summary>
        Nearest = 1,
        /// <summary>The bytes decode to the same event.</summary>
        Exact = 2,
    }

    /// <summary>
    /// Turns events into the bytes that a terminal sends to a program that switched on certain modes.
    /// </summary>
    public sealed unsafe class Encoder : IDisposable
    {
        private readonly EncoderHandle handle;
        private byte[] buffer = new byte[4096];

        /// <summary>Makes an encoder. For other than legacy keys, add a keyboard protocol to the modes.</summary>
        public Encoder(Modes modes = Modes.Legacy)
        {
            IntPtr pointer;
            Native.vtin_encoder_new(modes, &pointer).Check();
            handle = new EncoderHandle(pointer);
        }

        /// <summary>Changes the modes, as when the program switches one.</summary>
        public void SetModes(Modes modes)
        {
            lock (handle) Native.vtin_encoder_set_modes(handle, modes).Check();
        }

        /// <summary>Writes an event's bytes. An encoded paste never holds its own end marker.</summary>
        public EncodeResult Encode(Event e, Stream output)
        {
            if (output == null) throw new ArgumentNullException(nameof(output));
            NativeEvent raw = e.Raw;
            ReadOnlySpan<byte> payload = e.Payload;
            IntPtr length;
            uint exact;
            Status status;
            lock (handle)
            {
                do
                {
                    fixed (byte* start = &MemoryMarshal.GetReference(payload))
                    fixed (byte* room = buffer)
                    {
                        status = Native.vtin_encoder_encode(
                            handle, &raw, start, (IntPtr)payload.Length, room, (IntPtr)buffer.Length, &length, &exact);
                    }
                }
                while (Grows(status, length));
                if (status.Check() == Status.Unsupported) return EncodeResult.Unsupported;
                output.Write(buffer, 0, (int)length);
            }
            return exact != 0 ? EncodeResult.Exact : EncodeResult.Nearest;
        }

        /// <summary>
        /// Passes input on, as a PTY wrapper does: keys and pastes are encoded, and all else goes on as it came.
        /// The decoder needs <see cref="Options.KeepBytes"/>.
        /// </summary>
        public void Translate(Events events, Stream output)
        {
            if (output == null) throw new ArgumentNullException(nameof(output));
            if (handle.IsClosed) throw new ObjectDisposedException(nameof(Encoder));
            Batches batches = events.Batches;
            if (!batches.KeepsBytes) throw new ArgumentException("The decoder needs KeepBytes.", nameof(events));
            lock (handle)
            {
                while (batches.Next < batches.End || batches.Refill())
                {
                    int length = TranslateSome(batches);
                    if (length > 0) output.Write(buffer, 0, length);
                }
            }
        }

        /// <summary>Frees the encoder. Any later use throws <see cref="ObjectDisposedException"/>.</summary>
        public void Dispose() => handle.Dispose();

        /// <summary>Takes as many events as fit the buffer, and gives the length of their bytes.</summary>
        private int TranslateSome(Batches batches)
        {
            var slots = new Span<NativeEvent>(batches.Batch.Slots, batches.Next, batches.End - batches.Next);
            ReadOnlySpan<byte> payload = batches.Batch.Payload;
            IntPtr length, consumed;
            Status status;
            fixed (NativeEvent* first = &MemoryMarshal.GetReference(slots))
            fixed (byte* start = &MemoryMarshal.GetReference(payload))
            fixed (byte* room = buffer)
            {
                status = Native.vtin_encoder_translate(
                    handle, first, (IntPtr)slots.Length, start, (IntPtr)payload.Length,
                    room, (IntPtr)buffer.Length, &length, &consumed);
            }
            if (Grows(status, length)) return 0;
            // Any status but success takes no event, and to go on would never end.
            if (status != Status.Ok) throw status.ToException();
            batches.Next += (int)consumed;
            return (int)length;
        }

        private bool Grows(Status status, IntPtr needed)
        {
            if (status != Status.ErrorTooSmall || (int)needed <= buffer.Length) return false;
            buffer = new byte[(int)needed];
            return true;
        }
    }
}
