#include "formats/deck.h"

#include "base/input.h"
#include "base/output.h"
#include "base/path.h"
#include "model/problem.h"
#include "private/expressions.h"

#include <dirent.h>
#include <errno.h>
#include <ftw.h>
#include <sys/stat.h>

enum { TEMPLATE_MEBIBYTES = 64, DEEPEST = 32 };

static const char ending[] = ".template";

// This file marks a folder as a copy, which may be removed.
static const char marker[] = ".verifem-deck";

typedef struct {
    const run *run;
    value_list names, used;
    const char *copy; // or NULL, if the templates are only checked
} filler;

// "" if the case has no such formula.
static const char *expression_of(const run *r, const char *name, place where) {
    static const vf_language languages[] = {VF_INFIX, VF_C, VF_PYTHON};
    const formula_settings *formulas = &r->settings.solver.formulas;
    if (!r->mesh || r->settings.fields.count == 0)
        return "";
    LIST_OF(vf_definition) names = {0};
    FOR_EACH (const named_value, own, formulas->names)
        *PUSH(names) = (vf_definition){own->name, own->word};
    const expression_syntax syntax = {languages[formulas->language], names.items, names.count};
    vf_equation *equation = problem_create_equation(&r->settings, r->mesh->dimension);
    text_capture capture;
    vf_error error;
    const vf_status status =
        expression_write(equation, name, &syntax, text_capture_open(&capture), &error);
    vf_equation_destroy(equation);
    const char *expression = text_capture_close(&capture);
    input_check(status, where, &error);
    return expression;
}

static const char *replacement_of(filler *f, const char *name, place where) {
    if (values_find(f->names, name)) {
        const char *value = values_fill(text_format("{%s}", name), f->names);
        if (!values_find(f->used, name))
            values_add_word(&f->used, name, value);
        return value;
    }
    const char *expression = expression_of(f->run, name, where);
    if (*expression)
        return expression;
    text_list known = {0};
    FOR_EACH (const named_value, value, f->names)
        *PUSH(known) = value->name;
    FOR_EACH (const field_settings, field, f->run->settings.fields) {
        *PUSH(known) = text_format("%s_exact", field->name);
        *PUSH(known) = text_format("%s_forcing", field->name);
        *PUSH(known) = text_format("%s_grad_x", field->name);
    }
    fail_input(where, "@%s@ is no constant, sweep variable or formula of the case%s; %s", name,
               f->run->mesh ? "" : " (formulas need a 'mesh')",
               vocabulary_suggest(vocabulary_of_list(known), name));
}

// A negative number needs brackets in x-@a@ and in @a@^2. Elsewhere a deck may not accept them.
static bool needs_brackets(const char *value, const text *before, const char *after) {
    after += strspn(after, " ");
    return *value == '-' &&
           (*after == '^' || text_starts_with(after, "**") ||
            (before->length > 0 && strchr("+-*^", before->bytes[before->length - 1])));
}

// An @ that does not enclose a name stays as it is.
static const char *fill(filler *f, const char *path) {
    static const char of_names[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789";
    const char *contents = input_read_text(path, TEMPLATE_MEBIBYTES);
    text filled = {0};
    for (const char *c = contents; *c; c++) {
        const size_t length = *c == '@' ? strspn(c + 1, of_names) : 0;
        if (length == 0 || c[length + 1] != '@') {
            text_put_bytes(&filled, c, 1);
            continue;
        }
        const char *value = replacement_of(f, text_copy(c + 1, length),
                                           input_place(path, contents, (size_t)(c - contents)));
        c += length + 1;
        text_put(&filled, needs_brackets(value, &filled, c + 1) ? "(%s)" : "%s", value);
    }
    return text_of(&filled);
}

static void copy_file(const char *from, const char *to) {
    FILE *source = fopen(from, "rb");
    if (!source)
        fail_system("cannot read %s: %s", from, strerror(errno));
    const draft d = draft_open(to);
    char chunk[1 << 16];
    while (!feof(source) && !ferror(source))
        fwrite(chunk, 1, fread(chunk, 1, sizeof chunk, source), d.stream);
    if (ferror(source))
        fail_system("cannot read %s: %s", from, strerror(errno));
    fclose(source);
    draft_commit(d, false);
}

static void visit_file(filler *f, const char *from, const char *to, mode_t mode) {
    if (text_ends_with(from, ending)) {
        const char *filled = fill(f, from);
        to = text_copy(to, strlen(to) - strlen(ending));
        if (f->copy)
            output_write_text(to, filled, false);
    } else if (f->copy && !path_is_file(text_format("%s%s", from, ending))) {
        copy_file(from, to);
    }
    if (f->copy)
        chmod(to, (mode & 0777) | S_IWUSR);
}

// Links are followed, so that no command can write through one. Output folders are left out.
static void visit_folder(filler *f, const char *from, const char *to, int depth) {
    if (depth > 0 &&
        (path_is_file(path_join(from, ".lock")) || path_is_file(path_join(from, marker))))
        return;
    struct dirent **entries = NULL;
    const int count = depth < DEEPEST ? scandir(from, &entries, NULL, alphasort) : -1;
    if (count < 0)
        fail_input((place){.file = from}, "%s",
                   depth < DEEPEST ? strerror(errno) : "the folders are nested too deeply");
    text_list names = {0};
    for (int i = 0; i < count; i++) {
        *PUSH(names) = text_format("%s", entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    if (f->copy)
        output_make_folder(to);
    FOR_EACH (const char *, name, names) {
        struct stat about;
        if (text_equal(*name, ".") || text_equal(*name, "..") ||
            stat(path_join(from, *name), &about) != 0)
            continue;
        if (S_ISDIR(about.st_mode))
            visit_folder(f, path_join(from, *name), path_join(to, *name), depth + 1);
        else if (S_ISREG(about.st_mode))
            visit_file(f, path_join(from, *name), path_join(to, *name), about.st_mode);
    }
}

value_list deck_check(const char *folder, const run *r, value_list names) {
    filler f = {.run = r, .names = names};
    visit_folder(&f, folder, "", 0);
    return f.used;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *walk) {
    (void)about;
    (void)kind;
    (void)walk;
    return remove(path);
}

void deck_remove(const char *copy) {
    if (path_is_absent(copy))
        return;
    if (!path_is_file(path_join(copy, marker)))
        fail_system("%s is in the way, and verifem did not make it; move it, or give another --out",
                    copy);
    if (nftw(copy, remove_entry, DEEPEST, FTW_DEPTH | FTW_PHYS) != 0)
        fail_system("cannot remove %s: %s", copy, strerror(errno));
}

void deck_copy(const char *folder, const run *r, const char *copy) {
    deck_remove(copy);
    output_write_text(path_join(copy, marker), "verifem replaces this folder at each run.\n",
                      false);
    visit_folder(&(filler){.run = r, .names = r->settings.solver.template_values, .copy = copy},
                 folder, copy, 0);
}
