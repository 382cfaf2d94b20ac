// Each misuse gets a status and a message, or works.
#include "check.h"
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <vtin.h>

static uint64_t storage[1024], copy[1024];
static vtin_event events[4];
static vtin_batch batch;
static char text[64];

static vtin_decoder *small_decoder(uint32_t flags) {
    const vtin_options options = {.size = sizeof options, .flags = flags, .paste_cap = 256};
    vtin_decoder *decoder = NULL;
    CHECK(vtin_decoder_init(storage, sizeof storage, &options, &decoder) == VTIN_OK);
    return decoder;
}

static vtin_status feed(vtin_decoder *decoder, const char *bytes, size_t capacity) {
    return vtin_decoder_feed(decoder, (const uint8_t *)bytes, strlen(bytes), 0, events, capacity, &batch);
}

static void null_pointers(void) {
    vtin_decoder *decoder = small_decoder(0);
    size_t count;
    uint64_t time;
    uint32_t number;
    const vtin_status statuses[] = {
        vtin_decoder_init(NULL, 1 << 24, NULL, &(vtin_decoder *){NULL}),
        vtin_decoder_init(copy, sizeof copy, NULL, NULL),
        vtin_decoder_new(NULL, NULL),
        feed(NULL, "a", 4),
        vtin_decoder_feed(decoder, NULL, 1, 0, events, 4, &batch),
        vtin_decoder_feed(decoder, (const uint8_t *)"a", 1, 0, NULL, 4, &batch),
        vtin_decoder_feed(decoder, (const uint8_t *)"a", 1, 0, events, 4, NULL),
        vtin_decoder_feed_records(decoder, NULL, 1, 0, events, 4, &batch),
        vtin_decoder_expire(NULL, 0, events, 4, &batch),
        vtin_decoder_finish(decoder, NULL, 4, &batch),
        vtin_decoder_deadline(NULL, &time),
        vtin_decoder_deadline(decoder, NULL),
        vtin_decoder_set_options(NULL, NULL),
        vtin_decoder_set_cursor_queries(NULL, 1),
        vtin_decoder_define_key(decoder, NULL, 2, 'a', 0),
        vtin_decoder_forget_keys(NULL),
        vtin_decoder_set_window(NULL, 0, 0, 0, 0),
        vtin_event_format(NULL, NULL, 0, text, sizeof text, NULL),
        vtin_event_format(events, NULL, 1, text, sizeof text, NULL),
        vtin_event_to_records(NULL, NULL, 0, NULL, 0, &count),
        vtin_params_parse(NULL, 1, NULL, 0, &count),
        vtin_modes_enable(0, NULL, 1, NULL),
        vtin_query_format(VTIN_QUERY_TERMCAP, 0, NULL, text, sizeof text, NULL),
        vtin_shortcut_parse(NULL, &(vtin_shortcut){0}, NULL, 0),
        vtin_shortcut_parse("a", NULL, NULL, 0),
        vtin_shortcut_format(NULL, text, sizeof text, NULL),
        vtin_gestures_feed(NULL, events, 1, 0, events + 2, 2, &count),
        vtin_gestures_expire(NULL, 0, events),
        vtin_router_set_regions(NULL, NULL, 0),
        vtin_router_route(NULL, events, NULL, 0, &count),
        vtin_encoder_encode(NULL, NULL, NULL, 0, NULL, 0, &count, NULL),
        vtin_encoder_translate(NULL, events, 1, NULL, 0, NULL, 0, &count, NULL),
        vtin_pump_open(NULL, NULL, NULL, NULL),
        vtin_pump_read(NULL, 0, events, 4, &batch),
        vtin_pump_query(NULL, VTIN_QUERY_DA1, 0, NULL, 0, events, &batch),
        vtin_pump_poll_timeout(NULL, &number),
        vtin_pump_suspend(NULL),
        vtin_pump_define_key(NULL, (const uint8_t *)"\033Q", 2, 'a', 0),
        vtin_pump_forget_keys(NULL),
        vtin_waker_new(NULL, &(vtin_waker *){NULL}),
        vtin_waker_wake(NULL),
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) CHECK(statuses[i] == VTIN_ERROR_NULL);
    CHECK(vtin_decoder_feed(decoder, NULL, 0, 0, events, 4, &batch) == VTIN_OK);
    CHECK(vtin_pump_close(NULL) == VTIN_OK && !vtin_shortcut_matches(NULL, NULL, NULL, 0));
    CHECK(vtin_terminal_from_term(NULL) == VTIN_TERMINAL_XTERM && *vtin_pump_error(NULL));
    vtin_decoder_free(NULL), vtin_gestures_free(NULL), vtin_router_free(NULL), vtin_encoder_free(NULL),
        vtin_waker_free(NULL);
}

