// Any bytes must give either a table that keeps the promises of table.h, or a rejection.
#include "fit/table/table.h"
#include "base/memory.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static char path[] = "/tmp/verifem-fuzz-table-XXXXXX";

static void remove_input(void) {
    unlink(path);
}

static bool is_sound(const table_block *b, bool quantities) {
    bool sound = b->label && b->reading && b->size_name && b->row_count > 0 && b->columns.count > 0;
    for (int i = 0; i < b->row_count; i++) {
        sound &= b->labels[i] && b->sizes[i] > 0 && isfinite(b->sizes[i]) &&
                 (i == 0 || b->sizes[i] < b->sizes[i - 1]);
        FOR_EACH (const error_column, c, b->columns)
            sound &= (quantities || !(c->values[i] < 0)) && !isinf(c->values[i]) && c->rank >= 0 &&
                     c->rank < b->columns.count;
    }
    return sound;
}

static void read_and_check(void *argument) {
    const table_options *options = argument;
    const error_table t = table_read(path, *options);
    if (!t.title || t.blocks.count == 0)
        abort();
    FOR_EACH (const table_block, block, t.blocks)
        if (!is_sound(block, options->quantities))
            abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static int file = -1;
    if (file < 0) {
        file = mkstemp(path);
        atexit(remove_input);
    }
    if (ftruncate(file, 0) != 0 || pwrite(file, data, size, 0) != (ssize_t)size)
        abort();
    // The length picks the options, so that every input is a table as it stands.
    table_options options = {.size_column = size % 7 == 0 ? "2" : NULL,
                             .kind = size % 3 == 0 ? (size_kind)(size % 5) : SIZE_UNKNOWN,
                             .dimension = (int)(size % 4),
                             .ratio = size % 11 < 3 ? 2 : 0,
                             .columns = size % 13 == 0 ? "3,1" : NULL,
                             .quantities = size % 17 < 4};
    const memory_scope scope = memory_open();
    if (fail_catch(read_and_check, &options).status == RUN_FAILED)
        abort();
    memory_close(scope);
    return 0;
}
