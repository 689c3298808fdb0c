// The options, in one table that parsing and help share.
#include "commands/options.h"
#include "model/languages.h"

#include <verifem/equation.h>

// clang-format off
#define FLAG(word, text) {.name = (word), .help = (text)}
#define VALUE(word, called, ...) {.name = (word), .value = (called), .help = __VA_ARGS__}

const option options_table[OPTION_COUNT] = {
    [OPTION_OUT] = VALUE("out", "DIR", "where files go; for a new run, by default under verifem-out"),
    [OPTION_JOBS] = VALUE("jobs", "N", "runs at a time; by default one for each core",
                          .low = 1, .high = 4096, .whole = true),
    [OPTION_SET] = VALUE("set", "KEY=VALUE", "change the case, as in method.degree=2 or M=8,16,32"),
    [OPTION_BASELINES] = VALUE("baselines", "DIR",
                               "by default the nearest baselines/ at or above the case"),
    [OPTION_NO_BASELINE] = FLAG("no-baseline", "judge by the other gates alone"),
    [OPTION_REQUIRE_BASELINE] = FLAG("require-baseline", "fail a case that has no baseline"),
    [OPTION_JSON] = FLAG("json", "print the JSON document, and nothing else"),
    [OPTION_RESUME] = FLAG("resume", "take finished runs from the output folder"),
    [OPTION_MEMORY] = VALUE("memory", "MB", "for all runs together; by default 80% of what is allowed",
                            .low = 1, .high = 1e12),
    [OPTION_VECTOR] = VALUE("vector", "PATH", "portable, avx2 or avx512; by default the widest",
                            .words = WORDS("portable", "avx2", "avx512")),
    [OPTION_ALLOW_COMMANDS] = FLAG("allow-commands", "let cases run their external solvers"),
    [OPTION_STRICT] = FLAG("strict", "fail on any warning or skipped gate"),
    [OPTION_SENSITIVITY] = FLAG("sensitivity", "find the smallest mistake in each term that would fail"),
    [OPTION_BUDGET] = FLAG("budget", "find the shares of space, time, quadrature and solver"),
    [OPTION_REFINE] = FLAG("refine", "go on with studies that are inconclusive"),
    [OPTION_SECONDS] = VALUE("seconds", "S", "of the runs that are added to each case; by default 60",
                             .low = 0, .high = 1e9),
    [OPTION_SHARD] = VALUE("shard", "I/N", "make only the I-th of N parts, which 'report' joins"),
    [OPTION_KEYS] = FLAG("keys", "list the keys of a case file"),
    [OPTION_SCHEMA] = FLAG("schema", "print a JSON Schema of a case file, for editors"),
    [OPTION_FORCE] = FLAG("force", "record even if another gate fails"),
    [OPTION_REPEATS] = VALUE("repeats", "N", "of each run; by default 5",
                             .low = 1, .high = 1000, .whole = true),
    [OPTION_RECORD] = FLAG("record", "store the timings as this machine's and build's"),
    [OPTION_DIGITS] = FLAG("digits", "show how many digits any number of results share"),
    [OPTION_ALLOW_CHANGES] = FLAG("allow-changes", "only note a lost gate or case, or a changed one"),
    [OPTION_HISTORY] = VALUE("history", "DIR", "the folder of entries; by default history"),
    [OPTION_COMMIT] = VALUE("commit", "NAME", "file the results under this commit"),
    [OPTION_ORDER] = VALUE("order", "P[,P...]",
                           "expected of all columns, or of each; by default any steady order",
                           .low = 1e-3, .high = 20, .several = true),
    [OPTION_AT_LEAST] = VALUE("at-least", "P[,P...]", "in place of --order: faster convergence passes too",
        .low = 1e-3, .high = 20, .several = true),
    [OPTION_WITHIN] = VALUE("within", "W", "half the width of the band; by default 0.2",
                            .low = 1e-6, .high = 10),
    [OPTION_SIZE] = VALUE("size", "COLUMN", "the name or number of the column of sizes"),
    [OPTION_SIZE_IS] = VALUE("size-is", "KIND", "what it holds: h, tau, cells or unknowns",
                             .words = WORDS("h", "tau", "cells", "unknowns")), // as in size_kind
    [OPTION_DIMENSION] = VALUE("dimension", "D", "to turn counts over the whole mesh into a size",
                               .low = 1, .high = 3, .whole = true),
    [OPTION_RATIO] = VALUE("ratio", "R", "for levels with no size: by what factor h shrinks",
                           .low = 1.001, .high = 100),
    [OPTION_COLUMNS] = VALUE("columns", "A[,B...]", "the names or numbers of the columns to judge"),
    [OPTION_QUANTITY] = FLAG("quantity", "the columns hold values, such as a drag: find their limits"),
    [OPTION_LANG] = VALUE("lang", "LANG",
                          "c, fortran, python, numpy, ufl, freefem, moose, julia, matlab, latex or infix",
                          .words = WORDS_OF(language_table, LANGUAGE_ROW_COUNT)),
    [OPTION_HELP] = FLAG("help", "show this"),
};
// clang-format on

