// The caller's locale writes 0,5. Formulas, meshes and output must not notice.
#include "support/vtu.h"

#include <locale.h>
#include <unistd.h>

static void assert_locale_kept(void) {
    char text[8];
    snprintf(text, sizeof text, "%.1f", 0.5);
    ck_assert_str_eq(text, "0,5");
}

START_TEST(formulas_are_read_and_written_with_points) {
    vf_equation *e = make_equation(1, &(vf_field){.name = "u", .exact = "0.25*t"}, 1);
    char *text = exported(e, VF_PLAIN);
    ck_assert_str_eq(text, "f_u = 0.25\n");
    free(text);
    vf_equation_destroy(e);
    assert_locale_kept();
}

START_TEST(meshes_are_read_and_vtu_is_written_with_points) {
    const vtu_summary s =
        vtu_of(MPI_COMM_SELF,
               (trial){2, {{.name = "u", .exact = "0.5"}}, {.mesh.file = DATA "disk-41.msh"}});
    assert_near(s.integral, sqrt(2), SOLVER_ROUND_OFF, "half the area of the octagon");
    assert_locale_kept();
}

START_TEST(messages_are_written_with_points) {
    const outcome o =
        attempt_on(MPI_COMM_SELF, (trial){1, {{"u", "x", "-0.5", NULL}}, {.mesh = box_mesh(1, 2)}});
    assert_contains(o.error.message, "is -0.5 at");
    assert_locale_kept();
}

void add_tests(TCase *tests) {
    need_solver();
    if (chdir(scratch_folder()) != 0 || system("localedef -i de_DE -f ISO-8859-1 ./comma") != 0)
        skip_program("localedef cannot build de_DE; install the locales package");
    // glibc never frees its copy of LOCPATH, so the variable is set only for this call.
    setenv("LOCPATH", scratch_folder(), 1);
    const bool loaded = setlocale(LC_ALL, "comma") != NULL;
    unsetenv("LOCPATH");
    if (!loaded)
        skip_program("this C library cannot load the locale");
    tcase_add_test(tests, formulas_are_read_and_written_with_points);
    tcase_add_test(tests, meshes_are_read_and_vtu_is_written_with_points);
    tcase_add_test(tests, messages_are_written_with_points);
}
