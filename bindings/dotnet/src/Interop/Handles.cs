using System;
using System.Runtime.InteropServices;

namespace Vtin.Interop
{
    /// <summary>
    /// A native object. The marshaller keeps it from being freed during a call, and refuses it once disposed.
    /// Its owner locks it around each call, as the library allows one thread at a time.
    /// </summary>
    internal abstract class Handle : SafeHandle
    {
        protected Handle() : base(IntPtr.Zero, true)
        {
        }

        public override bool IsInvalid => handle == IntPtr.Zero;

        protected abstract void Free();

        protected override bool ReleaseHandle()
        {
            Free();
            return true;
        }
    }

    /// <summary>
    /// A decoder inside a pinned array. Payloads are then spans of managed memory: they need no copy, and the
    /// collector keeps that memory for as long as any span refers to it, also after the decoder is disposed.
    /// </summary>
    internal sealed unsafe class DecoderHandle : Handle
    {
        private GCHandle pin;

        internal DecoderHandle(NativeOptions options)
        {
            int size = (int)Native.vtin_decoder_size(&options);
            Storage = new byte[size + Constants.Alignment];
            pin = GCHandle.Alloc(Storage, GCHandleType.Pinned);
            Address = (byte*)pin.AddrOfPinnedObject();
            IntPtr aligned = (IntPtr)(Address + (-(long)Address & (Constants.Alignment - 1)));
            IntPtr pointer;
            Status status = Native.vtin_decoder_init(aligned, (IntPtr)size, &options, &pointer);
            if (status != Status.Ok)
            {
                pin.Free();
                throw status.ToException();
            }
            SetHandle(pointer);
        }

        internal byte[] Storage { get; }

        internal byte* Address { get; }

        protected override void Free() => pin.Free();
    }

    internal sealed class GesturesHandle : Handle
    {
        internal GesturesHandle(IntPtr pointer) => SetHandle(pointer);

        protected override void Free() => Native.vtin_gestures_free(handle);
    }

    internal sealed class RouterHandle : Handle
    {
        internal RouterHandle(IntPtr pointer) => SetHandle(pointer);

        protected override void Free() => Native.vtin_router_free(handle);
    }

    internal sealed class EncoderHandle : Handle
    {
        internal EncoderHandle(IntPtr pointer) => SetHandle(pointer);

        protected override void Free() => Native.vtin_encoder_free(handle);
    }

    internal sealed class KeymapHandle : Handle
    {
        internal KeymapHandle(IntPtr pointer) => SetHandle(pointer);

        protected override void Free() => Native.vtin_keymap_free(handle);
    }

    internal sealed class HandshakeHandle : Handle
    {
        internal HandshakeHandle(IntPtr pointer) => SetHandle(pointer);

        protected override void Free() => Native.vtin_handshake_free(handle);
    }

    internal sealed class PumpHandle : Handle
    {
        internal PumpHandle(IntPtr pointer) => SetHandle(pointer);

        protected override void Free() => Native.vtin_pump_close(handle);
    }

    internal sealed class WakerHandle : Handle
    {
        internal WakerHandle(IntPtr pointer) => SetHandle(pointer);

        protected override void Free() => Native.vtin_waker_free(handle);
    }
}
