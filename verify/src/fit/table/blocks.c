// Splits a table that holds several studies, one under another, into blocks.
#include "fit/table/markup.h"
#include "fit/table/reader.h"

// Blocks that are told apart only by their sizes need enough rows each to show an order.
enum { FEWEST_ROWS = 3 };

// The block of each row. Blocks are numbered in the order of their first rows.
typedef struct {
    int *block_of; // [row_count]
    int count;
} partition;

static partition one_block(const table_reader *r) {
    return (partition){.block_of = ALLOCATE(int, r->layout.row_count), .count = 1};
}

static int smallest_block(const table_reader *r, partition p) {
    int *rows = ALLOCATE(int, p.count);
    for (int i = 0; i < r->layout.row_count; i++)
        rows[p.block_of[i]]++;
    int smallest = rows[0];
    for (int b = 1; b < p.count; b++)
        smallest = rows[b] < smallest ? rows[b] : smallest;
    return smallest;
}

// Counts the rows that repeat the size of an earlier row in their block.
static int count_repeats(const table_reader *r, partition p) {
    if (r->size == NO_COLUMN)
        return 0;
    const memory_scope scope = memory_open();
    name_set seen = {0};
    int repeats = 0;
    for (int i = 0; i < r->layout.row_count; i++)
        repeats += !names_add(
            &seen, text_format("%d %s", p.block_of[i], reader_cell(r, i, r->size)->plain));
    memory_close(scope);
    return repeats;
}

// An empty cell repeats the one above, as under LaTeX's \multirow.
static partition split_by_column(const table_reader *r, partition p, int column) {
    partition finer = one_block(r);
    const memory_scope scope = memory_open();
    name_set blocks = {0};
    const char *value = "";
    for (int i = 0; i < r->layout.row_count; i++) {
        if (*reader_cell(r, i, column)->plain)
            value = reader_cell(r, i, column)->plain;
        finer.block_of[i] = names_number(&blocks, text_format("%d %s", p.block_of[i], value));
    }
    finer.count = blocks.all.count;
    memory_close(scope);
    return finer;
}

// Whole numbers under p, k or "order" are degrees.
static bool holds_degrees(const table_reader *r, int column) {
    const heading_meaning said = r->meanings[column];
    return (said.role == ROLE_LETTER || said.kind == SIZE_STEP ||
            text_same_keyword(r->names[column], "order")) &&
           reader_profile(r, column).counts && reader_guess(r, r->layout.rows, column) > 0;
}

// A column identifies the blocks if it names the method, or separates rows of the same size.
static bool is_key(const table_reader *r, int column, partition before, partition after) {
    if (after.count == before.count || after.count == r->layout.row_count)
        return false;
    const heading_meaning said = r->meanings[column];
    if (said.role == ROLE_PARAMETER)
        return true;
    if (holds_degrees(r, column))
        return smallest_block(r, after) >= 2;
    if (said.role == ROLE_ERROR || said.role == ROLE_RATE || said.role == ROLE_ASIDE ||
        said.names_norm)
        return false;
    return smallest_block(r, after) >= 2 && count_repeats(r, after) < count_repeats(r, before);
}

static partition split_by_keys(const table_reader *r) {
    partition p = one_block(r);
    for (int c = 0; c < r->layout.width; c++) {
        if (c == r->size || reader_cell(r, 0, c)->number.form == CELL_BLANK)
            continue;
        const partition finer = split_by_column(r, p, c);
        r->is_key[c] = is_key(r, c, p, finer);
        if (r->is_key[c])
            p = finer;
    }
    return p;
}

static double size_step(const table_reader *r, int row) {
    return reader_guess(r, &r->layout.rows[row], r->size) -
           reader_guess(r, &r->layout.rows[row - 1], r->size);
}

// Whether the sizes change direction at this row, from falling to rising or the reverse.
static bool starts_again(const table_reader *r, int start, int row) {
    return r->size != NO_COLUMN && row > start + 1 &&
           size_step(r, row) * size_step(r, start + 1) <= 0;
}

// Blocks that follow each other: a new one starts where the sizes start again, and with
// `at_captions` also under each line of text.
static partition split_in_turn(const table_reader *r, partition keyed, bool at_captions) {
    partition p = one_block(r);
    for (int i = 1, start = 0; i < r->layout.row_count; i++) {
        const row_caption *caption = &r->layout.rows[i].caption;
        const bool captioned = caption->text && (!caption->comment || r->size == NO_COLUMN);
        if (keyed.block_of[i] != keyed.block_of[i - 1] || starts_again(r, start, i) ||
            (at_captions && captioned)) {
            start = i;
            p.count++;
        }
        p.block_of[i] = p.count - 1;
    }
    return p;
}

static bool starts_block(partition p, int row) {
    return row == 0 || p.block_of[row] != p.block_of[row - 1];
}

static bool all_have_captions(const table_reader *r, partition p) {
    for (int i = 1; i < r->layout.row_count; i++)
        if (starts_block(p, i) && !r->layout.rows[i].caption.text)
            return false;
    return true;
}

static partition choose_partition(const table_reader *r) {
    const partition keyed = split_by_keys(r);
    const bool repeats = count_repeats(r, keyed) > 0;
    if (keyed.count > 1 && !repeats)
        return keyed;
    const partition captioned = split_in_turn(r, keyed, true);
    if (smallest_block(r, captioned) >= FEWEST_ROWS && (repeats || all_have_captions(r, captioned)))
        return captioned;
    const partition restarted = split_in_turn(r, keyed, false);
    if (all_have_captions(r, restarted) || (repeats && smallest_block(r, restarted) >= FEWEST_ROWS))
        return restarted;
    return keyed;
}

// Rejects a line of text that could be a mistyped row, unless it is the title of a block.
static void check_captions(const table_reader *r, partition p) {
    for (int i = 0; i < r->layout.row_count; i++) {
        const row_caption *caption = &r->layout.rows[i].caption;
        if (caption->may_be_row && !(p.count > 1 && starts_block(p, i)))
            fail_input(caption->where,
                       "'%s' is no row of numbers, and starts no block; mend it, or put # before "
                       "the line",
                       markup_excerpt(caption->text));
    }
}

// "degree 2, scheme bdf2", from the block's first row; else the text above that.
static const char *label_of(const table_reader *r, int first) {
    text label = {0};
    for (int c = 0; c < r->layout.width; c++) {
        if (!r->is_key[c])
            continue;
        int row = first;
        while (row > 0 && !*reader_cell(r, row, c)->plain)
            row--;
        const char *value = reader_cell(r, row, c)->plain;
        const bool bare = !*r->layout.headings[c] || strchr(value, '=');
        text_put_item(&label, ", ", "%s", bare ? value : text_format("%s %s", r->names[c], value));
    }
    const char *caption = r->layout.rows[first].caption.text;
    return label.length == 0 && caption ? markup_excerpt(caption) : text_of(&label);
}

reader_list blocks_split(const table_reader *r) {
    const partition p = choose_partition(r);
    check_captions(r, p);
    const reader_list blocks = {.items = ALLOCATE(table_reader, p.count), .count = p.count};
    for (int i = 0; i < r->layout.row_count; i++) {
        table_reader *own = &blocks.items[p.block_of[i]];
        if (own->layout.row_count == 0) {
            *own = *r;
            own->layout.rows = NULL;
            own->layout.row_count = 0;
            own->block.label = label_of(r, i);
        }
        *APPEND(own->layout.rows, own->layout.row_count) = r->layout.rows[i];
    }
    return blocks;
}
