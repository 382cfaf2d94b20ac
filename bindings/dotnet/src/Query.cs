using System;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>
    /// A question for the terminal. Pass it to <see cref="Pump.Query"/> or <see cref="Connection.Ask"/>, or write its
    /// <see cref="Sequence"/>.
    /// </summary>
    public sealed class Query
    {
        internal readonly QueryKind Kind;
        internal readonly int Number;
        internal readonly byte[] Name;

        /// <summary>Set for a raw query, whose question is then its name.</summary>
        internal byte[] AnswerStart { get; private set; }

        internal int Route { get; private set; }

        private Query(QueryKind kind, int number = 0, string name = "")
        {
            Kind = kind;
            Number = number >= 0 ? number : throw new ArgumentOutOfRangeException(nameof(number));
            Name = Utf8.Terminated(name, nameof(name));
        }

        /// <summary>The cursor's position. Tell a decoder with <see cref="Decoder.SetCursorQueries"/>.</summary>
        public static Query Cursor => new Query(QueryKind.Cursor);

        /// <summary>Primary device attributes, which every terminal answers.</summary>
        public static Query Da1 => new Query(QueryKind.Da1);

        /// <summary>Secondary device attributes.</summary>
        public static Query Da2 => new Query(QueryKind.Da2);

        /// <summary>Tertiary device attributes.</summary>
        public static Query Da3 => new Query(QueryKind.Da3);

        /// <summary>The operating status.</summary>
        public static Query Status => new Query(QueryKind.Status);

        /// <summary>The kitty keyboard flags.</summary>
        public static Query Keyboard => new Query(QueryKind.Keyboard);

        /// <summary>The level of modifyOtherKeys.</summary>
        public static Query ModifyOtherKeys => new Query(QueryKind.ModifyOtherKeys);

        /// <summary>The text area's size in pixels.</summary>
        public static Query WindowPixels => new Query(QueryKind.WindowPixels);

        /// <summary>A cell's size in pixels.</summary>
        public static Query CellPixels => new Query(QueryKind.CellPixels);

        /// <summary>The text area's size in cells.</summary>
        public static Query WindowCells => new Query(QueryKind.WindowCells);

        /// <summary>The terminal's name and version.</summary>
        public static Query Version => new Query(QueryKind.Version);

        /// <summary>The default text colour.</summary>
        public static Query Foreground => new Query(QueryKind.Foreground);

        /// <summary>The default background.</summary>
        public static Query Background => new Query(QueryKind.Background);

        /// <summary>The cursor's colour.</summary>
        public static Query CursorColor => new Query(QueryKind.CursorColor);

        /// <summary>Whether the kitty graphics protocol is there.</summary>
        public static Query Graphics => new Query(QueryKind.Graphics);

        /// <summary>The colour scheme, answered by <see cref="EventKind.Scheme"/>.</summary>
        public static Query Scheme => new Query(QueryKind.Scheme);

        /// <summary>
        /// Whether the background is dark or light, by the colour scheme or else by its colour. A pump or a connection
        /// answers with <see cref="EventKind.Scheme"/>.
        /// </summary>
        public static Query Appearance => new Query(QueryKind.Appearance);

        /// <summary>The mouse pointer's colour.</summary>
        public static Query PointerForeground => new Query(QueryKind.PointerForeground);

        /// <summary>The mouse pointer's outline.</summary>
        public static Query PointerBackground => new Query(QueryKind.PointerBackground);

        /// <summary>The text colour of xterm's Tektronix window.</summary>
        public static Query TektronixForeground => new Query(QueryKind.TektronixForeground);

        /// <summary>That window's background.</summary>
        public static Query TektronixBackground => new Query(QueryKind.TektronixBackground);

        /// <summary>That window's cursor.</summary>
        public static Query TektronixCursor => new Query(QueryKind.TektronixCursor);

        /// <summary>The colour of selected text.</summary>
        public static Query SelectionForeground => new Query(QueryKind.SelectionForeground);

        /// <summary>The background of selected text.</summary>
        public static Query SelectionBackground => new Query(QueryKind.SelectionBackground);

        /// <summary>The default text colour, as iTerm2 has it.</summary>
        public static Query ItermForeground => new Query(QueryKind.ItermForeground);

        /// <summary>The default background, as iTerm2 has it.</summary>
        public static Query ItermBackground => new Query(QueryKind.ItermBackground);

        /// <summary>The cursor's position, in a form that cannot be taken for F3.</summary>
        public static Query ExtendedCursor => new Query(QueryKind.ExtendedCursor);

        /// <summary>Whether the window can be seen, answered by <see cref="EventKind.Visibility"/>.</summary>
        public static Query Visibility => new Query(QueryKind.Visibility);

        /// <summary>The string that asks this, unless it is raw.</summary>
        public unsafe string Sequence => Utf8.Written(Format);

        /// <summary>The state of a DEC private mode.</summary>
        public static Query Mode(int number) => new Query(QueryKind.Mode, number);

        /// <summary>The state of an ANSI mode.</summary>
        public static Query AnsiMode(int number) => new Query(QueryKind.AnsiMode, number);

        /// <summary>An entry of the palette.</summary>
        public static Query Palette(int number) => new Query(QueryKind.Palette, number);

        /// <summary>A terminfo capability.</summary>
        public static Query Termcap(string name) => new Query(QueryKind.Termcap, 0, name);

        /// <summary>A setting: <c>m</c> for SGR.</summary>
        public static Query Setting(string name) => new Query(QueryKind.Setting, 0, name);

        /// <summary>A selection: <c>c</c> for the clipboard.</summary>
        public static Query Clipboard(string name) => new Query(QueryKind.Clipboard, 0, name);

        /// <summary>How many colours a sixel image can have, or could at most.</summary>
        public static Query SixelColors(bool maximum = false) => new Query(QueryKind.SixelColors, maximum ? 1 : 0);

        /// <summary>How large a sixel image can be, or could at most.</summary>
        public static Query SixelSize(bool maximum = false) => new Query(QueryKind.SixelSize, maximum ? 1 : 0);

        /// <summary>The clipboard in these MIME types. The answer is the first transfer; the others are events.</summary>
        public static Query TypedClipboard(string types) => new Query(QueryKind.TypedClipboard, 0, types);

        /// <summary>Any question. Its answer begins so, introducer included, and is always an unknown event.</summary>
        public static Query Raw(string question, string answerStart) =>
            new Query(0, 0, question) { AnswerStart = Utf8.Terminated(answerStart, nameof(answerStart)) };

        /// <summary>The same question to the terminal that tmux runs in, which needs allow-passthrough.</summary>
        public Query ThroughTmux()
        {
            var routed = (Query)MemberwiseClone();
            routed.Route = Constants.ThroughTmux;
            return routed;
        }

        private unsafe Interop.Status Format(byte* text, IntPtr capacity, IntPtr* length) =>
            Native.vtin_query_format(Kind + Route, Number, Name, text, capacity, length);
    }
}
