// Evaluates formulas at the same reference points of many cells, a block of LANES cells at a time.
// Assembly and norms are both passes of an evaluator.
#pragma once

#include "element/quadrature.h"
#include "fem/integrand.h"
#include "fem/region.h"
#include "fem/sum_factorisation.h"

// Calls function(n, ...) with the element's number of nodes. For the commonest elements that is a
// constant, so that the compiler can unroll the short loops of an inline function.
#define WITH_NODE_COUNT(element, function, ...)                                                    \
    switch ((element)->count) {                                                                    \
    case 3: function(3, __VA_ARGS__); break;                                                       \
    case 4: function(4, __VA_ARGS__); break;                                                       \
    case 10: function(10, __VA_ARGS__); break;                                                     \
    default: function((element)->count, __VA_ARGS__);                                              \
    }

// A function or a coordinate, and the variables that are interpolated from its nodal values.
typedef struct {
    const element *element;
    const space *space; // NULL for a coordinate
    const double *values;
    bool changes; // from pass to pass, so that nothing that depends on it is cached
    int axis;
    int variables[4], rows[4];
    const double *tables[4]; // [rows][element->count]; NULL where no result needs the variable
    const tensor *tensor;    // if not NULL, it interpolates in place of the tables
    int *slots;              // [element->count]: where that wants each nodal value
} input;

typedef struct {
    region region;
    program *program;
    int block_count;
    int factor_variable, clock_variable;
    input *inputs;
    int input_count;
    function *point_functions;
    int point_function_count;
    const point *points;
    local_index *cells; // [LANES], of the current block
    double *nodal;      // [element->count][LANES], of the current input
    double flops;       // since the pass began
} evaluator;

// `repeated` says that there will be many passes, so that caching fixed values may pay.
evaluator *evaluator_create(integrand_context *c, region r, rule points, const node *roots,
                            int root_count, bool repeated);

// Starts a pass, which then takes the blocks in order.
void evaluator_begin(evaluator *e, const instant *now);

// Evaluates a block, whose results program_result then gives. Returns the number of cells in the
// block; any further lanes repeat the last cell.
int evaluator_run(evaluator *e, int block);
