// Checks what the table of keys cannot: the mesh, the formulas, and keys that depend on each other.
#include "base/input.h"
#include "base/path.h"
#include "formats/case/fingerprint.h"
#include "formats/case/loader.h"
#include "model/problem.h"

#include <unistd.h>

static const double step_limit = 1e8;

static void check_time(const tree *given, const run *r) {
    const place where = tree_place(given, "step");
    const double end = r->settings.time.end;
    const double step = r->settings.time.step;
    const double steps = fmax(1, round(end / step));
    const bool divides = fabs(end / step - steps) <= 1e-12 * steps + 1e-9;
    if (steps <= step_limit && divides)
        return;
    const char *in_run = "";
    const char *for_all = "";
    if (r->sweep.count > 0) {
        in_run = text_format(" (at %s)", values_show(r->sweep));
        for_all = text_format(", and for every run %.10g/ceil(%.10g/(%.60s))", end, end,
                              tree_text(given, "step"));
    }
    if (steps > step_limit)
        fail_input(where, "this step gives %.3g steps%s; the limit is %g", steps, in_run,
                   step_limit);
    fail_input(where,
               "the step %.10g does not divide the interval [0, %.10g]%s; %.10g/%.0f would%s", step,
               end, in_run, end, steps, for_all);
}

static const mesh_summary *summarise_mesh(const vf_mesh_info *info, const vf_mesh_spec *spec,
                                          vf_coordinates coordinates) {
    const double volumes[] = {[VF_CARTESIAN] = info->volume,
                              [VF_CYLINDRICAL] = info->cylindrical_volume,
                              [VF_SPHERICAL] = info->spherical_volume};
    mesh_summary *mesh = ALLOCATE(mesh_summary, 1);
    mesh->dimension = info->dimension;
    mesh->cell = info->cell;
    mesh->cells = info->cells;
    mesh->volume = info->volume;
    mesh->weighted_volume = volumes[coordinates];
    mesh->size = problem_mesh_size(info->volume / info->cells, info->cell, info->dimension);
    // Few enough digits to hide round-off. The offset keeps a centred mesh away from -0.
    if (spec->file)
        mesh->identity = text_format("%.0f %.7e %.6f %.7e", info->cells, info->volume,
                                     info->moments[0] / info->volume / study_width(mesh) + 0.123456,
                                     info->moments[1]);
    for (int i = 0; i < info->side_count; i++)
        *PUSH(mesh->sides) = utf8_repair(info->sides[i], strlen(info->sides[i]));
    for (int i = 0; i < info->side_count * VF_SIDE_SAMPLES; i++)
        *PUSH(mesh->side_samples) = info->side_samples[i];
    for (int i = 0; i < info->overlap_count; i++)
        *PUSH(mesh->overlaps) = (side_pair){mesh->sides.items[info->overlaps[i][0]],
                                            mesh->sides.items[info->overlaps[i][1]]};
    _Static_assert(sizeof mesh->samples == sizeof info->samples, "the samples are the core's");
    memcpy(mesh->samples, info->samples, sizeof mesh->samples);
    memcpy(mesh->lower, info->lower, sizeof mesh->lower);
    memcpy(mesh->upper, info->upper, sizeof mesh->upper);
    return mesh;
}

// `given` may be NULL, or a single value that serves for all axes.
static void check_axes(const tree *given, const char *name, const char *item, int dimension) {
    if (given && given->kind == TREE_LIST && given->count != dimension)
        fail_input(given->where, "%s has %s, and the mesh has %d dimensions", name,
                   text_counted(given->count, item, text_format("%ss", item)), dimension);
}

static void check_cell_counts(const tree *given, const mesh_settings *mesh) {
    static const int dimensions[] = {[VF_INTERVAL] = 1, [VF_SQUARE] = 2, [VF_CUBE] = 3};
    if (!given || given->kind != TREE_LIST)
        return;
    if (mesh->shape == VF_DISK)
        fail_input(given->where, "a disk has one 'n', the number of its boundary points");
    if (given->count != dimensions[mesh->shape])
        fail_input(given->where,
                   "'n' has %d numbers, and the mesh has %d dimensions; a list gives the cells "
                   "along each axis, and to vary n, name a variable of 'sweep'",
                   given->count, dimensions[mesh->shape]);
}

