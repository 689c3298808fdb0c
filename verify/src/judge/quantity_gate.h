// The gates on a case's quantities: rules that hold at every step, and the grid convergence study.
#pragma once

#include "judge/order_gate.h"

void quantity_gate_judge(gate *result, const run_group *g);
