// Outlines of meshes. They are stored in the results, since reports are drawn from those alone.
#pragma once

#include "model/study.h"

// The small 2D meshes that the case asks to see, by the name of their first run.
value_list outline_meshes(const study *s);
