using System;
using System.Collections.Generic;
using System.Linq;
using System.Text;

namespace Vtin.Tests
{
    internal static class Check
    {
        internal static void True(bool holds, string claim)
        {
            if (!holds) throw new Exception("not true: " + claim);
        }

        internal static void Equal<T>(T wanted, T got) =>
            True(EqualityComparer<T>.Default.Equals(wanted, got), $"<{got}> is <{wanted}>");

        internal static void Lines(IEnumerable<Event> events, params string[] wanted) =>
            Equal(string.Join("\n", wanted), string.Join("\n", events.Select(EventLine.Of)));

        internal static T Throws<T>(Action action) where T : Exception
        {
            try
            {
                action();
            }
            catch (T error)
            {
                return error;
            }
            throw new Exception("no " + typeof(T).Name);
        }

        /// <summary>The first run is free: it compiles code and fills caches.</summary>
        internal static void MakesNoGarbage(Action action)
        {
            True(Allocated(() => GC.KeepAlive(new object())) > 0, "this runtime counts small allocations");
            action();
            Equal(0L, Allocated(action));
        }

        private static long Allocated(Action action)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            action();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    /// <summary>Input as text, with <c>\e</c> for ESC.</summary>
    internal static class Input
    {
        internal static string Escapes(string text) => text.Replace(@"\e", "\u001b");

        internal static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(Escapes(text));

        internal static string Times(this string text, int count) => string.Concat(Enumerable.Repeat(text, count));

        internal static Events Feed(this Decoder decoder, string text, long now = 0) =>
            decoder.Feed(new ReadOnlySpan<byte>(Bytes(text)), now);

        internal static Event One(string text)
        {
            using (var decoder = new Decoder()) return decoder.Feed(text).Single();
        }

        internal static TimeSpan Ms(long count) => TimeSpan.FromTicks(count * TimeSpan.TicksPerMillisecond);
    }
}
