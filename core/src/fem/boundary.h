// Which facets and unknowns each boundary condition covers.
#ifndef CORE_BOUNDARY_H
#define CORE_BOUNDARY_H

#include "fem/space.h"

#include <verifem/solve.h>

typedef struct {
    int field;
    vf_condition condition;
    double value;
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
    double *anchored; // [field_count]: above zero if the field has Dirichlet data on any rank
} boundary;

// Collective. Where sides overlap the later entry holds; where they meet, a Dirichlet one does.
const boundary *boundary_create(const space *v, const vf_problem *problem);

#endif
