/* Large blocks never overlap, and all their pages go back to the system. */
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
        block->count = t % 5 ? between(&random, 1, t % 3 ? 60000 : 900000) : F4_HUGE_PAGE / 8;
        block->words = f4_pages_take(&pages, block->count * sizeof *block->words);
        assert_non_null(block->words);
        for (size_t i = 0; i < block->count; i += STRIDE)
            block->words[i] = block->count + i;
    }
    for (size_t i = 0; i < COUNT_OF(blocks); i++)
        give_back(&pages, &blocks[i]);
    f4_pages_trim(&pages, 0);
    assert_null(pages.gaps);
    assert_null(f4_pages_take(&pages, (size_t)1 << 55));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(blocks_keep_their_contents)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
