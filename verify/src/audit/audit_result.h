// What an audit finds out about a printed table.
#pragma once

#include "model/error_definitions.h"
#include "model/values.h"

// What a column of the table is taken to hold.
typedef struct {
    const char *name;
    LIST_OF(vf_measure) measures; // the best, and then the others that match too
} audit_column;

typedef struct {
    const char *error, *row;
    const char *printed; // with a misprint corrected, if the best reading confirms it
    double computed;
} audit_value;

// One change to the formulas of a case.
typedef struct {
    const char *kind; // sign, coefficient or power
    const char *phrase;
    value_list formulas; // those that it changes, by their keys, such as fields.u.exact
} formula_typo;

// The temporal part of a column's errors, which is the factor of tau^p, or the spatial part, which
// is left as the step goes to 0.
typedef struct {
    const char *error;
    const char *mesh; // the sweep values of the rows that it comes from
    bool in_time;
    double printed, computed; // MISSING if the values do not fix it
    bool differs;
} audit_part;

typedef LIST_OF(audit_part) audit_parts;

// One way to solve, with the best measure for each column.
typedef struct {
    const char *base;         // the name of the reading or alternative that it starts from
    value_list changes;       // mass=lumped, ...
    const formula_typo *typo; // or NULL
    const char *description;
    bool matches;
    double misfit;
    LIST_OF(audit_column) columns;
    LIST_OF(audit_value) values;
    audit_parts parts;            // if the table has fixed steps
    double misfit_in_time;        // the worst of those parts, or MISSING
    const char *parts_conclusion; // NULL without them
} audit_reading;

typedef struct {
    const char *name, *source;
    value_list findings;           // a sentence for each, under the name of its kind
    int values;                    // that are printed, and were compared
    LIST_OF(audit_value) outliers; // those that do not match as the case states them
    int ways_to_solve, solves;
    int typos;     // that were tried, among those ways
    int matching;  // ways, without those that only add departures to another
    bool weighted; // the ranking counts a value as far as its error comes from the step
    double tried;
    double chance_fits;              // see audit_count_chance_fits
    audit_reading without_typo;      // the best such, if the search went on to typos
    LIST_OF(audit_reading) readings; // the best first; never empty
} audit;

typedef LIST_OF(audit) audit_list;
