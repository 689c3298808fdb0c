// Expands a sweep into runs.
#include "formats/case/loader.h"
#include "model/formula.h"

enum { RUN_LIMIT = 10000 };

// Of values evaluated over all runs of a case; a run of an ordinary case has about 50.
static const double cost_limit = 2e6;

static void bind(value_list *names, const tree *name, named_value value) {
    const bool axis = strlen(name->text) == 1 && strchr("xyzt", *name->text);
    if (axis || values_find(*names, name->text))
        fail_input(name->where, "the name '%s' already has a meaning; choose another", name->text);
    vf_error error;
    if (vf_number("0", &(vf_constant){.name = name->text}, 1, &(double){0}, &error) != VF_OK)
        fail_input(name->where, "%s", error.message);
    value.name = name->text;
    *PUSH(*names) = value;
}

// With `sweep` given, takes only the constants that do not depend on it, and returns the names that
// do vary.
static text_list bind_constants(value_list *names, const tree *constants, const tree *sweep) {
    text_list varying = {0};
    for (int i = 0; sweep && i < sweep->count; i++)
        *PUSH(varying) = sweep->items[i].key->text;
    for (int i = 0; constants && i < constants->count; i++) {
        const tree_entry *e = &constants->items[i];
        bool varies = false;
        FOR_EACH (const char *, name, varying)
            varies |= formula_uses(formula_tree(e->value->text), *name);
        if (varies)
            *PUSH(varying) = e->key->text;
        else
            bind(names, e->key, (named_value){.number = schema_evaluate(e->value, *names) + 0.0});
    }
    return varying;
}

// Whether there is an external command, and none of its arguments follows the sweep.
static bool command_lacks_sweep(const tree *keys, text_list varying) {
    const tree *command = TREE_AT(keys, "solver", "command");
    if (!command || TREE_AT(keys, "solver", "folder") ||
        (command->count > 0 && command->items->value->kind == TREE_LIST))
        return false;
    FOR_EACH (const char *, name, varying)
        for (int i = 0; i < command->count; i++)
            if (strstr(command->items[i].value->text, text_format("{%s}", *name)) ||
                tree_mentions(TREE_AT(keys, "solver", "environment"), *name))
                return false;
    return true;
}

// The parts of a case that affect the runs. A definition or a constant counts only if it is used.
static const tree *find_users(const tree *keys) {
    static const char *const blocks[] = {"fields", "mesh",   "time",      "method",
                                         "solver", "errors", "quantities"};
    static const char *const named[] = {"definitions", "constants"};
    tree *users = tree_new(TREE_LIST, NOWHERE, "");
    for (int i = 0; i < COUNT(blocks); i++)
        tree_add(users, NULL, tree_get(keys, blocks[i]));
    for (int i = 0; i < COUNT(named); i++) {
        const tree *map = tree_get(keys, named[i]);
        for (int k = map ? map->count - 1 : -1; k >= 0; k--)
            if (tree_mentions(users, map->items[k].key->text))
                tree_add(users, NULL, map->items[k].value);
    }
    return users;
}

typedef struct {
    const tree *keys, *sweep;
    sweep_variables variables; // in the order of `sweep`
    bool appended;             // the values go after the external command
    text_list held;            // variables that stay at their first value, and name no run
} sweep_plan;

static void check_values(const tree_entry *given, const sweep_variable *variable) {
    if (variable->values.count == 0)
        fail_input(given->key->where, "the sweep variable '%s' has no values", variable->name);
    name_set seen = {0};
    for (int i = 0; i < variable->values.count; i++) {
        const char *value = values_show_one(&variable->values.items[i]);
        if (!names_add(&seen, value))
            fail_input(given->value->items[i].value->where, "%s=%s is in the sweep twice",
                       variable->name, value);
    }
}

