#include "base/heap.h"

#include <stdlib.h>

#include "base/pages.h"

enum { GRAIN = F4_HEAP_GRAIN, LARGEST_KEPT = 128 * GRAIN, MOST_KEPT = 1 << 17 };

struct f4_heap {
    f4_allocate_function *allocate;
    f4_release_function *release;
    void *user;
    atomic_size_t used; /* one more while the context holds the heap */
    atomic_size_t peak; /* of the running call, roughly; 0 between calls */
    atomic_bool is_let_go;
    size_t smallest_paged;
    f4_pages pages;

    _Atomic pthread_t keeper; /* the one thread that may touch what follows, or 0 */
    size_t kept_bytes;
    struct kept {
        struct kept *next;
    } * kept[LARGEST_KEPT / GRAIN];
};

/* AddressSanitizer only watches malloc. */
#ifdef F4_SANITIZED
#define SMALLEST_PAGED SIZE_MAX
#else
#define SMALLEST_PAGED ((size_t)1 << 18)
#endif

static void *system_allocate(F4_UNUSED void *user, size_t size)
{
    return malloc(size);
}

static void system_release(F4_UNUSED void *user, void *block, F4_UNUSED size_t size)
{
    free(block);
}

f4_heap *f4_heap_new(f4_allocate_function *allocate, f4_release_function *release, void *user)
{
    f4_heap *heap = (allocate ? allocate : system_allocate)(user, sizeof *heap);
    if (heap)
        *heap = (f4_heap){.allocate = allocate ? allocate : system_allocate,
                          .release = allocate ? release : system_release,
                          .user = user,
                          .used = 1,
                          .smallest_paged = allocate ? SIZE_MAX : SMALLEST_PAGED,
                          .pages = {.lock = PTHREAD_MUTEX_INITIALIZER}};
    return heap;
}

static void free_kept(f4_heap *heap)
{
    for (size_t i = 0; heap->kept_bytes; i++) {
        for (struct kept *block; (block = heap->kept[i]); free(block)) {
            heap->kept[i] = block->next;
            heap->kept_bytes -= i * GRAIN;
            f4_heap_refund(heap, i * GRAIN);
        }
    }
}

void f4_heap_wake(f4_heap *heap, bool has_limit)
{
    if (has_limit)
        free_kept(heap);
    else if (heap->smallest_paged != SIZE_MAX)
        atomic_store_explicit(&heap->keeper, pthread_self(), memory_order_relaxed);
}

static bool may_keep(const f4_heap *heap, size_t size)
{
    return size < LARGEST_KEPT &&
           atomic_load_explicit(&heap->keeper, memory_order_relaxed) == pthread_self();
}

void *f4_heap_reuse(f4_heap *heap, size_t size)
{
    struct kept *block = may_keep(heap, size) ? heap->kept[size / GRAIN] : NULL;
    if (block) {
        heap->kept[size / GRAIN] = block->next;
        heap->kept_bytes -= size;
    }
    return block;
}

bool f4_heap_keep(f4_heap *heap, void *block, size_t size)
{
    if (!may_keep(heap, size) || heap->kept_bytes > MOST_KEPT)
        return false;
    ((struct kept *)block)->next = heap->kept[size / GRAIN];
    heap->kept[size / GRAIN] = block;
    heap->kept_bytes += size;
    return true;
}

void f4_heap_let_go(f4_heap *heap)
{
    free_kept(heap);
    heap->is_let_go = true;
    f4_heap_rest(heap);
    f4_heap_refund(heap, 1);
}

void f4_heap_trim(f4_heap *heap)
{
    const size_t idle = atomic_load_explicit(&heap->pages.idle, memory_order_relaxed);
    const size_t used = atomic_load_explicit(&heap->used, memory_order_relaxed);
    const size_t peak = atomic_load_explicit(&heap->peak, memory_order_relaxed);
    const size_t room = F4_HUGE_PAGE + peak - F4_MIN(used, peak);
    if (idle > room)
        f4_pages_trim(&heap->pages, room);
}

/* Between calls, a few results may be all that is left in many huge pages. The rest of those pages
 * is kept only for a next call, and only in proportion. */
static void settle(f4_heap *heap)
{
    f4_heap_trim(heap);
    if (heap->pages.spare > (heap->is_let_go ? 0 : 2 * (size_t)F4_HUGE_PAGE + heap->used / 2))
        f4_pages_shed(&heap->pages);
}

void f4_heap_rest(f4_heap *heap)
{
    atomic_store_explicit(&heap->keeper, 0, memory_order_relaxed);
    atomic_store_explicit(&heap->peak, 0, memory_order_relaxed);
    settle(heap);
}

static void *take(f4_heap *heap, size_t size)
{
    return size < heap->smallest_paged ? heap->allocate(heap->user, size)
                                       : f4_pages_take(&heap->pages, size);
}

void *f4_heap_allocate(f4_heap *heap, size_t size)
{
    void *block = take(heap, size);
    if (!block && heap->pages.idle) {
        f4_pages_trim(&heap->pages, 0);
        block = take(heap, size);
    }
    f4_heap_trim(heap);
    return block;
}

void f4_heap_release(f4_heap *heap, void *block, size_t size)
{
    if (size < heap->smallest_paged) {
        heap->release(heap->user, block, size);
        return;
    }
    f4_pages_give(&heap->pages, block, size);
    if (!atomic_load_explicit(&heap->peak, memory_order_relaxed))
        settle(heap);
}

bool f4_heap_charge(f4_heap *heap, size_t size, uint64_t limit)
{
    const size_t used = atomic_fetch_add_explicit(&heap->used, size, memory_order_relaxed) + size;
    if (limit && used > limit) {
        atomic_fetch_sub_explicit(&heap->used, size, memory_order_relaxed);
        return false;
    }
    if (used > atomic_load_explicit(&heap->peak, memory_order_relaxed))
        atomic_store_explicit(&heap->peak, used, memory_order_relaxed);
    return true;
}

void f4_heap_refund(f4_heap *heap, size_t size)
{
    if (atomic_fetch_sub_explicit(&heap->used, size, memory_order_acq_rel) != size)
        return;
    f4_pages_shed(&heap->pages);
    pthread_mutex_destroy(&heap->pages.lock);
    heap->release(heap->user, heap, sizeof *heap);
}
