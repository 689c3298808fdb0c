// Any bytes must give a rejection, or a solution that the core can measure or refuse.
#include "base/fail.h"
#include "formats/solution/solution_file.h"

#include <stdlib.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static char path[] = "/tmp/verifem-fuzz-solution-XXXXXX";

static void remove_input(void) {
    unlink(path);
}

static void measure(const solution *s) {
    const vf_equation_spec spec = {.dimension = s->dimension,
                                   .fields = &(vf_field){.name = "u", .exact = "x"},
                                   .field_count = 1};
    vf_equation *equation = NULL;
    if (vf_equation_create(&spec, &equation, NULL) != VF_OK)
        abort();
    const vf_function function = solution_function(s, 1);
    const vf_measure norm = {.norm = s->cell_count > 0 ? VF_L2 : VF_NODAL_RMS};
    double error = 0;
    if (vf_function_measure(equation, &function, &norm, 1, &error, NULL, NULL) == VF_BAD_INPUT)
        abort();
    vf_equation_destroy(equation);
}

static void read_and_check(void *request) {
    const solution s = solution_file_read(request);
    const solution_field *u = s.fields.items;
    if (u->values.count != (u->by_cell ? solution_count_cells(&s) : s.points.count))
        abort();
    measure(&s);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static int file = -1;
    if (file < 0) {
        file = mkstemp(path);
        atexit(remove_input);
    }
    if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != (ssize_t)size)
        abort();
    // The length picks the request, so that every input is a file as it stands.
    solution_request request = {.path = path,
                                .fields = {.items = (const char *[]){"u"}, .count = 1},
                                .reading.data = DATA_UNSTATED,
                                .dimension = size % 3 == 0 ? 2 : 0,
                                .time = size % 2 == 0 ? 1 : MISSING};
    const memory_scope scope = memory_open();
    if (fail_catch(read_and_check, &request).status == RUN_FAILED)
        abort();
    memory_close(scope);
    return 0;
}
