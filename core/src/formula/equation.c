#include "formula/equation.h"
#include "formula/expand.h"
#include "formula/guard.h"
#include "formula/translate.h"

static const char *const axes[] = {"x", "y", "z"};

static void define_constants(symbols *table, const vf_constant *constants, int count) {
    for (int i = 0; i < count; i++)
        symbols_define(table, constants[i].name, graph_number(table->graph, constants[i].value),
                       USES_NUMBERS);
}

// The names of the derivatives die with the scope, so a refusal must point to the field's own.
static void define_field(symbols *table, const char *name, int field, int dimension) {
    graph *g = table->graph;
    symbols_define(table, name, graph_variable(g, graph_field_variable(field, 0)), USES_FIELDS);
    if (strlen(name) > NAME_LIMIT - 2)
        scope_reject(g->scope, name, 0, "a field's name has at most %d characters", NAME_LIMIT - 2);
    for (int a = 0; a < 3; a++) {
        const char *derivative = scope_format(g->scope, "%s_%s", name, axes[a]);
        if (symbols_find(table, derivative) >= 0)
            scope_reject(g->scope, name, 0,
                         "'%s' would be both a field and a derivative of '%s'; rename one",
                         derivative, name);
        symbols_define(table, derivative, graph_variable(g, graph_field_variable(field, 1 + a)),
                       a < dimension ? USES_GRADIENTS : USES_ABSENT_AXIS);
    }
}

static symbols *define_names(graph *g, const vf_equation_spec *spec) {
    symbols *table = symbols_create(g);
    for (int a = 0; a < 3; a++)
        symbols_define(table, axes[a], graph_variable(g, a),
                       a < spec->dimension ? USES_POSITION : USES_ABSENT_AXIS);
    symbols_define(table, "t", graph_variable(g, VARIABLE_TIME), USES_POSITION);
    for (int i = 0; i < spec->field_count; i++)
        define_field(table, spec->fields[i].name, i, spec->dimension);
    define_constants(table, spec->constants, spec->constant_count);
    for (int i = 0; i < spec->definition_count; i++) {
        usage use = USES_DERIVATIVES;
        const node value = translate_formula(table, spec->definitions[i].formula, &use);
        symbols_define(table, spec->definitions[i].name, value, use);
    }
    return table;
}

static node parse_or(symbols *table, const char *text, usage use, node absent) {
    if (!text)
        return absent;
    return translate_formula(table, text, &use);
}

static coefficients parse_coefficients(symbols *table, const vf_field *f, int dimension) {
    scope *s = table->graph->scope;
    if (f->equation &&
        (f->capacity || f->storage || f->diffusivity || f->tensor || f->flux || f->source))
        scope_reject(s, f->equation, 0, "%s has both an equation and terms; give one or the other",
                     f->name);
    if (f->equation)
        return (coefficients){.isotropic = true};
    if (f->capacity && f->storage)
        scope_reject(s, f->storage, 0, "%s has both a capacity and a storage; give one of them",
                     f->name);
    if (f->diffusivity && f->tensor)
        scope_reject(s, f->diffusivity, 0,
                     "%s has both a scalar and a tensor diffusivity; give one of them", f->name);
    coefficients c = {.isotropic = !f->tensor};
    if (f->storage)
        c.storage = parse_or(table, f->storage, USES_FIELDS, NODE_ZERO);
    else
        c.capacity = parse_or(table, f->capacity, USES_FIELDS, NODE_ONE);
    if (splitting_remove(table->graph, c.storage) != c.storage)
        scope_reject(s, f->storage, 0,
                     "the scheme itself takes a storage at several times, so it cannot hold "
                     "old(...); use a capacity");
    const node scalar = parse_or(table, f->diffusivity, USES_GRADIENTS, NODE_ONE);
    for (int a = 0; a < dimension; a++) {
        c.tensor[a][a] = scalar;
        for (int b = 0; f->tensor && b < dimension; b++)
            c.tensor[a][b] =
                parse_or(table, f->tensor[a * dimension + b], USES_GRADIENTS, NODE_ZERO);
        if (f->flux)
            c.flux[a] = parse_or(table, f->flux[a], USES_GRADIENTS, NODE_ZERO);
    }
    c.source = parse_or(table, f->source, USES_GRADIENTS, NODE_ZERO);
    return c;
}

static node guard(graph *g, node formula) {
    return guard_lengths(g, guard_exponentials(g, formula));
}

static node as_typed(graph *g, node formula, const void *equation) {
    return expand_derivatives(g, equation, splitting_remove(g, formula), true);
}

static node as_split(graph *g, node formula, const void *equation) {
    return expand_derivatives(g, equation, guard(g, formula), false);
}

static node as_computed(graph *g, node formula, const void *equation) {
    return as_split(g, splitting_remove(g, formula), equation);
}

