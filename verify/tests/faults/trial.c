// Runs cases with one build of verifem, without and then with baselines, and writes what caught it
// to FOLDER/row.md, as a row of the table in README.md. A fault must also outlast --refine.
//
//   trial sound|faulty|baseline-only DESCRIPTION PROGRAM FOLDER CASE...
#include "base/fail.h"
#include "base/output.h"
#include "base/path.h"
#include "base/process.h"
#include "formats/json/documents.h"

#include <stdlib.h>

enum { CLAIM = 1, DESCRIPTION, PROGRAM, FOLDER, FIRST_CASE };

static const double timeout = 600;

static results run_verifem(char **words, text_list options, text_list cases) {
    const char *fixed[] = {words[PROGRAM], "run", "--json", "--jobs=1", "--out", words[FOLDER]};
    text_list arguments = {0};
    for (int i = 0; i < COUNT(fixed); i++)
        *PUSH(arguments) = fixed[i];
    FOR_EACH (const char *, option, options)
        *PUSH(arguments) = *option;
    FOR_EACH (const char *, file, cases)
        *PUSH(arguments) = *file;
    *PUSH(arguments) = NULL;
    const char *path = path_join(words[FOLDER], "results.json");
    remove(path);
    const process_result result = process_run(arguments.items, NULL, timeout);
    if (!path_is_file(path))
        fail_system("verifem %s, with no results:%s", result.ending,
                    process_last_lines(result.transcript, 10));
    return document_read_results(path);
}

static results run_cases(char **words, const char *option, text_list cases) {
    return run_verifem(words, (text_list){&option, 1}, cases);
}

static bool fails(const case_result *c, gate_kind kind) {
    FOR_EACH (const gate, g, c->gates)
        if (g->kind == kind && g->verdict == VERDICT_FAIL && g->finding != STALE)
            return true;
    return false;
}

// The cases in which a gate of this kind fails. A failed run fails the other gates of its case for
// want of numbers, which says nothing about them, so such a case counts only for "runs".
static const char *catchers(const results *all, gate_kind kind) {
    text names = {0};
    FOR_EACH (const case_result, c, all->cases)
        if (fails(c, kind) && (kind == GATE_RUNS || !fails(c, GATE_RUNS)))
            text_put_item(&names, ", ", "%s", c->name);
    return text_of(&names);
}

static bool has_verdict(const results *all) {
    FOR_EACH (const case_result, c, all->cases)
        FOR_EACH (const gate, g, c->gates)
            if (g->verdict == VERDICT_FAIL && (g->finding == TOO_LOW || g->finding == TOO_HIGH))
                return true;
    return *catchers(all, GATE_PUBLISHED);
}

// --refine reopens no verdict. Where there is none, it gets the first case whose order fails, and
// all the time that it wants.
static bool outlasts_refinement(char **words, const results *without, text_list cases) {
    if (has_verdict(without))
        return true;
    const char *options[] = {"--no-baseline", "--resume", "--refine", "--seconds=1e6"};
    for (int i = 0; i < cases.count; i++) {
        if (!fails(&without->cases.items[i], GATE_ORDER))
            continue;
        const results refined = run_verifem(words, (text_list){options, COUNT(options)},
                                            (text_list){cases.items + i, 1});
        if (*catchers(&refined, GATE_ORDER))
            return true;
        printf("%s passes with --refine\n", cases.items[i]);
        break;
    }
    return false;
}

// Prints the gates that do not pass, and returns how many.
static int show_failures(const results *all) {
    int count = 0;
    FOR_EACH (const case_result, c, all->cases)
        FOR_EACH (const gate, g, c->gates)
            if (g->verdict != VERDICT_PASS) {
                printf("%s: %s: %s\n", c->name, g->name, g->reason);
                count++;
            }
    return count;
}

static const char *table_row(const char *description, const results *without, bool by_baseline) {
    static const gate_kind kinds[] = {GATE_ORDER, GATE_PUBLISHED, GATE_RUNS};
    text gates = {0};
    for (int i = 0; i < COUNT(kinds); i++)
        if (*catchers(without, kinds[i]))
            text_put_item(&gates, "; ", "*%s:* %s", gate_table[kinds[i]].word,
                          catchers(without, kinds[i]));
    return text_format("| %s | %s | %s |\n", description, gates.length ? gates.bytes : "**none**",
                       by_baseline ? "yes" : "**no**");
}

int main(int count, char **words) {
    if (count <= FIRST_CASE)
        fail_input(NOWHERE, "usage: trial CLAIM DESCRIPTION PROGRAM FOLDER CASE...");
    const text_list cases = {(const char **)words + FIRST_CASE, count - FIRST_CASE};
    const results without = run_cases(words, "--no-baseline", cases);
    // --resume judges the same runs again, now against the baselines.
    const results with = run_cases(words, "--resume", cases);
    const bool by_theory = *catchers(&without, GATE_ORDER) || *catchers(&without, GATE_PUBLISHED);
    const bool by_baseline = *catchers(&with, GATE_BASELINE);
    const char *row = table_row(words[DESCRIPTION], &without, by_baseline);
    output_write_text(path_join(words[FOLDER], "row.md"), row, false);
    fputs(row, stdout);
    const int failures = show_failures(&with);
    bool holds = by_theory;
    if (text_equal(words[CLAIM], "sound"))
        holds = failures == 0;
    else if (text_equal(words[CLAIM], "baseline-only"))
        holds = by_baseline;
    else if (holds)
        holds = outlasts_refinement(words, &without, cases);
    return holds ? EXIT_SUCCESS : EXIT_FAILURE;
}
