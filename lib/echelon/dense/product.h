/* Products of dense matrices stored by rows, on the field's kernel. */
#ifndef F4_ECHELON_DENSE_PRODUCT_H
#define F4_ECHELON_DENSE_PRODUCT_H

#include "base/memory.h"
#include "kernel/value.h"

/* Up to this many targets may be the sources too. */
enum { F4_MOST_TARGETS_IN_PLACE = 384 };

/* targets[i][c] -= sum over k of multipliers[k][i] * sources[k][c], for begin <= c < end. */
typedef struct f4_product {
    const f4_field *field;
    void *const *targets;
    size_t target_count;
    const void *const *sources;
    const void *const *multipliers;
    size_t source_count;
    size_t begin;
    size_t end;
} f4_product;

void f4_subtract_product(f4_job *job, const f4_product *product);

#endif
