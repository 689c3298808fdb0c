#define _GNU_SOURCE // for O_TMPFILE

#include "base/output.h"
#include "base/failure.h"
#include "base/path.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

void make_folder(const char *path) {
    if (is_folder(path))
        return;
    if (!equal(folder_of(path), path))
        make_folder(folder_of(path));
    const int cause = mkdir(path, 0777) == 0 ? 0 : errno;
    if (!is_folder(path))
        fail("cannot make the folder %s: %s", path, strerror(cause));
}

// A record lock, unlike flock, is not inherited by the workers, so it ends with this process.
void lock_folder(const char *path) {
    check_writable(path);
    const int file = open(join_path(path, ".lock"), O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
    if (file < 0)
        fail("cannot write in %s: %s", path, strerror(errno));
    if (fcntl(file, F_SETLK, &(struct flock){.l_type = F_WRLCK}) != 0 &&
        (errno == EAGAIN || errno == EACCES))
        fail("another verifem is writing to %s; wait for it, or choose another folder", path);
}

int await_folder(const char *path) {
    make_folder(path);
    const int folder = open(path, O_RDONLY | O_CLOEXEC);
    if (folder < 0)
        fail("cannot open the folder %s: %s", path, strerror(errno));
    flock(folder, LOCK_EX); // A file system without locks has to do without.
    return folder;
}

static int open_nameless(const char *folder) {
#ifdef O_TMPFILE
    if (is_folder("/proc/self/fd"))
        return open(folder, O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
#endif
    (void)folder;
    return -1;
}

draft draft_open(const char *path) {
    make_folder(folder_of(path));
    int file = open_nameless(folder_of(path));
    char *temporary = file < 0 ? formatted("%s/.draft-XXXXXX", folder_of(path)) : NULL;
    if (temporary)
        file = mkstemp(temporary);
    const draft d = {file < 0 ? NULL : fdopen(file, "w"), path, temporary};
    if (!d.stream)
        fail("cannot write in %s: %s", folder_of(path), strerror(errno));
    const mode_t mask = umask(0);
    umask(mask);
    fchmod(file, 0666 & ~mask);
    return d;
}

void draft_abandon(draft d) {
    fclose(d.stream);
    if (d.temporary)
        unlink(d.temporary);
}

void check_writable(const char *folder) {
    draft_abandon(draft_open(join_path(folder, "a file")));
}

// A link cannot replace a file, so a nameless draft goes by way of a hidden name too.
static const char *give_hidden_name(draft d) {
    struct stat about;
    if (fstat(fileno(d.stream), &about) != 0)
        return NULL;
    const char *self = formatted("/proc/self/fd/%d", fileno(d.stream));
    const char *name = formatted("%s/.draft-%ju", folder_of(d.path), (uintmax_t)about.st_ino);
    unlink(name);
    return linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0 ? name : NULL;
}

void draft_commit(draft d, bool durable) {
    bool whole =
        fflush(d.stream) == 0 && !ferror(d.stream) && (!durable || fsync(fileno(d.stream)) == 0);
    // Ctrl-C waits for the rename.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    const char *hidden = whole && !d.temporary ? give_hidden_name(d) : d.temporary;
    whole = fclose(d.stream) == 0 && whole && hidden && rename(hidden, d.path) == 0;
    const int cause = errno;
    if (!whole && hidden)
        unlink(hidden);
    sigprocmask(SIG_SETMASK, &before, NULL);
    if (!whole)
        fail("cannot write %s: %s", d.path, strerror(cause));
}

void write_text(const char *path, const char *contents, bool durable) {
    const draft d = draft_open(path);
    fputs(contents, d.stream);
    draft_commit(d, durable);
}