static void bad_storage(void) {
    const vtin_options options = {.paste_cap = 256};
    const size_t size = vtin_decoder_size(&options);
    vtin_decoder *decoder = small_decoder(0);
    printf("a decoder is %zu bytes, or %zu with a paste cap of 256\n", vtin_decoder_size(NULL), size);
    CHECK(size > 0 && size < 2048 && vtin_alignment() == VTIN_ALIGNMENT);
    CHECK(vtin_decoder_init(copy, size - 1, &options, &decoder) == VTIN_ERROR_TOO_SMALL && !decoder);
    CHECK(vtin_decoder_init((char *)copy + 1, size, &options, &decoder) == VTIN_ERROR_MISALIGNED);
    CHECK(vtin_router_init(copy, vtin_router_size() - 1, &(vtin_router *){NULL}) == VTIN_ERROR_TOO_SMALL);
    CHECK(feed((vtin_decoder *)copy, "a", 4) == VTIN_ERROR_OBJECT);
    decoder = small_decoder(0);
    memcpy(copy, storage, size);
    CHECK(feed((vtin_decoder *)copy, "a", 4) == VTIN_ERROR_OBJECT);
    CHECK(vtin_gestures_reset((vtin_gestures *)decoder) == VTIN_ERROR_OBJECT);
    vtin_decoder_free(decoder);
    CHECK(feed(decoder, "a", 4) == VTIN_OK);
}

static void short_arrays(void) {
    vtin_decoder *decoder = small_decoder(0);
    size_t len;
    CHECK(feed(decoder, "ab", 0) == VTIN_ERROR_TOO_SMALL && batch.consumed == 0 && !batch.more);
    CHECK(feed(decoder, "\xc3\xa9z", 1) == VTIN_OK && batch.count == 1 && batch.consumed == 2 && batch.more);
    CHECK(vtin_event_format(events, batch.payload, batch.payload_len, text, 12, &len) == VTIN_ERROR_TOO_SMALL);
    CHECK(strcmp(text, "key press ") == 0 && len == 22);
    CHECK(vtin_event_format(events, batch.payload, batch.payload_len, text, 22, NULL) == VTIN_ERROR_TOO_SMALL);
    CHECK(vtin_event_format(events, batch.payload, batch.payload_len, text, 23, NULL) == VTIN_OK);
    CHECK(vtin_event_format(events, batch.payload, 1, text, sizeof text, NULL) == VTIN_ERROR_VALUE);

    vtin_gestures *gestures;
    CHECK(vtin_gestures_init(copy, sizeof copy, NULL, &gestures) == VTIN_OK);
    CHECK(vtin_gestures_feed(gestures, events, 1, 0, events + 1, 1, &len) == VTIN_ERROR_TOO_SMALL);
    CHECK(vtin_gestures_feed(gestures, events + 1, 1, 0, events, 2, &len) == VTIN_ERROR_VALUE);
}

