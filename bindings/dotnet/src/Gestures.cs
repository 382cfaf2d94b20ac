using System;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>The limits of a click, and the pace of a hold. A time is null for the default, or positive.</summary>
    public sealed class GestureOptions
    {
        /// <summary>The most time between the presses of a double or triple click. Default 500 ms.</summary>
        public TimeSpan? ClickInterval { get; set; }

        /// <summary>How far from its press a release may be and still click. Pixels want about 4.</summary>
        public int Tolerance { get; set; }

        /// <summary>Repeat <see cref="EventKind.Hold"/> while a button is held.</summary>
        public bool Hold { get; set; }

        /// <summary>The time from the press to the first hold. Default 500 ms.</summary>
        public TimeSpan? HoldDelay { get; set; }

        /// <summary>The time between holds. Default 50 ms.</summary>
        public TimeSpan? HoldInterval { get; set; }

        /// <summary>Of consecutive moves in a batch, keep only the last.</summary>
        public bool Coalesce { get; set; }

        internal unsafe NativeGestureOptions ToNative() => new NativeGestureOptions
        {
            Size = sizeof(NativeGestureOptions),
            Flags = (Hold ? GestureFlags.Hold : default(GestureFlags))
                | (Coalesce ? GestureFlags.Coalesce : default(GestureFlags)),
            ClickInterval = Times.Option(ClickInterval, nameof(ClickInterval)),
            Tolerance = Tolerance >= 0 ? (uint)Tolerance : throw new ArgumentOutOfRangeException(nameof(Tolerance)),
            HoldDelay = Times.Option(HoldDelay, nameof(HoldDelay)),
            HoldInterval = Times.Option(HoldInterval, nameof(HoldInterval)),
        };
    }

    /// <summary>
    /// Adds clicks and holds to a decoder's events. A pump has <see cref="PumpOptions.Gestures"/> instead.
    /// </summary>
    public sealed unsafe class Gestures : IDisposable
    {
        private readonly GesturesHandle handle;

        /// <summary>Makes a recogniser. Null means the default options.</summary>
        public Gestures(GestureOptions options = null)
        {
            NativeGestureOptions native = (options ?? new GestureOptions()).ToNative();
            IntPtr pointer;
            Native.vtin_gestures_new(&native, &pointer).Check();
            handle = new GesturesHandle(pointer);
        }

        /// <summary>When the next hold is due; null if none is.</summary>
        public long? Deadline
        {
            get
            {
                ulong deadline;
                lock (handle) Native.vtin_gestures_deadline(handle, &deadline).Check();
                return Times.Deadline(deadline);
            }
        }

        /// <summary>Gives the events again, with a click after each release at the place of its press.</summary>
        public Events Feed(Events events, long now)
        {
            if (handle.IsClosed) throw new ObjectDisposedException(nameof(Gestures));
            events.Batches.Attach(this, Times.Now(now));
            return events;
        }

        /// <summary>The hold that is due at <paramref name="now"/>, or null.</summary>
        public Event? Expire(long now)
        {
            NativeEvent raw;
            lock (handle) Native.vtin_gestures_expire(handle, Times.Now(now), &raw).Check();
            return Batches.IsKnown(raw.Kind) ? Event.Copy(raw) : (Event?)null;
        }

        /// <summary>Forgets the buttons that are down, as a loss of focus does.</summary>
        public void Reset()
        {
            lock (handle) Native.vtin_gestures_reset(handle).Check();
        }

        /// <summary>Frees the recogniser. Any later use throws <see cref="ObjectDisposedException"/>.</summary>
        public void Dispose() => handle.Dispose();

        internal int Recognise(Span<NativeEvent> events, ulong now, NativeEvent[] made)
        {
            IntPtr count;
            fixed (NativeEvent* from = &MemoryMarshal.GetReference(events))
            fixed (NativeEvent* to = made)
            {
                lock (handle)
                {
                    Native.vtin_gestures_feed(handle, from, (IntPtr)events.Length, now, to, (IntPtr)made.Length, &count)
                        .Check();
                }
            }
            return (int)count;
        }
    }
}
