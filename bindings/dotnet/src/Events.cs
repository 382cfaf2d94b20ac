using System;
using System.Collections;
using System.Collections.Generic;
using System.Runtime.CompilerServices;

namespace Vtin
{
    /// <summary>
    /// The events that a decoder or a connection has yet to give. Each is given once: those that a loop leaves come
    /// first in the next.
    /// </summary>
    /// <remarks>
    /// <c>foreach</c> allocates nothing, and its events are borrowed. As an <see cref="IEnumerable{T}"/>, for
    /// LINQ or a list, this gives clones.
    /// </remarks>
    public readonly struct Events : IEnumerable<Event>
    {
        private readonly Batches batches;

        internal Events(Batches batches) => this.batches = batches;

        internal Batches Batches =>
            batches ?? throw new InvalidOperationException("These events did not come from a decoder.");

        /// <summary>Supports <c>foreach</c>.</summary>
        public Enumerator GetEnumerator() => new Enumerator(Batches);

        IEnumerator<Event> IEnumerable<Event>.GetEnumerator() => Clones(Batches);

        IEnumerator IEnumerable.GetEnumerator() => Clones(Batches);

        private static IEnumerator<Event> Clones(Batches batches)
        {
            foreach (Event e in new Events(batches)) yield return e.Clone();
        }

        /// <summary>Takes events from a decoder.</summary>
        public struct Enumerator
        {
            private readonly Batches batches;
            private Store batch;
            private int index;

            internal Enumerator(Batches batches) : this() => this.batches = batches;

            /// <summary>The event that was taken last.</summary>
            public Event Current
            {
                [MethodImpl(MethodImplOptions.AggressiveInlining)]
                get { return new Event(ref batch.Slots[index], batch, batch.First + index); }
            }

            /// <summary>Takes the next event; false if there is none.</summary>
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            public bool MoveNext()
            {
                do
                {
                    if (batches.Next >= batches.End && !batches.Refill()) return false;
                    batch = batches.Batch;
                    index = batches.Next;
                    batches.Next = index + 1;
                }
                while (!Batches.IsKnown(batch.Slots[index].Kind));
                return true;
            }
        }
    }
}
