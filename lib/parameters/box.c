#include "parameters/box.h"

void f4_sample(f4_job *job, void *owner, const f4_black_box *box, char *values, bool *is_good,
               f4_runs runs)
{
    enum { MOST_POINTS = 1024 };
    const size_t width = box->field->width;
    const size_t most = MOST_POINTS / F4_MAX(runs.length, box->points_per_run) + 1;
    for (size_t done = 0; done < runs.count; done += most) {
        void *scope = f4_scope(job, owner);
        f4_runs part = runs;
        part.starts += done * box->parameter_count * width;
        part.count = F4_MIN(runs.count - done, most);
        box->evaluate(job, scope, box->data, values + done * runs.length * box->size * width,
                      is_good + done * runs.length, part);
        f4_release(scope);
    }
}

char *f4_list_points(f4_job *job, void *owner, const f4_black_box *box, f4_runs runs)
{
    const size_t width = box->field->width;
    const size_t size = box->parameter_count * width;
    char *points = f4_allocate(job, owner, runs.count * runs.length, size);
    for (size_t r = 0; r < runs.count; r++) {
        char *point = memcpy(points + r * runs.length * size, runs.starts + r * size, size);
        for (size_t t = 1; t < runs.length; t++) {
            point = memcpy(point + size, point, size);
            f4_value_add_product(box->field, point + runs.parameter * width, f4_one(width),
                                 f4_one(width));
        }
    }
    return points;
}

void f4_evaluate_along(const f4_field *field, char *values, size_t stride, size_t length,
                       const char *coefficients, size_t count, const void *start)
{
    const size_t width = field->width;
    f4_value node;
    f4_copy_at(&node, 0, start, 0, width);
    for (; length; length--, values += stride * width) {
        f4_set_at(values, width, 0, 0);
        for (size_t k = 0; k < count; k++) {
            f4_value next;
            f4_copy_at(&next, 0, coefficients, k, width);
            f4_value_add_product(field, &next, values, &node);
            f4_copy_at(values, 0, &next, 0, width);
        }
        f4_value_add_product(field, &node, f4_one(width), f4_one(width));
    }
}

/* spare[v + 1] is the product of the powers up to parameter v. */
void f4_evaluate_monomials(const f4_field *field, char *values, f4_monomials monomials,
                           size_t parameter_count, const char *point, char *spare)
{
    const size_t width = field->width;
    f4_set_at(spare, width, 0, 1);
    for (size_t m = 0; m < monomials.count; m++) {
        const uint32_t *own = monomials.exponents + m * parameter_count;
        const uint32_t *before = m ? own - parameter_count : own;
        size_t first = 0;
        while (m && first < parameter_count && own[first] == before[first])
            first++;
        for (size_t v = first; v < parameter_count; v++) {
            char *product = spare + (v + 1) * width;
            const bool continues = m && v == first && own[v] > before[v];
            if (!continues)
                f4_copy_at(product, 0, spare, v, width);
            f4_value square;
            f4_copy_at(&square, 0, point, v, width);
            for (uint32_t left = own[v] - (continues ? before[v] : 0); left; left >>= 1) {
                if (left & 1)
                    f4_value_multiply(field, product, product, &square);
                if (left > 1)
                    f4_value_multiply(field, &square, &square, &square);
            }
        }
        f4_copy_at(values, m, spare, parameter_count, width);
    }
}

void f4_unlucky(f4_job *job)
{
    f4_fail(job, F4_MISMATCH, "the values of the parameters were special");
}
