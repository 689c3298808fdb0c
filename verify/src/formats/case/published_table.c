// Reads the key `published`, and checks that its rows name errors and runs that the case has.
// A sweep variable that no row gives is called open, such as the unknown rotation of a paper's
// mesh.
#include "formats/case/fingerprint.h"
#include "formats/case/loader.h"

enum { ROW_LIMIT = 200, ROWS_TIMES_RUNS_LIMIT = 100000 };

// The meshes that an open variable chooses among may differ in size by this factor. Across a wider
// range the errors would take in nearly any printed value.
static const double size_spread_limit = 1.1;

// How far outside the range a value may still be called within the spread; beyond, it is `close`.
static const double spread_margin_limit = 0.01;

text_list printed_open_variables(const tree *keys) {
    const tree *sweep = tree_get(keys, "sweep");
    const tree *rows = TREE_AT(keys, "published", "rows");
    text_list open = {0};
    for (int i = 0; sweep && rows && i < sweep->count; i++) {
        const char *name = sweep->items[i].key->text;
        bool given = false;
        for (int k = 0; k < rows->count; k++)
            given |= tree_find(rows->items[k].value, name) != NULL;
        if (!given)
            *PUSH(open) = name;
    }
    return open;
}

static void check_printed(const study *s, const tree_entry *e) {
    FOR_EACH (const reading, g, s->readings)
        validate_name(e->key, NAMES_OF(g->runs.items->settings.errors), "error or sweep variable");
    const double value = published_number(e->value->text);
    if (!(value > 0 && isfinite(value)))
        fail_input(e->value->where, "'%.60s' should be a positive number, as it is printed",
                   e->value->text);
}

// An external solver has to be told its mesh, so its command may differ too.
static const char *settings_without_mesh(const run *r, const run *first) {
    settings rest = r->settings;
    rest.mesh = first->settings.mesh;
    rest.solver.command = first->settings.solver.command;
    rest.solver.commands = first->settings.solver.commands;
    rest.expect = (expectation_list){0};
    return serialise_settings(&rest);
}

static bool differs_only_in_mesh(const run *r, const run *first) {
    if (!r->mesh || fabs(log(r->mesh->size / first->mesh->size)) > log(size_spread_limit))
        return false;
    const memory_scope scope = memory_open();
    const bool alone =
        text_equal(settings_without_mesh(r, first), settings_without_mesh(first, first)) &&
        !text_equal(serialise_key(&r->settings, "mesh"), serialise_key(&first->settings, "mesh"));
    memory_close(scope);
    return alone;
}

// Whether the runs of a row differ in their meshes alone. The case's own reading needs two of them.
static bool chooses_among_meshes(const study *s, const reading *g, value_list at) {
    const run *first = study_find_run(g, at);
    int others = 0;
    FOR_EACH (const run, r, g->runs) {
        if (r == first || !values_match(r->sweep, at))
            continue;
        if (!differs_only_in_mesh(r, first))
            return false;
        others++;
    }
    return others > 0 || g != s->readings.items || !first || study_has_left_out(s, at);
}

static void check_open(const study *s, const printed_table *table, const tree *given,
                       const printed_row *row) {
    FOR_EACH (const reading, g, s->readings)
        if (table->open.count > 0 && !chooses_among_meshes(s, g, row->at))
            fail_input(given->where,
                       "this row lacks the sweep variable '%s'; a table may leave a variable open "
                       "only if it chooses among meshes of one size, and changes nothing else",
                       table->open.items[0]);
}

static void read_row(const study *s, const printed_table *table, const tree *given,
                     printed_row *row) {
    const value_list sweep = study_first_run(s)->sweep;
    FOR_EACH (const named_value, variable, sweep) {
        const named_value *cell = values_find(row->cells, variable->name);
        if (cell)
            *PUSH(row->at) = *cell;
        else if (text_list_find(table->open, variable->name) < 0)
            fail_input(given->where, "this row lacks the sweep variable '%s'", variable->name);
    }
    for (int i = 0; i < row->cells.count; i++)
        if (!values_find(sweep, row->cells.items[i].name)) {
            check_printed(s, &given->items[i]);
            *PUSH(row->errors) = row->cells.items[i];
        }
    if (row->errors.count == 0)
        fail_input(given->where, "this row has no printed error");
    if (!study_find_run(s->readings.items, row->at) && !study_has_left_out(s, row->at))
        fail_input(given->where, "no run of the sweep has the values of this row");
    check_open(s, table, given, row);
    FOR_EACH (const named_value, label, table->labels)
        values_add_word(&row->labels, label->name, values_fill(label->word, row->cells));
    if (table->labels.count == 0)
        row->labels = row->at;
}

static void check_discrepancy(const study *s, const printed_table *table, const tree *given,
                              const discrepancy *declared) {
    const agreement_row *meaning = &published_agreements[declared->verdict];
    const tree *bound = tree_get(given, meaning->needs);
    if (!bound || (bound->kind == TREE_LIST && bound->count == 0))
        fail_input(given->where, "the verdict '%s' needs '%s', or its gate could never fail",
                   meaning->word, meaning->needs);
    const number_list ratio = declared->ratio;
    if (ratio.count > 0 && (ratio.count != 2 || ratio.items[0] > ratio.items[1]))
        fail_input(tree_place(given, "ratio"), "'ratio' is a range, as in [0.5, 0.9]");
    if (declared->verdict == WITHIN_SPREAD && table->open.count == 0)
        fail_input(tree_place(given, "verdict"),
                   "this verdict needs a range of meshes: a sweep variable, such as the angle in "
                   "mesh.rotate, that the rows leave open");
    if (declared->verdict == WITHIN_SPREAD && declared->within > spread_margin_limit)
        fail_input(tree_place(given, "within"),
                   "a value more than %g%% outside the range is not within its spread; declare it "
                   "'close'",
                   100 * spread_margin_limit);
    validate_name(tree_get(given, "reading"), NAMES_OF(s->readings), "reading");
    validate_name(tree_get(given, "error"), NAMES_OF(study_first_run(s)->settings.errors), "error");
    validate_filter(s, s->readings.items, tree_get(given, "at"), declared->at);
}

const printed_table *printed_read(const loader *l, const study *s, const tree *keys) {
    const tree *given = tree_get(keys, "published");
    if (!given)
        return NULL;
    printed_table *table = ALLOCATE(printed_table, 1);
    schema_resolve(given, schema_key(&schema_of_case, "published"), (value_list){0}, table);
    table->open = l->open;
    const tree *rows = tree_get(given, "rows");
    if (rows->count == 0 || rows->count > ROW_LIMIT ||
        rows->count * s->readings.items->runs.count > ROWS_TIMES_RUNS_LIMIT)
        fail_input(rows->where,
                   "a published table has 1 to %d rows, and at most %d rows times runs", ROW_LIMIT,
                   ROWS_TIMES_RUNS_LIMIT);
    for (int i = 0; i < table->rows.count; i++)
        read_row(s, table, rows->items[i].value, &table->rows.items[i]);
    const tree *rates = tree_get(given, "rates");
    for (int i = 0; rates && i < rates->count; i++)
        check_printed(s, &rates->items[i]);
    if (rates && rows->count < 2)
        fail_input(rates->where, "a rate needs at least two rows");
    for (int i = 0; i < table->discrepancies.count; i++)
        check_discrepancy(s, table, tree_get(given, "discrepancies")->items[i].value,
                          &table->discrepancies.items[i]);
    return table;
}
