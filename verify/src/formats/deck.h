// An input deck is a folder of another code's input files. In a file NAME.template, @M@ stands for
// a constant or a sweep variable, and @u_forcing@ and the like for one expression each.
#pragma once

#include "model/study.h"

// Rejects a template with a name that is none of those. Returns those of `names` that are used.
value_list deck_check(const char *folder, const run *r, value_list names);

// Makes `copy` a fresh copy of the folder, in which each template is written as NAME.
void deck_copy(const char *folder, const run *r, const char *copy);

// Removes a copy. Stops the program if the path holds anything else.
void deck_remove(const char *copy);
