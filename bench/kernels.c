/* Multiplications per second of every kernel, on updates of several depths, and as a share of the
 * core's peak: the rate at which the same kernel's multiplying instruction issues with nothing else
 * to do. */
#include <stdio.h>
#include <stdlib.h>

#include "kernel/kernel.h"

enum { COLUMNS = 1536, MOST_LANES = 64, TRIES = 5, NANOSECONDS_PER_TRY = 30000000 };

#ifdef __x86_64__
#define TEN_TIMES(instruction, r)                                                                  \
    instruction " %%" r "8,%%" r "9,%%" r "0;" instruction " %%" r "8,%%" r "9,%%" r               \
                "1;" instruction " %%" r "8,%%" r "9,%%" r "2;" instruction " %%" r "8,%%" r       \
                "9,%%" r "3;" instruction " %%" r "8,%%" r "9,%%" r "4;" instruction " %%" r       \
                "8,%%" r "9,%%" r "5;" instruction " %%" r "8,%%" r "9,%%" r "6;" instruction      \
                " %%" r "8,%%" r "9,%%" r "7;" instruction " %%" r "8,%%" r "9,%%" r               \
                "10;" instruction " %%" r "8,%%" r "9,%%" r "11;"

#define ISSUER(name, instruction, registers)                                                       \
    static void name(size_t rounds)                                                                \
    {                                                                                              \
        while (rounds--)                                                                           \
            __asm__ volatile(TEN_TIMES(instruction, registers)::                                   \
                                 : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", \
                                   "xmm10", "xmm11");                                              \
        __asm__ volatile("vzeroupper");                                                            \
    }

ISSUER(issue_vnni, "vpdpwssd", "zmm")
ISSUER(issue_ifma, "vpmadd52luq", "zmm")
ISSUER(issue_avx512, "vpmuldq", "zmm")
ISSUER(issue_avx2, "vpmuldq", "ymm")

static double peak_rate(const char *kernel)
{
    enum { ROUNDS = 2000000, INSTRUCTIONS_PER_ROUND = 10 };
    static const struct {
        const char *kernel;
        void (*issue)(size_t rounds);
        double products; /* per instruction */
    } known[] = {{"avx512-vnni-16", issue_vnni, 16},      {"avx512-ifma-26", issue_ifma, 8},
                 {"avx512-31", issue_avx512, 8},          {"avx512-ifma-52", issue_ifma, 4},
                 {"avx512-ifma-64", issue_ifma, 8.0 / 6}, {"avx2-31", issue_avx2, 4}};
    double best = 0;
    for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
        for (size_t t = 0; t < TRIES && strcmp(kernel, known[i].kernel) == 0; t++) {
            const uint64_t start = f4_nanoseconds();
            known[i].issue(ROUNDS);
            const double rate = known[i].products * ROUNDS * INSTRUCTIONS_PER_ROUND /
                                (double)(f4_nanoseconds() - start);
            best = F4_MAX(best, rate);
        }
    }
    return best;
}
#else
static double peak_rate(const char *kernel)
{
    (void)kernel;
    return 0;
}
#endif

typedef struct operands {
    _Alignas(64) uint64_t words[COLUMNS * MOST_LANES];
    uint64_t factors[F4_MAX_DEPTH * MOST_LANES * 4];
    uint64_t coefficients[F4_MAX_DEPTH][COLUMNS + 8];
    uint32_t map[COLUMNS];
    const void *rows[F4_MAX_DEPTH];
} operands;

static void prepare(operands *self, const f4_field *field, size_t lanes)
{
    f4_random random = f4_random_from_seed(1);
    memset(self, 0, sizeof *self);
    for (size_t k = 0; k < F4_MAX_DEPTH; k++) {
        self->rows[k] = self->coefficients[k];
        f4_random_values(field, &random, self->coefficients[k], COLUMNS);
        field->kernel->load(field, (char *)self->factors + k * f4_factor_bytes(field, lanes),
                            self->coefficients[k], lanes, lanes);
    }
    for (uint32_t j = 0; j < COLUMNS; j++)
        self->map[j] = j;
}

/* In multiplications per nanosecond. */
static double update_rate(operands *self, const f4_field *field, size_t lanes, size_t depth)
{
    const f4_update update = {.words = self->words,
                              .stride = lanes,
                              .lanes = lanes,
                              .map = self->map,
                              .length = COLUMNS,
                              .factors = self->factors,
                              .rows = self->rows,
                              .depth = depth};
    prepare(self, field, lanes);
    double best = 0;
    for (size_t t = 0; t < TRIES; t++) {
        const uint64_t start = f4_nanoseconds();
        size_t products = 0;
        for (; f4_nanoseconds() - start < NANOSECONDS_PER_TRY; products += COLUMNS * lanes * depth)
            field->kernel->update(field, &update);
        const double rate = (double)products / (double)(f4_nanoseconds() - start);
        best = F4_MAX(best, rate);
    }
    return best;
}

static uint64_t typical_prime(const f4_kernel *kernel)
{
    return kernel->prime_bits == 31 ? 1073741827
                                    : n_nextprime((uint64_t)3 << (kernel->prime_bits - 2), 0);
}

static void print_rates(const f4_field *field)
{
    static operands data;
    static const size_t depths[] = {1, 4, 16, F4_MAX_DEPTH};
    double rate = 0;
    printf("| %s |", field->kernel->name);
    for (size_t d = 0; d < sizeof depths / sizeof *depths; d++)
        printf(" %.1f |", rate = update_rate(&data, field, field->kernel->best_lanes, depths[d]));
    const double peak = peak_rate(field->kernel->name);
    if (peak > 0)
        printf(" %.1f | %.0f%% |\n", peak, 100 * rate / peak);
    else
        puts(" | |");
}

int main(void)
{
    const f4_kernel *kernels[F4_MAX_KERNELS];
    f4_field field;
    puts("G multiplications per second\n\n| Kernel | Depth 1 | Depth 4 | Depth 16 | Depth 112 | "
         "Peak | Share |\n|---|---|---|---|---|---|---|");
    for (size_t i = 0, count = f4_list_kernels(kernels, F4_CPU_AVX512); i < count; i++) {
        if (kernels[i]->limb_bits)
            continue;
        const mp_limb_t prime = typical_prime(kernels[i]);
        f4_prepare_prime_field(&field, &prime, 1, F4_CPU_PORTABLE);
        field.kernel = kernels[i];
        field.factor_size = kernels[i]->factor_size;
        print_rates(&field);
    }
    const f4_kernel *latest = NULL;
    for (f4_cpu cap = F4_CPU_PORTABLE; cap <= F4_CPU_AVX512; cap++, latest = field.kernel) {
        f4_prepare_prime_field(&field, &(mp_limb_t){2}, 1, cap);
        f4_prepare_binary_field(&field);
        if (field.kernel != latest)
            print_rates(&field);
    }
    return 0;
}
