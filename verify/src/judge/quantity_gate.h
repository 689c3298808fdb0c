// The gates on a case's quantities: rules that hold at every step, and the grid convergence study.
#ifndef VERIFY_JUDGE_QUANTITY_GATE_H
#define VERIFY_JUDGE_QUANTITY_GATE_H

#include "judge/order_gate.h"

void quantity_gate_judge(gate *result, const run_group *g);

#endif
