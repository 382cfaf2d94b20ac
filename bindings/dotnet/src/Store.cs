using System;
using System.Runtime.CompilerServices;
using System.Text;
using System.Threading;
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
        private const int Words = 12;

        // Copies of recent keys and mouse actions, so that a pump makes no garbage. A race costs only an allocation.
        private static readonly Store[] Shared = new Store[(1 << SharedBits) + Probes];

        // For each ASCII character, the copy that serves every plain key with that text.
        private static readonly Store[] Typed = new Store[128];

        internal readonly NativeEvent[] Slots;
        internal readonly byte[] Bytes;

        /// <summary>Where offset 0 is in <see cref="Bytes"/>.</summary>
        internal int Origin;

        /// <summary>The serial number of the event in the first slot.</summary>
        internal long First;

        private string text;
        private ulong packedText;

        internal Store(NativeEvent[] slots, byte[] bytes)
        {
            Slots = slots;
            Bytes = bytes;
        }

        internal ReadOnlySpan<byte> Payload => new ReadOnlySpan<byte>(Bytes, Origin, Bytes.Length - Origin);

        /// <summary>The text of a shared copy, whose payload is nothing else.</summary>
        internal string SharedText => text ?? (text = Encoding.UTF8.GetString(Bytes));

        internal static bool CanShare(ref NativeEvent raw) =>
            raw.TextLen <= LongestSharedText && (raw.NameLen | raw.BytesLen | raw.TokenLen) == 0;

        internal static Store Copy(NativeEvent raw, ReadOnlySpan<byte> payload)
        {
            var bytes = new byte[raw.TextLen + raw.NameLen + raw.BytesLen + raw.TokenLen];
            raw.TextOffset = Move(payload, raw.TextOffset, raw.TextLen, bytes, 0);
            raw.NameOffset = Move(payload, raw.NameOffset, raw.NameLen, bytes, raw.TextLen);
            raw.BytesOffset = Move(payload, raw.BytesOffset, raw.BytesLen, bytes, raw.TextLen + raw.NameLen);
            raw.TokenOffset = Move(payload, raw.TokenOffset, raw.TokenLen, bytes, bytes.Length - raw.TokenLen);
            return new Store(new[] { raw }, bytes);
        }

        /// <summary>A copy of at least what an <see cref="Event"/> does not hold itself.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static Store KeepRest(ref NativeEvent raw, byte[] payload)
        {
            bool isTyped = raw.Kind == (byte)EventKind.Key && raw.TextLen == 1 && raw.Count == 1
                && (raw.Locks | (int)raw.Flags | (int)raw.Shifted | (int)raw.Base | raw.BytesLen) == 0;
            if (!isTyped) return Keep(raw, payload);
            byte text = payload[raw.TextOffset];
            return Typed[text] ?? (Typed[text] = Keep(raw, payload));
        }

        /// <summary>A copy of all but the position.</summary>
        internal static unsafe Store Keep(NativeEvent raw, ReadOnlySpan<byte> payload)
        {
            if (!CanShare(ref raw)) return Copy(raw, payload);
            ReadOnlySpan<byte> own = payload.Slice(raw.TextLen == 0 ? 0 : raw.TextOffset, raw.TextLen);
            raw.X = raw.Y = raw.TextOffset = raw.NameOffset = raw.BytesOffset = raw.TokenOffset = 0;
            ulong packed = 0;
            for (int i = 0; i < own.Length; i++) packed = packed << 8 | own[i];
            ulong hash = packed;
            var words = (ulong*)&raw;
            for (int i = 0; i < Words; i++) hash = unchecked(hash * 31 + words[i]);
            int home = (int)(unchecked((hash ^ hash >> 32) * 0x9e3779b97f4a7c15) >> (64 - SharedBits)), free = home;
            for (int slot = home; slot < home + Probes; slot++)
            {
                Store known = Shared[slot];
                if (known == null) free = slot;
                else if (known.packedText == packed && known.Holds(words)) return known;
            }
            Store made = Copy(raw, own);
            made.packedText = packed;
            Volatile.Write(ref Shared[free], made);
            return made;
        }

        /// <summary>Ends the loan to every event that was handed out.</summary>
        internal void Recall() => First += Slots.Length;

        private static int Move(ReadOnlySpan<byte> from, int offset, int length, byte[] to, int at)
        {
            if (length == 0) return 0;
            from.Slice(offset, length).CopyTo(new Span<byte>(to, at, length));
            return at;
        }

        private unsafe bool Holds(ulong* words)
        {
            ulong difference = 0;
            fixed (NativeEvent* own = Slots)
            {
                for (int i = 0; i < Words; i++) difference |= words[i] ^ ((ulong*)own)[i];
            }
            return difference == 0;
        }
    }
}
