// A destination for text and tables: the terminal or a page. A feature writes its findings once,
// for both.
#pragma once

#include "report/page.h"

// One of the two is NULL.
typedef struct {
    FILE *terminal;
    page *page;
} output_target;

void output_target_heading(output_target to, const char *heading);
void output_target_say(output_target to, const char *format, ...) PRINTF_LIKE(2);

// The caption is as for page_table.
void output_target_show(output_target to, const text_table *table, const char *caption);
