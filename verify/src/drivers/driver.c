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

void driver_make(const study *s, run_list runs, batch_options options) {
    batch b = batch_create(options, 0);
    FOR_EACH (run, r, runs)
        if (!r->result)
            batch_add(&b, s, r);
    if (b.members.count > 0)
        batch_run(&b);
}

void driver_refine_mesh(run *r) {
    mesh_summary *finer = ALLOCATE(mesh_summary, 1);
    *finer = *r->mesh;
    finer->cells *= pow(2, finer->dimension);
    r->mesh = finer;
    r->settings.mesh.refine++;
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
