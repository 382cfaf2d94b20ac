using System.Runtime.InteropServices;
using Vtin.Interop;

namespace Vtin
{
    /// <summary>
    /// One thing that the terminal reported. <see cref="Kind"/> says which members count; the others are zero or empty.
    /// </summary>
    /// <remarks>
    /// An event from a <see cref="Decoder"/> or a <see cref="Connection"/> is borrowed until the loop's next step.
    /// <see cref="Clone"/> it to keep it longer: a member whose data has been written over throws
    /// <c>InvalidOperationException</c>. Every other event owns its data.
    /// </remarks>
    [StructLayout(LayoutKind.Auto)]
    public readonly partial struct Event
    {
        /// <summary>What the event reports.</summary>
        public EventKind Kind => (EventKind)(byte)head;

        /// <summary>Key, mouse: what it did.</summary>
        public InputAction Action => Kind == EventKind.Reply ? InputAction.None : (InputAction)(byte)(head >> 8);

        /// <summary>Key, mouse, click, hold: the modifiers.</summary>
        public Mods Mods => (Mods)(byte)(head >> 16);

        /// <summary>Key: which one.</summary>
        public Key Key => (Key)CodeOf(EventKind.Key);

        /// <summary>Key: its character with Shift, where the protocol tells.</summary>
        public Key ShiftedKey => Stored().Shifted;

        /// <summary>Key: the one at this place on a US keyboard, where the protocol tells.</summary>
        public Key BaseKey => Stored().Base;

        /// <summary>Key: the locks that are on.</summary>
        public Locks Locks => (Locks)Stored().Locks;

        /// <summary>
        /// Key: how many times to insert its text. Click: 1, or 2 and 3 in a double and triple click.
        /// </summary>
        public int Count => Stored().Count;

        /// <summary>Key from a Windows console or win32-input-mode: its <c>wVirtualKeyCode</c>.</summary>
        public int VirtualKey => Stored().VirtualKey;

        /// <summary>Key from a Windows console or win32-input-mode: its <c>wVirtualScanCode</c>.</summary>
        public int ScanCode => Stored().ScanCode;

        /// <summary>Mouse, click, hold: the button.</summary>
        public MouseButton Button =>
            (Kind == EventKind.Mouse && !IsWheel) || Kind == EventKind.Click || Kind == EventKind.Hold
                ? (MouseButton)Code
                : MouseButton.None;

        /// <summary>Mouse: where the wheel turned.</summary>
        public WheelDirection Wheel => IsWheel ? (WheelDirection)Code : WheelDirection.None;

        /// <summary>Mouse, click, hold, cursor reply: the column, from 0.</summary>
        public int X => Kind == EventKind.Resize ? 0 : (int)position;

        /// <summary>Mouse, click, hold, cursor reply: the row, from 0.</summary>
        public int Y => Kind == EventKind.Resize ? 0 : (int)(position >> 32);

        /// <summary>Mouse, click, hold: <see cref="X"/> and <see cref="Y"/> count pixels.</summary>
        public bool IsInPixels => Has(EventFlags.Pixels);

        /// <summary>Paste: this is a part, and another follows.</summary>
        public bool HasMore => Has(EventFlags.More);

        /// <summary>Paste: the end marker never came.</summary>
        public bool IsUnterminated => Has(EventFlags.Unterminated);

        /// <summary>Paste: it had no markers, and was told from typing by its speed.</summary>
        public bool IsGuessed => Has(EventFlags.Guessed);

        /// <summary>Paste, dropped: how many bytes were thrown away.</summary>
        public long DroppedLength => Stored().Dropped;

        /// <summary>Dropped: why.</summary>
        public DropReason DropReason => (DropReason)CodeOf(EventKind.Dropped);

        /// <summary>Focus: it was gained.</summary>
        public bool IsFocused => CodeOf(EventKind.Focus) != 0;

        /// <summary>Visibility: the window can be seen.</summary>
        public bool IsVisible => CodeOf(EventKind.Visibility) != 0;

        /// <summary>Resize: the new size. Sixel size reply: the pixels.</summary>
        public TerminalSize Size =>
            Kind == EventKind.Resize
                ? new TerminalSize((int)position, (int)(position >> 32), Stored().PixelWidth, Stored().PixelHeight)
                : new TerminalSize(0, 0, Stored().PixelWidth, Stored().PixelHeight);

        /// <summary>Scheme: which one.</summary>
        public Scheme Scheme => (Scheme)CodeOf(EventKind.Scheme);

        /// <summary>Unknown: how the sequence began.</summary>
        public Introducer Introducer => (Introducer)CodeOf(EventKind.Unknown);

        /// <summary>Reply: what it answers.</summary>
        public ReplyKind Reply => Kind == EventKind.Reply ? (ReplyKind)(byte)(head >> 8) : ReplyKind.None;

        /// <summary>Reply: the mode's number, the kitty flags, the palette's index, or the sixel colours.</summary>
        public long Number => CodeOf(EventKind.Reply);

        /// <summary>Mode reply: the mode's state.</summary>
        public ModeState ModeState => (ModeState)Stored().ModeState;

        /// <summary>Mode reply: the mode is a DEC private one.</summary>
        public bool IsPrivate => Has(EventFlags.Private);

        /// <summary>Setting or termcap reply: the terminal refused the request.</summary>
        public bool IsFailed => Has(EventFlags.Failed);

        /// <summary>Transfer reply: which step it is.</summary>
        public TransferStatus Transfer => Reply == ReplyKind.Transfer ? (TransferStatus)Code : TransferStatus.None;

        /// <summary>Transfer reply: it is of the primary selection.</summary>
        public bool IsPrimary => Has(EventFlags.Primary);

        /// <summary>Transfer reply: it is the result of a write.</summary>
        public bool IsWrite => Has(EventFlags.Write);

        /// <summary>Colour reply: red, from 0 to 65,535.</summary>
        public int Red => Stored().Red;

        /// <summary>Colour reply: green, from 0 to 65,535.</summary>
        public int Green => Stored().Green;

        /// <summary>Colour reply: blue, from 0 to 65,535.</summary>
        public int Blue => Stored().Blue;

        /// <summary>From a connection, with any kind: the id of the request that this event ends, or 0.</summary>
        public int Request => Stored().Request;

        /// <summary>The end of a request: what became of it. Null for an event that ends none.</summary>
        public QueryResult? Result =>
            Request == 0 ? (QueryResult?)null
            : Kind != EventKind.NoAnswer ? QueryResult.Answered
            : (Status)Code == Status.Unsupported ? QueryResult.Unsupported : QueryResult.Timeout;

        private uint Code => (uint)(head >> 32);

        private bool IsWheel => Action == InputAction.Wheel;

        private uint CodeOf(EventKind kind) => Kind == kind ? Code : 0;

        private bool Has(EventFlags flag) => (Stored().Flags & flag) != 0;
    }
}
