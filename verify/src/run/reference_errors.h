// Measures the errors that are taken against another run.
#pragma once

#include "model/study.h"

// Sets those errors in the run's result. If a reference has failed, the run fails with it. If it
// belongs to another shard, the error is MISSING.
void compare_with_references(const run *r);
