// The results of a command, as stored in results.json. Reports are made from these alone.
#pragma once

#include "model/environment.h"
#include "model/gate.h"
#include "model/published.h"
#include "model/refinement.h"
#include "model/run_result.h"
#include "model/sensitivity.h"
#include "model/shard_part.h"

// A relative tolerance. It must cover the spread between builds, which docs/regressions.md gives.
#define DEFAULT_BASELINE_TOLERANCE 1e-6

typedef struct {
    const char *name, *title;
    error_definitions errors;
    LIST_OF(run_result) runs;
} reading_result;

typedef struct {
    const char *name, *title, *description, *fingerprint;
    value_list problem;
    // The scheme and the nonlinear treatment that the built-in solver's first run took.
    value_list method;
    double tolerance;                 // of its baseline
    LIST_OF(reading_result) readings; // never empty; the first is the case's own
    value_list meshes;                // outlines to draw, by the name of their run
    gate_list gates;
    published_result published;
    sensitivity_result sensitivity;
    text_list notes;
    text_list warnings; // those of the notes that cast doubt on a pass

    refine_record refinement;
} case_result;

typedef struct {
    environment environment;
    LIST_OF(case_result) cases;
    const sweep_part *part; // NULL unless these are the results of one shard
} results;

// Adds a sentence to the notes and to the warnings.
void results_warn(case_result *c, const char *sentence);

// Whether an order gate fails. The sensitivity then only says what a pass would have ruled out.
bool results_orders_fail(const case_result *c);

// Whether the case has orders, and none of them is against an exact solution.
bool results_only_converges(const case_result *c);

// The worst status of all the gates.
exit_status results_status(const results *all);

// A case fails if a gate does, and is skipped if it has checked nothing but that its runs finish.
verdict results_case_verdict(const case_result *c);

// "All 6 cases pass.", "1 of 6 cases fails: ...", with what was skipped or not checked.
const char *results_outcome(const results *all);

// The printed table under the case's own reading, or NULL.
const compared_table *results_main_table(const case_result *c);

// "table-1 M=8", or "table-1 M=8 (caption)".
const char *results_run_name(const case_result *c, const reading_result *g, const run_result *r);

// The names of the fields, from the keys that state the problem.
text_list results_fields(const case_result *c);

// Visits each run `r` of each reading `g` of a case's results.
#define FOR_EACH_RESULT(g, r, c)                                                                   \
    FOR_EACH (const reading_result, g, (c)->readings)                                              \
        FOR_EACH (const run_result, r, (g)->runs)
