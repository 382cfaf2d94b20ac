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
    }

    /// <summary>Where a pump's input comes from.</summary>
    public enum InputSource
    {
        /// <summary>A Unix terminal.</summary>
        Tty = 1,
        /// <summary>A Windows console with VT input.</summary>
        ConsoleVt = 2,
        /// <summary>A Windows console's native records: no bracketed paste, and no replies.</summary>
        ConsoleNative = 3,
    }

    /// <summary>What a terminal says that it has.</summary>
    public sealed class Support
    {
        internal Support(bool hasAnswered, Modes modes, Modes best)
        {
            HasAnswered = hasAnswered;
            Modes = modes;
            Best = best;
        }

        /// <summary>The terminal answers queries at all.</summary>
        public bool HasAnswered { get; }

        /// <summary>The modes that it confirms. Many terminals have modes and do not confirm them.</summary>
        public Modes Modes { get; }

        /// <summary>The wanted modes with only the best keyboard protocol on offer.</summary>
        public Modes Best { get; }
    }
}
