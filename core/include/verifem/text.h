// Reading text as people save and type it.
#ifndef VERIFEM_TEXT_H
#define VERIFEM_TEXT_H

#include <verifem/status.h>

#ifdef __cplusplus
extern "C" {
#endif

// Reads a file of at most `limit` bytes; a NULL path is standard input. A byte-order mark is
// dropped, and UTF-16 or UTF-32 becomes UTF-8. `*bytes` ends in a NUL that `*size` does not count,
// and is the caller's to free.
vf_status vf_read_file(const char *path, size_t limit, char **bytes, size_t *size, vf_error *error);

// The index of the name that `word` most likely misspells, or -1 if none is near.
int vf_nearest_name(const char *word, const char *const *names, int count);

#ifdef __cplusplus
}
#endif

#endif
