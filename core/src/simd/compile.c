// From graph nodes to a program: sections, fused operations, and a place for each value.
#include "simd/jit_x86.h"
#include "simd/program.h"
#include "simd/separate_time.h"

#include <limits.h>
#include <string.h>

typedef struct {
    variation varies;
    int uses; // by operations yet to be emitted
    bool is_root;
    bool kept; // a fixed value that changing code, or the caller, reads
    bool feeds_fixed;
    bool fused; // computed by its one user
    bool temporary;
    operand place;
    int number; // of its instruction in its section, or -1
} note;

typedef struct {
    graph *g;
    program *p;
    note *notes;
    int section; // that is being emitted
    int work_size;
    int *free_strips, free_count;
} compiler;

static int section(const note *n) {
    if (n->varies.extent == EXTENT_UNIFORM)
        return SECTION_ONCE;
    if (n->varies.extent == EXTENT_POINT)
        return n->varies.changes ? SECTION_POINT : SECTION_FIXED_POINT;
    return n->varies.changes ? SECTION_CELL : SECTION_FIXED_CELL;
}

static bool is_fixed(const note *n) {
    return section(n) == SECTION_FIXED_CELL || section(n) == SECTION_FIXED_POINT;
}

static void note_use(note *user, note *used) {
    used->uses++;
    if (used->varies.extent > user->varies.extent)
        user->varies.extent = used->varies.extent;
    user->varies.changes |= used->varies.changes;
}

static void classify(compiler *c, const variation *variables, const node *order, int length) {
    for (int i = 0; i < length; i++) {
        const expression e = c->g->nodes[order[i]];
        note *n = &c->notes[order[i]];
        n->number = -1;
        if (e.op == OP_VARIABLE)
            n->varies = variables[(int)e.value];
        if (e.a != NODE_NONE)
            note_use(n, &c->notes[e.a]);
        if (e.b != NODE_NONE)
            note_use(n, &c->notes[e.b]);
    }
}

// Leaves only the coordinates and the functions to be kept at the points.
static void redo_arithmetic(compiler *c, const node *order, int length) {
    for (int i = length - 1; i >= 0; i--) {
        const expression e = c->g->nodes[order[i]];
        note *n = &c->notes[order[i]];
        if (e.a == NODE_NONE || section(n) != SECTION_FIXED_POINT)
            continue;
        if (e.op <= OP_DIV && !n->feeds_fixed) {
            n->varies.changes = true;
            continue;
        }
        c->notes[e.a].feeds_fixed = true;
        if (e.b != NODE_NONE)
            c->notes[e.b].feeds_fixed = true;
    }
}

static void mark_kept(compiler *c, const node *order, int length) {
    for (int i = 0; i < length; i++) {
        const expression e = c->g->nodes[order[i]];
        note *n = &c->notes[order[i]];
        n->kept |= n->is_root && is_fixed(n);
        const node inputs[] = {e.a, e.b};
        for (int k = 0; k < 2; k++) {
            const node input = inputs[k];
            if (input == NODE_NONE || !is_fixed(&c->notes[input]))
                continue;
            if (is_fixed(n))
                c->notes[input].feeds_fixed = true;
            else
                c->notes[input].kept = true;
        }
    }
}

// One addition or product of values that are kept anyway is cheaper to redo than to fetch.
static void redo_cheap_values(compiler *c, const node *order, int length) {
    for (int i = 0; i < length; i++) {
        const expression e = c->g->nodes[order[i]];
        note *n = &c->notes[order[i]];
        if (!n->kept || n->feeds_fixed || e.op < OP_ADD || e.op > OP_MUL)
            continue;
        const note *a = &c->notes[e.a];
        const note *b = &c->notes[e.b];
        if ((a->kept || !is_fixed(a)) && (b->kept || !is_fixed(b))) {
            n->kept = false;
            n->varies.changes = true;
        }
    }
}

static void try_fuse(compiler *c, const note *user, node input) {
    note *n = &c->notes[input];
    const operation op = c->g->nodes[input].op;
    n->fused =
        op >= OP_ADD && op <= OP_MUL && n->uses == 1 && !n->is_root && section(n) == section(user);
}

