// Decides which files of an output folder are verifem's own, and writes or removes only those.
#include "formats/folder.h"
#include "base/input.h"
#include "base/path.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HASH_LENGTH = 16, HEAD_BYTES = 4096, OTHER_NAMES_WITHDRAWN = 3 };

#define EARLIER ".earlier"

static const char list_name[] = ".verifem-files";

// Release 0.1.0 wrote no list, so its files are recognised by a text near their start.
static const struct {
    const char *ending, *signature;
} signatures[] = {
    {"results.json", "{\n \"format\": 1,\n \"verdict\": "},
    {"audit.json", "{\n \"format\": 1,\n \"audits\": "},
    {"errors.csv", "case,reading,sweep,h,size,step,dofs,seconds,error,value\n"},
    {"published.csv", "case,reading,row,error,printed,computed,ratio,verdict"},
    {"junit.xml", "<testsuites name=\"verifem\">"},
    {"summary.md", "**verifem:** "},
    {"tables.tex", "\\begin{table}\n\\centering\\small\n\\caption{"},
    {".html", "/* A shadow shows the side on which a table goes on. */"},
    {"report.md", "| case | verdict | gates | remark |"},
    {"report.md", "# Verification report\n\nPrinted values: "},
    {"fit.md", "| verdict | gate | reason |"},
    {"comparison.md", "| run | quantity | before | after | change | verdict |"},
    {"digits.md", "# Digits that all builds share\n"},
    {"audit.md", "\nThe table against itself:"},
    {"history.md", "; 1 rank\n\n"},
    {"history.md", " ranks\n\n"},
    {".gp", ".svg\ndata = '"},
    {".vtu", "<VTKFile type=\"UnstructuredGrid\""},
    {".pvtu", "<VTKFile type=\"PUnstructuredGrid\""},
};

// A plot's .svg, .pdf and .dat files are recognised by the gnuplot script beside them.
static bool has_our_signature(const char *path) {
    if (text_ends_with(path, ".svg") || text_ends_with(path, ".pdf") ||
        text_ends_with(path, ".dat"))
        path = text_format("%.*s.gp", (int)(strlen(path) - strlen(".svg")), path);
    FILE *file = path_is_file(path) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    char head[HEAD_BYTES + 1];
    head[fread(head, 1, HEAD_BYTES, file)] = '\0';
    fclose(file);
    for (int i = 0; i < COUNT(signatures); i++)
        if (text_ends_with(path, signatures[i].ending) && strstr(head, signatures[i].signature))
            return true;
    return false;
}

// A copy of a folder may lack its hidden files.
bool folder_has_been_used(const char *path) {
    return path_is_file(path_join(path, list_name)) || path_is_file(path_join(path, ".lock")) ||
           has_our_signature(path_join(path, "junit.xml")) ||
           has_our_signature(path_join(path, "report.html"));
}

static const char *line_for(const folder *f, const char *name) {
    return text_format("%s %s\n", input_hash_file(path_join(f->path, name)), name);
}

// The last line for each name, since a file that is written again is added at the end.
static const char *latest_lines(char *lines) {
    name_set names = {0};
    text_list latest = {0};
    for (const char *line = strsep(&lines, "\n"); line; line = strsep(&lines, "\n")) {
        if (strlen(line) <= HASH_LENGTH)
            continue;
        const int number = names_number(&names, line + HASH_LENGTH);
        if (latest.items && number < latest.count)
            latest.items[number] = line;
        else
            *PUSH(latest) = line;
    }
    text all = {0};
    FOR_EACH (const char *, line, latest)
        text_put(&all, "%s\n", *line);
    return text_of(&all);
}

static void rewrite_list(void *argument) {
    const folder *f = argument;
    output_write_text(path_join(f->path, list_name), f->written.bytes, false);
}

folder *folder_claim(const char *path) {
    output_lock_folder(path);
    folder *f = ALLOCATE(folder, 1);
    f->path = path;
    const char *list = path_join(path, list_name);
    const char *lines = path_is_file(list) ? input_read_text(list, 64) : "";
    text_put(&f->written, "%s", latest_lines(text_format("%s", lines)));
    if (f->written.length < strlen(lines))
        fail_catch(rewrite_list, f); // On a full disk the longer list serves as well.
    return f;
}

