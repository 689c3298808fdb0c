// Writes exported formulas with a checksum, and never overwrites a user's edits.
#include "formats/forcing_file.h"
#include "base/input.h"
#include "base/output.h"
#include "base/path.h"

#include <errno.h>
#include <poll.h>
#include <sys/stat.h>
#include <time.h>

enum { LIMIT_MEBIBYTES = 1024, HEADING_BYTES = 256 };

// Exported code starts with a comment, as in "# Forcing, ...", which gives the comment character.
static const char *with_checksum(const char *code) {
    return text_format("%s\n%.*s Each sweep writes this file afresh. Checksum %s\n", code,
                       (int)strcspn(code, " "), code, text_hash(code, strlen(code)));
}

static bool has_valid_checksum(const char *contents) {
    size_t length = strlen(contents);
    while (length > 1 && !text_starts_with(contents + length - 2, "\n\n"))
        length--;
    return length > 1 && text_equal(contents, with_checksum(text_copy(contents, length - 1)));
}

// An empty file counts: a failed `verifem forcing >FILE` leaves one.
static bool starts_as_an_export(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file)
        return false;
    char heading[HEADING_BYTES];
    const bool ours = fgets(heading, sizeof heading, file)
                          ? strstr(heading, ", written by verifem.") != NULL
                          : !ferror(file);
    fclose(file);
    return ours;
}

void forcing_file_check(const char *path, place where) {
    struct stat about;
    if (lstat(path, &about) != 0) // if it is out of reach, writing will say why
        return;
    if (!S_ISREG(about.st_mode) || !starts_as_an_export(path))
        fail_input(where,
                   "the forcing would replace %s, which verifem did not write; move it away, or "
                   "name another file",
                   path);
}

bool forcing_file_holds(const char *path, const char *code) {
    return path_is_file(path) && starts_as_an_export(path) &&
           text_equal(input_read_text(path, LIMIT_MEBIBYTES), with_checksum(code));
}

static void move_to_backup(const char *path) {
    const char *backup = text_format("%s.earlier", path);
    for (int attempt = 2; !path_is_absent(backup); attempt++)
        backup = text_format("%s.earlier-%d", path, attempt);
    if (rename(path, backup) != 0)
        fail_system("cannot rename %s: %s", path, strerror(errno));
    utf8_print_message(
        text_format("%s may hold changes of yours, so it is kept as %s", path, backup));
}

// Python and Octave use their cached copy if a file's time, in whole seconds, is the same. A file's
// time comes from a coarser clock than ours, which may be a few milliseconds behind.
static void wait_for_next_second(time_t written) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    const double wait = difftime(written, now.tv_sec) + 1.02 - 1e-9 * (double)now.tv_nsec;
    if (wait > 0 && written <= now.tv_sec + 1)
        poll(NULL, 0, (int)(1000 * wait));
}

void forcing_file_write(const char *path, const char *code) {
    if (forcing_file_holds(path, code))
        return;
    forcing_file_check(path, NOWHERE);
    struct stat about;
    if (stat(path, &about) == 0 && about.st_size > 0) {
        const char *old = input_read_text(path, LIMIT_MEBIBYTES);
        wait_for_next_second(about.st_mtime);
        if (!has_valid_checksum(old) && !text_equal(old, code))
            move_to_backup(path);
    }
    output_write_text(path, with_checksum(code), false);
}
