#include "drivers/revision.h"
#include "formats/case/case_file.h"
#include "formats/case/fingerprint.h"
#include "formats/case/tree.h"
#include "model/formula.h"

// A new level is this much finer than the last: enough to show a slope, and no more than is needed.
static const double least_ratio = 1.25, greatest_ratio = 2.9;

revision revision_start(const study *s) {
    study *as_written = ALLOCATE(study, 1);
    *as_written = *s;
    revision r = {.study = *s};
    r.study.as_written = as_written;
    return r;
}

static void load(void *argument) {
    revision *r = argument;
    const study *as_written = r->study.as_written;
    text_list sets = {0};
    FOR_EACH (const named_value, edit, r->edits)
        *PUSH(sets) = text_format("%s=%s", edit->name, edit->word);
    r->study = case_load_changed(as_written, sets);
    r->study.as_written = as_written;
    r->study.narrowed = as_written->narrowed;
    r->study.left_out = as_written->left_out;
}

// Returns why the case cannot have that value, or NULL.
static const char *edit(revision *r, const char *key, const char *value) {
    r->edits = values_without(r->edits, key);
    values_add_word(&r->edits, key, value);
    const failure caught = fail_catch(load, r);
    if (caught.status == RUN_FAILED)
        fail_again(caught);
    return caught.cause;
}

static revision_choices choice_of_edit(const revision *from, const char *key, const char *value) {
    revision next = *from;
    revision_choices choices = {.obstacle = edit(&next, key, value)};
    if (!choices.obstacle)
        *PUSH(choices.revisions) = next;
    return choices;
}

static bool contains(number_list values, double wanted) {
    FOR_EACH (const double, value, values)
        if (fabs(*value - wanted) <= 1e-9 * fabs(wanted))
            return true;
    return false;
}

// The values of a sweep variable, in the order of the sweep.
static number_list values_of(const study *s, const char *variable) {
    number_list values = {0};
    FOR_EACH (const run, r, s->readings.items->runs) {
        const double value = values_number(r->sweep, variable);
        if (!isnan(value) && !contains(values, value))
            *PUSH(values) = value;
    }
    return values;
}

// Writes a number for a case file. A fraction such as 1/48 stays exact, since a step has to divide
// its interval.
static const char *spell(double value) {
    const char *digits = text_format("%.8g", value);
    if (strtod(digits, NULL) == value)
        return digits;
    if (fabs(value) < 1 && fabs(1 / value - round(1 / value)) < 1e-12 / fabs(value))
        return text_format("1/%.0f", 1 / value);
    return text_format("%.15g", value);
}

static revision_choices choice_of_values(const revision *from, const char *variable,
                                         number_list values) {
    text list = {0};
    FOR_EACH (const double, value, values)
        text_put_item(&list, ", ", "%s", spell(*value));
    return choice_of_edit(from, text_format("sweep.%s", variable),
                          text_format("[%s]", text_of(&list)));
}

// Adds a value at the end of the list that it is nearer to.
static number_list with_value(number_list values, double added) {
    const bool first = fabs(added - values.items[0]) < fabs(added - values.items[values.count - 1]);
    number_list all = {0};
    if (first)
        *PUSH(all) = added;
    EXTEND(all, values);
    if (!first)
        *PUSH(all) = added;
    return all;
}

// MISSING where the case does not give it, as of an external solver that prints it.
static double planned_size(const run *r, step_size which) {
    if (which == OF_STEP)
        return r->settings.time.step;
    return r->mesh ? r->mesh->size : MISSING;
}

// How many times finer one run is than another: in its mesh, or else in its step.
static double times_finer(const run *fine, const run *coarse) {
    const double of_mesh = planned_size(coarse, OF_MESH) / planned_size(fine, OF_MESH);
    return of_mesh != 1 ? of_mesh : planned_size(coarse, OF_STEP) / planned_size(fine, OF_STEP);
}

// The same for the level `next` and the level `last`. It is 1 if `next` cannot serve, as when it
// has come close to a reference run that is finer than `last`.
static double refinement_ratio(const study *s, const char *variable, double last, double next) {
    const run *runs[2];
    for (int i = 0; i < 2; i++) {
        named_value value = {.name = variable, .number = i == 0 ? last : next};
        runs[i] = study_find_run(s->readings.items, (value_list){&value, 1});
        if (!runs[i])
            return 1;
    }
    for (int i = 0; runs[0]->references && i < runs[0]->settings.errors.count; i++)
        if (runs[0]->references[i] && times_finer(runs[0]->references[i], runs[0]) > 1 &&
            times_finer(runs[1]->references[i], runs[1]) < least_ratio)
            return 1;
    return times_finer(runs[1], runs[0]);
}

