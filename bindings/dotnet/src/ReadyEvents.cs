using System;
using System.Runtime.CompilerServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>A pump's latest batch, whose events are made as they are taken.</summary>
    internal sealed class ReadyEvents
    {
        internal readonly NativeEvent[] Slots;

        private byte[] payload = Array.Empty<byte>();
        private int next;
        private int end;

        internal ReadyEvents(int capacity)
        {
            Slots = new NativeEvent[capacity];
        }

        internal int Count => end - next;

        /// <summary>Takes over the first slots, once all earlier events are taken.</summary>
        internal void Fill(int count, ReadOnlySpan<byte> bytes)
        {
            if (payload.Length < bytes.Length) payload = new byte[2 * bytes.Length];
            bytes.CopyTo(payload);
            int known = next = end = 0;
            for (int i = 0; i < count; i++)
            {
                if (Batches.IsKnown(Slots[i].Kind) && known++ != i) Slots[known - 1] = Slots[i];
            }
            end = known;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal bool Take(ref Event e)
        {
            int at = next;
            if (at >= end) return false;
            next = at + 1;
            ref NativeEvent raw = ref Slots[at];
            e = new Event(ref raw, Store.KeepRest(ref raw, payload), 0);
            return true;
        }

        /// <summary>Undoes the last take.</summary>
        internal void GiveBack() => next--;
    }
}
