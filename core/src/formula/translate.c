#include "formula/translate.h"
#include "formula/syntax.h"

#include <private/schemes.h>
#include <verifem/text.h>

enum { COUNT_LIMIT = 100 };

typedef struct {
    symbols *table;
    graph *g;
    const char *text;
    usage allowed, used;
} translator;

// These serve for counts of cells and steps, so they take only numbers, and need no derivative.
static const struct {
    const char *name;
    double (*function)(double);
} roundings[] = {{"ceil", ceil}, {"floor", floor}, {"round", round}};
enum { ROUNDING_COUNT = sizeof roundings / sizeof *roundings };

#define REJECT(p, at, ...) scope_reject((p)->g->scope, (p)->text, at, __VA_ARGS__)

static node checked(const translator *p, size_t at, node n) {
    const expression e = p->g->nodes[n];
    const node coefficient = e.op == OP_MUL ? e.a : n;
    if (graph_is_number(p->g, coefficient) && !isfinite(p->g->nodes[coefficient].value))
        REJECT(p, at, "this has no finite value: look for a division by zero or an overflow");
    return n;
}

// Names from other languages and from print, for which the nearest spelling would mislead.
static const char *advice_on(const translator *p, const char *name) {
    static const char *const others[][2] = {
        {"e", "write exp(...) for a power of e"},
        {"ln", "the natural logarithm is log"},
        {"log10", "write log(...)/log(10)"},
        {"arcsin", "write asin"},
        {"arccos", "write acos"},
        {"arctan", "write atan"},
        {"div", "write the derivatives, as in diff(a, x) + diff(b, y)"},
        {"laplacian", "write laplace"},
        {"grad", "write the derivatives, as in u_x^2 + u_y^2"}};
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (strcmp(name, others[i][0]) == 0)
            return others[i][1];
    const char *axes = strrchr(name, '_');
    if (!axes || !axes[1] || axes[1 + strspn(axes + 1, "xyzt")])
        return NULL;
    const char *first = scope_format(p->g->scope, "%.*s_x", (int)(axes - name), name);
    if (symbols_find(p->table, first) < 0)
        return NULL;
    if (p->allowed == USES_DERIVATIVES)
        return "write a higher derivative, or one in time, as diff(u, x, x) or diff(u, t)";
    return "a formula may hold only first derivatives in space; the time derivative and the "
           "diffusion are part of the equation already";
}

typedef node form_rule(translator *p, const syntax_node *call);
static form_rule translate_if, translate_diff, translate_laplace, translate_old;

// Unlike the names of functions, these give way to a name that a case defines.
static const struct {
    const char *name;
    form_rule *translate;
} forms[] = {{"if", translate_if},
             {"diff", translate_diff},
             {"laplace", translate_laplace},
             {"old", translate_old}};
enum { FORM_COUNT = sizeof forms / sizeof *forms };

static _Noreturn void reject_unknown(const translator *p, const syntax_node *name) {
    const char *candidates[SYMBOL_LIMIT + OP_SIGN];
    int count = 0;
    const bool called = name->kind == SYNTAX_CALL;
    for (operation op = OP_POW; called && op <= OP_SIGN; op++)
        if (operation_name(op))
            candidates[count++] = operation_name(op);
    for (int i = 0; called && i < ROUNDING_COUNT; i++)
        candidates[count++] = roundings[i].name;
    for (int i = 0; called && i < FORM_COUNT; i++)
        candidates[count++] = forms[i].name;
    for (int i = 0; !called && i < p->table->count; i++)
        if (p->table->list[i].use <= p->allowed)
            candidates[count++] = p->table->list[i].name;
    const char *kind = called ? "function" : "name";
    if (advice_on(p, name->name))
        REJECT(p, name->start, "unknown %s '%s'; %s", kind, name->name, advice_on(p, name->name));
    const int nearest = vf_nearest_name(name->name, candidates, count);
    if (nearest >= 0)
        REJECT(p, name->start, "unknown %s '%s'; did you mean '%s'?", kind, name->name,
               candidates[nearest]);
    const char *list = count > 0 ? candidates[0] : "";
    for (int i = 1; i < count && i < 30; i++)
        list = scope_format(p->g->scope, "%s %s", list, candidates[i]);
    REJECT(p, name->start, "unknown %s '%s'; known here: %s", kind, name->name, list);
}

