#include "sensitivity/variation.h"

static double to_two_digits(double value) {
    const double unit = pow(10, floor(log10(value)) - 1);
    return round(value / unit) * unit;
}

// Along a periodic axis it has one period.
static const char *wave_of(const replica *r, const variation *v, int field) {
    const settings *s = &r->plain.settings;
    const mesh_summary *mesh = r->plain.mesh;
    text phase = {0};
    text fading = {0};
    for (int axis = 0; axis < mesh->dimension && axis < 3; axis++) {
        const char name = "xyz"[axis];
        const double width = mesh->upper[axis] - mesh->lower[axis];
        const char *term =
            text_format("%g*%c", to_two_digits((v->wavenumber - axis) / width), name);
        FOR_EACH (const int, periodic, s->mesh.periodic)
            if (*periodic == axis)
                term = text_format("2*pi*%c/%.15g", name, width);
        text_put_item(&phase, " + ", "%s", term);
        if (v->keeps_data)
            text_put(&fading, "*sin(pi*(%c - (%.15g))/%.15g)^2", name, mesh->lower[axis], width);
    }
    if (settings_has_time(s))
        text_put(&phase, " + %g*t",
                 to_two_digits(v->frequency / ((v->duration > 0 ? v->duration : 1) * s->time.end)));
    if (v->keeps_data && settings_has_time(s))
        text_put(&fading, "*sin(pi*t/%.15g)^2", 2 * s->time.end);
    return text_format("%g*sin(%s + %d)%s",
                       to_two_digits(v->amplitude * r->points.magnitudes.items[field]),
                       text_of(&phase), field + 1, text_of(&fading));
}

// In the unit of time that keeps the formulas as they are, a slower solution has a smaller
// capacity.
static void slow_down(settings *s, double slowdown) {
    FOR_EACH (field_settings, field, s->fields) {
        const char **formula = field->storage ? &field->storage : &field->capacity;
        *formula = text_format("(%s)/%g", *formula ? *formula : "1", slowdown);
    }
}

replica variation_apply(const replica *r, const variation *v) {
    replica varied = *r;
    text *clause = &varied.change;
    settings *s = &varied.plain.settings;
    field_settings *fields = settings_own_fields(s);
    for (int i = 0; v->amplitude > 0 && i < s->fields.count; i++) {
        fields[i].exact = text_format("%s + %s", fields[i].exact, wave_of(r, v, i));
        text_put_item(clause, " and ", "add %s to the exact %s", wave_of(r, v, i), fields[i].name);
    }
    if (v->duration > 0) {
        s->time.end *= v->duration;
        s->time.step *= v->duration;
        text_put_item(
            clause, " and ",
            "in a second case and its solver, stop at time.end = %.3g, with as many steps",
            s->time.end);
    }
    if (v->slowdown > 0) {
        slow_down(s, v->slowdown);
        text_put_item(
            clause, " and ",
            "set time.end to %g, with as many steps, and write t/%g for t in the formulas",
            s->time.end * v->slowdown, v->slowdown);
    }
    if (v->term) {
        mistake_apply(s, v->term, v->factor - 1);
        text_put_item(clause, " and ", "multiply %s by %g, in the case and in the solver",
                      v->term->what, v->factor);
    }
    replica_reset(&varied);
    return varied;
}
