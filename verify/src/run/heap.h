// Tunes the C library's heap for a solve.
#ifndef VERIFY_RUN_HEAP_H
#define VERIFY_RUN_HEAP_H

// Readies the process's heap for a solve of about this size.
void heap_prepare(double megabytes);

#endif
