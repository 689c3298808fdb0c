#include "vector/program.h"

#include <math.h>

// Measured: fetching a row from main memory takes about as long as this many additions of rows.
enum { FETCH_COST = 4, SMALL_CACHE = 1 << 21 };

void program_keep(program *p, machine *m, int blocks, double input_cost) {
    const double bytes = (double)p->record_size * sizeof(double);
    const bool pays = p->fixed_cost + input_cost > (double)FETCH_COST * p->record_size / LANES;
    if (bytes == 0 || m->cache_bytes <= 0 || !(pays || bytes * blocks <= SMALL_CACHE))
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
    return o.base == UNUSED ? NULL : (o.base >= RECORD ? p->record : p->work) + o.offset;
}

void program_set(program *p, int variable, double value) {
    double *row = program_variable(p, variable);
    for (int lane = 0; row && lane < LANES; lane++)
        row[lane] = value;
}

static void run_section(const program *p, int section) {
    const int rows = section == POINT || section == FIXED_POINT ? p->rows : 1;
    // While one record is in use, the next comes in from memory.
    const double *upcoming = section == POINT ? p->next_record : NULL;
    const int instructions = p->length[section] * ((rows + STRIP - 1) / STRIP);
    const int lines = upcoming && instructions ? p->record_size / 8 / instructions : 0;
    for (int first = 0; p->length[section] > 0 && first < rows; first += STRIP) {
        const int skip = first * LANES;
        double *const bases[BASE_COUNT] = {p->work, p->work + skip, p->record,
                                           p->record + (p->record_size > skip ? skip : 0)};
        p->kernels->run(p->code[section], p->length[section], bases,
                        rows - first < STRIP ? rows - first : STRIP, upcoming, lines);
        if (upcoming)
            upcoming += (ptrdiff_t)8 * lines * p->length[section];
    }
}

void program_begin(program *p) {
    run_section(p, ONCE);
}

bool program_turn_to(program *p, int block) {
    const bool cached = block < p->cached_blocks;
    p->record = cached ? p->cache + (int64_t)block * p->record_size : p->spare_record;
    p->record_is_ready = block < p->filled_blocks;
    const bool large =
        (double)p->cached_blocks * p->record_size * sizeof(double) > SMALL_CACHE / 2.0;
    p->next_record = large && block + 1 < p->filled_blocks ? p->record + p->record_size : NULL;
    if (cached && block == p->filled_blocks)
        p->filled_blocks++;
    return !p->record_is_ready;
}

void program_run(program *p) {
    for (int section = p->record_is_ready ? CELL : FIXED_CELL; section < SECTION_COUNT; section++)
        run_section(p, section);
}
