#include "audit/error_split.h"

// Rotating the meshes of Li and Sun's Table 4 changes a by less than this share.
static const double least_difference = 0.03;

// A part is unknown if the rounding of the printed digits leaves more relative uncertainty than
// this.
static const double largest_doubt = 0.25;

static int compare_steps(const void *a, const void *b) {
    return statistics_compare(((const split_point *)a)->step, ((const split_point *)b)->step);
}

// The least, a middle and the largest step on the mesh of `one`, or as many as there are.
static split_points series_of(split_points points, const split_point *one) {
    split_points series = {0};
    FOR_EACH (const split_point, p, points) {
        bool is_new = text_equal(p->mesh, one->mesh);
        FOR_EACH (const split_point, taken, series)
            is_new &= taken->step != p->step;
        if (is_new)
            *PUSH(series) = *p;
    }
    SORT(series, compare_steps);
    if (series.count > 3) {
        series.items[1] = series.items[series.count / 2];
        series.items[2] = series.items[series.count - 1];
        series.count = 3;
    }
    return series;
}

// The share of point i in the leading coefficient of Lagrange's polynomial, or in its value at 0.
// Through two points that is a line in the square of the step.
static double weight_of(split_points series, int i, bool leading) {
    const double power = series.count == 2 ? 2 : 1;
    const double own = pow(series.items[i].step, power);
    double weight = 1;
    for (int k = 0; k < series.count; k++) {
        const double other = pow(series.items[k].step, power);
        if (k != i)
            weight *= (leading ? 1 : -other) / (own - other);
    }
    return weight;
}

// The sweep values that the series has in common.
static const char *name_mesh(split_points series) {
    value_list common = {0};
    FOR_EACH (named_value, value, series.items->at)
        if (values_match(series.items[1].at, (value_list){.items = value, .count = 1}))
            *PUSH(common) = *value;
    return values_show(common);
}

static audit_part part_of(const char *error, split_points series, bool in_time) {
    double printed = 0;
    double computed = 0;
    double doubt = 0;
    for (int i = 0; i < series.count; i++) {
        const split_point *p = &series.items[i];
        const double weight = weight_of(series, i, in_time);
        printed += weight * p->printed * p->printed;
        computed += weight * p->computed * p->computed;
        doubt += fabs(weight) * p->printed * p->printed * p->rounding;
    }
    audit_part part = {.error = error,
                       .mesh = name_mesh(series),
                       .in_time = in_time,
                       .printed = doubt < largest_doubt * printed ? sqrt(printed) : MISSING,
                       .computed = computed > 0 ? sqrt(computed) : MISSING};
    part.differs = fabs(part.computed / part.printed - 1) > least_difference + doubt / printed;
    return part;
}

void error_split_add(const char *error, split_points points, audit_parts *parts) {
    split_points finest = {0};
    split_points coarsest = {0};
    FOR_EACH (const split_point, p, points) {
        const split_points series = series_of(points, p);
        if (series.count < 2 || series.count < finest.count)
            continue;
        const bool fuller = series.count > finest.count;
        if (fuller || p->cells > finest.items->cells)
            finest = series;
        if (fuller || p->cells < coarsest.items->cells)
            coarsest = series;
    }
    if (finest.count == 0)
        return;
    *PUSH(*parts) = part_of(error, finest, true);
    *PUSH(*parts) = part_of(error, coarsest, false);
}

double error_split_misfit_in_time(audit_parts parts) {
    double worst = MISSING;
    FOR_EACH (const audit_part, part, parts)
        if (part->in_time)
            worst = fmax(worst, expm1(fabs(log(part->computed / part->printed))));
    return worst;
}

const char *error_split_conclusion(audit_parts parts) {
    enum { UNKNOWN, AGREES, DIFFERS };
    static const char *const sentences[3][3] = {
        [UNKNOWN] = {"The table fixes neither part.",
                     "The part in space agrees; the table does not fix the part in time.",
                     "The part in space differs; the table does not fix the part in time."},
        [AGREES] = {"The part in time agrees; the table does not fix the part in space.",
                    "Both parts agree.",
                    "The part in time agrees, and the part in space differs, as it would on other "
                    "meshes."},
        [DIFFERS] = {"The part in time differs",
                     "The part in time differs, and that in space agrees", "Both parts differ"}};
    if (parts.count == 0)
        return NULL;
    int time = UNKNOWN;
    int space = UNKNOWN;
    FOR_EACH (const audit_part, part, parts) {
        int *state = part->in_time ? &time : &space;
        if (*state != DIFFERS && isfinite(part->computed / part->printed))
            *state = part->differs ? DIFFERS : AGREES;
    }
    if (time != DIFFERS)
        return sentences[time][space];
    return text_format("%s. Another mesh would hardly change the part in time, so look to the "
                       "problem, the scheme or the norm.",
                       sentences[time][space]);
}
