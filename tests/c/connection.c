// A connection from C: a server's loop at each capacity, and then each misuse.
#include "check.h"
#include <stdlib.h>
#include <string.h>
#include <vtin.h>

#define FENCE "\033[?62c"

static const vtin_options small = {.size = sizeof small, .paste_cap = 512};
static vtin_connection *connection;
static vtin_event events[4];
static vtin_batch batch;
static size_t capacity;
static char sent[VTIN_OUTPUT_CAP], seen[8192];

// Adds the batch's lines to `seen`, each after the id of the request that it ends.
static void note(vtin_status status) {
    CHECK(status == VTIN_OK);
    for (size_t i = 0; i < batch.count; i++) {
        char line[1024];
        CHECK(vtin_event_format(&events[i], batch.payload, batch.payload_len, line, sizeof line, NULL) == VTIN_OK);
        const size_t len = strlen(seen);
        snprintf(seen + len, sizeof seen - len, "%d %s|", events[i].request, line);
    }
}

static const char *feed(const char *bytes, uint64_t now) {
    seen[0] = 0;
    do {
        note(vtin_connection_feed(connection, (const uint8_t *)bytes, strlen(bytes), now, events, capacity, &batch));
        bytes += batch.consumed;
    } while (batch.more);
    return seen;
}

// The lines of a call that is no feed, given its status.
static const char *rest_of(vtin_status status, uint64_t now) {
    seen[0] = 0;
    note(status);
    while (batch.more) note(vtin_connection_feed(connection, NULL, 0, now, events, capacity, &batch));
    return seen;
}

static const char *expire(uint64_t now) {
    return rest_of(vtin_connection_expire(connection, now, events, capacity, &batch), now);
}

static const char *output(uint64_t now) {
    CHECK(vtin_connection_write(connection, now, sent, sizeof sent, NULL) == VTIN_OK);
    return sent;
}

static uint64_t deadline(void) {
    uint64_t time = 0;
    CHECK(vtin_connection_deadline(connection, &time) == VTIN_OK);
    return time;
}

static uint32_t facts(void) {
    vtin_support support;
    CHECK(vtin_connection_support(connection, &support) == VTIN_OK);
    return support.flags;
}

static int is(const char *text, const char *wanted) {
    if (strcmp(text, wanted) != 0) printf("got %s\n", text);
    return strcmp(text, wanted) == 0;
}

static int ends(const char *lines, uint16_t id, const char *line) {
    char wanted[128];
    snprintf(wanted, sizeof wanted, "%d %s", id, line);
    if (!strstr(lines, wanted)) printf("got %s\n", lines);
    return id != 0 && strstr(lines, wanted);
}

