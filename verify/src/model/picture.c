#include "model/picture.h"

// A point that is less than this outside a cell, in barycentric coordinates, counts as inside.
static const double edge_tolerance = 1e-9;

static const picture_box empty_box = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};

static void widen_box(picture_box *box, const double x[2]) {
    for (int axis = 0; axis < 2; axis++) {
        box->low[axis] = fmin(box->low[axis], x[axis]);
        box->high[axis] = fmax(box->high[axis], x[axis]);
    }
}

static double extent(const picture_box *box, int axis) {
    return box->high[axis] - box->low[axis];
}

static int clamp(double wanted, int least, int most) {
    return (int)fmin(most, fmax(least, wanted));
}

static picture with_spacing(const char *name, int dimension, picture_box box, double spacing) {
    const int most = dimension == 1 ? PICTURE_POINTS_1D : PICTURE_POINTS_2D;
    picture p = {.name = name, .box = box, .rows = 1};
    p.columns = clamp(1 + round(extent(&box, 0) / spacing), 2, most);
    if (dimension > 1)
        p.rows = clamp(1 + round(extent(&box, 1) / spacing), 2, most);
    const int count = p.rows * p.columns;
    p.values = ALLOCATE(double, count);
    for (int i = 0; i < count; i++)
        p.values[i] = MISSING;
    return p;
}

picture picture_create(const char *name, int dimension, picture_box box) {
    return with_spacing(name, dimension, box, 0);
}

// With about two samples for each lattice point, few points stay empty. A 1D curve is drawn across
// its gaps, so it needs no coarser lattice.
picture picture_for_points(const char *name, int dimension, picture_box box, int count) {
    const double spacing = dimension == 1 ? 0 : sqrt(2 * extent(&box, 0) * extent(&box, 1) / count);
    return with_spacing(name, dimension, box, spacing);
}

// A coordinate in units of the lattice spacing.
static double index_of(const picture *p, const picture_sample *s, int axis) {
    const int steps = (axis == 0 ? p->columns : p->rows) - 1;
    return steps == 0 ? 0 : steps * (s->x[axis] - p->box.low[axis]) / extent(&p->box, axis);
}

static void keep_larger(picture *p, double row, double column, double value) {
    if (!(row >= 0 && row < p->rows && column >= 0 && column < p->columns) || !isfinite(value))
        return;
    double *stored = &p->values[(int)row * p->columns + (int)column];
    if (isnan(*stored) || fabs(value) > fabs(*stored))
        *stored = value;
}

static void paint_segment(picture *p, const picture_sample *ends) {
    const double a = index_of(p, &ends[0], 0);
    const double b = index_of(p, &ends[1], 0);
    const int last = clamp(floor(fmax(a, b)), -1, p->columns - 1);
    for (int i = clamp(ceil(fmin(a, b)), 0, p->columns); i <= last; i++)
        keep_larger(p, 0, i, ends[0].value + (i - a) / (b - a) * (ends[1].value - ends[0].value));
}

static void paint_triangle(picture *p, const picture_sample *corners) {
    double x[3];
    double y[3];
    picture_box box = empty_box;
    for (int k = 0; k < 3; k++) {
        x[k] = index_of(p, &corners[k], 0);
        y[k] = index_of(p, &corners[k], 1);
        widen_box(&box, (const double[]){x[k], y[k]});
    }
    const double area = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
    const int top = clamp(ceil(box.high[1]), -1, p->rows - 1);
    const int right = clamp(ceil(box.high[0]), -1, p->columns - 1);
    for (int j = clamp(floor(box.low[1]), 0, p->rows); j <= top; j++)
        for (int i = clamp(floor(box.low[0]), 0, p->columns); i <= right; i++) {
            const double b = ((i - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (j - y[0])) / area;
            const double c = ((x[1] - x[0]) * (j - y[0]) - (i - x[0]) * (y[1] - y[0])) / area;
            const double a = 1 - b - c;
            if (a >= -edge_tolerance && b >= -edge_tolerance && c >= -edge_tolerance)
                keep_larger(p, j, i,
                            a * corners[0].value + b * corners[1].value + c * corners[2].value);
        }
}

void picture_paint(picture *p, const picture_sample *corners, int count) {
    if (count == 2)
        paint_segment(p, corners);
    if (count == 3)
        paint_triangle(p, corners);
    // The corners are painted too, since a small cell may cover no lattice point.
    for (const picture_sample *s = corners; s < corners + count; s++)
        keep_larger(p, round(index_of(p, s, 1)), round(index_of(p, s, 0)), s->value);
}

picture picture_of_samples(const char *name, int dimension, const picture_sample *samples,
                           int count) {
    picture_box box = empty_box;
    for (int i = 0; i < count; i++)
        widen_box(&box, samples[i].x);
    picture p = picture_for_points(name, dimension, box, count);
    for (int i = 0; i < count; i++)
        picture_paint(&p, &samples[i], 1);
    return p;
}

picture_sample picture_at(const picture *p, int row, int column) {
    picture_sample s = {.value = p->values[row * p->columns + column]};
    s.x[0] = p->box.low[0] + extent(&p->box, 0) * column / (p->columns - 1);
    if (p->rows > 1)
        s.x[1] = p->box.low[1] + extent(&p->box, 1) * row / (p->rows - 1);
    return s;
}

picture_sample picture_peak(const picture *p) {
    picture_sample peak = {.value = MISSING};
    for (int i = 0; i < p->rows * p->columns; i++)
        if (isnan(peak.value) || fabs(p->values[i]) > fabs(peak.value))
            peak = picture_at(p, i / p->columns, i % p->columns);
    return peak;
}
