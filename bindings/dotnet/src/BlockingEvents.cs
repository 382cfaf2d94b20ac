using System;
using System.Collections;
using System.Collections.Generic;
using System.Threading;

namespace Vtin
{
    /// <summary>A pump's events for <c>foreach</c>. An iterator of the compiler's would copy each twice more.</summary>
    internal sealed class BlockingEvents : IEnumerable<Event>, IEnumerator<Event>
    {
        private readonly Pump pump;
        private readonly CancellationToken token;
        private Event current;

        internal BlockingEvents(Pump pump, CancellationToken token)
        {
            this.pump = pump;
            this.token = token;
        }

        public Event Current => new Event(ref current);

        object IEnumerator.Current => current;

        public IEnumerator<Event> GetEnumerator() => new BlockingEvents(pump, token);

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

        public bool MoveNext() => pump.TakeReady(ref current, token) || pump.Await(out current, token);

        public void Reset() => throw new NotSupportedException();

        public void Dispose()
        {
        }
    }
}
