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

/* The numbers from 0 to count - 1. */
uint32_t *f4_identity(f4_job *job, void *owner, size_t count);

#endif
