// Reads one <Piece> of any of VTK's XML files.
#ifndef VERIFY_FORMATS_SOLUTION_VTK_PIECE_H
#define VERIFY_FORMATS_SOLUTION_VTK_PIECE_H

#include "formats/solution/grid.h"
#include "formats/solution/vtk_array.h"

void vtk_piece_read(grid *g, const vtk_encoding *encoding, const xml_element *element);

#endif
