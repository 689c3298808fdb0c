// The state of an audit, which audit.c advances, consistency.c checks and findings.c describes.
#pragma once

#include "audit/conventions.h"

// A column of the table. Its measures are a range of the errors that every run computes.
typedef struct {
    const char *name;
    int first, count;
} column;

// A printed value whose row is in the sweep.
typedef struct {
    const column *column;
    int row;
    const run *stated; // the run of that row, as the case states it
    const char *printed;
    // If the value is suspected to be off by a power of ten, the one that fits its neighbours; else
    // NULL.
    const char *meant;
    const char *standing; // `meant` while a reading confirms the misprint, and otherwise `printed`
    double weight;
} cell;

// How well one measure has fitted its column so far. A misfit is the factor between a computed and
// a printed value, less one, whichever is the larger.
typedef struct {
    bool differs;    // from some value as it is printed, and from its suspected correction too
    double misfit;   // the worst
    double worst;    // the worst once each is multiplied by its weight
    double weighted; // the same with an outlier discounted, plus the candidate's in_time
} score;

typedef struct {
    convention way;
    int number;      // keeps the order of those that are otherwise equal
    score *scores;   // by error
    run **runs;      // by row
    double *in_time; // by error, the misfit of the part in time; NULL unless the search weighs, and
                     // until every row has run
    double misfit, weighted;
    bool matches;
    double done; // the cost of the dearest row that has been added
} candidate;

typedef struct {
    const study *study;
    printed_rows rows;
    double *costs;  // by row; MISSING for one that --set has left out
    double dearest; // of those
    LIST_OF(column) columns;
    LIST_OF(cell) cells; // row by row
    error_definitions errors;
    LIST_OF(candidate) candidates; // the best first
    int stages;                    // that have begun
    audit *found;
} search;

// The measure that fits the column best, as an index of the errors.
int audit_best_error(const candidate *c, const column *in);

// The error computed for a row that the candidate has run; MISSING if the run failed.
double audit_computed(const candidate *c, int row, int error);

// Both need a candidate that has run every row.
double audit_misfit_in_time(const search *a, const candidate *c, const column *in, int error);
audit_reading audit_describe(const search *a, const candidate *c);

// Sets the weights to 1, unless the table has fixed steps and its meshes are unstructured, and so
// not the authors' own. Then a value counts as far as its error comes from the step.
void audit_weigh(const search *a);

// Gives each cell that seems to be misprinted its `meant`. It uses no result.
void audit_suspect_misprints(const search *a);

// Checks the table against itself. It finds the misprints, and the orders and rates that are
// inconsistent after the confirmed ones are corrected.
value_list audit_check_table(const search *a);

// About how many of the readings tried would fit the cheapest row as well as the best does, were
// its printed values drawn at random from near where they are.
double audit_count_chance_fits(const search *a);
