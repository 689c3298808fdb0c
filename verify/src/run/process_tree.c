#include "run/process_tree.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

enum { TICK_MILLISECONDS = 10, TICKS_OF_GRACE = 100, PROCESS_LIMIT = 4096 };

void process_tree_adopt(void) {
#ifdef __linux__
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
}

// Every process below this one, each parent before its children.
typedef struct {
    pid_t processes[PROCESS_LIMIT];
    int count;
} family;

// Adds those in a list of children, in which each number is followed by a space.
static void add_children(family *all, const char *path) {
    char list[4096];
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return;
    const ssize_t length = read(file, list, sizeof list);
    close(file);
    pid_t child = 0;
    for (ssize_t i = 0; i < length && all->count < PROCESS_LIMIT; i++) {
        if (list[i] != ' ') {
            child = 10 * child + (list[i] - '0');
            continue;
        }
        if (child > 0)
            all->processes[all->count++] = child;
        child = 0;
    }
}

// A signal handler may not call printf.
static void add_children_of(family *all, pid_t parent) {
    char digits[16] = "";
    char *number = digits + sizeof digits - 1;
    for (; parent > 0; parent /= 10)
        *--number = (char)('0' + parent % 10);
    char path[64];
    char *end = stpcpy(stpcpy(path, "/proc/"), number);
    end = stpcpy(stpcpy(end, "/task/"), number);
    stpcpy(end, "/children");
    add_children(all, path);
}

// All processes are listed before any is signalled, since the children of one that ends are
// reparented. Parents are signalled first, or a script would carry on when it saw its child end.
static bool signal_offspring(int signal_number) {
    family all = {.count = 0};
    add_children(&all, "/proc/thread-self/children");
    for (int i = 0; i < all.count; i++)
        add_children_of(&all, all.processes[i]);
    for (int i = 0; i < all.count; i++)
        kill(all.processes[i], signal_number);
    return all.count > 0;
}

// SIGTERM is sent once, so as not to interrupt a handler that is cleaning up. A process that one
// round misses becomes our child when its parent ends, and is found in the next round.
void process_tree_end(void) {
    for (int tick = 0; tick < 2 * TICKS_OF_GRACE; tick++) {
        while (waitpid(-1, NULL, WNOHANG) > 0)
            continue;
        int signal_number = 0;
        if (tick == 0)
            signal_number = SIGTERM;
        else if (tick >= TICKS_OF_GRACE)
            signal_number = SIGKILL;
        if (!signal_offspring(signal_number))
            return;
        poll(NULL, 0, TICK_MILLISECONDS);
    }
}

// A group keeps its number for as long as it has a member.
void process_tree_end_group(pid_t group) {
    for (int tick = 0; kill(-group, tick == 0 ? SIGTERM : 0) == 0; tick++) {
        if (tick == 2 * TICKS_OF_GRACE) {
            kill(-group, SIGKILL);
            return;
        }
        poll(NULL, 0, TICK_MILLISECONDS);
    }
}
