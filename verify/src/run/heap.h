// Tunes the C library's heap for a solve.
#pragma once

#include "base/harness.h"

// Readies the process's heap for a solve of about this size.
void heap_prepare(double megabytes);
