using System;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>
    /// How a decoder reads the bytes that have more than one meaning. A timeout is null for the default, a positive
    /// time, or <c>Timeout.InfiniteTimeSpan</c>.
    /// </summary>
    public sealed class Options
    {
        private bool? pasteParts;

        /// <summary>The silence after which a lone <c>ESC</c> is the Escape key; may be zero. Default 50 ms.</summary>
        public TimeSpan? EscTimeout { get; set; }

        /// <summary>The silence after which an unfinished sequence is dropped. Default 2 s.</summary>
        public TimeSpan? SequenceTimeout { get; set; }

        /// <summary>The silence after which an open paste is delivered as unterminated. Default 5 s.</summary>
        public TimeSpan? PasteTimeout { get; set; }

        /// <summary>The terminal that sends the bytes.</summary>
        public Terminal Terminal { get; set; }

        /// <summary>The most bytes in a paste event; 0 is the default and limit, 1,048,576. Not for a pump.</summary>
        public int PasteCap { get; set; }

        /// <summary>Deliver a paste that is longer than the cap in parts. Default false, for a pump true.</summary>
        public bool PasteParts
        {
            get { return pasteParts == true; }
            set { pasteParts = value; }
        }

        /// <summary>win32-input-mode is on, so key reports inside a paste are unwrapped from the start.</summary>
        public bool Win32 { get; set; }

        /// <summary>Take <c>CSI M</c> as a mouse report. Default true.</summary>
        public bool X10Mouse { get; set; } = true;

        /// <summary><c>CSI M</c> has UTF-8 coordinates (mode 1005).</summary>
        public bool MouseUtf8 { get; set; }

        /// <summary>SGR mouse reports count pixels (mode 1016).</summary>
        public bool MousePixels { get; set; }

        /// <summary>Take a sequence whose rest came late, or a mouse report with no ESC. Default true.</summary>
        public bool MouseRecovery { get; set; } = true;

        /// <summary>0x08 is Backspace, not Ctrl+H.</summary>
        public bool BackspaceBs { get; set; }

        /// <summary>Application cursor keys and keypad are on, which changes some keys of PuTTY and Konsole.</summary>
        public bool ApplicationKeys { get; set; }

        /// <summary><c>ESC</c> before a key is Alt. Default true; otherwise it is Escape and that key.</summary>
        public bool AltPrefix { get; set; } = true;

        /// <summary>Guess the base key of a chord on a letter of another script. Default true.</summary>
        public bool GuessBaseKeys { get; set; } = true;

        /// <summary>Guess it for Cyrillic too, by the Russian layout. Default true.</summary>
        public bool GuessCyrillic { get; set; } = true;

        /// <summary>Printable characters that arrive together are one event, with no key and all their text.</summary>
        public bool TextRuns { get; set; }

        /// <summary>LF, CR LF and CR NUL are each one Enter, as adb, telnet and phone keyboards send it.</summary>
        public bool AnyEnter { get; set; }

        /// <summary>
        /// Give each event its <see cref="Event.SourceBytes"/>, as translation needs. Not for a pump.
        /// </summary>
        public bool KeepBytes { get; set; }

        /// <summary>The terminal that a value of the <c>TERM</c> variable names. It may be null.</summary>
        public static Terminal TerminalFromTerm(string term) =>
            Native.vtin_terminal_from_term(Utf8.Terminated(term ?? "", nameof(term)));

        internal unsafe NativeOptions ToNative() => new NativeOptions
        {
            Size = sizeof(NativeOptions),
            Flags = If(PasteParts, OptionFlags.PasteParts)
                | If(Win32, OptionFlags.Win32)
                | If(!X10Mouse, OptionFlags.NoX10)
                | If(MouseUtf8, OptionFlags.MouseUtf8)
                | If(MousePixels, OptionFlags.MousePixels)
                | If(!MouseRecovery, OptionFlags.NoRecovery)
                | If(BackspaceBs, OptionFlags.BackspaceBs)
                | If(ApplicationKeys, OptionFlags.ApplicationKeys)
                | If(pasteParts == false, OptionFlags.NoPasteParts)
                | If(EscTimeout == TimeSpan.Zero, OptionFlags.NoEscWait)
                | If(!AltPrefix, OptionFlags.NoAltPrefix)
                | If(!GuessBaseKeys, OptionFlags.NoBaseGuess)
                | If(!GuessCyrillic, OptionFlags.NoCyrillicGuess)
                | If(TextRuns, OptionFlags.TextRuns)
                | If(AnyEnter, OptionFlags.AnyEnter)
                | If(KeepBytes, OptionFlags.KeepBytes),
            EscTimeout = EscTimeout == TimeSpan.Zero ? 0 : Times.Option(EscTimeout, nameof(EscTimeout)),
            SequenceTimeout = Times.Option(SequenceTimeout, nameof(SequenceTimeout)),
            PasteTimeout = Times.Option(PasteTimeout, nameof(PasteTimeout)),
            Terminal = Terminal,
            PasteCap = PasteCap,
        };

        private static OptionFlags If(bool isSet, OptionFlags flag) => isSet ? flag : default(OptionFlags);
    }
}
