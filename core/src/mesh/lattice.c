// Numbers the Lagrange nodes of a mesh, through a hash table of their vertices.
#include "mesh/lattice.h"

void lattice_sort_key(local_index *values, int count) {
    for (int i = 1; i < count; i++)
        for (int j = i; j > 0 && values[j] < values[j - 1]; j--) {
            const local_index larger = values[j - 1];
            values[j - 1] = values[j];
            values[j] = larger;
        }
}

static local_index *key_of(const lattice *l, local_index node) {
    return l->keys + (ptrdiff_t)node * l->degree;
}

static local_index *find_slot(const lattice *l, const local_index *key) {
    if (key[0] == key[l->degree - 1])
        return &l->table[key[0]];
    uint64_t hash = 0;
    for (int i = 0; i < l->degree; i++)
        hash = (hash + (uint64_t)key[i]) * 0x9E3779B97F4A7C15U;
    for (hash >>= 32;; hash++) {
        local_index *slot = l->table + l->vertex_count + (hash & (uint64_t)(l->hashed_size - 1));
        if (!*slot || memcmp(key_of(l, *slot - 1), key, (size_t)l->degree * sizeof *key) == 0)
            return slot;
    }
}

local_index lattice_find(const lattice *l, const local_index *key) {
    return *find_slot(l, key) - 1;
}

static void grow(scope *s, lattice *l) {
    if (l->count > INT32_MAX / 4)
        scope_fail(s, VF_BAD_INPUT, "too many unknowns for one rank; use more ranks");
    l->hashed_size = 2 * (l->count + l->vertex_count + 1);
    while (l->hashed_size & (l->hashed_size - 1))
        l->hashed_size += l->hashed_size & -l->hashed_size;
    scope_free(l->table);
    l->table = NEW(s, local_index, l->vertex_count + l->hashed_size);
    RESERVE(s, l->keys, l->hashed_size / 2 * l->degree);
    for (local_index node = 0; node < l->count; node++)
        *find_slot(l, key_of(l, node)) = node + 1;
}

static void list_simplex_key(const element *e, int node, const local_index *corners,
                             local_index *key) {
    for (int k = 0; k < e->cell->corner_count; k++)
        for (int j = 0; j < e->index[node][k]; j++)
            *key++ = corners[k];
}

// Vertex j of the list is the lowest corner, moved along each axis on which the node lies more
// than j steps from it.
static void list_box_key(const element *e, int node, const local_index *corners, local_index *key) {
    int lowest = -1;
    for (int k = 0; k < e->cell->corner_count; k++)
        if (cell_corner_weight(e->cell, k, &e->nodes[node]) > 0 &&
            (lowest < 0 || corners[k] < corners[lowest]))
            lowest = k;
    for (int j = 0; j < e->degree; j++) {
        int corner = lowest;
        for (int a = 0; a < e->cell->dimension; a++)
            if (abs(e->steps[node][a] - e->steps[lowest][a]) > j)
                corner ^= 1 << a;
        key[j] = corners[corner];
    }
}

lattice lattice_create(scope *s, const mesh *m, const element *e) {
    lattice l = {.degree = e->degree, .vertex_count = m->vertex_count};
    l.cell_nodes = NEW(s, local_index, (int64_t)m->cell_count * e->count);
    local_index *next = l.cell_nodes;
    grow(s, &l);
    for (local_index cell = 0; cell < m->cell_count; cell++)
        for (int a = 0; a < e->count; a++) {
            if (l.count >= l.hashed_size / 2)
                grow(s, &l);
            local_index *key = key_of(&l, l.count);
            if (e->degree == 1)
                key[0] = mesh_corners(m, cell)[a];
            else if (m->cell->is_box)
                list_box_key(e, a, mesh_corners(m, cell), key);
            else
                list_simplex_key(e, a, mesh_corners(m, cell), key);
            lattice_sort_key(key, e->degree);
            local_index *slot = find_slot(&l, key);
            if (!*slot)
                *slot = ++l.count;
            *next++ = *slot - 1;
        }
    return l;
}

position *lattice_positions(scope *s, const lattice *l, const mesh *m, const element *e) {
    position *positions = NEW(s, position, l->count);
    bool *placed = NEW(s, bool, l->count);
    const local_index *node = l->cell_nodes;
    for (local_index cell = 0; cell < m->cell_count; cell++)
        for (int a = 0; a < e->count; a++, node++)
            if (!placed[*node]) {
                placed[*node] = true;
                positions[*node] = mesh_position(m, cell, &e->nodes[a]);
            }
    scope_free(placed);
    return positions;
}
