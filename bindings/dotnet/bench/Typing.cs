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
                Func<int> take = () => WithReadKey();
                if (pump != null) take = () => WithPump(pump);
                else Console.TreatControlCAsInput = true;
                while (true)
                {
                    Console.WriteLine("ready");
                    Stopwatch watch = Stopwatch.StartNew();
                    int count = take();
                    if (count == 0) return;
                    Console.WriteLine($"took {count} in {watch.Elapsed.Ticks / 10}.");
                }
            }
        }

        private static int WithReadKey()
        {
            int count = 0;
            while (Console.ReadKey(true).KeyChar != '~') count++;
            return count;
        }

        private static int WithPump(Pump pump)
        {
            int count = 0;
            foreach (Event e in pump.ReadAll())
            {
                if (e.Key == (Key)'~') break;
                count++;
            }
            return count;
        }
    }
}
