#include "model/settings.h"

// In seconds. The built-in solver always terminates, but an external command may hang.
static const double external_timeout = 3600;

// The default errors are keywords, so `expect` may give them in any letter case.
static void add_default_errors(settings *s) {
    *PUSH(s->errors) = (error_definition){.name = "l2", .measure.norm = VF_L2};
    *PUSH(s->errors) = (error_definition){.name = "h1", .measure.norm = VF_H1};
    FOR_EACH (expectation, e, s->expect)
        if (e->error)
            e->error = text_lower(e->error);
}

void settings_complete(settings *s) {
    if (s->errors.count == 0 && settings_is_manufactured(s))
        add_default_errors(s);
    FOR_EACH (error_definition, error, s->errors)
        if (error->reference.count > 0)
            error->measure.against = VF_OTHER_FUNCTION;
    FOR_EACH (field_settings, field, s->fields)
        FOR_EACH (side_settings, side, field->boundary)
            side->neumann |= side->neumann_data != NULL;
    FOR_EACH (expectation, e, s->expect) {
        if (!isnan(e->at_least))
            e->order = e->at_least;
        if (isnan(e->within) && e->gate != GATE_CONSERVED)
            e->within = DEFAULT_WITHIN;
    }
    if (s->method.quadrature == 0)
        s->method.quadrature = settings_default_quadrature(s);
    if (isnan(s->solver.timeout) && settings_is_external(s))
        s->solver.timeout = external_timeout;
}

scheme_row settings_scheme(const settings *s) {
    const tableau_settings *given = &s->method.tableau;
    if (given->a.count == 0)
        return scheme_table[s->method.scheme];
    vf_tableau *t = ALLOCATE(vf_tableau, 1);
    *t = (vf_tableau){.stages = given->a.count, .order = given->order};
    for (int i = 0; i < t->stages; i++) {
        t->b[i] = given->b.items[i];
        for (int j = 0; j < given->a.items[i].count; j++)
            t->a[i][j] = given->a.items[i].items[j];
    }
    return scheme_of(&(vf_method){.tableau = t});
}

bool settings_is_manufactured(const settings *s) {
    FOR_EACH (const field_settings, field, s->fields)
        if (!field->exact)
            return false;
    return true;
}

const char *settings_side_data(const side_settings *side) {
    if (side->neumann_data)
        return side->neumann_data;
    return side->robin_data ? side->robin_data : side->dirichlet_data;
}

int settings_default_quadrature(const settings *s) {
    return 2 * s->method.degree + 4;
}

bool settings_is_external(const settings *s) {
    return s->solver.command.count + s->solver.commands.count > 0;
}

command_list settings_commands(const settings *s) {
    command_list commands = s->solver.commands;
    if (s->solver.command.count > 0)
        *PUSH(commands) = s->solver.command;
    return commands;
}

text_list settings_solver_input(const settings *s) {
    const command_list commands = settings_commands(s);
    text_list words = {0};
    FOR_EACH (const text_list, command, commands) {
        if (command != commands.items)
            *PUSH(words) = "&&";
        EXTEND(words, *command);
    }
    FOR_EACH (const named_value, variable, s->solver.environment)
        *PUSH(words) = text_format("%s=%s", variable->name, variable->word);
    FOR_EACH (const named_value, value, s->solver.template_values)
        *PUSH(words) = text_format("@%s@=%s", value->name, value->word);
    return words;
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

const char *settings_part_name(const char *error, const char *part) {
    return text_format("%s of %s", error, part);
}

static bool has_order_gate(const settings *s, const char *error) {
    FOR_EACH (const expectation, e, s->expect)
        if (e->gate == GATE_ORDER && text_equal(e->error, error))
            return true;
    return false;
}

static void add_part(error_definitions *parts, const error_definition *error, const char *name,
                     vf_measure measure) {
    measure.relative = false;
    *PUSH(*parts) = (error_definition){.name = settings_part_name(error->name, name),
                                       .measure = measure,
                                       .reference = error->reference};
}

error_definitions settings_error_parts(const settings *s) {
    error_definitions parts = {0};
    FOR_EACH (const error_definition, error, s->errors) {
        if (!has_order_gate(s, error->name))
            continue;
        vf_measure part = error->measure;
        part.norm = VF_H1_SEMI;
        if (error->measure.norm == VF_H1)
            add_part(&parts, error, SEMINORM_PART, part);
        part = error->measure;
        part.up_to_constant = true;
        if (s->solver.solution.file && norm_table[part.norm].of_value &&
            !error->measure.up_to_constant)
            add_part(&parts, error, CENTRED_PART, part);
        part = error->measure;
        part.fields.count = 0;
        FOR_EACH (const field_settings, field, s->fields) {
            part.field = field->name;
            if (!error->measure.field && s->fields.count > 1 &&
                norm_includes(&error->measure, field->name))
                add_part(&parts, error, field->name, part);
        }
    }
    return parts;
}

bool settings_has_flux_data(const field_settings *field) {
    FOR_EACH (const side_settings, side, field->boundary)
        if (side->neumann || !isnan(side->robin))
            return true;
    return false;
}

field_settings *settings_own_fields(settings *s) {
    field_settings *fields = ALLOCATE(field_settings, s->fields.count);
    for (int i = 0; i < s->fields.count; i++) {
        const field_settings *field = &s->fields.items[i];
        fields[i] = *field;
        CLEAR(fields[i].flux);
        EXTEND(fields[i].flux, field->flux);
        fields[i].tensor.items = ALLOCATE(text_list, field->tensor.count);
        for (int row = 0; row < field->tensor.count; row++)
            EXTEND(fields[i].tensor.items[row], field->tensor.items[row]);
    }
    s->fields.items = fields;
    return fields;
}
