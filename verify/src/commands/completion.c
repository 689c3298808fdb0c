// Completion for bash, from the tables of commands and options.
#include "base/build.h"
#include "commands/commands.h"
#include "formats/case/catalogue.h"

static const char *joined(vocabulary words) {
    text all = {0};
    for (int i = 0; i < words.count; i++)
        text_put_item(&all, " ", "%s", vocabulary_word(words, i));
    return text_of(&all);
}

// What the script offers for a value: words, or a kind of path after a colon.
static const char *offer_for_value(const option *o) {
    if (text_equal(o->value, "DIR"))
        return ":folders";
    if (text_equal(o->value, "FILE"))
        return ":files";
    return o->words.count > 0 ? joined(o->words) : ":nothing";
}

// In a usage such as "add RESULTS... | show", the words in lower case are typed as they stand.
static const char *first_operands(const command *c) {
    const value_list titles = catalogue_titles();
    if (c == &command_new)
        return joined(NAMES_OF(titles));
    text words = {0};
    for (char *rest = text_format("%s", c->operands); rest;) {
        const char *word = strsep(&rest, " ");
        if (islower((unsigned char)*word))
            text_put_item(&words, " ", "%s", word);
    }
    return text_of(&words);
}

static const char *case_of_command(const command *c) {
    const char *operands = strstr(c->operands, "CASE") ? ":cases" : ":files";
    text names = {0};
    for (option_id id = OPTION_OUT; id < OPTION_COUNT; id++)
        if (options_taken_by(c, id))
            text_put_item(&names, " ", "--%s", options_table[id].name);
    return text_format("    %s) options='%s' first='%s' operands=%s ;;", c->name, text_of(&names),
                       first_operands(c), c == &command_new ? ":nothing" : operands);
}

const char *command_completion(const command *const *commands, int count) {
    text names = {0};
    text by_command = {0};
    for (int i = 0; i < count; i++) {
        text_put_item(&names, " ", "%s", commands[i]->name);
        text_put_item(&by_command, "\n", "%s", case_of_command(commands[i]));
    }
    text by_option = {0};
    for (const option *o = options_table; o < options_table + OPTION_COUNT; o++)
        if (o->value)
            text_put_item(&by_option, "\n", "    --%s) offer='%s' ;;", o->name, offer_for_value(o));
    value_list parts = {0};
    values_add_word(&parts, "names", text_of(&names));
    values_add_word(&parts, "by_command", text_of(&by_command));
    values_add_word(&parts, "by_option", text_of(&by_option));
    return values_fill(build_template("completion.bash"), parts);
}
