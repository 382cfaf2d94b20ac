/* Succeeds if a child that exits with its pump open leaves the console as it was. */
#include <process.h>
#include <vtin.h>
#include <windows.h>

static DWORD input_mode(void) {
    DWORD mode = 0;
    GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &mode);
    return mode;
}

int main(int argc, char **argv) {
    DWORD before = input_mode();
    if (argc > 1) {
        vtin_pump *pump;
        ExitProcess(vtin_pump_open(NULL, NULL, NULL, &pump) != VTIN_OK || input_mode() == before);
    }
    if (_spawnl(_P_WAIT, argv[0], "exit", "child", NULL) != 0) return 2;
    return input_mode() != before;
}
