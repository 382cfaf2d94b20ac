using System;
using System.Runtime.InteropServices;

namespace Vtin.Interop
{
    /// <summary><c>vtin_event</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct NativeEvent
    {
        internal byte Kind, Action, Mods, Locks;
        internal uint Code;
        internal int TextOffset, TextLen;
        internal ushort Count;
        internal EventFlags Flags;
        internal Key Shifted, Base;
        internal int X, Y;
        internal uint Dropped;
        internal int NameOffset, NameLen, BytesOffset, BytesLen;
        internal int PixelWidth, PixelHeight;
        internal uint ControlState;
        internal ushort VirtualKey, ScanCode, Unit, Red, Green, Blue;
        internal byte ModeState;
        internal fixed byte Reserved[15];
    }

    /// <summary><c>vtin_batch</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct NativeBatch
    {
        internal IntPtr Count, Consumed, Payload, PayloadLen;
        internal uint More;
        internal fixed uint Reserved[3];
    }

    /// <summary><c>vtin_options</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct NativeOptions
    {
        internal int Size;
        internal OptionFlags Flags;
        internal uint EscTimeout, SequenceTimeout, PasteTimeout;
        internal Terminal Terminal;
        internal int PasteCap;
    }

    /// <summary><c>vtin_gesture_options</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct NativeGestureOptions
    {
        internal int Size;
        internal GestureFlags Flags;
        internal uint ClickInterval, Tolerance, HoldDelay, HoldInterval;
    }

    /// <summary><c>vtin_pump_options</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct NativePumpOptions
    {
        internal int Size;
        internal PumpFlags Flags;
        internal Modes Modes;
        internal int Fd;
    }

    /// <summary><c>vtin_routed</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct NativeRouted
    {
        internal int Id;
        internal RoutedKind Kind;
        internal uint Inside, Reserved;
        internal NativeEvent Event;
    }
}
