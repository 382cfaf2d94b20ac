/* Succeeds if a child that exits or crashes with its pump open leaves the console as it was, and has its own status. */
#include <process.h>
#include <vtin.h>
#include <windows.h>

static DWORD input_mode(void) {
    DWORD mode = 0;
    GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &mode);
    return mode;
}

static LONG WINAPI report(EXCEPTION_POINTERS *exception) {
    (void)exception;
    return TerminateProcess(GetCurrentProcess(), 7);
}

static int overflow(int depth) { // NOLINT(misc-no-recursion)
    volatile char room[512] = {0};
    return depth < 0 ? 0 : overflow(depth + 1) + room[depth % 512];
}

// In place of the handler that prints Rust's message.
static LONG WINAPI report_overflow(EXCEPTION_POINTERS *exception) {
    return exception->ExceptionRecord->ExceptionCode == EXCEPTION_STACK_OVERFLOW && report(exception);
}

int main(int argc, char **argv) {
    DWORD before = input_mode();
    if (argc > 1) {
        vtin_pump *pump;
        SetUnhandledExceptionFilter(report);
        SetThreadStackGuarantee(&(ULONG){0x5000});
        AddVectoredExceptionHandler(0, report_overflow);
        if (vtin_pump_open(NULL, NULL, NULL, &pump) != VTIN_OK || input_mode() == before) return 1;
        if (*argv[1] == 'f') __builtin_trap();
        ExitProcess(*argv[1] == 'o' ? overflow(0) : 0);
    }
    if (_spawnl(_P_WAIT, argv[0], "exit", "exit", NULL) != 0 || input_mode() != before) return 2;
    if (_spawnl(_P_WAIT, argv[0], "exit", "overflow", NULL) != 7 || input_mode() != before) return 3;
    return _spawnl(_P_WAIT, argv[0], "exit", "fault", NULL) != 7 || input_mode() != before;
}
