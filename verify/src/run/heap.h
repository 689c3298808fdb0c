// Tunes the C library's heap for a solve.
#pragma once

#include "base/base.h"

// Readies the process's heap for a solve of about this size.
void heap_prepare(double megabytes);
