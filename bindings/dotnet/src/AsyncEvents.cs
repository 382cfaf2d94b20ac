using System.Collections.Generic;
using System.Threading;
using System.Threading.Tasks;

namespace Vtin
{
    /// <summary>A pump's events for <c>await foreach</c>. The C# of Mono's compiler has no async iterators.</summary>
    internal sealed class AsyncEvents : IAsyncEnumerable<Event>
    {
        private readonly Pump pump;
        private readonly CancellationToken token;

        internal AsyncEvents(Pump pump, CancellationToken token)
        {
            this.pump = pump;
            this.token = token;
        }

        public IAsyncEnumerator<Event> GetAsyncEnumerator(CancellationToken other = default(CancellationToken)) =>
            new Enumerator(pump, CancellationTokenSource.CreateLinkedTokenSource(token, other));

        private sealed class Enumerator : IAsyncEnumerator<Event>
        {
            private readonly Pump pump;
            private readonly CancellationTokenSource source;
            private Event current;

            internal Enumerator(Pump pump, CancellationTokenSource source)
            {
                this.pump = pump;
                this.source = source;
            }

            public Event Current => current;

            public ValueTask<bool> MoveNextAsync() =>
                pump.TakeReady(ref current, source.Token) ? new ValueTask<bool>(true) : new ValueTask<bool>(Await());

            public ValueTask DisposeAsync()
            {
                source.Dispose();
                return default(ValueTask);
            }

            private async Task<bool> Await()
            {
                Event? next = await pump.ReadAsync(source.Token).ConfigureAwait(false);
                current = next.GetValueOrDefault();
                return next.HasValue;
            }
        }
    }
}
