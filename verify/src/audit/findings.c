// Turns the state of a search into its result, and weighs the rows of a table with fixed steps.
#include "audit/error_split.h"
#include "audit/search.h"
#include "formats/case/fingerprint.h"
#include <private/schemes.h>

// Values within this factor of a printed one show how densely the readings lie around it.
static const double neighbourhood = 2;

// The weight of a value whose error is all spatial. Unstructured meshes of one size differ by tens
// of percent.
static const double least_weight = 0.1;

static void describe_measures(const search *a, const candidate *c, const column *in,
                              audit_column *chosen) {
    const int best = audit_best_error(c, in);
    chosen->name = in->name;
    *PUSH(chosen->measures) = a->errors.items[best].measure;
    for (int i = in->first; i < in->first + in->count; i++)
        if (i != best && !c->scores[i].differs)
            *PUSH(chosen->measures) = a->errors.items[i].measure;
}

// The printed value, with a confirmed misprint corrected; NULL for an empty cell.
static const char *standing_value(const search *a, const printed_row *row, const column *in) {
    const misprint *suspect = consistency_find_misprint(a->suspects, row, in->name);
    return suspect && suspect->confirmed ? suspect->meant : values_word(row->errors, in->name);
}

// The steps are the case's own, so that the printed parts are the same under every reading.
static split_point point_of(const search *a, const printed_row *row, const char *printed,
                            double computed) {
    const run *stated = study_find_run(a->study->readings.items, row->at);
    const settings *s = &stated->settings;
    return (split_point){.mesh = serialise_key(s, "mesh"),
                         .cells = stated->mesh->cells,
                         .step = pow(s->time.step, settings_scheme(s).order),
                         .printed = published_number(printed),
                         .rounding = published_tolerance(printed) / 2,
                         .computed = computed,
                         .at = row->at};
}

// Rows that differ in anything but the mesh and the step are no series in the step.
static bool varies_only_mesh_and_step(const search *a) {
    const char *first = NULL;
    FOR_EACH (const printed_row, row, a->rows) {
        const run *r = study_find_run(a->study->readings.items, row->at);
        if (!r)
            continue;
        settings rest = r->settings;
        rest.mesh = (mesh_settings){0};
        rest.time.step = MISSING;
        if (!first)
            first = serialise_settings(&rest);
        if (!settings_has_time(&r->settings) || !text_equal(first, serialise_settings(&rest)))
            return false;
    }
    return true;
}

// Adds the parts of a column under one of its measures.
static void split(const search *a, const candidate *c, const column *in, int error,
                  audit_parts *parts) {
    split_points points = {0};
    for (int i = 0; i < a->rows.count; i++) {
        const printed_row *row = &a->rows.items[i];
        const char *printed = standing_value(a, row, in);
        if (printed && c->runs[i])
            *PUSH(points) = point_of(a, row, printed, audit_computed(c, i, error));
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

static void describe_values(const search *a, const candidate *c, const column *in,
                            audit_reading *described) {
    for (int i = 0; i < a->rows.count; i++) {
        const printed_row *row = &a->rows.items[i];
        const char *printed = standing_value(a, row, in);
        if (printed && c->runs[i])
            *PUSH(described->values) =
                (audit_value){.error = in->name,
                              .row = values_show(row->labels),
                              .printed = printed,
                              .computed = audit_computed(c, i, audit_best_error(c, in))};
    }
}

audit_reading audit_describe(const search *a, const candidate *c) {
    audit_reading described = {.base = c->way.base->name,
                               .changes = c->way.changes,
                               .typo = c->way.typo,
                               .description = convention_describe(&c->way),
                               .matches = c->matches,
                               .misfit = c->misfit};
    FOR_EACH (const column, in, a->columns) {
        describe_measures(a, c, in, PUSH(described.columns));
        describe_values(a, c, in, &described);
        if (varies_only_mesh_and_step(a))
            split(a, c, in, audit_best_error(c, in), &described.parts);
    }
    described.misfit_in_time = error_split_misfit_in_time(described.parts);
    described.parts_conclusion = error_split_conclusion(described.parts);
    return described;
}

// On one mesh, the printed error at the least step stands for the part in space.
static double weight_of(const search *a, const printed_row *row, const column *in) {
    const run *own = study_find_run(a->study->readings.items, row->at);
    const char *printed = values_word(row->errors, in->name);
    if (!own || !printed || !(own->settings.mesh.file || own->settings.mesh.shape == VF_DISK))
        return 1;
    int steps = 0;
    double least_step = HUGE_VAL;
    double in_space = 0;
    FOR_EACH (const printed_row, other, a->rows) {
        const run *r = study_find_run(a->study->readings.items, other->at);
        if (!r || r->mesh != own->mesh || !values_word(other->errors, in->name))
            continue;
        steps++;
        if (r->settings.time.step < least_step) {
            least_step = r->settings.time.step;
            in_space = published_number(values_word(other->errors, in->name));
        }
    }
    return steps < 2 ? 1 : fmax(least_weight, 1 - in_space / published_number(printed));
}

void audit_weigh(search *a, column *in) {
    const bool is_series = varies_only_mesh_and_step(a);
    in->weights = ALLOCATE(double, a->rows.count);
    for (int i = 0; i < a->rows.count; i++) {
        in->weights[i] = is_series ? weight_of(a, &a->rows.items[i], in) : 1;
        a->weighs |= in->weights[i] != 1;
    }
}

// The chance that some measure of the run comes as near to a printed value as `width`, a logarithm.
static double chance_in_column(const run *r, const column *in, double printed, double width) {
    const named_value *errors = r->result->errors.items;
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
        FOR_EACH (const column, in, a->columns) {
            const char *printed = standing_value(a, &a->rows.items[row], in);
            if (!printed)
                continue;
            const double misfit = fmax(a->candidates.items->misfit, published_tolerance(printed));
            chance *= chance_in_column(c->runs[row], in, published_number(printed), log1p(misfit));
        }
        fits += chance;
    }
    return fits;
}
