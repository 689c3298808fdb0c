// Everything that is written from a results document.
#ifndef VERIFY_REPORT_H
#define VERIFY_REPORT_H

#include "report/page.h"

// The page, its plots, the tables as CSV and LaTeX, JUnit and the summary. Returns the page's path.
const char *report_write(const json_t *document, const char *folder);

// For the terminal.
const char *report_plain(const json_t *document);

// "All 6 cases pass.", "1 of 6 cases fails: ..."
const char *report_outcome(const json_t *document);

// Said wherever there are published tables.
extern const char meaning_of_a_pass[];

// The parts.
sheet gates_sheet(const json_t *gates);
sheet runs_sheet(const json_t *result);
sheet budget_sheet(const json_t *result);
sheet timing_sheet(const json_t *document);
bool section_published(page *p, const json_t *result); // whether its plot shows the orders
void section_orders(page *p, const char *name, const json_t *gates);
void section_levels(page *p, const char *name, const json_t *gates); // the same, without plots
void section_figures(page *p, const json_t *result);
void section_timings(page *p, const json_t *document);
const char *errors_csv(const json_t *document);
const char *published_csv(const json_t *document);
const char *junit_xml(const json_t *document);

// A case's readings as objects with "runs"; the first is the case itself.
json_t *readings_of(json_t *result);
const char *reading_name(const json_t *result, const json_t *reading);

// "h1-semi norm against the interpolant, largest over the steps"
const char *describe_error(const json_t *definition);

#endif
