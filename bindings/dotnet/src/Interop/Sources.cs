using System;
using System.Runtime.InteropServices;

namespace Vtin.Interop
{
    /// <summary>What makes events. The input of <see cref="Resize"/> is a <see cref="TerminalSize"/>.</summary>
    internal enum Call
    {
        Bytes,
        Records,
        Expire,
        Resize,
        Finish,
    }

    /// <summary>
    /// A decoder or a connection inside a pinned array. Payloads are then spans of managed memory: they need no copy,
    /// and the collector keeps that memory for as long as any span refers to it, also after the object is disposed.
    /// </summary>
    internal abstract unsafe class SourceHandle : Handle
    {
        private GCHandle pin;

        protected SourceHandle(IntPtr size)
        {
            Storage = new byte[(int)size + Constants.Alignment];
            pin = GCHandle.Alloc(Storage, GCHandleType.Pinned);
            Address = (byte*)pin.AddrOfPinnedObject();
        }

        internal byte[] Storage { get; }

        internal byte* Address { get; }

        /// <summary>The name of the public class.</summary>
        internal abstract string Owner { get; }

        protected IntPtr Room => (IntPtr)(Address + (-(long)Address & (Constants.Alignment - 1)));

        protected IntPtr RoomSize => (IntPtr)(Storage.Length - Constants.Alignment);

        /// <summary>Fills one batch, and sets <paramref name="call"/> to the one that fills the next.</summary>
        internal abstract Status Fill(
            ref Call call, byte* input, IntPtr count, ulong now, NativeEvent* slots, IntPtr capacity,
            NativeBatch* batch);

        protected void Adopt(Status status, IntPtr pointer)
        {
            if (status != Status.Ok)
            {
                pin.Free();
                throw status.ToException();
            }
            SetHandle(pointer);
        }

        protected override void Free() => pin.Free();
    }

    internal sealed unsafe class DecoderHandle : SourceHandle
    {
        internal DecoderHandle(NativeOptions options) : base(Native.vtin_decoder_size(&options))
        {
            IntPtr pointer;
            Status status = Native.vtin_decoder_init(Room, RoomSize, &options, &pointer);
            Adopt(status, pointer);
        }

        internal override string Owner => nameof(Decoder);

        internal override Status Fill(
            ref Call call, byte* input, IntPtr count, ulong now, NativeEvent* slots, IntPtr capacity,
            NativeBatch* batch)
        {
            switch (call)
            {
                case Call.Bytes:
                    return Native.vtin_decoder_feed(this, input, count, now, slots, capacity, batch);
                case Call.Records:
                    return Native.vtin_decoder_feed_records(
                        this, (InputRecord*)input, count, now, slots, capacity, batch);
                case Call.Expire:
                    return Native.vtin_decoder_expire(this, now, slots, capacity, batch);
                default:
                    return Native.vtin_decoder_finish(this, slots, capacity, batch);
            }
        }
    }

    internal sealed unsafe class ConnectionHandle : SourceHandle
    {
        internal ConnectionHandle(
            NativeConnectionOptions* options, NativeOptions* decoding, NativeGestureOptions* gestures, byte[] term,
            byte[] termProgram)
            : base(Native.vtin_connection_size(decoding))
        {
            IntPtr pointer;
            Status status = Native.vtin_connection_init(
                Room, RoomSize, options, decoding, gestures, term, termProgram, &pointer);
            Adopt(status, pointer);
        }

        internal override string Owner => nameof(Connection);

        internal override Status Fill(
            ref Call call, byte* input, IntPtr count, ulong now, NativeEvent* slots, IntPtr capacity,
            NativeBatch* batch)
        {
            Call current = call;
            if (current != Call.Records) call = Call.Bytes;
            switch (current)
            {
                case Call.Bytes:
                    return Native.vtin_connection_feed(this, input, count, now, slots, capacity, batch);
                case Call.Records:
                    return Native.vtin_connection_feed_records(
                        this, (InputRecord*)input, count, now, slots, capacity, batch);
                case Call.Expire:
                    return Native.vtin_connection_expire(this, now, slots, capacity, batch);
                case Call.Resize:
                    TerminalSize size = MemoryMarshal.Read<TerminalSize>(new ReadOnlySpan<byte>(input, (int)count));
                    Status status = Native.vtin_connection_resize(
                        this, size.Columns, size.Rows, size.PixelWidth, size.PixelHeight, now, slots, capacity, batch);
                    batch->Consumed = count;
                    return status;
                default:
                    return Native.vtin_connection_finish(this, now, slots, capacity, batch);
            }
        }
    }
}
