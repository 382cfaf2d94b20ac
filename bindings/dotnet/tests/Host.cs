using System;
using System.Diagnostics;
using System.Linq;
using System.Threading;

namespace Vtin.Tests
{
    /// <summary>
    /// A program that shares its terminal with the runtime, for dotnet_sharing.py. The words say how it uses Console,
    /// and what it does at the first key.
    /// </summary>
    internal static class Host
    {
        internal static int Run(string[] words)
        {
            if (words.Contains("console-before")) Console.WriteLine("before");
            if (words.Contains("read-line")) Console.ReadLine();
            using (Pump pump = Pump.Open(new PumpOptions { SignalKeys = words.Contains("ctrl-c") }))
            {
                if (words.Contains("console-after")) Console.WriteLine("after");
                if (words.Contains("cancel")) Console.CancelKeyPress += (sender, press) => press.Cancel = true;
                pump.Write($"ready {getpid()}.\n");
                NextKey(pump);
                Act(pump, words[1]);
                pump.Write("done\n");
                pump.Write(NextKey(pump) + "\n");
                NextKey(pump);
            }
            return 0;
        }

        [System.Runtime.InteropServices.DllImport("libc")]
        private static extern int getpid();

        private static Event NextKey(Pump pump) => pump.ReadAll().First(e => e.Kind == EventKind.Key);

        private static void Act(Pump pump, string action)
        {
            switch (action)
            {
                case "exit":
                    Environment.Exit(3);
                    break;
                case "throw":
                    throw new InvalidOperationException("unhandled on purpose");
                case "throw-elsewhere":
                    new Thread(() => { throw new InvalidOperationException("unhandled on purpose"); }).Start();
                    break;
                case "editor":
                    pump.Suspend();
                    Act(pump, "child");
                    pump.Resume();
                    break;
                case "child":
                    using (Process child = Process.Start(new ProcessStartInfo("true") { UseShellExecute = false }))
                    {
                        child.WaitForExit();
                    }
                    break;
                case "stop":
                    pump.StopJob();
                    break;
            }
        }
    }
}
