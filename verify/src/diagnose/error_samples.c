#include "diagnose/error_samples.h"
#include "base/scattered_points.h"

enum { MOST_POINTS = 1200 };

// Relative to the solution: what a solver's own linear algebra may leave.
static const double round_off = 1e-10;

// Where two sides of a box meet, each solver has its own way to choose between their data.
static bool is_on_edge(const run *r, const double *x) {
    int sides = 0;
    for (int axis = 0; r->mesh && axis < r->mesh->dimension && axis < 3; axis++) {
        const double low = r->mesh->lower[axis];
        const double high = r->mesh->upper[axis];
        sides += fmin(x[axis] - low, high - x[axis]) < 0.05 * (high - low);
    }
    return sides > 1;
}

// The nodes of the middle level, which a nested finer one has too.
static number_list choose_places(const run *middle) {
    const number_list nodes = middle->result->at_nodes.items->places;
    number_list places = {0};
    for (int i = 0; i < nodes.count; i += 3)
        if (scattered_is_kept(i / 3, nodes.count / 3, MOST_POINTS) &&
            !is_on_edge(middle, &nodes.items[i]))
            for (int axis = 0; axis < 3; axis++)
                *PUSH(places) = nodes.items[i + axis];
    return places.count > 0 ? places : nodes;
}

static number_list errors_at(const comparison_points *points, const run_result *result) {
    number_list all = {0};
    for (int field = 0; field < points->magnitudes.count; field++) {
        const nodal_errors *known = &result->at_nodes.items[field];
        const number_list errors =
            scattered_interpolate(known->places, known->errors, points->places);
        FOR_EACH (const double, error, errors)
            *PUSH(all) = *error / points->magnitudes.items[field];
    }
    return all;
}

error_samples samples_gather(const series *s, const comparison_points *points) {
    const int first = s->levels.count - LIMIT_LEVELS;
    error_samples e = {.points.places = choose_places(s->levels.items[first + 1]),
                       .coarsest = s->levels.items[0],
                       .finest = s->levels.items[s->levels.count - 1]};
    e.levels.rounding = fmax(round_off, e.finest->result->precision);
    FOR_EACH (const nodal_errors, field, e.finest->result->at_nodes)
        *PUSH(e.points.magnitudes) = field->magnitude > 0 ? field->magnitude : 1;
    if (points)
        e.points = *points;
    for (int i = 0; i < LIMIT_LEVELS; i++) {
        const run *r = s->levels.items[first + i];
        const run *other = s->levels.items[r == e.coarsest ? 1 : 0];
        e.levels.sizes[i] = s->in_time ? r->result->step : study_mesh_size(r, other);
        e.levels.errors[i] = errors_at(&e.points, r->result);
    }
    return e;
}

void samples_draw(const error_samples *e, number_list function, const char *name,
                  picture_list *pictures) {
    const int count = e->points.places.count / 3;
    picture_sample *samples = ALLOCATE(picture_sample, count);
    for (int field = 0; field < e->points.magnitudes.count; field++) {
        int dimension = 1;
        for (int i = 0; i < count; i++) {
            const double *x = &e->points.places.items[3 * i];
            samples[i] = (picture_sample){.x = {x[0], x[1]},
                                          .value = function.items[field * count + i] *
                                                   e->points.magnitudes.items[field]};
            if (x[1] != samples[0].x[1])
                dimension = 2;
        }
        const char *title =
            text_format("%s: %s", e->finest->settings.fields.items[field].name, name);
        *PUSH(*pictures) = picture_of_samples(title, dimension, samples, count);
    }
}