static void a_whole_conversation(void) {
    // Of the exact size and on the heap, so that a sanitizer sees where it ends.
    const size_t size = vtin_connection_size(&small);
    void *storage = malloc(size);
    CHECK(vtin_connection_init(storage, size, NULL, &small, &(vtin_gesture_options){0}, "xterm", NULL, &connection) ==
          VTIN_OK);
    CHECK(is(rest_of(vtin_connection_resize(connection, 80, 24, 0, 0, 0, events, capacity, &batch), 0),
             "0 resize 80x24|"));
    CHECK(!*output(0) && deadline() == 0 && !*expire(0) && strstr(output(0), "\033[?u"));
    CHECK(is(feed("\033[?0u\r\033P>|kitty(0.40)\033\\" FENCE, 40), "0 key press enter|"));
    CHECK(strstr(output(40), "\033[>5u") && !*feed(FENCE, 80) && !*output(80) && facts() & VTIN_SUPPORT_SETTLED);
    CHECK(vtin_connection_can_tell(connection, &(vtin_shortcut){VTIN_KEY_ENTER, VTIN_MOD_SHIFT}));

    uint16_t dark, mode, title, cursor;
    CHECK(vtin_connection_ask(connection, VTIN_QUERY_APPEARANCE, 0, NULL, 1000, 100, &dark) == VTIN_OK);
    CHECK(vtin_connection_ask(connection, VTIN_QUERY_MODE, 2026, NULL, VTIN_NEVER, 100, &mode) == VTIN_OK);
    CHECK(vtin_connection_ask_raw(connection, "\033[21t", "\033]l", 0, 1000, 100, &title) == VTIN_OK);
    CHECK(strstr(output(100), "\033[21t"));
    feed("\033]11;rgb:ff/ff/ff\a\033[<0;1;1M\033[<0;1;1m\033]lvi\a" FENCE, 140);
    CHECK(ends(seen, dark, "scheme light|") && ends(seen, title, "unknown osc text=\"lvi\"|"));
    CHECK(ends(seen, mode, "no-answer unsupported|") && strstr(seen, "0 click left 0,0 count=1|"));
    CHECK(vtin_connection_ask(connection, VTIN_QUERY_CURSOR, 0, NULL, 300, 200, &cursor) == VTIN_OK);
    CHECK(*output(200) && deadline() == 500 && ends(expire(500), cursor, "no-answer timeout|"));
    CHECK(is(feed("\033[3;5R" FENCE, 510), "0 reply cursor 4,2|"));

    // Leaving in the middle of a paste takes its rest.
    CHECK(!*feed("\033[200~rm ", 600) && vtin_connection_leave(connection, 600) == VTIN_OK);
    CHECK(strstr(output(600), "\033[<u") && !(facts() & VTIN_SUPPORT_LEFT));
    feed("-r\r\033[201~" FENCE, 640);
    CHECK(!*output(640) && facts() & VTIN_SUPPORT_LEFT);
    free(storage);
}

static void the_end_of_input_ends_every_request(void) {
    uint16_t ids[64], id;
    CHECK(vtin_connection_new(NULL, &small, NULL, NULL, NULL, &connection) == VTIN_OK);
    for (size_t i = 0; i < 64; i++)
        CHECK(vtin_connection_ask(connection, VTIN_QUERY_DA2, 0, NULL, VTIN_NEVER, 0, &ids[i]) == VTIN_OK);
    CHECK(vtin_connection_ask(connection, VTIN_QUERY_DA2, 0, NULL, 1, 0, &id) == VTIN_ERROR_TOO_SMALL && id == 0);
    CHECK(*output(0) && !*feed("\033", 1));
    CHECK(strstr(rest_of(vtin_connection_finish(connection, 2, events, capacity, &batch), 2), "0 key press escape|"));
    for (size_t i = 0; i < 64; i++) CHECK(ends(seen, ids[i], ""));
    vtin_connection_free(connection);
}

// A host hands each event of a connection to its keymap, router or encoder, whatever the kind.
static void the_other_stages_take_the_end_of_a_request(void) {
    const vtin_event end = {.kind = VTIN_EVENT_NO_ANSWER, .code = VTIN_TIMEOUT, .request = 1};
    vtin_keymap *keymap;
    vtin_router *router;
    vtin_gestures *gestures;
    vtin_encoder *encoder;
    vtin_mapped mapped[VTIN_KEYMAP_RESULTS];
    vtin_routed routed[VTIN_ROUTER_RESULTS];
    size_t count;
    CHECK(vtin_keymap_new(1, &keymap) == VTIN_OK);
    CHECK(vtin_router_new(&router) == VTIN_OK);
    CHECK(vtin_gestures_new(NULL, &gestures) == VTIN_OK);
    CHECK(vtin_encoder_new(0, &encoder) == VTIN_OK);
    CHECK(vtin_keymap_feed(keymap, &end, NULL, 0, 0, mapped, VTIN_KEYMAP_RESULTS, &count) == VTIN_OK && count == 1 &&
          mapped[0].kind == VTIN_MAPPED_UNBOUND);
    CHECK(vtin_router_route(router, &end, routed, VTIN_ROUTER_RESULTS, &count) == VTIN_OK && count == 0);
    CHECK(vtin_gestures_feed(gestures, &end, 1, 0, events, 2, &count) == VTIN_OK && count == 1 &&
          events[0].request == 1);
    CHECK(vtin_encoder_encode(encoder, &end, NULL, 0, (uint8_t *)sent, sizeof sent, &count, NULL) == VTIN_UNSUPPORTED);
    CHECK(vtin_event_to_records(&end, NULL, 0, NULL, 0, &count) == VTIN_UNSUPPORTED);
    vtin_keymap_free(keymap), vtin_router_free(router), vtin_gestures_free(gestures), vtin_encoder_free(encoder);
}