bool options_taken_by(const command *c, option_id id) {
    return id == OPTION_HELP || (c->options >> id & 1U);
}

static option_id find_option(const command *c, const char *word) {
    const char *name = text_equal(word, "-h") ? "--help" : text_copy(word, strcspn(word, "="));
    text_list known = {0};
    for (option_id id = OPTION_OUT; id < OPTION_COUNT; id++) {
        if (!options_taken_by(c, id))
            continue;
        const char *spelled = text_format("--%s", options_table[id].name);
        if (text_equal(name, spelled))
            return id;
        *PUSH(known) = spelled;
    }
    fail_input(NOWHERE, "'%s' has no option '%s'; %s", c->name, name,
               vocabulary_suggest(vocabulary_of_list(known), name));
}

// The value of an option that takes one, from its own word or from the next. NULL if it has none.
static const char *value_in(char *const *words) {
    const char *joined = strchr(words[0], '=');
    if (joined)
        return joined[1] ? joined + 1 : NULL;
    if (!words[1] || !*words[1] || text_starts_with(words[1], "--"))
        return NULL;
    return words[1];
}

// Returns how many words the option takes up.
static int parse_option(const command *c, char *const *words, arguments *a) {
    const option_id id = find_option(c, *words);
    const option *o = &options_table[id];
    const bool joined = strchr(*words, '=') != NULL;
    if (!o->value) {
        if (joined)
            fail_input(NOWHERE, "--%s takes no value", o->name);
        a->values[id] = "";
        return 1;
    }
    a->values[id] = value_in(words);
    if (!a->values[id])
        fail_input(NOWHERE, "--%s needs a value, %s: %s", o->name, o->value, o->help);
    if (id == OPTION_SHARD && options_shard(a->values[id]).count == 0)
        fail_input(NOWHERE,
                   "--shard is '%s'; it must be I/N, such as 2/8, with I from 1 to N, and N "
                   "at most %d",
                   a->values[id], SHARD_LIMIT);
    if (id == OPTION_SET)
        *PUSH(a->sets) = a->values[id];
    if (o->high > 0)
        options_numbers(a, id);
    return joined ? 1 : 2;
}

