#include "exact/resolution.h"
#include "exact/term_samples.h"
#include "model/solution.h"

enum { PLACES = 1000, ZOOMS = 6 };

// The error of interpolation of degree r on cells of size h is proportional to the difference of
// order r + 1 over h. Returns the largest such difference in the box, and where it is.
static double largest_difference(const sampler *p, const solution_box *w, double h,
                                 sample_point *where) {
    const mesh_summary *mesh = p->run->mesh;
    double largest = 0;
    for (int i = 0; i < PLACES * mesh->dimension; i++) {
        sample_point from = {
            {[3] = settings_is_steady(&p->run->settings) ? 0 : p->run->settings.time.end}};
        for (int axis = 0; axis < mesh->dimension && axis < 3; axis++)
            from.x[axis] =
                w->lower[axis] + sampler_scattered(i, axis) * (w->upper[axis] - w->lower[axis]);
        const int along = i % mesh->dimension;
        sample_point to = from;
        to.x[along] += from.x[along] + h > mesh->upper[along] ? -h : h;
        const double difference = sampler_difference(
            p, VF_TERM_SOLUTION, p->run->settings.method.degree, from, to, &(double){0});
        if (difference > largest) {
            largest = difference;
            *where = sampler_between(from, to, 0.5);
        }
    }
    return largest;
}

// Follows the place of the largest difference to ever smaller cells, and returns the last order.
static double order_in_the_limit(const sampler *p, solution_box w, double h) {
    double order = 0;
    sample_point worst = {{0}};
    double difference = largest_difference(p, &w, h, &worst);
    for (int zoom = 0; zoom < ZOOMS; zoom++) {
        for (int axis = 0; axis < 3; axis++) {
            w.lower[axis] = fmax(w.lower[axis], worst.x[axis] - 2 * h);
            w.upper[axis] = fmin(w.upper[axis], worst.x[axis] + 2 * h);
        }
        h /= 2;
        const double smaller = largest_difference(p, &w, h, &worst);
        order = log2(difference / smaller);
        difference = smaller;
    }
    return order;
}

double resolution_shortfall(const run *r, double coarse, double fine) {
    // The box around any other mesh holds points at which the solution has no meaning.
    const mesh_settings *mesh = &r->settings.mesh;
    if (!sampler_accepts(r) || mesh->file || mesh->shape == VF_DISK || mesh->rotate != 0)
        return 0;
    solution_box w;
    memcpy(w.lower, r->mesh->lower, sizeof w.lower);
    memcpy(w.upper, r->mesh->upper, sizeof w.upper);
    const double full_order = r->settings.method.degree + 1;
    double shortfall = 0;
    sampler p = sampler_create(r);
    for (p.field = 0; p.field < r->settings.fields.count; p.field++) {
        sample_point unused;
        const double order = log(largest_difference(&p, &w, coarse, &unused) /
                                 largest_difference(&p, &w, fine, &unused)) /
                             log(coarse / fine);
        if (full_order - order > shortfall &&
            fabs(order_in_the_limit(&p, w, fine) - full_order) < 0.2)
            shortfall = full_order - order;
    }
    sampler_destroy(&p);
    return shortfall;
}
