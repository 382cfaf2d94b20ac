using System;
using System.IO;
using Vtin;

internal static class Program
{
    private static int Main()
    {
        Shortcut quit = Shortcut.Parse("ctrl+c");
        // On Windows, Console's code page would make question marks of emoji.
        var redirected = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        try
        {
            using (Pump pump = Pump.Open())
            {
                Console.Error.WriteLine("Type, click or paste. Ctrl+C quits.");
                foreach (Event e in pump.ReadAll())
                {
                    if (quit.Matches(e)) break;
                    if (Console.IsOutputRedirected) redirected.WriteLine(e);
                    else pump.Write($"{e}\n");
                }
            }
            return 0;
        }
        catch (IOException error)
        {
            Console.Error.WriteLine(error.Message);
            return 1;
        }
    }
}
