// The build and the machine.
#ifndef VERIFY_ENVIRONMENT_H
#define VERIFY_ENVIRONMENT_H

#include "base/json.h"

// From the build system.
extern const char build_version[], build_compiler[], build_flags[], build_commit[];

// What a result records about where it came from. `vector` may be NULL. This starts git, so under
// mpirun it comes after ranks_dismiss.
json_t *describe_environment(const char *vector);

// Timings compare only between results for which this is the same.
const char *configuration_of(const json_t *environment);

const char *program_hash(void);
int usable_cores(void);
double usable_megabytes(void);

#endif
