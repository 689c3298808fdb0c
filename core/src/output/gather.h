// Collects the solution of all ranks as one vf_function.
#pragma once

#include "measure/norms.h"

// Collective. On rank 0, calls the problem's receiver.
void gather_solution(const vf_problem *problem, const discrete_field *fields, double time);
