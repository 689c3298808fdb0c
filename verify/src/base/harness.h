// What nearly every file of the harness needs. Files, paths and processes are not among that, so a
// file that touches them says so by its includes.
#pragma once

#include "base/fail.h"
#include "base/memory.h"
#include "base/names.h"
#include "base/statistics.h"
#include "base/text.h"
#include "base/utf8.h"
#include "base/vectors.h"
#include "base/vocabulary.h"

#include <ctype.h>
#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
