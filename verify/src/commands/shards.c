// A sweep in parts: `run --shard` makes one, and `report` joins them.
#include "base/input.h"
#include "base/path.h"
#include "commands/commands.h"
#include "formats/case/case_file.h"
#include "run/shard.h"

static driver_list create_drivers(const arguments *a, study_list studies) {
    driver_list drivers = {0};
    FOR_EACH (study, s, studies) {
        *PUSH(drivers) = driver_for_sweep(s);
        if (a->values[OPTION_BUDGET])
            *PUSH(drivers) = driver_for_budget(s);
    }
    return drivers;
}

// These drivers add all their runs on the first call, and collect the results on the second.
static batch ask_drivers(driver_list drivers, batch_options options) {
    batch b = batch_create(options, 0);
    FOR_EACH (const driver, d, drivers)
        d->add_runs(d->state, &b);
    return b;
}

// The options that change what is solved, or how it is judged.
static text_list deciding_options(const arguments *a) {
    text_list words = {0};
    FOR_EACH (const char *, set, a->sets)
        *PUSH(words) = text_format("--set=%s", *set);
    if (a->values[OPTION_BASELINES])
        *PUSH(words) = text_format("--baselines=%s", a->values[OPTION_BASELINES]);
    static const option_id flags[] = {OPTION_NO_BASELINE, OPTION_REQUIRE_BASELINE, OPTION_BUDGET,
                                      OPTION_STRICT, OPTION_SENSITIVITY};
    for (int i = 0; i < COUNT(flags); i++)
        if (a->values[flags[i]])
            *PUSH(words) = text_format("--%s", options_table[flags[i]].name);
    return words;
}

// A run's fingerprint covers the contents of its mesh file.
static const char *hash_plan(const arguments *a, study_list studies, const batch *b) {
    const text_list options = deciding_options(a);
    text plan = {0};
    FOR_EACH (const char *, word, options)
        text_put(&plan, "%s\n", *word);
    FOR_EACH (const study, s, studies)
        text_put(&plan, "%s %s\n", s->name, input_hash_file(s->path));
    FOR_EACH (const batch_member, member, b->members)
        text_put(&plan, "%d %s\n", member->job, member->run->fingerprint);
    return text_hash(text_of(&plan), plan.length);
}

results command_run_shard(const arguments *a, study_list studies, batch_options options) {
    FOR_EACH (const study, s, studies)
        if (!path_is_file(s->path))
            fail_input((place){.file = s->path},
                       "with --shard a case must be a file, which 'verifem report' reads again");
    const shard chosen = options_shard(a->values[OPTION_SHARD]);
    const batch whole = ask_drivers(create_drivers(a, studies), options);
    sweep_part *part = ALLOCATE(sweep_part, 1);
    *part = (sweep_part){.index = chosen.index,
                         .count = chosen.count,
                         .plan = hash_plan(a, studies, &whole),
                         .folder = path_real("."),
                         .words = deciding_options(a)};
    *PUSH(part->words) = "--";
    EXTEND(part->words, a->operands);
    shard_run(&whole, part);
    results all = {.environment = command_environment(a), .part = part};
    FOR_EACH (const study, s, studies)
        *PUSH(all.cases) = judge_part(s, part);
    return all;
}

// The shards may come from different machines, such as the nodes of a cluster, but not from
// different builds or commits.
static void check_belongs(const results *first, const char *first_path, const results *other,
                          const char *path) {
    const place where = {.file = path};
    const sweep_part *part = other->part;
    if (part->index < 1 || part->index > part->count || part->count > SHARD_LIMIT)
        fail_input(where, "\"shard\" needs an \"index\" from 1 to its \"count\"");
    if (part->count != first->part->count)
        fail_input(where, "this is one of %d parts, and %s is one of %d", part->count, first_path,
                   first->part->count);
    if (!text_equal(part->plan, first->part->plan))
        fail_input(where,
                   "this is a part of another sweep than %s: the cases or the options differ",
                   first_path);
    const text_list differences =
        environment_differences(&first->environment, &other->environment, true);
    if (differences.count > 0)
        fail_input(where, "another build made this part than %s; %s", first_path,
                   differences.items[0]);
    const char *commit = environment_show(other->environment.commit);
    if (!text_equal(commit, environment_show(first->environment.commit)))
        fail_input(where, "this part is of commit %s, and %s is of %s", commit, first_path,
                   environment_show(first->environment.commit));
}

