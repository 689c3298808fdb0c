// Memory belongs to a scope, which frees it all when it is closed, also after a failure. The
// outermost scope is the command's. Running out of memory stops the program with status 3.
#ifndef VERIFY_BASE_MEMORY_H
#define VERIFY_BASE_MEMORY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    int depth, outer;
} memory_scope;

// Opens a scope, which owns what is allocated from now on.
memory_scope memory_open(void);

// Makes the enclosing scope own new allocations again. This scope's memory stays valid until it is
// closed.
void memory_hand_back(memory_scope scope);

// Frees the memory of the scope, and of those that were opened after it.
void memory_close(memory_scope scope);

// The memory is zeroed.
void *memory_allocate(int64_t count, size_t size) __attribute__((returns_nonnull));
#define ALLOCATE(type, count) ((type *)memory_allocate(count, sizeof(type)))

// Frees a block early. Accepts NULL.
void memory_free(void *memory);

// Moves a block to one that holds at least `needed` items, and that has the same owner. The new
// items are zeroed. With NULL it allocates.
void *memory_enlarge(void *memory, int64_t needed, size_t size) __attribute__((returns_nonnull));

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array))) // NOLINT(bugprone-sizeof-expression)

// Adds a zeroed item to an array, and yields its address. Earlier addresses become invalid.
// NOLINTBEGIN(bugprone-sizeof-expression): the items may well be pointers
#define APPEND(array, count)                                                                       \
    ((array) = memory_enlarge(array, (count) + 1, sizeof *(array)), &(array)[(count)++])
// NOLINTEND(bugprone-sizeof-expression)

// A list that grows. Start it as {0}.
// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types, and names to declare
#define LIST_OF(type)                                                                              \
    struct {                                                                                       \
        type *items;                                                                               \
        int count;                                                                                 \
    }

// `item` points to each item in turn. The list is evaluated more than once.
#define FOR_EACH(type, item, list)                                                                 \
    for (type *item = (list).items; item && item < (list).items + (list).count; item++)
// NOLINTEND(bugprone-macro-parentheses)

#define PUSH(list) APPEND((list).items, (list).count)

// Every LIST_OF has this layout.
typedef LIST_OF(void) any_list;

#endif
