// Measures the errors of the solution that an external solver has written.
#pragma once

#include "run/job.h"

#include <time.h>

// Reads the run's `solver.solution`, which must have been written after `since`, and fills in the
// errors and statistics of the result. Returns NULL, or an error message that names the file.
const char *measure_solution(const job_request *request, struct timespec since, run_result *result);
