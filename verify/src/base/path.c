#define _GNU_SOURCE // for versionsort

#include "base/path.h"
#include "base/failure.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

bool is_folder(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

bool is_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode);
}

bool is_absent(const char *path) {
    struct stat about;
    return lstat(path, &about) != 0 && errno == ENOENT;
}

const char *real_path(const char *path) {
    char *real = realpath(path, NULL);
    path = real ? formatted("%s", real) : path;
    free(real);
    return path;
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

const char *name_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *stem_of(const char *path) {
    const char *name = name_of(path);
    const char *dot = strrchr(name, '.');
    return copy_bytes(name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}

void find_files(const char *folder, const char *const *extensions, path_list *found) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, versionsort);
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
