// `other LOG WORD [BINDING]`: what viewer.c cannot do. The words are those that `is` asks for. With a binding, it reads
// one key and tells whether that was promised and matches.
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>
#include <vtin.h>

static const char *word;
static FILE *out;
static vtin_pump *pump;
static vtin_waker *waker;
static vtin_batch batch;
static vtin_event event;
static struct sigaction previous;

static int is(const char *name) {
    return !strcmp(word, name);
}

static void pass_on(int number, siginfo_t *info, void *context) {
    if (previous.sa_flags & SA_SIGINFO)
        previous.sa_sigaction(number, info, context);
    else
        sigaction(number, &previous, NULL);
    if (is("reporter")) exit(7);
}

static void wake(int number) {
    (void)number;
    vtin_waker_wake(waker); // NOLINT(bugprone-signal-handler): it only writes to a descriptor.
}

static void write_last(void) {
    vtin_pump_write(pump, (const uint8_t *)"<last>", 6);
}

static void again(int number) {
    raise(number);
}

static void use_much_stack(int number) {
    volatile char room[200000];
    for (size_t at = sizeof room; at > 0; at -= 1000) room[at - 1] = (char)number;
}

static void show(vtin_status status) {
    char line[200];
    vtin_event_format(&event, batch.payload, batch.payload_len, line, sizeof line, NULL);
    fprintf(out, "%s\n", status == VTIN_OK ? line : status == VTIN_UNSUPPORTED ? "unsupported" : "no answer");
}

static void show_events(uint32_t timeout) {
    while (!vtin_pump_read(pump, timeout, &event, 1, &batch)) show(VTIN_OK);
}

static void ask(uint32_t query, const char *name, uint32_t timeout) {
    show(vtin_pump_query(pump, query, 0, name, timeout, &event, &batch));
    show_events(200);
}

// Counts how often a loop over the poll handles wakes in a second.
static void count_wakes(void) {
    intptr_t handles[2];
    size_t count;
    vtin_pump_poll_handles(pump, handles, 2, &count);
    struct pollfd polled[] = {{(int)handles[0], POLLIN, 0}, {(int)handles[1], POLLIN, 0}};
    // As libuv does.
    for (size_t i = 0; i < 2; i++) fcntl(polled[i].fd, F_SETFL, O_NONBLOCK);
    vtin_pump_suspend(pump);
    fputs("suspended\n", out);
    int wakes = 0;
    while (wakes < 99 && poll(polled, 2, 1000) > 0) wakes++;
    fprintf(out, "wakes %d, blocks %d\n", wakes, !(fcntl(1, F_GETFL) & O_NONBLOCK));
    vtin_pump_resume(pump);
    fprintf(out, "input %d\n", poll(polled, 1, 1000));
}

static void open_many(void) {
    struct rlimit limit = {4096, 4096};
    int count = 1;
    setrlimit(RLIMIT_NOFILE, &limit);
    vtin_pump *other;
    while (count < 300 && !vtin_pump_open(NULL, NULL, NULL, &other)) count++;
    vtin_status status = VTIN_OK;
    while (!status) status = vtin_pump_open(NULL, NULL, NULL, &other);
    fprintf(out, "opened %d, then %s\n", count, vtin_status_message(status));
}

// Reads until SIGTERM. `z` stops the job.
static void read_until_woken(void) {
    vtin_waker_new(pump, &waker);
    signal(SIGTERM, wake);
    while (!vtin_pump_read(pump, VTIN_NEVER, &event, 1, &batch))
        if (event.code == 'z') vtin_pump_stop_job(pump);
    write_last();
}

// Opens a relay while the first pump is suspended, and then goes back to that.
static void relay_between(void) {
    vtin_pump *relay;
    vtin_pump_suspend(pump);
    vtin_pump_open(&(vtin_pump_options){sizeof(vtin_pump_options), VTIN_PUMP_RELAY, 0, 0}, NULL, NULL, &relay);
    fprintf(out, "relayed %d\n", !vtin_pump_read(relay, 300, &event, 1, &batch));
    vtin_pump_close(relay);
    vtin_pump_resume(pump);
    vtin_pump_read(pump, 300, &event, 1, &batch);
}

static void crash(void) {
    if (is("oneshot")) raise(SIGTERM);
    if (is("abort")) abort();
    if (is("segv") || is("chained") || is("reporter")) *(volatile char *)8 = 1;
}

int main(int argc, char **argv) {
    if (argc < 3) return 2;
    vtin_pump_options options = {sizeof options, 0, 0, 0};
    vtin_shortcut shortcut;
    out = fopen(argv[1], "a");
    word = argv[2];
    setvbuf(out, NULL, _IOLBF, 0);
    if (is("oneshot")) {
        sigaction(SIGTERM, &(struct sigaction){.sa_handler = again, .sa_flags = SA_RESETHAND}, NULL);
        options.flags = VTIN_PUMP_RESTORE_BEFORE_HANDLERS;
    }
    if (is("greedy")) signal(SIGWINCH, use_much_stack);
    if (is("signals")) options.flags = VTIN_PUMP_SIGNAL_KEYS;
    if (is("flow")) options.flags = VTIN_PUMP_FLOW_CONTROL;
    if (is("unasked")) options.flags = VTIN_PUMP_NO_HANDSHAKE;
    if (is("atexit")) atexit(write_last);
    if (is("behind")) signal(SIGTTOU, SIG_IGN);
    if (vtin_pump_open(&options, NULL, NULL, &pump)) return 1;
    if (is("defined") && vtin_pump_define_key(pump, (const uint8_t *)"\x1b[9z", 4, VTIN_KEY_F9, VTIN_MOD_CTRL))
        return 1;
    if (!is("silent") && !is("unasked") && !is("behind") && !is("relay") && !is("waiting"))
        vtin_pump_probe(pump, 2000, 0, NULL, NULL);
    if (is("chained") || is("reporter"))
        sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = pass_on, .sa_flags = SA_SIGINFO}, &previous);
    if (is("deaf")) signal(SIGWINCH, SIG_IGN);
    fprintf(out, "ready %d\n", getpid());

    crash();
    if (is("clipboard")) ask(VTIN_QUERY_CLIPBOARD, "c", 5000);
    if (is("appearance")) ask(VTIN_QUERY_APPEARANCE, NULL, 5000);
    if (is("cursor") || is("unasked")) ask(VTIN_QUERY_CURSOR, NULL, 5000);
    if (is("unasked")) ask(VTIN_QUERY_TYPED_CLIPBOARD, "text/plain", 5000);
    if (is("greedy") || is("signals") || is("flow") || is("deaf")) show_events(VTIN_NEVER);
    if (is("defined")) show_events(VTIN_NEVER);
    if (is("atexit")) return 0;
    if (is("woken")) read_until_woken();
    if (is("relay")) relay_between();
    if (is("waiting")) show_events(0);
    if (is("poll")) count_wakes();
    if (is("many")) open_many();
    for (; is("ticks"); fputs("tick\n", out)) vtin_pump_read(pump, 50, &event, 1, &batch);
    if (argc > 3 && !vtin_shortcut_parse(argv[3], &shortcut, NULL, 0) && !vtin_pump_read(pump, 5000, &event, 1, &batch))
        fprintf(out, "promised %d\nmatches %d\n", vtin_pump_can_tell(pump, &shortcut),
                vtin_shortcut_matches(&shortcut, &event, batch.payload, batch.payload_len));
    fprintf(out, "closed %d\n", vtin_pump_close(pump));
}
