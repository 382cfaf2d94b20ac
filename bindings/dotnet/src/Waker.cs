using System;
using System.Threading;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>Reaches a pump from any thread. Once the pump is disposed, it does nothing.</summary>
    public sealed class Waker
    {
        private readonly WakerHandle handle;
        private int isRequested;

        internal unsafe Waker(PumpHandle pump)
        {
            IntPtr pointer;
            Native.vtin_waker_new(pump, &pointer).Check();
            handle = new WakerHandle(pointer);
        }

        /// <summary>Ends a query, and makes the current or next read give <see cref="ReadResult.Woken"/>.</summary>
        public void Wake()
        {
            Volatile.Write(ref isRequested, 1);
            Interrupt();
        }

        /// <summary>Makes the pump look at the terminal's size and mode.</summary>
        public void CheckTerminal() => Ring(true);

        /// <summary>Ends a native read for the binding's own purposes, unseen by the host.</summary>
        internal void Interrupt() => Ring(false);

        /// <summary>Whether the host asked for the wake that a read has just seen.</summary>
        internal bool TakeRequest() => Interlocked.Exchange(ref isRequested, 0) != 0;

        internal void Close() => handle.Dispose();

        private void Ring(bool checksTerminal)
        {
            try
            {
                (checksTerminal ? Native.vtin_waker_check_terminal(handle) : Native.vtin_waker_wake(handle)).Check();
            }
            catch (ObjectDisposedException)
            {
                // A timer or a token may fire while the pump closes, and there is then nothing to wake.
            }
        }
    }
}
