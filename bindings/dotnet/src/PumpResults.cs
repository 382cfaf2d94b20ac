namespace Vtin
{
    /// <summary>How a read ended.</summary>
    public enum ReadResult
    {
        /// <summary>There is an event.</summary>
        Event = 0,
        /// <summary>The timeout passed.</summary>
        Timeout = 1,
        /// <summary><see cref="Waker.Wake"/> was called.</summary>
        Woken = 2,
        /// <summary>The input has ended.</summary>
        Closed = 3,
    }

    /// <summary>What became of a query.</summary>
    public enum QueryResult
    {
        /// <summary>The terminal answered.</summary>
        Answered = 0,
        /// <summary>Nothing came in time. A late answer comes as an event.</summary>
        Timeout = 1,
        /// <summary>The terminal answers queries, but not this one.</summary>
        Unsupported = 2,
        /// <summary><see cref="Waker.Wake"/> was called meanwhile. A late answer comes as an event.</summary>
        Woken = 3,
    }
}
