// A driver decides which runs to make next. All of them share one loop.
#pragma once

#include "run/batch.h"

typedef struct {
    // Looks at the results of the runs that it added last time, and adds the next ones to the
    // batch. Once it adds none it has finished, and is not asked again.
    void (*add_runs)(void *state, batch *b);
    void *state;
} driver;

typedef LIST_OF(driver) driver_list;

// Asks each driver for runs, makes them all together, and so on until all have finished.
void driver_loop(driver_list drivers, batch_options options);

// Makes those of the runs that have no result yet, in one batch.
void driver_make(const study *s, run_list runs, batch_options options);

// Refines the mesh of a run that has not been made, by halving each edge.
void driver_refine_mesh(run *r);

// Makes every run of every reading once.
driver driver_for_sweep(study *s);

// Adds those runs to a batch.
void driver_add_sweep(study *s, batch *b);

// Makes them `repeats` times. Each result is that of the median repeat, with all the samples.
driver driver_for_repeats(study *s, int repeats);

// Repeats the runs of the case's own reading with one setting tightened at a time, and gives each
// of their results a budget. It needs the sweep's driver beside or before it, and rejects an
// external solver.
driver driver_for_budget(study *s);
