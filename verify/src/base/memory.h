// Memory belongs to a scope, which frees it all when it is closed, also after a failure. The
// outermost scope is the command's. Running out of memory stops the program with status 3.
#pragma once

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

// Runs the statement that follows in a scope of its own. No `return` or `break` may leave it.
#define IN_OWN_SCOPE                                                                               \
    for (memory_scope own_scope = memory_open(); own_scope.depth > 0;                              \
         memory_close(own_scope), own_scope.depth = 0)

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

#define PUSH(list) APPEND((list).items, (list).count)

// Appends the items of another list, which is evaluated more than once.
#define EXTEND(list, other)                                                                        \
    for (int extended = 0; extended < (other).count; extended++)                                   \
    *PUSH(list) = (other).items[extended]
// NOLINTEND(bugprone-macro-parentheses)

// Empties a list, and leaves its items to any copy of it.
#define CLEAR(list) ((list).items = NULL, (list).count = 0)

#define SORT(list, compare)                                                                        \
    ((list).count > 1 ? qsort((list).items, (size_t)(list).count, sizeof *(list).items, compare)   \
                      : (void)0)

// Every LIST_OF has this layout.
typedef LIST_OF(void) any_list;
