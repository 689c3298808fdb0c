#include "sensitivity/replica.h"
#include "model/problem.h"

// The elements and the scheme are of second degree.
typedef struct {
    double cubes; // the squares or cubes of the first mesh
    int steps;
    int refinements; // how often both may be refined
    double accurate; // the relative error in L2 that needs no refinement
} effort;

// By purpose and dimension.
static const effort efforts[2][3] = {
    [FOR_SHAPES] = {{48, 96, 3, 2e-3}, {144, 24, 2, 2e-3}, {125, 16, 1, 2e-3}},
    [FOR_SIZES] = {{24, 16, 3, 1e-2}, {36, 12, 2, 2e-2}, {27, 8, 1, 3e-2}}};

// The relative error beyond which a replica is of no use.
static const double useless = 5e-2;

// A mesh file cannot be coarsened. With this many times the cubes, a replica costs too much for
// sizes.
static const double too_large = 50;

// A mistake can make Newton's method crawl. This is far more than any sound solve takes.
static const double time_limit = 600;

static double cubes_of(const mesh_summary *mesh) {
    return mesh->cells / problem_cells_per_cube(mesh->cell, mesh->dimension);
}

static int scaled_count(int count, double ratio) {
    return (int)fmax(2, round(count * ratio));
}

// A built-in mesh keeps its proportions. A file can only be refined.
static void size_mesh(mesh_settings *m, mesh_summary *size, double cubes) {
    const int d = size->dimension;
    size->cells /= pow(2, d * m->refine);
    m->refine = 0;
    m->curved = true;
    const double ratio = pow(cubes / cubes_of(size), 1.0 / d);
    if (m->file) {
        m->refine = (int)fmax(0, round(log2(ratio)));
        size->cells *= pow(2, d * m->refine);
        return;
    }
    size->cells *= pow(ratio, d);
    const whole_list stated = m->n_along;
    m->n_along = (whole_list){0};
    FOR_EACH (const int, count, stated)
        *PUSH(m->n_along) = scaled_count(*count, ratio);
    if (stated.count == 0)
        m->n = scaled_count(m->n, ratio);
}

static bool takes_conditions(const field_facts *f) {
    return f->diffuses || f->has_flux || f->uses.source.gradients;
}

// Lists every boundary, so that each can have a mistake. Those that the case names come last, so
// that their conditions still take precedence.
static field_settings name_all_boundaries(const field_settings *stated, text_list sides) {
    field_settings field = *stated;
    if (!takes_conditions(&stated->facts))
        return field;
    CLEAR(field.boundary);
    FOR_EACH (const char *, side, sides)
        if (INDEX_OF(stated->boundary, *side) < 0)
            *PUSH(field.boundary) =
                (side_settings){.name = *side, .robin = MISSING, .dirichlet = MISSING};
    EXTEND(field.boundary, stated->boundary);
    return field;
}

static settings settings_of_replica(const run *original, int steps) {
    const settings *stated = &original->settings;
    settings s = {.constants = stated->constants,
                  .definitions = stated->definitions,
                  .mesh = stated->mesh,
                  .time = {.end = stated->time.end, .step = MISSING},
                  .method = {.degree = 2, .nonlinear = VF_IMPLICIT},
                  .solver = {.tolerance = VF_DEFAULT_TOLERANCE, .timeout = time_limit}};
    bool changes = settings_has_time(stated);
    FOR_EACH (const field_settings, field, stated->fields) {
        *PUSH(s.fields) = name_all_boundaries(field, original->mesh->sides);
        changes |= field->facts.uses.all.time;
    }
    s.method.start = VF_EXACT_START;
    if (changes) {
        s.time.step = s.time.end / steps;
        s.method.scheme = VF_BDF2;
        s.method.start = VF_EULER_START; // which damps the jump that a mistake makes at t = 0
    }
    *PUSH(s.errors) = (error_definition){.name = "l2", .measure = {.relative = true}};
    settings_complete(&s);
    return s;
}

void replica_reset(replica *r) {
    experiment *no_mistake = ALLOCATE(experiment, 1);
    *no_mistake = (experiment){.solved = r->plain.settings,
                               .probes = r->points.places,
                               .every_step = r->points.every_step};
    r->plain.experiment = no_mistake;
    r->plain.result = NULL;
}

// Returns why the replica is of no use, or NULL.
static const char *solve_plain(replica *r, const effort *wanted) {
    FOR_EACH (const field_settings, field, r->plain.settings.fields)
        if (field->equation)
            return text_format(
                "%s has an 'equation', and only one that is stated by its terms can be solved here",
                field->name);
    for (int left = wanted->refinements;; left--) {
        replica_reset(r);
        replica_make(r, (run_list){.items = &r->plain, .count = 1});
        if (left == 0 || study_error(&r->plain, "l2") < wanted->accurate)
            break;
        driver_refine_mesh(&r->plain);
        r->plain.settings.time.step /= 2;
    }
    if (r->plain.result->failure)
        return text_format("the built-in solver fails on it: %s", r->plain.result->failure);
    if (!(study_error(&r->plain, "l2") < useless))
        return "the built-in solver does not resolve its solution on a small mesh; choose a "
               "smoother one";
    return NULL;
}

replica replica_create(const study *s, const run *original, comparison_points points,
                       replica_purpose purpose, batch_options options) {
    replica r = {.study = s, .options = options, .points = points};
    if (!original->mesh) {
        r.failure = "the case has no 'mesh', so the domain is not known";
        return r;
    }
    const effort *wanted = &efforts[purpose][original->mesh->dimension - 1];
    mesh_summary *mesh = ALLOCATE(mesh_summary, 1);
    *mesh = *original->mesh;
    r.plain = (run){.settings = settings_of_replica(original, wanted->steps),
                    .mesh = mesh,
                    .fingerprint = original->fingerprint};
    size_mesh(&r.plain.settings.mesh, mesh, wanted->cubes);
    if (purpose == FOR_SIZES && cubes_of(mesh) > too_large * wanted->cubes)
        r.failure = "its mesh file is too large";
    else
        r.failure = solve_plain(&r, wanted);
    return r;
}

run replica_vary(const replica *r) {
    run varied = r->plain;
    varied.result = NULL;
    return varied;
}

void replica_make(const replica *r, run_list runs) {
    driver_make(r->study, runs, r->options);
}

number_list replica_solution(const run *r) {
    return r->result && !r->result->failure ? r->result->probed : (number_list){0};
}

// A point that the replica's mesh misses, on a curved boundary, counts as unchanged.
number_list replica_effect(const replica *r, const run *changed) {
    const number_list before = replica_solution(&r->plain);
    const number_list after = replica_solution(changed);
    const number_list magnitudes = r->points.magnitudes;
    const int points = r->points.places.count / 3;
    number_list effect = {0};
    for (int i = 0; i < before.count && i < after.count; i++) {
        const double change = after.items[i] - before.items[i];
        *PUSH(effect) =
            isfinite(change) ? change / magnitudes.items[i / points % magnitudes.count] : 0;
    }
    return effect;
}

void replica_try(replica *r, trial_list trials) {
    if (r->failure || trials.count == 0)
        return;
    run_list runs = {0};
    *PUSH(runs) = r->plain;
    FOR_EACH (const trial, t, trials)
        *PUSH(runs) = mistake_plant(&r->plain, &t->mistake, t->amount);
    replica_make(r, runs);
    r->plain = runs.items[0];
    for (int i = 0; i < trials.count; i++) {
        trials.items[i].solution = replica_solution(&runs.items[1 + i]);
        trials.items[i].effect = replica_effect(r, &runs.items[1 + i]);
    }
}
