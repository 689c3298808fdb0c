// The output files for the final solution: one VTU file, or a piece from each rank and the .pvtu
// file that joins them. Each appears whole or not at all.
#pragma once

#include "run/job.h"

// Calls vf_solve with the files that the request asks for. Collective. Returns NULL, or the same
// error message on every rank.
const char *solve_with_vtu(MPI_Comm comm, const job_request *request, vf_problem *problem,
                           double *errors, vf_statistics *statistics);
