#include "base/memory.h"

#include <inttypes.h>

#include "base/heap.h"

typedef struct header {
    _Alignas(16) struct header **link; /* the pointer that leads here; NULL in a root */
    struct header *next;               /* sibling */
    struct header *child;
    f4_heap *heap;
    f4_finalizer *finalizer;
    size_t foreign_size;
    atomic_size_t references;
    size_t size;
} header;

_Static_assert(offsetof(header, size) + sizeof(size_t) == sizeof(header), "see f4_reserve");
_Static_assert(sizeof(f4_local_scope) == sizeof(header), "it holds one");

static header *header_of(const void *block)
{
    return (header *)block - 1;
}

static void unlink_header(header *self)
{
    if (self->link) {
        *self->link = self->next;
        if (self->next)
            self->next->link = self->link;
    }
    self->link = NULL;
    self->next = NULL;
}

static void link_header(header *self, header **link)
{
    self->link = link;
    self->next = *link;
    if (self->next)
        self->next->link = &self->next;
    *link = self;
}

static size_t checked_product(f4_job *job, size_t count, size_t size)
{
    size_t product;
    if (__builtin_mul_overflow(count, size, &product) || product > SIZE_MAX >> 8)
        f4_fail(job, F4_NO_MEMORY, "out of memory: %zu items of %zu bytes", count, size);
    return product;
}

static void charge(f4_job *job, f4_heap *heap, size_t size)
{
    if (!f4_heap_charge(heap, size, job->options.memory_limit))
        f4_fail(job, F4_MEMORY_LIMIT, "the memory limit of %" PRIu64 " bytes was reached",
                job->options.memory_limit);
}

static size_t size_with_header(size_t bytes)
{
    return f4_round_up(sizeof(header) + bytes, F4_HEAP_GRAIN);
}

void *f4_allocate(f4_job *job, void *owner, size_t count, size_t size)
{
    const size_t bytes = checked_product(job, count, size);
    const size_t whole = size_with_header(bytes);
    header *self = f4_heap_reuse(job->heap, whole);
    if (!self) {
        charge(job, job->heap, whole);
        self = f4_heap_allocate(job->heap, whole);
    }
    if (!self) {
        f4_heap_refund(job->heap, whole);
        f4_fail(job, F4_NO_MEMORY, "out of memory: could not allocate %zu bytes", bytes);
    }
    *self = (header){.heap = job->heap, .size = bytes, .references = 1};
    if (owner)
        link_header(self, &header_of(owner)->child);
    return self + 1;
}

/* Touching gigabytes of fresh pages takes seconds, so it is done in pieces that can be cancelled.
 */
static void fill(f4_job *job, char *target, const char *source, size_t size)
{
    enum { PIECE = 1 << 22 };
    for (size_t done = 0; done < size; done += PIECE) {
        const size_t piece = F4_MIN(size - done, (size_t)PIECE);
        if (done)
            f4_poll(job);
        if (source)
            memcpy(target + done, source + done, piece);
        else
            memset(target + done, 0, piece);
    }
}

void *f4_duplicate(f4_job *job, void *owner, const void *items, size_t count, size_t size)
{
    void *block = f4_allocate(job, owner, count, size);
    fill(job, block, items, count * size);
    return block;
}

void *f4_allocate_zeroed(f4_job *job, void *owner, size_t count, size_t size)
{
    return f4_duplicate(job, owner, NULL, count, size);
}

enum { LINE = 64, ALIGNING_ROOM = LINE - _Alignof(header) };

static void *align(char *block)
{
    return block + -(uintptr_t)block % LINE;
}

void *f4_allocate_aligned(f4_job *job, void *owner, size_t count, size_t size)
{
    return align(
        f4_allocate_zeroed(job, owner, checked_product(job, count, size) + ALIGNING_ROOM, 1));
}

void *f4_allocate_workspace(f4_job *job, void *owner, size_t count, size_t size)
{
    return align(f4_allocate(job, owner, checked_product(job, count, size) + ALIGNING_ROOM, 1));
}

void *f4_scope(f4_job *job, void *owner)
{
    return f4_allocate(job, owner, 0, 0);
}

