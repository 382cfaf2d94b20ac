using System;
using System.IO;
using Vtin;

internal static class Program
{
    private static int Main()
    {
        Shortcut quit = Shortcut.Parse("ctrl+c");
        try
        {
            using (Pump pump = Pump.Open())
            {
                Console.Error.WriteLine("Type, click or paste. Ctrl+C quits.");
                foreach (Event e in pump.ReadAll())
                {
                    if (quit.Matches(e)) break;
                    Console.WriteLine(e);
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
