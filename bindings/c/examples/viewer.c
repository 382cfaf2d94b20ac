// Prints this terminal's events until Ctrl+C.
#include <stdio.h>
#include <vtin.h>

int main(void) {
    const vtin_shortcut quit = {'c', VTIN_MOD_CTRL};
    vtin_event events[64];
    vtin_batch batch;
    vtin_pump *pump;
    char line[1024];

    vtin_status status = vtin_pump_open(NULL, NULL, NULL, &pump);
    while (status == VTIN_OK && (status = vtin_pump_read(pump, VTIN_NEVER, events, 64, &batch)) == VTIN_OK) {
        for (size_t i = 0; i < batch.count; i++) {
            if (vtin_shortcut_matches(&quit, &events[i], batch.payload, batch.payload_len)) goto done;
            vtin_event_format(&events[i], batch.payload, batch.payload_len, line, sizeof line, NULL);
            puts(line);
        }
        fflush(stdout);
    }
done:
    vtin_pump_close(pump);
    if (status < 0) fprintf(stderr, "%s\n", vtin_status_message(status));
    return status < 0;
}
