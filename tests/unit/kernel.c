/* Every kernel that this processor has, against FLINT's scalar arithmetic. */
#include "base/sort.h"
#include "support/fields.h"
#include "support/harness.h"

enum { COLUMNS = 130 };

/* Style 0 is uniform; the others repeat the values that make the largest sums. */
static uint64_t draw(f4_job *job, uint64_t prime, size_t style)
{
    const uint64_t extremes[] = {prime - 1, prime / 2, prime - prime / 2, 1};
    return style ? extremes[style - 1] : f4_random_below(&job->random, prime);
}

typedef struct trial {
    f4_field field;
    size_t lanes;
    uint64_t *words;
    uint64_t *expected;
} trial;

static void update_once(f4_job *job, void *scope, const trial *self)
{
    const f4_field *field = &self->field;
    const size_t lanes = self->lanes;
    const size_t depth = between(&job->random, 0, 1) ? F4_MAX_DEPTH : between(&job->random, 1, 40);
    const size_t styles[] = {between(&job->random, 0, 4), between(&job->random, 0, 4)};
    uint32_t map[COLUMNS];
    size_t length = 0;
    for (uint32_t column = 0, gaps = (uint32_t)between(&job->random, 0, 20); column < COLUMNS;
         column++)
        if (between(&job->random, 0, gaps) == 0)
            map[length++] = column;

    char *factors = f4_allocate_aligned(job, scope, depth * lanes, field->factor_size);
    uint64_t *values = F4_NEW(job, scope, uint64_t, lanes);
    const void *rows[F4_MAX_DEPTH];
    const size_t before = between(&job->random, 0, 1) * between(&job->random, 0, lanes - 1);
    const size_t after = between(&job->random, 0, 1) * between(&job->random, 0, lanes - 1 - before);
    for (size_t k = 0; k < depth; k++) {
        void *row = f4_allocate(job, scope, length, field->width);
        rows[k] = row;
        uint64_t any = 0;
        for (size_t lane = 0; lane < lanes; lane++)
            any |= values[lane] =
                lane < before || lane >= lanes - after ? 0 : draw(job, field->prime, styles[0]);
        for (size_t j = 0; j < length; j++) {
            const uint64_t coefficient = draw(job, field->prime, styles[1]);
            set_at(field, row, j, coefficient);
            uint64_t *expected = self->expected + map[j] * lanes;
            for (size_t lane = 0; lane < lanes; lane++)
                expected[lane] =
                    nmod_sub(expected[lane], nmod_mul(values[lane], coefficient, field->modulus),
                             field->modulus);
        }
        char *factor = factors + k * lanes * field->factor_size;
        assert_int_equal(field->kernel->take(field, factor, values, lanes), any != 0);
        for (size_t lane = 0; lane < lanes; lane++)
            assert_int_equal(values[lane], 0);
    }
    field->kernel->update(field, &(f4_update){.words = self->words,
                                              .stride = lanes,
                                              .lanes = lanes,
                                              .map = map,
                                              .length = length,
                                              .factors = factors,
                                              .rows = rows,
                                              .depth = depth,
                                              .zeros_before = before,
                                              .zeros_after = after});
}

static void check_kernel(f4_job *job, void *owner, f4_field field)
{
    void *scope = f4_scope(job, owner);
    const size_t lanes = field.kernel->lane_unit * between(&job->random, 1, 6);
    const size_t size = COLUMNS * lanes;
    uint64_t *words = F4_NEW(job, scope, uint64_t, size);
    for (size_t i = 0; i < size; i++)
        words[i] = draw(job, field.prime, 0);
    const trial self = {field, lanes, words, F4_COPY(job, scope, uint64_t, words, size)};
    for (size_t updates = between(&job->random, 1, 6); updates > 0; updates--)
        update_once(job, scope, &self);
    void *row = f4_allocate(job, scope, size, field.width);
    uint64_t *reopened = F4_NEW(job, scope, uint64_t, size);
    const size_t count = between(&job->random, 1, size - 1);
    field.kernel->close(&field, row, words, count);
    field.kernel->open(&field, reopened, row, count, size);
    assert_memory_equal(reopened, self.expected, count * sizeof *words);
    assert_int_equal(reopened[count], 0);
    if (field.kernel->reduce)
        field.kernel->reduce(&field, words, size);
    if (memcmp(words, self.expected, size * sizeof *words) != 0)
        fail_msg("%s is wrong modulo %llu", field.kernel->name, (unsigned long long)field.prime);
    f4_release(scope);
}

