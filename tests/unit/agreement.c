/* Every vector kernel for primes below 2^64 against the portable one. It needs no library, not even
 * FLINT's, so that it can be built for another processor and run in an emulator. */
#include <stdio.h>
#include <stdlib.h>

#include "kernel/kernels.h"
#include "support/fields.h"

enum { LANES = 48, COLUMNS = 61, UPDATES = 4, TRIALS = 12 };

/* Random, or as large as balanced or canonical values get. */
static uint64_t draw(f4_random *random, uint64_t prime, size_t style)
{
    const uint64_t extremes[] = {prime / 2, (prime + 1) / 2 % prime, prime - 1};
    return style < 3 ? extremes[style] : f4_random_below(random, prime);
}

static void run(const f4_field *field, void *result, uint64_t seed)
{
    static _Alignas(64) uint64_t words[COLUMNS * LANES];
    static _Alignas(64) uint64_t factors[F4_MAX_DEPTH * LANES * 4];
    static uint64_t coefficients[F4_MAX_DEPTH][COLUMNS];
    f4_random random = {{f4_mix(seed), f4_mix(seed + 1), 1, 2}};
    const void *rows[F4_MAX_DEPTH];
    uint32_t map[COLUMNS];
    memset(words, 0, sizeof words);
    for (size_t u = 0; u < UPDATES; u++) {
        const size_t depth = u % 2 ? F4_MAX_DEPTH : 1 + f4_random_below(&random, 30);
        const size_t styles[] = {f4_random_below(&random, 6), f4_random_below(&random, 6)};
        for (size_t k = 0; k < depth; k++) {
            _Alignas(64) uint64_t values[LANES];
            for (size_t lane = 0; lane < LANES; lane++)
                values[lane] = draw(&random, field->prime, styles[0]);
            field->kernel->take(field, (char *)factors + k * LANES * field->factor_size, values,
                                LANES);
            for (uint32_t j = 0; j < COLUMNS; j++)
                set_at(field, coefficients[k], map[j] = j, draw(&random, field->prime, styles[1]));
            rows[k] = coefficients[k];
        }
        f4_update update = {.words = words,
                            .stride = LANES,
                            .lanes = LANES,
                            .map = map + u,
                            .length = COLUMNS - u,
                            .factors = factors,
                            .rows = rows,
                            .depth = depth};
        field->kernel->update(field, &update);
        update.targets = map;
        update.depth = F4_MIN(depth, (size_t)COLUMNS);
        update.map = map;
        update.length = update.depth;
        field->kernel->update_transposed(field, &update);
    }
    field->kernel->close(field, result, words, (size_t)COLUMNS * LANES - 1);
}

int main(void)
{
    static const uint64_t primes[] = {2,
                                      3,
                                      8191,
                                      65521,
                                      67108859,
                                      1073741827,
                                      2147483647,
                                      2147483659,
                                      281474976710597,
                                      1125899906842597,
                                      4503599627370449,
                                      18446744073709551557U};
    static uint64_t results[2][COLUMNS * LANES];
    for (size_t i = 0; i < sizeof primes / sizeof *primes * TRIALS; i++) {
        const f4_field portable = word_field(primes[i / TRIALS], F4_CPU_PORTABLE);
        const f4_field best = word_field(primes[i / TRIALS], i % 2 ? F4_CPU_AVX2 : F4_CPU_AVX512);
        run(&portable, results[0], i);
        run(&best, results[1], i);
        if (i % TRIALS == 0)
            printf("%s\n", best.kernel->name);
        if (memcmp(results[0], results[1], sizeof results[0]) != 0) {
            printf("%s is wrong modulo %llu\n", best.kernel->name, (unsigned long long)best.prime);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
