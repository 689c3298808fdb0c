// Compiles graph nodes to a program: sorts them into sections by how they vary, fuses operations,
// and assigns storage to each value.
#include "simd/jit_x86.h"
#include "simd/program.h"
#include "simd/separate_time.h"

typedef struct {
    variation varies;
    int uses; // by operations yet to be emitted
    bool is_root;
    bool cached; // a fixed value that changing code, or the caller, reads
    bool feeds_fixed;
    bool fused; // computed by its one user
    bool temporary;
    operand place;
    int number; // of its instruction in its section, or -1
} node_state;

typedef struct {
    graph *g;
    program *p;
    node_state *states;
    int section; // that is being emitted
    int work_size;
    int *free_strips, free_count;
} compiler;

static int section(const node_state *n) {
    if (n->varies.extent == EXTENT_UNIFORM)
        return SECTION_ONCE;
    if (n->varies.extent == EXTENT_POINT)
        return n->varies.changes ? SECTION_POINT : SECTION_FIXED_POINT;
    return n->varies.changes ? SECTION_CELL : SECTION_FIXED_CELL;
}

static bool is_fixed(const node_state *n) {
    return section(n) == SECTION_FIXED_CELL || section(n) == SECTION_FIXED_POINT;
}

static void record_use(node_state *user, node_state *used) {
    used->uses++;
    if (used->varies.extent > user->varies.extent)
        user->varies.extent = used->varies.extent;
    user->varies.changes |= used->varies.changes;
}

static void classify(compiler *c, const variation *variables, const node *order, int length) {
    for (int i = 0; i < length; i++) {
        const expression e = c->g->nodes[order[i]];
        node_state *n = &c->states[order[i]];
        n->number = -1;
        if (e.op == OP_VARIABLE)
            n->varies = variables[(int)e.value];
        if (e.a != NODE_NONE)
            record_use(n, &c->states[e.a]);
        if (e.b != NODE_NONE)
            record_use(n, &c->states[e.b]);
    }
}

// Recomputes all arithmetic in each pass, so that only coordinates and function values are cached.
static void recompute_arithmetic(compiler *c, const node *order, int length) {
    for (int i = length - 1; i >= 0; i--) {
        const expression e = c->g->nodes[order[i]];
        node_state *n = &c->states[order[i]];
        if (e.a == NODE_NONE || section(n) != SECTION_FIXED_POINT)
            continue;
        if (e.op <= OP_DIV && !n->feeds_fixed) {
            n->varies.changes = true;
            continue;
        }
        c->states[e.a].feeds_fixed = true;
        if (e.b != NODE_NONE)
            c->states[e.b].feeds_fixed = true;
    }
}

static void mark_cached(compiler *c, const node *order, int length) {
    for (int i = 0; i < length; i++) {
        const expression e = c->g->nodes[order[i]];
        node_state *n = &c->states[order[i]];
        n->cached |= n->is_root && is_fixed(n);
        const node inputs[] = {e.a, e.b};
        for (int k = 0; k < 2; k++) {
            const node input = inputs[k];
            if (input == NODE_NONE || !is_fixed(&c->states[input]))
                continue;
            if (is_fixed(n))
                c->states[input].feeds_fixed = true;
            else
                c->states[input].cached = true;
        }
    }
}

// One addition or product of values that are cached anyway is cheaper to recompute than to fetch.
static void recompute_cheap_values(compiler *c, const node *order, int length) {
    for (int i = 0; i < length; i++) {
        const expression e = c->g->nodes[order[i]];
        node_state *n = &c->states[order[i]];
        if (!n->cached || n->feeds_fixed || e.op < OP_ADD || e.op > OP_MUL)
            continue;
        const node_state *a = &c->states[e.a];
        const node_state *b = &c->states[e.b];
        if ((a->cached || !is_fixed(a)) && (b->cached || !is_fixed(b))) {
            n->cached = false;
            n->varies.changes = true;
        }
    }
}

