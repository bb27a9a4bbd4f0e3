/* The arithmetic of expressions in the input. All of it draws on one budget, a constant plus a
 * multiple of the tokens' size, so that a short text cannot ask for hours or gigabytes. */
#ifndef F4_TEXT_EXPAND_H
#define F4_TEXT_EXPAND_H

#include "poly/sum.h"
#include "text/lexer.h"

typedef struct f4_expander {
    f4_job *job;
    const f4_lexer *lexer;
    const char *place; /* the operation in hand, for messages */
    f4_table *table;
    const f4_field *field;
    double spent;
    size_t number_bytes; /* an estimate of what large numbers hold */
    fmpq *spare;
    uint64_t *monomial;
    uint32_t *positions; /* per monomial, zero between products */
    size_t position_count;
} f4_expander;

f4_expander *f4_expander_new(f4_job *job, void *owner, const f4_lexer *lexer, f4_table *table,
                             const f4_field *field);

/* Fails with F4_LIMIT, to ask for a wider layout, or with F4_INVALID if there is none. */
_Noreturn void f4_expander_overflow(const f4_expander *expander);

/* Pays for an operation on numbers of that many bytes, before it is done. */
void f4_expander_pay(f4_expander *expander, double bytes);

void f4_expand_scalar_product(f4_expander *expander, fmpq *product, const fmpq *left,
                              const fmpq *right);
void f4_expand_scalar_power(f4_expander *expander, fmpq *scalar, uint64_t exponent);

/* Operands must be combined sums; results are too. */
f4_sum *f4_expand_product(f4_expander *expander, void *owner, const f4_sum *left,
                          const f4_sum *right);
f4_sum *f4_expand_power(f4_expander *expander, void *owner, const f4_sum *base, uint64_t exponent);

/* Appends scalar * monomial * factor to the target. */
void f4_expand_multiple(f4_expander *expander, f4_sum *target, const fmpq *scalar,
                        const uint64_t *monomial, const f4_sum *factor);

#endif
