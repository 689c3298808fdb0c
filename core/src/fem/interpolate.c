// Evaluates formulas at the nodes of a space, in batches.
#include "fem/interpolate.h"

enum { BATCH = PROGRAM_STRIP * LANES };

struct interpolator {
    const integrand_context *integrand_context;
    const space *space;
    program *program;
    int count, function_count;
};

interpolator *interpolator_create(integrand_context *c, const space *v, const node *formulas,
                                  int count) {
    variation *variables = integrand_variations(c);
    for (int i = 0; i < c->function_count; i++)
        variables[c->functions[i].variable].extent = EXTENT_POINT;
    const int batches = (v->count + BATCH - 1) / BATCH;
    interpolator *p = NEW(c->machine.graph->scope, interpolator, 1);
    *p = (interpolator){
        .integrand_context = c,
        .space = v,
        .program = program_compile(&c->machine, variables, formulas, count, PROGRAM_STRIP, batches),
        .count = count,
        .function_count = c->function_count};
    program_enable_cache(p->program, &c->machine, 0);
    return p;
}

// A short last batch repeats its last node.
static void load_batch(const interpolator *p, local_index first, int length, bool with_positions) {
    for (int k = 0; k < 3 && with_positions; k++) {
        double *rows = program_variable(p->program, k);
        for (int i = 0; rows && i < BATCH; i++)
            rows[i] = p->space->positions[first + integer_min(i, length - 1)].x[k];
    }
    for (int f = 0; f < p->function_count; f++) {
        double *rows = program_variable(p->program, p->integrand_context->functions[f].variable);
        const double *values = p->integrand_context->functions[f].values;
        for (int i = 0; rows && i < BATCH; i++)
            rows[i] = values[first + integer_min(i, length - 1)];
    }
}

void interpolator_run(const interpolator *p, double time, double *values) {
    const local_index total = p->space->count;
    program_set(p->program, VARIABLE_TIME, time);
    program_begin(p->program);
    for (local_index first = 0; first < total; first += BATCH) {
        const int length = integer_min(total - first, BATCH);
        load_batch(p, first, length, program_select_block(p->program, first / BATCH));
        program_run(p->program);
        for (int r = 0; r < p->count; r++) {
            const rows_view result = program_result(p->program, r);
            double *out = values + (ptrdiff_t)r * total + first;
            for (int i = 0; !result.stride && i < length; i++)
                out[i] = result.data[0];
            if (result.stride)
                memcpy(out, result.data, (size_t)length * sizeof *out);
        }
    }
}
