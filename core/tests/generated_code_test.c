// Compiles or runs the code exported in the language that GENERATED_LANGUAGE names.
#include "export/language.h"
#include "support/problem.h"
#include "support/random.h"
#include "support/sympy_fields.h"

#include <unistd.h>

#define DRIVERS DATA "../drivers"

typedef struct {
    const char *name;
    vf_language language;
    const char *probe; // succeeds if the tools are installed
    const char *module, *driver, *command;
    const char *before, *print, *after; // the driver; it prints the function @1 of the values @2
} toolchain;

// Debian's packages are for its own Python, which need not be the first on the path.
#define PYTHON_WITH(module)                                                                        \
    "P=python3; $P -c 'import " module "' 2>/dev/null || P=/usr/bin/python3; $P "

#define FIND_DRIVERS "import sys\nsys.path.append('" DRIVERS "')\n"

static const toolchain toolchains[] = {
    {"c", VF_C, "command -v cc", "mms.h", "driver.c",
     "cc -std=c11 -Wall -Wextra -Wpedantic -Werror driver.c -lm -o driver && ./driver",
     "#include \"mms.h\"\n#include <stdio.h>\nint main(void) {\n",
     "printf(\"%.17g\\n\", @1(@2));\n", "}\n"},
    {"fortran", VF_FORTRAN, "command -v gfortran", "mms.f90", "driver.f90",
     "gfortran -std=f2008 -Wall -Wextra -Werror -c mms.f90 && gfortran -fdefault-real-8 driver.f90 "
     "mms.o -o driver && ./driver",
     "use manufactured\nimplicit none\n", "print '(es26.17e3)', &\n@1(@2)\n", "end\n"},
    {"python", VF_PYTHON, "command -v python3", "mms.py", "driver.py", "python3 -W error driver.py",
     "from mms import *\n", "print(@1(@2))\n", ""},
    {"freefem", VF_FREEFEM, "command -v FreeFem++-nw", "mms.idp", "driver.edp",
     "FreeFem++-nw -v 0 driver.edp", "include \"mms.idp\"\ncout.precision(17);\n",
     "cout << @1(@2) << endl;\n", ""},
    {"numpy", VF_NUMPY, PYTHON_WITH("numpy") "-c 'import numpy'", "mms.py", "driver.py",
     PYTHON_WITH("numpy") "-W error driver.py",
     FIND_DRIVERS "from with_numpy import show\nimport mms\n", "show(mms.@1, @2)\n", ""},
    {"ufl", VF_UFL, PYTHON_WITH("dolfinx") "-c 'import dolfinx'", "mms.py", "driver.py",
     PYTHON_WITH("dolfinx") "driver.py",
     FIND_DRIVERS "from with_dolfinx import add, show\nimport mms\n", "add(mms.@1, @2)\n",
     "show()\n"},
    {"moose", VF_MOOSE, "echo '#include <fparser.hh>' | c++ -E -x c++ - >/dev/null", "mms.i",
     "calls.txt",
     "c++ " DRIVERS "/with_fparser.cc -lfparser -o driver && ./driver mms.i <calls.txt", "",
     "@1 @2\n", ""},
    {"julia", VF_JULIA, "command -v julia", "mms.jl", "driver.jl",
     "julia --startup-file=no --history-file=no --compile=min driver.jl", "include(\"mms.jl\")\n",
     "println(@1(@2))\n", ""},
    {"matlab", VF_MATLAB, "command -v octave-cli", "forcing.m", "driver.m",
     "octave-cli --norc --no-history --path " DRIVERS " driver.m", "mms = forcing();\n",
     "with_octave(mms.@1, @2);\n", ""},
};

static const toolchain *chosen;

enum { FIELDS = COUNT(sympy_fields) + 10, FUNCTIONS = 7 };
static const double at[4] = {0.31, 0.62, 0.83, 0.44};
static const double normal[3] = {0.48, -0.6, 0.64};
static const double alpha = 1.5;

// An equation that is stated as one formula has no Neumann or Robin data.
static int count_functions(const vf_field *field) {
    return field->equation ? FUNCTIONS - 2 : FUNCTIONS;
}

