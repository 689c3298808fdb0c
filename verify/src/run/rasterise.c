#include "run/rasterise.h"

typedef struct {
    vf_sampler sampler;
    const settings *settings;
    int dimension, points;
    field_pictures *pictures;
} rasteriser;

static picture blank(const rasteriser *p, const char *name, picture_box box) {
    if (p->points > 0)
        return picture_for_points(name, p->dimension, box, p->points);
    return picture_create(name, p->dimension, box);
}

static void begin(void *context, const double lower[2], const double upper[2]) {
    const rasteriser *p = context;
    const picture_box box = {.low = {lower[0], lower[1]}, .high = {upper[0], upper[1]}};
    FOR_EACH (const field_settings, field, p->settings->fields)
        *PUSH(*p->pictures) = (field_picture){.solution = blank(p, field->name, box),
                                              .error = blank(p, field->name, box)};
}

static void receive(void *context, int field, const vf_sample *corners, int count) {
    const rasteriser *p = context;
    picture_sample values[3] = {0};
    picture_sample errors[3] = {0};
    for (int i = 0; i < count && i < 3; i++) {
        const vf_sample *s = &corners[i];
        values[i] = (picture_sample){.x = {s->x[0], s->x[1]}, .value = s->value};
        errors[i] = (picture_sample){.x = {s->x[0], s->x[1]}, .value = s->error};
    }
    picture_paint(&p->pictures->items[field].solution, values, count);
    picture_paint(&p->pictures->items[field].error, errors, count);
}

const vf_sampler *rasteriser_create(const settings *s, int dimension, int points,
                                    field_pictures *pictures) {
    if (!s->output.picture)
        return NULL;
    rasteriser *p = ALLOCATE(rasteriser, 1);
    *p = (rasteriser){.sampler = {.begin = begin, .receive = receive, .context = p},
                      .settings = s,
                      .dimension = dimension,
                      .points = points,
                      .pictures = pictures};
    // Two samples for each lattice spacing ensure that each lattice point sees the peaks around it.
    if (points == 0)
        p->sampler.resolution = 2 * (dimension == 1 ? PICTURE_POINTS_1D : PICTURE_POINTS_2D);
    return &p->sampler;
}

// The value of the largest magnitude is either the greatest or the least.
static void merge(MPI_Comm comm, const picture *p) {
    const int count = p->rows * p->columns;
    double *greatest = ALLOCATE(double, 2 * (int64_t)count);
    double *negated_least = greatest + count;
    for (int i = 0; i < count; i++) {
        greatest[i] = fmax(p->values[i], -HUGE_VAL);
        negated_least[i] = fmax(-p->values[i], -HUGE_VAL);
    }
    MPI_Allreduce(MPI_IN_PLACE, greatest, 2 * count, MPI_DOUBLE, MPI_MAX, comm);
    for (int i = 0; i < count; i++)
        if (isfinite(greatest[i]))
            p->values[i] = greatest[i] >= negated_least[i] ? greatest[i] : -negated_least[i];
    memory_free(greatest);
}

void rasteriser_merge(MPI_Comm comm, field_pictures pictures) {
    FOR_EACH (const field_picture, field, pictures) {
        merge(comm, &field->solution);
        merge(comm, &field->error);
    }
}