// Each call that takes a connection and nothing else that could be wrong.
static void each_call_gives(vtin_connection *given, vtin_status wanted) {
    uint16_t id;
    uint64_t time;
    const vtin_status statuses[] = {
        vtin_connection_feed(given, NULL, 0, 0, events, 4, &batch),
        vtin_connection_feed_records(given, NULL, 0, 0, events, 4, &batch),
        vtin_connection_expire(given, 0, events, 4, &batch),
        vtin_connection_resize(given, 1, 1, 0, 0, 0, events, 4, &batch),
        vtin_connection_finish(given, 0, events, 4, &batch),
        vtin_connection_set_window(given, 0, 0, 1, 1),
        vtin_connection_set_options(given, NULL, NULL, NULL),
        vtin_connection_set_paste_types(given, "image/png"),
        vtin_connection_ask(given, VTIN_QUERY_DA1, 0, NULL, 1, 0, &id),
        vtin_connection_ask_raw(given, "\033[21t", "\033]l", 0, 1, 0, &id),
        vtin_connection_define_key(given, (const uint8_t *)"\033[Q", 3, VTIN_KEY_F5, 0),
        vtin_connection_forget_keys(given),
        vtin_connection_cancel(given, 999),
        vtin_connection_probe(given),
        vtin_connection_leave(given, 0),
        vtin_connection_resume(given),
        vtin_connection_write(given, 0, sent, sizeof sent, NULL),
        vtin_connection_deadline(given, &time),
        vtin_connection_restore_bytes(given, sent, sizeof sent, NULL),
        vtin_connection_note_left(given, 0),
        vtin_connection_support(given, &(vtin_support){0}),
    };
    for (size_t i = 0; i < sizeof statuses / sizeof *statuses; i++) CHECK(statuses[i] == wanted);
    CHECK(vtin_connection_can_tell(given, &(vtin_shortcut){'a', 0}) == (wanted == VTIN_OK));
}

static void bad_objects_and_storage(void) {
    const size_t size = vtin_connection_size(&small);
    char *storage = malloc(size + 8), *copy = malloc(size);
    vtin_decoder *decoder;
    CHECK(vtin_connection_init(storage, size - 1, NULL, &small, NULL, NULL, NULL, &connection) ==
              VTIN_ERROR_TOO_SMALL &&
          !connection);
    CHECK(vtin_connection_init(storage + 1, size, NULL, &small, NULL, NULL, NULL, &connection) ==
          VTIN_ERROR_MISALIGNED);
    CHECK(vtin_connection_init(NULL, size, NULL, &small, NULL, NULL, NULL, &connection) == VTIN_ERROR_NULL);
    CHECK(vtin_connection_init(storage, size, NULL, &small, NULL, NULL, NULL, &connection) == VTIN_OK);
    CHECK(vtin_decoder_new(&small, &decoder) == VTIN_OK);
    memcpy(copy, storage, size);
    each_call_gives(NULL, VTIN_ERROR_NULL);
    each_call_gives((vtin_connection *)copy, VTIN_ERROR_OBJECT);
    each_call_gives((vtin_connection *)decoder, VTIN_ERROR_OBJECT);
    vtin_connection_free(NULL), vtin_connection_free(connection);
    each_call_gives(connection, VTIN_OK);
    vtin_decoder_free(decoder), free(storage), free(copy);
}

