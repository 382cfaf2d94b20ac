using System;
using System.Runtime.InteropServices;

namespace Vtin.Interop
{
    /// <summary>The calls of vtin.h. <c>size_t</c> is <see cref="IntPtr"/>.</summary>
    internal static unsafe partial class Native
    {
        private const string Library = "vtin";
        private const CallingConvention Cdecl = CallingConvention.Cdecl;

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr vtin_status_message(Status status);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_event_format(
            NativeEvent* e, byte* payload, IntPtr payloadLen, byte* text, IntPtr capacity, IntPtr* len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_event_to_records(
            NativeEvent* e, byte* payload, IntPtr payloadLen, InputRecord* records, IntPtr capacity, IntPtr* count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_params_parse(
            byte* text, IntPtr len, uint* numbers, IntPtr capacity, IntPtr* count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Terminal vtin_terminal_from_term(byte[] term);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr vtin_decoder_size(NativeOptions* options);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_init(
            IntPtr storage, IntPtr size, NativeOptions* options, IntPtr* decoder);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_feed(
            DecoderHandle decoder, byte* bytes, IntPtr len, ulong now, NativeEvent* events, IntPtr capacity,
            NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_feed_records(
            DecoderHandle decoder, InputRecord* records, IntPtr len, ulong now, NativeEvent* events, IntPtr capacity,
            NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_deadline(DecoderHandle decoder, ulong* deadline);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_expire(
            DecoderHandle decoder, ulong now, NativeEvent* events, IntPtr capacity, NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_finish(
            DecoderHandle decoder, NativeEvent* events, IntPtr capacity, NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_set_options(DecoderHandle decoder, NativeOptions* options);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_define_key(
            DecoderHandle decoder, byte[] bytes, IntPtr len, Key key, Mods mods);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_forget_keys(DecoderHandle decoder);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_set_cursor_queries(DecoderHandle decoder, int count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_decoder_set_window(
            DecoderHandle decoder, short left, short top, short right, short bottom);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_modes_enable(Modes modes, byte* text, IntPtr capacity, IntPtr* len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_modes_disable(Modes modes, byte* text, IntPtr capacity, IntPtr* len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_query_format(
            QueryKind query, int number, byte[] name, byte* text, IntPtr capacity, IntPtr* len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_shortcut_parse(
            byte[] text, Shortcut* shortcut, byte* message, IntPtr capacity);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_shortcut_format(
            Shortcut* shortcut, byte* text, IntPtr capacity, IntPtr* len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern int vtin_shortcut_matches(
            Shortcut* shortcut, NativeEvent* e, byte* payload, IntPtr payloadLen);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_gestures_new(NativeGestureOptions* options, IntPtr* gestures);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void vtin_gestures_free(IntPtr gestures);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_gestures_feed(
            GesturesHandle gestures, NativeEvent* events, IntPtr len, ulong now, NativeEvent* made, IntPtr capacity,
            IntPtr* count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_gestures_deadline(GesturesHandle gestures, ulong* deadline);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_gestures_expire(GesturesHandle gestures, ulong now, NativeEvent* e);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_gestures_reset(GesturesHandle gestures);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_router_new(IntPtr* router);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void vtin_router_free(IntPtr router);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_router_set_regions(RouterHandle router, Region* regions, IntPtr len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_router_set_grab(RouterHandle router, int id);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_router_route(
            RouterHandle router, NativeEvent* e, NativeRouted* routed, IntPtr capacity, IntPtr* count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_encoder_new(Modes modes, IntPtr* encoder);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void vtin_encoder_free(IntPtr encoder);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_encoder_set_modes(EncoderHandle encoder, Modes modes);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_encoder_encode(
            EncoderHandle encoder, NativeEvent* e, byte* payload, IntPtr payloadLen, byte* bytes, IntPtr capacity,
            IntPtr* len, uint* exact);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_encoder_translate(
            EncoderHandle encoder, NativeEvent* events, IntPtr count, byte* payload, IntPtr payloadLen, byte* bytes,
            IntPtr capacity, IntPtr* len, IntPtr* consumed);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_open(
            NativePumpOptions* options, NativeOptions* decoding, NativeGestureOptions* gestures, IntPtr* pump);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_close(IntPtr pump);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_read(
            PumpHandle pump, uint timeout, NativeEvent* events, IntPtr capacity, NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_query(
            PumpHandle pump, QueryKind query, int number, byte[] name, uint timeout, NativeEvent* answer,
            NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_probe(
            PumpHandle pump, uint timeout, Modes wanted, Modes* supported, Modes* best);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_set_modes(PumpHandle pump, Modes modes);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_write(PumpHandle pump, byte* bytes, IntPtr len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_terminal_size(PumpHandle pump, NativeEvent* size);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_source(PumpHandle pump, InputSource* source);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_suspend(PumpHandle pump);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_resume(PumpHandle pump);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_stop_job(PumpHandle pump);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_poll_handles(
            PumpHandle pump, IntPtr* handles, IntPtr capacity, IntPtr* count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_poll_timeout(PumpHandle pump, uint* timeout);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern IntPtr vtin_pump_error(PumpHandle pump);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_shortcut_from_event(
            NativeEvent* e, byte* payload, IntPtr payloadLen, Shortcut* shortcut);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_keymap_new(IntPtr bindings, IntPtr* keymap);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void vtin_keymap_free(IntPtr keymap);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_keymap_bind(
            KeymapHandle keymap, byte[] text, int action, byte* message, IntPtr capacity);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_keymap_set_timeout(KeymapHandle keymap, uint timeout);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_keymap_feed(
            KeymapHandle keymap, NativeEvent* e, byte* payload, IntPtr payloadLen, ulong now, NativeMapped* results,
            IntPtr capacity, IntPtr* count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_keymap_deadline(KeymapHandle keymap, ulong* deadline);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_keymap_expire(
            KeymapHandle keymap, ulong now, NativeMapped* results, IntPtr capacity, IntPtr* count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_keymap_conflicts(
            KeymapHandle keymap, Conflict* conflicts, IntPtr capacity, IntPtr* count);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_handshake_new(
            NativeHandshakeOptions* options, byte[] term, byte[] termProgram, IntPtr* handshake);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void vtin_handshake_free(IntPtr handshake);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_handshake_write(
            HandshakeHandle handshake, ulong now, byte* text, IntPtr capacity, IntPtr* len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern int vtin_handshake_feed(
            HandshakeHandle handshake, NativeEvent* e, byte* payload, IntPtr payloadLen, ulong now);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_handshake_deadline(HandshakeHandle handshake, ulong* deadline);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_handshake_expire(HandshakeHandle handshake, ulong now);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_handshake_configure(
            HandshakeHandle handshake, DecoderHandle decoder, NativeOptions* options);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_handshake_set_modes(HandshakeHandle handshake, Modes modes);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_handshake_leave(HandshakeHandle handshake, ulong now, int midSequence);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_handshake_resume(HandshakeHandle handshake);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_handshake_support(HandshakeHandle handshake, NativeSupport* support);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern int vtin_handshake_can_tell(HandshakeHandle handshake, Shortcut* shortcut);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_set_options(
            PumpHandle pump, NativePumpOptions* options, NativeOptions* decoding, NativeGestureOptions* gestures);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_set_restore_bytes(PumpHandle pump, byte[] bytes, IntPtr len);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_define_key(
            PumpHandle pump, byte[] bytes, IntPtr len, Key key, Mods mods);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_forget_keys(PumpHandle pump);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_set_paste_types(PumpHandle pump, byte[] types);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void vtin_pump_restore_all();

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_event_age(PumpHandle pump, long* age);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_query_raw(
            PumpHandle pump, byte[] question, byte[] answerStart, int flags, uint timeout, NativeEvent* answer,
            NativeBatch* batch);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_pump_support(PumpHandle pump, NativeSupport* support);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern int vtin_pump_can_tell(PumpHandle pump, Shortcut* shortcut);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_waker_new(PumpHandle pump, IntPtr* waker);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern void vtin_waker_free(IntPtr waker);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_waker_wake(WakerHandle waker);

        [DllImport(Library, CallingConvention = Cdecl)]
        internal static extern Status vtin_waker_check_terminal(WakerHandle waker);
    }
}
