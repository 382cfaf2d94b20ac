// The C hosts of the chaos test: one waits in the pump, and with the word `poll` one in a loop of its own.
#include "chaos.h"

#include <poll.h>

static void panic(void) {
    fputs("giving up\n", stderr);
    abort();
}

static vtin_status take_events(vtin_pump *pump, int orders) {
    vtin_event events[16];
    vtin_batch batch;
    if (!has("poll")) return vtin_pump_read(pump, 10, events, 16, &batch);
    ptrdiff_t handles[2];
    size_t count;
    uint32_t timeout;
    vtin_status status;
    vtin_pump_poll_handles(pump, handles, 2, &count);
    vtin_pump_poll_timeout(pump, &timeout);
    struct pollfd watched[] = {{orders, POLLIN, 0}, {(int)handles[0], POLLIN, 0}, {(int)handles[1], POLLIN, 0}};
    poll(watched, 1 + count, timeout == VTIN_NEVER ? -1 : (int)timeout);
    while ((status = vtin_pump_read(pump, 0, events, 16, &batch)) == VTIN_OK) continue;
    return status;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    const int orders = before_opening(argv);
    vtin_pump *pump = NULL;
    const vtin_pump_options wanted = options();
    if (!has("bare")) vtin_pump_open(&wanted, NULL, NULL, &pump);
    after_opening();
    for (char order; (order = next_order(orders)) != 'q';) {
        vtin_event answer;
        vtin_batch batch;
        if (order == 'a') vtin_pump_query(pump, VTIN_QUERY_BACKGROUND, 0, NULL, 400, &answer, &batch);
        if (order == 'z') vtin_pump_stop_job(pump);
        if (order == 'c') vtin_pump_suspend(pump), run_child(), vtin_pump_resume(pump);
        const vtin_status status = pump ? take_events(pump, orders) : VTIN_CLOSED;
        if (status != VTIN_OK && status != VTIN_TIMEOUT) usleep(10000);
        vtin_pump_write(pump, (const uint8_t *)"<frame>", 7);
    }
    vtin_pump_close(pump);
}
