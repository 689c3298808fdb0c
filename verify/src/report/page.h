// A report as it is written, in HTML and Markdown at once. All texts are plain, and escaped here.
#ifndef VERIFY_PAGE_H
#define VERIFY_PAGE_H

#include "base/json.h"
#include "report/sheet.h"

typedef struct {
    const char *folder, *title;
    text html, markdown, latex;
    json_t *figure_names;
    bool lacks_gnuplot;
    const char *plot_failure;
} page;

page page_start(const char *folder, const char *title);
void page_heading(page *p, int level, const char *heading);
void page_paragraph(page *p, const char *paragraph);

// With a caption, the table also goes to tables.tex.
void page_table(page *p, const sheet *table, const char *caption);

// A table that the reader opens on demand.
void page_details(page *p, const char *summary, const sheet *table);

// Draws plots/NAME.svg with the script of that `kind`, which reads the variables that `settings`
// assigns, and keeps the script and the data beside it.
void page_figure(page *p, const char *name, const char *caption, const char *kind,
                 const char *settings, const char *data);

// Writes NAME.html, NAME.md and tables.tex, and returns the path of the first. If gnuplot has
// failed, as opposed to being absent, it then stops the program.
const char *page_finish(page *p, const char *name);

// A file of reports/, as it was when the program was built.
const char *embedded(const char *name);

#endif
