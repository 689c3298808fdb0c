#define _GNU_SOURCE // for O_TMPFILE

#include "base/files.h"

#include <ctype.h>
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>
#include <verifem/text.h>

place place_in(const char *path, const char *contents, size_t offset) {
    place where = {path, 1, 1};
    size_t line_start = 0;
    for (size_t i = 0; i < offset; i++)
        if (contents[i] == '\n') {
            where.line++;
            line_start = i + 1;
        }
    where.column += count_characters(contents + line_start, offset - line_start);
    return where;
}

char *read_text(const char *path, int limit_mebibytes) {
    char *bytes = NULL;
    size_t size = 0;
    vf_error error;
    if (vf_read_file(equal(path, "-") ? NULL : path, (size_t)limit_mebibytes << 20, &bytes, &size,
                     &error) != VF_OK)
        reject((place){.file = path}, "%s", error.message);
    const size_t before_zero = strlen(bytes);
    const place zero = place_in(path, bytes, before_zero < size ? before_zero : 0);
    char *contents = as_utf8(bytes, before_zero);
    free(bytes);
    if (before_zero < size)
        reject(zero, "a zero byte: this is not a text file");
    char *out = contents;
    for (const char *in = contents; *in; in++)
        if (*in != '\r' || in[1] != '\n')
            *out++ = *in == '\r' ? '\n' : *in;
    *out = '\0';
    return contents;
}

const char *hash_file(const char *path) {
    text hashes = {0};
    FILE *file = fopen(path, "rb");
    char chunk[1 << 16];
    for (size_t length = 0; file && (length = fread(chunk, 1, sizeof chunk, file)) > 0;)
        put(&hashes, "%s", hash_of(chunk, length));
    if (file)
        fclose(file);
    return hash_of(text_of(&hashes), hashes.length);
}

bool is_folder(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

bool is_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode);
}

const char *join_path(const char *folder, const char *name) {
    if (*name == '/' || equal(folder, ".") || !*folder)
        return name;
    return formatted("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

const char *folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return !slash ? "." : slash == path ? "/" : copy_bytes(path, (size_t)(slash - path));
}

const char *stem_of(const char *path) {
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    const char *dot = strrchr(name, '.');
    return copy_bytes(name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}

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

// Numbers within names compare by value, so that table-2 comes before table-10.
static int compare_naturally(const struct dirent **left, const struct dirent **right) {
    const char *a = (*left)->d_name;
    const char *b = (*right)->d_name;
    for (; *a && *a == *b && !isdigit((unsigned char)*a); b++)
        a++;
    const size_t a_digits = strspn(a, "0123456789");
    const size_t b_digits = strspn(b, "0123456789");
    return a_digits && b_digits && a_digits != b_digits ? (a_digits < b_digits ? -1 : 1)
                                                        : strcmp(a, b);
}

void find_files(const char *folder, const char *const *extensions, path_list *found) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, compare_naturally);
    if (count < 0)
        reject((place){.file = folder}, "cannot read the folder: %s", strerror(errno));
    for (int i = 0; i < count; i++) {
        const char *name = formatted("%s", entries[i]->d_name);
        const char *path = join_path(folder, name);
        const char *dot = strrchr(name, '.');
        struct stat about;
        free(entries[i]);
        if (*name == '.' || lstat(path, &about) != 0)
            continue;
        if (S_ISDIR(about.st_mode))
            find_files(path, extensions, found);
        for (const char *const *e = extensions; dot && *e && is_file(path); e++)
            if (strcasecmp(dot, *e) == 0)
                *APPEND(found->items, found->count) = path;
    }
    free(entries);
}
