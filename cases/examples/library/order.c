// Solves the problem of rod.yaml with the library, and checks that the L2 error has order 2.
#include <math.h>
#include <stdlib.h>
#include <verifem/solve.h>

// Linear elements and Euler steps of 1/n^2, which are the defaults but for the step.
static vf_status solve(const vf_equation *equation, int n, double *l2, vf_error *error) {
    const vf_measure measure = {.norm = VF_L2};
    const vf_problem problem = {.equation = equation,
                                .mesh = {.shape = VF_INTERVAL, .n = n},
                                .end = 0.25,
                                .steps = n * n / 4,
                                .measures = &measure,
                                .measure_count = 1};
    return vf_solve(MPI_COMM_WORLD, &problem, l2, NULL, error);
}

static vf_status find_order(double *order, vf_error *error) {
    const vf_field u = {.name = "u", .exact = "exp(-t)*sin(3*x + 1)", .diffusivity = "1 + u^2"};
    const vf_equation_spec spec = {.dimension = 1, .fields = &u, .field_count = 1};
    vf_equation *equation = NULL;
    vf_status status = vf_equation_create(&spec, &equation, error);
    double coarse = 0;
    double fine = 0;
    if (status == VF_OK)
        status = solve(equation, 16, &coarse, error);
    if (status == VF_OK)
        status = solve(equation, 32, &fine, error);
    if (status == VF_OK)
        *order = log2(coarse / fine);
    vf_equation_destroy(equation);
    return status;
}

int main(void) {
    const bool started_mpi = vf_start();
    double order = 0;
    vf_error error;
    const vf_status status = find_order(&order, &error);
    vf_stop(started_mpi);
    if (status != VF_OK) {
        fprintf(stderr, "%s\n", error.message);
        return EXIT_FAILURE;
    }
    printf("The L2 error has order %.2f; it should have 2.\n", order);
    return fabs(order - 2) < 0.1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
