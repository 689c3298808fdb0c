// Each term of the general equation against DOLFINx. ci/peers/dolfinx_terms.py states the same
// problems under the same names, and wrote the answers.
#include "support/problem.h"

#include <verifem/text.h>

// Both codes integrate to degree 14, by different rules, which moves an error by up to 4e-9 of
// itself. A wrong term moves it in its first digits.
#define AGREEMENT 1e-7

#define WAVE "(1 + 0.5*sin(2*x + y - t)*exp(-t))"
#define STEADY_WAVE "1 + 0.5*sin(2*x + y)"
#define RIPPLE "0.5*cos(x - 2*y + t)"
#define HEAT                                                                                       \
    { "u", WAVE, "1 + u", .capacity = "2 + u^2 + x*t" }
#define RICHARDS                                                                                   \
    { "u", WAVE, "u^2", .storage = "(1 + t)*exp(u)", .flux = FORMULAS("0", "-u^2") }
#define JOULE                                                                                      \
    {"u", WAVE, NULL, "(1 + u^2)*(v_x^2 + v_y^2)"}, {                                              \
        "v", RIPPLE, "1 + u^2", .capacity = "0"                                                    \
    }
#define SIDES(list) .boundaries = (list), .boundary_count = COUNT(list)
#define IMPLICIT .method.nonlinear = VF_IMPLICIT

static const vf_boundary mixed[] = {{"u", "x0", VF_NEUMANN, 0}, {"u", "y1", VF_ROBIN, 2}};
static const vf_boundary mixed_3d[] = {{"u", "x0", VF_NEUMANN, 0}, {"u", "z1", VF_ROBIN, 2}};
static const vf_boundary mixed_1d[] = {{"u", "x0", VF_NEUMANN, 0}, {"u", "x1", VF_ROBIN, 2}};
static const vf_boundary neumann[] = {{"u", "x0", VF_NEUMANN, 0}, {"u", "x1", VF_NEUMANN, 0},
                                      {"u", "y0", VF_NEUMANN, 0}, {"u", "y1", VF_NEUMANN, 0},
                                      {"v", "x0", VF_NEUMANN, 0}, {"v", "x1", VF_NEUMANN, 0},
                                      {"v", "y0", VF_NEUMANN, 0}, {"v", "y1", VF_NEUMANN, 0}};

