// The expression graph. Equal subexpressions are one node, so sharing needs no separate pass.
#pragma once

#include "base/core.h"

typedef enum {
    OP_NUMBER,
    OP_VARIABLE,
    // Two operands.
    OP_ADD,
    OP_SUB,
    OP_MUL,
    OP_DIV,
    OP_POW,
    OP_MIN,
    OP_MAX,
    OP_ATAN2,
    OP_COPYSIGN,
    OP_IF_POSITIVE,     // b where a > 0, else 0, whatever b is there
    OP_UNLESS_POSITIVE, // b where a <= 0, else 0
    OP_PEAK,       // max(a, b) as a scale that cancels in the end, so its derivative counts as 0
    OP_DERIVATIVE, // of a, along the variable number b or LAPLACIAN; expand.h works it out
    OP_OLD, // a, taken b steps back, or with b = 0 at the extrapolated state; see splitting.c
    // One operand.
    OP_SIN,
    OP_COS,
    OP_TAN,
    OP_EXP,
    OP_LOG,
    OP_SQRT,
    OP_ABS,
    OP_SINH,
    OP_COSH,
    OP_TANH,
    OP_SECH,
    OP_ASIN,
    OP_ACOS,
    OP_ATAN,
    OP_ERF,
    OP_SIGN,
    OP_GROWTH, // expm1(|a|), kept finite; the hyperbolic functions are computed from it
} operation;

// Just below the logarithm of the largest double.
#define GROWTH_LIMIT 709.78

typedef int32_t node;
enum { NODE_ZERO, NODE_ONE, NODE_NONE = -1, GRAPH_LIMIT = 200000 };

// Variables: x, y, z, t, then the value and three derivatives of each field.
enum { VARIABLE_TIME = 3, LAPLACIAN = -1 };
static inline int graph_field_variable(int field, int derivative) {
    return 4 + 4 * field + derivative;
}

typedef struct {
    operation op;
    node a, b;    // NODE_NONE where the operation has fewer operands
    double value; // the number, or the index of the variable
} expression;

typedef struct {
    scope *scope;
    expression *nodes; // operands come before their users
    int count;
    int variable_count;
    const char *blame; // the formula that a refusal for size points to
    node *table;       // open addressing, of node + 1
    int table_size;
    int *visited; // [count], the last walk that reached each node
    node *image;  // [count], the results of the current graph_map
    int walks;
    int64_t visits; // to nodes, in all walks
} graph;

// A graph that holds NODE_ZERO and NODE_ONE. It lives, and grows, in the scope.
graph *graph_create(scope *s);

// The node that holds exactly this expression, which is added if it is new.
node graph_intern(graph *g, expression e);

// The leaves. Like every call that makes a node, they may move `nodes`.
node graph_number(graph *g, double value);
node graph_variable(graph *g, int variable);

// Exactly this operation, with no simplification.
node graph_insert(graph *g, operation op, node a, node b);

// The operation, simplified: numbers fold, and constant factors move to the outside.
node graph_apply(graph *g, operation op, node a, node b);

// Short forms of graph_apply.
static inline node graph_add(graph *g, node a, node b) {
    return graph_apply(g, OP_ADD, a, b);
}
static inline node graph_subtract(graph *g, node a, node b) {
    return graph_apply(g, OP_SUB, a, b);
}
static inline node graph_multiply(graph *g, node a, node b) {
    return graph_apply(g, OP_MUL, a, b);
}
static inline node graph_divide(graph *g, node a, node b) {
    return graph_apply(g, OP_DIV, a, b);
}
static inline node graph_scale(graph *g, double c, node a) {
    return graph_multiply(g, graph_number(g, c), a);
}
static inline node graph_power(graph *g, node a, double p) {
    return graph_apply(g, OP_POW, a, graph_number(g, p));
}
static inline node graph_call(graph *g, operation op, node a) {
    return graph_apply(g, op, a, NODE_NONE);
}
static inline bool graph_is_number(const graph *g, node n) {
    return g->nodes[n].op == OP_NUMBER;
}

// `then` where test > 0, and `otherwise` elsewhere. The branch that is not taken may be NaN.
static inline node graph_choose(graph *g, node test, node then, node otherwise) {
    const node first = graph_apply(g, OP_IF_POSITIVE, test, then);
    return graph_add(g, first, graph_apply(g, OP_UNLESS_POSITIVE, test, otherwise));
}

// The nodes that `roots` depend on, operands first. Free the list with scope_free.
node *graph_walk(graph *g, const node *roots, int root_count, int *count);

// Rebuilds `root` from the bottom up: `rule` gets each node and the images of its operands.
typedef node graph_rule(graph *g, node n, node a, node b, const void *context);
node graph_map(graph *g, node root, graph_rule *rule, const void *context);

// The same with memory of its own, for a rule that itself maps, substitutes or differentiates.
node graph_map_nesting(graph *g, node root, graph_rule *rule, const void *context);

// The operation of node n on these operands; n itself if they are its own.
node graph_rebuild(graph *g, node n, node a, node b);

// Puts values[v] in place of each variable v < count, unless that is NODE_NONE.
node graph_substitute(graph *g, node root, const node *values, int count);

// Whether `root` depends on a variable v with first <= v < end.
bool graph_depends(graph *g, node root, int first, int end);

// How `root` depends on the variables v with first <= v < end: 0 for not at all, 1 for linearly,
// and 2 for any other way.
int graph_degree(graph *g, node root, int first, int end);

// The formula with a in place of each old(a), as the forcing has it.
node splitting_remove(graph *g, node formula);

// The exact partial derivative.
node graph_derivative(graph *g, node root, int variable);

// The name of a function that formulas may call, else NULL.
const char *operation_name(operation op);
// Whether it has a kink, a jump or a branch point.
bool operation_is_piecewise(const graph *g, expression e);
// The result for these operands; a function of one operand ignores b.
double operation_value(operation op, double a, double b);
