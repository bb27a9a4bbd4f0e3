#include "poly/multivariate.h"

/* FLINT's divisors and factors of sums are dense in one variable. */
enum { LARGEST_FOR_DIVISORS = 1 << 20, LARGEST_FOR_FACTORS = 1 << 16 };

/* FLINT's function of that name for the ring's kind of polynomial. The arguments come from a macro
 * that takes the kind. */
#define CALL(ring, name, ARGUMENTS)                                                                \
    (f4_is_finite((ring)->field) ? fmpz_mod_mpoly_##name(ARGUMENTS(modular), (ring)->modular)      \
                                 : fmpq_mpoly_##name(ARGUMENTS(rational), (ring)->rational))
#define SELF(kind) self->kind

static void clear_ring(void *block, F4_UNUSED size_t size)
{
    f4_multivariate_ring *ring = block;
    fmpq_mpoly_ctx_clear(ring->rational);
    fmpz_mod_mpoly_ctx_clear(ring->modular);
}

f4_multivariate_ring *f4_multivariate_ring_new(f4_job *job, void *owner, const f4_field *field,
                                               size_t variable_count)
{
    f4_multivariate_ring *ring = F4_NEW(job, owner, f4_multivariate_ring, 1);
    *ring = (f4_multivariate_ring){job, field, variable_count,
                                   .exponents = F4_NEW(job, ring, ulong, variable_count)};
    fmpq_mpoly_ctx_init(ring->rational, (slong)variable_count, ORD_DEGREVLEX);
    fmpz_mod_mpoly_ctx_init(ring->modular, (slong)variable_count, ORD_DEGREVLEX,
                            f4_is_finite(field) ? &field->characteristic : &(fmpz){2});
    f4_set_finalizer(ring, clear_ring);
    return ring;
}

/* Clearing does not read the ring, which may be gone. */
static const f4_multivariate_ring no_ring;

static void clear_polynomial(void *block, F4_UNUSED size_t size)
{
    f4_multivariate *self = block;
    fmpq_mpoly_clear(self->rational, no_ring.rational);
    fmpz_mod_mpoly_clear(self->modular, no_ring.modular);
}

f4_multivariate *f4_multivariate_new(const f4_multivariate_ring *ring, void *owner)
{
    f4_multivariate *self = F4_ZEROED(ring->job, owner, f4_multivariate, 1);
    self->ring = ring;
    fmpq_mpoly_init(self->rational, ring->rational);
    fmpz_mod_mpoly_init(self->modular, ring->modular);
    f4_set_finalizer(self, clear_polynomial);
    return self;
}

static void push_term(f4_multivariate *self, const fmpq *scalar)
{
    const f4_multivariate_ring *ring = self->ring;
    if (f4_is_finite(ring->field))
        fmpz_mod_mpoly_push_term_fmpz_ui(self->modular, fmpq_numref(scalar), ring->exponents,
                                         ring->modular);
    else
        fmpq_mpoly_push_term_fmpq_ui(self->rational, scalar, ring->exponents, ring->rational);
}

void f4_multivariate_append(f4_multivariate *self, const fmpq *scalar, const uint32_t *exponents)
{
    for (size_t v = 0; v < self->ring->variable_count; v++)
        self->ring->exponents[v] = exponents[v];
    push_term(self, scalar);
}

/* After every change. */
static f4_multivariate *account(f4_multivariate *self)
{
    const f4_multivariate_ring *ring = self->ring;
    const size_t length = self->length =
        (size_t)(self->modular->length + self->rational->zpoly->length);
    const fmpz *typical =
        f4_is_finite(ring->field) ? self->modular->coeffs : self->rational->zpoly->coeffs;
    const size_t bytes =
        length ? length * (16 + ring->variable_count + f4_integer_bytes(typical + length / 2)) : 0;
    f4_account(ring->job, self, bytes);
    f4_tick(ring->job, 256 + 16 * bytes);
    return self;
}

void f4_multivariate_close(f4_multivariate *self)
{
    CALL(self->ring, sort_terms, SELF);
    CALL(self->ring, combine_like_terms, SELF);
    account(self);
}

f4_multivariate *f4_multivariate_power(const f4_multivariate_ring *ring, void *owner,
                                       slong coefficient, size_t variable, size_t exponent)
{
    f4_multivariate *self = f4_multivariate_new(ring, owner);
    memset(ring->exponents, 0, ring->variable_count * sizeof *ring->exponents);
    ring->exponents[variable] = exponent;
    push_term(self, &(fmpq){coefficient, 1});
    f4_multivariate_close(self);
    return self;
}

void f4_multivariate_term(const f4_multivariate *self, fmpq *scalar, uint32_t *exponents,
                          size_t index)
{
    const f4_multivariate_ring *ring = self->ring;
    if (f4_is_finite(ring->field)) {
        fmpq_one(scalar);
        fmpz_mod_mpoly_get_term_coeff_fmpz(fmpq_numref(scalar), self->modular, (slong)index,
                                           ring->modular);
    } else {
        fmpq_mpoly_get_term_coeff_fmpq(scalar, self->rational, (slong)index, ring->rational);
    }
#define TERM(kind) ring->exponents, self->kind, (slong)index
    CALL(ring, get_term_exp_ui, TERM);
    for (size_t v = 0; v < ring->variable_count; v++) {
        if (ring->exponents[v] > F4_MAX_EXPONENT)
            f4_fail(ring->job, F4_LIMIT, "an exponent exceeds the limit of %d", F4_MAX_EXPONENT);
        exponents[v] = (uint32_t)ring->exponents[v];
    }
}

bool f4_multivariate_is_one(const f4_multivariate *self)
{
    return CALL(self->ring, is_one, SELF);
}

bool f4_multivariate_equal(const f4_multivariate *first, const f4_multivariate *second)
{
#define BOTH(kind) first->kind, second->kind
    return first == second || (first->length == second->length && CALL(first->ring, equal, BOTH));
}

size_t f4_total_degree(const f4_multivariate *self)
{
    return self->length ? (size_t)CALL(self->ring, total_degree_si, SELF) : 0;
}

size_t f4_degree_in(f4_multivariate *self, size_t variable)
{
    if (!self->degrees) {
        self->degrees = F4_NEW(self->ring->job, self, slong, self->ring->variable_count);
#define DEGREES(kind) self->degrees, self->kind
        CALL(self->ring, degrees_si, DEGREES);
    }
    return self->length ? (size_t)self->degrees[variable] : 0;
}

f4_multivariate *f4_multivariate_operate(f4_multivariate *target, f4_operation operation,
                                         const f4_multivariate *left, const f4_multivariate *right)
{
    const f4_multivariate_ring *ring = target->ring;
    const bool is_dense = operation == F4_COMMON_DIVISOR && F4_MIN(left->length, right->length) > 1;
    const size_t degree = is_dense ? F4_MAX(f4_total_degree(left), f4_total_degree(right)) : 0;
#define OPERANDS(kind) target->kind, left->kind, right->kind
    if (operation == F4_PRODUCT)
        CALL(ring, mul, OPERANDS);
    else if (operation == F4_SUM)
        CALL(ring, add, OPERANDS);
    else if (operation == F4_DIFFERENCE)
        CALL(ring, sub, OPERANDS);
    else if (degree > LARGEST_FOR_DIVISORS ||
             !(operation == F4_EXACT_QUOTIENT ? CALL(ring, divides, OPERANDS)
                                              : CALL(ring, gcd, OPERANDS)))
        f4_fail(ring->job, F4_LIMIT, "the degrees are too high to find common divisors");
    return account(target);
}

f4_multivariate *f4_initial(void *owner, f4_multivariate *self, size_t variable)
{
    f4_multivariate *result = f4_multivariate_new(self->ring, owner);
    const ulong degree = f4_degree_in(self, variable);
#define COEFFICIENT(kind) result->kind, self->kind, &(slong){(slong)variable}, &degree, 1
    CALL(self->ring, get_coeff_vars_ui, COEFFICIENT);
    return account(result);
}

f4_multivariate *f4_derivative(void *owner, const f4_multivariate *self, size_t variable)
{
    f4_multivariate *result = f4_multivariate_new(self->ring, owner);
#define DERIVATIVE(kind) result->kind, self->kind, (slong)variable
    CALL(self->ring, derivative, DERIVATIVE);
    return account(result);
}

typedef struct factoring {
    fmpq_mpoly_factor_t rational;
    fmpz_mod_mpoly_factor_t modular;
} factoring;

static void clear_factoring(void *block, F4_UNUSED size_t size)
{
    factoring *self = block;
    fmpq_mpoly_factor_clear(self->rational, no_ring.rational);
    fmpz_mod_mpoly_factor_clear(self->modular, no_ring.modular);
}

static void add_factor(f4_multivariate *self, const factoring *found, size_t index)
{
    f4_job *job = self->ring->job;
    f4_multivariate *factor = f4_multivariate_new(self->ring, self);
#define FACTOR(kind) factor->kind, found->kind->poly + index
    CALL(self->ring, make_monic, FACTOR);
    f4_append_multivariate(factor, &factor->factors, account(factor));
    factor->multiplicities = F4_COPY(job, factor, uint32_t, &(uint32_t){1}, 1);
    f4_append_multivariate(self, &self->factors, factor);
    f4_multivariate **items = self->factors.items;
    size_t place = index;
    for (; place && items[place - 1]->length > factor->length; place--) {
        items[place] = items[place - 1];
        self->multiplicities[place] = self->multiplicities[place - 1];
    }
    items[place] = factor;
    self->multiplicities[place] = (uint32_t)fmpz_get_ui(
        (f4_is_finite(self->ring->field) ? found->modular->exp : found->rational->exp) + index);
}

f4_multivariates f4_factors(f4_multivariate *self)
{
    if (self->multiplicities)
        return self->factors;
    const f4_multivariate_ring *ring = self->ring;
    factoring *found = F4_NEW(ring->job, self, factoring, 1);
    fmpq_mpoly_factor_init(found->rational, ring->rational);
    fmpz_mod_mpoly_factor_init(found->modular, ring->modular);
    f4_set_finalizer(found, clear_factoring);
#define FOUND(kind) found->kind, self->kind
    if ((self->length > 1 && f4_total_degree(self) > LARGEST_FOR_FACTORS) ||
        !CALL(ring, factor, FOUND))
        f4_fail(ring->job, F4_LIMIT, "a polynomial of degree %zu is too large to factor",
                f4_total_degree(self));
    const size_t count = (size_t)(found->rational->num + found->modular->num);
    self->multiplicities = F4_NEW(ring->job, self, uint32_t, count);
    for (size_t i = 0; i < count; i++)
        add_factor(self, found, i);
    f4_release(found);
    f4_poll(ring->job);
    return self->factors;
}