static void try_fuse(compiler *c, const node_state *user, node input) {
    node_state *n = &c->states[input];
    const operation op = c->g->nodes[input].op;
    n->fused =
        op >= OP_ADD && op <= OP_MUL && n->uses == 1 && !n->is_root && section(n) == section(user);
}

// From the roots down, so that an operation claims its operands before they claim their own.
static void fuse_operations(compiler *c, const node *order, int length) {
    for (int i = length - 1; i >= 0; i--) {
        const expression e = c->g->nodes[order[i]];
        const node_state *n = &c->states[order[i]];
        if (!n->fused && e.op >= OP_ADD && e.op <= OP_DIV) {
            try_fuse(c, n, e.a);
            try_fuse(c, n, e.b);
        }
    }
}

// Takes room for this many rows at the end of a store that holds `*size` doubles.
static int32_t take_rows(const compiler *c, int *size, int rows) {
    if (*size > INT32_MAX / 32) // so that twice the store, in bytes, fits in 32 bits
        scope_fail(c->g->scope, VF_NO_MEMORY, "the formulas need too large a workspace");
    const int32_t offset = *size;
    *size += LANES * rows;
    return offset;
}

static void assign_place(compiler *c, node_state *n, bool is_variable) {
    const bool per_point = n->varies.extent == EXTENT_POINT;
    int *record_size = &c->p->record_size;
    n->temporary = per_point && !n->cached && !n->is_root && !is_variable;
    if (n->temporary && c->free_count > 0)
        n->place = (operand){.base = BASE_WORK, .offset = c->free_strips[--c->free_count]};
    else if (n->temporary)
        n->place =
            (operand){.base = BASE_WORK, .offset = take_rows(c, &c->work_size, PROGRAM_STRIP)};
    else if (per_point && n->cached)
        n->place =
            (operand){.base = BASE_RECORD_ROWS, .offset = take_rows(c, record_size, c->p->rows)};
    else if (per_point)
        n->place =
            (operand){.base = BASE_WORK_ROWS, .offset = take_rows(c, &c->work_size, c->p->rows)};
    else if (n->cached)
        n->place = (operand){.base = BASE_RECORD, .offset = take_rows(c, record_size, 1)};
    else
        n->place = (operand){.base = BASE_WORK, .offset = take_rows(c, &c->work_size, 1)};
    if (per_point)
        n->place.stride = LANES;
}

static operand consume(compiler *c, node input) {
    node_state *n = &c->states[input];
    n->uses--;
    if (n->uses == 0 && n->number >= 0 && !n->is_root && section(n) == c->section)
        c->p->code[c->section][n->number].last_reader = c->p->length[c->section];
    if (n->uses == 0 && n->temporary)
        c->free_strips[c->free_count++] = n->place.offset;
    return n->place;
}

// Fills in one argument of an instruction, and returns the operation between its two operands.
static operation consume_argument(compiler *c, node input, operand *first, operand *second) {
    const expression e = c->g->nodes[input];
    if (!c->states[input].fused) {
        *first = consume(c, input);
        *second = *first;
        return OPERAND_PLAIN;
    }
    *first = consume(c, e.a);
    *second = consume(c, e.b);
    return e.op;
}

static int cost_of(operation op) {
    if (op == OPERAND_PLAIN)
        return 0;
    if (op <= OP_MUL)
        return 1;
    if (op == OP_DIV)
        return 6;
    return 40;
}

// A function takes about 20, as a polynomial does. The cheap ones that only compare take one.
static int flops_of(operation op) {
    const bool compares = op == OP_ABS || op == OP_SIGN || op == OP_MIN || op == OP_MAX ||
                          (op >= OP_COPYSIGN && op <= OP_PEAK);
    return op <= OP_DIV || compares ? 1 : 20;
}

