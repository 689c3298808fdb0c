#include "base/harness.h"

// Scopes are never opened in a recursion, so the code bounds their depth.
enum { DEPTH_LIMIT = 32 };

// The header of an allocation, in the list of its scope.
typedef struct block {
    _Alignas(max_align_t) struct block *next;
    struct block **link; // what points to this block
    size_t bytes;
} block;

// The scopes are global, since Jansson's allocator takes no context.
static struct {
    block *blocks[DEPTH_LIMIT];
    int innermost, owner;
} scopes;

memory_scope memory_open(void) {
    if (scopes.innermost + 1 == DEPTH_LIMIT)
        fail_system("more than %d scopes of memory are open", DEPTH_LIMIT);
    const memory_scope scope = {.depth = ++scopes.innermost, .outer = scopes.owner};
    scopes.owner = scope.depth;
    return scope;
}

void memory_hand_back(memory_scope scope) {
    scopes.owner = scope.outer;
}

void memory_close(memory_scope scope) {
    for (; scopes.innermost >= scope.depth; scopes.innermost--) {
        block *b = scopes.blocks[scopes.innermost];
        scopes.blocks[scopes.innermost] = NULL;
        while (b) {
            block *next = b->next;
            free(b);
            b = next;
        }
    }
    memory_hand_back(scope);
}

static size_t bytes_of(int64_t count, size_t size) {
    if (count < 0 || (double)count * (double)size >= (double)(SIZE_MAX / 2))
        fail_system("out of memory");
    return (size_t)count * size;
}

static void *link_block(block *b) {
    *b->link = b;
    if (b->next)
        b->next->link = &b->next;
    return b + 1;
}

void *memory_allocate(int64_t count, size_t size) {
    const size_t bytes = bytes_of(count, size);
    block *b = calloc(1, sizeof *b + bytes);
    if (!b)
        fail_system("out of memory");
    block **head = &scopes.blocks[scopes.owner];
    *b = (block){.next = *head, .link = head, .bytes = bytes};
    return link_block(b);
}

void memory_free(void *memory) {
    if (!memory)
        return;
    block *b = (block *)memory - 1;
    *b->link = b->next;
    if (b->next)
        b->next->link = b->link;
    free(b);
}

void *memory_enlarge(void *memory, int64_t needed, size_t size) {
    if (!memory)
        return memory_allocate(needed, size);
    block *b = (block *)memory - 1;
    if (bytes_of(needed, size) <= b->bytes)
        return memory;
    const size_t bytes = bytes_of(needed + needed / 4, size);
    b = realloc(b, sizeof *b + bytes);
    if (!b)
        fail_system("out of memory");
    memset((char *)(b + 1) + b->bytes, 0, bytes - b->bytes);
    b->bytes = bytes;
    return link_block(b);
}
