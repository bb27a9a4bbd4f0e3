
/* Chooses the kernel of a prime field, and derives the constants that it needs. */
#include <math.h>

#include "kernel/kernels.h"

f4_cpu f4_usable_cpu(f4_cpu cap)
{
    f4_cpu best = F4_CPU_PORTABLE;
#ifdef F4_X86_KERNELS
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        best = F4_CPU_AVX2;
    if (best == F4_CPU_AVX2 && __builtin_cpu_supports("avx512f") &&
        __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
        __builtin_cpu_supports("avx512vl"))
        best = F4_CPU_AVX512;
#elif defined(F4_NEON_KERNELS)
    best = F4_CPU_NEON;
#endif
    return F4_MIN(best, cap);
}

size_t f4_list_kernels(const f4_kernel **kernels, f4_cpu cap)
{
    const f4_cpu usable = f4_usable_cpu(cap);
    const struct {
        const f4_kernel *kernel;
        bool runs;
    } all[] = {
#ifdef F4_X86_KERNELS
        {&f4_kernel_vnni_16, usable == F4_CPU_AVX512 && __builtin_cpu_supports("avx512vnni")},
        {&f4_kernel_ifma_26, usable == F4_CPU_AVX512 && __builtin_cpu_supports("avx512ifma")},
        {&f4_kernel_avx512_31, usable == F4_CPU_AVX512},
        {&f4_kernel_ifma_52, usable == F4_CPU_AVX512 && __builtin_cpu_supports("avx512ifma")},
        {&f4_kernel_ifma_64, usable == F4_CPU_AVX512 && __builtin_cpu_supports("avx512ifma")},
        {&f4_kernel_avx512_50, usable == F4_CPU_AVX512},
        {&f4_kernel_avx512_64, usable == F4_CPU_AVX512},
        {&f4_kernel_ifma_wide, usable == F4_CPU_AVX512 && __builtin_cpu_supports("avx512ifma")},
        {&f4_kernel_avx512_wide, usable == F4_CPU_AVX512},
        {&f4_kernel_avx2_16, usable >= F4_CPU_AVX2},
        {&f4_kernel_avx2_31, usable >= F4_CPU_AVX2},
        {&f4_kernel_avx2_50, usable >= F4_CPU_AVX2},
        {&f4_kernel_avx2_64, usable >= F4_CPU_AVX2},
        {&f4_kernel_avx2_wide, usable >= F4_CPU_AVX2},
#elif defined(F4_NEON_KERNELS)
        {&f4_kernel_neon_31, usable >= F4_CPU_NEON},
        {&f4_kernel_neon_50, usable >= F4_CPU_NEON},
#endif
        {&f4_kernel_portable_31, true},
        {&f4_kernel_portable_64, true},
        {&f4_kernel_portable_wide, true},
    };
    (void)usable;
    size_t count = 0;
    for (size_t i = 0; i < sizeof all / sizeof *all; i++)
        if (all[i].runs)
            kernels[count++] = all[i].kernel;
    return count;
}

/* A word x = high * 2^32 + low folds to high * fold_factor + low, which leaves room for some
 * products of balanced values, each at most (p / 2)^2, before the next fold. */
static void prepare_folding(f4_field *field)
{
    const uint64_t half = field->prime / 2;
    const uint64_t power = ((uint64_t)1 << 32) % field->prime;
    field->fold_factor = (int64_t)power - (power > half ? (int64_t)field->prime : 0);
    const uint64_t folded = (F4_MIN(power, field->prime - power) + 2) << 31;
    field->fold_depth = F4_MIN((INT64_MAX - folded) / (half * half), (uint64_t)F4_MAX_DEPTH);
}

static void prepare_montgomery(f4_field *field)
{
    field->inverse = f4_inverse_modulo_word(field->prime);
    const uint64_t radix = f4_residue(field, (uint64_t)1 << 52);
    field->radix_powers[0] = nmod_mul(radix, radix, field->modulus);
    for (size_t i = 1; i < 3; i++)
        field->radix_powers[i] = nmod_mul(field->radix_powers[i - 1],
                                          f4_residue(field, (uint64_t)1 << 32), field->modulus);
}

/* See methods/reals_50.c. */
static void prepare_reals(f4_field *field)
{
    const int bits = (int)f4_bit_length(field->prime);
    const int depth_bits = F4_MIN(F4_MAX(53 - bits, 0), 7);
    field->fold_depth = (size_t)1 << depth_bits;
    field->bias = ldexp(3, 2 * bits - 2 + depth_bits);
}

static void choose_kernel(f4_field *field)
{
    const f4_kernel *kernels[F4_MAX_KERNELS];
    field->kernel = &f4_kernel_portable_wide;
    for (size_t i = f4_list_kernels(kernels, field->cpu); i-- > 0;)
        if (field->bits <= kernels[i]->prime_bits &&
            f4_is_wide(field) == (kernels[i]->limb_bits > 0))
            field->kernel = kernels[i];
    field->factor_size = field->kernel->factor_size;
}