// The values that may follow `last`, which follows `before`; that is MISSING if there is only one.
static number_list continuations(double last, double before) {
    const double up[] = {2 * last, last + 1, round(1.5 * last), round(4 * last / 3)};
    const double down[] = {last / 2, last - 1, round(last / 2)};
    number_list values = {0};
    if (fabs(last - before) == 1 && fmax(last, before) > 2)
        *PUSH(values) = 2 * last - before;
    for (int i = 0; i < COUNT(up) && !(last < before); i++)
        if (!contains(values, up[i]))
            *PUSH(values) = up[i];
    for (int i = 0; i < COUNT(down) && !(last > before); i++)
        if (!contains(values, down[i]))
            *PUSH(values) = down[i];
    return values;
}

// The value of the level that is `inward` levels from the finest or the coarsest.
static double value_at_end(const gate *g, bool finer, int inward) {
    const int count = g->series->levels.count;
    if (inward >= count)
        return MISSING;
    return g->series->levels.items[finer ? count - 1 - inward : inward].value;
}

revision_choices revision_add_level(const revision *from, const gate *g, bool finer) {
    const number_list values = values_of(&from->study, g->along);
    const double last = value_at_end(g, finer, 0);
    const char *direction = finer ? "finer" : "coarser";
    revision_choices choices = {0};
    const char *refusal = NULL;
    const number_list next_values = continuations(last, value_at_end(g, finer, 1));
    FOR_EACH (const double, value, next_values) {
        if (isnan(last) || contains(values, *value))
            continue;
        const revision_choices one = choice_of_values(from, g->along, with_value(values, *value));
        if (!refusal)
            refusal = one.obstacle;
        FOR_EACH (const revision, r, one.revisions) {
            const double ratio =
                pow(refinement_ratio(&r->study, g->along, last, *value), finer ? 1 : -1);
            // Where only the solver knows its sizes, there is nothing to choose by.
            if (isnan(ratio) ? choices.revisions.count == 0
                             : ratio >= least_ratio && ratio <= greatest_ratio)
                *PUSH(choices.revisions) = *r;
        }
    }
    choices.obstacle = text_format("it finds no %s value of %s", direction, g->along);
    if (refusal)
        choices.obstacle = text_format("%s (%s)", choices.obstacle, refusal);
    return choices;
}

static bool is_used(gate_list gates, const char *along, double value) {
    FOR_EACH (const gate, g, gates) {
        if (!g->series || !text_equal(g->along, along))
            return true;
        FOR_EACH (const series_level, level, g->series->levels)
            if (level->value == value && !text_equal(level->left_out, LEFT_OUT_AT_FLOOR))
                return true;
    }
    return false;
}

revision_choices revision_drop_floor(const revision *from, gate_list gates, const char *along) {
    const number_list values = values_of(&from->study, along);
    number_list used = {0};
    FOR_EACH (const double, value, values)
        if (is_used(gates, along, *value))
            *PUSH(used) = *value;
    if (used.count == values.count)
        return (revision_choices){.obstacle = "every level is in use"};
    return choice_of_values(from, along, used);
}

// The keys that may set a step size. An external solver gets only its arguments, so for it they are
// the constants, and the sweep variables that have one value.
static text_list keys_of(const study *s, step_size which) {
    text_list keys = {0};
    if (settings_is_external(&study_first_run(s)->settings)) {
        FOR_EACH (const named_value, key, s->problem)
            if (text_starts_with(key->name, "constants.") ||
                (text_starts_with(key->name, "sweep.") && !strchr(key->word, ',')))
                *PUSH(keys) = key->name;
    } else if (which == OF_STEP) {
        *PUSH(keys) = "time.step";
    } else {
        *PUSH(keys) = "mesh.n";
        *PUSH(keys) = "mesh.refine";
    }
    return keys;
}

// A formula with `operation` applied, which is one of / * +.
static const char *apply(const char *formula, char operation, double operand) {
    const double number = published_number(formula);
    if (!isnan(number) && operation == '+')
        return spell(number + operand);
    if (!isnan(number))
        return spell(operation == '*' ? number * operand : number / operand);
    if (formula_tree(formula) && formula_tree(formula)->kind == SYNTAX_SUM)
        formula = text_format("(%s)", formula);
    return tree_quote(text_format("%s%c%.0f", formula, operation, operand));
}

