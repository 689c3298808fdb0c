// What a terminal would show of a program's output.
#pragma once

#include "base/harness.h"

// The text without its colours and other escape sequences, and without what a carriage return, a
// backspace or a movement of the cursor has written over or erased.
const char *strip_ansi(const char *output);
