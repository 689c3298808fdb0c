#include "base/freshness.h"
#include "base/path.h"

#include <unistd.h>

// Linux timestamps advance in ticks of up to 10 ms. We do not wait for a clock with longer ticks.
enum { MOST_MILLISECONDS = 25 };

static struct timespec changed_at(const struct stat *file) {
#ifdef __APPLE__
    return file->st_ctimespec;
#else
    return file->st_ctim;
#endif
}

bool freshness_is_stale(const struct stat *file, struct timespec start) {
    const struct timespec changed = changed_at(file);
    if (changed.tv_sec != start.tv_sec)
        return changed.tv_sec < start.tv_sec;
    return changed.tv_nsec < start.tv_nsec;
}

// Touches a temporary file until its timestamp advances.
static bool await_tick(int file, struct timespec *now) {
    struct stat first;
    if (fstat(file, &first) != 0)
        return false;
    *now = changed_at(&first);
    for (int i = 0; i < MOST_MILLISECONDS && !freshness_is_stale(&first, *now); i++) {
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
        struct stat later;
        if (futimens(file, NULL) == 0 && fstat(file, &later) == 0)
            *now = changed_at(&later);
    }
    return true;
}

struct timespec freshness_start(const char *folder) {
    struct timespec now = {0};
    char *name = text_format("%s", path_join(folder, ".verifem-clock-XXXXXX"));
    const int file = mkstemp(name);
    bool known = false;
    if (file >= 0) {
        unlink(name);
        known = await_tick(file, &now);
        close(file);
    }
    if (!known) { // the system clock runs up to a tick ahead of the timestamps
        clock_gettime(CLOCK_REALTIME, &now);
        nanosleep(&(struct timespec){.tv_nsec = MOST_MILLISECONDS * 1000000L}, NULL);
    }
    return now;
}
