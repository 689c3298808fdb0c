// Turns the state of a search into its result, and weighs the rows of a table with fixed steps.
#include "audit/error_split.h"
#include "audit/search.h"
#include "formats/case/fingerprint.h"

// Values within this factor of a printed one show how densely the readings lie around it.
static const double neighbourhood = 2;

// The weight of a value whose error is all spatial. Unstructured meshes of one size differ by tens
// of percent.
static const double least_weight = 0.1;

// Rows that differ in anything but the mesh and the step are no series in the step.
static bool varies_only_mesh_and_step(const search *a) {
    name_set problems = {0};
    FOR_EACH (const cell, value, a->cells) {
        settings rest = value->stated->settings;
        if (!settings_has_time(&rest))
            return false;
        rest.mesh = (mesh_settings){0};
        rest.time.step = MISSING;
        names_add(&problems, serialise_settings(&rest));
    }
    return problems.all.count == 1;
}

// Adds the parts of a column under one of its measures. The steps are the case's own, so that the
// printed parts are the same under every reading.
static void split(const search *a, const candidate *c, const column *in, int error,
                  audit_parts *parts) {
    split_points points = {0};
    FOR_EACH (const cell, value, a->cells) {
        const settings *s = &value->stated->settings;
        if (value->column == in && c->runs[value->row])
            *PUSH(points) = (split_point){.mesh = serialise_key(s, "mesh"),
                                          .cells = value->stated->mesh->cells,
                                          .step = pow(s->time.step, settings_scheme(s).order),
                                          .printed = published_number(value->standing),
                                          .rounding = published_tolerance(value->standing) / 2,
                                          .computed = audit_computed(c, value->row, error),
                                          .at = a->rows.items[value->row].at};
    }
    error_split_add(in->name, points, parts);
}

double audit_misfit_in_time(const search *a, const candidate *c, const column *in, int error) {
    const memory_scope scope = memory_open();
    audit_parts parts = {0};
    split(a, c, in, error, &parts);
    const double misfit = error_split_misfit_in_time(parts);
    memory_close(scope);
    return misfit;
}

static void describe_column(const search *a, const candidate *c, const column *in,
                            audit_reading *described) {
    const int best = audit_best_error(c, in);
    audit_column *chosen = PUSH(described->columns);
    chosen->name = in->name;
    *PUSH(chosen->measures) = a->errors.items[best].measure;
    for (int i = in->first; i < in->first + in->count; i++)
        if (i != best && !c->scores[i].differs)
            *PUSH(chosen->measures) = a->errors.items[i].measure;
    FOR_EACH (const cell, value, a->cells)
        if (value->column == in && c->runs[value->row])
            *PUSH(described->values) =
                (audit_value){.error = in->name,
                              .row = values_show(a->rows.items[value->row].labels),
                              .printed = value->standing,
                              .computed = audit_computed(c, value->row, best)};
    if (varies_only_mesh_and_step(a))
        split(a, c, in, best, &described->parts);
}

audit_reading audit_describe(const search *a, const candidate *c) {
    audit_reading described = {.base = c->way.base->name,
                               .changes = c->way.changes,
                               .typo = c->way.typo,
                               .description = convention_describe(&c->way),
                               .matches = c->matches,
                               .misfit = c->misfit};
    FOR_EACH (const column, in, a->columns)
        describe_column(a, c, in, &described);
    described.misfit_in_time = error_split_misfit_in_time(described.parts);
    described.parts_conclusion = error_split_conclusion(described.parts);
    return described;
}

// On one mesh, the printed error at the least step stands for the part in space.
static double weight_of(const search *a, const cell *own) {
    int steps = 0;
    const cell *least = NULL;
    FOR_EACH (const cell, other, a->cells) {
        if (other->column != own->column || other->stated->mesh != own->stated->mesh)
            continue;
        steps++;
        if (!least || other->stated->settings.time.step < least->stated->settings.time.step)
            least = other;
    }
    if (steps < 2)
        return 1;
    return fmax(least_weight,
                1 - published_number(least->printed) / published_number(own->printed));
}

void audit_weigh(const search *a) {
    const bool is_series = varies_only_mesh_and_step(a);
    FOR_EACH (cell, value, a->cells) {
        const mesh_settings *mesh = &value->stated->settings.mesh;
        value->weight =
            is_series && (mesh->file || mesh->shape == VF_DISK) ? weight_of(a, value) : 1;
        a->found->weighted |= value->weight != 1;
    }
}

// The chance that some measure of the candidate comes as near to a printed value as the best
// candidate does.
static double chance_in_cell(const search *a, const candidate *c, const cell *value) {
    const double width =
        log1p(fmax(a->candidates.items->misfit, published_tolerance(value->standing)));
    const double printed = published_number(value->standing);
    const named_value *errors = c->runs[value->row]->result->errors.items;
    const column *in = value->column;
    int near = 0;
    for (int i = in->first; i < in->first + in->count; i++) {
        bool is_new = fabs(log(errors[i].number / printed)) <= log(neighbourhood);
        for (int k = in->first; k < i; k++)
            is_new &= !(fabs(log(errors[i].number / errors[k].number)) <= width);
        near += is_new;
    }
    return fmin(1, near * width / log(neighbourhood));
}

double audit_count_chance_fits(const search *a) {
    int row = 0;
    for (int i = 0; i < a->rows.count; i++)
        if (isnan(a->costs[row]) || a->costs[i] < a->costs[row])
            row = i;
    double fits = 0;
    FOR_EACH (const candidate, c, a->candidates) {
        double chance = 1;
        FOR_EACH (const cell, value, a->cells)
            if (value->row == row)
                chance *= chance_in_cell(a, c, value);
        fits += chance;
    }
    return fits;
}