static void resolve_sweep(sweep_plan *plan) {
    plan->sweep = tree_get(plan->keys, "sweep");
    if (!plan->sweep)
        return;
    double count = 1;
    for (int i = 0; i < plan->sweep->count; i++)
        count *= fmax(1, plan->sweep->items[i].value->count);
    if (count > RUN_LIMIT)
        fail_input(plan->sweep->where, "the sweep has %.6g runs; the limit is %d", count,
                   RUN_LIMIT);
    value_list names = {0};
    const text_list varying =
        bind_constants(&names, tree_get(plan->keys, "constants"), plan->sweep);
    plan->appended = command_lacks_sweep(plan->keys, varying);
    schema_resolve(plan->sweep, schema_key(&schema_of_case, "sweep"), names, &plan->variables);
    for (int i = 0; i < plan->variables.count; i++)
        check_values(&plan->sweep->items[i], &plan->variables.items[i]);
}

// The main reading must use every sweep variable. Another reading need not. If it ignores a
// variable that a printed table leaves open, that variable is held at its first value.
static void check_unused_variables(const loader *l, sweep_plan *plan, bool is_own) {
    const tree *users = find_users(plan->keys);
    const bool has_deck = TREE_AT(plan->keys, "solver", "folder") != NULL;
    for (int i = 0; i < plan->variables.count && !plan->appended && !has_deck; i++) {
        sweep_variable *variable = &plan->variables.items[i];
        if (tree_mentions(users, variable->name))
            continue;
        if (is_own)
            fail_input(plan->sweep->items[i].key->where,
                       "the sweep variable '%s' is never used; use it, as in mesh: {n: %s}, or "
                       "remove it",
                       variable->name, variable->name);
        if (text_list_find(l->open, variable->name) >= 0) {
            variable->values.count = 1;
            *PUSH(plan->held) = variable->name;
        }
    }
}

static int count_points(const sweep_plan *plan) {
    int count = 1;
    FOR_EACH (const sweep_variable, variable, plan->variables)
        count *= variable->values.count;
    return count;
}

// The first variable changes slowest.
static value_list point_of(const sweep_plan *plan, int number) {
    value_list point = {0};
    int stride = count_points(plan);
    for (int i = 0; i < plan->variables.count; i++) {
        const value_list values = plan->variables.items[i].values;
        stride /= values.count;
        bind(&point, plan->sweep->items[i].key, values.items[number / stride % values.count]);
    }
    return point;
}

static value_list names_at_point(const sweep_plan *plan, value_list point) {
    value_list names = values_without(point, NULL);
    bind_constants(&names, tree_get(plan->keys, "constants"), NULL);
    return names;
}

static run plan_run(loader *l, const sweep_plan *plan, value_list point) {
    run r = {.sweep = point};
    const value_list names = names_at_point(plan, point);
    FOR_EACH (const char *, name, plan->held)
        r.sweep = values_without(r.sweep, *name);
    schema_resolve(plan->keys, &schema_of_case, names, &r.settings);
    CLEAR(r.settings.constants);
    FOR_EACH (const named_value, name, names)
        if (!name->word)
            *PUSH(r.settings.constants) = *name;
    if (plan->appended)
        FOR_EACH (const named_value, variable, r.sweep)
            *PUSH(r.settings.solver.command) =
                values_fill(text_format("{%s}", variable->name), r.sweep);
    validate_run(l, plan->keys, names, &r);
    return r;
}

static run *plan_reference(loader *l, const sweep_plan *plan, value_list point,
                           const tree *against) {
    value_list other = values_without(point, NULL);
    FOR_EACH (const tree_entry, e, *against) {
        validate_name(e->key, NAMES_OF(other), "sweep variable");
        named_value *value = &other.items[INDEX_OF(other, e->key->text)];
        if (value->word)
            value->word = e->value->text;
        else
            value->number = schema_evaluate(e->value, names_at_point(plan, point));
    }
    if (values_match(point, other))
        fail_input(against->where,
                   "the run %s would be its own reference; take it out of the sweep, or choose a "
                   "finer reference",
                   values_show(point));
    run *reference = ALLOCATE(run, 1);
    *reference = plan_run(l, plan, other);
    reference->keeps_solution = true;
    return reference;
}

static void plan_references(loader *l, const sweep_plan *plan, value_list point, run *r) {
    for (int i = 0; i < r->settings.errors.count; i++) {
        const error_definition *error = &r->settings.errors.items[i];
        if (error->reference.count == 0)
            continue;
        if (!r->references)
            r->references = ALLOCATE(run *, r->settings.errors.count);
        r->references[i] =
            plan_reference(l, plan, point, TREE_AT(plan->keys, "errors", error->name, "against"));
        r->keeps_solution = true;
    }
}

