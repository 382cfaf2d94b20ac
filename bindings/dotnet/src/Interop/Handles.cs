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
