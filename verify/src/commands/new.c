// verifem new: starts a case from the catalogue.
#include "base/input.h"
#include "base/output.h"
#include "base/path.h"
#include "commands/commands.h"
#include "formats/case/catalogue.h"

#include <errno.h>

static _Noreturn void ask_for_name(value_list titles) {
    text list = {0};
    FOR_EACH (const named_value, entry, titles)
        text_put(&list, "\n  %-24s %s", entry->name, entry->word);
    fail_input(NOWHERE,
               "usage: verifem new NAME, which writes NAME.yaml. Any other name than these gives "
               "the %s.%s",
               CATALOGUE_STARTER, text_of(&list));
}

// With this line, editors that use the YAML language server complete and check the keys.
static const char *schema_line(void) {
    const char *prefix = path_folder(path_folder(path_real("/proc/self/exe")));
    const char *schema = path_join(prefix, "share/verifem/case.schema.json");
    return path_is_file(schema) ? text_format("# yaml-language-server: $schema=%s\n", schema) : "";
}

static void refuse_if_present(const char *path) {
    if (!path_is_absent(path))
        fail_input((place){.file = path},
                   "this is already there, and is left as it is; choose another name or folder");
}

// The "x" also refuses a file that has appeared since the check.
static void create_file(const char *path, const char *contents) {
    FILE *stream = fopen(path, "wx");
    if (!stream)
        fail_system("cannot write %s: %s", path, strerror(errno));
    const bool written = fputs(contents, stream) >= 0;
    if (fclose(stream) != 0 || !written) {
        const int cause = errno;
        remove(path);
        fail_system("cannot write %s: %s", path, strerror(cause));
    }
    printf("Wrote %s\n", utf8_printable(path));
}

// Those that are not yet there, by their paths. One that is there with other contents is refused.
static value_list missing_companions(const catalogue_case *c, const char *folder_path) {
    value_list missing = {0};
    FOR_EACH (const named_value, file, c->companions) {
        const char *path =
            text_equal(folder_path, ".") ? file->name : path_join(folder_path, file->name);
        if (path_is_file(path) && text_equal(input_read_text(path, 1), file->word))
            continue;
        refuse_if_present(path);
        values_add_word(&missing, path, file->word);
    }
    return missing;
}

static const char *path_of_case(const char *name) {
    if (!*name || text_ends_with(name, "/") || text_equal(path_name(name), ".") ||
        text_equal(path_name(name), "..") || text_equal(name, "-"))
        fail_input(NOWHERE, "'%s' is no name for a case; try heat, or studies/rod", name);
    if (text_ends_with(name, ".yaml") || text_ends_with(name, ".yml"))
        return name;
    return text_format("%s.yaml", name);
}

static void tell_of_starter(value_list titles, const char *name) {
    const char *suggestion = vocabulary_suggest(NAMES_OF(titles), name);
    printf("The catalogue has no case '%s', so this is the %s; %s\n", utf8_printable(name),
           CATALOGUE_STARTER,
           text_starts_with(suggestion, "did you") ? suggestion
                                                   : "'verifem new' lists the others.");
}

static exit_status write_case(arguments *a) {
    const value_list titles = catalogue_titles();
    if (a->operands.count == 0)
        ask_for_name(titles);
    const char *path = path_of_case(a->operands.items[0]);
    const int known = vocabulary_find_keyword(NAMES_OF(titles), path_stem(path));
    const catalogue_case c =
        catalogue_get(known < 0 ? CATALOGUE_STARTER : titles.items[known].name);
    const char *command_line = text_format("verifem run %s%s", utf8_printable(path),
                                           c.has_command ? " --allow-commands" : "");
    output_make_folder(path_folder(path));
    refuse_if_present(path);
    const value_list missing = missing_companions(&c, path_folder(path));
    FOR_EACH (const named_value, file, missing)
        create_file(file->name, file->word);
    create_file(path, text_format("%s# 'verifem check --keys' lists every key.\n%s", schema_line(),
                                  c.yaml));
    if (known < 0)
        tell_of_starter(titles, path_stem(path));
    printf("Next: %s\n", command_line);
    return ALL_HOLD;
}

const command command_new = {
    .name = "new",
    .operands = "NAME",
    .max_operands = 1,
    .summary = "Write a commented case to start from.",
    .details =
        "It writes NAME.yaml, and replaces no file. With no NAME it lists the catalogue; "
        "own-solver\nis a case for a solver of your own, and a name that is not listed gives "
        "a starter.",
    .run = write_case,
};
