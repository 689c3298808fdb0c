// Looks for a case that tells two mistakes apart, by trying both on a few other solutions.
#include "base/vectors.h"
#include "diagnose/trials.h"

// A change of the case: a wave that is added to each field, and a shorter time.end.
typedef struct {
    double amplitude;  // relative to the field's magnitude; 0 adds none
    double wavenumber; // over the width of the domain
    double frequency;  // over the time that is kept
    double duration;
} variation;

static const variation variations[] = {
    {.duration = 0.2},
    {.amplitude = 0.5, .wavenumber = 5, .frequency = 3, .duration = 1},
    {.amplitude = 0.5, .wavenumber = 5, .frequency = 3, .duration = 0.2},
};

static const double amount = 1e-3;

// A variation must widen the angle between the two effects so many times, and to this sine.
static const double least_gain = 1.5;
static const double least_sine = 0.1;

static double to_two_digits(double value) {
    const double unit = pow(10, floor(log10(value)) - 1);
    return round(value / unit) * unit;
}

// Along a periodic axis it has one period.
static const char *wave_of(const replica *r, const variation *v, int field) {
    const settings *s = &r->plain.settings;
    const mesh_summary *mesh = r->plain.mesh;
    text phase = {0};
    for (int axis = 0; axis < mesh->dimension && axis < 3; axis++) {
        const double width = mesh->upper[axis] - mesh->lower[axis];
        const char *term =
            text_format("%g*%c", to_two_digits((v->wavenumber - axis) / width), "xyz"[axis]);
        FOR_EACH (const int, periodic, s->mesh.periodic)
            if (*periodic == axis)
                term = text_format("2*pi*%c/%.15g", "xyz"[axis], width);
        text_put_item(&phase, " + ", term);
    }
    if (settings_has_time(s))
        text_put(&phase, " + %g*t", to_two_digits(v->frequency / (v->duration * s->time.end)));
    return text_format("%g*sin(%s + %d)",
                       to_two_digits(v->amplitude * r->points.magnitudes.items[field]),
                       text_of(&phase), field + 1);
}

// Adds what it has changed to `clause`.
static run vary(const replica *r, const variation *v, text *clause) {
    run varied = replica_vary(r);
    settings *s = &varied.settings;
    s->fields.items = ALLOCATE(field_settings, s->fields.count);
    for (int i = 0; i < s->fields.count; i++) {
        field_settings *field = &s->fields.items[i];
        *field = r->plain.settings.fields.items[i];
        if (v->amplitude == 0)
            continue;
        field->exact = text_format("%s + %s", field->exact, wave_of(r, v, i));
        text_put_item(clause, " and ",
                      text_format("add %s to the exact %s", wave_of(r, v, i), field->name));
    }
    if (v->duration < 1) {
        s->time.end *= v->duration;
        s->time.step *= v->duration;
        text_put_item(clause, " and ", text_format("stop at time.end = %.3g", s->time.end));
    }
    return varied;
}

const char *trials_separate(const replica *r, const hypothesis *a, const hypothesis *b) {
    run_list runs = {0}; // for each variation: plain, with a, and with b
    text_list clauses = {0};
    for (int i = 0; i < COUNT(variations); i++) {
        if (variations[i].duration < 1 && !settings_has_time(&r->plain.settings))
            continue;
        text clause = {0};
        const run plain = vary(r, &variations[i], &clause);
        *PUSH(clauses) = text_of(&clause);
        *PUSH(runs) = plain;
        *PUSH(runs) = mistake_plant(&plain, &a->mistake, amount);
        *PUSH(runs) = mistake_plant(&plain, &b->mistake, amount);
    }
    replica_make(r, runs);
    const char *best = NULL;
    double widest = fmax(least_sine, least_gain * vectors_sine(a->sensitivity, b->sensitivity));
    for (int i = 0; i < clauses.count; i++) {
        const run *three = &runs.items[3 * i];
        const number_list of_a = replica_difference(r, &three[1], three);
        const number_list of_b = replica_difference(r, &three[2], three);
        if (of_a.count > 0 && of_b.count > 0 && vectors_sine(of_a, of_b) > widest) {
            widest = vectors_sine(of_a, of_b);
            best = clauses.items[i];
        }
    }
    return best;
}
