#include "poly/series.h"

f4_series *f4_series_new(f4_job *job, void *owner, bool is_one)
{
    f4_series *series = F4_NEW(job, owner, f4_series, 1);
    *series =
        (f4_series){is_one, F4_ZEROED(job, series, uint64_t, 1), f4_new_integers(job, series, 1)};
    fmpz_one(series->coefficients);
    return series;
}

void f4_series_add(f4_job *job, f4_series *target, const f4_series *source, const fmpz *factor,
                   uint64_t shift)
{
    const size_t most = target->count + source->count;
    f4_series sum = {0, F4_NEW(job, target, uint64_t, most), f4_new_integers(job, target, most)};
    size_t bytes = 0;
    for (size_t i = 0, j = 0; i + j < most;) {
        const uint64_t own = i < target->count ? target->degrees[i] : UINT64_MAX;
        const uint64_t other = j < source->count ? source->degrees[j] + shift : UINT64_MAX;
        fmpz *coefficient = &sum.coefficients[sum.count];
        sum.degrees[sum.count] = F4_MIN(own, other);
        if (own <= other)
            fmpz_set(coefficient, &target->coefficients[i++]);
        if (other <= own)
            fmpz_addmul(coefficient, factor, &source->coefficients[j++]);
        sum.count += !fmpz_is_zero(coefficient);
        bytes += f4_integer_bytes(coefficient);
        f4_tick(job, 16);
    }
    f4_account(job, sum.coefficients, bytes);
    f4_release(target->degrees);
    f4_release(target->coefficients);
    *target = sum;
}

void f4_series_cut(f4_job *job, f4_series *target, uint64_t degree)
{
    const fmpz minus_one = -1;
    f4_series_add(job, target, target, &minus_one, degree);
}

void f4_series_add_product(f4_job *job, f4_series *target, const f4_series *left,
                           const f4_series *right)
{
    const f4_series *shorter = left->count < right->count ? left : right;
    for (size_t i = 0; i < shorter->count; i++)
        f4_series_add(job, target, shorter == left ? right : left, &shorter->coefficients[i],
                      shorter->degrees[i]);
}

f4_builder f4_series_builder(f4_job *job, void *owner)
{
    const char *const name = "z";
    return f4_builder_start(job, owner, f4_ring_new(job, owner, 1, &name, "lex"), &f4_rationals);
}

void f4_series_builder_term(f4_builder *builder, uint64_t degree, const fmpz *coefficient)
{
    if (degree > F4_MAX_EXPONENT)
        f4_fail(builder->job, F4_LIMIT, "the series has an exponent above the limit of %d",
                F4_MAX_EXPONENT);
    builder->exponents[0] = (uint32_t)degree;
    fmpq *scalar = f4_builder_term(builder, builder->exponents);
    fmpq_one(scalar);
    fmpz_set(fmpq_numref(scalar), coefficient);
}
