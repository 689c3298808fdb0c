// The inside of an equation: its graph, and the nodes of each field's formulas.
#ifndef CORE_EQUATION_H
#define CORE_EQUATION_H

#include "formula/graph.h"
#include "formula/token.h"

#include <verifem/equation.h>

typedef struct {
    char name[NAME_LIMIT + 1];
    node diffusivity, source;  // in x, t and the fields
    node terms[VF_TERM_COUNT]; // in x and t
    node gradient[3];
} field_formulas;

struct vf_equation {
    int dimension, field_count, node_count;
    expression *nodes;
    field_formulas fields[];
};

// A graph to build on, in which the equation's nodes keep their numbers.
graph *equation_graph(scope *s, const vf_equation *equation);

// The index of the named field; bad input if there is none.
int equation_field(scope *s, const vf_equation *equation, const char *name);

#endif