static double size_of(const tree *t) {
    double size = 1 + (double)strlen(t->text) / 32;
    for (int i = 0; i < t->count; i++)
        size += size_of(t->items[i].value);
    return size;
}

static void check_cost(loader *l, const tree *keys, int run_count) {
    const tree *constants = tree_get(keys, "constants");
    const tree *sweep = tree_get(keys, "sweep");
    const double names = (constants ? constants->count : 0) + (sweep ? sweep->count : 0);
    FOR_EACH (const tree_entry, e, *keys) {
        const bool once = schema_key(&schema_of_case, e->key->text)->of_case;
        l->cost += size_of(e->value) * (once ? 1 : run_count) * (1 + names / 50);
    }
    if (l->cost > cost_limit)
        fail_input(tree_place(keys, "sweep"),
                   "the runs of this case hold more than %.0f values together, which is the limit; "
                   "split the sweep",
                   cost_limit);
}

const tree *plan_keys(const loader *l, const tree *overlay) {
    const tree *keys = tree_merge(l->file, overlay);
    FOR_EACH (const tree *, change, l->changes)
        keys = tree_merge(keys, *change);
    return keys;
}

static reading_places places_of(const tree *keys) {
    const tree *solver = tree_get(keys, "solver");
    return (reading_places){.whole = keys->where,
                            .fields = tree_place(keys, "fields"),
                            .mesh = tree_place(keys, "mesh"),
                            .command = solver ? tree_place(solver, "command") : keys->where,
                            .forcing = solver ? tree_place(solver, "forcing") : keys->where,
                            .sweep = tree_place(keys, "sweep")};
}

reading plan_reading(loader *l, const char *name, const tree *overlay) {
    sweep_plan plan = {.keys = plan_keys(l, overlay)};
    reading g = {.name = utf8_printable(name),
                 .title = tree_text(overlay, "title"),
                 .has_own_expect = !overlay || tree_get(overlay, "expect"),
                 .places = places_of(plan.keys)};
    check_cost(l, plan.keys, 0);
    resolve_sweep(&plan);
    check_unused_variables(l, &plan, !overlay);
    g.runs.count = count_points(&plan);
    check_cost(l, plan.keys, g.runs.count);
    g.runs.items = ALLOCATE(run, g.runs.count);
    for (int i = 0; i < g.runs.count; i++) {
        const value_list point = point_of(&plan, i);
        g.runs.items[i] = plan_run(l, &plan, point);
        plan_references(l, &plan, point, &g.runs.items[i]);
    }
    return g;
}

typedef struct {
    sweep_plan before; // the file's
    study *study;
} narrowing;

// A point of the file's sweep is left out if --set has removed one of its values.
static void list_left_out(void *argument) {
    narrowing *n = argument;
    resolve_sweep(&n->before);
    name_set remaining = {0};
    FOR_EACH (const run, r, n->study->readings.items->runs)
        FOR_EACH (named_value, value, r->sweep)
            names_add(&remaining, values_show((value_list){value, 1}));
    const value_list variables = study_first_run(n->study)->sweep;
    for (int i = 0; i < count_points(&n->before); i++) {
        const value_list point = point_of(&n->before, i);
        bool gone = false;
        FOR_EACH (named_value, value, point)
            gone |= values_find(variables, value->name) &&
                    names_find(&remaining, values_show((value_list){value, 1})) < 0;
        if (gone)
            *PUSH(n->study->left_out) = point;
    }
}

void plan_left_out(const loader *l, study *s) {
    narrowing n = {.before.keys = l->file, .study = s};
    FOR_EACH (const tree *, change, l->changes)
        if (!tree_find(*change, "sweep"))
            n.before.keys = tree_merge(n.before.keys, *change);
    // --set may have replaced the file's sweep because it is invalid. Then no points are left out.
    const failure caught = fail_catch(list_left_out, &n);
    if (caught.status == RUN_FAILED)
        fail_again(caught);
}
