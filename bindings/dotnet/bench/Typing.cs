using System;
using System.Diagnostics;

namespace Vtin.Bench
{
    /// <summary>Takes typing from this program's terminal up to a tilde, for pty_typing.py.</summary>
    internal static class Typing
    {
        internal static void Take(string way)
        {
            using (Pump pump = way == "ReadAll" ? Pump.Open() : null)
            {
                var watch = new Stopwatch();
                Func<int> take = () => WithReadKey(watch);
                if (pump != null) take = () => WithPump(pump, watch);
                else Console.TreatControlCAsInput = true;
                while (true)
                {
                    Console.WriteLine("ready");
                    int count = take();
                    if (count == 0) return;
                    Console.WriteLine($"took {count} in {watch.Elapsed.Ticks / 10}.");
                }
            }
        }

        private static int WithReadKey(Stopwatch watch)
        {
            int count = 0;
            while (Console.ReadKey(true).KeyChar != '~')
            {
                if (count++ == 0) watch.Restart();
            }
            return count;
        }

        private static int WithPump(Pump pump, Stopwatch watch)
        {
            int count = 0;
            foreach (Event e in pump.ReadAll())
            {
                if (e.Key == (Key)'~') break;
                if (count++ == 0) watch.Restart();
            }
            return count;
        }
    }
}
