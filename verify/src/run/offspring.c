#include "run/offspring.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { TICK_MILLISECONDS = 10, TICKS_OF_GRACE = 100 };

void offspring_adopt(void) {
#ifdef __linux__
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
}

// Returns whether there are any. Each number in the list is followed by a space.
static bool signal_children(int signal_number) {
    char list[4096];
    const int file = open("/proc/thread-self/children", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    const ssize_t length = read(file, list, sizeof list);
    close(file);
    pid_t child = 0;
    for (ssize_t i = 0; i < length; i++) {
        if (list[i] == ' ' && child > 0)
            kill(child, signal_number);
        child = list[i] == ' ' ? 0 : 10 * child + (list[i] - '0');
    }
    return length > 0;
}

// The children of each child that ends become ours, and are found in the next round.
void offspring_end(void) {
    for (int tick = 0; tick < 2 * TICKS_OF_GRACE; tick++) {
        while (waitpid(-1, NULL, WNOHANG) > 0)
            continue;
        if (!signal_children(tick < TICKS_OF_GRACE ? SIGTERM : SIGKILL))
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
