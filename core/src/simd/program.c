// Runs a compiled program block by block, and caches the values that never change.
#include "simd/program.h"

// Measured: fetching a row takes about as long as this many additions of rows, from main memory and
// from records small enough to stay in the processor's caches.
enum { FETCH_COST = 12, NEAR_FETCH_COST = 3, SMALL_CACHE = 1 << 21 };

static bool records_are_small(const program *p) {
    return (double)p->record_size * sizeof(double) * p->blocks <= SMALL_CACHE;
}

double program_fetch_cost(const program *p) {
    const double cost = records_are_small(p) ? NEAR_FETCH_COST : FETCH_COST;
    return cost * p->record_size / LANES;
}

void program_enable_cache(program *p, machine *m, double input_cost) {
    const int blocks = p->blocks;
    const double bytes = (double)p->record_size * sizeof(double);
    const bool pays = p->costs[SECTION_FIXED_CELL] + p->costs[SECTION_FIXED_POINT] + input_cost >
                      program_fetch_cost(p);
    if (bytes == 0 || m->cache_bytes <= 0 || !(pays || records_are_small(p)))
        return;
    // A cache of the smaller part would save little time for all the memory that it takes.
    const int fitting = (int)fmin(blocks, m->cache_bytes / bytes);
    if (fitting < blocks - fitting)
        return;
    p->cached_blocks = fitting;
    p->cache = NEW(m->graph->scope, double, (int64_t)p->cached_blocks * p->record_size);
    m->cache_bytes -= bytes * p->cached_blocks;
}

double *program_variable(const program *p, int variable) {
    const operand o = p->variables[variable];
    return o.base == BASE_UNUSED ? NULL : program_locate(p, o);
}

void program_set(program *p, int variable, double value) {
    double *row = program_variable(p, variable);
    for (int lane = 0; row && lane < LANES; lane++)
        row[lane] = value;
}

static void run_section(const program *p, int section) {
    const int rows = section == SECTION_POINT || section == SECTION_FIXED_POINT ? p->rows : 1;
    for (int first = 0; first < rows; first += PROGRAM_STRIP) {
        const int skip = first * LANES;
        double *bases[BASE_COUNT] = {
            [BASE_WORK] = p->work, [BASE_WORK_ROWS] = p->work + skip, [BASE_RECORD] = p->record};
        if (skip < p->record_size)
            bases[BASE_RECORD_ROWS] = p->record + skip;
        p->kernels->run(p->code[section], p->length[section], bases,
                        integer_min(rows - first, PROGRAM_STRIP));
    }
}

void program_begin(program *p) {
    run_section(p, SECTION_ONCE);
}

bool program_select_block(program *p, int block) {
    const bool cached = block < p->cached_blocks;
    p->record = p->spare_record;
    if (cached)
        p->record = p->cache + (int64_t)block * p->record_size;
    p->record_is_ready = block < p->filled_blocks;
    if (cached && block == p->filled_blocks)
        p->filled_blocks++;
    return !p->record_is_ready;
}

double program_run(program *p) {
    const int first = p->record_is_ready ? SECTION_CELL : SECTION_FIXED_CELL;
    double flops = 0;
    for (int section = first; section < SECTION_COUNT; section++)
        if (p->length[section] > 0) {
            run_section(p, section);
            flops += p->flops[section];
        }
    return flops;
}
