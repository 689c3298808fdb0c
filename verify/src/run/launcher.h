// Detects the MPI launcher that started this process: mpirun, mpiexec, srun, or none. A launcher
// passes the rank in environment variables, which all child processes inherit.
#pragma once

#include "base/harness.h"

typedef struct {
    const char *name;     // for messages
    const char *variable; // the one that holds the rank
    int rank;
    int size;      // the number of copies: 1 without a launcher, and 0 if it does not say
    bool connects; // it offers MPI a connection between the copies
} launch;

launch launcher_find(void);

// Whether the launcher's own command line ends with ours, so that every copy has it. `words` start
// with the program's name. False where that cannot be seen.
bool launcher_repeats(const launch *l, char *const *words);

// Only one program on a rank can connect; MPI_Init aborts in the next. This returns false if an
// earlier verifem of the same script has claimed the connection.
bool launcher_claim_connection(const launch *l);

// Removes the variables of launchers and schedulers, so that MPI starts as a lone process.
void launcher_forget(void);
