/* An allocator with a count of the bytes taken from it. It lives until its context has let go of it
 * and every byte is back, but without the context it keeps no free memory. */
#ifndef F4_BASE_HEAP_H
#define F4_BASE_HEAP_H

#include "base/job.h"

/* All sizes are multiples of this. AddressSanitizer should see where a block really ends. */
#ifdef F4_SANITIZED
enum { F4_HEAP_GRAIN = 1 };
#else
enum { F4_HEAP_GRAIN = 32 };
#endif

/* NULL functions mean the system's allocator. Returns NULL when out of memory. */
f4_heap *f4_heap_new(f4_allocate_function *allocate, f4_release_function *release, void *user);
void f4_heap_let_go(f4_heap *heap);

/* Returns NULL when out of memory. Neither function touches the count. */
void *f4_heap_allocate(f4_heap *heap, size_t size);
void f4_heap_release(f4_heap *heap, void *block, size_t size);

/* A small system spends a third of its time on blocks. So during a call its thread keeps some of
 * the small ones that it frees, still counted, and uses them again, also in later calls. They go
 * with the context, or when a call has a limit on memory. */
void f4_heap_wake(f4_heap *heap, bool has_limit);
void *f4_heap_reuse(f4_heap *heap, size_t size);
bool f4_heap_keep(f4_heap *heap, void *block, size_t size);

/* Freed pages are kept only as far as they do not raise the peak of a call: trim after memory has
 * been taken elsewhere, and rest when the call ends. */
void f4_heap_trim(f4_heap *heap);
void f4_heap_rest(f4_heap *heap);

/* Counts bytes, unless that would pass a nonzero limit. */
bool f4_heap_charge(f4_heap *heap, size_t size, uint64_t limit);
void f4_heap_refund(f4_heap *heap, size_t size);

#endif
