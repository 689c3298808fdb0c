// Collects the solution of all ranks as one vf_function.
#ifndef CORE_OUTPUT_GATHER_H
#define CORE_OUTPUT_GATHER_H

#include "measure/norms.h"

// Collective. On rank 0, calls the problem's receiver.
void gather_solution(const vf_problem *problem, const discrete_field *fields, double time);

#endif
