// Systems with, for each field u, the equation
//
//   c du/dt  (or db/dt)  +  div(F - sigma grad u)  =  g + f,
//
// given by formulas for u, c or b, sigma, F and g. The forcing f is derived by exact
// differentiation. No call here needs MPI, and `error` may always be NULL.
#ifndef VERIFEM_EQUATION_H
#define VERIFEM_EQUATION_H

#include <stdbool.h>
#include <stdio.h>
#include <verifem/status.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VF_FIELD_LIMIT 64

typedef struct {
    const char *name;
    double value;
} vf_constant;

// A named formula that the fields, and later definitions, may use.
typedef struct {
    const char *name;
    const char *formula;
} vf_definition;

// All formulas may use x, y, z and t; c and b also the fields; sigma, F and g also their gradients.
// In c, sigma, F and g, old(a) takes a at the scheme's extrapolated state, and old(a, k) takes it k
// steps back. In the forcing both are a.
typedef struct {
    const char *name;
    const char *exact;
    const char *diffusivity;   // sigma; NULL is 1
    const char *source;        // g; NULL is 0
    const char *capacity;      // c; NULL is 1. With 0 the field is elliptic.
    const char *storage;       // b, in place of the capacity
    const char *const *tensor; // sigma[dimension][dimension] by rows, in place of the diffusivity
    const char *const *flux;   // F[dimension]; NULL is 0
    bool unforced;             // f is 0. vf_problem_check refuses a solution that needs another.
    // In place of the terms: any formula in the fields and their derivatives, as diff(u, x, t) and
    // laplace(u), whose value at the exact solution is f. vf_solve refuses it. Its terms, but for
    // the solution, the rate and the forcing, evaluate to 0, and it has no Neumann data.
    const char *equation;
    // With no `exact`, f is 0 and this is the initial value, or Newton's first guess; NULL is 0.
    const char *initial;
} vf_field;

// Other than in Cartesian coordinates x is the radius, and integrals have the weight 2 pi x or
// 4 pi x^2. Cylindrical ones have 1 or 2 dimensions, with y along the axis; spherical ones have 1.
typedef enum { VF_CARTESIAN, VF_CYLINDRICAL, VF_SPHERICAL } vf_coordinates;

typedef struct vf_equation_spec {
    int dimension; // 1, 2 or 3
    const vf_field *fields;
    int field_count;
    const vf_constant *constants;
    int constant_count;
    const vf_definition *definitions;
    int definition_count;
    vf_coordinates coordinates;
    // If not NULL, the equation with a mistake in it, and with the same fields. A solve takes c, b,
    // sigma, F and g from there, while the solution, the forcing and the data stay this one's.
    // It ignores any old(...) there.
    const struct vf_equation_spec *solved;
} vf_equation_spec;

typedef struct vf_equation vf_equation;

// The terms of one field's equation, at the exact solution.
typedef enum {
    VF_TERM_SOLUTION,     // u
    VF_TERM_DIFFUSIVITY,  // sigma; of a tensor, the least pivot of its symmetric part
    VF_TERM_RATE,         // du/dt
    VF_TERM_DIFFUSION,    // div(sigma grad u)
    VF_TERM_SOURCE,       // g
    VF_TERM_FORCING,      // f
    VF_TERM_CAPACITY,     // c, or db/du
    VF_TERM_ACCUMULATION, // c du/dt, or db/dt
    VF_TERM_TRANSPORT,    // div F
    VF_TERM_FLUX_X,       // sigma grad u - F, whose normal component is the Neumann data
    VF_TERM_FLUX_Y,
    VF_TERM_FLUX_Z,
    VF_TERM_COUNT
} vf_term;

typedef enum {
    VF_C,
    VF_FORTRAN,
    VF_PYTHON,
    VF_FREEFEM,
    VF_LATEX,
    VF_PLAIN,
    VF_NUMPY,
    VF_UFL,
    VF_MOOSE,
    VF_JULIA,
    VF_MATLAB,
    VF_INFIX, // a line "name = expression" for each, in what muparser, fparser, exprtk and awk
              // share
} vf_language;

// The equation keeps nothing of `spec`, and is the caller's to destroy. On failure it is NULL,
// which vf_equation_destroy accepts.
vf_status vf_equation_create(const vf_equation_spec *spec, vf_equation **equation, vf_error *error);
void vf_equation_destroy(vf_equation *equation);

// Fills terms[field_count][VF_TERM_COUNT] at the point (x, y, z, t). A term that has no value there
// is NaN, which is no failure.
vf_status vf_equation_evaluate(const vf_equation *equation, const double point[4], double *terms,
                               vf_error *error);

// Writes each field's solution, gradient, forcing and boundary data as source code.
// VF_PLAIN writes only the forcing, in the syntax of the formulas.
// A refusal comes before any output. The caller checks the stream for errors.
vf_status vf_equation_write(const vf_equation *equation, vf_language language, FILE *stream,
                            vf_error *error);

// Writes a formula as it stands, with its names and the order of its terms, as one MathML element.
// It may also hold div(a), grad(a), vectors (a, b) and matrices ((a, b), (c, d)). Bad syntax, or
// more than 2000 bytes, is refused before any output.
vf_status vf_formula_write_mathml(const char *formula, FILE *stream, vf_error *error);

// The value of a formula in pi and the given constants. One that is not finite is bad input.
vf_status vf_number(const char *formula, const vf_constant *constants, int constant_count,
                    double *value, vf_error *error);

#ifdef __cplusplus
}
#endif

#endif
