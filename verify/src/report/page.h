// A report as it is written, in HTML and Markdown at once. All texts are plain, and escaped here.
// The page keeps no pointer to what is added, so that may come from a short-lived scope.
#pragma once

#include "formats/folder.h"
#include "model/values.h"
#include "report/text_table.h"

typedef struct {
    folder *folder;
    folder_file html, markdown;
    text latex;
    text used_names; // of figures and labels, one a line
    bool lacks_gnuplot;
    text plot_failure;
    const char *latex_path; // once it is finished, if it has a table for LaTeX
} page;

// The files will be NAME.html, NAME.md and tables.tex.
page page_start(folder *out, const char *name, const char *title);

void page_heading(page *p, int level, const char *heading);
void page_paragraph(page *p, const char *format, ...) PRINTF_LIKE(2);

// A heading of level 2, to which the rows of a linked table lead by `name`.
void page_section(page *p, const char *name, const char *heading);

// Each name equals its word, and both are formulas. They are typeset in HTML, and text in Markdown.
void page_equations(page *p, const char *opening, value_list equations);

// A failure stands out, and the figures that are added until its end go beside it.
void page_failure(page *p, const char *name, const char *reason);
void page_failure_end(page *p);

// With a caption, the table also goes to tables.tex.
void page_table(page *p, const text_table *table, const char *caption);

void page_latex_table(page *p, const text_table *table, const char *caption); // and only there

// A table for tables.tex alone, with the label tab:NAME. Its columns and rows are LaTeX.
void page_latex(page *p, const char *name, const char *caption, const char *columns,
                const char *rows);

// A table that the reader opens on demand.
void page_details(page *p, const char *label, const text_table *table);

// Has gnuplot draw plots/NAME.svg and NAME.pdf, and keeps the script and the data beside them.
// `kind` names a script of reports/templates, and a class of the page. `settings` assigns the
// variables that the script reads.
void page_figure(page *p, const char *kind, const char *name, const char *caption,
                 const char *settings, const char *data);

// Reserves a name for a figure or a label: NAME, or if that has been used, NAME.2, NAME.3 and so
// on.
const char *page_unused_name(page *p, const char *name);
bool page_has_used(const page *p, const char *name);

// Returns the path of the HTML file. If gnuplot has failed, as opposed to being absent, it stops
// the program once the files are written.
const char *page_finish(page *p);
