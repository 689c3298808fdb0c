// Adds figures to a page. This is the one place that starts gnuplot.
#include "base/build.h"
#include "base/path.h"
#include "base/process.h"
#include "report/escape.h"
#include "report/page.h"

// The script is checked last, since it shows whether the other files are from an earlier report.
static const char *find_file_in_the_way(folder *out, const char *stem) {
    static const char *const endings[] = {"svg", "pdf", "dat", "gp"};
    for (int i = 0; i < COUNT(endings); i++)
        if (!folder_make_way(out, text_format("%s.%s", stem, endings[i])))
            return text_format("%s.%s", stem, endings[i]);
    return NULL;
}

// The files refer to each other, so if one of them is the user's, all get another name.
static const char *free_stem(folder *out, const char *name) {
    const char *wanted = text_format("plots/%s", name);
    const char *kept = find_file_in_the_way(out, wanted);
    if (!kept)
        return wanted;
    int attempt = 1;
    while (find_file_in_the_way(out, folder_other_name(wanted, attempt)))
        attempt++;
    folder_tell_kept(out, kept, folder_other_name(kept, attempt));
    return folder_other_name(wanted, attempt);
}

// A gnuplot that was built without cairo has no terminal for PDF, and the page does not need it.
static void draw_pdf(folder *out, const char *script_path, const char *name) {
    const char *const command[] = {"gnuplot", "--default-settings",   "-e",
                                   "pdf = 1", path_name(script_path), NULL};
    const process_result result = process_run(command, path_folder(script_path), 60);
    if (!result.succeeded || !text_starts_with(result.output, "%PDF"))
        return;
    const folder_file file = folder_open_file(out, name);
    fwrite(result.output_bytes.bytes, 1, result.output_bytes.length, file.draft.stream);
    folder_commit(out, file, false);
}

static void write_base64(FILE *out, const char *string) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const size_t length = strlen(string);
    for (size_t i = 0; i < length; i += 3) {
        uint32_t group = 0;
        char four[] = "====";
        for (size_t k = 0; k < 3; k++)
            group = group << 8 | (i + k < length ? (unsigned char)string[i + k] : 0U);
        for (size_t k = 0; k < 4 && i + k <= length; k++)
            four[k] = digits[group >> (18 - 6 * k) & 63];
        fputs(four, out);
    }
}

static void embed(page *p, const char *kind, const char *caption, const char *svg,
                  const char *file) {
    FILE *html = p->html.draft.stream;
    fprintf(html, "<figure class=\"%s\"><img alt=\"%s\" src=\"data:image/svg+xml;base64,", kind,
            escape_xml(caption));
    write_base64(html, svg);
    fprintf(html, "\"><figcaption>%s</figcaption></figure>\n", escape_xml(caption));
    fprintf(p->markdown.draft.stream, "![%s](%s)\n\n", escape_markdown(caption), file);
}

// The picture comes back on standard output, since gnuplot would not notice a full disk.
void page_figure(page *p, const char *kind, const char *name, const char *caption,
                 const char *settings, const char *data) {
    const memory_scope scope = memory_open();
    const char *stem = free_stem(p->folder, page_unused_name(p, path_safe_name(name)));
    const char *bare = path_name(stem);
    const char *svg = text_format("%s.svg", stem);
    const char *pdf = text_format("%s.pdf", stem);
    folder_withdraw(p->folder, svg, false); // an earlier picture would not be of these data
    folder_withdraw(p->folder, pdf, false);
    folder_write(p->folder, text_format("%s.dat", stem), data);
    const char *script = text_format("# gnuplot %s.gp > %s.svg\ndata = '%s.dat'\n%s\n%s\n%s", bare,
                                     bare, bare, settings, build_template("style.gp"),
                                     build_template(text_format("%s.gp", kind)));
    const char *script_path = folder_write(p->folder, text_format("%s.gp", stem), script);
    const char *const command[] = {"gnuplot", "--default-settings", path_name(script_path), NULL};
    const process_result result = process_run(command, path_folder(script_path), 60);
    if (!result.started) {
        p->lacks_gnuplot = true;
    } else if (result.succeeded && text_starts_with(result.output, "<?xml") &&
               strstr(result.output, "</svg>")) {
        folder_write(p->folder, svg, result.output);
        draw_pdf(p->folder, script_path, pdf);
        embed(p, kind, caption, result.output, svg);
    } else if (p->plot_failure.length == 0) {
        text_put(&p->plot_failure, "gnuplot %s on %s, without a whole picture:%s", result.ending,
                 script_path, process_last_lines(result.transcript, 4));
    }
    memory_close(scope);
}
