using System;
using System.Globalization;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;

namespace Vtin.Tests
{
    /// <summary>
    /// Event lines from the public members alone, so that the case files test those and not the C formatter.
    /// </summary>
    internal static class EventLine
    {
        private static readonly Mods[] ModOrder =
            { Mods.Ctrl, Mods.Alt, Mods.Shift, Mods.Super, Mods.Hyper, Mods.Meta };

        /// <summary>The first and last of each range of characters that show as nothing.</summary>
        private static readonly int[] Invisible =
        {
            0, 0x1f, 0x7f, 0xa0, 0xad, 0xad, 0x34f, 0x34f, 0x61c, 0x61c, 0x1680, 0x1680, 0x180b, 0x180f, 0x2000, 0x200f,
            0x2028, 0x202f, 0x205f, 0x206f, 0x3000, 0x3000, 0xe000, 0xf8ff, 0xfdd0, 0xfdef, 0xfe00, 0xfe0f,
            0xfeff, 0xfeff, 0xfff9, 0xfffb, 0xfffe, 0xffff, 0xe0000, 0x10ffff,
        };

        internal static string Of(Event e)
        {
            string mods = string.Concat(ModOrder.Where(mod => e.Mods.HasFlag(mod)).Select(mod => Word(mod) + "+"));
            string text = Quoted("text", e.TextBytes.ToArray()), unit = e.IsInPixels ? " unit=px" : "";
            switch (e.Kind)
            {
                case EventKind.Key:
                    return $"key {Word(e.Action)} {mods}{KeyName(e.Key)}{text}"
                        + (e.ShiftedKey == Key.None ? "" : " shifted=" + KeyName(e.ShiftedKey))
                        + (e.BaseKey == Key.None ? "" : " base=" + KeyName(e.BaseKey))
                        + (e.Locks == Locks.None ? "" : " locks=" + Word(e.Locks).Replace(", ", "+"))
                        + Number("count", e.Count > 1 ? e.Count : 0)
                        + Number("vk", e.VirtualKey) + Number("scan", e.ScanCode);
                case EventKind.Mouse:
                    string what = e.Action == InputAction.Wheel ? Word(e.Wheel) : Word(e.Button);
                    return $"mouse {Word(e.Action)} {mods}{what} {Position(e)}{unit}";
                case EventKind.MouseLeave:
                    return "mouse leave";
                case EventKind.Click:
                    return $"click {mods}{Word(e.Button)} {Position(e)} count={e.Count}{unit}";
                case EventKind.Hold:
                    return $"hold {mods}{Word(e.Button)} {Position(e)}{unit}";
                case EventKind.Paste:
                    return $"paste len={e.TextBytes.Length}{text}" + Number("dropped", e.DroppedLength)
                        + Flag("more", e.HasMore) + Flag("unterminated", e.IsUnterminated)
                        + Flag("guessed", e.IsGuessed) + Quoted("mime", e.NameBytes.ToArray());
                case EventKind.Visibility:
                    return e.IsVisible ? "visibility visible" : "visibility hidden";
                case EventKind.Resumed:
                    return "resumed";
                case EventKind.Focus:
                    return e.IsFocused ? "focus in" : "focus out";
                case EventKind.Resize:
                    TerminalSize size = e.Size;
                    return $"resize {size.Columns}x{size.Rows}"
                        + ((size.PixelWidth | size.PixelHeight) == 0
                            ? "" : $" pixels={size.PixelWidth}x{size.PixelHeight}");
                case EventKind.Scheme:
                    return "scheme " + Word(e.Scheme);
                case EventKind.Reply:
                    return "reply " + Reply(e, text);
                case EventKind.Unknown:
                    return $"unknown {Word(e.Introducer)}{text}";
                case EventKind.Dropped:
                    return $"dropped {Hyphenated(e.DropReason)} len={e.DroppedLength}";
                case EventKind.Bytes:
                    return "bytes" + text;
                default:
                    throw new ArgumentException("no line for " + e.Kind);
            }
        }

