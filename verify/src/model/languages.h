// The table of languages to which a case's formulas can be exported.
#pragma once

#include "base/harness.h"

#include <verifem/equation.h>

typedef struct {
    const char *word;
    vf_language id;
} language_row;

enum { LANGUAGE_ROW_COUNT = 11 };

extern const language_row language_table[LANGUAGE_ROW_COUNT];
