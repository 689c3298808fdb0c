#include "export/single_expression.h"

#include "export/expression_text.h"

typedef const char *const spellings[OP_SIGN + 1];

// clang-format off
// Of the functions, awk has only sin, cos, exp, log, sqrt and atan2. All four parsers give a
// comparison the value 0 or 1, but they share no conditional.
static spellings infix = {
    [OP_POW] = "(@1^@2)",
    [OP_MIN] = "((@1<@2)*@1+(@1>=@2)*@2)", [OP_MAX] = "((@1>@2)*@1+(@1<=@2)*@2)",
    [OP_IF_POSITIVE] = "((@1>0)*@2)", [OP_UNLESS_POSITIVE] = "((@1<=0)*@2)",
    [OP_ABS] = "sqrt(@1^2)", [OP_SIGN] = "((@1>0)-(@1<0))",
    [OP_TAN] = "(sin(@1)/cos(@1))", [OP_ATAN] = "atan2(@1,1)",
    [OP_ASIN] = "atan2(@1,sqrt(1-(@1^2)))", [OP_ACOS] = "atan2(sqrt(1-(@1^2)),@1)",
    [OP_SINH] = "((exp(@1)-exp(-@1))/2)", [OP_COSH] = "((exp(@1)+exp(-@1))/2)",
    [OP_TANH] = "(1-2/(exp(2*@1)+1))", [OP_SECH] = "(2/(exp(@1)+exp(-@1)))"};

// So a branch that is not taken is still computed, and must have a finite value.
static spellings infix_in_branch = {
    [OP_DIV] = "(@1/(@2+(1-(@2>0)-(@2<0))))", [OP_SQRT] = "sqrt((@1>0)*@1)",
    [OP_LOG] = "log((@1>0)*@1+(@1<=0))", [OP_POW] = "((@1>0)*(((@1>0)*@1+(@1<=0))^@2))",
    [OP_ASIN] = "atan2(@1,sqrt(((@1^2)<1)*(1-(@1^2))))",
    [OP_ACOS] = "atan2(sqrt(((@1^2)<1)*(1-(@1^2))),@1)",
    [OP_EXP] = "exp((@1<300)*@1+(@1>=300)*300)"}; // as in exp(-1/x), just outside its support

static spellings in_c = {
    [OP_ABS] = "fabs(@1)", [OP_MIN] = "fmin(@1,@2)", [OP_MAX] = "fmax(@1,@2)",
    [OP_IF_POSITIVE] = "(@1>0.0?@2:0.0)", [OP_UNLESS_POSITIVE] = "(@1>0.0?0.0:@2)",
    [OP_SIGN] = "(@1>0.0?1.0:(@1<0.0?-1.0:0.0))", [OP_SECH] = "(1.0/cosh(@1))"};

static spellings in_python = {
    [OP_POW] = "(@1**@2)", [OP_ABS] = "abs(@1)", [OP_MIN] = "min(@1,@2)", [OP_MAX] = "max(@1,@2)",
    [OP_IF_POSITIVE] = "(@2 if @1>0.0 else 0.0)", [OP_UNLESS_POSITIVE] = "(0.0 if @1>0.0 else @2)",
    [OP_SIGN] = "((@1>0.0)*1.0-(@1<0.0)*1.0)", [OP_SECH] = "(1.0/math.cosh(@1))"};

static spellings arithmetic = {
    [OP_ADD] = "(@1+@2)", [OP_SUB] = "(@1-@2)", [OP_MUL] = "(@1*@2)", [OP_DIV] = "(@1/@2)"};
// clang-format on

typedef struct {
    graph *g;
    const expression_syntax *syntax;
    const char *name;
    bool hides_sines;
    const char **texts; // [node][whether it is in a branch]
} speller;

// A user's spelling that holds an operator gets brackets, so that it can stand as an operand.
static const char *respelled(const speller *s, const char *name) {
    for (int i = 0; name && i < s->syntax->name_count; i++) {
        const char *own = s->syntax->names[i].formula;
        if (strcmp(s->syntax->names[i].name, name) == 0)
            return strpbrk(own, "+-*/^?") ? scope_format(s->g->scope, "(%s)", own) : own;
    }
    return NULL;
}

static const char *spell_variable(const speller *s, int variable) {
    const char *name = language_find(VF_INFIX)->arguments[language_argument(variable)];
    return respelled(s, name) ? respelled(s, name) : name;
}

