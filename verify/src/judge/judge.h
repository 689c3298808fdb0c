// From a study whose runs have results to its entry in results.json.
#ifndef VERIFY_JUDGE_H
#define VERIFY_JUDGE_H

#include "case/study.h"
#include "judge/findings.h"

// `baseline` may be NULL. Without `compare_baseline` there is no word of one.
json_t *judge_study(const study *s, const json_t *baseline, bool compare_baseline);

// The parts, each of which appends its gates.
void judge_expectations(const study *s, json_t *gates);
json_t *judge_published(const study *s, json_t *gates); // returns the tables

// The relative difference at which a printed value counts as reproduced.
double printed_tolerance(const char *printed);

// The size of a run, for a printed rate between it and another.
double nominal_size(const run *r, const run *other);

// A row's cells in the table's leading columns, by heading.
json_t *row_labels(const study *s, json_t *row);

// The whole document, with its verdict.
json_t *results_document(json_t *environment, json_t *cases);
exit_status results_status(const json_t *document);

static inline double error_of(const run *r, const char *name) {
    return get_number(get(r ? r->result : NULL, "errors"), name);
}

#endif
