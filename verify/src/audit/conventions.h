// What papers leave unsaid: the ways to solve, and the ways to measure.
#ifndef VERIFY_CONVENTIONS_H
#define VERIFY_CONVENTIONS_H

#include "case/study.h"

typedef struct {
    const reading *base; // the case, or one of its readings or alternatives
    json_t *changes;     // "mass": "lumped", ...
    int distance;        // from the case: how many choices differ
} convention;

// Every combination of the choices that can make a difference here, the case's own first.
convention *list_conventions(study *s, int *count);

// A run of the convention's base, changed by it, and measuring `errors`.
run *convention_run(const convention *c, const run *base, json_t *errors);

const char *describe_convention(const convention *c);

// Every way to measure an error that is defined as `stated`: by name, the stated one first.
json_t *list_measures(const json_t *stated);

#endif
