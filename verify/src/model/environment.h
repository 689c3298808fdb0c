// Where a result comes from: the build, the machine and the commit.
#pragma once

#include "model/values.h"

// An unknown string is NULL, and an unknown number is MISSING.
typedef struct {
    const char *verifem, *compiler, *flags, *cpu, *machine, *system, *vector;
    const char *hypre, *mpi, *libc, *libyaml, *jansson;
    const char *vector_functions; // the C library's vector math functions that were used
    double ranks;
    const char *commit;
    double commit_time; // seconds since 1970
    const char *date;
} environment;

// Converts to and from a list of the known members, under their names in results.json.
value_list environment_facts(const environment *e);
environment environment_from_facts(value_list facts);

// One line for each difference between two environments, such as "hypre: 2.26.0 -> 3.2.0".
// `build_only` ignores the machine and what depends on it, such as the vector instruction set.
text_list environment_differences(const environment *a, const environment *b, bool build_only);

// Identifies the machine and the build. Timings are comparable only where this string is the same.
const char *environment_configuration(const environment *e);

// Returns a member in printable form, or "" if it is unknown.
const char *environment_show(const char *fact);
