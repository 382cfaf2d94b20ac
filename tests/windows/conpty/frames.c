/* Starts in PSReadLine's input mode, switches wrapping off and lets the pump check the console. For each key it
 * draws a frame with a sequence that no host knows. Any key but `a` ends it.
 * With an argument it reads native records, on the alternate screen and with the cursor hidden. */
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

int main(int argc, char **argv) {
    (void)argv;
    const vtin_pump_options native = {sizeof native, VTIN_PUMP_NATIVE_CONSOLE, VTIN_MODE_ALTERNATE_SCREEN, 0};
    DWORD found = mode_of(STD_INPUT_HANDLE);
    vtin_pump *pump;
    vtin_waker *waker;
    vtin_event event;
    vtin_batch batch;
    setvbuf(stdout, NULL, _IONBF, 0);
    SetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), 0x1e4);
    if (vtin_pump_open(argc > 1 ? &native : NULL, NULL, NULL, &pump) || vtin_waker_new(pump, &waker)) return 1;
    if (argc > 1 && !vtin_pump_set_restore_bytes(pump, (const uint8_t *)"\x1b[?25h", 6)) draw(pump, "\x1b[?25l");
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
