// Builds the sparsity pattern in compressed rows, and the position of each cell entry in it.
#include "fem/pattern.h"

// For each owned unknown, the indices at which cell_dofs holds it: list[starts[i]..starts[i + 1]).
typedef struct {
    local_index *starts, *list;
} occurrences;

static occurrences find_occurrences(const space *v) {
    scope *s = v->communicator->scope;
    const int64_t total = (int64_t)v->mesh->cell_count * v->element->count;
    if (total > INT32_MAX)
        scope_fail(s, VF_BAD_INPUT, "too many unknowns for one rank; use more ranks");
    const occurrences o = {.starts = NEW(s, local_index, v->count + 2),
                           .list = NEW(s, local_index, total)};
    for (local_index i = 0; i < total; i++)
        o.starts[v->cell_dofs[i] + 2]++;
    for (local_index dof = 0; dof < v->count; dof++)
        o.starts[dof + 2] += o.starts[dof + 1];
    for (local_index i = 0; i < total; i++)
        o.list[o.starts[v->cell_dofs[i] + 1]++] = i;
    return o;
}

// latest[column] is one past the last entry made in that column.
static void fill_row(const space *v, const occurrences *o, local_index row, local_index *latest,
                     pattern *p) {
    scope *s = v->communicator->scope;
    const int n = v->element->count;
    const local_index start = p->size;
    p->starts[row] = start;
    const int64_t most = start + 1 + (int64_t)(o->starts[row + 1] - o->starts[row]) * n;
    if (most > INT32_MAX)
        scope_fail(s, VF_BAD_INPUT, "too many matrix entries for one rank; use more ranks");
    RESERVE(s, p->columns, most);
    p->columns[p->size] = row;
    latest[row] = ++p->size;
    for (local_index i = o->starts[row]; i < o->starts[row + 1]; i++) {
        const local_index *dofs = space_cell(v, o->list[i] / n);
        for (int b = 0; b < n; b++)
            if (latest[dofs[b]] <= start) {
                p->columns[p->size] = dofs[b];
                latest[dofs[b]] = ++p->size;
            }
    }
    if (p->size - start > UINT16_MAX)
        scope_fail(s, VF_BAD_INPUT, "a node of the mesh has more than %d neighbours", UINT16_MAX);
    for (local_index i = o->starts[row]; i < o->starts[row + 1]; i++) {
        const local_index *dofs = space_cell(v, o->list[i] / n);
        for (int b = 0; b < n; b++)
            p->places[(ptrdiff_t)o->list[i] * n + b] = (uint16_t)(latest[dofs[b]] - 1 - start);
    }
}

// Cells with equal tables of offsets share one copy. A small hash table finds the repeats; a repeat
// that it misses is merely stored again.
static void share_tables(const space *v, pattern *p) {
    enum { RECENT = 1 << 12 };
    scope *s = v->communicator->scope;
    const ptrdiff_t length = (ptrdiff_t)v->element->count * v->element->count;
    const size_t bytes = (size_t)length * sizeof *p->places;
    local_index recent[RECENT] = {0};
    local_index count = 0;
    p->tables = NEW(s, local_index, v->mesh->cell_count);
    for (local_index cell = 0; cell < v->mesh->cell_count; cell++) {
        const uint16_t *table = p->places + cell * length;
        uint32_t hash = 0;
        for (ptrdiff_t i = 0; i < length; i++)
            hash = 33 * hash + table[i];
        local_index *known = &recent[hash * 0x9E3779B1U >> 20];
        if (cell == 0 || memcmp(p->places + *known * length, table, bytes) != 0) {
            *known = count++;
            memmove(p->places + *known * length, table, bytes);
        }
        p->tables[cell] = *known;
    }
    uint16_t *all = p->places;
    p->places = memcpy(NEW(s, uint16_t, count * length), all, (size_t)count * bytes);
    scope_free(all);
}

pattern *pattern_create(const space *v) {
    scope *s = v->communicator->scope;
    const int64_t n = v->element->count;
    const occurrences o = find_occurrences(v);
    pattern *p = NEW(s, pattern, 1);
    p->starts = NEW(s, local_index, v->count + 1);
    p->places = NEW(s, uint16_t, v->mesh->cell_count * n * n);
    local_index *latest = NEW(s, local_index, v->count);
    for (local_index row = 0; row < v->owned; row++)
        fill_row(v, &o, row, latest, p);
    for (local_index row = v->owned; row <= v->count; row++)
        p->starts[row] = p->size;
    SCOPE_FREE(latest, o.starts, o.list);
    share_tables(v, p);
    return p;
}

void pattern_free_columns(pattern *p) {
    scope_free(p->columns);
    p->columns = NULL;
}
