// A process that may not make memory executable, as under systemd's MemoryDenyWriteExecute.
#include "simd/program.h"
#include "support/problem.h"

#ifdef __linux__
#include <sys/prctl.h>
#endif

// For the rest of the process's life. Linux has had PR_SET_MDWE since 6.3.
static bool refuse_executable_memory(void) {
#ifdef __linux__
    enum { SET_MDWE = 65, REFUSE_EXEC_GAIN = 1 };
    return prctl(SET_MDWE, (unsigned long)REFUSE_EXEC_GAIN, 0UL, 0UL, 0UL) == 0;
#else
    return false;
#endif
}

static void expect_no_machine_code(scope *s, void *argument) {
    (void)argument;
    machine m = {graph_create(s), kernels_select(NULL), 0};
    const node root = graph_add(m.graph, graph_variable(m.graph, 0), NODE_ONE);
    const program *p = program_compile(&m, &(variation){EXTENT_POINT, true, 0}, &root, 1, 1, 1);
    ck_assert_int_eq(p->length[SECTION_POINT], 1);
    ck_assert(!p->code[SECTION_POINT][0].loop);
}

START_TEST(the_interpreter_takes_over_with_the_same_answer) {
    const trial t = {2,
                     {{"u", "x*y*sech(x + y - t)^2", "1 + sin(u)^2", "u_x^2/(1 + u)"}},
                     {.mesh = box_mesh(2, 8), .steps = 3}};
    const double translated = solved(t).errors[0];
    if (!refuse_executable_memory())
        skip_program("this system cannot refuse executable memory to a process");
    run_in_scope(expect_no_machine_code, NULL);
    assert_near(solved(t).errors[0], translated, SOLVER_ROUND_OFF, "the error");
}

void add_tests(TCase *tests) {
    tcase_add_test(tests, the_interpreter_takes_over_with_the_same_answer);
}
