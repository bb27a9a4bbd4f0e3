/* Large blocks, cut from huge pages, which spare the kernels' scattered accesses most of their TLB
 * misses. Freed ones are used again, since a fresh page costs a fault and must be cleared. Any
 * thread may call these functions. */
#ifndef F4_BASE_PAGES_H
#define F4_BASE_PAGES_H

#include <pthread.h>
#include <stdatomic.h>

#include "base/common.h"

enum { F4_HUGE_PAGE = 2 << 20 };

typedef struct f4_pages {
    pthread_mutex_t lock;
    struct f4_gap *gaps; /* by increasing address; no two touch */
    atomic_size_t spare; /* bytes in them */
    atomic_size_t idle;  /* of those, in huge pages that are wholly free */
} f4_pages;

/* Returns NULL when out of memory. */
void *f4_pages_take(f4_pages *pages, size_t size);
void f4_pages_give(f4_pages *pages, void *block, size_t size);

/* Hands idle pages back to the system, until at most so many bytes of them are left. */
void f4_pages_trim(f4_pages *pages, size_t kept);

/* Hands back every free byte. That breaks up the huge pages that are partly in use, so it is for
 * when no computation runs. */
void f4_pages_shed(f4_pages *pages);

#endif
