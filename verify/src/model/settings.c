#include "model/settings.h"

// In seconds. The built-in solver always terminates, but an external command may hang.
static const double external_timeout = 3600;

// The default errors are keywords, so `expect` may give them in any letter case.
static void add_default_errors(settings *s) {
    *PUSH(s->errors) = (error_definition){.name = "l2", .measure.norm = VF_L2};
    *PUSH(s->errors) = (error_definition){.name = "h1", .measure.norm = VF_H1};
    FOR_EACH (expectation, e, s->expect)
        e->error = text_lower(e->error);
}

void settings_complete(settings *s) {
    if (s->errors.count == 0)
        add_default_errors(s);
    if (s->method.quadrature == 0)
        s->method.quadrature = settings_default_quadrature(s);
    if (isnan(s->solver.timeout) && settings_is_external(s))
        s->solver.timeout = external_timeout;
}

int settings_default_quadrature(const settings *s) {
    return 2 * s->method.degree + 4;
}

bool settings_is_external(const settings *s) {
    return s->solver.command.count > 0;
}

bool settings_has_time(const settings *s) {
    return !isnan(s->time.step);
}

bool settings_is_steady(const settings *s) {
    return !settings_has_time(s) && !settings_is_external(s);
}

int settings_steps(const settings *s) {
    return settings_has_time(s) ? (int)round(s->time.end / s->time.step) : 1;
}

bool settings_solution_changes(const settings *s) {
    bool changes = settings_has_time(s);
    FOR_EACH (const field_settings, field, s->fields)
        changes |= field->facts.uses.solution.time;
    return changes;
}