static void split(uint64_t *limbs, const f4_field *field, fmpz *number)
{
    const unsigned bits = field->kernel->limb_bits;
    for (size_t i = 0; i < field->limb_count; i++, fmpz_fdiv_q_2exp(number, number, bits))
        limbs[i] = fmpz_fdiv_ui(number, (uint64_t)1 << bits);
}

/* The limbs are even blocks of at most five, and hold twice the prime. */
void f4_prepare_wide_field(f4_field *field)
{
    enum { LARGEST_BLOCK = 5 };
    const unsigned bits = field->kernel->limb_bits;
    const size_t needed = field->bits / bits + 1;
    const size_t blocks = f4_divide_up(needed, LARGEST_BLOCK);
    field->block_limbs = f4_divide_up(needed, blocks);
    field->limb_count = blocks * field->block_limbs;
    field->word_length = 2 * field->limb_count + 1;
    field->factor_size = field->limb_count * sizeof(uint64_t);
    field->inverse = -f4_inverse_modulo_word(field->limbs[0]) & (((uint64_t)1 << bits) - 1);
    fmpz number = 1;
    fmpz_mul_2exp(&number, &number, 2 * (field->limb_count * bits + F4_SPARE_BITS));
    fmpz_mod(&number, &number, &field->characteristic);
    split(field->radix_squared, field, &number);
    fmpz_set(&number, &field->characteristic);
    split(field->split_prime, field, &number);
    fmpz_clear(&number);
}

void f4_prepare_prime_field(f4_field *field, const mp_limb_t *limbs, size_t count, f4_cpu cap)
{
    static const f4_value short_one = {.narrow = 1};
    static const f4_value long_one = {.words = {1}};
    const uint64_t prime = count > 1 ? F4_LARGE_CHARACTERISTIC : *limbs;
    const bool is_short = !(prime >> 31);
    *field = (f4_field){.kind = is_short    ? F4_SHORT_PRIME
                                : count > 1 ? F4_WIDE_PRIME
                                            : F4_WORD_PRIME,
                        .bits = 64 * (unsigned)(count - 1) + f4_bit_length(limbs[count - 1]),
                        .prime = prime,
                        .degree = 1,
                        .width = is_short ? sizeof(uint32_t) : count * sizeof *limbs,
                        .one = is_short ? &short_one : &long_one,
                        .limbs = limbs,
                        .prime_limbs = count,
                        .cpu = cap,
                        .word_length = 1};
    choose_kernel(field);
    if (count > 1)
        return;
    nmod_init(&field->modulus, prime);
    field->reciprocal = UINT64_MAX / prime;
    field->large_multiple = ((((uint64_t)1 << 62) - 1) / prime + 1) * prime;
    field->real_reciprocal = 1 / (double)prime;
    if (is_short) {
        prepare_folding(field);
    } else {
        prepare_montgomery(field);
        prepare_reals(field);
    }
}

void f4_prepare_binary_field(f4_field *field)
{
    const f4_kernel *kernels = f4_binary_portable;
#ifdef F4_X86_KERNELS
    if (f4_usable_cpu(field->cpu) >= F4_CPU_AVX2)
        kernels = f4_usable_cpu(field->cpu) == F4_CPU_AVX512 && __builtin_cpu_supports("gfni")
                      ? f4_binary_gfni
                      : f4_binary_avx2;
#elif defined(F4_NEON_KERNELS)
    if (f4_usable_cpu(field->cpu) >= F4_CPU_NEON)
        kernels = f4_binary_neon;
#endif
    const unsigned size = field->base ? F4_MAX(f4_bit_length(field->degree - 1), 3) - 2 : 0;
    field->kernel = &kernels[size];
    field->kind = field->base ? F4_BINARY : F4_BITS;
    field->packed_bits = field->base ? 4U << size : 1;
    field->width = f4_divide_up(field->packed_bits, 8);
    field->word_length = field->packed_bits;
    field->factor_size = 8 * field->word_length;
    field->lane_shift = 6;
    for (size_t k = 0; field->base && k < field->degree; k++)
        field->feedback[k / 64] |= (uint64_t)((const uint32_t *)field->reduction)[k] << k % 64;
}

void f4_bundle_field_prepare(f4_bundle_field *field, F4_UNUSED f4_cpu cap)
{
    for (size_t lane = 0; lane < F4_BUNDLE_LANES; lane++) {
        const uint64_t prime = field->primes.lanes[lane];
        field->inverses.lanes[lane] = (uint32_t)f4_inverse_modulo_word(prime);
        field->one.lanes[lane] = ((uint64_t)1 << 32) % prime;
    }
    field->kernel = &f4_bundle_portable;
#ifdef F4_X86_KERNELS
    if (f4_usable_cpu(cap) >= F4_CPU_AVX2)
        field->kernel = f4_usable_cpu(cap) == F4_CPU_AVX2 ? &f4_bundle_avx2 : &f4_bundle_avx512;
#endif
}