// The random fields are held to the library, and the others to SymPy. A field's source term can
// show any derivative, so a second equation supplies the gradient.
static void expected_values(const vf_field *fields, int field, double values[FUNCTIONS]) {
    if (field < COUNT(sympy_fields)) {
        memcpy(values, sympy_fields[field].values, FUNCTIONS * sizeof *values);
        return;
    }
    double slope = 0;
    double terms[FIELDS][VF_TERM_COUNT];
    for (int axis = 0; axis <= 3; axis++) {
        char derivative[64];
        vf_field probes[FIELDS];
        memcpy(probes, fields, sizeof probes);
        if (axis < 3) {
            snprintf(derivative, sizeof derivative, "%s_%c", fields[field].name, 'x' + axis);
            probes[field].source = derivative;
        }
        vf_equation *e = make_equation(3, probes, FIELDS);
        vf_equation_evaluate(e, at, (double *)terms, NULL);
        vf_equation_destroy(e);
        values[1 + axis] = terms[field][axis < 3 ? VF_TERM_SOURCE : VF_TERM_FORCING];
        slope += axis < 3 ? values[1 + axis] * normal[axis] : 0;
    }
    values[0] = terms[field][VF_TERM_SOLUTION];
    values[5] = terms[field][VF_TERM_DIFFUSIVITY] * slope;
    values[6] = values[5] + alpha * values[0];
}

static void write_calls(FILE *out, const vf_field *field) {
    static const char *const snake[] = {"_exact",   "_grad_x", "_grad_y", "_grad_z",
                                        "_forcing", "_flux",   "_robin"};
    static const char *const camel[] = {"Exact",   "GradX", "GradY", "GradZ",
                                        "Forcing", "Flux",  "Robin"};
    const bool freefem = chosen->language == VF_FREEFEM;
    const double all[] = {at[0], at[1], at[2], at[3], normal[0], normal[1], normal[2], alpha};
    for (int k = 0; k < count_functions(field); k++) {
        char name[64] = "";
        char *end = name;
        for (const char *c = field->name; *c; c++)
            if (*c != '_' || !freefem)
                *end++ = *c;
        snprintf(end, 16, "%s", freefem ? camel[k] : snake[k]);
        char arguments[128];
        end = arguments;
        for (int a = 0; a < (k < 5 ? 4 : k + 2); a++)
            end += snprintf(end, 16, "%s%g", a ? ", " : "", all[a]);
        language_put(out, chosen->print, name, arguments);
    }
}

static void write_program(const vf_field *fields) {
    vf_equation *e = make_equation(3, fields, FIELDS);
    char *text = exported(e, chosen->language);
    scratch_file(chosen->module, text, strlen(text));
    free(text);
    vf_equation_destroy(e);
    FILE *out = fopen(scratch_path(chosen->driver), "w");
    ck_assert_ptr_nonnull(out);
    fputs(chosen->before, out);
    for (int i = 0; i < FIELDS; i++)
        write_calls(out, &fields[i]);
    fputs(chosen->after, out);
    fclose(out);
}

static void check_output(const vf_field *fields) {
    static char output[1 << 16];
    ck_assert_int_eq(chdir(scratch_folder()), 0);
    FILE *pipe = popen(chosen->command, "r");
    ck_assert_ptr_nonnull(pipe);
    output[fread(output, 1, sizeof output - 1, pipe)] = '\0';
    const int status = pclose(pipe);
    ck_assert_msg(status == 0, "%s failed: %.1500s", chosen->command, output);
    char *next = output;
    for (int i = 0; i < FIELDS; i++) {
        double values[FUNCTIONS];
        expected_values(fields, i, values);
        for (int k = 0; k < count_functions(&fields[i]); k++) {
            const char *start = next;
            // Dropped brackets regroup sums and products, and cancellation magnifies that rounding.
            assert_near(strtod(start, &next), values[k], 1e-11, fields[i].exact);
            ck_assert_ptr_ne(next, start);
        }
    }
}

START_TEST(every_exported_function_agrees_with_sympy_or_the_library) {
    vf_field fields[FIELDS];
    char names[FIELDS][16];
    char *formulas[FIELDS];
    uint64_t seed = 1;
    for (int i = 0; i < FIELDS; i++) {
        snprintf(names[i], sizeof names[i], "r%d", i);
        formulas[i] = random_formula(&seed, 4, true);
        fields[i] = i < COUNT(sympy_fields) ? sympy_fields[i].field
                                            : (vf_field){names[i], formulas[i], "2 + x*t", NULL};
    }
    write_program(fields);
    check_output(fields);
    for (int i = 0; i < FIELDS; i++)
        free(formulas[i]);
}

void add_tests(TCase *tests) {
    const char *name = getenv("GENERATED_LANGUAGE");
    chosen = toolchains;
    for (int i = 0; name && i < COUNT(toolchains); i++)
        if (strcmp(name, toolchains[i].name) == 0)
            chosen = &toolchains[i];
    if (system(chosen->probe) != 0) {
        char reason[64];
        snprintf(reason, sizeof reason, "the tools for %s are not installed", chosen->name);
        skip_program(reason);
    }
    setenv("PYTHONDONTWRITEBYTECODE", "1", 1);
    tcase_add_test(tests, every_exported_function_agrees_with_sympy_or_the_library);
}