static void free_header(header *self)
{
    f4_heap *heap = self->heap;
    const size_t whole = size_with_header(self->size);
    const size_t foreign = self->foreign_size;
    unlink_header(self);
    if (!foreign && f4_heap_keep(heap, self, whole))
        return;
    f4_heap_release(heap, self, whole);
    f4_heap_refund(heap, whole + foreign);
}

void *f4_grow(f4_job *job, void *owner, void *items, size_t count, size_t size)
{
    if (!items)
        return f4_allocate(job, owner, F4_MAX(count, 16), size);
    header *old = header_of(items);

    /* The old block owns the new one until the copy, which can be cancelled, is complete. */
    char *block = f4_allocate(job, items, F4_MAX(count, 2 * (old->size / size)), size);
    header *self = header_of(block);
    fill(job, block, items, old->size);
    if (old->finalizer)
        fill(job, block + old->size, NULL, self->size - old->size);

    unlink_header(self);
    self->finalizer = old->finalizer;
    self->foreign_size = old->foreign_size;
    old->foreign_size = 0;
    self->child = old->child;
    if (self->child)
        self->child->link = &self->child;
    if (old->link)
        link_header(self, old->link);
    free_header(old);
    return block;
}

static void free_contents(header *self)
{
    if (self->finalizer)
        self->finalizer(self + 1, self->size);
    header *child = self->child;
    while (child) {
        header *next = child->next;
        child->link = NULL;
        free_contents(child);
        free_header(child);
        child = next;
    }
}

void *f4_open_scope(f4_job *job, f4_local_scope *local)
{
    *(header *)local = (header){.heap = job->heap};
    return local + 1;
}

void f4_close_scope(f4_local_scope *local)
{
    header *self = (header *)local;
    free_contents(self);
    if (self->foreign_size)
        f4_heap_refund(self->heap, self->foreign_size);
}

void f4_release(const void *block)
{
    if (!block)
        return;
    header *self = header_of(block);
    if (self->link || atomic_fetch_sub_explicit(&self->references, 1, memory_order_acq_rel) == 1) {
        free_contents(self);
        free_header(self);
    }
}

void *f4_adopt(void *owner, void *block)
{
    if (block) {
        unlink_header(header_of(block));
        if (owner)
            link_header(header_of(block), &header_of(owner)->child);
    }
    return block;
}

static void drop_reference(void *reference, F4_UNUSED size_t size)
{
    f4_release(*(const void **)reference);
}

static void add_reference(f4_job *job, void *owner, const void *root)
{
    const void **reference = F4_NEW(job, owner, const void *, 1);
    *reference = root;
    f4_set_finalizer(reference, drop_reference);
}

void f4_share(f4_job *job, void *owner, void *block)
{
    add_reference(job, owner, block);
    f4_adopt(NULL, block);
}

void f4_hold(f4_job *job, void *owner, const void *root)
{
    add_reference(job, owner, root);
    atomic_fetch_add_explicit(&header_of(root)->references, 1, memory_order_relaxed);
}

void f4_set_finalizer(void *block, f4_finalizer *finalizer)
{
    header_of(block)->finalizer = finalizer;
}

void f4_account(f4_job *job, void *block, size_t size)
{
    header *self = header_of(block);
    if (size > self->foreign_size)
        charge(job, self->heap, size - self->foreign_size);
    else if (size < self->foreign_size)
        f4_heap_refund(self->heap, self->foreign_size - size);
    self->foreign_size = size;
    f4_heap_trim(self->heap);
}

/* Blocks grow with what the arena has given out so far, which bounds the unused share. */
void *f4_arena_take(f4_job *job, f4_arena *arena, size_t size)
{
    enum { SMALLEST = 1 << 11, LARGE = 1 << 20 };
    size = f4_round_up(size, 8);
    if (size > arena->left || !arena->next) {
        const size_t most =
            (arena->total < 64 * (size_t)LARGE ? LARGE : 4 * LARGE) - sizeof(header);
        const size_t usual = F4_MIN(F4_MAX(arena->total / 2, (size_t)SMALLEST), most);
        arena->left = F4_MAX(usual, size);
        arena->next = f4_allocate(job, arena->owner, arena->left, 1);
        arena->total += arena->left;
    }
    char *taken = arena->next;
    arena->next += size;
    arena->left -= size;
    return taken;
}
