#define _GNU_SOURCE // for O_TMPFILE

#include "base/output.h"
#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

void output_make_folder(const char *path) {
    if (path_is_folder(path))
        return;
    if (!text_equal(path_folder(path), path))
        output_make_folder(path_folder(path));
    const int cause = mkdir(path, 0777) == 0 ? 0 : errno;
    if (!path_is_folder(path))
        fail_system("cannot make the folder %s: %s", path, strerror(cause));
}

// A record lock, unlike flock, is not inherited by the workers, so it ends with this process.
static int lock_command = F_SETLK;

void output_wait_for_locks(void) {
    lock_command = F_SETLKW;
}

void output_lock_folder(const char *path) {
    output_check_writable(path);
    const int file = open(path_join(path, ".lock"), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0)
        fail_system("cannot write in %s: %s", path, strerror(errno));
    if (fcntl(file, lock_command, &(struct flock){.l_type = F_WRLCK}) != 0 &&
        (errno == EAGAIN || errno == EACCES))
        fail_system("another verifem is writing to %s; wait for it, or choose another folder",
                    path);
}

void output_await_unlocked(const char *path) {
    const int file = open(path_join(path, ".lock"), O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return;
    // F_GETLK takes no lock, which could turn away a process that has yet to claim the folder.
    for (struct flock held = {.l_type = F_WRLCK};
         fcntl(file, F_GETLK, &held) == 0 && held.l_type != F_UNLCK;
         held = (struct flock){.l_type = F_WRLCK})
        poll(NULL, 0, 10);
    close(file);
}

int output_await_folder(const char *path) {
    output_make_folder(path);
    const int folder = open(path, O_RDONLY | O_CLOEXEC);
    if (folder < 0)
        fail_system("cannot open the folder %s: %s", path, strerror(errno));
    flock(folder, LOCK_EX); // A file system without locks has to do without.
    return folder;
}

static int open_nameless(const char *folder) {
#ifdef O_TMPFILE
    if (path_is_folder("/proc/self/fd"))
        return open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
    (void)folder;
    return -1;
}

// The drafts that have a temporary name. They are removed if the program stops early.
enum { OPEN_DRAFTS = 8 };
static char named_drafts[OPEN_DRAFTS][PATH_MAX];

static void remove_named_drafts(void) {
    for (int i = 0; i < OPEN_DRAFTS; i++)
        if (*named_drafts[i])
            unlink(named_drafts[i]);
}

// Replaces the entry `old` by `new`. "" is a free entry.
static void list_named_draft(const char *old, const char *new) {
    static bool registered;
    if (!registered)
        registered = atexit(remove_named_drafts) == 0;
    for (int i = 0; i < OPEN_DRAFTS; i++)
        if (text_equal(named_drafts[i], old)) {
            snprintf(named_drafts[i], PATH_MAX, "%s", new);
            return;
        }
}

draft draft_open(const char *path) {
    output_make_folder(path_folder(path));
    int file = open_nameless(path_folder(path));
    char *temporary = NULL;
    if (file < 0) {
        temporary = text_format("%s/.draft-XXXXXX", path_folder(path));
        file = mkstemp(temporary);
    }
    const draft d = {
        .stream = file < 0 ? NULL : fdopen(file, "w"), .path = path, .temporary = temporary};
    if (!d.stream)
        fail_system("cannot write in %s: %s", path_folder(path), strerror(errno));
    if (temporary)
        list_named_draft("", temporary);
    const mode_t mask = umask(0);
    umask(mask);
    fchmod(file, 0666 & ~mask);
    return d;
}

void draft_abandon(draft d) {
    fclose(d.stream);
    if (d.temporary) {
        unlink(d.temporary);
        list_named_draft(d.temporary, "");
    }
}

void output_check_writable(const char *folder) {
    draft_abandon(draft_open(path_join(folder, "a file")));
}

// A link cannot replace a file, so an anonymous draft is first linked to a hidden name.
static const char *give_hidden_name(draft d) {
    struct stat about;
    if (fstat(fileno(d.stream), &about) != 0)
        return NULL;
    const char *self = text_format("/proc/self/fd/%d", fileno(d.stream));
    const char *name = text_format("%s/.draft-%ju", path_folder(d.path), (uintmax_t)about.st_ino);
    unlink(name);
    return linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0 ? name : NULL;
}

sigset_t output_hold_signals(void) {
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    return before;
}

void draft_commit(draft d, bool durable) {
    bool whole =
        fflush(d.stream) == 0 && !ferror(d.stream) && (!durable || fsync(fileno(d.stream)) == 0);
    // Signals are blocked until the rename is done.
    const sigset_t before = output_hold_signals();
    const char *hidden = whole && !d.temporary ? give_hidden_name(d) : d.temporary;
    whole = fclose(d.stream) == 0 && whole && hidden && rename(hidden, d.path) == 0;
    const int cause = errno;
    if (!whole && hidden)
        unlink(hidden);
    if (d.temporary)
        list_named_draft(d.temporary, "");
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (!whole)
        fail_system("cannot write %s: %s", d.path, strerror(cause));
}

void output_write_text(const char *path, const char *contents, bool durable) {
    const draft d = draft_open(path);
    fputs(contents, d.stream);
    draft_commit(d, durable);
}
