// The convergence tables of Trixi.jl, which have a block for each norm:
//
//   l2
//   rho               energy
//   error     EOC     error     EOC
//   2.00e-03  -       ...
//   mean      3.00    ...
#include "fit/table/cells.h"

// NULL unless the lines from `index` on are a norm, the variables, and "error EOC" for each.
static const char *header_at(const table_lines *lines, int index) {
    if (index + 2 >= lines->count || cells_split(lines->items[index], ' ').count != 1)
        return NULL;
    const table_row names = cells_split(lines->items[index + 1], ' ');
    const table_row pairs = cells_split(lines->items[index + 2], ' ');
    text header = {0};
    for (ptrdiff_t i = 0; pairs.count == 2 * names.count && i < names.count; i++) {
        if (!text_equal(pairs.cells[2 * i].plain, "error") ||
            !text_equal(pairs.cells[2 * i + 1].plain, "EOC"))
            return NULL;
        text_put_item(&header, "  ", "%s error  EOC", names.cells[i].plain);
    }
    return header.bytes;
}

void trixi_simplify(table_lines *lines) {
    int count = 0;
    bool has_header = false;
    for (int i = 0; i < lines->count; i++) {
        table_line l = lines->items[i];
        const char *header = (has_header || i < MOST_OTHER_LINES) ? header_at(lines, i) : NULL;
        if (header && !has_header)
            lines->items[count++] = (table_line){.content = header, .where = l.where};
        if (header) {
            has_header = l.comment = l.is_caption = true;
            i += 2;
            l.where = lines->items[i].where; // below the header
        }
        if (!has_header || !text_starts_with(l.content, "mean "))
            lines->items[count++] = l;
    }
    lines->count = count;
}
