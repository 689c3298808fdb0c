// Reads one <Piece> of any of VTK's XML files.
#pragma once

#include "formats/solution/grid.h"
#include "formats/solution/vtk_array.h"

void vtk_piece_read(grid *g, const vtk_encoding *encoding, const xml_element *element);
