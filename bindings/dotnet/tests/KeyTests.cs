using System;
using System.Linq;

namespace Vtin.Tests
{
    internal static class KeyTests
    {
        public static void KeysConvertToConsoleKeyInfo()
        {
            Converts("a", 'a', ConsoleKey.A, 0);
            Converts("A", 'A', ConsoleKey.A, ConsoleModifiers.Shift);
            Converts("!", '!', ConsoleKey.D1, ConsoleModifiers.Shift);
            Converts("é", 'é', 0, 0);
            Converts("\r", '\r', ConsoleKey.Enter, 0);
            Converts("\u007f", '\b', ConsoleKey.Backspace, 0);
            Converts("\u0003", '\u0003', ConsoleKey.C, ConsoleModifiers.Control);
            Converts(@"\ex", 'x', ConsoleKey.X, ConsoleModifiers.Alt);
            Converts(@"\e[27u", '\u001b', ConsoleKey.Escape, 0);
            Converts(@"\e[1;6A", '\0', ConsoleKey.UpArrow, ConsoleModifiers.Control | ConsoleModifiers.Shift);
            Converts(@"\e[15;1:2~", '\0', ConsoleKey.F5, 0);
            Converts(@"\e[57406u", '7', ConsoleKey.NumPad7, 0);
            // AltGr types a character, and is no Ctrl+Alt.
            Converts(@"\e[81;16;64;1;9;1_", '@', ConsoleKey.Q, 0);
        }

        public static void OnlyKeystrokesConvert()
        {
            foreach (string input in
                new[] { @"\e[97;1:3u", @"\e[57441;2u", @"\e[57358u", @"\e[<0;1;1M", @"\e[200~a\e[201~" })
            {
                ConsoleKeyInfo info;
                Check.True(!Input.One(input).TryGetConsoleKeyInfo(out info), input + " is no keystroke");
                Check.Equal(0, Input.One(input).ToConsoleKeyInfos().Length);
            }
        }

        public static void LongTextAndRepeatsConvertToSeveral()
        {
            ConsoleKeyInfo info;
            Check.True(!Input.One("😀").TryGetConsoleKeyInfo(out info), "one char cannot hold it");
            Check.Equal("😀", Characters("😀"));
            Check.Equal("你好", Characters(@"\e[0;;20320:22909u"));
            Check.Equal("aaa", Characters(@"\e[65;30;97;1;0;3_"));
        }

        public static void KeysConvertToRecords()
        {
            InputRecord c = Input.One("\u0003").ToRecords().Single();
            Check.Equal(
                "1 True 1 67 46 3 8",
                $"{c.EventType} {c.IsKeyDown} {c.RepeatCount} {c.VirtualKey} {c.ScanCode} "
                + $"{(int)c.Character} {c.ControlState}");
            Check.Equal("😀", string.Concat(Input.One("😀").ToRecords().Select(record => record.Character)));
            Check.Equal(0, Event.FromFocus(true).ToRecords().Length);
        }

        public static void ShortcutsMatchUnderEveryProtocol()
        {
            Shortcut close = Shortcut.Parse("Ctrl+W");
            foreach (string input in
                new[] { "\u0017", @"\e[119;5u", @"\e[27;5;119~", @"\e[87;17;23;1;8;1_", @"\e[1094::119;5u" })
            {
                Check.True(close.Matches(Input.One(input)), input + " matches");
            }
            foreach (string input in new[] { "w", @"\e[119;5:3u", @"\e[I" })
            {
                Check.True(!close.Matches(Input.One(input)), input + " does not match");
            }
        }

        public static void ShortcutsAreValues()
        {
            Shortcut parsed, made = new Shortcut(Key.Enter, Mods.Alt | Mods.Ctrl);
            Check.True(Shortcut.TryParse("alt+ctrl+enter", out parsed) && parsed == made, "parsed equals made");
            Check.True(made != new Shortcut(Key.Enter) && made.Equals((object)parsed), "modifiers count");
            Check.Equal(made.GetHashCode(), parsed.GetHashCode());
            Check.Equal("ctrl+alt+enter", new Shortcut(parsed.Key, parsed.Mods).ToString());
            foreach (string bad in new[] { null, "", "ctrl+", "a\0b" })
            {
                Check.True(!Shortcut.TryParse(bad, out parsed), bad + " is refused");
            }
            string message = Check.Throws<FormatException>(() => Shortcut.Parse("crtl+a")).Message;
            Check.True(message.Contains("crtl"), "the bad part is named");
        }

        private static string Characters(string input) =>
            string.Concat(Input.One(input).ToConsoleKeyInfos().Select(info => info.KeyChar));

        private static void Converts(string input, char character, ConsoleKey key, ConsoleModifiers modifiers)
        {
            ConsoleKeyInfo info;
            Check.True(Input.One(input).TryGetConsoleKeyInfo(out info), input + " converts");
            Check.Equal($"{input} {(int)character} {key} {modifiers}",
                $"{input} {(int)info.KeyChar} {info.Key} {info.Modifiers}");
            Check.Equal(info, Input.One(input).ToConsoleKeyInfos().Single());
        }
    }
}
