/* Products of dense matrices stored by rows, on the field's kernel. */
#ifndef F4_MATRIX_PRODUCT_H
#define F4_MATRIX_PRODUCT_H

#include "kernel/kernel.h"

/* Up to this many targets may be the sources too. */
static inline size_t f4_most_targets_in_place(const f4_field *field)
{
    return F4_MAX(384, field->kernel->best_lanes);
}

/* For begin <= c < end:
 *
 *     targets[i][c] -= sum over k of multipliers[k * target_count + i] * sources[k][c]
 *
 * Each target starts at a multiple of f4_row_grain in its block. */
typedef struct f4_product {
    const f4_field *field;
    void *const *targets;
    size_t target_count;
    const void *const *sources;
    size_t source_count;
    const void *multipliers;
    size_t begin;
    size_t end;
} f4_product;

void f4_subtract_product(f4_job *job, const f4_product *product);

/* The same with weights[i][columns[k]] as the multipliers. They are read first, so the weights may
 * be the targets. A source whose multipliers are all zero is not read. */
void f4_subtract_weighted(f4_job *job, void *owner, f4_product product, void *const *weights,
                          const uint32_t *columns);

#endif
