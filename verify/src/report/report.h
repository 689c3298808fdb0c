// Everything that is written from results.
#pragma once

#include "formats/folder.h"
#include "model/results.h"

// The page, its plots, the tables as CSV and LaTeX, JUnit and the summary. Returns the page's path.
const char *report_write(const results *all, folder *out);

// Takes those files of an earlier report away, but for its plots. Returns whether there were any.
bool report_withdraw(folder *out);

// Writes a JUnit file and a summary that say that there is no verdict, and why.
void report_unfinished(folder *out, const char *cause);

// For the terminal: each case with its runs and gates. A benchmark shows its timings, and its runs
// only if a gate fails.
void report_print(const results *all, bool is_benchmark, FILE *out);
