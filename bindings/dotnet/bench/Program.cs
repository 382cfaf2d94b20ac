using System;
using System.Diagnostics;
using System.IO;
using System.Runtime.InteropServices;

namespace Vtin.Bench
{
    /// <summary>Decodes each stream in C and through the binding, in turns, and compares their best rounds.</summary>
    internal static class Program
    {
        private const int Rounds = 15;

        private static readonly string[] Streams =
            { "typing", "unicode", "mouse", "kitty", "win32", "mixed", "paste", "clipboard" };

        [DllImport("loop", EntryPoint = "c_loop", CallingConvention = CallingConvention.Cdecl)]
        private static extern long DecodeInC(byte[] stream, int length, int readSize, out long sum);

        private static void Main(string[] args)
        {
            if (args[0] == "typing")
            {
                Typing.Take(args[1]);
                return;
            }
            foreach (int readSize in new[] { 4096, 65536 })
            {
                Console.WriteLine($"Reads of {readSize} bytes, best of {Rounds} rounds");
                Console.WriteLine("stream        events     C MB/s  .NET MB/s  .NET / C  bytes/event");
                foreach (string name in Streams)
                {
                    Compare(name, File.ReadAllBytes(Path.Combine(args[0], name + ".bin")), readSize);
                }
            }
        }

        private static void Compare(string name, byte[] stream, int readSize)
        {
            double bestC = double.MaxValue, bestManaged = double.MaxValue;
            long count = 0, allocated = 0;
            var watch = new Stopwatch();
            using (var decoder = new Decoder())
            {
                // Compiles the loop, and grows the decoder's one buffer to the size of a read.
                long sum, sumInC;
                Decode(decoder, stream, readSize, out sum);
                for (int round = 0; round < Rounds; round++)
                {
                    watch.Restart();
                    long countInC = DecodeInC(stream, stream.Length, readSize, out sumInC);
                    bestC = Math.Min(bestC, watch.Elapsed.TotalSeconds);

                    long before = GC.GetAllocatedBytesForCurrentThread();
                    watch.Restart();
                    count = Decode(decoder, stream, readSize, out sum);
                    bestManaged = Math.Min(bestManaged, watch.Elapsed.TotalSeconds);
                    allocated += GC.GetAllocatedBytesForCurrentThread() - before;

                    if (count != countInC || sum != sumInC) throw new InvalidDataException(name + ": the loops differ");
                }
            }
            double megabytes = stream.Length / 1e6, perEvent = (double)allocated / Rounds / count;
            Console.WriteLine(
                $"{name,-10} {count,9} {megabytes / bestC,10:F0} {megabytes / bestManaged,10:F0} "
                + $"{bestC / bestManaged,9:F2} {perEvent,12:G3}");
        }

        private static long Decode(Decoder decoder, byte[] stream, int readSize, out long digest)
        {
            long count = 0, sum = 0;
            for (int at = 0; at < stream.Length; at += readSize)
            {
                var read = new ReadOnlySpan<byte>(stream, at, Math.Min(readSize, stream.Length - at));
                foreach (Event e in decoder.Feed(read, 0))
                {
                    count++;
                    if (e.Kind == EventKind.Key) sum += (int)e.Key + (int)e.Mods;
                    if (e.Kind == EventKind.Mouse) sum += e.X + e.Y;
                    sum += e.TextBytes.Length;
                }
            }
            foreach (Event e in decoder.Finish()) count++;
            digest = sum;
            return count;
        }
    }
}
