#include "base/heap.h"

#include <stdlib.h>
#include <sys/mman.h>

struct f4_heap {
    f4_allocate_function *allocate;
    f4_release_function *release;
    void *user;
    atomic_size_t used; /* one more while the context holds the heap */
};

/* Large blocks are mapped directly: they go back to the system when freed, and sit on huge pages,
 * which spares the kernels' scattered accesses most of their TLB misses. AddressSanitizer only
 * watches malloc. */
#if defined(MADV_HUGEPAGE) && !defined(F4_SANITIZED)
enum { HUGE_PAGE = 2 << 20, SMALLEST_MAPPING = 3 << 19 };

/* A long remainder gets a huge page too, since every small page costs a fault. */
static size_t mapped_size(size_t size)
{
    enum { PAGE = 64 << 10 };
    return f4_round_up(size, size % HUGE_PAGE > HUGE_PAGE / 4 ? HUGE_PAGE : PAGE);
}

static void *system_allocate(void *user, size_t size)
{
    (void)user;
    if (size < SMALLEST_MAPPING)
        return malloc(size);
    size = mapped_size(size);
    char *mapping =
        mmap(NULL, size + HUGE_PAGE, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapping == MAP_FAILED)
        return NULL;
    const size_t before = -(uintptr_t)mapping % HUGE_PAGE;
    if (before)
        munmap(mapping, before);
    munmap(mapping + before + size, HUGE_PAGE - before);
    madvise(mapping + before, size, MADV_HUGEPAGE);
    return mapping + before;
}

static void system_release(void *user, void *block, size_t size)
{
    (void)user;
    if (size < SMALLEST_MAPPING)
        free(block);
    else
        munmap(block, mapped_size(size));
}
#else
#define SMALLEST_MAPPING SIZE_MAX

static void *system_allocate(void *user, size_t size)
{
    (void)user;
    return malloc(size);
}

static void system_release(void *user, void *block, size_t size)
{
    (void)user;
    (void)size;
    free(block);
}
#endif

f4_heap *f4_heap_new(f4_allocate_function *allocate, f4_release_function *release, void *user)
{
    if (!allocate) {
        allocate = system_allocate;
        release = system_release;
    }
    f4_heap *heap = allocate(user, sizeof *heap);
    if (!heap)
        return NULL;
    heap->allocate = allocate;
    heap->release = release;
    heap->user = user;
    atomic_init(&heap->used, 1);
    return heap;
}

void f4_heap_let_go(f4_heap *heap)
{
    f4_heap_refund(heap, 1);
}

void *f4_heap_allocate(f4_heap *heap, size_t size)
{
    return heap->allocate(heap->user, size);
}

bool f4_heap_zeroes(const f4_heap *heap, size_t size)
{
    return heap->allocate == system_allocate && size >= SMALLEST_MAPPING;
}

void f4_heap_release(f4_heap *heap, void *block, size_t size)
{
    heap->release(heap->user, block, size);
}

bool f4_heap_charge(f4_heap *heap, size_t size, uint64_t limit)
{
    const size_t before = atomic_fetch_add_explicit(&heap->used, size, memory_order_relaxed);
    if (limit && before + size > limit) {
        atomic_fetch_sub_explicit(&heap->used, size, memory_order_relaxed);
        return false;
    }
    return true;
}

void f4_heap_refund(f4_heap *heap, size_t size)
{
    if (atomic_fetch_sub_explicit(&heap->used, size, memory_order_acq_rel) == size)
        heap->release(heap->user, heap, sizeof *heap);
}
