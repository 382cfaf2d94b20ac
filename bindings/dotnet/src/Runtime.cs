using System;
using System.IO;
using System.Threading;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>Sharing the terminal with the .NET runtime.</summary>
    internal static class Runtime
    {
        private static int isWatchingExceptions;

        /// <summary>Gives what a restore has to write besides the pump's own.</summary>
        internal static string Prepare(bool isOwnTerminal)
        {
            // The runtime aborts after an unhandled exception, and no native handler runs then.
            if (Interlocked.Exchange(ref isWatchingExceptions, 1) == 0)
            {
                AppDomain.CurrentDomain.UnhandledException += (sender, error) => Native.vtin_pump_restore_all();
            }
            if (!isOwnTerminal || Path.DirectorySeparatorChar != '/') return "";

            // Mono's Console would change the tty's state before the pump has saved it.
            if (Type.GetType("Mono.Runtime") != null) return "";

            // At its first use, Console saves the tty's state and installs its signal handlers. The state has to be
            // the shell's, since the runtime writes it back at the end, and the pump's handlers have to lie on top.
            ConsoleCancelEventHandler ignore = (sender, press) => { };
            Console.CancelKeyPress += ignore;
            Console.CancelKeyPress -= ignore;
            Console.Out.Flush();

            // That use switches on the application cursor keys and keypad, which the runtime never switches off.
            return Environment.GetEnvironmentVariable("TERM") == "dumb" ? "" : "\u001b[?1l\u001b>";
        }
    }
}
