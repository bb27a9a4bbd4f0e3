#include "parameters/coefficient.h"

struct f4_coefficients {
    f4_job *job;
    bool is_modular;
    size_t parameter_count;
    ulong *exponents;
    fmpq_mpoly_ctx_t rational;
    fmpz_mod_mpoly_ctx_t modular;
};

struct f4_coefficient {
    const f4_coefficients *ring;
    fmpq_mpoly_t rational;
    fmpz_mod_mpoly_t modular;
};

static void clear_ring(void *block, F4_UNUSED size_t size)
{
    f4_coefficients *ring = block;
    fmpq_mpoly_ctx_clear(ring->rational);
    fmpz_mod_mpoly_ctx_clear(ring->modular);
}

f4_coefficients *f4_coefficients_new(f4_job *job, void *owner, const f4_basis *model)
{
    const size_t count = model->ring->parameter_count;
    f4_coefficients *ring = F4_NEW(job, owner, f4_coefficients, 1);
    *ring = (f4_coefficients){.job = job,
                              .is_modular = f4_is_finite(model->field),
                              .parameter_count = count,
                              .exponents = F4_NEW(job, ring, ulong, count)};
    fmpq_mpoly_ctx_init(ring->rational, (slong)count, ORD_DEGREVLEX);
    fmpz_mod_mpoly_ctx_init(ring->modular, (slong)count, ORD_DEGREVLEX,
                            ring->is_modular ? &model->field->characteristic : &(fmpz){2});
    f4_set_finalizer(ring, clear_ring);
    return ring;
}

/* Clearing does not read the ring, which may be gone. */
static void clear_coefficient(void *block, F4_UNUSED size_t size)
{
    static const f4_coefficients none;
    f4_coefficient *self = block;
    fmpq_mpoly_clear(self->rational, none.rational);
    fmpz_mod_mpoly_clear(self->modular, none.modular);
}

f4_coefficient *f4_coefficient_new(const f4_coefficients *ring, void *owner)
{
    f4_coefficient *self = F4_NEW(ring->job, owner, f4_coefficient, 1);
    self->ring = ring;
    fmpq_mpoly_init(self->rational, ring->rational);
    fmpz_mod_mpoly_init(self->modular, ring->modular);
    f4_set_finalizer(self, clear_coefficient);
    return self;
}

void f4_coefficient_append(f4_coefficient *self, const fmpq *scalar, const uint32_t *exponents)
{
    const f4_coefficients *ring = self->ring;
    for (size_t v = 0; v < ring->parameter_count; v++)
        ring->exponents[v] = exponents[v];
    if (ring->is_modular)
        fmpz_mod_mpoly_push_term_fmpz_ui(self->modular, fmpq_numref(scalar), ring->exponents,
                                         ring->modular);
    else
        fmpq_mpoly_push_term_fmpq_ui(self->rational, scalar, ring->exponents, ring->rational);
}

size_t f4_coefficient_length(const f4_coefficient *self)
{
    return (size_t)(self->modular->length + self->rational->zpoly->length);
}

static void account(f4_coefficient *self)
{
    const f4_coefficients *ring = self->ring;
    const size_t length = f4_coefficient_length(self);
    const fmpz *typical = ring->is_modular ? self->modular->coeffs : self->rational->zpoly->coeffs;
    const size_t bytes =
        length ? length * (16 + ring->parameter_count + f4_integer_bytes(typical + length / 2)) : 0;
    f4_account(ring->job, self, bytes);
    f4_tick(ring->job, 256 + 16 * bytes);
}

void f4_coefficient_close(f4_coefficient *self)
{
    fmpq_mpoly_combine_like_terms(self->rational, self->ring->rational);
    account(self);
}

void f4_coefficient_term(const f4_coefficient *self, fmpq *scalar, uint32_t *exponents,
                         size_t index)
{
    const f4_coefficients *ring = self->ring;
    if (ring->is_modular) {
        fmpq_one(scalar);
        fmpz_mod_mpoly_get_term_coeff_fmpz(fmpq_numref(scalar), self->modular, (slong)index,
                                           ring->modular);
        fmpz_mod_mpoly_get_term_exp_ui(ring->exponents, self->modular, (slong)index, ring->modular);
    } else {
        fmpq_mpoly_get_term_coeff_fmpq(scalar, self->rational, (slong)index, ring->rational);
        fmpq_mpoly_get_term_exp_ui(ring->exponents, self->rational, (slong)index, ring->rational);
    }
    for (size_t v = 0; v < ring->parameter_count; v++) {
        if (ring->exponents[v] > F4_MAX_EXPONENT)
            f4_fail(ring->job, F4_LIMIT, "an exponent exceeds the limit of %d", F4_MAX_EXPONENT);
        exponents[v] = (uint32_t)ring->exponents[v];
    }
}

bool f4_coefficient_is_one(const f4_coefficient *self)
{
    return self->ring->is_modular ? fmpz_mod_mpoly_is_one(self->modular, self->ring->modular)
                                  : fmpq_mpoly_is_one(self->rational, self->ring->rational);
}

static size_t degree_of(const f4_coefficient *self)
{
    return (size_t)(self->ring->is_modular
                        ? fmpz_mod_mpoly_total_degree_si(self->modular, self->ring->modular)
                        : fmpq_mpoly_total_degree_si(self->rational, self->ring->rational));
}

/* FLINT's function of that name, for the ring's kind of polynomial. */
#define APPLY(name)                                                                                \
    (ring->is_modular                                                                              \
         ? fmpz_mod_mpoly_##name(target->modular, left->modular, right->modular, ring->modular)    \
         : fmpq_mpoly_##name(target->rational, left->rational, right->rational, ring->rational))

void f4_coefficient_operate(f4_coefficient *target, f4_operation operation,
                            const f4_coefficient *left, const f4_coefficient *right)
{
    /* FLINT's divisors of sums are dense in one variable, and cannot be cancelled. */
    enum { LARGEST_DEGREE = 1 << 20 };
    const f4_coefficients *ring = target->ring;
    const bool is_dense = operation == F4_COMMON_DIVISOR &&
                          F4_MIN(f4_coefficient_length(left), f4_coefficient_length(right)) > 1;
    const size_t degree = is_dense ? F4_MAX(degree_of(left), degree_of(right)) : 0;
    if (operation == F4_PRODUCT)
        APPLY(mul);
    else if (operation == F4_DIFFERENCE)
        APPLY(sub);
    else if (degree > LARGEST_DEGREE ||
             !(operation == F4_EXACT_QUOTIENT ? APPLY(divides) : APPLY(gcd)))
        f4_fail(ring->job, F4_LIMIT, "the degrees in the parameters are too high");
    account(target);
}
