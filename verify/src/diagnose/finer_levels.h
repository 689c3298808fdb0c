// Runs the external solver with its nodal errors recorded, and adds finer levels where needed.
#pragma once

#include "run/batch.h"

// Those of the study's runs that have no result yet.
void levels_run_sweep(study *s, batch_options options);

// Adds finer levels to a finished study while a series needs one and the seconds last. Returns
// notes on what it has added, or why it could not.
text_list levels_add_finer(study *s, batch_options options, double *seconds);
