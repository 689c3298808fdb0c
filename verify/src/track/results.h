// Reads a results document back.
#ifndef VERIFY_RESULTS_H
#define VERIFY_RESULTS_H

#include "base/json.h"

// Bad input unless it is a results file, or a folder that holds results.json.
json_t *results_read(const char *path);

// Every run of every reading, by a name such as "table-1 M=8". Each gets its case's "tolerance".
json_t *index_results(const json_t *document);

#endif
