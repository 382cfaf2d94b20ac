using System;
using System.Diagnostics;
using System.Linq;
using System.Threading;

namespace Vtin.Tests
{
    /// <summary>
    /// A program that shares its terminal with the runtime. It does one thing at the first key, for dotnet_build.py.
    /// </summary>
    internal static class Host
    {
        internal static int Run(string action)
        {
            using (Pump pump = Pump.Open())
            {
                pump.Write("ready\n");
                pump.ReadAll().First();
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
                    case "child":
                        pump.Suspend();
                        using (Process child = Process.Start(new ProcessStartInfo("true") { UseShellExecute = false }))
                        {
                            child.WaitForExit();
                        }
                        pump.Resume();
                        break;
                    case "stop":
                        pump.StopJob();
                        break;
                }
                pump.Write("done\n");
                pump.Write(pump.ReadAll().First() + "\n");
                pump.ReadAll().First();
            }
            return 0;
        }
    }
}
