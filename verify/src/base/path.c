#include "base/path.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

bool path_is_folder(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

bool path_is_file(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode);
}

bool path_is_absent(const char *path) {
    struct stat about;
    return lstat(path, &about) != 0 && errno == ENOENT;
}

const char *path_real(const char *path) {
    char *real = realpath(path, NULL);
    path = real ? text_format("%s", real) : path;
    free(real);
    return path;
}

const char *path_join(const char *folder, const char *name) {
    if (*name == '/' || text_equal(folder, ".") || !*folder)
        return name;
    return text_format("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

const char *path_folder(const char *path) {
    const char *slash = strrchr(path, '/');
    if (!slash)
        return ".";
    if (slash == path)
        return "/";
    return text_copy(path, (size_t)(slash - path));
}

const char *path_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *path_stem(const char *path) {
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return text_copy(name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}

const char *path_safe_name(const char *name) {
    char *safe = text_format("%.60s", name);
    for (char *c = safe; *c; c++)
        if (!isalnum((unsigned char)*c) && *c != '_' && (*c != '-' || c == safe))
            *c = '_';
    if (*safe && text_equal(safe, name))
        return safe;
    return text_format("%s-%.6s", *safe ? safe : "_", text_hash(name, strlen(name)));
}

const char *path_of_program(void) {
#ifdef __APPLE__
    char path[4096];
    if (_NSGetExecutablePath(path, &(uint32_t){sizeof path}) == 0)
        return text_format("%s", path);
#endif
    return "/proc/self/exe";
}

// Digits count as numbers, so table-2 comes before table-10.
static int compare_naturally(const struct dirent **left, const struct dirent **right) {
    const char *a = (*left)->d_name;
    const char *b = (*right)->d_name;
    for (;; a++, b++) {
        const size_t digits_a = strspn(a, "0123456789");
        const size_t digits_b = strspn(b, "0123456789");
        if (digits_a > 0 && digits_b > 0 && digits_a != digits_b)
            return digits_a < digits_b ? -1 : 1;
        if (*a != *b || !*a)
            return (unsigned char)*a - (unsigned char)*b;
    }
}

void path_find_files(const char *folder, const char *const *extensions, text_list *found) {
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, compare_naturally);
    if (count < 0)
        fail_input((place){.file = folder}, "cannot read the folder: %s", strerror(errno));
    for (int i = 0; i < count; i++) {
        const char *name = text_format("%s", entries[i]->d_name);
        const char *path = path_join(folder, name);
        const char *dot = strrchr(name, '.');
        struct stat about;
        free(entries[i]);
        if (*name == '.' || lstat(path, &about) != 0)
            continue;
        if (S_ISDIR(about.st_mode))
            path_find_files(path, extensions, found);
        // A dangling link is listed, so that reading it reports an error.
        const bool is_file = path_is_file(path) || stat(path, &about) != 0;
        for (const char *const *e = extensions; dot && *e && is_file; e++)
            if (strcasecmp(dot, *e) == 0)
                *PUSH(*found) = path;
    }
    free(entries);
}

char *path_temporary_pattern(void) {
    const char *folder = getenv("TMPDIR");
    return text_format("%s/verifem-XXXXXX", folder && *folder ? folder : "/tmp");
}
