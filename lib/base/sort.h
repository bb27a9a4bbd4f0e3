/* Sorting of 32-bit numbers by what they stand for. */
#ifndef F4_BASE_SORT_H
#define F4_BASE_SORT_H

#include "base/memory.h"

typedef bool f4_precedes(const void *data, uint32_t first, uint32_t second);

/* Stable. */
void f4_sort(f4_job *job, void *owner, uint32_t *items, size_t count, f4_precedes *precedes,
             const void *data);

/* Stable, by increasing keys[item]. */
void f4_sort_by_key(f4_job *job, void *owner, uint32_t *items, size_t count, const uint64_t *keys);

/* The key of an item is first[item * stride] ^ inverted. */
typedef struct f4_keys {
    const uint64_t *first;
    size_t stride;
    uint64_t inverted;
} f4_keys;

/* The same, always by radix, which pays from so many items on. */
enum { F4_RADIX_THRESHOLD = 128 };
void f4_sort_by_field(f4_job *job, void *owner, uint32_t *items, size_t count, f4_keys keys);

/* The numbers from 0 to count - 1. */
uint32_t *f4_identity(f4_job *job, void *owner, size_t count);

#endif
