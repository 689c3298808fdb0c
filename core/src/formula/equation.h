// The inside of an equation: its graph, and the nodes of each field's formulas.
#pragma once

#include "formula/symbols.h"

#include <private/facts.h>
#include <verifem/equation.h>

// Of  c du/dt + db/dt + div(F - sigma grad u) = g + f.  A case has c or b; the other is NODE_ZERO.
typedef struct {
    node capacity, storage;
    node tensor[3][3];
    bool isotropic; // the tensor is tensor[0][0] times the identity
    node flux[3];
    node source;
} coefficients;

// Lists the capacity, the storage and the source, then the tensor by rows, and then the flux.
enum { FIRST_OF_TENSOR = 3, FIRST_OF_FLUX = 12, COEFFICIENT_COUNT = 15 };
void coefficients_list(const coefficients *c, node all[COEFFICIENT_COUNT]);

static inline uint64_t equation_bit(int field) {
    return (uint64_t)1 << field;
}

typedef struct {
    char name[NAME_LIMIT + 1];
    bool unforced;
    bool has_exact;     // else `solution` is only the initial value, and the forcing is 0
    node solution;      // in x and t, fit to be differentiated
    coefficients given; // in x, t, the fields and their gradients
    coefficients split; // the same with each old(...), which `given` has without the mark
    bool is_stated;     // by one formula, so that all of `given` is NODE_ZERO
    node stated;        // that formula, with its derivatives still to be worked out
    int solution_order; // of the derivatives that the solution's own formula takes

    field_facts facts;

    // What equation_derive finds, in x and t.
    node gradient[3];
    coefficients at_solution;
    node terms[VF_TERM_COUNT];
    node residual; // the forcing that the solution needs, also if the field is unforced
} field_formulas;

struct vf_equation {
    int dimension, field_count, node_count;
    vf_coordinates coordinates;
    expression *nodes;
    field_formulas *fields;
    field_formulas *typed;  // without the guards of guard.h, and not yet derived
    named_formula *symbols; // the names that its formulas may use
    int symbol_count;
};

// A graph to build on, in which the equation's nodes keep their numbers.
graph *equation_graph(scope *s, const vf_equation *equation);

// A further formula in the equation's names, for a graph from equation_graph.
node equation_parse(graph *g, const vf_equation *equation, const char *text, usage allowed);

// Whether every field has an exact solution.
bool equation_is_manufactured(const vf_equation *equation);

// The index of the named field; bad input if there is none.
int equation_field(scope *s, const vf_equation *equation, const char *name);

// Fills values[node_count] at the point (x, y, z, t).
void equation_evaluate(const vf_equation *equation, const double at[4], double *values);

// Derives the forcing and the other terms of `fields`, which are the equation's or its typed ones.
// `blame` holds the formula of each field that a refusal for size points to, or is NULL.
void equation_derive(graph *g, const vf_equation *equation, field_formulas *fields,
                     const vf_field *blame);

// Replaces each coefficient with what `rule` makes of it.
typedef node coefficient_rule(graph *g, node formula, const void *context);
coefficients coefficients_map(graph *g, coefficients c, coefficient_rule *rule,
                              const void *context);

// Component `axis` of sigma v.
node coefficients_diffuse(graph *g, const coefficients *c, const node v[3], int axis);

// The least pivot of the symmetric part of sigma, which is positive just if that is definite. Axes
// along which nothing diffuses are left out; if that is all of them, the result is NODE_ZERO.
node coefficients_least_pivot(graph *g, const coefficients *c);

// (sigma grad u - F) . n at the exact solution, where n is the three variables from `normal` on.
node equation_neumann_data(graph *g, const vf_equation *equation, const field_formulas *f,
                           int normal);

// The power of the radius in the weight.
int equation_radial_power(const vf_equation *equation);

// The factor that every integral has in these coordinates.
node equation_weight(graph *g, const vf_equation *equation);

// Fills in f->facts from its solution and its given terms.
void equation_find_facts(graph *g, field_formulas *f);
