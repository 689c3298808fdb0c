// The keywords of a Tecplot file of points.
#pragma once

#include "fit/table/cells.h"

// Turns the list of VARIABLES into a header, and the TITLE and each ZONE into a comment that holds
// its name. Other lines stay as they are.
void tecplot_simplify(table_lines *lines);