// Without an exact solution, the initial value stands in for it.
static node parse_solution(symbols *table, const vf_field *given) {
    if (given->exact && given->initial)
        scope_reject(table->graph->scope, given->initial, 0,
                     "an initial value stands in place of an exact solution; give one of them");
    if (given->exact)
        return parse_or(table, given->exact, USES_POSITION, NODE_ZERO);
    const node at_start[] = {NODE_NONE, NODE_NONE, NODE_NONE, NODE_ZERO};
    return graph_substitute(table->graph, parse_or(table, given->initial, USES_POSITION, NODE_ZERO),
                            at_start, VARIABLE_TIME + 1);
}

static void parse_field(symbols *table, const vf_field *given, vf_equation *e, int i) {
    graph *g = table->graph;
    field_formulas *typed = &e->typed[i];
    snprintf(typed->name, sizeof typed->name, "%s", given->name);
    typed->has_exact = given->exact != NULL;
    typed->unforced = given->unforced || !given->exact;
    const node solution = parse_solution(table, given);
    typed->solution_order = expand_order(g, solution);
    typed->solution = as_typed(g, solution, e);
    typed->terms[VF_TERM_SOLUTION] = typed->solution;
    table->has_read_old = false;
    const coefficients terms = parse_coefficients(table, given, e->dimension);
    typed->facts.has_old = table->has_read_old;
    typed->split = coefficients_map(g, terms, as_split, e);
    typed->given = coefficients_map(g, terms, as_typed, e);
    typed->is_stated = given->equation != NULL;
    typed->stated =
        splitting_remove(g, parse_or(table, given->equation, USES_DERIVATIVES, NODE_ZERO));
    equation_find_facts(g, typed);

    field_formulas *f = &e->fields[i];
    *f = *typed;
    f->given = coefficients_map(g, terms, as_computed, e);
    f->stated = guard(g, typed->stated);
    const node whole = f->solution_order == 0 ? guard_quotients(g, solution) : solution;
    // Its own value keeps the lengths as they are, so that log(r) has none at r = 0.
    f->terms[VF_TERM_SOLUTION] = guard_exponentials(g, whole);
    f->solution = as_computed(g, whole, e);
    if (f->solution_order > GUARDED_ORDER)
        f->solution = guard_release_lengths(g, f->solution);
    if (f->solution_order > 0)
        f->terms[VF_TERM_SOLUTION] = f->solution;
}

// What has been derived from the coefficients stays as it is.
static void replace_coefficients(graph *g, vf_equation *e, const vf_equation_spec *solved) {
    if (solved->field_count != e->field_count || solved->dimension != e->dimension)
        scope_fail(g->scope, VF_BAD_INPUT, "the solved equation has other fields or dimensions");
    symbols *table = define_names(g, solved);
    for (int i = 0; i < e->field_count; i++) {
        const coefficients typed = parse_coefficients(table, &solved->fields[i], e->dimension);
        e->fields[i].given = coefficients_map(g, typed, as_computed, e);
        e->fields[i].split = e->fields[i].given;
        e->fields[i].facts.has_old = false;
        e->fields[i].is_stated |= solved->fields[i].equation != NULL;
        equation_find_facts(g, &e->fields[i]);
    }
}

typedef struct {
    const vf_equation_spec *spec;
    vf_equation *result;
} creation;

static void check_spec(scope *s, const vf_equation_spec *spec) {
    if (spec->dimension < 1 || spec->dimension > 3)
        scope_fail(s, VF_BAD_INPUT, "the dimension is %d; it must be 1, 2 or 3", spec->dimension);
    if (spec->field_count < 1 || spec->field_count > VF_FIELD_LIMIT)
        scope_fail(s, VF_BAD_INPUT, "there are %d fields; an equation has 1 to %d",
                   spec->field_count, VF_FIELD_LIMIT);
    for (int i = 0; i < spec->field_count; i++)
        if (!spec->fields[i].name)
            scope_fail(s, VF_BAD_INPUT, "field %d needs a name", i + 1);
    if ((unsigned)spec->coordinates > VF_SPHERICAL)
        scope_fail(s, VF_BAD_INPUT, "there are no coordinates number %d", (int)spec->coordinates);
    if (spec->coordinates == VF_CYLINDRICAL && spec->dimension > 2)
        scope_fail(s, VF_BAD_INPUT,
                   "cylindrical coordinates are the radius x and the height y, so they need a 1D "
                   "or 2D mesh");
    if (spec->coordinates == VF_SPHERICAL && spec->dimension > 1)
        scope_fail(s, VF_BAD_INPUT,
                   "spherical coordinates are the radius x alone, so they need a 1D mesh");
}

static void check_forcings(scope *s, const vf_equation *e, const vf_field *given) {
    for (int i = 0; i < e->field_count; i++)
        for (int j = 0; j < e->field_count; j++)
            if (given[i].exact && !given[j].exact &&
                (dependence_fields(e->fields[i].facts.uses.all) & equation_bit(j)))
                scope_reject(s, given[i].exact, 0,
                             "the forcing of %s depends on %s, which has no exact solution; give "
                             "both fields one, or neither",
                             given[i].name, given[j].name);
}