JOB_TEST(updates_match_scalar_arithmetic)
{
    for (size_t i = 0; i < edge_prime_count; i++)
        for (f4_cpu cap = F4_CPU_PORTABLE; cap <= F4_CPU_AVX512; cap++)
            for (size_t t = trials(20); t > 0; t--)
                check_kernel(job, scope, word_field(edge_primes[i], cap));
}

/* A processor without VNNI or IFMA sends small primes to the kernel of a wider range. */
JOB_TEST(wider_kernels_serve_small_primes)
{
    const f4_kernel *kernels[F4_MAX_KERNELS];
    for (size_t k = f4_list_kernels(kernels, F4_CPU_AVX512); k-- > 0;) {
        for (size_t i = 0; i < edge_prime_count; i++) {
            const unsigned bits = f4_bit_length(edge_primes[i]);
            if (kernels[k]->limb_bits || bits > kernels[k]->prime_bits ||
                (bits <= 31) != (kernels[k]->prime_bits <= 31) ||
                (bits <= 52 && strstr(kernels[k]->name, "ifma-64")))
                continue;
            f4_field field = word_field(edge_primes[i], F4_CPU_PORTABLE);
            field.kernel = kernels[k];
            field.factor_size = kernels[k]->factor_size;
            for (size_t t = trials(8); t > 0; t--)
                check_kernel(job, scope, field);
        }
    }
}

JOB_TEST(words_survive_long_accumulation)
{
    enum { LANES = F4_MAX_LANE_UNIT, UPDATES = 3000 };
    for (size_t i = 0; i < edge_prime_count; i++) {
        const f4_field field = word_field(edge_primes[i], F4_CPU_AVX512);
        const size_t factor_size = LANES * field.factor_size;
        char *factors = f4_allocate_aligned(job, scope, F4_MAX_DEPTH, factor_size);
        void *row = f4_allocate(job, scope, 1, field.width);
        set_at(&field, row, 0, field.prime - 1);
        const void *rows[F4_MAX_DEPTH];
        uint64_t words[LANES] = {0};
        for (size_t k = 0; k < F4_MAX_DEPTH; k++) {
            words[0] = 1;
            field.kernel->take(&field, factors + k * factor_size, words, LANES);
            rows[k] = row;
        }
        const uint32_t column = 0;
        for (size_t u = 0; u < UPDATES; u++)
            field.kernel->update(&field, &(f4_update){.words = words,
                                                      .stride = LANES,
                                                      .lanes = LANES,
                                                      .map = &column,
                                                      .length = 1,
                                                      .factors = factors,
                                                      .rows = rows,
                                                      .depth = F4_MAX_DEPTH});
        if (field.kernel->reduce)
            field.kernel->reduce(&field, words, LANES);
        assert_int_equal(words[0], (uint64_t)UPDATES * F4_MAX_DEPTH % field.prime);
    }
}

JOB_TEST(scaling_matches_scalar_arithmetic)
{
    for (size_t i = 0; i < edge_prime_count; i++) {
        const f4_field field = word_field(edge_primes[i], F4_CPU_PORTABLE);
        void *values = f4_allocate(job, scope, 1, field.width);
        for (size_t t = 0; t < 1000; t++) {
            const uint64_t value = draw(job, field.prime, t % 5);
            const uint64_t factor = draw(job, field.prime, t / 5 % 5);
            set_at(&field, values, 0, value);
            f4_value multiplier;
            set_at(&field, &multiplier, 0, factor);
            f4_scale(&field, values, 1, &multiplier);
            assert_int_equal(get_at(&field, values, 0), nmod_mul(value, factor, field.modulus));
            set_at(&field, values, 0, value);
            f4_value_multiply(&field, values, values, &multiplier);
            assert_int_equal(get_at(&field, values, 0), nmod_mul(value, factor, field.modulus));
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(updates_match_scalar_arithmetic),
        cmocka_unit_test(wider_kernels_serve_small_primes),
        cmocka_unit_test(words_survive_long_accumulation),
        cmocka_unit_test(scaling_matches_scalar_arithmetic),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
