// Memory and resources that are released together when a public call returns or fails.
#include "base/core.h"

#include <locale.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/mman.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

enum { ALIGNMENT = 64, HUGE_PAGE = 1 << 21 };

// The header just before each allocation. The headers of a scope form a circular linked list.
typedef struct block {
    struct block *older, *newer;
    void *allocation;
    size_t bytes;
    void (*release)(void *);
} block;

struct scope {
    block ring;
    jmp_buf exit;
    vf_status status;
    vf_error error;
};

static void attempt(scope *s, scope_body *body, void *argument) {
    if (setjmp(s->exit) == 0)
        body(s, argument);
}

vf_status scope_run(scope_body *body, void *argument, vf_error *error) {
    scope s = {.ring = {.older = &s.ring, .newer = &s.ring}};
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    locale_t callers = uselocale(plain);
    attempt(&s, body, argument);
    for (block *b = s.ring.older; b != &s.ring; b = b->older)
        if (b->release)
            b->release(b + 1);
    for (block *b = s.ring.older, *next = NULL; b != &s.ring; b = next) {
        next = b->older;
        free(b->allocation);
    }
    uselocale(callers);
    if (plain)
        freelocale(plain);
    if (error)
        *error = s.error;
    return s.status;
}

void scope_forward(scope *s, vf_status status, const vf_error *error) {
    s->status = status;
    s->error = *error;
    longjmp(s->exit, 1);
}

void scope_fail(scope *s, vf_status status, const char *format, ...) {
    vf_error error = {0};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    scope_forward(s, status, &error);
}

void scope_reject(scope *s, const char *text, size_t offset, const char *format, ...) {
    vf_error error = {.text = text, .offset = offset};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.message, sizeof error.message, format, arguments);
    va_end(arguments);
    scope_forward(s, VF_BAD_INPUT, &error);
}

// Large arrays are swept every step: huge pages spare them page faults and TLB misses.
static void prefer_huge_pages(char *memory, size_t bytes) {
#ifdef MADV_HUGEPAGE
    const size_t skip = -(uintptr_t)memory % HUGE_PAGE;
    if (bytes >= skip + HUGE_PAGE)
        madvise(memory + skip, (bytes - skip) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#else
    (void)memory;
    (void)bytes;
#endif
}

void *scope_allocate(scope *s, int64_t count, size_t size) {
    const double wanted = (double)count * (double)size;
    const size_t bytes = (size_t)count * size;
    char *allocation = NULL;
    if (count >= 0 && wanted < (double)(SIZE_MAX / 2))
        allocation = calloc(1, sizeof(block) + ALIGNMENT + bytes);
    if (!allocation)
        scope_fail(s, VF_NO_MEMORY, "out of memory: could not get %.0f MB more", wanted / 1e6);
    char *memory = allocation + sizeof(block);
    memory += -(uintptr_t)memory % ALIGNMENT;
    prefer_huge_pages(memory, bytes);
    block *b = (block *)(void *)memory - 1;
    *b = (block){
        .older = s->ring.older, .newer = &s->ring, .allocation = allocation, .bytes = bytes};
    b->older->newer = b;
    s->ring.older = b;
    return memory;
}

void scope_free(void *memory) {
    if (!memory)
        return;
    block *b = (block *)memory - 1;
    b->older->newer = b->newer;
    b->newer->older = b->older;
    free(b->allocation);
}

void scope_free_each(void *const *blocks, size_t count) {
    for (size_t i = 0; i < count; i++)
        scope_free(blocks[i]);
}

void *scope_reserve(scope *s, void *memory, int64_t needed, size_t size) {
    const size_t bytes = memory ? ((block *)memory - 1)->bytes : 0;
    if (memory && (size_t)needed * size <= bytes)
        return memory;
    void *larger = scope_allocate(s, needed + needed / 2 + 8, size);
    if (memory)
        memcpy(larger, memory, bytes);
    scope_free(memory);
    return larger;
}

char *scope_format(scope *s, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = NEW(s, char, length + 1);
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}

void *scope_resource(scope *s, size_t size, void (*release)(void *)) {
    void *object = scope_allocate(s, 1, size);
    ((block *)object - 1)->release = release;
    return object;
}
