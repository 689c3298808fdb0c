// The solution and its nodal error in VTK's XML format.
#pragma once
#include "measure/norms.h"

// Collective. Rank 0 writes to `stream`, one piece for each rank.
void vtu_write(const vf_equation *e, const discrete_field *fields, FILE *stream);

// This rank's piece, as a file of its own.
void vtu_write_own(const vf_equation *e, const discrete_field *fields, FILE *stream);
