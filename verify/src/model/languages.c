#include "model/languages.h"

const language_row language_table[LANGUAGE_ROW_COUNT] = {
    {"c", VF_C},           {"fortran", VF_FORTRAN}, {"python", VF_PYTHON}, {"numpy", VF_NUMPY},
    {"ufl", VF_UFL},       {"freefem", VF_FREEFEM}, {"moose", VF_MOOSE},   {"julia", VF_JULIA},
    {"matlab", VF_MATLAB}, {"latex", VF_LATEX},     {"infix", VF_INFIX},
};
