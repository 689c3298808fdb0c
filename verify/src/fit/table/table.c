// Names the columns of a table, reads their cells as numbers, and takes each block in turn.
#include "fit/table/table.h"
#include "fit/table/markup.h"
#include "fit/table/reader.h"

const char *reader_name(const table_reader *r, int column) {
    return *r->layout.headings[column] ? text_format("'%s'", markup_excerpt(r->names[column]))
                                       : text_format("column %d", column + 1);
}

int reader_find_column(const table_reader *r, const char *option, const char *wanted) {
    const char *plain = markup_remove(wanted, strlen(wanted));
    const vocabulary names =
        vocabulary_of_list((text_list){.items = r->names, .count = r->layout.width});
    int column = vocabulary_find_name(names, plain);
    if (column < 0)
        column = vocabulary_find_keyword(names, plain);
    if (column >= 0)
        return column;
    char *end = NULL;
    const long number = strtol(wanted, &end, 10);
    if (*end || number < 1 || number > r->layout.width)
        fail_input((place){.file = r->layout.rows->where.file},
                   "%s %s: no column has this name or number (1 to %d); %s", option,
                   markup_excerpt(plain), r->layout.width,
                   vocabulary_suggest(names, markup_excerpt(plain)));
    return (int)number - 1;
}

void reader_note(const table_reader *r, const char *format, ...) {
    FORMATTED(sentence, format);
    text_list_add_once(r->notes, sentence);
}

static void name_columns(table_reader *r) {
    const table_layout *g = &r->layout;
    r->names = ALLOCATE(const char *, g->width);
    r->is_key = ALLOCATE(bool, g->width);
    r->meanings = ALLOCATE(heading_meaning, g->width);
    for (int c = 0; c < g->width; c++) {
        r->meanings[c] = heading_read(g->headings[c]);
        r->names[c] = *g->headings[c] ? g->headings[c] : text_format("column %d", c + 1);
        for (int other = 0; other < c; other++)
            if (text_equal(r->names[other], r->names[c]))
                r->names[c] = text_format("%s (column %d)", g->headings[c], c + 1);
    }
}

static void settle_decimal_mark(table_reader *r) {
    bool point = false;
    bool comma = false;
    for (int i = 0; i < r->layout.row_count; i++)
        for (int c = 0; c < r->layout.width; c++) {
            point |= reader_cell(r, i, c)->number.decimal_mark == '.';
            comma |= reader_cell(r, i, c)->number.decimal_mark == ',';
        }
    r->decimal_point = point || !comma;
    r->decimal_comma = !point && (comma || r->layout.separator == ';');
}

static bool is_in_doubt(const table_reader *r, table_number number) {
    if (number.doubtful_mark == '.')
        return !r->decimal_point;
    return number.doubtful_mark == ',' && !r->decimal_comma;
}

// A count has no fraction, so in a count any mark but the table's decimal mark separates thousands.
double reader_value(const table_reader *r, const table_row *source, int column, bool is_count) {
    const table_cell *c = &source->cells[column];
    if (c->number.form == CELL_WORD)
        fail_input(c->where,
                   "'%s' under %s is not a number; write it like 0.0025, 2.5e-3, 1/16 or 2^-4, or "
                   "put # before the line",
                   markup_excerpt(c->plain), reader_name(r, column));
    if (!is_in_doubt(r, c->number))
        return c->number.value;
    if (!is_count)
        fail_input(c->where, "'%s' could be %.10g or %.10g; write it as %.10ge0 or %.10g", c->plain,
                   c->number.value, c->number.grouped, c->number.value, c->number.grouped);
    return c->number.grouped;
}

double reader_guess(const table_reader *r, const table_row *source, int column) {
    const table_number number = source->cells[column].number;
    return is_in_doubt(r, number) ? number.grouped : number.value;
}

column_profile reader_profile(const table_reader *r, int column) {
    column_profile p = {
        .whole = true, .consecutive = r->layout.row_count > 2, .counts = true, .empty = true};
    bool numeric = false;
    double previous = MISSING;
    for (int i = 0; i < r->layout.row_count; i++) {
        const table_cell *c = reader_cell(r, i, column);
        const double value = reader_guess(r, &r->layout.rows[i], column);
        p.empty &= c->number.form == CELL_BLANK;
        const char *digits = strchr(c->plain, '=') ? strchr(c->plain, '=') + 1 : c->plain;
        p.counts &= !digits[strspn(digits, "0123456789 ")];
        p.textual |= c->number.form == CELL_WORD;
        numeric |= c->number.form == CELL_NUMBER || strspn(c->plain, "0123456789") > 0;
        p.whole &= value == floor(value) || (!strpbrk(c->plain, "^.,/") && strchr(c->plain, 'x'));
        p.consecutive &= p.whole && (i == 0 || fabs(value - previous) == 1);
        p.varies |= fabs(value - previous) > 0;
        previous = isnan(value) ? previous : value;
    }
    p.textual &= !numeric;
    p.counts &= !p.empty;
    return p;
}

static const char *describe_reading(const table_reader *r) {
    text names = {0};
    FOR_EACH (const error_column, column, r->block.columns)
        text_put_item(&names, ", ", "'%s'", markup_excerpt(column->name));
    const bool several = r->block.columns.count > 1;
    const char *content = several ? "the errors are" : "the error is";
    if (r->options.quantities)
        content = several ? "the quantities are" : "the quantity is";
    return text_format("Read %s %s: %s; %s %s.",
                       text_counted(r->block.row_count, "level", "levels"),
                       r->layout.manner ? r->layout.manner : "down the columns", r->size_meaning,
                       content, text_of(&names));
}

// Reads the blocks under one header.
static void read_part(error_table *table, table_lines *lines, table_options options) {
    table_reader whole = {
        .options = options, .layout = layout_read(lines, &table->notes), .notes = &table->notes};
    if (table->blocks.count == 0 && whole.layout.title)
        table->title = whole.layout.title;
    name_columns(&whole);
    settle_decimal_mark(&whole);
    whole.size = size_column_choose(&whole);
    const reader_list blocks = blocks_split(&whole);
    FOR_EACH (table_reader, r, blocks) {
        if (table->blocks.count == MOST_BLOCKS)
            fail_input(r->layout.rows->where,
                       "the table has more than %d blocks; split it into several", MOST_BLOCKS);
        sizes_read(r);
        error_columns_read(r);
        r->block.reading = describe_reading(r);
        *PUSH(table->blocks) = r->block;
    }
}

// A single block has no label. Several blocks get distinct ones.
static void settle_labels(error_table *table) {
    name_set taken = {0};
    for (int i = 0; i < table->blocks.count; i++) {
        const char **label = &table->blocks.items[i].label;
        if (table->blocks.count == 1)
            *label = "";
        else if (!**label)
            *label = text_format("block %d", i + 1);
        else if (!names_add(&taken, *label))
            *label = text_format("%s (block %d)", *label, i + 1);
    }
}

error_table table_read(const char *path, table_options options) {
    error_table table = {.title = ""};
    table_lines lines = cells_read_lines(path);
    do
        read_part(&table, &lines, options);
    while (lines.count > 0);
    settle_labels(&table);
    return table;
}
