// What `fit` has found in a table, as text, as a page and as JSON.
#pragma once

#include "fit/table/table.h"
#include "model/gate.h"
#include "report/page.h"

typedef struct {
    error_table table;
    gate_list series; // one for each column of each block, in the table's order
    bool quantities;  // the series are of values, not of errors
} fit_findings;

// Each block with how it was read, its numbers and its verdicts.
void fit_page_print(const fit_findings *found, FILE *out);

// The same with plots. The page is the caller's to finish.
page fit_page_write(const fit_findings *found, folder *out);

// The notes of the document end with how each block was read.
const char *fit_to_json(const fit_findings *found);
