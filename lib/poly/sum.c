#include "poly/sum.h"

#include "base/sort.h"

f4_sum *f4_sum_new(f4_job *job, void *owner, const f4_field *field)
{
    f4_sum *sum = F4_ZEROED(job, owner, f4_sum, 1);
    sum->field = field;
    sum->scalars = f4_new_rationals(job, sum, 4);
    return sum;
}

fmpq *f4_sum_append(f4_job *job, f4_sum *sum, uint32_t monomial)
{
    if (sum->count == F4_NONE)
        f4_fail(job, F4_LIMIT, "a polynomial has 2^32 terms or more");
    F4_RESERVE(job, sum, sum->scalars, sum->count + 1);
    F4_PUSH(job, sum, sum->monomials, sum->count) = monomial;
    f4_tick(job, 16);
    return &sum->scalars[sum->count - 1];
}

typedef struct term_list {
    const f4_table *table;
    const uint32_t *monomials;
} term_list;

static bool has_larger_monomial(const void *data, uint32_t first, uint32_t second)
{
    const term_list *terms = data;
    return f4_table_compare(terms->table, terms->monomials[first], terms->monomials[second]) > 0;
}

static void sort_terms(f4_job *job, f4_sum *sum, const f4_table *table)
{
    const term_list terms = {table, sum->monomials};
    uint32_t sorted = 1;
    while (sorted < sum->count && !has_larger_monomial(&terms, sorted, sorted - 1))
        sorted++;
    if (sorted >= sum->count)
        return;

    uint32_t *sequence = f4_identity(job, sum, sum->count);
    f4_sort(job, sequence, sequence, sum->count, has_larger_monomial, &terms);
    const uint32_t *monomials = F4_COPY(job, sequence, uint32_t, sum->monomials, sum->count);
    const fmpq *scalars = F4_COPY(job, sequence, fmpq, sum->scalars, sum->count);
    for (size_t i = 0; i < sum->count; i++) {
        sum->monomials[i] = monomials[sequence[i]];
        sum->scalars[i] = scalars[sequence[i]];
    }
    f4_release(sequence);
}

void f4_sum_combine(f4_job *job, f4_sum *sum, const f4_table *table)
{
    sort_terms(job, sum, table);
    size_t kept = 0;
    for (size_t first = 0, end; first < sum->count; first = end) {
        end = first + 1;
        while (end < sum->count && sum->monomials[end] == sum->monomials[first])
            end++;
        /* In pairs, so that many denominators do not make the time quadratic. */
        for (size_t gap = 1; first + gap < end; gap *= 2) {
            for (size_t i = first; i + gap < end; i += 2 * gap) {
                f4_scalar_add(&sum->scalars[i], &sum->scalars[i + gap], sum->field);
                f4_tick(job, 16 + 16 * f4_rational_bytes(&sum->scalars[i]));
                fmpq_zero(&sum->scalars[i + gap]);
            }
        }
        if (!fmpq_is_zero(&sum->scalars[first])) {
            fmpq_swap(&sum->scalars[kept], &sum->scalars[first]);
            sum->monomials[kept++] = sum->monomials[first];
        }
    }
    sum->count = kept;
}
