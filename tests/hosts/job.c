// `job LOG COMMAND...`: runs a command as a shell with job control does, but leaves the tty's attributes and input
// alone. It logs each stop, continuation and the end. SIGUSR1 is `fg`.
#include <signal.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

static pid_t job;
static int log_descriptor;

static void go_on(int number) {
    if (number == SIGHUP) kill(-job, SIGHUP);
    if (number == SIGUSR1) tcsetpgrp(0, job);
    kill(-job, SIGCONT);
    if (write(log_descriptor, "continued\n", 10) < 0) _exit(1);
}

int main(int argc, char **argv) {
    if (argc < 3) return 2;
    sigset_t all, found;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &found);
    job = fork();
    if (!job) {
        setpgid(0, 0);
        tcsetpgrp(0, getpid());
        sigprocmask(SIG_SETMASK, &found, NULL);
        return execvp(argv[2], argv + 2);
    }
    signal(SIGTTOU, SIG_IGN);
    signal(SIGHUP, go_on);
    signal(SIGUSR1, go_on);
    FILE *log = fopen(argv[1], "a");
    log_descriptor = fileno(log);
    sigprocmask(SIG_SETMASK, &found, NULL);
    for (int status; waitpid(job, &status, WUNTRACED) == job; fflush(log)) {
        tcsetpgrp(0, getpid());
        if (WIFSTOPPED(status)) fprintf(log, "stopped\n");
        if (WIFEXITED(status)) fprintf(log, "status %d\n", WEXITSTATUS(status));
        if (WIFSIGNALED(status)) fprintf(log, "status signal %d\n", WTERMSIG(status));
    }
    // The tty is hung up when its session ends.
    for (;;) pause();
}