static void unknown_values(void) {
    const vtin_options bad[] = {{.flags = 1U << 20}, {.terminal = 99}, {.paste_cap = VTIN_PASTE_CAP + 1}};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        CHECK(vtin_decoder_size(&bad[i]) == 0 &&
              vtin_decoder_new(&bad[i], &(vtin_decoder *){NULL}) == VTIN_ERROR_VALUE);
    const vtin_event odd[] = {
        {.kind = 0},
        {.kind = 200},
        {.kind = VTIN_EVENT_KEY, .action = VTIN_ACTION_PRESS, .code = 0xd800},
        {.kind = VTIN_EVENT_KEY, .action = VTIN_ACTION_WHEEL, .code = 'a'},
        {.kind = VTIN_EVENT_MOUSE, .action = VTIN_ACTION_PRESS, .code = 99},
        {.kind = VTIN_EVENT_PASTE, .text_offset = 0xffffffff, .text_len = 2},
    };
    for (size_t i = 0; i < sizeof odd / sizeof *odd; i++)
        CHECK(vtin_event_format(&odd[i], (const uint8_t *)"ab", 2, text, sizeof text, NULL) == VTIN_ERROR_VALUE);
    CHECK(vtin_decoder_set_options(small_decoder(0), NULL) == VTIN_ERROR_VALUE);
    CHECK(vtin_modes_enable(1U << 29, text, sizeof text, NULL) == VTIN_ERROR_VALUE);
    CHECK(vtin_query_format(0, 0, NULL, text, sizeof text, NULL) == VTIN_ERROR_VALUE);
    CHECK(vtin_gestures_new(&(vtin_gesture_options){.flags = 64}, &(vtin_gestures *){NULL}) == VTIN_ERROR_VALUE);
    vtin_pump *pump;
    CHECK(vtin_pump_open(&(vtin_pump_options){.flags = 1U << 20}, NULL, NULL, &pump) == VTIN_ERROR_VALUE);
    CHECK(vtin_pump_open(&(vtin_pump_options){.flags = VTIN_PUMP_USE_FD, .fd = -1}, NULL, NULL, &pump) ==
          VTIN_ERROR_VALUE);
    CHECK(vtin_pump_open(&(vtin_pump_options){.flags = VTIN_PUMP_USE_FD, .fd = 999}, NULL, NULL, &pump) ==
          VTIN_ERROR_NO_TERMINAL);
}

static void other_headers(void) {
    // An older struct, on the heap so that a sanitizer sees a read past it.
    uint32_t *older = malloc(2 * sizeof *older);
    older[0] = 2 * sizeof *older, older[1] = VTIN_OPTION_BACKSPACE_BS;
    vtin_decoder *decoder;
    CHECK(vtin_decoder_new((const vtin_options *)older, &decoder) == VTIN_OK);
    CHECK(feed(decoder, "\b", 4) == VTIN_OK && events[0].code == VTIN_KEY_BACKSPACE);
    vtin_decoder_free(decoder);
    free(older);

    struct {
        vtin_options known;
        uint32_t added;
    } newer = {{.size = sizeof newer}, 0};
    CHECK(vtin_decoder_size(&newer.known) == vtin_decoder_size(NULL));
    newer.added = 1;
    CHECK(vtin_decoder_new(&newer.known, &decoder) == VTIN_ERROR_STRUCT_SIZE);
    CHECK(vtin_decoder_new(&(vtin_options){.size = 3}, &decoder) == VTIN_ERROR_STRUCT_SIZE);
    CHECK(vtin_decoder_new(&(vtin_options){.size = 0xfffffff0}, &decoder) == VTIN_ERROR_STRUCT_SIZE);
}

static void messages(void) {
    for (vtin_status status = VTIN_ERROR_TOO_MANY_FILES; status <= VTIN_UNSUPPORTED; status++)
        CHECK(strcmp(vtin_status_message(status), vtin_status_message(1000)) != 0);
    CHECK(vtin_shortcut_parse("ctrl+entr", &(vtin_shortcut){0}, text, sizeof text) == VTIN_ERROR_SYNTAX);
    CHECK(strcmp(text, "unknown key \"entr\"") == 0);
    CHECK(vtin_shortcut_parse("\xff", &(vtin_shortcut){0}, NULL, 0) == VTIN_ERROR_SYNTAX);
    CHECK(vtin_version() == VTIN_VERSION);
}

int main(void) {
    null_pointers();
    bad_storage();
    short_arrays();
    unknown_values();
    other_headers();
    messages();
    return summary("misuse");
}