static void bad_options(void) {
    const vtin_connection_options bad[] = {{.flags = 1U << 20}, {.modes = 1U << 29}, {.handshake = 1U << 20}};
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
        CHECK(vtin_connection_new(&bad[i], NULL, NULL, NULL, NULL, &connection) == VTIN_ERROR_VALUE && !connection);
    const vtin_options keeping = {.flags = VTIN_OPTION_KEEP_BYTES};
    CHECK(vtin_connection_size(&keeping) == 0 &&
          vtin_connection_new(NULL, &keeping, NULL, NULL, NULL, &connection) == VTIN_ERROR_VALUE);
    CHECK(vtin_connection_new(&(vtin_connection_options){.size = 3}, NULL, NULL, NULL, NULL, &connection) ==
          VTIN_ERROR_STRUCT_SIZE);
    CHECK(vtin_connection_new(NULL, NULL, NULL, NULL, NULL, NULL) == VTIN_ERROR_NULL);
}

static void a_refused_call_changes_nothing(void) {
    char long_text[2000] = {0};
    uint16_t id;
    memset(long_text, 'x', sizeof long_text - 1);
    CHECK(vtin_connection_new(NULL, &small, NULL, NULL, NULL, &connection) == VTIN_OK);
    const vtin_status nulls[] = {
        vtin_connection_feed(connection, NULL, 1, 0, events, 4, &batch),
        vtin_connection_feed(connection, (const uint8_t *)"a", 1, 0, NULL, 4, &batch),
        vtin_connection_feed(connection, (const uint8_t *)"a", 1, 0, events, 4, NULL),
        vtin_connection_feed_records(connection, NULL, 1, 0, events, 4, &batch),
        vtin_connection_finish(connection, 0, events, 4, NULL),
        vtin_connection_set_paste_types(connection, NULL),
        vtin_connection_ask(connection, VTIN_QUERY_DA2, 0, NULL, 1, 0, NULL),
        vtin_connection_ask(connection, VTIN_QUERY_TERMCAP, 0, NULL, 1, 0, &id),
        vtin_connection_ask_raw(connection, NULL, "\033]l", 0, 1, 0, &id),
        vtin_connection_ask_raw(connection, "\033[21t", NULL, 0, 1, 0, &id),
        vtin_connection_define_key(connection, NULL, 2, 'a', 0),
        vtin_connection_deadline(connection, NULL),
        vtin_connection_support(connection, NULL),
    };
    for (size_t i = 0; i < sizeof nulls / sizeof *nulls; i++) CHECK(nulls[i] == VTIN_ERROR_NULL);
    CHECK(vtin_connection_resize(connection, 9, 9, 0, 0, 0, events, 0, &batch) == VTIN_ERROR_TOO_SMALL);
    CHECK(vtin_connection_ask(connection, 0, 0, NULL, 1, 0, &id) == VTIN_ERROR_VALUE);
    CHECK(vtin_connection_ask_raw(connection, "\033[21t", "\033]l", 1, 1, 0, &id) == VTIN_ERROR_VALUE);
    CHECK(vtin_connection_ask_raw(connection, long_text, "\033]l", 0, 1, 0, &id) == VTIN_ERROR_TOO_SMALL);
    CHECK(vtin_connection_define_key(connection, (const uint8_t *)"ab", 2, 'a', 0) == VTIN_ERROR_VALUE);
    CHECK(vtin_connection_set_paste_types(connection, long_text) == VTIN_ERROR_VALUE);
    CHECK(vtin_connection_set_options(connection, &(vtin_connection_options){.flags = 1U << 20}, NULL, NULL) ==
          VTIN_ERROR_VALUE);
    CHECK(!vtin_connection_can_tell(connection, NULL) && !*expire(0));
    CHECK(vtin_connection_write(connection, 0, sent, sizeof sent - 1, NULL) == VTIN_ERROR_TOO_SMALL);
    CHECK(vtin_connection_write(connection, 0, NULL, sizeof sent, NULL) == VTIN_ERROR_NULL);
    CHECK(strstr(output(0), "\033[?u") && !strstr(sent, "\033[21t"));
    vtin_connection_free(connection);
}

int main(void) {
    for (capacity = 1; capacity <= sizeof events / sizeof *events; capacity++) {
        a_whole_conversation();
        the_end_of_input_ends_every_request();
    }
    capacity = 1;
    the_other_stages_take_the_end_of_a_request();
    bad_objects_and_storage();
    bad_options();
    a_refused_call_changes_nothing();
    return summary("connection");
}
