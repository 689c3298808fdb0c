// Assigns each boundary facet to a condition, and finds the Dirichlet unknowns.
#include "fem/boundary.h"
#include "formula/equation.h"

int boundary_find_side(scope *s, const mesh *m, const char *name) {
    if (!name)
        scope_fail(s, VF_BAD_INPUT, "a boundary condition needs the name of a side");
    for (int side = 0; side < m->side_count; side++)
        if (strcmp(name, m->sides[side]) == 0)
            return side;
    scope_reject(s, name, 0, "the mesh has no side '%s'%s", name,
                 m->periodic ? "; the sides across a periodic axis take no condition" : "");
}

void boundary_check(scope *s, const mesh *m, const vf_problem *problem) {
    for (int p = 0; p < problem->boundary_count; p++) {
        const vf_boundary *given = &problem->boundaries[p];
        boundary_find_side(s, m, given->side);
        equation_field(s, problem->equation, given->field);
        if ((unsigned)given->condition > VF_DIRICHLET_VALUE)
            scope_reject(s, given->side, 0, "there is no condition number %d",
                         (int)given->condition);
    }
}

// An equation with no derivative of its field in space holds point by point. Exact values on the
// boundary would differ from the computed ones beside them, and spoil the gradient there.
static vf_condition default_condition(const vf_equation *e, int field) {
    const field_formulas *f = &e->fields[field];
    if (f->facts.diffuses || f->facts.has_flux ||
        (f->facts.uses.source.gradients & equation_bit(field)))
        return VF_DIRICHLET;
    return VF_NEUMANN; // whose data are then zero
}

// Gives the facet of entries [first, end) to one part of each field.
static void assign_facet(scope *s, const mesh *m, const vf_problem *problem, local_index first,
                         local_index end, boundary *b) {
    for (int field = 0; field < problem->equation->field_count; field++) {
        boundary_part *part = &b->parts[problem->boundary_count + field];
        for (int p = 0; p < problem->boundary_count; p++)
            for (local_index f = first; f < end && b->parts[p].field == field; f++)
                if (m->facets[f].side != SIDE_UNNAMED &&
                    strcmp(m->sides[m->facets[f].side], problem->boundaries[p].side) == 0)
                    part = &b->parts[p];
        *APPEND(s, part->facets, part->facet_count) = m->facets[first];
    }
}

// Marks each unknown with 1 + the first Dirichlet part that it lies in.
static void mark_dirichlet(const space *v, const boundary *b, double *marks) {
    for (int p = b->part_count - 1; p >= 0; p--) {
        const boundary_part *part = &b->parts[p];
        if (part->condition == VF_ROBIN && part->value != 0)
            b->exchanging[part->field] += part->facet_count;
        if (part->condition == VF_NEUMANN || part->condition == VF_ROBIN)
            continue;
        b->anchored[part->field] += part->facet_count;
        for (int f = 0; f < part->facet_count; f++)
            for (int a = 0; a < v->element->count; a++)
                if (v->element->index[a][part->facets[f].facet] == 0)
                    marks[(ptrdiff_t)part->field * v->count +
                          space_cell(v, part->facets[f].cell)[a]] = p + 1;
    }
}

static void find_constraints(const space *v, int fields, boundary *b) {
    scope *s = v->communicator->scope;
    const ptrdiff_t total = (ptrdiff_t)fields * v->count;
    double *marks = NEW(s, double, total);
    b->anchored = NEW(s, double, fields);
    b->exchanging = NEW(s, double, fields);
    b->constrained = NEW(s, bool, total);
    mark_dirichlet(v, b, marks);
    communicator_agree(v->communicator);
    communicator_reduce(v->communicator, MPI_MAX, b->anchored, fields);
    communicator_reduce(v->communicator, MPI_MAX, b->exchanging, fields);
    for (ptrdiff_t field = 0; field < fields; field++)
        space_update_ghosts(v, marks + field * v->count);
    for (ptrdiff_t i = 0; i < total; i++)
        if (marks[i] > 0) {
            b->constrained[i] = true;
            *APPEND(s, b->constraints, b->constraint_count) =
                (constraint){.index = i, .part = &b->parts[(int)marks[i] - 1]};
        }
    scope_free(marks);
}

const boundary *boundary_create(const space *v, const vf_problem *problem) {
    scope *s = v->communicator->scope;
    const mesh *m = v->mesh;
    const int fields = problem->equation->field_count;
    boundary *b = NEW(s, boundary, 1);
    b->part_count = problem->boundary_count + fields;
    b->parts = NEW(s, boundary_part, b->part_count);
    for (int p = 0; p < problem->boundary_count; p++) {
        const vf_boundary *given = &problem->boundaries[p];
        b->parts[p] = (boundary_part){.field = equation_field(s, problem->equation, given->field),
                                      .condition = given->condition,
                                      .value = given->value,
                                      .data = given->data};
    }
    for (int field = 0; field < fields; field++)
        b->parts[problem->boundary_count + field] = (boundary_part){
            .field = field, .condition = default_condition(problem->equation, field)};
    for (local_index first = 0, end = 0; first < m->facet_count; first = end) {
        end = mesh_next_facet(m, first);
        assign_facet(s, m, problem, first, end, b);
    }
    find_constraints(v, fields, b);
    return b;
}
