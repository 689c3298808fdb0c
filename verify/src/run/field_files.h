// The output files for the final solution: one VTU file, or a piece from each rank and the .pvtu
// file that joins them. Each appears whole or not at all.
#pragma once

#include "base/output.h"
#include "run/job.h"

typedef struct {
    MPI_Comm comm;
    const job_request *request;
    draft named, piece; // those of request->vtu and of this rank; a stream is NULL if not open
} field_files;

// The next two are collective. They return NULL, or the same error message on every rank.

// Opens the files that the request asks for, and gives them to the problem.
const char *field_files_open(field_files *f, vf_problem *problem);
const char *field_files_commit(field_files *f, const vf_equation *equation);

// Drops those that have not been committed.
void field_files_abandon(const field_files *f);
