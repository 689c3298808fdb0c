// Facts about the build, and the embedded files. CMake defines them in generated.c.
#pragma once

#include "base/harness.h"

extern const char build_version[], build_compiler[], build_flags[], build_commit[];

// A file of reports/templates, as it was when the program was built.
const char *build_template(const char *name);

typedef struct {
    const char *name, *contents;
} build_file;

// The cases that `verifem new` starts from, and the files that they need. It ends with a NULL name.
extern const build_file build_catalogue[];
