// `viewer LOG [WORD...]`: a key viewer that logs its events, for the scenarios. The words are those that `has` asks
// for. Keys: q and Ctrl+C quit, Ctrl+Z stops the job, F6 runs $CHILD suspended, F7 runs it unsuspended, F8 calls
// resume, F9 asks for all motion, and F10 overflows the stack.
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vtin.h>

static char **words;
static FILE *out;
static vtin_pump *pump;
static vtin_batch batch;

static int has(const char *word) {
    for (char **each = words; *each; each++)
        if (!strcmp(*each, word)) return 1;
    return 0;
}

static int is(const char *binding, const vtin_event *event) {
    vtin_shortcut shortcut;
    vtin_shortcut_parse(binding, &shortcut, NULL, 0);
    return vtin_shortcut_matches(&shortcut, event, batch.payload, batch.payload_len);
}

static void show(const vtin_event *event) {
    char line[200];
    vtin_event_format(event, batch.payload, batch.payload_len, line, sizeof line, NULL);
    fprintf(out, "%s\n", line);
}

static int overflow(const volatile char *outer) { // NOLINT(misc-no-recursion): that is its purpose
    volatile char frame[1024] = {1};
    return *outer ? overflow(frame) + frame[1] : 0;
}

static void restore(int number) {
    (void)number;
    vtin_pump_restore_all(); // NOLINT(bugprone-signal-handler): the header says that it is safe here
}

static void show_learnt(void) {
    vtin_support support;
    vtin_shortcut shift_enter = {VTIN_KEY_ENTER, VTIN_MOD_SHIFT};
    vtin_pump_support(pump, &support);
    fprintf(out, "learnt %s keyboard=%x shift+enter=%d\n", support.name, support.keyboard,
            vtin_pump_can_tell(pump, &shift_enter));
}

static void view(void) {
    vtin_event event;
    while (vtin_pump_read(pump, VTIN_NEVER, &event, 1, &batch) == VTIN_OK) {
        show(&event);
        if (is("ctrl+c", &event) || is("q", &event)) return;
        if (is("ctrl+z", &event)) vtin_pump_stop_job(pump);
        if (is("f6", &event)) vtin_pump_suspend(pump);
        if (is("f6", &event) || is("f7", &event)) fprintf(out, "child %d\n", system(getenv("CHILD")));
        if (is("f6", &event) || is("f8", &event)) vtin_pump_resume(pump);
        if (is("f9", &event)) vtin_pump_set_modes(pump, VTIN_MODES_DEFAULT | VTIN_MODE_MOUSE_MOTION);
        if (is("f10", &event)) overflow("x");
    }
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    words = argv + 2;
    out = fopen(argv[1], "a");
    setvbuf(out, NULL, _IOLBF, 0);
    uint32_t modes = VTIN_MODES_DEFAULT | (has("motion") ? VTIN_MODE_MOUSE_MOTION : 0);
    modes |= has("typed") ? VTIN_MODE_TYPED_PASTE : 0;
    uint32_t flags = (has("releases") ? VTIN_PUMP_KEY_RELEASES : 0) | (has("bursts") ? VTIN_PUMP_PASTE_BURSTS : 0);
    vtin_pump_options options = {sizeof options, flags, modes, 0};
    if (has("handler")) signal(SIGUSR1, restore);
    vtin_event answer;
    vtin_pump *inner;
    if (vtin_pump_open(&options, NULL, NULL, &pump)) return 1;
    if (has("probe") && !vtin_pump_probe(pump, 2000, modes, NULL, &modes)) vtin_pump_set_modes(pump, modes);
    if (has("learnt")) show_learnt();
    if (has("typed")) vtin_pump_set_paste_types(pump, getenv("TYPES"));
    if (has("cursor")) vtin_pump_set_restore_bytes(pump, (const uint8_t *)"\x1b[?25h", 6);
    if (has("swapped") && !vtin_pump_open(NULL, NULL, NULL, &inner) && !vtin_pump_close(pump)) pump = inner;
    if (has("size") && !vtin_pump_terminal_size(pump, &answer)) show(&answer);
    if (has("background") && !vtin_pump_query(pump, VTIN_QUERY_BACKGROUND, 0, NULL, 3000, &answer, &batch))
        show(&answer);
    if (has("da2")) vtin_pump_query(pump, VTIN_QUERY_DA2, 0, NULL, 3000, &answer, &batch);
    if (has("nested") && !vtin_pump_open(NULL, NULL, NULL, &inner)) vtin_pump_close(inner);
    if (has("forks") && !fork()) _exit(vtin_pump_close(pump));
    wait(NULL);
    fprintf(out, "ready %d\n", getpid());
    if (!has("brief")) view();
    fprintf(out, "closed %d\n", vtin_pump_close(pump));
}
