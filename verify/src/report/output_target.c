#include "report/output_target.h"
#include "report/wrap.h"

void output_target_heading(output_target to, const char *heading) {
    if (to.page)
        page_heading(to.page, 2, heading);
    else
        output_target_say(to, "%s", heading);
}

void output_target_say(output_target to, const char *format, ...) {
    FORMATTED(sentence, format);
    if (to.page)
        page_paragraph(to.page, "%s", sentence);
    else
        wrap_print(to.terminal, 4, "%s", sentence);
}

void output_target_show(output_target to, const text_table *table, const char *caption) {
    if (to.page)
        page_table(to.page, table, caption);
    else
        text_table_write_plain(to.terminal, table, "  ");
}
