// solver.forcing, the file of formulas that an external solver reads, and equations of any form.
#include "support/suite.h"

#include <sys/stat.h>

// The solver's "error" is the number that u_exact returns, so it shows which file a run saw.
static const char forced_case[] =
    "format: 1\nconstants: {k: 3}\nfields: {u: {exact: k}}\nmesh: {shape: interval, n: M}\n"
    "solver:\n  command: [sh, solver.sh]\n  forcing: {file: forcing.py, lang: python}\n"
    "sweep: {M: [4, 8]}\nerrors: {l2: }\n";

static const char run_all[] = "verifem run case --allow-commands --json --jobs 4";

static void save_case(void) {
    save("case/a.yaml", forced_case);
    save("case/solver.sh", "sed -n '/^def u_exact/{n;s/return/l2/p}' forcing.py\n");
}

static double seen_by(outcome o, int case_number, int run_number) {
    const json_t *runs = get(item_at(get(parse(o.out), "cases"), case_number), "runs");
    return get_number(get(item_at(runs, run_number), "errors"), "l2");
}

static time_t time_of(const char *path) {
    struct stat about;
    ck_assert_int_eq(stat(path, &about), 0);
    return about.st_mtime;
}

START_TEST(the_file_follows_the_case) {
    save_case();
    ck_assert_double_eq(seen_by(expect_status(0, "%s", run_all), 0, 1), 3);
    const time_t first = time_of("case/forcing.py");
    const outcome changed = expect_status(0, "%s --set k=5", run_all);
    ck_assert_double_eq(seen_by(changed, 0, 1), 5);
    ck_assert_str_eq(changed.err, "");
    // Else Python would take its cached copy, of a file with the same size and second.
    ck_assert_int_gt(time_of("case/forcing.py"), first);
    ck_assert_str_eq(shell("ls case").out, "a.yaml\nforcing.py\nsolver.sh\n");
}
END_TEST

START_TEST(runs_that_need_different_formulas_take_turns) {
    save_case();
    save("case/a.yaml", replaced(forced_case, "k: 3", "k: M"));
    save("case/b.yaml", replaced(forced_case, "file: forcing.py", "file: ../case/forcing.py"));
    const outcome o = expect_status(0, "%s", run_all);
    ck_assert_double_eq(seen_by(o, 0, 0), 4);
    ck_assert_double_eq(seen_by(o, 0, 1), 8);
    ck_assert_double_eq(seen_by(o, 1, 0), 3);
}
END_TEST

static const char *const obstacles[] = {
    "echo mine >case/forcing.py",
    "echo mine >case/other.py; ln -s other.py case/forcing.py",
    "mkdir case/forcing.py; echo mine >case/forcing.py/inside",
};

START_TEST(a_file_of_the_user_is_never_replaced) {
    save_case();
    expect_status(0, "%s", obstacles[_i]);
    const char *message = expect_status(2, "%s", run_all).err;
    assert_contains(message, "case/a.yaml:7:12: the forcing would replace case/forcing.py");
    expect_status(0, "grep -qRx mine case/forcing.py");
}
END_TEST

START_TEST(an_edited_export_is_kept_beside_the_new_one) {
    save_case();
    expect_status(0, "verifem forcing case/a.yaml --lang python >case/forcing.py; "
                     "touch -d 2020-01-01 case/forcing.py");
    ck_assert_str_eq(expect_status(0, "%s", run_all).err, "");
    for (int edit = 1; edit <= 2; edit++) {
        expect_status(0, "sed -i s/3.0/%d.5/ case/forcing.py; touch -d 2020-01-01 case/*", edit);
        const outcome o = expect_status(0, "%s", run_all);
        ck_assert_double_eq(seen_by(o, 0, 0), 3);
        assert_contains(o.err, "may hold changes of yours");
    }
    assert_contains(input_read_text("case/forcing.py.earlier", 1), "return 1.5");
    assert_contains(input_read_text("case/forcing.py.earlier-2", 1), "return 2.5");
}
END_TEST

START_TEST(nothing_is_written_unless_commands_are_allowed) {
    save_case();
    expect_status(2, "verifem run case");
    expect_status(0, "verifem check case");
    ck_assert(path_is_absent("case/forcing.py"));
}
END_TEST

START_TEST(a_file_that_changes_under_the_solver_gives_no_verdict) {
    save_case();
    save("case/solver.sh", "echo >>forcing.py; echo l2 1");
    assert_contains(expect_status(3, "%s", run_all).err, "changed while the solver was using it");
}
END_TEST

static const char *fingerprint_with(const char *options) {
    const json_t *results = parse(expect_status(0, "%s %s", run_all, options).out);
    return get_text(item_at(get(results, "cases"), 0), "fingerprint");
}

START_TEST(the_file_and_its_language_enter_the_fingerprint) {
    save_case();
    save("case/solver.sh", "echo l2 1");
    const char *in_c = fingerprint_with("--set solver.forcing.lang=c");
    ck_assert_str_ne(in_c, fingerprint_with("--set solver.forcing=~"));
    ck_assert_str_ne(in_c, fingerprint_with("--set 'solver.forcing={lang: c, file: new/f.h}'"));
    ck_assert(path_is_file("case/new/f.h"));
    expect_status(0, "rm case/forcing.py");
    ck_assert_str_ne(in_c, fingerprint_with(""));
}
END_TEST

