// A published table of errors, as a case quotes it, and its comparison with the computed values.
#pragma once

#include "model/values.h"

// How well a value agrees, from best to worst. A case can declare all but the first.
typedef enum {
    REPRODUCED,
    ERRATUM,
    WITHIN_SPREAD,
    CLOSE,
    NOT_REPRODUCED,
    AGREEMENT_COUNT,
} agreement;

typedef struct {
    const char *word;   // in cases and JSON
    const char *phrase; // in reports
    const char *needs;  // the key that a declaration of it must have
} agreement_row;

extern const agreement_row published_agreements[AGREEMENT_COUNT];

// An entry of `discrepancies`.
typedef struct {
    agreement verdict;
    const char *because;
    bool of_rates;
    const char *reading, *error; // NULL for all
    value_list at;
    double within, corrected;
    number_list ratio;
} discrepancy;

// The values are strings, to preserve the number of printed digits.
typedef struct {
    value_list cells;  // as the case gives them
    value_list at;     // the cells that are sweep values
    value_list errors; // the cells that are errors
    value_list labels; // the row's cells in the table's leading columns, by heading
} printed_row;

typedef LIST_OF(printed_row) printed_rows;

typedef struct {
    const char *source, *reading;
    double tolerance; // stricter than the default, or MISSING
    value_list labels;
    printed_rows rows;
    value_list rates;
    bool rates_from_first; // rates start at the first row, not at the last but one
    LIST_OF(discrepancy) discrepancies;
    text_list open; // sweep variables that no row fixes; they select alternative meshes
} printed_table;

// Parses a printed number, in which Fortran's D may stand for E. Returns MISSING on failure.
double published_number(const char *printed);

// The relative difference at which a printed value counts as reproduced.
double published_tolerance(const char *printed);

// As published_tolerance, unless the table states its own tolerance.
double published_allowance(const printed_table *table, const char *printed);

typedef struct {
    const char *name; // of the error
    const char *printed;
    double corrected;       // what an erratum declares, or MISSING
    double computed, ratio; // with open variables, at their first values
    double lowest, highest; // over the open variables, or MISSING
    agreement verdict;
    bool undeclared; // the case does not declare the discrepancy, so the gate fails
} compared_value;

typedef LIST_OF(compared_value) compared_values;

typedef struct {
    value_list labels;
    double size, step;
    compared_values values;
} compared_row;

// The comparison for one reading of the case.
typedef struct {
    const char *reading, *title, *summary;
    LIST_OF(compared_row) rows;
    compared_values rates;
    text_list notes; // the declarations that were used
} compared_table;

typedef struct {
    const char *source; // NULL if the case has no printed table
    text_list open;
    LIST_OF(compared_table) tables;
} published_result;

// The printed value, or the corrected one where it has an erratum.
double published_meant(const compared_value *value);

// How many of a table's errors have each verdict, by its word, in the order of first appearance.
value_list published_counts(const compared_table *table);

// The worst verdict among a table's errors.
agreement published_agreement(const compared_table *table);

// Visits each error of each row of a compared table.
#define FOR_EACH_COMPARED(value, table)                                                            \
    FOR_EACH (const compared_row, row, (table)->rows)                                              \
        FOR_EACH (const compared_value, value, row->values)
