/* Starts in PSReadLine's input mode, switches wrapping off and lets the pump check the console. For each key it
 * draws a frame with a sequence that no host knows. Any key but `a` ends it. */
#include <stdio.h>
#include <string.h>
#include <vtin.h>
#include <windows.h>

static void draw(vtin_pump *pump, const char *text) {
    vtin_pump_write(pump, (const uint8_t *)text, strlen(text));
}

static DWORD mode_of(DWORD standard_handle) {
    DWORD mode = 0;
    GetConsoleMode(GetStdHandle(standard_handle), &mode);
    return mode;
}

int main(void) {
    DWORD found = mode_of(STD_INPUT_HANDLE);
    vtin_pump *pump;
    vtin_waker *waker;
    vtin_event event;
    vtin_batch batch;
    setvbuf(stdout, NULL, _IONBF, 0);
    SetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), 0x1e4);
    if (vtin_pump_open(NULL, NULL, NULL, &pump) || vtin_waker_new(pump, &waker)) return 1;
    draw(pump, "\x1b[?7l");
    vtin_waker_check_terminal(waker);
    while (vtin_pump_read(pump, VTIN_NEVER, &event, 1, &batch) == VTIN_OK && event.code == 'a') {
        draw(pump, "\x1b[?4242h.");
        printf("wraps %d\n", (mode_of(STD_ERROR_HANDLE) & ENABLE_WRAP_AT_EOL_OUTPUT) != 0);
    }
    vtin_status status = vtin_pump_close(pump);
    printf("closed %d, mode %#lx\n", status, mode_of(STD_INPUT_HANDLE));
    SetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), found);
    return 0;
}
