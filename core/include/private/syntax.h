// The syntax tree of a formula. The headers in this folder are shared by the core and the harness.
// They are not installed, and may change with any release.
#ifndef VERIFEM_PRIVATE_SYNTAX_H
#define VERIFEM_PRIVATE_SYNTAX_H

#include <stdint.h>
#include <verifem/status.h>

typedef enum {
    SYNTAX_NUMBER,
    SYNTAX_NAME,
    SYNTAX_CALL,     // name(a, b), and also name(a < b, c, d), which has four children
    SYNTAX_BRACKETS, // (a), or a list (a, b)
    SYNTAX_SIGN,     // -a
    SYNTAX_SUM,      // a - b + c
    SYNTAX_PRODUCT,  // a * b / c
    SYNTAX_POWER,    // a ^ b
} syntax_kind;

// The two operators that have no ASCII character of their own.
enum { SYNTAX_AT_MOST = 1, SYNTAX_AT_LEAST };

typedef struct syntax_node {
    syntax_kind kind;
    size_t start, end; // its bytes in the formula
    double value;      // of a number
    const char *name;  // of a name or a call
    // The operator, comma or opening bracket before it in its parent, in ASCII; or 0 for none.
    int symbol;
    size_t symbol_start;
    int count;
    const struct syntax_node *first, *next; // its first child, and its next sibling
} syntax_node;

// Returns zeroed memory, and never NULL.
typedef void *syntax_allocator(int64_t count, size_t size);

// Checks the grammar, but not what the names mean. The tree is in memory from `allocator`.
vf_status syntax_parse(const char *formula, syntax_allocator *allocator, const syntax_node **root,
                       vf_error *error);

#endif
