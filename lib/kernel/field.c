#include "kernel/field.h"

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
        {&f4_kernel_avx2_16, usable >= F4_CPU_AVX2},
        {&f4_kernel_avx2_31, usable >= F4_CPU_AVX2},
        {&f4_kernel_avx2_50, usable >= F4_CPU_AVX2},
        {&f4_kernel_avx2_64, usable >= F4_CPU_AVX2},
#elif defined(F4_NEON_KERNELS)
        {&f4_kernel_neon_31, usable >= F4_CPU_NEON},
        {&f4_kernel_neon_50, usable >= F4_CPU_NEON},
#endif
        {&f4_kernel_portable_31, true},
        {&f4_kernel_portable_64, true},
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
    field->radix_powers[0] = f4_multiply(field, radix, radix);
    for (size_t i = 1; i < 3; i++)
        field->radix_powers[i] =
            f4_multiply(field, field->radix_powers[i - 1], f4_residue(field, (uint64_t)1 << 32));
}

/* See methods/reals_50.h. */
static void prepare_reals(f4_field *field)
{
    const int bits = (int)f4_bit_length(field->prime);
    const int depth_bits = F4_MIN(F4_MAX(53 - bits, 0), 7);
    field->fold_depth = (size_t)1 << depth_bits;
    field->bias = ldexp(3, 2 * bits - 2 + depth_bits);
}

f4_field f4_field_make(uint64_t prime, f4_cpu cap)
{
    f4_field field = {.prime = prime, .width = f4_coefficient_width(prime)};
    nmod_init(&field.modulus, prime);
    field.reciprocal = UINT64_MAX / prime;
    field.large_multiple = ((((uint64_t)1 << 62) - 1) / prime + 1) * prime;
    field.real_reciprocal = 1 / (double)prime;
    if (field.width == sizeof(uint32_t)) {
        prepare_folding(&field);
    } else {
        prepare_montgomery(&field);
        prepare_reals(&field);
    }

    const f4_kernel *kernels[F4_MAX_KERNELS];
    field.kernel = &f4_kernel_portable_64;
    for (size_t i = f4_list_kernels(kernels, cap); i-- > 0;)
        if (f4_bit_length(prime) <= kernels[i]->prime_bits)
            field.kernel = kernels[i];
    return field;
}

f4_field f4_field_for(f4_job *job, uint64_t prime)
{
    const f4_field field = f4_field_make(prime, job->options.cpu);
    job->kernel_name = field.kernel->name;
    return field;
}

size_t f4_lanes_for_odds(const f4_field *field, unsigned bits)
{
    return f4_divide_up(bits, f4_bit_length(field->prime) - 1);
}

void f4_scale(const f4_field *field, void *coefficients, size_t count, uint64_t factor)
{
    if (factor == 1)
        return;
    if (field->width == sizeof(uint64_t)) {
        uint64_t *values = coefficients;
        for (size_t i = 0; i < count; i++)
            values[i] = nmod_mul(values[i], factor, field->modulus);
        return;
    }
    /* Shoup's product, which compilers vectorise: the quotient is short by at most one. */
    uint32_t *values = coefficients;
    const uint32_t prime = (uint32_t)field->prime;
    const uint32_t ratio = (uint32_t)((factor << 32) / prime);
    for (size_t i = 0; i < count; i++) {
        const uint32_t quotient = (uint32_t)(((uint64_t)values[i] * ratio) >> 32);
        const uint32_t remainder = values[i] * (uint32_t)factor - quotient * prime;
        values[i] = F4_MIN(remainder, remainder - prime);
    }
}