static void emit(compiler *c, node id) {
    const expression e = c->g->nodes[id];
    node_state *n = &c->states[id];
    instruction next = {.op = e.op, .last_reader = INT_MAX};
    next.left = consume_argument(c, e.a, &next.a, &next.b);
    if (e.b != NODE_NONE)
        next.right = consume_argument(c, e.b, &next.c, &next.d);
    assign_place(c, n, false);
    next.result = n->place;
    program *p = c->p;
    const int s = section(n);
    RESERVE(c->g->scope, p->code[s], p->length[s] + 1);
    n->number = p->length[s]++;
    p->code[s][n->number] = next;
    const operation right = e.b != NODE_NONE ? next.right : OPERAND_PLAIN;
    const int rows = n->varies.extent == EXTENT_POINT ? p->rows : 1;
    p->costs[s] += rows * (cost_of(e.op) + cost_of(next.left) + cost_of(right));
    p->flops[s] += LANES * rows * (flops_of(e.op) + cost_of(next.left) + cost_of(right));
}

static void generate(compiler *c, const node *order, int length) {
    for (c->section = 0; c->section < SECTION_COUNT; c->section++)
        for (int i = 0; i < length; i++) {
            const expression e = c->g->nodes[order[i]];
            node_state *n = &c->states[order[i]];
            if (section(n) != c->section || n->fused)
                continue;
            if (e.a != NODE_NONE)
                emit(c, order[i]);
            else
                assign_place(c, n, true);
            if (e.op == OP_VARIABLE)
                c->p->variables[(int)e.value] = n->place;
        }
    c->p->work = NEW(c->g->scope, double, c->work_size);
    for (int i = 0; i < length; i++)
        for (int lane = 0; lane < LANES && graph_is_number(c->g, order[i]); lane++)
            c->p->work[c->states[order[i]].place.offset + lane] = c->g->nodes[order[i]].value;
}

// Compiles lowered roots. With `small_cache`, the program caches as few values as it can.
static program *compile(machine *m, const variation *variables, const node *lowered, int count,
                        int rows, bool small_cache) {
    graph *g = m->graph;
    scope *s = g->scope;
    int length = 0;
    node *order = graph_walk(g, lowered, count, &length);

    program *p = NEW(s, program, 1);
    p->kernels = m->kernels;
    p->rows = rows;
    p->variables = NEW(s, operand, g->variable_count);
    for (int v = 0; v < g->variable_count; v++)
        p->variables[v].base = BASE_UNUSED;
    compiler c = {
        .g = g, .p = p, .states = NEW(s, node_state, g->count), .free_strips = NEW(s, int, length)};
    for (int r = 0; r < count; r++)
        c.states[lowered[r]].is_root = true;
    classify(&c, variables, order, length);
    if (small_cache)
        recompute_arithmetic(&c, order, length);
    mark_cached(&c, order, length);
    recompute_cheap_values(&c, order, length);
    fuse_operations(&c, order, length);
    generate(&c, order, length);

    p->results = NEW(s, operand, count);
    for (int r = 0; r < count; r++)
        p->results[r] = c.states[lowered[r]].place;
    p->record = p->spare_record = NEW(s, double, p->record_size);
    SCOPE_FREE(c.states, c.free_strips, order);
    return p;
}

program *program_compile(machine *m, const variation *variables, const node *roots, int count,
                         int rows, int blocks) {
    scope *s = m->graph->scope;
    node *lowered = memcpy(NEW(s, node, count), roots, (size_t)count * sizeof *roots);
    separate_time(m->graph, variables, lowered, count);
    lower_formulas(m->graph, variables, lowered, count);
    program *p = compile(m, variables, lowered, count, rows, false);
    program *small_cache = compile(m, variables, lowered, count, rows, true);
    p->blocks = small_cache->blocks = blocks;
    if (small_cache->costs[SECTION_POINT] + program_fetch_cost(small_cache) <
        p->costs[SECTION_POINT] + program_fetch_cost(p))
        p = small_cache;
    jit_x86_translate(s, p);
    return p;
}
