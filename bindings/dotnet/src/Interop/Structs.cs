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
        internal fixed byte Padding[1];
        internal ushort Request;
        internal int TokenOffset, TokenLen;
        internal fixed byte Reserved[4];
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

    /// <summary><c>vtin_handshake_options</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct NativeHandshakeOptions
    {
        internal int Size;
        internal HandshakeFlags Flags;
        internal Modes Modes;
    }

    /// <summary><c>vtin_connection_options</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    internal struct NativeConnectionOptions
    {
        internal int Size, Flags;
        internal Modes Modes;
        internal HandshakeFlags Handshake;
    }

    /// <summary><c>vtin_support</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct NativeSupport
    {
        internal SupportFlags Flags;
        internal Modes Modes, Keyboard;
        internal uint RoundTrip;
        internal fixed byte Name[128];
        internal fixed uint Reserved[4];
    }

    /// <summary><c>vtin_mapped</c></summary>
    [StructLayout(LayoutKind.Sequential)]
    internal unsafe struct NativeMapped
    {
        internal NativeMappedKind Kind;
        internal int Action;
        internal NativeEvent Event;
        internal fixed byte Text[16];
        internal fixed uint Reserved[2];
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
