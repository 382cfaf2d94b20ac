using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Reflection;

namespace Vtin.Tests
{
    /// <summary>
    /// <c>test CASES</c> runs the case files in that folder, and each public static method of a class named *Tests.
    /// <c>layout</c> and <c>host</c> serve the Python tests. With no framework, the tests need no package source.
    /// </summary>
    internal static class Program
    {
        private static int Main(string[] args)
        {
            if (args[0] == "host") return Host.Run(args);
            if (args[0] == "layout")
            {
                foreach (string line in Layout.Assertions()) Console.WriteLine(line);
                return 0;
            }

            int passed = 0, failed = 0, skipped = 0;
            bool isWindows = Path.DirectorySeparatorChar != '/';
            foreach (KeyValuePair<string, Action> test in Cases(args[1]).Concat(Methods()))
            {
                if (isWindows && test.Key.StartsWith("Pump", StringComparison.Ordinal))
                {
                    skipped++;
                    continue;
                }
                try
                {
                    test.Value();
                    passed++;
                }
                catch (Exception error)
                {
                    Console.WriteLine($"FAIL {test.Key}\n{error}");
                    failed++;
                }
            }
            if (skipped > 0) Console.WriteLine($"NOT FOR WINDOWS: {skipped} tests that open a Unix pty");
            Console.WriteLine($"dotnet: {passed} passed, {failed} failed");
            return failed == 0 ? 0 : 1;
        }

        private static IEnumerable<KeyValuePair<string, Action>> Cases(string folder)
        {
            List<Case> cases = Directory.GetFiles(folder, "*.txt").SelectMany(Case.Load).ToList();
            Check.True(cases.Count > 0, "there are case files");
            return cases.Select(one => new KeyValuePair<string, Action>(one.Name, one.Run));
        }

        private static IEnumerable<KeyValuePair<string, Action>> Methods() =>
            from type in typeof(Program).Assembly.GetTypes()
            where type.Name.EndsWith("Tests", StringComparison.Ordinal)
            from method in type.GetMethods(BindingFlags.Public | BindingFlags.Static)
            select new KeyValuePair<string, Action>(
                type.Name + "." + method.Name, (Action)method.CreateDelegate(typeof(Action)));
    }
}
