using System;

namespace Vtin.Interop
{
    internal enum Status
    {
        Ok = 0,
        Timeout = 1,
        Woken = 2,
        Closed = 3,
        Unsupported = 4,
        ErrorTooSmall = -2,
        ErrorValue = -4,
        ErrorSyntax = -7,
        ErrorMemory = -8,
        ErrorNoTerminal = -9,
        ErrorIo = -10,
        ErrorState = -11,
    }

    [Flags]
    internal enum EventFlags : ushort
    {
        Pixels = 1,
        More = 2,
        Unterminated = 4,
        Failed = 8,
        Private = 16,
        Record = 32,
    }

    [Flags]
    internal enum OptionFlags
    {
        PasteParts = 1,
        Win32 = 2,
        MouseUtf8 = 4,
        MousePixels = 8,
        NoX10 = 16,
        NoRecovery = 32,
        BackspaceBs = 64,
        ApplicationKeys = 128,
        KeepBytes = 256,
    }

    [Flags]
    internal enum GestureFlags
    {
        Hold = 1,
        Coalesce = 2,
    }

    [Flags]
    internal enum PumpFlags
    {
        KeyReleases = 1,
        ModifierKeys = 2,
        Coalesce = 4,
        Relay = 8,
        RawOutput = 16,
        NoSignals = 32,
        NativeConsole = 64,
        UseFd = 128,
    }

    internal enum QueryKind
    {
        Cursor = 1,
        Da1 = 2,
        Da2 = 3,
        Da3 = 4,
        Status = 5,
        Mode = 6,
        AnsiMode = 7,
        Keyboard = 8,
        ModifyOtherKeys = 9,
        WindowPixels = 10,
        CellPixels = 11,
        WindowCells = 12,
        Version = 13,
        Termcap = 14,
        Setting = 15,
        Foreground = 16,
        Background = 17,
        CursorColor = 18,
        Palette = 19,
        Clipboard = 20,
        Graphics = 21,
        Scheme = 22,
    }

    internal static class Constants
    {
        internal const uint Never = uint.MaxValue;
        internal const ulong NoDeadline = ulong.MaxValue;
        internal const int ModesNone = 0x40000000;
        internal const int NoRegion = -1;
        internal const int RouterResults = 4;
        internal const int Alignment = 8;
    }
}
