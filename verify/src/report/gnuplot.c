#include "report/gnuplot.h"
#include "base/path.h"
#include "base/process.h"

// The script goes last, since an earlier report's picture and data are known by it.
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

// The picture comes back on standard output, since gnuplot would not notice a full disk.
drawing gnuplot_draw(folder *out, const char *name, const char *script, const char *data) {
    const char *stem = free_stem(out, name);
    const char *bare = path_name(stem);
    const char *picture = text_format("%s.svg", stem);
    folder_withdraw(out, picture, false); // it would not be of these data
    folder_withdraw(out, text_format("%s.pdf", stem), false);
    folder_write(out, text_format("%s.dat", stem), data);
    const char *script_path = folder_write(
        out, text_format("%s.gp", stem),
        text_format("# gnuplot %s.gp > %s.svg\ndata = '%s.dat'\n%s", bare, bare, bare, script));
    const char *const command[] = {"gnuplot", "--default-settings", path_name(script_path), NULL};
    const process_result result = process_run(command, path_folder(script_path), 60);
    if (!result.started)
        return (drawing){0};
    if (!result.succeeded || !text_starts_with(result.output, "<?xml") ||
        !strstr(result.output, "</svg>"))
        return (drawing){.failure = text_format("gnuplot %s on %s, without a whole picture:%s",
                                                result.ending, script_path,
                                                process_last_lines(result.transcript, 4))};
    folder_write(out, picture, result.output);
    draw_pdf(out, script_path, text_format("%s.pdf", stem));
    return (drawing){.svg = result.output, .file = picture};
}
