// How calls fail. The library prints nothing and never exits: it returns a status and a message.
#ifndef VERIFEM_STATUS_H
#define VERIFEM_STATUS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    VF_OK,
    VF_BAD_INPUT,    // a formula, mesh or option is wrong
    VF_SOLVE_FAILED, // the solution blew up, or an iteration did not converge
    VF_NO_MEMORY,
} vf_status;

typedef struct {
    char message[512];
    const char *text; // the caller's own string that is at fault, or NULL
    size_t offset;    // the byte of `text` at which the fault starts
} vf_error;

#ifdef __cplusplus
}
#endif

#endif