        private static string Reply(Event e, string text)
        {
            string rgb = $" rgb={e.Red:x4}/{e.Green:x4}/{e.Blue:x4}";
            switch (e.Reply)
            {
                case ReplyKind.Cursor:
                    return "cursor " + Position(e);
                case ReplyKind.Da1:
                case ReplyKind.Da2:
                case ReplyKind.Status:
                case ReplyKind.Window:
                case ReplyKind.ModifyKeys:
                    return Word(e.Reply) + (text == "" ? "" : " params=" + string.Join(";", e.GetParams()));
                case ReplyKind.Mode:
                    return $"mode {(e.IsPrivate ? "?" : "")}{e.Number} state={Hyphenated(e.ModeState)}";
                case ReplyKind.Keyboard:
                    return "keyboard flags=" + e.Number;
                case ReplyKind.Foreground:
                case ReplyKind.Background:
                case ReplyKind.PointerForeground:
                case ReplyKind.SelectionForeground:
                case ReplyKind.SelectionBackground:
                    return "color " + Hyphenated(e.Reply) + rgb;
                case ReplyKind.SixelColors:
                    return "sixel colors=" + e.Number;
                case ReplyKind.SixelSize:
                    return $"sixel size={e.Size.PixelWidth}x{e.Size.PixelHeight}";
                case ReplyKind.Transfer:
                    return $"transfer {Word(e.Transfer)}{Quoted("mime", e.NameBytes.ToArray())}{text}"
                        + Quoted("token", Encoding.UTF8.GetBytes(e.Token))
                        + Flag("primary", e.IsPrimary) + Flag("write", e.IsWrite);
                case ReplyKind.CursorColor:
                    return "color cursor" + rgb;
                case ReplyKind.Palette:
                    return "color " + e.Number + rgb;
                default:
                    string name = Quoted(e.Reply == ReplyKind.Clipboard ? "selection" : "name", e.NameBytes.ToArray());
                    return Word(e.Reply) + name + text + Flag("failed", e.IsFailed);
            }
        }

        private static string KeyName(Key key)
        {
            int code = (int)key;
            if (key == Key.None || key >= Key.Escape) return Word(key);
            if (code == ' ') return "space";
            if (code == '+') return "plus";
            for (int i = 0; i < Invisible.Length; i += 2)
            {
                if (code >= Invisible[i] && code <= Invisible[i + 1]) return $"U+{code:X4}";
            }
            return char.ConvertFromUtf32(code);
        }

        private static string Quoted(string name, byte[] bytes)
        {
            if (bytes.Length == 0) return "";
            var line = new StringBuilder($" {name}=\"");
            for (int at = 0; at < bytes.Length;)
            {
                int escape = "\u001b\r\n\t\\\"".IndexOf((char)bytes[at]);
                string character = CharacterAt(bytes, at);
                bool isPlain = escape < 0 && character != null && !char.IsControl(character[0]);
                line.Append(isPlain ? character : escape < 0 ? $"\\x{bytes[at]:x2}" : "\\" + "ernt\\\""[escape]);
                at += isPlain ? Encoding.UTF8.GetByteCount(character) : 1;
            }
            return line.Append('"').ToString();
        }

        /// <summary>Null where the bytes are not UTF-8.</summary>
        private static string CharacterAt(byte[] bytes, int at)
        {
            if (bytes[at] < 0x80) return ((char)bytes[at]).ToString();
            var part = new byte[Math.Min(bytes.Length - at, bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4)];
            Array.Copy(bytes, at, part, 0, part.Length);
            string character = Encoding.UTF8.GetString(part);
            return Encoding.UTF8.GetBytes(character).SequenceEqual(part) ? character : null;
        }

        private static string Position(Event e) => string.Format(CultureInfo.InvariantCulture, "{0},{1}", e.X, e.Y);

        private static string Word(Enum value) => value.ToString().ToLowerInvariant();

        private static string Hyphenated(Enum value) =>
            Regex.Replace(value.ToString(), "(?<=.)[A-Z]", "-$0").ToLowerInvariant();

        private static string Number(string name, long value) => value == 0 ? "" : $" {name}={value}";

        private static string Flag(string name, bool isSet) => Number(name, isSet ? 1 : 0);
    }
}
