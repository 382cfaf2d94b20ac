using System;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>What has been learnt about a terminal.</summary>
    public sealed class Support
    {
        private readonly SupportFlags flags;

        internal unsafe Support(NativeSupport raw, Modes best = Modes.None)
        {
            flags = raw.Flags;
            Modes = raw.Modes;
            Keyboard = raw.Keyboard;
            Best = best;
            Name = Marshal.PtrToStringUTF8((IntPtr)raw.Name);
            if (raw.RoundTrip != Constants.Never) RoundTrip = new TimeSpan(raw.RoundTrip * TimeSpan.TicksPerMillisecond);
        }

        /// <summary>The terminal answers queries at all.</summary>
        public bool HasAnswered => (flags & SupportFlags.Answered) != 0;

        /// <summary>Every question has been answered or given up on, so that all this is final.</summary>
        public bool IsSettled => (flags & SupportFlags.Settled) != 0;

        /// <summary>After the leaving has begun: nothing more is expected from the terminal.</summary>
        public bool HasLeft => (flags & SupportFlags.Left) != 0;

        /// <summary>
        /// From a connection: the next byte may be another program's, so a host that shares the terminal reads only one.
        /// </summary>
        public bool ReadsSingly => (flags & SupportFlags.ReadSingly) != 0;

        /// <summary>The modes that it confirms. Many terminals have modes and do not confirm them.</summary>
        public Modes Modes { get; }

        /// <summary>From <see cref="Pump.Probe"/>: the wanted modes with only the best keyboard protocol.</summary>
        public Modes Best { get; }

        /// <summary>The keyboard protocol that is known to be in force; none for legacy keys.</summary>
        public Modes Keyboard { get; }

        /// <summary>Its name as it gives it, or else as its replies or the environment show. It may be empty.</summary>
        public string Name { get; }

        /// <summary>The link's round trip, once it is measured.</summary>
        public TimeSpan? RoundTrip { get; }
    }
}
