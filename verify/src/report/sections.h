// The parts of a report.
#pragma once

#include "model/results.h"
#include "report/page.h"

void section_case(page *p, const case_result *c);

// The gates that have failed come first.
text_table section_gates_table(gate_list gates);
text_table section_values_table(const char *headings, value_list values);

// Each field's equation and exact solution, and the names that they use.
void section_equation(page *p, const case_result *c);

// The scheme that the built-in solver took, for equations that have D(u) as their time derivative.
void section_scheme(page *p, const case_result *c, value_list equations);

// Of runs that differ only in a variable that a printed table leaves open, the table has the first
// alone. The second function says how many it leaves out, or returns "".
text_table section_runs_table(const case_result *c, const reading_result *g);
const char *section_runs_left_out(const case_result *c, const reading_result *g);

// A sentence on what was read from a solution file, or NULL.
const char *section_measured(const case_result *c);

text_table section_budget_table(const case_result *c);
void section_errors_csv(const results *all, FILE *out);

// A row for each case with a printed table: how far that is reproduced.
text_table section_agreement_table(const results *all);

// "reproduced, but for errata (8 reproduced, 1 erratum)"
const char *section_agreement_of_case(const case_result *c);

// "Printed values: ...", over all the cases; NULL if none has any.
const char *section_agreement_sentence(const results *all);

// Said wherever there are printed tables.
extern const char section_meaning_of_a_pass[];

// The printed tables, and the plots of the one under the case's own reading.
void section_published(page *p, const case_result *c, bool with_plots);
void section_published_plots(page *p, const case_result *c);
bool section_published_shows_orders(const case_result *c);
void section_published_csv(const results *all, FILE *out);

// The series of order gates, as plots and as a table. `c` is NULL for the gates of `fit`. With
// `only`, it draws just that failed gate. A plot of all its series has the same file name whether
// or not they pass.
void section_orders(page *p, const case_result *c, gate_list gates, const gate *only);
void section_levels(page *p, gate_list gates);

// Plots of the errors along a variable that no order gate has.
void section_unjudged_orders(page *p, const case_result *c);

// Tables of the errors and their orders, for tables.tex.
void section_journal(page *p, const case_result *c);

// The map of a gate on a grid. It draws nothing for another gate.
void section_map(page *p, const char *name, const gate *g);

// The solution and its error, the errors over time, and the meshes, where the case asks for them.
void section_figures(page *p, const case_result *c);

text_table section_timing_table(const results *all);
void section_timings(page *p, const results *all);

void section_junit(const results *all, FILE *out);
const char *section_junit_unfinished(const char *cause);