static const char *template_of(const speller *s, expression e, bool in_branch) {
    const vf_language language = s->syntax->language;
    const operation op = e.op == OP_PEAK ? OP_MAX : e.op;
    const char *name = operation_name(op);
    const char *operands = op < OP_SIN ? "(@1,@2)" : "(@1)";
    const char *own = respelled(s, name);
    if (own)
        return strchr(own, '@') ? own : scope_format(s->g->scope, "%s%s", own, operands);
    const expression exponent = s->g->nodes[op == OP_POW ? e.b : e.a];
    const bool is_whole_power =
        op == OP_POW && exponent.op == OP_NUMBER && exponent.value == floor(exponent.value);
    if (language == VF_INFIX && in_branch && infix_in_branch[op] && !is_whole_power)
        return infix_in_branch[op];
    if (language == VF_INFIX && in_branch && is_whole_power && exponent.value < 0)
        return "((@1+(1-(@1>0)-(@1<0)))^@2)";
    if (language == VF_INFIX && op == OP_SIN && s->hides_sines)
        return scope_format(s->g->scope, "sin(@1*(%s<1e300))", spell_variable(s, 0));
    if (language == VF_INFIX && op == OP_ERF)
        scope_fail(s->g->scope, VF_BAD_INPUT,
                   "%s needs erf, which infix lacks; if the solver has it, say so with "
                   "solver.formulas: {names: {erf: erf}}",
                   s->name);
    const char *const *own_spellings = language == VF_C ? in_c : in_python;
    const char *special = language == VF_INFIX ? infix[op] : own_spellings[op];
    if (special || arithmetic[op])
        return special ? special : arithmetic[op];
    return scope_format(s->g->scope, "%s%s%s", language == VF_PYTHON ? "math." : "", name,
                        operands);
}

// (a*b)*c is a*b*c in every parser, and some limit the depth of brackets.
static bool continues_chain(const graph *g, expression e) {
    const operation left = g->nodes[e.a].op;
    return (e.op == OP_MUL && left == OP_MUL) ||
           ((e.op == OP_ADD || e.op == OP_SUB) && (left == OP_ADD || left == OP_SUB));
}

// The result can stand as an operand of anything.
static const char *spell(const speller *s, node n, bool in_branch) {
    const char **known = &s->texts[2 * (ptrdiff_t)n + in_branch];
    const expression e = s->g->nodes[n];
    scope *memory = s->g->scope;
    if (*known)
        return *known;
    if (e.op == OP_VARIABLE)
        return *known = spell_variable(s, (int)e.value);
    if (e.op == OP_NUMBER) {
        const phrase number = phrase_of_number(language_find(s->syntax->language), e.value);
        return *known = scope_format(memory, signbit(e.value) ? "(%s)" : "%s", number.text);
    }
    const bool is_choice = e.op == OP_IF_POSITIVE || e.op == OP_UNLESS_POSITIVE;
    const char *a = spell(s, e.a, in_branch);
    const char *b = e.b == NODE_NONE ? "" : spell(s, e.b, in_branch || is_choice);
    if (continues_chain(s->g, e))
        a = scope_format(memory, "%.*s", (int)strlen(a) - 2, a + 1);
    const char *template = template_of(s, e, in_branch);
    const size_t length = language_fill((char[1]){0}, 1, template, a, b);
    if (length > EXPRESSION_LIMIT)
        scope_fail(memory, VF_BAD_INPUT,
                   "as one expression, %s would have more than %d characters; choose a simpler "
                   "exact solution, or a language with temporaries, as under solver.forcing",
                   s->name, EXPRESSION_LIMIT);
    char *text = NEW(memory, char, (int64_t)length + 1);
    language_fill(text, length + 1, template, a, b);
    return *known = text;
}

// The optimiser of fparser, which MOOSE calls, turns cos a cos b + sin a sin b into cos(a + b). So
// where two angles each have a sine and a cosine, the sines get a factor 1 that it cannot see
// through.
static bool tempts_optimiser(graph *g, node root) {
    int count = 0;
    const node *order = graph_walk(g, &root, 1, &count);
    int *functions = NEW(g->scope, int, g->count); // of each angle
    int angles = 0;
    for (int i = 0; i < count; i++) {
        const expression e = g->nodes[order[i]];
        angles += (e.op == OP_SIN || e.op == OP_COS) && ++functions[e.a] == 2;
    }
    return angles > 1;
}

const char *single_expression(graph *g, node root, const expression_syntax *syntax,
                              const char *name) {
    const speller s = {.g = g,
                       .syntax = syntax,
                       .name = name,
                       .hides_sines = tempts_optimiser(g, root),
                       .texts = NEW(g->scope, const char *, 2 * (int64_t)g->count)};
    return spell(&s, root, false);
}
