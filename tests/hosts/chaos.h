// What the C and C++ hosts of the chaos test do besides using the pump. tests/chaos/run.py tells what a host obeys.
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <vtin.h>

static char **words;
static struct sigaction former;

static void panic(void);

static int has(const char *word) {
    for (char **each = words + 2; *each; each++)
        if (!strcmp(*each, word)) return 1;
    return 0;
}

static int open_beside_log(const char *suffix, int flags) {
    char path[4096];
    snprintf(path, sizeof path, "%s%s", words[1], suffix);
    return open(path, flags | O_CLOEXEC);
}

static int overflow(const volatile char *outer) { // NOLINT(misc-no-recursion): that is its purpose
    volatile char frame[1024] = {1};
    return *outer ? overflow(frame) + frame[1] : 0;
}

static void suffer(char order) {
    volatile int *volatile nowhere = NULL;
    if (order == 'f') *nowhere = 1; // NOLINT(clang-analyzer-core.NullDereference): that is its purpose
    if (order == 'o') overflow("x");
    if (order == 'p') panic();
    if (order == 'x') exit(3);
}

static void *obey_aside(void *unused) {
    char order;
    for (int orders = open_beside_log(".side", O_RDWR); read(orders, &order, 1) == 1;) suffer(order);
    return unused;
}

static void run_child(void) {
    pid_t child = fork();
    if (!child) _exit(execlp("sleep", "sleep", "0.04", NULL));
    while (waitpid(child, NULL, 0) < 0) continue;
}

// As a runtime does with a fault that is not its own.
static void pass_on(int number, siginfo_t *info, void *context) {
    if (former.sa_flags & SA_SIGINFO) {
        former.sa_sigaction(number, info, context);
    } else {
        sigaction(number, &former, NULL);
    }
}

static void raise_again(int number, siginfo_t *info, void *context) {
    (void)info, (void)context;
    // The pump goes ahead of a C program's handler only for SIGTERM and its like, and on request.
    if (write(2, "once\n", 5) && number == SIGSEGV) vtin_pump_restore_all();
    raise(number);
}

static void handle(int number, void (*handler)(int, siginfo_t *, void *), int flags) {
    struct sigaction action;
    memset(&action, 0, sizeof action);
    action.sa_sigaction = handler;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK | flags;
    sigaction(number, &action, &former);
}

// Gives the descriptor of the main thread's orders.
static int before_opening(char **argv) {
    words = argv;
    if (has("oneshot"))
        handle(SIGSEGV, raise_again, (int)SA_RESETHAND), handle(SIGTERM, raise_again, (int)SA_RESETHAND);
    pthread_t thread;
    pthread_create(&thread, NULL, obey_aside, NULL);
    dprintf(open_beside_log("", O_WRONLY | O_APPEND), "ready %d\n", getpid());
    return open_beside_log(".main", O_RDWR | O_NONBLOCK);
}

static vtin_pump_options options(void) {
    const uint32_t flags = has("oneshot") ? VTIN_PUMP_RESTORE_BEFORE_HANDLERS : 0;
    const vtin_pump_options all = {sizeof all, flags, VTIN_MODES_DEFAULT | VTIN_MODE_ALTERNATE_SCREEN, 0};
    return all;
}

static void after_opening(void) {
    if (has("chained")) handle(SIGSEGV, pass_on, 0);
}

static char next_order(int orders) {
    char order = 0;
    if (read(orders, &order, 1) == 1) suffer(order);
    return order;
}
