#include "drivers/driver.h"
#include "exact/solution_traits.h"

void driver_loop(driver_list drivers, batch_options options) {
    bool *finished = ALLOCATE(bool, drivers.count);
    for (int round = 0;; round++) {
        batch b = batch_create(options, round);
        for (int i = 0; i < drivers.count; i++) {
            const int before = b.members.count;
            if (!finished[i])
                drivers.items[i].add_runs(drivers.items[i].state, &b);
            finished[i] = b.members.count == before;
        }
        if (b.members.count == 0)
            return;
        batch_run(&b);
    }
}

typedef struct {
    const study *study;
    run_list runs;
} request;

static void add_requested(void *argument, batch *b) {
    const request *wanted = argument;
    FOR_EACH (run, r, wanted->runs)
        if (!r->result)
            batch_add(b, wanted->study, r);
}

void driver_make(const study *s, run_list runs, batch_options options) {
    driver only = {.add_runs = add_requested, .state = &(request){.study = s, .runs = runs}};
    driver_loop((driver_list){.items = &only, .count = 1}, options);
}

void driver_add_sweep(study *s, batch *b) {
    traits_find(s);
    FOR_EACH (reading, g, s->readings)
        FOR_EACH (run, r, g->runs)
            batch_add(b, s, r);
}

static void add_sweep_once(void *s, batch *b) {
    if (!study_first_run(s)->result)
        driver_add_sweep(s, b);
}

driver driver_for_sweep(study *s) {
    return (driver){.add_runs = add_sweep_once, .state = s};
}
