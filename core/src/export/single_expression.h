// A formula as one expression, with brackets wherever the precedences of parsers differ.
#pragma once

#include "formula/graph.h"
#include "private/expressions.h"

// The text lives in the graph's scope. `name` is for messages.
const char *single_expression(graph *g, node root, const expression_syntax *syntax,
                              const char *name);
