using System;
using System.Collections.Generic;
using System.IO;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;

namespace Vtin.Tests
{
    /// <summary>One case of a case file: reads, and the events that they give.</summary>
    internal sealed class Case
    {
        private const int MostBytewise = 5000;

        private static readonly Regex Attribute = new Regex(@" ([a-z]+)=(?:""((?:[^""\\]|\\.)*)""|(\S*))");

        private readonly List<KeyValuePair<long, byte[]>> reads = new List<KeyValuePair<long, byte[]>>();
        private readonly List<string> wanted = new List<string>();
        private string[] flags;
        private byte[] typed;

        internal string Name { get; private set; }

        internal static IEnumerable<Case> Load(string path)
        {
            foreach (string block in Regex.Split(File.ReadAllText(path), "^## ", RegexOptions.Multiline).Skip(1))
            {
                string[] lines = block.Split('\n'), title = Regex.Split(lines[0], @" \| ");
                var loaded = new Case
                {
                    Name = Path.GetFileName(path) + ": " + title[0],
                    flags = title.Skip(1).SelectMany(part => part.Split(' ')).Where(flag => flag != "").ToArray(),
                };
                foreach (string line in lines.Skip(1).Where(text => text != "" && text[0] != '#')) loaded.Add(line);
                yield return loaded;
            }
        }

        internal void Run()
        {
            List<string> lines = Replay.Lines(flags, reads);
            if (typed != null)
            {
                Check.True(lines.All(line => line.StartsWith("key ", StringComparison.Ordinal)), "all are keys");
                Check.Equal(BitConverter.ToString(typed), BitConverter.ToString(lines.SelectMany(Typed).ToArray()));
            }
            else
            {
                string shown =
                    string.Join("\n", lines.Take(12).Select(line => line.Substring(0, Math.Min(120, line.Length))));
                Check.True(
                    lines.Count == wanted.Count && wanted.Zip(lines, Fits).All(fits => fits), "as wanted:\n" + shown);
            }

            if (reads.Sum(read => read.Value.Length) > MostBytewise) return;
            var bytewise = reads.SelectMany(
                read => read.Value.Select(one => new KeyValuePair<long, byte[]>(read.Key, new[] { one })));
            Check.Equal(string.Join("\n", lines), string.Join("\n", Replay.Lines(flags, bytewise)));
        }

        private static bool Fits(string want, string got) =>
            Head(want) == Head(got)
            && Attribute.Matches(want).Cast<Match>().Select(match => match.Groups[1].Value)
                .All(name => Value(want, name).SequenceEqual(Value(got, name)));

        private static string Head(string line)
        {
            Match first = Attribute.Match(line);
            return first.Success ? line.Substring(0, first.Index) : line;
        }

        private static byte[] Value(string line, string name)
        {
            Match found = Attribute.Matches(line).Cast<Match>().FirstOrDefault(match => match.Groups[1].Value == name);
            return Unescape(found == null ? "" : found.Groups[2].Value + found.Groups[3].Value);
        }

        private static IEnumerable<byte> Typed(string line)
        {
            string count = Encoding.UTF8.GetString(Value(line, "count"));
            return Enumerable.Repeat(Value(line, "text"), count == "" ? 1 : int.Parse(count)).SelectMany(text => text);
        }

        private static byte[] Unescape(string text)
        {
            byte[] escaped = Encoding.UTF8.GetBytes(text);
            var bytes = new List<byte>();
            for (int at = 0; at < escaped.Length; at++)
            {
                if (escaped[at] != '\\')
                {
                    bytes.Add(escaped[at]);
                }
                else if (escaped[++at] == 'x')
                {
                    bytes.Add(Convert.ToByte(Encoding.ASCII.GetString(escaped, at + 1, 2), 16));
                    at += 2;
                }
                else
                {
                    int known = "ernt".IndexOf((char)escaped[at]);
                    bytes.Add(known < 0 ? escaped[at] : (byte)"\u001b\r\n\t"[known]);
                }
            }
            return bytes.ToArray();
        }

        private void Add(string line)
        {
            if (line[0] == '>')
            {
                wanted.Add(line.Substring(2));
            }
            else if (line[0] == '=')
            {
                typed = Unescape(line.Substring(3, line.Length - 4));
            }
            else
            {
                string[] parts = line.Split(new[] { ' ' }, 2);
                string data = Regex.Replace(
                    parts.Length > 1 ? parts[1] : "",
                    @"\{(\d+)\*([^}]*)\}",
                    copies => copies.Groups[2].Value.Times(int.Parse(copies.Groups[1].Value)));
                reads.Add(new KeyValuePair<long, byte[]>(long.Parse(parts[0]), Unescape(data)));
            }
        }
    }
}