void options_parse(const command *c, char *const *words, arguments *a) {
    for (bool only_operands = false; *words;) {
        if (!only_operands && text_equal(*words, "--")) {
            only_operands = true;
            words++;
        } else if (only_operands || **words != '-' || text_equal(*words, "-")) {
            *PUSH(a->operands) = *words++;
        } else {
            words += parse_option(c, words, a);
        }
    }
    if (a->values[OPTION_HELP] || a->values[OPTION_KEYS] || a->values[OPTION_SCHEMA])
        return;
    if (a->operands.count < c->min_operands ||
        (c->max_operands > 0 && a->operands.count > c->max_operands))
        fail_input(NOWHERE, "usage: verifem %s %s; 'verifem %s --help' says more", c->name,
                   c->operands, c->name);
    if (a->values[OPTION_NO_BASELINE] && a->values[OPTION_REQUIRE_BASELINE])
        fail_input(NOWHERE, "--no-baseline and --require-baseline contradict each other");
    if (a->values[OPTION_ORDER] && a->values[OPTION_AT_LEAST])
        fail_input(NOWHERE, "--at-least stands in place of --order; give one of them");
    if (a->values[OPTION_SECONDS] && (c->options & TAKES(REFINE)) && !a->values[OPTION_REFINE])
        fail_input(NOWHERE, "--seconds limits --refine, which is not given");
    if (a->values[OPTION_SHARD] && a->values[OPTION_REFINE])
        fail_input(NOWHERE,
                   "--refine chooses its runs from earlier ones, so --shard cannot split it");
}

static const char *find_value(char *const *words, const char *name) {
    const char *value = NULL;
    for (; *words && !text_equal(*words, "--"); words++)
        if (text_equal(text_copy(*words, strcspn(*words, "=")), name))
            value = value_in(words);
    return value;
}

const char *options_find_out(char *const *words) {
    return find_value(words, "--out");
}

shard options_shard(const char *value) {
    if (!value || value[strspn(value, "0123456789/")] != '\0')
        return (shard){0};
    char *end = NULL;
    const long index = strtol(value, &end, 10);
    const long count = *end == '/' ? strtol(end + 1, &end, 10) : 0;
    if (*end || index < 1 || index > count || count > SHARD_LIMIT)
        return (shard){0};
    return (shard){.index = (int)index, .count = (int)count};
}

const char *options_out_path(const command *c, char *const *words) {
    if (options_find_out(words))
        return options_find_out(words);
    const shard part = options_shard(find_value(words, "--shard"));
    if (part.count == 0 || !c->default_out)
        return c->default_out;
    return text_format("%s/part-%d-of-%d", c->default_out, part.index, part.count);
}

const char *options_help(const command *c) {
    text help = {0};
    text_put(&help, "usage: verifem %s %s [OPTION...]\n\n%s\n%s\n\n", c->name, c->operands,
             c->summary, c->details);
    for (option_id id = OPTION_OUT; id < OPTION_COUNT; id++)
        if (options_taken_by(c, id))
            text_put(&help, "  %-20s %s\n",
                     text_format("--%s %s", options_table[id].name,
                                 options_table[id].value ? options_table[id].value : ""),
                     options_table[id].help);
    return help.bytes;
}

number_list options_numbers(const arguments *a, option_id id) {
    const option *o = &options_table[id];
    number_list numbers = {0};
    for (char *rest = a->values[id] ? text_format("%s", a->values[id]) : NULL; rest;) {
        const char *typed = strsep(&rest, o->several ? "," : "");
        double value = 0;
        if (vf_number(typed, NULL, 0, &value, NULL) != VF_OK || value < o->low || value > o->high ||
            (o->whole && value != floor(value)))
            fail_input(NOWHERE, "--%s is '%s'; it must be a %snumber from %g to %g", o->name, typed,
                       o->whole ? "whole " : "", o->low, o->high);
        *PUSH(numbers) = value;
    }
    return numbers;
}

double options_number(const arguments *a, option_id id, double absent) {
    const number_list numbers = options_numbers(a, id);
    return numbers.count > 0 ? numbers.items[0] : absent;
}

int options_word(const arguments *a, option_id id) {
    const vocabulary words = options_table[id].words;
    if (!a->values[id])
        return -1;
    const int index = vocabulary_find_keyword(words, a->values[id]);
    if (index < 0)
        fail_input(NOWHERE, "--%s cannot be '%s'; %s", options_table[id].name, a->values[id],
                   vocabulary_suggest(words, a->values[id]));
    return index;
}

folder *options_out(arguments *a) {
    if (!a->out)
        a->out = folder_claim(a->out_path);
    return a->out;
}