static const mesh_summary *inspect_mesh(loader *l, const tree *given, const settings *s) {
    const tree *file = tree_get(given, "file");
    if (file && (tree_get(given, "shape") || tree_get(given, "n")))
        fail_input(file->where,
                   "a mesh has either 'file', or 'shape' and 'n'; to refine a file, use 'refine'");
    if (!file && !tree_get(given, "n"))
        fail_input(given->where, "the mesh needs 'n', the number of cells a side, or 'file'");
    check_cell_counts(tree_get(given, "n"), &s->mesh);
    const int number = names_number(&l->mesh_names, serialise_key(s, "mesh"));
    if (number < l->meshes.count)
        return l->meshes.items[number];
    const vf_mesh_spec spec = problem_mesh(s, path_folder(l->path));
    // Reading a pipe could block for ever, and a device such as /dev/zero never ends.
    if (file && access(spec.file, F_OK) == 0 && !path_is_file(spec.file))
        fail_input(file->where, "the mesh %s is not a regular file", spec.file);
    vf_mesh_info *info = NULL;
    vf_error error;
    input_check(vf_mesh_inspect(&spec, &info, &error), file ? file->where : given->where, &error);
    const mesh_summary *mesh = summarise_mesh(info, &spec, s->mesh.coordinates);
    free(info);
    check_axes(tree_get(given, "shift"), "'shift'", "number", mesh->dimension);
    check_axes(tree_get(given, "scale"), "'scale'", "number", mesh->dimension);
    if (file && tree_get(given, "cell") && s->mesh.cell != mesh->cell)
        fail_input(tree_place(given, "cell"),
                   "a file's cells are its own, and this one has others; leave out 'cell'");
    *PUSH(l->meshes) = mesh;
    return mesh;
}

static value_list used_constants(const tree *keys, value_list all) {
    value_list used = {0};
    FOR_EACH (const named_value, constant, all)
        if (tree_mentions(tree_get(keys, "fields"), constant->name) ||
            tree_mentions(tree_get(keys, "definitions"), constant->name) ||
            tree_mentions(tree_get(keys, "quantities"), constant->name))
            *PUSH(used) = *constant;
    return used;
}

// An external solver may have no mesh. A flux or a matrix then tells the dimension.
static int dimension_of(const run *r) {
    if (r->mesh)
        return r->mesh->dimension;
    FOR_EACH (const field_settings, field, r->settings.fields) {
        const int axes = field->flux.count > 0 ? field->flux.count : field->tensor.count;
        if (axes > 0 && axes < 3)
            return axes;
    }
    return 3;
}

static void check_shapes(const tree *fields, int dimension) {
    for (int i = 0; fields && i < fields->count; i++) {
        const tree *field = fields->items[i].value;
        const tree *matrix = tree_get(field, "diffusivity");
        check_axes(tree_get(field, "flux"), "'flux'", "formula", dimension);
        check_axes(matrix, "'diffusivity'", "row", dimension);
        for (int row = 0; matrix && row < matrix->count; row++)
            if (matrix->items[row].value->count != dimension)
                fail_input(matrix->items[row].value->where,
                           "each row of 'diffusivity' needs %d formulas; a diagonal matrix is "
                           "written out, as in [[a, 0], [0, b]]",
                           dimension);
    }
}

// Fills in the facts of the fields, or rejects the formula that the core refuses.
static void find_facts(const tree *keys, const settings *s, int dimension) {
    const vf_equation_spec spec = problem_equation_spec(s, dimension);
    vf_equation *equation = NULL;
    vf_error error;
    const vf_status status = vf_equation_create(&spec, &equation, &error);
    for (int i = 0; status == VF_OK && i < s->fields.count; i++)
        s->fields.items[i].facts = equation_facts(equation, i);
    vf_equation_destroy(equation);
    if (status == VF_OK)
        return;
    const tree *origin = tree_with_text(keys, error.text);
    if (!origin) // the one thing that the core refuses without naming a formula
        origin = TREE_AT(keys, "mesh", "coordinates");
    input_check(status, origin ? tree_place_in(origin, error.offset) : tree_place(keys, "fields"),
                &error);
}

