#include "solver/dirichlet.h"

// The constrained unknowns of one part of the boundary.
typedef struct {
    space points; // only its count and its positions are set
    ptrdiff_t *indices;
    double *values;
    interpolator *formula;
} constrained_part;

struct dirichlet_data {
    constrained_part *parts;
    int count;
};

const dirichlet_data *dirichlet_create(const discretisation *d) {
    scope *s = d->space->communicator->scope;
    const boundary *b = d->boundary;
    dirichlet_data *data = NEW(s, dirichlet_data, 1);
    *data =
        (dirichlet_data){.parts = NEW(s, constrained_part, b->part_count), .count = b->part_count};
    for (const constraint *c = b->constraints; c < b->constraints + b->constraint_count; c++) {
        constrained_part *part = &data->parts[c->part - b->parts];
        const local_index k = part->points.count++;
        RESERVE(s, part->indices, k + 1)[k] = c->index;
        RESERVE(s, part->points.positions, k + 1);
        part->points.positions[k] = d->space->positions[c->index % d->space->count];
    }
    for (int p = 0; p < data->count; p++) {
        constrained_part *part = &data->parts[p];
        if (part->points.count == 0)
            continue;
        part->values = NEW(s, double, part->points.count);
        part->formula =
            interpolator_create(d->integrand_context, &part->points, &d->data.parts[p].value, 1);
    }
    return data;
}

void dirichlet_impose(const dirichlet_data *data, double time, double *values) {
    for (const constrained_part *part = data->parts; part < data->parts + data->count; part++) {
        if (part->formula)
            interpolator_run(part->formula, time, part->values);
        for (local_index k = 0; k < part->points.count; k++)
            values[part->indices[k]] = part->values[k];
    }
}
