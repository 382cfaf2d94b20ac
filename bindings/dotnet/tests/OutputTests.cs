using System;
using System.IO;
using System.Text;

namespace Vtin.Tests
{
    internal static class OutputTests
    {
        public static void EventsEncode()
        {
            using (var encoder = new Encoder())
            {
                Event enter = Event.FromKey(Key.Enter, Mods.Shift);
                string big = "x".Times(100000);
                Encodes(encoder, Event.FromKey(Key.Up, Mods.Ctrl), EncodeResult.Exact, @"\e[1;5A");
                Encodes(encoder, Event.FromKey((Key)'é', text: "é"), EncodeResult.Exact, "é");
                Encodes(encoder, enter, EncodeResult.Nearest, "\r");
                Encodes(encoder, Event.FromKey(Key.Up, action: InputAction.Release), EncodeResult.Unsupported, "");
                Encodes(encoder, Event.FromMouse(InputAction.Press, MouseButton.Right, 9, 4), EncodeResult.Exact,
                    @"\e[<2;10;5M");
                Encodes(
                    encoder, Event.FromWheel(WheelDirection.Down, 0, 0, Mods.Ctrl), EncodeResult.Exact, @"\e[<81;1;1M");
                Encodes(encoder, Event.FromFocus(false), EncodeResult.Exact, @"\e[O");
                Encodes(encoder, Event.FromResize(new TerminalSize(80, 24, 640, 480)), EncodeResult.Exact,
                    @"\e[48;24;80;480;640t");
                Encodes(encoder, Event.FromPaste(big), EncodeResult.Exact, @"\e[200~" + big + @"\e[201~");
                encoder.SetModes(Modes.Legacy | Modes.KittyDisambiguate);
                Encodes(encoder, enter, EncodeResult.Exact, @"\e[13;2u");
            }
        }

        public static void ImpossibleValuesAreRefused()
        {
            using (var encoder = new Encoder())
            {
                Check.Throws<ArgumentException>(() => encoder.Encode(default(Event), Stream.Null));
                Check.Throws<ArgumentException>(() => encoder.Encode(Event.FromKey((Key)0xd800), Stream.Null));
            }
            Check.Throws<ArgumentException>(() => new Encoder((Modes)0x20000000));
            Check.Throws<ArgumentException>(() => Event.FromKey(Key.Up, action: InputAction.Drag));
            Check.Throws<ArgumentException>(() => Event.FromMouse(InputAction.Wheel, MouseButton.Left, 0, 0));
            Check.Throws<ArgumentException>(() => Query.Termcap("a\0b"));
        }

        public static void Win32InputTranslatesToPlainBytes()
        {
            string rest = @"\e[<0;1;1M\e[?62c".Times(500) + @"\e[200~" + "p".Times(50000) + @"\e[201~";
            var output = new MemoryStream();
            using (var decoder = new Decoder(new Options { KeepBytes = true }))
            using (var plain = new Decoder())
            using (var encoder = new Encoder())
            {
                decoder.Feed(@"\e[65;30;97;1;0;1_\e[65;30;97;0;0;1_");
                encoder.Translate(decoder.Feed(@"\e[38;72;0;1;256;1_" + rest), output);
                Check.Throws<ArgumentException>(() => encoder.Translate(plain.Feed("a"), output));
            }
            Check.Equal(Input.Escapes(@"a\e[A" + rest), Encoding.UTF8.GetString(output.ToArray()));
        }

        public static void ModesAndQueriesHaveTheirStrings()
        {
            Check.Equal(Input.Escapes(@"\e[?2004h"), Modes.Paste.EnableSequence());
            Check.Equal(Input.Escapes(@"\e[?2004l"), Modes.Paste.DisableSequence());
            Check.Equal("", Modes.None.EnableSequence());
            Check.Equal(Input.Escapes(@"\e[6n"), Query.Cursor.Sequence);
            Check.Equal(Input.Escapes(@"\e[?2026$p"), Query.Mode(2026).Sequence);
            Check.Equal(Input.Escapes(@"\eP+q" + "41".Times(300) + @"\e\"), Query.Termcap("A".Times(300)).Sequence);
        }

        private static void Encodes(Encoder encoder, Event e, EncodeResult result, string bytes)
        {
            var output = new MemoryStream();
            Check.Equal(result, encoder.Encode(e, output));
            Check.Equal(Input.Escapes(bytes), Encoding.UTF8.GetString(output.ToArray()));
        }
    }
}
