// Checks a printed table against itself, and searches for the reading that gives its numbers.
#ifndef VERIFY_AUDIT_H
#define VERIFY_AUDIT_H

#include "run/batch.h"

// Returns findings, each with "kind" and "text". `*rows` becomes the table's rows with any value
// that is off by a power of ten put right. Nothing that the case declares is used.
json_t *audit_consistency(const study *s, json_t **rows);

// Returns "tried", "solves", "match", and the best "readings" in order, each with its "misfit".
json_t *audit_search(study *s, const json_t *rows, batch_options options);

#endif
