// Equations du_i/dt - div(sigma_i(u, x, t) grad u_i) = g_i(u, grad u, x, t) + f_i(x, t), given by
// formulas for u, sigma and g. The forcing f is derived by exact differentiation.
#ifndef VERIFEM_EQUATION_H
#define VERIFEM_EQUATION_H

#include <stdio.h>
#include <verifem/status.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct {
    const char *name;
    double value;
} vf_constant;

// A named formula that the fields, and later definitions, may use.
typedef struct {
    const char *name;
    const char *formula;
} vf_definition;

typedef struct {
    const char *name;
    const char *exact;
    const char *diffusivity; // sigma; NULL is 1
    const char *source;      // g; NULL is 0
} vf_field;

typedef struct {
    int dimension; // 1, 2 or 3
    const vf_field *fields;
    int field_count;
    const vf_constant *constants;
    int constant_count;
    const vf_definition *definitions;
    int definition_count;
} vf_equation_spec;

typedef struct vf_equation vf_equation;

// The terms of one field's equation, at the exact solution.
typedef enum {
    VF_TERM_SOLUTION,    // u
    VF_TERM_DIFFUSIVITY, // sigma
    VF_TERM_RATE,        // du/dt
    VF_TERM_DIFFUSION,   // div(sigma grad u)
    VF_TERM_SOURCE,      // g
    VF_TERM_FORCING,     // f
    VF_TERM_COUNT
} vf_term;

typedef enum { VF_C, VF_FORTRAN, VF_PYTHON, VF_FREEFEM, VF_LATEX, VF_PLAIN } vf_language;

// The equation keeps nothing of `spec`.
vf_status vf_equation_create(const vf_equation_spec *spec, vf_equation **equation, vf_error *error);
void vf_equation_destroy(vf_equation *equation);

// Fills terms[field_count][VF_TERM_COUNT] at the point (x, y, z, t).
vf_status vf_equation_evaluate(const vf_equation *equation, const double point[4], double *terms,
                               vf_error *error);

// Writes each field's solution, gradient, forcing and boundary data as source code.
// VF_PLAIN writes only the forcing, in the syntax of the formulas.
vf_status vf_equation_write(const vf_equation *equation, vf_language language, FILE *stream,
                            vf_error *error);

// The value of a formula in pi and the given constants.
vf_status vf_number(const char *formula, const vf_constant *constants, int constant_count,
                    double *value, vf_error *error);

#ifdef __cplusplus
}
#endif

#endif
