// The convergence tables of Trixi.jl, which have a block for each norm:
//
//   l2
//   rho               energy
//   error     EOC     error     EOC
//   2.00e-03  -       ...
//   mean      3.00    ...
#pragma once

#include "fit/table/cells.h"

// Rewrites such lines as one header, and a caption for each block. Other lines stay as they are.
void trixi_simplify(table_lines *lines);
