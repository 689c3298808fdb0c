// Describes the machine that the harness runs on, and the build of the program.
#pragma once

#include "model/environment.h"

// The environment to record in results. `vector` may be NULL. This starts git, so under mpirun call
// it after ranks_dismiss.
environment machine_describe(const char *vector);

// Differs between any two builds of verifem.
const char *machine_program_hash(void);