// Whether that size is about halved, the problem is unchanged, and the command of an external
// solver receives the change.
static bool is_halved(const run *before, const run *after, step_size which) {
    const double ratio = planned_size(before, which) / planned_size(after, which);
    const step_size other = which == OF_STEP ? OF_MESH : OF_STEP;
    const settings *a = &before->settings;
    const settings *b = &after->settings;
    const bool told =
        !settings_is_external(a) || !text_equal(serialise_texts(settings_solver_input(a)),
                                                serialise_texts(settings_solver_input(b)));
    return told && ratio > 1.5 && ratio < greatest_ratio &&
           !(fabs(planned_size(before, other) - planned_size(after, other)) > 0) &&
           a->time.end == b->time.end && a->mesh.scale == b->mesh.scale &&
           text_equal(values_identity(a->constants), values_identity(b->constants));
}

static bool all_are_halved(const study *before, const study *after, step_size which) {
    for (int g = 0; g < before->readings.count; g++) {
        const run_list runs = before->readings.items[g].runs;
        for (int i = 0; i < runs.count; i++)
            if (!is_halved(&runs.items[i], &after->readings.items[g].runs.items[i], which))
                return false;
    }
    return true;
}

static const char *const size_names[STEP_SIZE_COUNT] = {
    [OF_MESH] = "mesh size", [OF_STEP] = "time step"};

revision_choices revision_halve(const revision *from, step_size which) {
    const study *as_written = from->study.as_written;
    const int halvings = from->halvings[which] + 1;
    const text_list keys = keys_of(as_written, which);
    revision_choices choices = {
        .obstacle = text_format("it finds no key that sets the solver's %s", size_names[which])};
    FOR_EACH (const char *, key, keys) {
        const char *formula = values_word(as_written->problem, *key);
        for (const char *operation = "/*+"; *operation; operation++) {
            const double operand = *operation == '+' ? halvings : pow(2, halvings);
            revision next = *from;
            next.halvings[which] = halvings;
            if (!edit(&next, *key, apply(formula ? formula : "0", *operation, operand)) &&
                all_are_halved(&from->study, &next.study, which)) {
                *PUSH(choices.revisions) = next;
                return choices;
            }
        }
    }
    return choices;
}

revision_choices revision_tighten(const revision *from) {
    FOR_EACH (const run, r, from->study.readings.items->runs)
        if (!settings_is_external(&r->settings) &&
            r->settings.solver.tolerance > VF_DEFAULT_TOLERANCE)
            return choice_of_edit(from, "solver.tolerance", spell(VF_DEFAULT_TOLERANCE));
    return (revision_choices){.obstacle = "the tolerance is already tight"};
}

revision_choices revision_linearize(const revision *from) {
    if (values_find(from->study.problem, "method.nonlinear"))
        return (revision_choices){.obstacle = "the case itself chooses method.nonlinear"};
    return choice_of_edit(from, "method.nonlinear", "linearized");
}

// "added M=64, 128": the values that `now` has, and `before` lacks.
static void describe_values(text_list *changes, const char *verb, const char *variable,
                            number_list now, number_list before) {
    text list = {0};
    FOR_EACH (const double, value, now)
        if (!contains(before, *value))
            text_put_item(&list, ", ", "%s", spell(*value));
    if (list.length > 0)
        *PUSH(*changes) = text_format("%s %s=%s", verb, variable, list.bytes);
}

void revision_describe(const revision *r, refine_record *record) {
    const study *as_written = r->study.as_written;
    FOR_EACH (const named_value, variable, study_first_run(as_written)->sweep) {
        const number_list before = values_of(as_written, variable->name);
        const number_list now = values_of(&r->study, variable->name);
        if (now.count == 1) // it has been changed for a halving, if at all
            continue;
        describe_values(&record->changes, "added", variable->name, now, before);
        describe_values(&record->changes, "dropped", variable->name, before, now);
    }
    for (int which = OF_STEP; which >= OF_MESH; which--)
        if (r->halvings[which] > 0)
            *PUSH(record->changes) = text_format("divided the %s by %.0f", size_names[which],
                                                 pow(2, r->halvings[which]));
    if (values_find(r->edits, "solver.tolerance"))
        *PUSH(record->changes) = text_format("tightened the tolerance to %g", VF_DEFAULT_TOLERANCE);
    if (values_find(r->edits, "method.nonlinear"))
        *PUSH(record->changes) = "linearized the terms that were lagged";
    if (r->edits.count > 0)
        record->lines = case_changed_lines(&r->study);
}
