// `vtin replay` over the C ABI, for check.py, which writes every byte of a trace as \xHH.
// EVENT_CAPACITY in the environment sets the length of the event array.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vtin.h>

static vtin_decoder *decoder;
static vtin_gestures *gestures;
static vtin_event *events, *with_clicks;
static size_t capacity;

static void must(vtin_status status) {
    if (status == VTIN_OK) return;
    fprintf(stderr, "%s\n", vtin_status_message(status));
    exit(1);
}

static void print(const vtin_event *event, const uint8_t *payload, size_t payload_len) {
    size_t len = 0;
    vtin_event_format(event, payload, payload_len, NULL, 0, &len);
    char *line = malloc(len + 1);
    must(vtin_event_format(event, payload, payload_len, line, len + 1, NULL));
    puts(line);
    free(line);
}

static void print_batch(const vtin_batch *batch, uint64_t now) {
    size_t count = batch->count;
    if (gestures) must(vtin_gestures_feed(gestures, events, batch->count, now, with_clicks, 2 * capacity, &count));
    for (size_t i = 0; i < count; i++)
        print(gestures ? &with_clicks[i] : &events[i], batch->payload, batch->payload_len);
}

static void advance_to(uint64_t now) {
    for (;;) {
        uint64_t due, hold_due = VTIN_NO_DEADLINE;
        must(vtin_decoder_deadline(decoder, &due));
        if (gestures) must(vtin_gestures_deadline(gestures, &hold_due));
        if (hold_due < due) due = hold_due;
        if (due > now) return;
        vtin_batch batch;
        do {
            must(vtin_decoder_expire(decoder, due, events, capacity, &batch));
            print_batch(&batch, due);
        } while (batch.more);
        vtin_event hold = {0};
        if (gestures) must(vtin_gestures_expire(gestures, due, &hold));
        if (hold.kind) print(&hold, NULL, 0);
    }
}

static uint32_t number(const char *text) {
    return strcmp(text, "never") == 0 ? VTIN_NEVER : (uint32_t)strtoul(text, NULL, 10);
}

static uint32_t option_flag(const char *name) {
    static const struct {
        const char *name;
        uint32_t flag;
    } flags[] = {
        {"--paste-parts", VTIN_OPTION_PASTE_PARTS},
        {"--win32", VTIN_OPTION_WIN32},
        {"--mouse-utf8", VTIN_OPTION_MOUSE_UTF8},
        {"--mouse-pixels", VTIN_OPTION_MOUSE_PIXELS},
        {"--no-x10", VTIN_OPTION_NO_X10},
        {"--no-recovery", VTIN_OPTION_NO_RECOVERY},
        {"--no-alt-prefix", VTIN_OPTION_NO_ALT_PREFIX},
        {"--no-base-guess", VTIN_OPTION_NO_BASE_GUESS},
        {"--backspace-bs", VTIN_OPTION_BACKSPACE_BS},
        {"--application-keys", VTIN_OPTION_APPLICATION_KEYS},
    };
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
        if (strcmp(name, flags[i].name) == 0) return flags[i].flag;
    must(VTIN_ERROR_VALUE);
    return 0;
}

// Gives the decoder's storage, which is exactly as large as it asks for, so that a sanitizer sees any overrun.
static void *set_up(char **flags) {
    vtin_options options = {.size = sizeof options};
    vtin_gesture_options clicks = {0};
    uint32_t cursor_queries = 0;
    for (; *flags; flags++) {
        const char *flag = *flags;
        if (strcmp(flag, "--esc-timeout") == 0)
            options.esc_timeout = number(*++flags);
        else if (strcmp(flag, "--paste-timeout") == 0)
            options.paste_timeout = number(*++flags);
        else if (strcmp(flag, "--expect-cursor") == 0)
            cursor_queries = number(*++flags);
        else if (strcmp(flag, "--term") == 0)
            options.terminal = vtin_terminal_from_term(*++flags);
        else if (strcmp(flag, "--gestures") == 0)
            clicks.size = sizeof clicks;
        else if (strcmp(flag, "--hold") == 0)
            clicks.size = sizeof clicks, clicks.flags = VTIN_GESTURE_HOLD;
        else
            options.flags |= option_flag(flag);
    }
    clicks.tolerance = options.flags & VTIN_OPTION_MOUSE_PIXELS ? 4 : 0;
    if (clicks.size) must(vtin_gestures_new(&clicks, &gestures));
    void *storage = malloc(vtin_decoder_size(&options));
    must(vtin_decoder_init(storage, vtin_decoder_size(&options), &options, &decoder));
    must(vtin_decoder_set_cursor_queries(decoder, cursor_queries));
    return storage;
}

int main(int argc, char **argv) {
    const char *given = getenv("EVENT_CAPACITY");
    if (argc < 2 || !given) return 2;
    capacity = number(given);
    events = malloc(capacity * sizeof *events);
    with_clicks = malloc(2 * capacity * sizeof *events);
    void *storage = set_up(argv + 2);

    vtin_batch batch;
    uint64_t now = 0;
    char *line = NULL;
    for (size_t room = 0; getline(&line, &room, stdin) > 0;) {
        char *text;
        now = strtoull(line, &text, 10);
        uint8_t *bytes = (uint8_t *)line;
        size_t len = 0;
        for (text++; *text == '\\'; text += 4) bytes[len++] = (uint8_t)strtoul((char[]){text[2], text[3], 0}, NULL, 16);
        advance_to(now);
        do {
            must(vtin_decoder_feed(decoder, bytes, len, now, events, capacity, &batch));
            bytes += batch.consumed;
            len -= batch.consumed;
            print_batch(&batch, now);
        } while (batch.more);
    }
    do {
        must(vtin_decoder_finish(decoder, events, capacity, &batch));
        print_batch(&batch, now);
    } while (batch.more);

    vtin_gestures_free(gestures);
    free(line), free(storage), free(events), free(with_clicks);
    return 0;
}
