// Formulas compiled for evaluation on a block of LANES cells, at `rows` points in each.
//
// Each operation runs only as often as its value varies: once a pass, once a cell or at every
// point. What never changes is cached, block by block, where that pays and memory allows.
#pragma once

#include "simd/kernels.h"
#include "simd/lower.h"

// What the programs of one solve share.
typedef struct {
    graph *graph;
    const kernels *kernels;
    double cache_bytes; // not yet used
} machine;

// The code comes in sections, which run in this order.
enum {
    SECTION_ONCE,
    SECTION_FIXED_CELL,
    SECTION_FIXED_POINT,
    SECTION_CELL,
    SECTION_POINT,
    SECTION_COUNT
};

// An operand lies in the workspace or in the block's record of fixed values. The bases that end
// in _ROWS move with the current strip of rows, the others do not.
enum {
    BASE_WORK,
    BASE_WORK_ROWS,
    BASE_RECORD,
    BASE_RECORD_ROWS,
    BASE_COUNT,
    BASE_UNUSED = BASE_COUNT
};

// Rows are run a few at a time, so that the temporaries stay in the first-level cache.
enum { PROGRAM_STRIP = 8 };

typedef struct {
    const kernels *kernels;
    int rows, blocks;
    instruction *code[SECTION_COUNT];
    int length[SECTION_COUNT];
    operand *variables, *results;
    double *work;
    int record_size;             // in doubles
    double costs[SECTION_COUNT]; // of a block, in rows of additions
    double flops[SECTION_COUNT]; // of a block
    double *record, *spare_record, *cache;
    int cached_blocks, filled_blocks;
    bool record_is_ready;
} program;

// variables[v] describes each variable of the graph, in whose scope the program lives.
program *program_compile(machine *m, const variation *variables, const node *roots, int count,
                         int rows, int blocks);

// What it costs to fetch a cached record, in rows of additions.
double program_fetch_cost(const program *p);

// Sets memory aside for the records of a program that will make many passes over its blocks.
// Gathering a record's inputs costs the caller `input_cost` rows of additions.
void program_enable_cache(program *p, machine *m, double input_cost);

// Sets a variable that is the same everywhere; then program_begin starts a pass.
void program_set(program *p, int variable, double value);
void program_begin(program *p);

// Selects a block; the first pass takes them in order. Returns whether the variables that never
// change have to be filled in.
bool program_select_block(program *p, int block);

// Where a variable's rows go, or NULL if no result depends on it.
double *program_variable(const program *p, int variable);

// Evaluates the selected block. Returns the floating-point operations.
double program_run(program *p);

typedef struct {
    const double *data;
    int stride; // LANES, or 0 if one row stands for all
} rows_view;

// Where an operand's rows are, for the current block.
static inline double *program_locate(const program *p, operand o) {
    if (o.base >= BASE_RECORD)
        return p->record + o.offset;
    return p->work + o.offset;
}

// The rows of a root, which hold until the next program_run.
static inline rows_view program_result(const program *p, int root) {
    const operand o = p->results[root];
    return (rows_view){.data = program_locate(p, o), .stride = o.stride};
}