static void create(scope *s, void *argument) {
    creation *c = argument;
    const vf_equation_spec *spec = c->spec;
    check_spec(s, spec);
    vf_equation *e = calloc(1, sizeof *e);
    c->result = e;
    if (e)
        e->fields = calloc(2 * (size_t)spec->field_count, sizeof *e->fields);
    if (!e || !e->fields)
        scope_fail(s, VF_NO_MEMORY, "out of memory");
    e->typed = e->fields + spec->field_count;
    e->dimension = spec->dimension;
    e->field_count = spec->field_count;
    e->coordinates = spec->coordinates;
    graph *g = graph_create(s);
    symbols *table = define_names(g, spec);
    for (int i = 0; i < e->field_count; i++)
        parse_field(table, &spec->fields[i], e, i);
    check_forcings(s, e, spec->fields);
    equation_derive(g, e, e->fields, spec->fields);
    if (spec->solved)
        replace_coefficients(g, e, spec->solved);
    e->node_count = g->count;
    e->nodes = malloc((size_t)g->count * sizeof *e->nodes);
    e->symbol_count = table->count;
    e->symbols = malloc((size_t)table->count * sizeof *e->symbols);
    if (!e->nodes || !e->symbols)
        scope_fail(s, VF_NO_MEMORY, "out of memory");
    memcpy(e->nodes, g->nodes, (size_t)g->count * sizeof *e->nodes);
    memcpy(e->symbols, table->list, (size_t)table->count * sizeof *e->symbols);
}

vf_status vf_equation_create(const vf_equation_spec *spec, vf_equation **equation,
                             vf_error *error) {
    creation c = {.spec = spec};
    const vf_status status = scope_run(create, &c, error);
    if (status != VF_OK) {
        vf_equation_destroy(c.result);
        c.result = NULL;
    }
    *equation = c.result;
    return status;
}

void vf_equation_destroy(vf_equation *equation) {
    if (!equation)
        return;
    free(equation->nodes);
    free(equation->symbols);
    free(equation->fields);
    free(equation);
}

graph *equation_graph(scope *s, const vf_equation *equation) {
    graph *g = graph_create(s);
    for (node n = 0; n < equation->node_count; n++)
        graph_intern(g, equation->nodes[n]);
    return g;
}

node equation_parse(graph *g, const vf_equation *equation, const char *text, usage allowed) {
    symbols table = {.graph = g, .list = equation->symbols, .count = equation->symbol_count};
    const node formula = as_computed(g, parse_or(&table, text, allowed, NODE_ZERO), equation);
    if (table.has_read_old)
        scope_reject(g->scope, text, 0, "old(...) belongs in the terms of a field");
    g->blame = NULL;
    return formula;
}

bool equation_is_manufactured(const vf_equation *equation) {
    for (int i = 0; i < equation->field_count; i++)
        if (!equation->fields[i].has_exact)
            return false;
    return true;
}

int equation_field(scope *s, const vf_equation *equation, const char *name) {
    for (int i = 0; name && i < equation->field_count; i++)
        if (strcmp(name, equation->fields[i].name) == 0)
            return i;
    scope_reject(s, name, 0, "the equation has no field '%s'", name ? name : "");
}

void equation_evaluate(const vf_equation *equation, const double at[4], double *values) {
    for (node n = 0; n < equation->node_count; n++) {
        const expression e = equation->nodes[n];
        if (e.op == OP_NUMBER)
            values[n] = e.value;
        else if (e.op == OP_VARIABLE)
            values[n] = e.value <= VARIABLE_TIME ? at[(int)e.value] : 0;
        else
            values[n] = operation_value(e.op, values[e.a], e.b == NODE_NONE ? 0 : values[e.b]);
    }
}

typedef struct {
    const vf_equation *equation;
    const double *point;
    double *terms;
} evaluation;

static void evaluate(scope *s, void *argument) {
    const evaluation *job = argument;
    const vf_equation *equation = job->equation;
    double *values = NEW(s, double, equation->node_count);
    equation_evaluate(equation, job->point, values);
    for (int i = 0; i < equation->field_count; i++)
        for (int k = 0; k < VF_TERM_COUNT; k++)
            job->terms[i * VF_TERM_COUNT + k] = values[equation->fields[i].terms[k]];
}

vf_status vf_equation_evaluate(const vf_equation *equation, const double point[4], double *terms,
                               vf_error *error) {
    return scope_run(evaluate, &(evaluation){.equation = equation, .point = point, .terms = terms},
                     error);
}

typedef struct {
    const char *formula;
    const vf_constant *constants;
    int count;
    double *value;
} calculation;

static void calculate(scope *s, void *argument) {
    const calculation *c = argument;
    graph *g = graph_create(s);
    symbols *table = symbols_create(g);
    define_constants(table, c->constants, c->count);
    const node result = parse_or(table, c->formula, USES_NUMBERS, NODE_ZERO);
    *c->value = g->nodes[result].value;
}

vf_status vf_number(const char *formula, const vf_constant *constants, int constant_count,
                    double *value, vf_error *error) {
    calculation c = {
        .formula = formula, .constants = constants, .count = constant_count, .value = value};
    return scope_run(calculate, &c, error);
}
