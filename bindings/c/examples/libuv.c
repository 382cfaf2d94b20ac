// A key viewer in a libuv loop, on Unix. Ctrl+Z stops, and Ctrl+C quits.
#include <stdio.h>
#include <uv.h>
#include <vtin.h>

enum { MOST_HANDLES = 2 };

static vtin_pump *pump;
static vtin_status status;
static uv_poll_t polls[MOST_HANDLES];
static uv_timer_t timer;

static void close_handle(uv_handle_t *handle, void *unused) {
    (void)unused;
    uv_close(handle, NULL);
}

// Gives 0 to quit.
static int handle(const vtin_event *event, const vtin_batch *batch) {
    const vtin_shortcut quit = {'c', VTIN_MOD_CTRL}, stop = {'z', VTIN_MOD_CTRL};
    char line[1024];
    if (vtin_shortcut_matches(&quit, event, batch->payload, batch->payload_len)) return 0;
    vtin_event_format(event, batch->payload, batch->payload_len, line, sizeof line, NULL);
    puts(line);
    fflush(stdout);
    if (vtin_shortcut_matches(&stop, event, batch->payload, batch->payload_len)) vtin_pump_stop_job(pump);
    return 1;
}

// One event a read, since stopping the job is a call on the pump, which ends the life of a batch's payload.
static void take_events(uv_timer_t *unused) {
    (void)unused;
    vtin_event event;
    vtin_batch batch;
    while ((status = vtin_pump_read(pump, 0, &event, 1, &batch)) == VTIN_OK && handle(&event, &batch)) continue;
    uint32_t timeout = VTIN_NEVER;
    if (status != VTIN_TIMEOUT || (status = vtin_pump_poll_timeout(pump, &timeout)) < 0)
        uv_walk(timer.loop, close_handle, NULL);
    else if (timeout == VTIN_NEVER)
        uv_timer_stop(&timer);
    else
        uv_timer_start(&timer, take_events, timeout, 0);
}

static void on_ready(uv_poll_t *poll, int error, int events) {
    (void)poll, (void)error, (void)events;
    take_events(&timer);
}

int main(void) {
    uv_loop_t *loop = uv_default_loop();
    ptrdiff_t handles[MOST_HANDLES];
    size_t count = 0;

    status = vtin_pump_open(NULL, NULL, NULL, &pump);
    if (status == VTIN_OK) status = vtin_pump_poll_handles(pump, handles, MOST_HANDLES, &count);
    if (status == VTIN_OK) {
        for (size_t i = 0; i < count; i++) {
            uv_poll_init(loop, &polls[i], (int)handles[i]);
            uv_poll_start(&polls[i], UV_READABLE, on_ready);
        }
        uv_timer_init(loop, &timer);
        uv_timer_start(&timer, take_events, 0, 0);
        puts("Ctrl+Z stops, Ctrl+C quits");
        // It returns once libuv has let go of the descriptors, which are the pump's.
        uv_run(loop, UV_RUN_DEFAULT);
    }
    vtin_pump_close(pump);
    if (status < 0) fprintf(stderr, "%s\n", vtin_status_message(status));
    return status < 0;
}
