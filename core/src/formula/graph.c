#include "formula/graph.h"

static uint64_t bits(double value) {
    uint64_t pattern = 0;
    memcpy(&pattern, &value, sizeof pattern);
    return pattern;
}

static node *find_slot(const graph *g, expression e) {
    const uint64_t golden = 0x9E3779B97F4A7C15U;
    uint64_t hash = (bits(e.value) ^ bits(e.value) >> 32) * golden + (uint64_t)e.op;
    hash = ((hash * golden + (uint64_t)e.a) * golden + (uint64_t)e.b) * golden;
    for (hash >>= 32;; hash++) {
        node *slot = &g->table[hash & (uint64_t)(g->table_size - 1)];
        if (!*slot)
            return slot;
        const expression *f = &g->nodes[*slot - 1];
        if (f->op == e.op && f->a == e.a && f->b == e.b && bits(f->value) == bits(e.value))
            return slot;
    }
}

static void grow(graph *g) {
    scope_free(g->table);
    g->table_size = g->table_size ? 2 * g->table_size : 64;
    g->table = NEW(g->scope, node, g->table_size);
    RESERVE(g->scope, g->nodes, g->table_size / 2);
    RESERVE(g->scope, g->visited, g->table_size / 2);
    RESERVE(g->scope, g->image, g->table_size / 2);
    for (node n = 0; n < g->count; n++)
        *find_slot(g, g->nodes[n]) = n + 1;
}

node graph_intern(graph *g, expression e) {
    if (2 * g->count >= g->table_size)
        grow(g);
    node *slot = find_slot(g, e);
    if (!*slot) {
        if (g->blame && g->count >= GRAPH_LIMIT)
            scope_reject(g->scope, g->blame, 0,
                         "the formulas and their derivatives pass the limit of %d operations",
                         GRAPH_LIMIT);
        if (e.op == OP_VARIABLE)
            g->variable_count = integer_max(g->variable_count, (int)e.value + 1);
        g->nodes[g->count] = e;
        *slot = ++g->count;
    }
    return *slot - 1;
}

graph *graph_create(scope *s) {
    graph *g = NEW(s, graph, 1);
    g->scope = s;
    graph_number(g, 0);
    graph_number(g, 1);
    return g;
}

node graph_number(graph *g, double value) {
    if (value == 0)
        value = 0; // -0 and 0 are one node
    return graph_intern(
        g, (expression){.op = OP_NUMBER, .a = NODE_NONE, .b = NODE_NONE, .value = value});
}

node graph_variable(graph *g, int variable) {
    return graph_intern(
        g, (expression){.op = OP_VARIABLE, .a = NODE_NONE, .b = NODE_NONE, .value = variable});
}

// Operands that commute have one order: a number first in a product, else the older first.
static bool out_of_order(const graph *g, operation op, node a, node b) {
    if (op == OP_MUL)
        return !graph_is_number(g, a) && (graph_is_number(g, b) || b < a);
    return op == OP_ADD && b < a;
}

node graph_insert(graph *g, operation op, node a, node b) {
    if (out_of_order(g, op, a, b))
        return graph_intern(g, (expression){.op = op, .a = b, .b = a});
    return graph_intern(g, (expression){.op = op, .a = a, .b = b});
}

node *graph_walk(graph *g, const node *roots, int root_count, int *count) {
    const int walk = ++g->walks;
    node *order = scope_reserve(g->scope, NULL, 64, sizeof(node));
    node *path = scope_reserve(g->scope, NULL, 64, sizeof(node));
    *count = 0;
    for (int r = 0; r < root_count; r++) {
        int depth = g->visited[roots[r]] != walk;
        path[0] = roots[r];
        while (depth > 0) {
            const node n = path[depth - 1];
            const expression e = g->nodes[n];
            RESERVE(g->scope, path, depth + 1);
            if (e.a != NODE_NONE && g->visited[e.a] != walk) {
                path[depth++] = e.a;
            } else if (e.b != NODE_NONE && g->visited[e.b] != walk) {
                path[depth++] = e.b;
            } else {
                g->visited[n] = walk;
                *APPEND(g->scope, order, *count) = n;
                depth--;
            }
        }
    }
    scope_free(path);
    g->visits += *count;
    return order;
}

node graph_rebuild(graph *g, node n, node a, node b) {
    const expression e = g->nodes[n];
    return a == e.a && b == e.b ? n : graph_apply(g, e.op, a, b);
}

static node image_of(const node *images, node operand) {
    return operand == NODE_NONE ? NODE_NONE : images[operand];
}

// A rule may move `*images`, as the graph grows.
static node map_into(graph *g, node *const *images, node root, graph_rule *rule,
                     const void *context) {
    int count = 0;
    node *order = graph_walk(g, &root, 1, &count);
    for (const node *n = order; n < order + count; n++) {
        const expression e = g->nodes[*n];
        const node result = rule(g, *n, image_of(*images, e.a), image_of(*images, e.b), context);
        (*images)[*n] = result;
    }
    scope_free(order);
    return (*images)[root];
}

node graph_map(graph *g, node root, graph_rule *rule, const void *context) {
    return map_into(g, &g->image, root, rule, context);
}

node graph_map_nesting(graph *g, node root, graph_rule *rule, const void *context) {
    node *images = NEW(g->scope, node, root + 1);
    const node result = map_into(g, &images, root, rule, context);
    scope_free(images);
    return result;
}

typedef struct {
    const node *values;
    int count;
} substitution;

static node substitute(graph *g, node n, node a, node b, const void *context) {
    const substitution *s = context;
    const expression e = g->nodes[n];
    if (e.op == OP_VARIABLE && e.value < s->count && s->values[(int)e.value] != NODE_NONE)
        return s->values[(int)e.value];
    return graph_rebuild(g, n, a, b);
}

node graph_substitute(graph *g, node root, const node *values, int count) {
    return graph_map(g, root, substitute, &(substitution){.values = values, .count = count});
}

// The images are degrees, and not nodes. That of a missing operand is -1.
static node find_degree(graph *g, node n, node a, node b, const void *context) {
    const int *range = context;
    const expression e = g->nodes[n];
    if (e.a == NODE_NONE)
        return e.op == OP_VARIABLE && e.value >= range[0] && e.value < range[1];
    if (e.op == OP_ADD || e.op == OP_SUB || (e.op == OP_MUL && (a == 0 || b == 0)) ||
        (e.op == OP_DIV && b == 0) ||
        ((e.op == OP_IF_POSITIVE || e.op == OP_UNLESS_POSITIVE) && a == 0))
        return a > b ? a : b;
    return a > 0 || b > 0 ? 2 : 0;
}

int graph_degree(graph *g, node root, int first, int end) {
    return graph_map(g, root, find_degree, (const int[]){first, end});
}

bool graph_depends(graph *g, node root, int first, int end) {
    return graph_degree(g, root, first, end) > 0;
}
