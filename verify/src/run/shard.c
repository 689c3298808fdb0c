#include "run/shard.h"
#include "base/input.h"
#include "base/path.h"
#include "formats/case/fingerprint.h"
#include "run/forcing_groups.h"

#include <sys/stat.h>

// Jobs that must stay together, since they would write to one file at the same time.
typedef struct {
    int number;
    double cost;
} group;

// NULL if the job has none.
static const char *forcing_path(const job *j) {
    return forcing_groups_path(j->request.run, path_real(j->request.folder));
}

// The forcing files that hold different formulas for different jobs.
static name_set find_changing_files(const batch *b) {
    name_set files = {0};
    name_set versions = {0};
    name_set changing = {0};
    FOR_EACH (const job, j, b->jobs) {
        const char *path = forcing_path(j);
        if (!path)
            continue;
        const run *r = j->request.run;
        const char *formulas = fingerprint_of_formulas(&r->settings, r->mesh->dimension);
        const bool new_file = names_add(&files, path);
        if (names_add(&versions, text_format("%s %s", formulas, path)) && !new_file)
            names_add(&changing, path);
    }
    return changing;
}

static const char *group_name(const batch *b, const name_set *changing, int number) {
    const job *j = &b->jobs.items[number];
    const char *forcing = forcing_path(j);
    if (forcing && names_find(changing, forcing) >= 0)
        return forcing;
    return j->writes ? j->writes : text_format("job %d", number);
}

static int compare_groups(const void *left, const void *right) {
    const group *a = left;
    const group *b = right;
    if (a->cost != b->cost)
        return a->cost < b->cost ? 1 : -1;
    return a->number - b->number;
}

// Assigns each group, largest first, to the shard with the least work so far. Returns the shard of
// each job, counted from 1.
static int *deal_jobs(const batch *b, int part_count) {
    const name_set changing = find_changing_files(b);
    name_set names = {0};
    int *group_of = ALLOCATE(int, b->jobs.count);
    group *groups = ALLOCATE(group, b->jobs.count);
    for (int i = 0; i < b->jobs.count; i++) {
        group_of[i] = names_number(&names, group_name(b, &changing, i));
        groups[group_of[i]].number = group_of[i];
        // The cost is rounded, so that the split does not depend on a last bit that differs between
        // machines.
        groups[group_of[i]].cost += fmax(1, (double)(float)b->jobs.items[i].cost);
    }
    qsort(groups, (size_t)names.all.count, sizeof *groups, compare_groups);
    double *loads = ALLOCATE(double, part_count);
    int *part_of_group = ALLOCATE(int, names.all.count);
    for (int g = 0; g < names.all.count; g++) {
        int lightest = 0;
        for (int p = 1; p < part_count; p++)
            if (loads[p] < loads[lightest])
                lightest = p;
        loads[lightest] += groups[g].cost;
        part_of_group[groups[g].number] = lightest + 1;
    }
    int *part_of = ALLOCATE(int, b->jobs.count);
    for (int i = 0; i < b->jobs.count; i++)
        part_of[i] = part_of_group[group_of[i]];
    return part_of;
}

// Adds the files that a word of a command names, also inside a script for `sh -c`. Each has its
// hash as the word, and its time of modification as the number.
static void add_named_files(value_list *files, const job *j, const char *argument) {
    for (char *rest = text_format("%s", argument); rest;) {
        const char *word = strsep(&rest, " ");
        const char *name = text_format("%s of %s", word, j->request.folder);
        const char *path = path_join(j->request.folder, word);
        struct stat about;
        if (!values_find(*files, name) && stat(path, &about) == 0 && S_ISREG(about.st_mode))
            *PUSH(*files) = (named_value){name, input_hash_file(path), (double)about.st_mtime};
    }
}

static value_list files_of_solvers(const batch *b) {
    value_list files = {0};
    FOR_EACH (const job, j, b->jobs) {
        const settings *s = &j->request.run->settings;
        text_list words = settings_solver_input(s);
        if (s->solver.folder)
            path_find_files(path_real(path_join(j->request.folder, s->solver.folder)),
                            (const char *const[]){"", NULL}, &words);
        FOR_EACH (const char *, word, words)
            if (!text_starts_with(*word, "/usr/") && !text_starts_with(*word, "/bin/"))
                add_named_files(&files, j, *word);
    }
    return files;
}

// A file that the runs have written is their output, and not a part of the solver.
static void run_and_record_solvers(batch *own, sweep_part *part) {
    const value_list before = files_of_solvers(own);
    batch_run(own);
    const value_list after = files_of_solvers(own);
    FOR_EACH (const named_value, file, before) {
        const named_value *now = values_find(after, file->name);
        if (now && now->number == file->number && text_equal(now->word, file->word))
            *PUSH(part->solvers) = *file;
    }
}

void shard_run(const batch *whole, sweep_part *part) {
    const int *part_of = deal_jobs(whole, part->count);
    batch own = batch_create(whole->options, whole->round);
    int *own_number = ALLOCATE(int, whole->jobs.count);
    for (int i = 0; i < whole->jobs.count; i++) {
        own_number[i] = own.jobs.count;
        if (part_of[i] == part->index)
            *PUSH(own.jobs) = whole->jobs.items[i];
    }
    FOR_EACH (const batch_member, member, whole->members)
        if (part_of[member->job] == part->index)
            *PUSH(own.members) = (batch_member){.run = member->run, .job = own_number[member->job]};
    if (own.jobs.count == 0)
        return;
    run_and_record_solvers(&own, part);
    for (int i = 0; i < whole->jobs.count; i++) {
        if (part_of[i] != part->index)
            continue;
        const job *done = &own.jobs.items[own_number[i]];
        part_answer *stored = PUSH(part->answers);
        *stored = (part_answer){.job = i, .answer = done->answer};
        stored->answer.vtu = done->request.vtu;
    }
}

static void take_answers(batch *whole, const sweep_part *part) {
    FOR_EACH (const part_answer, stored, part->answers) {
        if (stored->job < 0 || stored->job >= whole->jobs.count ||
            whole->jobs.items[stored->job].answered)
            fail_input(NOWHERE, "part %d of %d holds a run that is not its own; run it again",
                       part->index, part->count);
        job *j = &whole->jobs.items[stored->job];
        j->answer = stored->answer;
        j->request.vtu = stored->answer.vtu;
        j->answered = true;
    }
}

void shard_join(batch *whole, const results *parts, int count) {
    for (int i = 0; i < count; i++)
        take_answers(whole, parts[i].part);
    FOR_EACH (const job, j, whole->jobs)
        if (!j->answered)
            fail_input(NOWHERE, "no part holds the run %s; run the parts again", j->label);
    batch_run(whole);
}
