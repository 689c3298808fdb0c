// The example cases that are built into the program, which `verifem new` writes out.
#pragma once

#include "model/values.h"

// The case that is used for a name that is not in the catalogue.
#define CATALOGUE_STARTER "starter"

// The name of each case, with its title.
value_list catalogue_titles(void);

typedef struct {
    const char *yaml;      // with a comment on each key that starts a line
    value_list companions; // the name and contents of each file that has to lie beside it
    bool has_command;
} catalogue_case;

// The name must be one of the catalogue's.
catalogue_case catalogue_get(const char *name);
