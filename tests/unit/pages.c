/* Large blocks never overlap, and all their pages go back to the system. */
#include <sys/mman.h>
#include <unistd.h>

#include "base/heap.h"
#include "base/pages.h"
#include "support/harness.h"

typedef struct held {
    uint64_t *words;
    size_t count;
} held;

enum { STRIDE = 509 };

static void give_back(f4_pages *pages, held *block)
{
    for (size_t i = 0; i < block->count; i += STRIDE)
        assert_int_equal(block->words[i], block->count + i);
    if (block->count)
        f4_pages_give(pages, block->words, block->count * sizeof *block->words);
    block->count = 0;
}

static void blocks_keep_their_contents(void **state)
{
    (void)state;
    f4_random random = test_random();
    f4_pages pages = {.lock = PTHREAD_MUTEX_INITIALIZER};
    held blocks[24] = {0};
    for (size_t t = 0; t < trials(1500); t++) {
        held *block = &blocks[between(&random, 0, COUNT_OF(blocks) - 1)];
        give_back(&pages, block);
        if (t % 16 == 0) {
            const size_t kept = between(&random, 0, 3) * F4_HUGE_PAGE;
            f4_pages_trim(&pages, kept);
            assert_true(pages.idle <= kept);
        }
        if (t % 100 == 0)
            f4_pages_shed(&pages);
        block->count = t % 5 ? between(&random, 1, t % 3 ? 60000 : 900000) : F4_HUGE_PAGE / 8;
        block->words = f4_pages_take(&pages, block->count * sizeof *block->words);
        assert_non_null(block->words);
        for (size_t i = 0; i < block->count; i += STRIDE)
            block->words[i] = block->count + i;
    }
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        give_back(&pages, &blocks[i]);
    f4_pages_shed(&pages);
    assert_null(pages.gaps);
    assert_int_equal(pages.idle + pages.spare, 0);
    assert_null(f4_pages_take(&pages, (size_t)1 << 55));
}

enum { BLOCKS = 160, BLOCK_SIZE = F4_HUGE_PAGE / 8 };

static size_t count_mapped(char *const blocks[BLOCKS])
{
    size_t count = 0;
    for (size_t i = 0; i < BLOCKS; i++)
        count += msync(blocks[i], BLOCK_SIZE, MS_ASYNC) == 0;
    return count;
}

static void release(f4_heap *heap, char *block)
{
    f4_heap_release(heap, block, BLOCK_SIZE);
    f4_heap_refund(heap, BLOCK_SIZE);
}

/* One block stays in each huge page, as the results of a call might. */
static void blocks_that_outlive_a_call_hold_only_their_own_size(void **state)
{
    (void)state;
#ifdef F4_SANITIZED
    skip();
#endif
    f4_heap *heap = f4_heap_new(NULL, NULL, NULL);
    char *blocks[BLOCKS];
    for (size_t i = 0; i < BLOCKS; i++) {
        assert_true(f4_heap_charge(heap, BLOCK_SIZE, 0));
        blocks[i] = f4_heap_allocate(heap, BLOCK_SIZE);
    }
    for (size_t i = 0; i < BLOCKS; i++)
        if (i % 8)
            release(heap, blocks[i]);
    assert_int_equal(count_mapped(blocks), BLOCKS);
    f4_heap_rest(heap);
    assert_int_equal(count_mapped(blocks), BLOCKS / 8);

    /* A context keeps a little for its next call, but nothing once it is gone. */
    release(heap, blocks[0]);
    assert_int_equal(count_mapped(blocks), BLOCKS / 8);
    f4_heap_let_go(heap);
    for (size_t i = 8; i < BLOCKS; i += 8) {
        assert_int_equal(count_mapped(blocks), (BLOCKS - i) / 8);
        release(heap, blocks[i]);
    }
    assert_int_equal(count_mapped(blocks), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_keep_their_contents),
        cmocka_unit_test(blocks_that_outlive_a_call_hold_only_their_own_size)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
