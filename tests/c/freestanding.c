// A program with no C library, which makes every decoding call. With -DCONTROL it also makes one that can panic.
#include <vtin.h>

// What a compiler may call in freestanding code. The volatile pointers keep it from calling them here.
void *memmove(void *to, const void *from, size_t len) {
    volatile uint8_t *out = to;
    const uint8_t *in = from;
    for (size_t i = 0; i < len; i++) out[to < from ? i : len - 1 - i] = in[to < from ? i : len - 1 - i];
    return to;
}

void *memcpy(void *to, const void *from, size_t len) {
    return memmove(to, from, len);
}

void *memset(void *to, int byte, size_t len) {
    for (volatile uint8_t *out = to; len > 0; len--) *out++ = (uint8_t)byte;
    return to;
}

int memcmp(const void *left, const void *right, size_t len) {
    const volatile uint8_t *a = left, *b = right;
    for (; len > 0; len--, a++, b++)
        if (*a != *b) return *a - *b;
    return 0;
}

int bcmp(const void *left, const void *right, size_t len) {
    return memcmp(left, right, len);
}

uint8_t vtin_link_check_control(size_t index);

// The calls that a host with no pump has besides decoding. Only whether they link counts.
#ifdef EVERYTHING
#define CALL(name) (void (*)(void)) name
void (*const volatile other_calls[])(void) = {
    CALL(vtin_event_format),
    CALL(vtin_shortcut_parse),
    CALL(vtin_shortcut_matches),
    CALL(vtin_keymap_bind),
    CALL(vtin_keymap_feed),
    CALL(vtin_keymap_expire),
    CALL(vtin_handshake_init),
    CALL(vtin_handshake_write),
    CALL(vtin_handshake_feed),
    CALL(vtin_handshake_expire),
    CALL(vtin_handshake_configure),
    CALL(vtin_handshake_leave),
    CALL(vtin_handshake_can_tell),
    CALL(vtin_gestures_feed),
    CALL(vtin_router_route),
    CALL(vtin_encoder_encode),
    CALL(vtin_decoder_define_key),
    CALL(vtin_connection_define_key),
    CALL(vtin_connection_init),
    CALL(vtin_connection_feed),
    CALL(vtin_connection_feed_records),
    CALL(vtin_connection_expire),
    CALL(vtin_connection_resize),
    CALL(vtin_connection_finish),
    CALL(vtin_connection_set_options),

    CALL(vtin_connection_ask),
    CALL(vtin_connection_ask_raw),
    CALL(vtin_connection_cancel),
    CALL(vtin_connection_leave),
    CALL(vtin_connection_resume),
    CALL(vtin_connection_write),
    CALL(vtin_connection_restore_bytes),
    CALL(vtin_connection_support),
};
#endif

static int works(void) {
    static uint64_t storage[256];
    static const uint8_t input[] = "\x1b[1;5A\x1b[200~hi\x1b[201~\x1b";
    const vtin_options options = {.paste_cap = 256, .terminal = vtin_terminal_from_term("linux")};
    const vtin_record focus = {.event_type = 0x10, .data = {1}};
    vtin_decoder *decoder;
    vtin_event events[4];
    vtin_batch batch;
    uint64_t deadline;
#ifdef EVERYTHING
    if (!other_calls[vtin_version() % (sizeof other_calls / sizeof *other_calls)]) return 0;
#endif
#ifdef CONTROL
    vtin_link_check_control(vtin_version());
#endif
    return vtin_decoder_size(&options) <= sizeof storage &&
           !vtin_decoder_init(storage, sizeof storage, &options, &decoder) &&
           !vtin_decoder_set_options(decoder, &options) && !vtin_decoder_set_cursor_queries(decoder, 0) &&
           !vtin_decoder_set_window(decoder, 0, 0, 79, 23) &&
           !vtin_decoder_feed(decoder, input, sizeof input - 1, 7, events, 4, &batch) && batch.count == 2 &&
           events[0].code == VTIN_KEY_UP && memcmp(batch.payload + events[1].text_offset, "hi", 2) == 0 &&
           !vtin_decoder_deadline(decoder, &deadline) && deadline == 57 &&
           !vtin_decoder_expire(decoder, deadline, events, 4, &batch) && events[0].code == VTIN_KEY_ESCAPE &&
           !vtin_decoder_feed_records(decoder, &focus, 1, 60, events, 4, &batch) &&
           events[0].kind == VTIN_EVENT_FOCUS && !vtin_decoder_finish(decoder, events, 4, &batch) && batch.count == 0;
}

#if defined(__x86_64__)
__attribute__((force_align_arg_pointer))
#endif
void start(void) {
    const long status = !works();
#if defined(__x86_64__)
    __asm__ volatile("syscall" : : "a"(60), "D"(status));
#elif defined(__aarch64__)
    __asm__ volatile("mov x0, %0; mov x8, 93; svc 0" : : "r"(status) : "x0", "x8");
#else
    for (volatile long kept = status;; kept = status) (void)kept;
#endif
}
