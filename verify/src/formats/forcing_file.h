// Writes the file that `solver.forcing` names. It is in the user's folder, so its last line is a
// checksum, from which a later sweep can tell that the user has not edited it.
#pragma once

#include "base/harness.h"

// Rejects the case at `where` if the path holds something that verifem did not write.
void forcing_file_check(const char *path, place where);

// Puts exported code at the path, unless it is there already. An export that may have been edited
// is kept under another name, with a message. Stops the program if it cannot write.
void forcing_file_write(const char *path, const char *code);

// Whether the file is as forcing_file_write left it for this code.
bool forcing_file_holds(const char *path, const char *code);
