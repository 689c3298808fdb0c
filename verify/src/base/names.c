#include "base/harness.h"

// The slot that holds the name, or the free one where it belongs.
static int *slot_of(const name_set *set, const char *name) {
    uint32_t hash = 0x811C9DC5U; // FNV-1a
    for (const char *c = name; *c; c++)
        hash = (hash ^ (unsigned char)*c) * 0x01000193U;
    int slot = (int)(hash % (uint32_t)set->slot_count);
    while (set->slots[slot] && !text_equal(set->all.items[set->slots[slot] - 1], name))
        slot = (slot + 1) % set->slot_count;
    return &set->slots[slot];
}

int names_find(const name_set *set, const char *name) {
    return set->slots ? *slot_of(set, name) - 1 : -1;
}

static void grow(name_set *set) {
    set->slot_count = 4 * set->all.count + 7;
    set->slots = memory_enlarge(set->slots, set->slot_count, sizeof *set->slots);
    memset(set->slots, 0, (size_t)set->slot_count * sizeof *set->slots);
    for (int i = 0; i < set->all.count; i++)
        *slot_of(set, set->all.items[i]) = i + 1;
}

int names_number(name_set *set, const char *name) {
    if (2 * set->all.count >= set->slot_count)
        grow(set);
    int *slot = slot_of(set, name);
    if (*slot == 0) {
        *PUSH(set->all) = name;
        *slot = set->all.count;
    }
    return *slot - 1;
}

const char *names_at(const name_set *set, int number) {
    return set->all.items[number];
}

bool names_add(name_set *set, const char *name) {
    const int before = set->all.count;
    return names_number(set, name) == before;
}
