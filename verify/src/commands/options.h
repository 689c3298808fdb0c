// Parses the command line, from a table of options and a description of each command.
#pragma once

#include "formats/folder.h"

typedef enum {
    OPTION_OUT,
    OPTION_JOBS,
    OPTION_SET,
    OPTION_BASELINES,
    OPTION_NO_BASELINE,
    OPTION_REQUIRE_BASELINE,
    OPTION_JSON,
    OPTION_RESUME,
    OPTION_MEMORY,
    OPTION_VECTOR,
    OPTION_ALLOW_COMMANDS,
    OPTION_STRICT,
    OPTION_SENSITIVITY,
    OPTION_BUDGET,
    OPTION_REFINE,
    OPTION_SECONDS,
    OPTION_SHARD,
    OPTION_KEYS,
    OPTION_SCHEMA,
    OPTION_FORCE,
    OPTION_REPEATS,
    OPTION_RECORD,
    OPTION_DIGITS,
    OPTION_ALLOW_CHANGES,
    OPTION_HISTORY,
    OPTION_COMMIT,
    OPTION_ORDER,
    OPTION_AT_LEAST,
    OPTION_WITHIN,
    OPTION_SIZE,
    OPTION_SIZE_IS,
    OPTION_DIMENSION,
    OPTION_RATIO,
    OPTION_COLUMNS,
    OPTION_QUANTITY,
    OPTION_LANG,
    OPTION_HELP,
    OPTION_COUNT
} option_id;

typedef struct {
    const char *name;
    const char *value; // what help calls it; NULL for a flag
    const char *help;
    double low, high; // the range of a number, unless both are 0
    bool whole;
    bool several;     // numbers, with commas between them
    vocabulary words; // the allowed values, if the value is a word
} option;

extern const option options_table[OPTION_COUNT];

// A set of options has a bit for each.
#define TAKES(name) (UINT64_C(1) << OPTION_##name)

typedef struct {
    text_list operands, sets;
    const char *values[OPTION_COUNT]; // NULL if absent, "" for a flag that is present
    const char *out_path;             // from --out, or the command's default
    folder *out;                      // once it has been claimed
} arguments;

typedef struct {
    const char *name, *operands;
    int min_operands, max_operands; // the latter is 0 for no limit
    const char *summary, *details;
    uint64_t options;
    exit_status (*run)(arguments *a);
    const char *default_out; // or NULL
    // For a command that writes a report with a JUnit file: removes those of an earlier invocation
    // from the folder, and returns whether there were any.
    bool (*withdraw)(folder *out);
    const char *page; // for another command: its output is PAGE.html, PAGE.md and PAGE.json
} command;

bool options_taken_by(const command *c, option_id id);

// Fills in `a`, and rejects what the command does not take. `words` ends in NULL.
void options_parse(const command *c, char *const *words, arguments *a);

// The command's folder for output, or NULL: that of --out, or else its default, in which each part
// of a sweep has a folder of its own.
const char *options_out_path(const command *c, char *const *words);

enum { SHARD_LIMIT = 100000 };

typedef struct {
    int index, count;
} shard;

// Reads "I/N". The count is 0 for anything else, and for NULL.
shard options_shard(const char *value);

// The value of --out, or NULL. It is found also among words that will be rejected.
const char *options_find_out(char *const *words);

const char *options_help(const command *c);

// These reject a value that is out of range, or not one of the words. The last gives -1 if absent.
double options_number(const arguments *a, option_id id, double absent);
number_list options_numbers(const arguments *a, option_id id);
int options_word(const arguments *a, option_id id);

// The folder for output, which this claims on its first call.
folder *options_out(arguments *a);
