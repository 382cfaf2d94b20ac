// curses draws, and the pump has the terminal and its input. Ctrl+Z stops, and Ctrl+C quits.
#include <curses.h>
#include <locale.h>
#include <vtin.h>

static void draw(const char *latest) {
    erase();
    box(stdscr, 0, 0);
    mvprintw(1, 2, "%dx%d", COLS, LINES);
    mvaddnstr(2, 2, latest, COLS - 4);
    refresh();
}

int main(void) {
    const vtin_shortcut quit = {'c', VTIN_MOD_CTRL}, stop = {'z', VTIN_MOD_CTRL};
    const vtin_pump_options options = {
        .size = sizeof options,
        .flags = VTIN_PUMP_RAW_OUTPUT,
        .modes = VTIN_MODES_DEFAULT | VTIN_MODE_ALTERNATE_SCREEN,
    };
    const uint8_t plain_text_and_cursor[] = "\033[m\033[?25h";
    char latest[256] = "Ctrl+Z stops, Ctrl+C quits";
    vtin_event event;
    vtin_batch batch;
    vtin_pump *pump;

    // The pump comes first: curses then installs no signal handler, and what gets restored is the shell's state.
    vtin_status status = vtin_pump_open(&options, NULL, NULL, &pump);
    if (status < 0) goto done;
    vtin_pump_set_restore_bytes(pump, plain_text_and_cursor, sizeof plain_text_and_cursor - 1);
    setlocale(LC_ALL, "");
    initscr();
    raw();
    typeahead(-1);
    curs_set(0);

    for (draw(latest); (status = vtin_pump_read(pump, VTIN_NEVER, &event, 1, &batch)) == VTIN_OK; draw(latest)) {
        if (vtin_shortcut_matches(&quit, &event, batch.payload, batch.payload_len)) break;
        const int stops = vtin_shortcut_matches(&stop, &event, batch.payload, batch.payload_len);
        vtin_event_format(&event, batch.payload, batch.payload_len, latest, sizeof latest, NULL);
        if (stops) vtin_pump_stop_job(pump);
        if (event.kind == VTIN_EVENT_RESIZE) resizeterm(event.y, event.x);
        if (stops || event.kind == VTIN_EVENT_RESUMED) {
            clearok(curscr, TRUE);
            // curses sends only a change, and does not know that the restore has shown the cursor.
            curs_set(curs_set(1));
        }
    }
    // No endwin: it would put back the raw mode that curses found.
    vtin_pump_close(pump);
done:
    if (status < 0) fprintf(stderr, "%s\n", vtin_status_message(status));
    return status < 0;
}
