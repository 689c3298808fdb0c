#include "base/process.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { OUTPUT, ERRORS, LAUNCH };
enum { KEPT_OF_OUTPUT = 64 << 20, KEPT_OF_TRANSCRIPT = 1 << 16 };

double process_clock(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

const char *process_describe_ending(int status) {
    if (WIFSIGNALED(status))
        return text_format("was killed by signal %d (%s)", WTERMSIG(status),
                           strsignal(WTERMSIG(status)));
    return text_format("exited with status %d", WEXITSTATUS(status));
}

const char *process_last_lines(const char *transcript, int count) {
    const char *all = text_trim(transcript);
    const char *line = all + strlen(all);
    while (line > all && (line[-1] != '\n' || --count > 0))
        line--;
    text t = {0};
    for (size_t length = 0; *line; line += length + (line[length] == '\n')) {
        length = strcspn(line, "\n");
        text_put(&t, "\n    %s", utf8_printable(text_copy(line, length < 300 ? length : 300)));
    }
    return t.length ? t.bytes : " (none)";
}

// A failure to start comes back as errno through the LAUNCH pipe, which a successful exec closes.
static _Noreturn void become(const char *const *arguments, const char *folder, int pipes[3][2]) {
    LIST_OF(char *) copies = {0};
    for (; *arguments; arguments++)
        *PUSH(copies) = text_format("%s", *arguments);
    *PUSH(copies) = NULL;
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(pipes[OUTPUT][1], STDOUT_FILENO);
    dup2(pipes[ERRORS][1], STDERR_FILENO);
    if (copies.items[0] && (!folder || chdir(folder) == 0))
        execvp(copies.items[0], copies.items);
    const int cause = errno;
    _exit(write(pipes[LAUNCH][1], &cause, sizeof cause) > 0 ? 127 : 126);
}

static void keep(text *t, const char *bytes, size_t length, size_t limit) {
    if (t->length > limit + limit / 4) {
        memmove(t->bytes, t->bytes + t->length - limit, limit);
        t->length = limit;
    }
    text_put_bytes(t, bytes, length);
}

// Returns whether there was anything to read.
static bool drain(struct pollfd streams[2], int milliseconds, text *output, text *transcript) {
    if (poll(streams, 2, milliseconds) <= 0)
        return false;
    for (int i = 0; i < 2; i++) {
        char chunk[1 << 16];
        const ssize_t length = streams[i].revents ? read(streams[i].fd, chunk, sizeof chunk) : -1;
        if (length == 0)
            streams[i].fd = -1;

        if (length > 0)
            keep(transcript, chunk, (size_t)length, KEPT_OF_TRANSCRIPT);
        if (length > 0 && i == OUTPUT)
            keep(output, chunk, (size_t)length, KEPT_OF_OUTPUT);
    }
    return true;
}

// The bytes as a string, with a space for each NUL.
static const char *as_string(const text *t) {
    if (strlen(text_of(t)) == t->length)
        return text_of(t);
    char *copy = ALLOCATE(char, (int64_t)t->length + 1);
    for (size_t i = 0; i < t->length; i++)
        copy[i] = (char)(t->bytes[i] ? t->bytes[i] : ' ');
    return copy;
}

// Waits for the program itself to exit, since a child that it leaves behind may keep the pipes
// open.
static process_result watch(pid_t child, int pipes[3][2], double timeout) {
    struct pollfd streams[2] = {{pipes[OUTPUT][0], POLLIN, 0}, {pipes[ERRORS][0], POLLIN, 0}};
    const double start = process_clock();
    text output = {0};
    text transcript = {0};
    int status = 0;
    bool late = false;
    while (waitpid(child, &status, WNOHANG) == 0) {
        drain(streams, streams[0].fd < 0 && streams[1].fd < 0 ? 1 : 50, &output, &transcript);
        const double overdue = timeout > 0 ? process_clock() - start - timeout : 0;
        if (overdue > (late ? 1 : 0)) // it has a second to clean up
            late = kill(child, late ? SIGKILL : SIGTERM) == 0;
    }
    for (int left = 100; left > 0 && drain(streams, 0, &output, &transcript);)
        left--;
    return (process_result){.started = true,
                            .succeeded = status == 0 && !late,
                            .ending = late ? text_format("passed the time limit of %g s", timeout)
                                           : process_describe_ending(status),
                            .output = as_string(&output),
                            .output_bytes = output,
                            .transcript = as_string(&transcript)};
}

process_result process_run(const char *const *arguments, const char *folder, double timeout) {
    int pipes[3][2];
    for (int i = 0; i < 3; i++) {
        if (pipe(pipes[i]) != 0)
            fail_system("cannot start %s: %s", arguments[0], strerror(errno));
        fcntl(pipes[i][0], F_SETFD, FD_CLOEXEC);
        fcntl(pipes[i][1], F_SETFD, FD_CLOEXEC);
    }
    const pid_t child = fork();
    if (child < 0)
        fail_system("cannot start %s: %s", arguments[0], strerror(errno));
    if (child == 0)
        become(arguments, folder, pipes);
    for (int i = 0; i < 3; i++)
        close(pipes[i][1]);
    process_result result = watch(child, pipes, timeout);
    // The child has ended, so this read cannot block or be interrupted by a signal.
    int cause = 0;
    const bool refused = read(pipes[LAUNCH][0], &cause, sizeof cause) > 0;
    for (int i = 0; i < 3; i++)
        close(pipes[i][0]);
    if (refused)
        result =
            (process_result){.ending = text_format("could not be started: %s", strerror(cause)),
                             .output = "",
                             .transcript = ""};
    return result;
}
