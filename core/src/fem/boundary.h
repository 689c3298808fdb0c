// Which facets and unknowns each boundary condition covers.
#pragma once

#include "fem/space.h"

#include <verifem/solve.h>

typedef struct {
    int field;
    vf_condition condition;
    double value;
    const char *data;
    boundary_facet *facets;
    int facet_count;
} boundary_part;

typedef struct {
    ptrdiff_t index; // field * space->count + dof
    const boundary_part *part;
} constraint;

typedef struct {
    boundary_part *parts; // the problem's entries, then the rest of the boundary for each field
    int part_count;
    bool *constrained; // [field_count][space->count]
    constraint *constraints;
    ptrdiff_t constraint_count;
    // [field_count] each: above zero if, on any rank, the field has Dirichlet data, or a Robin term
    double *anchored, *exchanging;
} boundary;

// The number of a side of the mesh, or a refusal.
int boundary_find_side(scope *s, const mesh *m, const char *name);

// Refuses an entry whose field, side or condition does not exist. Local to a rank.
void boundary_check(scope *s, const mesh *m, const vf_problem *problem);

// Collective, for a checked problem. Where sides overlap, the later entry applies. At a node that
// two sides share, a Dirichlet condition takes precedence.
const boundary *boundary_create(const space *v, const vf_problem *problem);