// Notes what the part that starts with `name` depends on.
static void note_usage(translator *p, const syntax_node *name, usage use) {
    static const char *const reasons[] = {
        [USES_NUMBERS] = "this value is a number, and depends on no field",
        [USES_POSITION] = "an exact solution depends only on position and time, as do initial "
                          "values and boundary data",
        [USES_FIELDS] = "a capacity or storage may depend on the fields, not on their gradients",
        [USES_GRADIENTS] = "a term holds only first derivatives of the fields, in space; for "
                           "others, state the field's whole 'equation'"};
    if (use == USES_ABSENT_AXIS)
        REJECT(p, name->start, "'%s' needs an axis that this mesh does not have", name->name);
    if (use > p->allowed)
        REJECT(p, name->start, "'%s' cannot stand here: %s", name->name, reasons[p->allowed]);
    if (use > p->used)
        p->used = use;
}

static node translate_name(translator *p, const syntax_node *name) {
    const int i = symbols_find(p->table, name->name);
    if (i < 0)
        reject_unknown(p, name);
    note_usage(p, name, p->table->list[i].use);
    p->table->has_read_old |= p->table->list[i].has_old;
    if (name->kind == SYNTAX_CALL) // as in x(1 - x)
        syntax_reject_token(p->g->scope, p->text, name->first->symbol_start);
    return checked(p, name->start, p->table->list[i].value);
}

static node translate(translator *p, const syntax_node *n);

// Rejects a call unless it has from `least` to `most` arguments, with commas between them.
static void check_arguments(const translator *p, const syntax_node *call, int least, int most) {
    static const char *const counts[] = {"", "one argument", "two arguments"};
    syntax_check_commas(p->g->scope, p->text, call);
    int count = 0;
    for (const syntax_node *a = call->first; a; a = a->next)
        if (++count > most)
            REJECT(p, a->symbol_start, "%s takes %s", call->name, counts[most]);
    if (count < least)
        REJECT(p, call->end - 1, "%s takes %s", call->name, counts[least]);
}

static node translate_function(translator *p, const syntax_node *call, operation op) {
    const int count = op < OP_SIN ? 2 : 1;
    check_arguments(p, call, count, count);
    const node a = translate(p, call->first);
    const node b = count == 2 ? translate(p, call->first->next) : NODE_NONE;
    return checked(p, call->start, graph_apply(p->g, op, a, b));
}

static node translate_rounding(translator *p, const syntax_node *call, double (*rounding)(double)) {
    check_arguments(p, call, 1, 1);
    const node argument = translate(p, call->first);
    if (!graph_is_number(p->g, argument))
        REJECT(p, call->start, "%s takes only numbers, constants and sweep variables", call->name);
    // 0.3/0.1 has to count as 3.
    const double value = p->g->nodes[argument].value;
    if (fabs(value - round(value)) <= 1e-12 * fabs(value))
        return graph_number(p->g, round(value));
    return graph_number(p->g, rounding(value));
}

static node translate_if(translator *p, const syntax_node *call) {
    syntax_check_choice(p->g->scope, p->text, call);
    node parts[4]; // of if(a < b, then, else)
    const syntax_node *part = call->first;
    for (int i = 0; i < 4; i++, part = part->next)
        parts[i] = translate(p, part);
    // a <= b is the opposite of a > b, and a >= b that of a < b.
    const int comparison = call->first->next->symbol;
    const int larger = comparison == '>' || comparison == SYNTAX_AT_MOST ? 0 : 1;
    const node excess = graph_subtract(p->g, parts[larger], parts[1 - larger]);
    const int taken = comparison == '<' || comparison == '>' ? 2 : 3;
    return checked(p, call->start, graph_choose(p->g, excess, parts[taken], parts[5 - taken]));
}

static node differentiate(translator *p, const syntax_node *call, node a, int variable) {
    if (splitting_remove(p->g, a) != a)
        REJECT(p, call->start, "take the derivative inside old, as in old(diff(u^2, x))");
    if (p->used == USES_FIELDS && variable != VARIABLE_TIME && variable != LAPLACIAN)
        note_usage(p, call, USES_GRADIENTS);
    else if (p->used >= USES_FIELDS)
        note_usage(p, call, USES_DERIVATIVES);
    return graph_apply(p->g, OP_DERIVATIVE, a, graph_number(p->g, variable));
}

