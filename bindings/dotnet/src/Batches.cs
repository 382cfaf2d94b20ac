using System;
using System.Collections.Generic;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>
    /// Drives a native decoder or connection through one call's input, a batch at a time, and hands out the events.
    /// Threads that race here can garble events and nothing more: native calls are locked, and get checked spans.
    /// </summary>
    internal sealed unsafe class Batches
    {
        private const int Capacity = 256;

        internal readonly SourceHandle Handle;

        /// <summary>The slots from <see cref="Next"/> to <see cref="End"/> are yet to be taken.</summary>
        internal Store Batch;
        internal int Next, End;

        private readonly Store decoded;
        private Store withGestures;

        // Copies of what an earlier loop left, each a batch of one.
        private readonly LinkedList<Store> leftOver = new LinkedList<Store>();

        private Call call;
        private ulong now;
        private bool hasMore;

        // The input that the first batch did not reach. The host's span is gone by the time it is needed.
        private byte[] backlog = Array.Empty<byte>();
        private int backlogStart, backlogEnd;

        private Gestures gestures;
        private ulong gesturesNow;

        internal Batches(SourceHandle handle, bool keepsBytes)
        {
            Handle = handle;
            KeepsBytes = keepsBytes;
            Batch = decoded = new Store(new NativeEvent[Capacity], Handle.Storage);
        }

        internal bool KeepsBytes { get; }

        /// <summary>The time of the last call, if it has events that were not taken.</summary>
        internal long? UntakenSince => Next < End || hasMore || leftOver.Count > 0 ? (long)now : (long?)null;

        /// <summary>False for the kinds that a newer library adds.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        internal static bool IsKnown(byte kind) => unchecked((uint)(kind - 1)) < (uint)EventKind.NoAnswer;

        internal Events Begin(Call newCall, ReadOnlySpan<byte> input, ulong time)
        {
            ThrowIfClosed();
            if (UntakenSince.HasValue) SetAsideUntaken();
            call = newCall;
            now = newCall == Call.Finish ? Math.Max(now, time) : time;
            gestures = null;
            hasMore = true;
            ReadOnlySpan<byte> rest = leftOver.Count > 0 ? input : input.Slice(Decode(input));
            if (backlog.Length < rest.Length) backlog = new byte[Math.Max(rest.Length, 2 * backlog.Length)];
            rest.CopyTo(new Span<byte>(backlog));
            backlogStart = 0;
            backlogEnd = rest.Length;
            return new Events(this);
        }

        /// <summary>Passes the rest of this call's events through a recogniser.</summary>
        internal void Attach(Gestures recogniser, ulong time)
        {
            if (gestures != null) throw new InvalidOperationException("These events already pass through gestures.");
            gestures = recogniser;
            gesturesNow = time;
            if (Batch == decoded) AddGestures();
        }

        /// <summary>Loads a batch of at least one event; false if there is none.</summary>
        internal bool Refill()
        {
            ThrowIfClosed();
            if (leftOver.Count == 0) return DecodeBacklog();
            Load(leftOver.First.Value, 1);
            leftOver.RemoveFirst();
            return true;
        }

        internal void Close()
        {
            Handle.Dispose();
            End = 0;
            Recall();
        }

        internal void ThrowIfClosed()
        {
            if (Handle.IsClosed) throw new ObjectDisposedException(Handle.Owner);
        }

        private void SetAsideUntaken()
        {
            if (Batch != decoded && Batch != withGestures && Next < End)
            {
                // A copy that was loaded and not taken is older than the others.
                leftOver.AddFirst(Batch);
                Next = End;
            }
            while (Next < End || DecodeBacklog()) leftOver.AddLast(Store.Copy(Batch.Slots[Next++], Batch.Payload));
        }

        private bool DecodeBacklog()
        {
            while (hasMore)
            {
                backlogStart += Decode(new ReadOnlySpan<byte>(backlog, backlogStart, backlogEnd - backlogStart));
                if (gestures != null) AddGestures();
                if (Next < End) return true;
            }
            return false;
        }

        /// <summary>Fills one batch, and gives the number of bytes that it took.</summary>
        private int Decode(ReadOnlySpan<byte> input)
        {
            Call current = call;
            int unit = current == Call.Records ? sizeof(InputRecord) : 1;
            IntPtr length = (IntPtr)(input.Length / unit), capacity = (IntPtr)Capacity;
            NativeBatch batch;
            Status status;
            lock (Handle)
            {
                Recall();
                fixed (byte* start = &MemoryMarshal.GetReference(input))
                fixed (NativeEvent* slots = decoded.Slots)
                {
                    status = Handle.Fill(ref current, start, length, now, slots, capacity, &batch);
                }
            }
            call = current;
            hasMore = batch.More != 0;
            status.Check();
            decoded.Origin = (int)((byte*)batch.Payload - Handle.Address);
            Load(decoded, (int)batch.Count);
            return (int)batch.Consumed * unit;
        }

        private void AddGestures()
        {
            if (Next == End) return;
            Store made = withGestures ?? (withGestures = new Store(new NativeEvent[2 * Capacity], decoded.Bytes));
            made.Origin = decoded.Origin;
            var given = new Span<NativeEvent>(decoded.Slots, Next, End - Next);
            Load(made, gestures.Recognise(given, gesturesNow, made.Slots));
        }

        private void Recall()
        {
            decoded.Recall();
            withGestures?.Recall();
        }

        private void Load(Store batch, int count)
        {
            Batch = batch;
            Next = 0;
            End = count;
        }
    }
}
