// What the build makes of a user's flags and HYPRE. A small project includes our CMake modules, so
// that verifem need not be compiled again.
#include "support/suite.h"

static void save_project(const char *lines, const char *program) {
    save("CMakeLists.txt",
         text_format("cmake_minimum_required(VERSION 3.18)\nproject(probe C)\n%s\n", lines));
    save("probe.c", program);
}

static outcome configure(int status, const char *variables) {
    return expect_status(status, "%s '%s' -B build -DCMAKE_C_COMPILER='%s'", variables, CMAKE,
                         COMPILER);
}

static const char *build_and_run(void) {
    return expect_status(0, "'%s' --build build >&2 && build/probe", CMAKE).out;
}

START_TEST(fast_math_is_overridden_with_a_note) {
    static const char flags[] = "CFLAGS='-Ofast -ffast-math -ffinite-math-only'";
    static const char program[] = "#include <math.h>\n#include <stdio.h>\n"
                                  "int main(void) { volatile double zero = 0, tiny = 1e-300;\n"
                                  "printf(\"%d %d\", !!isnan(zero / zero), tiny / 1e10 > zero); }";
    save_project("include($ENV{ROOT}/core/cmake/arithmetic.cmake)\nadd_executable(probe probe.c)",
                 program);
    assert_contains(configure(0, flags).err, "verifem is built without");
    ck_assert_str_eq(build_and_run(), "1 1");
    // The control: left alone, the flags do remove the test for NaN.
    expect_status(0, "'%s' -Ofast probe.c -o control", COMPILER);
    ck_assert(text_starts_with(expect_status(0, "./control").out, "0 "));
}
END_TEST

static void save_project_with_hypre(void) {
    save_project("set(MPI_C_COMPILER \"" MPICC "\")\nfind_package(MPI REQUIRED COMPONENTS C)\n"
                 "include($ENV{ROOT}/core/cmake/hypre.cmake)\nadd_executable(probe probe.c)\n"
                 "target_link_libraries(probe HYPRE::HYPRE MPI::MPI_C)",
                 "#include <HYPRE_parcsr_ls.h>\n#include <stdio.h>\n"
                 "int main(int count, char **words) { HYPRE_Solver s; (void)words;\n"
                 "if (count > 1) HYPRE_BoomerAMGCreate(&s); printf(\"linked\"); }");
}

START_TEST(a_root_without_hypre_is_an_error_also_after_another_was_found) {
    save_project_with_hypre();
    shell("'%s' -B build -DCMAKE_C_COMPILER='%s'", CMAKE, COMPILER);
    expect_status(0, "mkdir empty");
    assert_contains(configure(1, "HYPRE_ROOT=$PWD/empty").err, "HYPRE_ROOT is");
}
END_TEST

static const char *static_hypre(void) {
    return path_join(path_folder(HYPRE_LIBRARY), "libHYPRE.a");
}

START_TEST(a_static_hypre_links) {
    save_project_with_hypre();
    expect_status(0, "mkdir -p own/lib && ln -s '%s' own/include && ln -s '%s' own/lib",
                  HYPRE_HEADERS, static_hypre());
    assert_contains(configure(0, "HYPRE_ROOT=$PWD/own").out, "own/lib/libHYPRE.a");
    ck_assert_str_eq(build_and_run(), "linked");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, fast_math_is_overridden_with_a_note);
    tcase_add_test(tests, a_root_without_hypre_is_an_error_also_after_another_was_found);
    if (path_is_file(static_hypre()))
        tcase_add_test(tests, a_static_hypre_links);
    else
        note_skipped("no static HYPRE lies beside the one in use");
}
