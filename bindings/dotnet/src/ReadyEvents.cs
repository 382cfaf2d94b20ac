using System;
using System.Runtime.CompilerServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>A pump's latest batch, whose events are made as they are taken.</summary>
    internal sealed unsafe class ReadyEvents
    {
        internal readonly NativeEvent[] Slots;

        // The latest key that typed each byte, and its copy. Typing then needs no hashing.
        private readonly NativeEvent[] typed = new NativeEvent[256];
        private readonly Store[] copies = new Store[256];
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
            next = end = 0;
            for (int i = 0; i < count; i++)
            {
                if (Batches.IsKnown(Slots[i].Kind) && end++ != i) Slots[end - 1] = Slots[i];
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal Event Dequeue()
        {
            ref NativeEvent raw = ref Slots[next++];
            return new Event(ref raw, CopyOf(ref raw), 0);
        }

        private Store CopyOf(ref NativeEvent raw)
        {
            if (!Store.CanShare(ref raw)) return Store.Copy(raw, payload);
            if (raw.TextLen != 1) return Store.Share(raw, payload);
            byte text = payload[raw.TextOffset];
            fixed (NativeEvent* one = &raw, other = &typed[text])
            {
                var bytes = new ReadOnlySpan<byte>(one, sizeof(NativeEvent));
                if (bytes.SequenceEqual(new ReadOnlySpan<byte>(other, sizeof(NativeEvent)))) return copies[text];
            }
            typed[text] = raw;
            return copies[text] = Store.Share(raw, payload);
        }
    }
}
