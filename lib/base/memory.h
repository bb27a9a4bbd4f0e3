/* Memory as a forest: every block may own others, and releasing it releases them. One thread at a
 * time may change a tree. A root may be shared between threads by counting references.
 *
 * No function here returns NULL: they fail the job instead. */
#ifndef F4_BASE_MEMORY_H
#define F4_BASE_MEMORY_H

#include "base/job.h"

/* A NULL owner makes a root. Blocks are aligned to 16 bytes. */
void *f4_allocate(f4_job *job, void *owner, size_t count, size_t size)
    __attribute__((returns_nonnull));
void *f4_allocate_zeroed(f4_job *job, void *owner, size_t count, size_t size)
    __attribute__((returns_nonnull));
void *f4_duplicate(f4_job *job, void *owner, const void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* Zeroed and aligned to a cache line. The result is not a block: it goes only with its owner. */
void *f4_allocate_aligned(f4_job *job, void *owner, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* The same, but not zeroed. */
void *f4_allocate_workspace(f4_job *job, void *owner, size_t count, size_t size)
    __attribute__((returns_nonnull));

#define F4_NEW(job, owner, type, count) ((type *)f4_allocate(job, owner, count, sizeof(type)))
#define F4_ZEROED(job, owner, type, count)                                                         \
    ((type *)f4_allocate_zeroed(job, owner, count, sizeof(type)))
#define F4_COPY(job, owner, type, items, count)                                                    \
    ((type *)f4_duplicate(job, owner, items, count, sizeof(type)))

/* An empty block, to own others. */
void *f4_scope(f4_job *job, void *owner) __attribute__((returns_nonnull));

/* A scope that lies in a local variable, and so costs no allocation. It must stay a root, and ends
 * with f4_close_scope. */
typedef struct f4_local_scope {
    _Alignas(16) char header[64];
} f4_local_scope;

void *f4_open_scope(f4_job *job, f4_local_scope *local) __attribute__((returns_nonnull));
void f4_close_scope(f4_local_scope *local);

/* The slow case of f4_reserve. */
void *f4_grow(f4_job *job, void *owner, void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* Returns `items`, moved if need be, with room for `count` of them; NULL starts an array under
 * `owner`. New room is zeroed only in a block that has a finalizer. */
static inline void *f4_reserve(f4_job *job, void *owner, void *items, size_t count, size_t size)
{
    /* A block's size stands just before it. */
    size_t bytes;
    const bool fits = items && !__builtin_mul_overflow(count, size, &bytes) &&
                      bytes <= ((const size_t *)items)[-1];
    return fits ? items : f4_grow(job, owner, items, count, size);
}

#define F4_RESERVE(job, owner, items, count)                                                       \
    ((items) = f4_reserve(job, owner, items, count, sizeof *(items)))

/* Appends to an array whose length is the variable `count`; evaluates to the new item. */
#define F4_PUSH(job, owner, items, count)                                                          \
    (*(F4_RESERVE(job, owner, items, (size_t)(count) + 1), &(items)[(count)++]))

/* Frees the block and all that it owns, unless other references to it remain. Accepts NULL. */
void f4_release(const void *block);

/* Moves a block to another owner, or makes it a root. Returns it; accepts NULL. */
void *f4_adopt(void *owner, void *block);

/* Makes a block a root that lives as long as `owner` or any later holder does. */
void f4_share(f4_job *job, void *owner, void *block);

/* Keeps a shared block, or a handle, alive as long as `owner`. */
void f4_hold(f4_job *job, void *owner, const void *root);

/* Runs before the block, and what it owns, is freed. */
typedef void f4_finalizer(void *block, size_t size);
void f4_set_finalizer(void *block, f4_finalizer *finalizer);

/* Defines one that clears each element of an array. */
#define F4_ARRAY_FINALIZER(name, type, clear)                                                      \
    static void name(void *block, size_t size)                                                     \
    {                                                                                              \
        for (size_t i = 0; i < size / sizeof(type); i++)                                           \
            clear((type *)block + i);                                                              \
    }

/* Counts `size` bytes that GMP or FLINT hold, or are about to, on behalf of a block, in place of
 * what was counted for it before. */
void f4_account(f4_job *job, void *block, size_t size);

/* Many small arrays that die together, cut from a few large blocks. */
typedef struct f4_arena {
    void *owner;
    char *next;
    size_t left;
    size_t total;
} f4_arena;

/* Aligned to 8 bytes. */
void *f4_arena_take(f4_job *job, f4_arena *arena, size_t size) __attribute__((returns_nonnull));

#endif
