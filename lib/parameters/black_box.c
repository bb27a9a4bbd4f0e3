#include "parameters/black_box.h"

f4_samples f4_sample(f4_job *job, void *owner, const f4_black_box *box, f4_runs runs)
{
    enum { MOST_POINTS = 1024 };
    const size_t most = MOST_POINTS / F4_MAX(runs.length, box->points_per_run) + 1;
    void *values = f4_row_new(job, owner, box->field, runs.count * runs.length * box->size);
    bool *is_good = F4_NEW(job, values, bool, (runs.count * runs.length));
    for (size_t done = 0; done < runs.count; done += most) {
        void *scope = f4_scope(job, owner);
        f4_runs part = runs;
        part.starts = f4_at(box->field, runs.starts, done * box->parameter_count);
        part.count = F4_MIN(runs.count - done, most);
        box->evaluate(job, scope, box->data,
                      f4_at(box->field, values, done * runs.length * box->size),
                      is_good + done * runs.length, part);
        f4_release(scope);
    }
    return (f4_samples){values, is_good};
}

void *f4_set_node(const f4_field *field, void *target, const void *start, size_t t)
{
    if (field->base && t > 1)
        t = 2 + t * INT32_MAX % (n_pow(field->prime, field->degree) - 2);
    f4_value_from_integer(field, target, &(fmpz){(slong)t});
    if (start)
        f4_value_add(field, target, start);
    return target;
}

void f4_evaluate_along(const f4_field *field, void *values, size_t stride, size_t length,
                       const void *coefficients, size_t count, const void *start)
{
    for (size_t t = 0; t < length; t++) {
        f4_value node;
        f4_set_node(field, &node, start, t);
        void *value = f4_at(field, values, t * stride);
        f4_value_set_word(field, value, 0);
        for (size_t k = 0; k < count; k++)
            f4_value_fuse(field, value, f4_at(field, coefficients, k), value, &node);
    }
}

/* spare[v + 1] is the product of the powers up to parameter v. */
void f4_evaluate_monomials(const f4_field *field, void *values, f4_monomials monomials,
                           size_t parameter_count, const void *point, void *spare)
{
    f4_value_set_word(field, spare, 1);
    for (size_t m = 0; m < monomials.count; m++) {
        const uint32_t *own = monomials.exponents + m * parameter_count;
        const uint32_t *before = m ? own - parameter_count : own;
        size_t first = 0;
        while (m && first < parameter_count && own[first] == before[first])
            first++;
        for (size_t v = first; v < parameter_count; v++) {
            void *product = f4_at(field, spare, v + 1);
            const bool continues = m && v == first && own[v] > before[v];
            if (!continues)
                f4_value_set(field, product, f4_at(field, spare, v));
            f4_value square;
            f4_value_set(field, &square, f4_at(field, point, v));
            for (uint32_t left = own[v] - (continues ? before[v] : 0); left; left >>= 1) {
                if (left & 1)
                    f4_value_multiply(field, product, product, &square);
                if (left > 1)
                    f4_value_multiply(field, &square, &square, &square);
            }
        }
        f4_value_set(field, f4_at(field, values, m), f4_at(field, spare, parameter_count));
    }
}

void f4_unlucky(f4_job *job)
{
    f4_fail(job, F4_MISMATCH, "the values of the parameters were special");
}