static const char *const languages[][2] = {{"c", "static inline double u_exact"},
                                           {"fortran", "module manufactured"},
                                           {"python", "def u_exact(x: float"},
                                           {"numpy", "import numpy"},
                                           {"ufl", "import ufl"},
                                           {"freefem", "func real uExact"},
                                           {"moose", "ParsedFunction"},
                                           {"julia", "function u_exact("},
                                           {"matlab", "function f = u_exact("},
                                           {"latex", "\\begin{align*}"}};

START_TEST(the_command_and_the_key_write_the_language_that_they_name) {
    save_case();
    save("case/solver.sh", "echo l2 1");
    const char *code =
        expect_status(0, "verifem forcing case/a.yaml --lang %s", languages[_i][0]).out;
    assert_contains(code, languages[_i][1]);
    expect_status(0, "%s --set solver.forcing.lang=%s", run_all, languages[_i][0]);
    ck_assert(text_starts_with(input_read_text("case/forcing.py", 1), code));
}
END_TEST

static const char *const refusals[][2] = {
    {"solver.forcing.lang=~", "lacks the key 'lang'"},
    {"solver.forcing.file=~", "lacks the key 'file'"},
    {"solver.forcing.file=\"\"", "needs the name of a file"},
    {"solver.forcing.lang=numpi", "did you mean 'numpy'?"},
    {"mesh=~", "a 'mesh' for its dimension"},
    {"solver.command=~' --set 'time.step=1", "it needs 'command'"},
    {"solver.forcing.lang=fortran' --set 'fields.U.exact=x", "would have one name in Fortran"},
};

START_TEST(what_cannot_be_written_is_refused_when_the_case_is_read) {
    save_case();
    assert_contains(expect_status(2, "verifem check case --set '%s'", refusals[_i][0]).err,
                    refusals[_i][1]);
}
END_TEST

// u_tt + u_xxxx = f. The solver prints the exported forcing at x = t = 1, which is 2 + 24.
static const char beam_case[] =
    "format: 1\nfields: {u: {exact: x^4*t^2, equation: 'diff(u, t, 2) + diff(u, x, 4)'}}\n"
    "mesh: {shape: interval, n: 4}\nerrors: {l2: }\n"
    "solver:\n  command: [sh, solver.sh]\n  forcing: {file: f.h, lang: c}\n";

START_TEST(a_solver_gets_the_forcing_of_an_equation_of_any_form) {
    save("case/a.yaml", beam_case);
    save("case/main.c", "#include \"f.h\"\n#include <stdio.h>\n"
                        "int main(void) { printf(\"l2 %g\", u_forcing(1, 0, 0, 1)); }\n");
    save("case/solver.sh", "cc main.c -lm && ./a.out");
    const outcome o = expect_status(0, "%s", run_all);
    ck_assert_double_eq(seen_by(o, 0, 0), 26);
    assert_lacks(input_read_text("case/f.h", 1), "u_flux");
    save("case/solver.sh", "echo l2 1");
    const char *stated = fingerprint_with("");
    ck_assert_str_eq(stated, fingerprint_with("--set 'fields.u.equation=diff(u,t,2)+diff(u,x,4)'"));
    ck_assert_str_ne(stated, fingerprint_with("--set 'fields.u.equation=diff(u,t,2)-diff(u,x,4)'"));
}
END_TEST

static const char *const equation_refusals[][2] = {
    {"solver=~", "a.yaml:2:40: 'equation' is for an external solver"},
    {"fields.u.source=0", "so write 'source' into it"},
    {"fields.u.forcing=zero", "the forcing of u is said to be zero"},
    {"fields.u.equation=u_t - u_xx", "diff(u, t)"},
    {"fields.u.equation=diff(u, t) = u", "an equation a = b is a - (b)"},
    {"fields.u.equation=diff(u, y)", "needs an axis"},
};

START_TEST(an_equation_that_cannot_serve_is_refused_with_the_reason) {
    save("case/a.yaml", beam_case);
    assert_contains(expect_status(2, "verifem check case --set '%s'", equation_refusals[_i][0]).err,
                    equation_refusals[_i][1]);
}
END_TEST

START_TEST(a_true_solution_of_a_stated_equation_is_accepted_without_a_warning) {
    save("case/a.yaml", replaced(beam_case, "x^4*t^2", "sin(3*x)*cos(9*t), forcing: zero"));
    ck_assert_str_eq(expect_status(0, "verifem check case").err, "");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_file_follows_the_case);
    tcase_add_test(tests, runs_that_need_different_formulas_take_turns);
    tcase_add_loop_test(tests, a_file_of_the_user_is_never_replaced, 0, COUNT(obstacles));
    tcase_add_test(tests, an_edited_export_is_kept_beside_the_new_one);
    tcase_add_test(tests, nothing_is_written_unless_commands_are_allowed);
    tcase_add_test(tests, a_file_that_changes_under_the_solver_gives_no_verdict);
    tcase_add_test(tests, the_file_and_its_language_enter_the_fingerprint);
    tcase_add_loop_test(tests, what_cannot_be_written_is_refused_when_the_case_is_read, 0,
                        COUNT(refusals));
    tcase_add_loop_test(tests, the_command_and_the_key_write_the_language_that_they_name, 0,
                        COUNT(languages));
    tcase_add_test(tests, a_solver_gets_the_forcing_of_an_equation_of_any_form);
    tcase_add_loop_test(tests, an_equation_that_cannot_serve_is_refused_with_the_reason, 0,
                        COUNT(equation_refusals));
    tcase_add_test(tests, a_true_solution_of_a_stated_equation_is_accepted_without_a_warning);
}
