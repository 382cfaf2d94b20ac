using System;
using System.Runtime.InteropServices;

namespace Vtin.Interop
{
    internal static unsafe partial class Native
    {
        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr vtin_connection_size(NativeOptions* decoding);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_init(
            IntPtr storage, IntPtr size, NativeConnectionOptions* options, NativeOptions* decoding,
            NativeGestureOptions* gestures, byte[] term, byte[] termProgram, IntPtr* connection);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_feed(
            ConnectionHandle connection, byte* bytes, IntPtr len, ulong now, NativeEvent* events, IntPtr capacity,
            NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_feed_records(
            ConnectionHandle connection, InputRecord* records, IntPtr len, ulong now, NativeEvent* events,
            IntPtr capacity, NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_expire(
            ConnectionHandle connection, ulong now, NativeEvent* events, IntPtr capacity, NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_resize(
            ConnectionHandle connection, int columns, int rows, int pixelWidth, int pixelHeight, ulong now,
            NativeEvent* events, IntPtr capacity, NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_finish(
            ConnectionHandle connection, ulong now, NativeEvent* events, IntPtr capacity, NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_set_window(
            ConnectionHandle connection, short left, short top, short right, short bottom);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_set_options(
            ConnectionHandle connection, NativeConnectionOptions* options, NativeOptions* decoding,
            NativeGestureOptions* gestures);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_set_paste_types(ConnectionHandle connection, byte[] types);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_define_key(
            ConnectionHandle connection, byte[] bytes, IntPtr len, Key key, Mods mods);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_forget_keys(ConnectionHandle connection);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_ask(
            ConnectionHandle connection, QueryKind query, int number, byte[] name, uint timeout, ulong now, ushort* id);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_ask_raw(
            ConnectionHandle connection, byte[] question, byte[] answerStart, int flags, uint timeout, ulong now,
            ushort* id);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_cancel(ConnectionHandle connection, ushort id);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_probe(ConnectionHandle connection);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_leave(ConnectionHandle connection, ulong now);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_resume(ConnectionHandle connection);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_write(
            ConnectionHandle connection, ulong now, byte* text, IntPtr capacity, IntPtr* len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_deadline(ConnectionHandle connection, ulong* deadline);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_restore_bytes(
            ConnectionHandle connection, byte* text, IntPtr capacity, IntPtr* len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_note_left(ConnectionHandle connection, int hasRead);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_connection_support(ConnectionHandle connection, NativeSupport* support);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern int vtin_connection_can_tell(ConnectionHandle connection, Shortcut* shortcut);
    }
}
