// The state of an audit, which audit.c advances and findings.c describes.
#pragma once

#include "audit/consistency.h"
#include "audit/conventions.h"

// A column of the table. Its measures are a range of the errors that every run computes.
typedef struct {
    const char *name;
    int first, count;
    double *weights; // by row
} column;

// How well one measure has fitted its column so far. A misfit is the factor between a computed and
// a printed value, less one, whichever is the larger.
typedef struct {
    bool differs;  // from some value as it is printed, and from its suspected correction too
    double misfit; // the worst
    double worst;  // once each is multiplied by its weight
                   // The same with an outlier discounted, plus the candidate's in_time.
    double weighted;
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
    misprint_list suspects;
    LIST_OF(column) columns;
    error_definitions errors;
    LIST_OF(candidate) candidates; // the best first
    bool weighs;                   // some weight is not 1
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

// Sets a column's weights to 1, unless the table has fixed steps and its meshes are unstructured,
// and so not the authors' own. Then a value counts as far as its error comes from the step.
void audit_weigh(search *a, column *in);

// About how many of the readings tried would fit the cheapest row as well as the best does, were
// its printed values drawn at random from near where they are.
double audit_count_chance_fits(const search *a);