static void check_same_solvers(const results *all, text_list paths) {
    value_list seen = {0};
    for (int i = 0; i < paths.count; i++)
        FOR_EACH (const named_value, file, all[i].part->solvers) {
            const named_value *earlier = values_find(seen, file->name);
            if (!earlier)
                *PUSH(seen) = (named_value){file->name, file->word, i};
            else if (!text_equal(earlier->word, file->word))
                fail_input((place){.file = paths.items[i]},
                           "the parts ran different solvers: the file %s is not as it was for %s; "
                           "run the parts again",
                           file->name, paths.items[(int)earlier->number]);
        }
}

static void check_complete(const results *all, text_list paths) {
    enum { SHOWN = 20 };
    for (int i = 0; i < paths.count; i++)
        check_belongs(&all[0], paths.items[0], &all[i], paths.items[i]);
    const int count = all[0].part->count;
    const char **path_of = ALLOCATE(const char *, count + 1);
    for (int i = 0; i < paths.count; i++) {
        const int index = all[i].part->index;
        if (path_of[index])
            fail_input((place){.file = paths.items[i]}, "part %d of %d is given twice, also as %s",
                       index, count, path_of[index]);
        path_of[index] = paths.items[i];
    }
    text missing = {0};
    for (int index = 1, found = 0; index <= count; index++)
        if (!path_of[index] && found++ <= SHOWN)
            text_put_item(&missing, ", ", "%s", found > SHOWN ? "..." : text_format("%d", index));
    if (count - paths.count == 1)
        fail_input(NOWHERE, "part %s of %d is missing, so nothing is judged", missing.bytes, count);
    if (count > paths.count)
        fail_input(NOWHERE, "parts %s of %d are missing, so nothing is judged", missing.bytes,
                   count);
}

// Resolves a path from the shard's working directory, or from ours if the shards were moved to
// another machine.
static const char *locate(const sweep_part *part, const char *path) {
    const char *there = path_join(part->folder, path);
    return path_is_absent(there) ? path : there;
}

static arguments read_arguments(const sweep_part *part) {
    char **words = ALLOCATE(char *, part->words.count + 1);
    for (int i = 0; i < part->words.count; i++)
        words[i] = text_format("%s", part->words.items[i]);
    arguments a = {0};
    options_parse(&command_run, words, &a);
    FOR_EACH (const char *, operand, a.operands)
        *operand = locate(part, *operand);
    return a;
}

static void note_other_machines(const results *all, int count, results *joined) {
    text_list differences = {0};
    for (int i = 1; i < count && differences.count == 0; i++)
        differences = environment_differences(&all[0].environment, &all[i].environment, false);
    if (differences.count == 0)
        return;
    FOR_EACH (case_result, c, joined->cases)
        *PUSH(c->notes) = text_format("the parts ran on different machines (%s); the environment "
                                      "is that of part %d",
                                      differences.items[0], all[0].part->index);
}

results command_join_shards(const results *all, text_list paths) {
    check_complete(all, paths);
    check_same_solvers(all, paths);
    arguments a = read_arguments(all[0].part);
    const study_list studies = case_load_all(a.operands, a.sets);
    const driver_list drivers = create_drivers(&a, studies);
    // Nothing is solved or started here, so this machine's limits do not apply.
    const batch_options options = {.megabytes = HUGE_VAL, .allow_commands = true};
    batch whole = ask_drivers(drivers, options);
    if (!text_equal(hash_plan(&a, studies, &whole), all[0].part->plan))
        fail_input((place){.file = paths.items[0]},
                   "a case or a mesh has changed since this part was made; run the parts again");
    if (a.values[OPTION_BASELINES])
        a.values[OPTION_BASELINES] = locate(all[0].part, a.values[OPTION_BASELINES]);
    const references *stored = command_read_references(&a, studies);
    shard_join(&whole, all, paths.count);
    ask_drivers(drivers, options);
    results joined = command_judge(&a, studies, stored);
    joined.environment = all[0].environment;
    note_other_machines(all, paths.count, &joined);
    return joined;
}