// The core gets all the constants, so that it can suggest one for a misspelling. The settings keep
// only those that formulas use, so that others change no fingerprint.
static void check_equation(loader *l, const tree *keys, run *r) {
    const settings with_all = r->settings;
    r->settings.constants = used_constants(keys, with_all.constants);
    const int dimension = dimension_of(r);
    check_shapes(tree_get(keys, "fields"), dimension);
    if (with_all.fields.count == 0)
        return;
    const int number =
        names_number(&l->equations, fingerprint_of_formulas(&r->settings, dimension));
    if (number == l->fields.count) {
        find_facts(keys, &with_all, dimension);
        *PUSH(l->fields) = with_all.fields.items;
    }
    for (int i = 0; i < with_all.fields.count; i++)
        r->settings.fields.items[i].facts = l->fields.items[number][i].facts;
}

// The boundary names of the built-in meshes are keywords, and so may have any letter case.
static void check_boundaries(const tree *given, field_settings *field, const mesh_summary *mesh,
                             whole_list periodic) {
    const vocabulary known = vocabulary_of_list(mesh->sides);
    name_set seen = {0};
    for (int i = 0; i < field->boundary.count; i++) {
        side_settings *side = &field->boundary.items[i];
        const tree *typed = given->items[i].key;
        if (!mesh->identity)
            side->name = text_lower(side->name);
        if (!names_add(&seen, side->name))
            fail_input(typed->where, "the side '%.60s' appears twice", side->name);
        FOR_EACH (const int, axis, periodic)
            if (side->name[0] == "xyz"[*axis])
                fail_input(typed->where, "the mesh is periodic along %c, so it has no side '%.60s'",
                           side->name[0], typed->text);
        if (vocabulary_find_name(known, side->name) < 0)
            fail_input(typed->where, "the mesh has no boundary side '%.60s'%s; %s", typed->text,
                       mesh->identity ? " that holds any element" : "",
                       vocabulary_suggest(known, typed->text));
    }
}

static void check_errors(const tree *given, const settings *s) {
    FOR_EACH (const error_definition, error, s->errors) {
        const tree *field = TREE_AT(given, error->name, "field");
        if (field && field->kind != TREE_LIST)
            validate_name(field, NAMES_OF(s->fields), "field");
        else if (field && field->count == 0)
            fail_input(field->where, "'field' needs the name of a field, or a list of some");
        for (int i = 0; field && i < field->count; i++)
            validate_name(field->items[i].value, NAMES_OF(s->fields), "field");
    }
}

static void check_complete(const tree *keys, const settings *s) {
    static const struct {
        const char *name, *example;
    } needed[] = {{"fields", "{u: {exact: sin(x)*exp(-t)}}"}, {"mesh", "{shape: square, n: 8}"}};
    const tree *given = TREE_AT(keys, "solver", "command");
    const command_list commands = settings_commands(s);
    bool has_programs = commands.count > 0 && given && given->count > 0;
    FOR_EACH (const text_list, command, commands)
        has_programs &= command->count > 0 && *command->items[0];
    if (given && !has_programs)
        fail_input(given->where, "'command' needs a program, as in [./solver, '{M}']");
    for (int i = 0; i < COUNT(needed) && !settings_is_external(s); i++) {
        const tree *block = tree_get(keys, needed[i].name);
        if (!block || block->count == 0)
            fail_input(keys->where, "the case lacks the key '%s', as in %s: %s", needed[i].name,
                       needed[i].name, needed[i].example);
    }
}

void validate_run(loader *l, const tree *keys, value_list names, run *r) {
    settings *s = &r->settings;
    check_complete(keys, s);
    settings_complete(s);
    if (settings_has_time(s))
        check_time(tree_get(keys, "time"), r);
    else if (tree_get(keys, "time") && !s->solver.solution.file)
        fail_input(tree_get(keys, "time")->where, "'time' lacks the key 'step', as in step: 0.1");
    if (tree_get(keys, "mesh"))
        r->mesh = inspect_mesh(l, tree_get(keys, "mesh"), s);
    validate_tableau(keys, s);
    validate_stated_equations(keys, s);
    check_equation(l, keys, r);
    if (r->mesh)
        FOR_EACH (field_settings, field, s->fields)
            check_boundaries(TREE_AT(keys, "fields", field->name, "boundary"), field, r->mesh,
                             s->mesh.periodic);
    check_errors(tree_get(keys, "errors"), s);
    validate_without_exact(keys, r);
    validate_splitting(r);
    validate_soundness(l, keys, r);
    validate_external(l, keys, names, r);
    r->fingerprint = fingerprint_of_run(r);
    r->released = fingerprints_of_releases(r);
}