static _Noreturn void reject_diff(const translator *p, size_t at) {
    REJECT(p, at,
           "diff takes a formula and then x, y, z or t, each with a count of up to %d if "
           "you like, as in diff(u, x, y) or diff(u, x, 4)",
           COUNT_LIMIT);
}

// After a comma, a variable gives one more derivative, and a count repeats the variable before it.
static node translate_diff(translator *p, const syntax_node *call) {
    check_arguments(p, call, 1, INT_MAX);
    node a = translate(p, call->first);
    if (call->count == 1)
        reject_diff(p, call->end - 1);
    int variable = -1;
    for (const syntax_node *given = call->first->next; given; given = given->next) {
        const node value = translate(p, given);
        const expression e = p->g->nodes[value];
        if (e.op == OP_VARIABLE && e.value <= VARIABLE_TIME) {
            variable = (int)e.value;
            a = differentiate(p, call, a, variable);
            continue;
        }
        if (variable < 0 || e.op != OP_NUMBER || e.value != floor(e.value) || e.value < 1 ||
            e.value > COUNT_LIMIT)
            reject_diff(p, given->start);
        for (int k = 1; k < (int)e.value; k++)
            a = differentiate(p, call, a, variable);
        variable = -1;
    }
    return a;
}

static node translate_laplace(translator *p, const syntax_node *call) {
    check_arguments(p, call, 1, 1);
    return differentiate(p, call, translate(p, call->first), LAPLACIAN);
}

static node translate_old(translator *p, const syntax_node *call) {
    check_arguments(p, call, 1, 2);
    note_usage(p, call, USES_FIELDS);
    p->table->has_read_old = true;
    const node a = translate(p, call->first);
    const node level = call->count == 2 ? translate(p, call->first->next) : NODE_ZERO;
    const double k = p->g->nodes[level].value;
    if (call->count == 2 &&
        !(graph_is_number(p->g, level) && k == floor(k) && k >= 1 && k <= SCHEME_MOST_DEPTH))
        REJECT(p, call->first->next->start, "old(a, k) looks back a whole number of steps, 1 to %d",
               SCHEME_MOST_DEPTH);
    return graph_apply(p->g, OP_OLD, a, level);
}

// Inside a form, p->used counts only its own arguments, since a derivative raises what they use.
static node translate_form(translator *p, const syntax_node *call, form_rule *rule) {
    const usage before = p->used;
    p->used = USES_NUMBERS;
    const node result = rule(p, call);
    note_usage(p, call, before);
    return result;
}

static node translate_call(translator *p, const syntax_node *call) {
    for (int i = 0; i < FORM_COUNT; i++)
        if (strcasecmp(call->name, forms[i].name) == 0 && symbols_find(p->table, call->name) < 0)
            return translate_form(p, call, forms[i].translate);
    for (int i = 0; i < ROUNDING_COUNT; i++)
        if (strcasecmp(call->name, roundings[i].name) == 0)
            return translate_rounding(p, call, roundings[i].function);
    const operation op = symbols_find_function(call->name);
    return op == OP_NUMBER ? translate_name(p, call) : translate_function(p, call, op);
}

// A sum, a product or a power, from left to right; or the one formula in a pair of brackets.
static node translate_chain(translator *p, const syntax_node *chain) {
    static const operation operations[] = {
        ['+'] = OP_ADD, ['-'] = OP_SUB, ['*'] = OP_MUL, ['/'] = OP_DIV, ['^'] = OP_POW};
    node result = translate(p, chain->first);
    for (const syntax_node *n = chain->first->next; n; n = n->next) {
        const node next = translate(p, n);
        result =
            checked(p, n->symbol_start, graph_apply(p->g, operations[n->symbol], result, next));
    }
    return result;
}

static node translate(translator *p, const syntax_node *n) {
    switch (n->kind) {
    case SYNTAX_NUMBER: return checked(p, n->start, graph_number(p->g, n->value));
    case SYNTAX_NAME: return translate_name(p, n);
    case SYNTAX_CALL: return translate_call(p, n);
    case SYNTAX_SIGN:
        return graph_scale(p->g, n->first->symbol == '-' ? -1 : 1, translate(p, n->first));
    default: return translate_chain(p, n);
    }
}

node translate_formula(symbols *table, const char *text, usage *use) {
    translator p = {.table = table, .g = table->graph, .text = text, .allowed = *use};
    p.g->blame = text;
    const node result = translate(&p, syntax_read(p.g->scope, text, false));
    *use = p.used;
    return result;
}