// Unless they say otherwise: four steps to t = 0.5, on a square with four cells a side.
static const struct {
    const char *name;
    trial t;
} problems[] = {
    {"capacity", {2, {HEAT}, {SIDES(mixed), IMPLICIT}}},
    {"capacity-lagged", {2, {HEAT}, {SIDES(mixed)}}},
    {"storage", {2, {RICHARDS}, {SIDES(mixed), .method.degree = 2}}},
    {"storage-crank-nicolson", {2, {RICHARDS}, {SIDES(mixed), .method = {2, VF_CRANK_NICOLSON}}}},
    {"storage-bdf3",
     {2, {RICHARDS}, {SIDES(mixed), .method = {2, VF_BDF3, .start = VF_EULER_START}}}},
    {"bdf4",
     {2,
      {HEAT},
      {SIDES(mixed), .steps = 6, .method = {2, VF_BDF4, VF_IMPLICIT, .start = VF_EXACT_START}}}},
    {"bdf3-lagged", {2, {HEAT}, {SIDES(mixed), .method = {2, VF_BDF3, .start = VF_EXACT_START}}}},
    {"tensor",
     {2,
      {{"u", WAVE, .tensor = FORMULAS("2 + u", "0.7*x", "-0.2*u", "1 + y")}},
      {SIDES(mixed), .mesh.cell = VF_QUADRILATERAL, .method.degree = 2, IMPLICIT}}},
    {"minimal-surface",
     {2,
      {{"u", STEADY_WAVE, "1/sqrt(1 + u_x^2 + u_y^2)"}},
      {SIDES(mixed), .mesh = {.n_along = {5, 3}, .scale_along = {2, 1}}, .steady = true}}},
    {"joule", {2, {JOULE}, {IMPLICIT}}},
    {"joule-lagged", {2, {JOULE}, {.method.nonlinear = VF_STRICTLY_LAGGED}}},
    {"miscible",
     {2,
      {{"u", WAVE, NULL, "v_x*u_x + v_y*u_y",
        .tensor = FORMULAS("0.2 + v_x^2", "v_x*v_y", "v_x*v_y", "0.2 + v_y^2")},
       {"v", RIPPLE, "1/(1 + u^2)", .capacity = "0"}},
      {IMPLICIT}}},
    {"drift",
     {2,
      {{"u", WAVE, .flux = FORMULAS("-u*v_x", "-u*v_y")},
       {"v", RIPPLE, NULL, "u", .capacity = "0"}},
      {SIDES(neumann), IMPLICIT}}},
    {"steady-mean",
     {2,
      {{"u", STEADY_WAVE, "u", .flux = FORMULAS("u", "0")}},
      {.boundaries = neumann,
       .boundary_count = 4,
       .mesh.cell = VF_QUADRILATERAL,
       .method.nodal_forcing = true,
       .steady = true}}},
    {"cahn-hilliard",
     {2,
      {{"u", WAVE, "0", .flux = FORMULAS("-v_x", "-v_y")},
       {"v", RIPPLE, "0", "u^3 - u - v", .capacity = "0", .flux = FORMULAS("0.1*u_x", "0.1*u_y")}},
      {SIDES(neumann)}}},
    {"traps",
     {2, {{"u", WAVE, .storage = "u + v"}, {"v", RIPPLE, "0", "u*(1 - v) - 2*v"}}, {IMPLICIT}}},
    {"two-materials",
     {2, {{"u", "sin(y + t)*if(x < 0.5, 4*x, 1.5 + x)", "if(x < 0.5, 1, 4)"}}, {IMPLICIT}}},
    {"hexahedra",
     {3,
      {{"u", WAVE "*cos(z)", "1 + u^2"}},
      {SIDES(mixed_3d), .steps = 2, IMPLICIT,
       .mesh = {VF_CUBE, .cell = VF_HEXAHEDRON, .n_along = {3, 2, 2},
                .scale_along = {1, 1, 0.5}}}}},
    {"periodic",
     {2,
      {{"u", "sin(pi*x + t)*exp(y)", NULL, "u - u^3"}},
      {.mesh = {.n_along = {6, 3}, .scale_along = {2}, .periodic = {true}},
       .method.degree = 2,
       IMPLICIT}}},
    {"cylindrical",
     {2,
      {{"u", WAVE, "1 + u", .flux = FORMULAS("u", "x*u")}},
      {SIDES(mixed), .mesh.shift = {0.5}, .method.degree = 2, IMPLICIT},
      VF_CYLINDRICAL}},
    {"spherical",
     {1,
      {{"u", "exp(-t)*cos(2*x) + 2", "u", .flux = FORMULAS("x*u")}},
      {SIDES(mixed_1d), .mesh = {VF_INTERVAL, 6}, IMPLICIT},
      VF_SPHERICAL}},
    {"axis",
     {2,
      {{"u", "cos(2*x)*sin(y + t + 1)", "1 + (u_x^2 + u_y^2)/4"}},
      {SIDES(mixed_1d), .mesh.cell = VF_QUADRILATERAL},
      VF_CYLINDRICAL}},
    {"nodal-forcing",
     {2,
      {HEAT},
      {SIDES(mixed),
       .method = {2, VF_BDF2, VF_IMPLICIT, .start = VF_EULER_START, .nodal_forcing = true}}}},
    {"tensor-3d",
     {3,
      {{"u", "(" STEADY_WAVE ")*cos(z)",
        .tensor = FORMULAS("2", "0.3", "y", "0", "1", "0.4", "-0.5", "0.1", "1 + u"),
        .flux = FORMULAS("u", "-z*u", "u^2")}},
      {SIDES(mixed_3d), .mesh = {VF_CUBE, 2, .cell = VF_HEXAHEDRON}, .method.degree = 2,
       .steady = true}}},
};

static void read_answers(const char *name, double answers[2]) {
    char *table = NULL;
    size_t size = 0;
    ck_assert_int_eq(vf_read_file(BASELINES "dolfinx_terms.csv", 1 << 20, &table, &size, NULL),
                     VF_OK);
    ck_assert_int_eq(count_occurrences(table, "\n"), 1 + COUNT(problems));
    char key[64];
    snprintf(key, sizeof key, "\n%s,", name);
    assert_contains(table, key);
    char *at = strstr(table, key) + strlen(key);
    answers[0] = strtod(at, &at);
    answers[1] = strtod(at + 1, NULL);
    free(table);
}

static const char *vector_path;

START_TEST(each_term_gives_the_errors_that_dolfinx_finds) {
    static const vf_measure measures[] = {{.norm = VF_L2}, {.norm = VF_H1_SEMI}};
    const int row = _i;
    trial t = problems[row].t;
    vf_problem *p = &t.problem;
    p->vector_path = vector_path;
    p->mesh.n = p->mesh.n ? p->mesh.n : 4;
    p->steps = p->steps ? p->steps : 4;
    p->end = 0.5;
    p->method.quadrature = 14;
    p->measures = measures;
    p->measure_count = 2;
    double answers[2];
    read_answers(problems[row].name, answers);
    const outcome o = solved_together(t);
    for (int k = 0; k < 2; k++) {
        const double gap = fabs(o.errors[k] / answers[k] - 1);
        printf("%-24s %.9e differs by %.1e\n", problems[row].name, o.errors[k], gap);
        ck_assert_msg(gap < AGREEMENT, "%s: DOLFINx has %.9e", problems[row].name, answers[k]);
    }
}

void add_tests(TCase *tests) {
    vector_path = vector_path_under_test();
    ADD_ROWS(tests, each_term_gives_the_errors_that_dolfinx_finds, problems);
}
