// Moving least squares.
#include "base/scattered_points.h"
#include "base/dense.h"

enum { MOST_TERMS = 10, MOST_NEIGHBOURS = 400 };

// The largest factor by which a fit may amplify the noise in its values. Beyond it, the points are
// nearly collinear or coplanar.
static const double most_gain = 4;

// Points that are closer than this fraction of the extent coincide. This allows for files with six
// significant digits.
static const double same_place = 2e-6;

typedef struct {
    double offset[3], distance; // from the target, along the axes on which the points spread
    double value;
} neighbour;

typedef struct {
    number_list places, values;
    int dimension;
    int axes[3];
    double extents[3];
} cloud;

bool scattered_is_kept(int index, int count, int most) {
    // Two rounds of multiplying and folding make a uniform fraction of the index.
    uint64_t bits = ((uint64_t)index + 1) * UINT64_C(0x9E3779B97F4A7C15);
    bits = (bits ^ bits >> 32) * UINT64_C(0x9E3779B97F4A7C15);
    return ldexp((double)(bits >> 11), -53) * count < most;
}

static cloud cloud_of(number_list places, number_list values) {
    cloud c = {.places = places, .values = values};
    for (int axis = 0; axis < 3; axis++) {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
        for (int i = axis; i < places.count; i += 3) {
            low = fmin(low, places.items[i]);
            high = fmax(high, places.items[i]);
        }
        if (high > low) {
            c.extents[c.dimension] = high - low;
            c.axes[c.dimension++] = axis;
        }
    }
    return c;
}

// Finds the nearest points, in order of distance, and returns their number.
static int find_nearest(const cloud *c, const double *target, int wanted, neighbour *found) {
    int count = 0;
    for (int i = 0; i < c->values.count; i++) {
        neighbour n = {.value = c->values.items[i]};
        double squares = 0;
        for (int k = 0; k < c->dimension && k < 3; k++) {
            const int axis = c->axes[k];
            n.offset[k] = (c->places.items[3 * i + axis] - target[axis]) / c->extents[k];
            squares += n.offset[k] * n.offset[k];
        }
        n.distance = sqrt(squares);
        if (count == wanted && n.distance >= found[count - 1].distance)
            continue;
        count += count < wanted;
        int slot = count - 1;
        for (; slot > 0 && found[slot - 1].distance > n.distance; slot--)
            found[slot] = found[slot - 1];
        found[slot] = n;
    }
    return count;
}

// 1, x, y, ..., and then their products up to the degree. Returns how many there are.
static int monomials(const neighbour *n, double radius, int dimension, int degree, double *terms) {
    int count = 0;
    terms[count++] = 1;
    for (int a = 0; a < dimension; a++)
        terms[count++] = n->offset[a] / radius;
    for (int a = 0; a < dimension && degree > 1; a++)
        for (int b = 0; b <= a; b++)
            terms[count++] = terms[1 + a] * terms[1 + b];
    return count;
}

static double weight_of(const neighbour *n, double radius) {
    return pow(0.05 + pow(n->distance / radius, 2), -2);
}

// The value at the target is sum w_i (p_i . c) v_i, where (sum w_i p_i p_i^T) c = (1, 0, ...).
// MISSING if the points do not determine it well.
static double fit(const neighbour *near, int count, int dimension, int degree) {
    const double radius = near[count - 1].distance;
    double matrix[MOST_TERMS * MOST_TERMS] = {0};
    double terms[MOST_TERMS];
    int size = 0;
    for (const neighbour *n = near; n < near + count; n++) {
        size = monomials(n, radius, dimension, degree, terms);
        const double weight = weight_of(n, radius);
        for (int i = 0; i < size; i++)
            for (int j = 0; j < size; j++)
                matrix[i * size + j] += weight * terms[i] * terms[j];
    }
    double c[MOST_TERMS] = {1};
    if (!dense_solve(size, matrix, c, 1))
        return MISSING;
    double value = 0;
    double gain = 0;
    for (const neighbour *n = near; n < near + count; n++) {
        size = monomials(n, radius, dimension, degree, terms);
        double share = 0;
        for (int i = 0; i < size; i++)
            share += terms[i] * c[i];
        share *= weight_of(n, radius);
        value += share * n->value;
        gain += fabs(share);
    }
    return gain <= most_gain ? value : MISSING;
}

static double mean_at_target(const neighbour *near, int count) {
    double sum = 0;
    int here = 0;
    for (; here < count && near[here].distance < same_place; here++)
        sum += near[here].value;
    return sum / here;
}

// Points are added until they determine the fit. If they never do, its degree is lowered.
static double value_at(const cloud *c, const double *target) {
    neighbour near[MOST_NEIGHBOURS] = {0};
    const int fewest = 4 * (int)pow(3, fmax(0, c->dimension - 1));
    for (int degree = 2; degree > 0; degree--)
        for (int wanted = fewest; wanted <= MOST_NEIGHBOURS; wanted *= 2) {
            const int count = find_nearest(c, target, wanted, near);
            if (near[0].distance < same_place)
                return mean_at_target(near, count);
            const double value = fit(near, count, c->dimension, degree);
            if (!isnan(value))
                return value;
        }
    return near[0].value;
}

number_list scattered_interpolate(number_list places, number_list values, number_list targets) {
    const cloud c = cloud_of(places, values);
    number_list found = {0};
    for (int i = 0; i < targets.count; i += 3)
        *PUSH(found) = value_at(&c, &targets.items[i]);
    return found;
}
