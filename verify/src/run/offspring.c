#include "run/offspring.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { TICK_MILLISECONDS = 10, TICKS_OF_GRACE = 100, DEPTH_LIMIT = 32 };

void offspring_adopt(void) {
#ifdef __linux__
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
}

// Signals the processes in a list of children, and all below them. Returns whether there are any.
static bool signal_all_in(const char *path, int signal_number, int depth) {
    char list[4096];
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    const ssize_t length = read(file, list, sizeof list - 1);
    close(file);
    list[length > 0 ? length : 0] = '\0';
    // Each number is followed by a space.
    for (char *number = list, *end = NULL; (end = strchr(number, ' ')) != NULL; number = end + 1) {
        *end = '\0';
        pid_t child = 0;
        for (const char *digit = number; *digit; digit++)
            child = 10 * child + (*digit - '0');
        char below[64];
        stpcpy(stpcpy(stpcpy(stpcpy(stpcpy(below, "/proc/"), number), "/task/"), number),
               "/children");
        if (depth < DEPTH_LIMIT)
            signal_all_in(below, signal_number, depth + 1);
        if (child > 0)
            kill(child, signal_number);
    }
    return length > 0;
}

// SIGTERM goes out once, so as not to break into a handler that is cleaning up. What a round misses
// becomes our own child when its parent ends, and is found in the next.
void offspring_end(void) {
    for (int tick = 0; tick < 2 * TICKS_OF_GRACE; tick++) {
        while (waitpid(-1, NULL, WNOHANG) > 0)
            continue;
        const int signal_number = tick == 0 ? SIGTERM : tick < TICKS_OF_GRACE ? 0 : SIGKILL;
        if (!signal_all_in("/proc/thread-self/children", signal_number, 0))
            return;
        poll(NULL, 0, TICK_MILLISECONDS);
    }
}

// A group keeps its number for as long as it has a member.
void offspring_end_group(pid_t group) {
    for (int tick = 0; kill(-group, tick == 0 ? SIGTERM : 0) == 0; tick++) {
        if (tick == 2 * TICKS_OF_GRACE) {
            kill(-group, SIGKILL);
            return;
        }
        poll(NULL, 0, TICK_MILLISECONDS);
    }
}
