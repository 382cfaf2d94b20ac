using System;
using System.Runtime.CompilerServices;
using Vtin.Interop;

namespace Vtin
{
    public readonly partial struct Event
    {
        // Four fields is the most that the JIT keeps in registers, and to copy a whole native event takes longer than
        // to decode it. So these hold what nearly every host reads, and the rest stays in the store.
        private readonly ulong head;
        private readonly ulong position;
        private readonly long serial;
        private readonly Store store;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal Event(ref NativeEvent raw, Store store, long serial)
        {
            head = (uint)(raw.Kind | raw.Action << 8 | raw.Mods << 16) | (ulong)raw.Code << 32;
            position = (uint)raw.X | (ulong)(uint)raw.Y << 32;
            this.serial = serial;
            this.store = store;
        }

        /// <summary>Copies field by field. An assignment is one wide load, which stalls after narrow stores.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal Event(ref Event other)
        {
            head = other.head;
            position = other.position;
            serial = other.serial;
            store = other.store;
        }

        /// <summary>The whole native event. Its offsets count in <see cref="Payload"/>.</summary>
        internal NativeEvent Raw
        {
            get
            {
                NativeEvent raw = Stored();
                raw.Action = (byte)(head >> 8);
                raw.Mods = (byte)(head >> 16);
                raw.Code = (uint)(head >> 32);
                raw.X = (int)position;
                raw.Y = (int)(position >> 32);
                return raw;
            }
        }

        internal ReadOnlySpan<byte> Payload => (store ?? Store.Empty).Payload;

        /// <summary>The same event with nothing borrowed, to keep or to hand to another thread.</summary>
        public Event Clone() => Copy(Raw, Payload);

        internal static Event Copy(NativeEvent raw, ReadOnlySpan<byte> payload) =>
            new Event(ref raw, Store.Keep(raw, payload), 0);

        /// <summary>An event that has no payload.</summary>
        internal static Event Copy(NativeEvent raw) => Copy(raw, default(ReadOnlySpan<byte>));

        private static void ThrowOverwritten() =>
            throw new InvalidOperationException("The decoder has moved on from this event. Clone an event to keep it.");

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ref NativeEvent Stored() => ref StoredIn(store ?? Store.Empty);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private ref NativeEvent StoredIn(Store owner)
        {
            long index = serial - owner.First;
            if (index < 0) ThrowOverwritten();
            return ref owner.Slots[(int)index];
        }
    }
}