static void move_file(const char *from, const char *to) {
    output_make_folder(path_folder(to));
    if (rename(from, to) != 0)
        fail_system("cannot move %s to %s: %s", from, to, strerror(errno));
}

// The ending keeps a CI server, which may look in every folder for junit.xml, from finding it.
static void move_to_earlier(folder *f, const char *name) {
    const char *to = path_join(f->path, text_format(EARLIER "/%s.old", name));
    for (int copy = 2; !path_is_absent(to); copy++)
        to = path_join(f->path, text_format(EARLIER "/%s.%d.old", name, copy));
    move_file(path_join(f->path, name), to);
    if (!f->told_of_earlier)
        utf8_print_message(
            text_format("note: an earlier report is moved to %s", path_join(f->path, EARLIER)));
    f->told_of_earlier = true;
}

bool folder_make_way(folder *f, const char *name) {
    const char *path = path_join(f->path, name);
    if (lstat(path, &(struct stat){0}) != 0) // If it is out of reach, the writing will say so.
        return true;
    if (!path_is_file(path))
        return false;
    if (strstr(f->written.bytes, line_for(f, name)))
        return true;
    const bool edited = strstr(f->written.bytes, text_format(" %s\n", name)) != NULL;
    if (edited || !has_our_signature(path))
        return false;
    move_to_earlier(f, name);
    return true;
}

const char *folder_other_name(const char *name, int attempt) {
    const char *prefix = attempt == 1 ? "verifem" : text_format("verifem-%d", attempt);
    return path_join(path_folder(name), text_format("%s-%s", prefix, path_name(name)));
}

void folder_tell_kept(const folder *f, const char *kept, const char *instead) {
    utf8_print_message(text_format("note: %s is kept, since verifem did not write it as it stands; "
                                   "verifem's own is %s",
                                   path_join(f->path, kept), path_join(f->path, instead)));
}

const char *folder_free_name(folder *f, const char *name) {
    const char *free_name = name;
    for (int attempt = 1; !folder_make_way(f, free_name); attempt++)
        free_name = folder_other_name(name, attempt);
    if (free_name != name)
        folder_tell_kept(f, name, free_name);
    return free_name;
}

// If the list cannot be written, the file is removed, since it would later be taken for the user's.
void folder_adopt(folder *f, const char *name) {
    const char *line = line_for(f, name);
    FILE *list = fopen(path_join(f->path, list_name), "a");
    const bool added = list && fputs(line, list) >= 0;
    if (!list || fclose(list) != 0 || !added) {
        const int cause = errno;
        unlink(path_join(f->path, name));
        fail_system("cannot write %s: %s", path_join(f->path, list_name), strerror(cause));
    }
    text_put(&f->written, "%s", line);
}

folder_file folder_open_file(const folder *f, const char *name) {
    return (folder_file){.draft = draft_open(path_join(f->path, name)), .name = name};
}

const char *folder_commit(folder *f, folder_file file, bool durable) {
    const char *name = folder_free_name(f, file.name);
    file.draft.path = path_join(f->path, name);
    const sigset_t before = output_hold_signals();
    draft_commit(file.draft, durable);
    folder_adopt(f, name);
    sigprocmask(SIG_SETMASK, &before, NULL);
    return file.draft.path;
}

const char *folder_write(folder *f, const char *name, const char *contents) {
    const folder_file file = folder_open_file(f, name);
    fputs(contents, file.draft.stream);
    return folder_commit(f, file, false);
}

static bool withdraw_one(folder *f, const char *name, bool keep) {
    const char *path = path_join(f->path, name);
    if (!path_is_file(path) || !folder_make_way(f, name))
        return false;
    if (path_is_absent(path)) // it has been moved to make way
        return true;
    if (keep)
        move_file(path, path_join(path_join(f->path, EARLIER), name));
    else
        unlink(path);
    return true;
}

bool folder_withdraw(folder *f, const char *name, bool keep) {
    bool found = withdraw_one(f, name, keep);
    for (int attempt = 1; attempt <= OTHER_NAMES_WITHDRAWN; attempt++)
        found |= withdraw_one(f, folder_other_name(name, attempt), keep);
    return found;
}
