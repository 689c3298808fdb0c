#include "model/run_result.h"

const char *const result_source_words[SOURCE_COUNT] = {"space", "time", "quadrature", "solver"};
const char *const result_phase_words[VF_PHASE_COUNT] = {"mesh", "assembly", "amg_setup", "solve",
                                                        "norms"};

// A repeat that was on a core for less than this fraction of its time was disturbed by other work.
static const double least_on_core = 0.9;

run_result result_create(void) {
    run_result result = {.fingerprint = "",
                         .h = MISSING,
                         .size = MISSING,
                         .step = MISSING,
                         .steps = MISSING,
                         .dofs = MISSING,
                         .cells = MISSING,
                         .volume = MISSING,
                         .width = MISSING,
                         .magnitude = MISSING,
                         .nodal_error = MISSING,
                         .precision = MISSING,
                         .solves = MISSING,
                         .iterations = MISSING,
                         .amg_setups = MISSING,
                         .assembly_flops = MISSING,
                         .solve_bytes = MISSING,
                         .seconds = MISSING,
                         .megabytes = MISSING,
                         .throughput = MISSING};
    for (int phase = 0; phase < VF_PHASE_COUNT; phase++)
        result.phases[phase] = MISSING;
    return result;
}

run_result result_of_failure(const char *cause) {
    run_result result = result_create();
    result.failure = cause;
    return result;
}

number_list result_timings(const run_result *result) {
    number_list timings = {0};
    for (int i = 0; i < result->samples.count; i++) {
        const bool waited = i < result->on_core.count && result->on_core.items[i] < least_on_core;
        if (!waited)
            *PUSH(timings) = result->samples.items[i];
    }
    if (result->samples.count == 0 && !isnan(result->seconds))
        *PUSH(timings) = result->seconds;
    return timings;
}

double result_magnitude(const run_result *result, const vf_measure *measure) {
    double own = 0;
    FOR_EACH (const named_value, field, result->magnitudes)
        if (norm_includes(measure, field->name))
            own = fmax(own, field->number);
    return own > 0 ? own : result->magnitude;
}

double result_scale(const run_result *result, const vf_measure *measure) {
    const norm_row *norm = &norm_table[measure->norm];
    if (measure->relative || isnan(result->magnitude)) {
        const double width = isnan(result->width) ? 1 : result->width;
        return norm->derivatives > 0 ? fmax(1, width / result->size) : 1;
    }
    double scale = result_magnitude(result, measure) * result_norm_of_one(result, measure);
    if (norm->derivatives > 0)
        scale *= norm->of_value ? fmax(1, 1 / result->size) : 1 / result->size;
    if (measure->over_time == VF_L2_IN_TIME && result->steps > 0)
        scale *= sqrt(result->steps * result->step);
    return scale;
}

double result_norm_of_one(const run_result *result, const vf_measure *measure) {
    if (norm_table[measure->norm].sampling == NORM_BY_QUADRATURE && !measure->relative &&
        !isnan(result->volume))
        return sqrt(result->volume);
    return 1;
}

// Each solve leaves about tolerance * |u|, and the steps add up as a random walk does.
double result_floor(const run_result *result, const vf_measure *measure, double tolerance) {
    const double of_solves = 10 * tolerance * sqrt(fmax(1, result->steps));
    return fmax(of_solves, result->precision) * result_scale(result, measure);
}

// This is the floor at the default tolerance without its safety factor of 10, since a real error
// that is mistaken for round-off goes unchecked.
double result_round_off(const run_result *result, const vf_measure *measure) {
    if (isnan(result->magnitude) || !measure)
        return 0;
    return result_floor(result, measure, VF_DEFAULT_TOLERANCE) / 10;
}

void result_add_quantity(run_result *result, int index, const char *name, vf_quantity_value next) {
    if (index == result->quantities.count)
        *PUSH(result->quantities) = (quantity_result){
            .name = name, .initial = next.value, .least = next.value, .greatest = next.value};
    quantity_result *q = &result->quantities.items[index];
    q->final = next.value;
    q->least = fmin(q->least, next.value);
    q->greatest = fmax(q->greatest, next.value);
    const double earlier = q->scales.count > 0 ? q->scales.items[q->scales.count - 1] : 0;
    *PUSH(q->scales) = isfinite(next.scale) ? fmax(earlier, next.scale) : earlier;

    *PUSH(q->times) = next.time;
    *PUSH(q->values) = next.value;
}

const quantity_result *result_quantity(const run_result *result, const char *name) {
    const int index = INDEX_OF(result->quantities, name);
    return index < 0 ? NULL : &result->quantities.items[index];
}

// A solve with a large tau / h^2 stops at its round-off, which may be some ten times the default
// tolerance.
double result_quantity_noise(const run_result *result, const quantity_result *q, int index,
                             double tolerance) {
    const double of_solves = fmax(tolerance, 10 * VF_DEFAULT_TOLERANCE) * sqrt(index + 1);
    const double scale = index >= 0 && index < q->scales.count ? q->scales.items[index] : 0;
    return 10 * fmax(of_solves, result->precision) * scale;
}

value_list result_tracked_values(const run_result *result, error_definitions errors,
                                 value_list *round_off) {
    value_list values = values_without(result->errors, NULL);
    FOR_EACH (const named_value, error, values)
        values_add_number(round_off, error->name,
                          result_round_off(result, norm_find(errors, error->name)));
    FOR_EACH (const quantity_result, q, result->quantities) {
        const named_value figures[] = {
            {"final", NULL, q->final}, {"least", NULL, q->least}, {"greatest", NULL, q->greatest}};
        for (int i = 0; i < COUNT(figures); i++) {
            const char *name = text_format("%s %s", figures[i].name, q->name);
            values_add_number(&values, name, figures[i].number);
            values_add_number(round_off, name,
                              result_quantity_noise(result, q, q->values.count - 1, 0));
        }
    }
    return values;
}

double result_change(double before, double now, double round_off) {
    if (isnan(before) || isnan(now))
        return HUGE_VAL;
    if (fabs(now - before) <= round_off)
        return 0;
    return fabs(now - before) / fabs(before);
}
