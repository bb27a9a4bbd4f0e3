/* A monomial order: blocks of consecutive variables, compared one after the other. */
#ifndef F4_MONOMIAL_ORDER_H
#define F4_MONOMIAL_ORDER_H

#include "base/memory.h"

/* With F4_MAX_VARIABLES and F4_MAX_EXPONENT this keeps every degree below 2^60. */
enum { F4_MAX_WEIGHT = 65535 };

typedef enum f4_block_kind { F4_GREVLEX, F4_GRLEX, F4_LEX } f4_block_kind;

typedef struct f4_block {
    f4_block_kind kind;
    size_t size;
} f4_block;

typedef struct f4_order {
    size_t variable_count;
    size_t block_count;
    f4_block *blocks;
    uint32_t *weights; /* per variable; all 1 outside grevlex blocks */
    char *name;        /* canonical: equal orders of the same shape have equal names */
} f4_order;

/* The names are those of f4.h; NULL means grevlex. */
f4_order *f4_order_parse(f4_job *job, void *owner, const char *name, size_t variable_count);

/* The name of grevlex with the order's weights, and `more` further variables of weight 1. */
char *f4_order_graded_name(f4_job *job, void *owner, const f4_order *order, size_t more);

/* The order's name as explicit blocks, on the variables that `places` does not send to F4_NONE;
 * NULL keeps them all. More blocks can be joined to it with '/'. */
char *f4_order_restricted_name(f4_job *job, void *owner, const f4_order *order,
                               const uint32_t *places);

static inline bool f4_order_equal(const f4_order *first, const f4_order *second)
{
    return first->variable_count == second->variable_count &&
           strcmp(first->name, second->name) == 0;
}

/* Whether a larger weighted degree always makes a larger monomial. */
static inline bool f4_order_is_graded(const f4_order *order)
{
    return order->block_count == 1 && order->blocks[0].kind != F4_LEX;
}

bool f4_order_has_weights(const f4_order *order);

static inline uint64_t f4_weigh(const uint32_t *weights, const uint32_t *exponents, size_t count)
{
    uint64_t degree = 0;
    for (size_t i = 0; i < count; i++)
        degree += (uint64_t)weights[i] * exponents[i];
    return degree;
}

static inline uint64_t f4_weighted_degree(const f4_order *order, const uint32_t *exponents)
{
    return f4_weigh(order->weights, exponents, order->variable_count);
}

#endif