// From the roots down, so that an operation claims its operands before they claim their own.
static void fuse_operations(compiler *c, const node *order, int length) {
    for (int i = length - 1; i >= 0; i--) {
        const expression e = c->g->nodes[order[i]];
        const note *n = &c->notes[order[i]];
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

static void assign_place(compiler *c, note *n, bool is_variable) {
    const bool per_point = n->varies.extent == EXTENT_POINT;
    int *record_size = &c->p->record_size;
    n->temporary = per_point && !n->kept && !n->is_root && !is_variable;
    if (n->temporary && c->free_count > 0)
        n->place = (operand){.base = BASE_WORK, .offset = c->free_strips[--c->free_count]};
    else if (n->temporary)
        n->place =
            (operand){.base = BASE_WORK, .offset = take_rows(c, &c->work_size, PROGRAM_STRIP)};
    else if (per_point && n->kept)
        n->place =
            (operand){.base = BASE_RECORD_ROWS, .offset = take_rows(c, record_size, c->p->rows)};
    else if (per_point)
        n->place =
            (operand){.base = BASE_WORK_ROWS, .offset = take_rows(c, &c->work_size, c->p->rows)};
    else if (n->kept)
        n->place = (operand){.base = BASE_RECORD, .offset = take_rows(c, record_size, 1)};
    else
        n->place = (operand){.base = BASE_WORK, .offset = take_rows(c, &c->work_size, 1)};
    if (per_point)
        n->place.stride = LANES;
}

static operand consume(compiler *c, node input) {
    note *n = &c->notes[input];
    n->uses--;
    if (n->uses == 0 && n->number >= 0 && !n->is_root && section(n) == c->section)
        c->p->code[c->section][n->number].last_reader = c->p->length[c->section];
    if (n->uses == 0 && n->temporary)
        c->free_strips[c->free_count++] = n->place.offset;
    return n->place;
}

// Fills in one side of an instruction, and returns the operation between its two operands.
static operation consume_side(compiler *c, node input, operand *first, operand *second) {
    const expression e = c->g->nodes[input];
    if (!c->notes[input].fused) {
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
    note *n = &c->notes[id];
    instruction next = {.op = e.op, .last_reader = INT_MAX};
    next.left = consume_side(c, e.a, &next.a, &next.b);
    if (e.b != NODE_NONE)
        next.right = consume_side(c, e.b, &next.c, &next.d);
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
            note *n = &c->notes[order[i]];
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
            c->p->work[c->notes[order[i]].place.offset + lane] = c->g->nodes[order[i]].value;
}

// From lowered roots. A `frugal` program keeps as few kinds of value as it can.
static program *compile(machine *m, const variation *variables, const node *lowered, int count,
                        int rows, bool frugal) {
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
        .g = g, .p = p, .notes = NEW(s, note, g->count), .free_strips = NEW(s, int, length)};
    for (int r = 0; r < count; r++)
        c.notes[lowered[r]].is_root = true;
    classify(&c, variables, order, length);
    if (frugal)
        redo_arithmetic(&c, order, length);
    mark_kept(&c, order, length);
    redo_cheap_values(&c, order, length);
    fuse_operations(&c, order, length);
    generate(&c, order, length);

    p->results = NEW(s, operand, count);
    for (int r = 0; r < count; r++)
        p->results[r] = c.notes[lowered[r]].place;
    p->record = p->spare_record = NEW(s, double, p->record_size);
    scope_free(c.notes);
    scope_free(c.free_strips);
    scope_free(order);
    return p;
}

program *program_compile(machine *m, const variation *variables, const node *roots, int count,
                         int rows, int blocks) {
    scope *s = m->graph->scope;
    node *lowered = memcpy(NEW(s, node, count), roots, (size_t)count * sizeof *roots);
    separate_time(m->graph, variables, lowered, count);
    lower_formulas(m->graph, variables, lowered, count);
    program *p = compile(m, variables, lowered, count, rows, false);
    program *frugal = compile(m, variables, lowered, count, rows, true);
    p->blocks = frugal->blocks = blocks;
    if (frugal->costs[SECTION_POINT] + program_fetch_cost(frugal) <
        p->costs[SECTION_POINT] + program_fetch_cost(p))
        p = frugal;
    jit_x86_translate(s, p);
    return p;
}
