#include "report/page.h"
#include "base/build.h"
#include "base/path.h"
#include "report/escape.h"

#include <verifem/equation.h>

#define TITLE_MARK "@TITLE@"
#define BODY_MARK "@BODY@"

page page_start(folder *out, const char *name, const char *title) {
    page p = {.folder = out,
              .html = folder_open_file(out, text_format("%s.html", name)),
              .markdown = folder_open_file(out, text_format("%s.md", name))};
    // From here on these three belong to the page's scope.
    text_put(&p.used_names, "\n");
    text_put(&p.latex, "%s", "");
    text_put(&p.plot_failure, "%s", "");
    const char *frame = build_template("page.html");
    const char *before_title = strstr(frame, TITLE_MARK);
    const char *after_title = before_title + strlen(TITLE_MARK);
    fprintf(p.html.draft.stream, "%.*s%s%.*s", (int)(before_title - frame), frame,
            escape_xml(title), (int)(strstr(frame, BODY_MARK) - after_title), after_title);
    page_heading(&p, 1, title);
    return p;
}

void page_heading(page *p, int level, const char *heading) {
    fprintf(p->html.draft.stream, "<h%d>%s</h%d>\n", level, escape_xml(heading), level);
    fprintf(p->markdown.draft.stream, "%.*s %s\n\n", level, "####", escape_markdown(heading));
}

void page_paragraph(page *p, const char *format, ...) {
    FORMATTED(paragraph, format);
    if (!*paragraph)
        return;
    fprintf(p->html.draft.stream, "<p>%s</p>\n", escape_xml(paragraph));
    fprintf(p->markdown.draft.stream, "%s\n\n", escape_markdown(paragraph));
}

void page_section(page *p, const char *name, const char *heading) {
    const char *anchor = escape_anchor(name);
    fprintf(p->html.draft.stream, "<h2 id=\"%s\">%s</h2>\n", anchor, escape_xml(heading));
    fprintf(p->markdown.draft.stream, "<a id=\"%s\"></a>\n\n## %s\n\n", anchor,
            escape_markdown(heading));
}

// One MathML element. What cannot be typeset, such as a very long formula, stays text.
static const char *mathml_of(const char *formula) {
    text_capture capture;
    const vf_status status = vf_formula_write_mathml(formula, text_capture_open(&capture), NULL);
    const char *markup = text_capture_close(&capture);
    return status == VF_OK ? markup : text_format("<mtext>%s</mtext>", escape_xml(formula));
}

void page_equations(page *p, const char *opening, value_list equations) {
    if (equations.count == 0)
        return;
    FILE *html = p->html.draft.stream;
    FILE *markdown = p->markdown.draft.stream;
    page_paragraph(p, "%s:", opening);
    fputs("<div class=\"equations\">\n", html);
    FOR_EACH (const named_value, e, equations) {
        fprintf(html, "<div><math displaystyle=\"true\">%s<mo>=</mo>%s</math></div>\n",
                mathml_of(e->name), mathml_of(e->word));
        fprintf(markdown, "- %s\n", escape_markdown(text_format("%s = %s", e->name, e->word)));
    }
    fputs("</div>\n", html);
    fputs("\n", markdown);
}

void page_failure(page *p, const char *name, const char *reason) {
    fprintf(p->html.draft.stream,
            "<div class=\"failure\"><div><h3>Failed: %s</h3>\n<p>%s</p></div>\n", escape_xml(name),
            escape_xml(reason));
    fprintf(p->markdown.draft.stream, "**Failed: %s**\n\n%s\n\n", escape_markdown(name),
            escape_markdown(reason));
}

void page_failure_end(page *p) {
    fputs("</div>\n", p->html.draft.stream);
}

bool page_has_used(const page *p, const char *name) {
    return strstr(p->used_names.bytes, text_format("\n%s\n", name)) != NULL;
}

const char *page_unused_name(page *p, const char *name) {
    const char *unused = name;
    for (int use = 2; page_has_used(p, unused); use++)
        unused = text_format("%s.%d", name, use);
    text_put(&p->used_names, "%s\n", unused);
    return unused;
}

void page_latex(page *p, const char *name, const char *caption, const char *columns,
                const char *rows) {
    const char *label = page_unused_name(p, text_format("tab:%s", path_safe_name(name)));
    text_put(&p->latex,
             "\\begin{table}\n\\centering\\small\n\\caption{%s}\n\\label{%s}\n"
             "\\smallskip\\renewcommand{\\arraystretch}{1.2}\n"
             "\\begin{tabular}{%s}\n\\hline\n%s\\hline\n\\end{tabular}\n\\end{table}\n\n",
             escape_latex(caption), label, columns, rows);
}

void page_table(page *p, const text_table *table, const char *caption) {
    text_table_write_html(p->html.draft.stream, table);
    text_table_write_markdown(p->markdown.draft.stream, table);
    fputs("\n", p->markdown.draft.stream);
    if (caption)
        page_latex_table(p, table, caption);
}

void page_latex_table(page *p, const text_table *table, const char *caption) {
    text rows = {0};
    const char *columns = text_table_to_latex(table, &rows);
    page_latex(p, "table", caption, columns, text_of(&rows));
}

static void put_in_both(page *p, const char *markup) {
    fputs(markup, p->html.draft.stream);
    fputs(markup, p->markdown.draft.stream);
}

void page_details(page *p, const char *label, const text_table *table) {
    put_in_both(p, text_format("<details><summary>%s</summary>\n\n", escape_xml(label)));
    page_table(p, table, NULL);
    put_in_both(p, "</details>\n\n");
}

const char *page_finish(page *p) {
    if (p->lacks_gnuplot) {
        const char *note =
            "gnuplot was not found, so the report has no plots; their scripts and data are in "
            "plots/. Install gnuplot (Debian: gnuplot-nox) to draw them.";
        page_paragraph(p, "%s", note);
        fprintf(stderr, "%s\n", note);
    }
    page_paragraph(p, "%s", p->plot_failure.bytes);
    fputs(strstr(build_template("page.html"), BODY_MARK) + strlen(BODY_MARK), p->html.draft.stream);
    const char *path = folder_commit(p->folder, p->html, false);
    folder_commit(p->folder, p->markdown, false);
    if (p->latex.length > 0)
        p->latex_path = folder_write(p->folder, "tables.tex", p->latex.bytes);
    if (p->plot_failure.length > 0)
        fail_system("%s", p->plot_failure.bytes);
    return path;
}
