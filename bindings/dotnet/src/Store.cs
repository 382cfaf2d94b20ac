using System;
using System.Runtime.InteropServices;
using System.Text;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>
    /// Native events and the payload that their offsets count in. It is either a decoder's batch, which is written
    /// over, or a copy of one event, which never changes.
    /// </summary>
    internal sealed class Store
    {
        internal static readonly Store Empty = new Store(new NativeEvent[1], Array.Empty<byte>());

        private const int LongestSharedText = 4;
        private const int SharedBits = 10;
        private const int Probes = 4;

        // Copies of recent keys and mouse actions, so that a pump makes no garbage. A race costs only an allocation.
        private static readonly Store[] Shared = new Store[(1 << SharedBits) + Probes];

        internal readonly NativeEvent[] Slots;
        internal readonly byte[] Bytes;

        /// <summary>Where offset 0 is in <see cref="Bytes"/>.</summary>
        internal int Origin;

        /// <summary>The serial number of the event in the first slot.</summary>
        internal long First;

        private string text;

        internal Store(NativeEvent[] slots, byte[] bytes)
        {
            Slots = slots;
            Bytes = bytes;
        }

        internal ReadOnlySpan<byte> Payload => new ReadOnlySpan<byte>(Bytes, Origin, Bytes.Length - Origin);

        /// <summary>The text of a shared copy, whose payload is nothing else.</summary>
        internal string SharedText => text ?? (text = Encoding.UTF8.GetString(Bytes));

        internal static bool CanShare(ref NativeEvent raw) =>
            raw.TextLen <= LongestSharedText && (raw.NameLen | raw.BytesLen) == 0;

        internal static Store Copy(NativeEvent raw, ReadOnlySpan<byte> payload)
        {
            var bytes = new byte[raw.TextLen + raw.NameLen + raw.BytesLen];
            raw.TextOffset = Move(payload, raw.TextOffset, raw.TextLen, bytes, 0);
            raw.NameOffset = Move(payload, raw.NameOffset, raw.NameLen, bytes, raw.TextLen);
            raw.BytesOffset = Move(payload, raw.BytesOffset, raw.BytesLen, bytes, raw.TextLen + raw.NameLen);
            return new Store(new[] { raw }, bytes);
        }

        /// <summary>A copy without the position, which an <see cref="Event"/> holds itself.</summary>
        internal static unsafe Store Share(NativeEvent raw, ReadOnlySpan<byte> payload)
        {
            ReadOnlySpan<byte> own = payload.Slice(raw.TextLen == 0 ? 0 : raw.TextOffset, raw.TextLen);
            raw.X = raw.Y = raw.TextOffset = raw.NameOffset = raw.BytesOffset = 0;
            var wanted = new ReadOnlySpan<byte>(&raw, sizeof(NativeEvent));
            int home = Hash(wanted, Hash(own, 0)) & ((1 << SharedBits) - 1), free = home;
            for (int slot = home; slot < home + Probes; slot++)
            {
                Store known = Shared[slot];
                if (known == null) free = slot;
                else if (known.Holds(wanted, own)) return known;
            }
            return Shared[free] = Copy(raw, own);
        }

        /// <summary>Ends the loan to every event that was handed out.</summary>
        internal void Recall() => First += Slots.Length;

        private static int Hash(ReadOnlySpan<byte> bytes, int hash)
        {
            for (int i = 0; i < bytes.Length; i++) hash = unchecked((hash ^ bytes[i]) * 0x01000193);
            return hash ^ (hash >> 16);
        }

        private static int Move(ReadOnlySpan<byte> from, int offset, int length, byte[] to, int at)
        {
            if (length == 0) return 0;
            from.Slice(offset, length).CopyTo(new Span<byte>(to, at, length));
            return at;
        }

        private bool Holds(ReadOnlySpan<byte> raw, ReadOnlySpan<byte> payload) =>
            raw.SequenceEqual(MemoryMarshal.AsBytes(new ReadOnlySpan<NativeEvent>(Slots)))
            && payload.SequenceEqual(Payload);
    }
}
