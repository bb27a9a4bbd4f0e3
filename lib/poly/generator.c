/* Arithmetic modulo the minimal polynomial, for polynomials in the making. It is that of the
 * rationals, followed by reduction modulo any prime: the polynomial is monic, and stays irreducible
 * there. */
#include "poly/sum.h"

typedef struct workspace {
    f4_job *job;
    const f4_extension *extension;
    fmpq_poly_struct minimal, element, first, second;
    fmpq *scalars;
    uint32_t *exponents;
} workspace;

static void clear_workspace(void *block, F4_UNUSED size_t size)
{
    workspace *self = block;
    fmpq_poly_clear(&self->minimal);
    fmpq_poly_clear(&self->element);
    fmpq_poly_clear(&self->first);
    fmpq_poly_clear(&self->second);
}

static workspace *start(f4_job *job, void *owner, const f4_ring *ring)
{
    workspace *self = F4_NEW(job, owner, workspace, 1);
    *self = (workspace){job, ring->extension, .scalars = f4_new_rationals(job, self, 2),
                        .exponents = F4_ZEROED(job, self, uint32_t, ring->variable_count)};
    fmpq_poly_init(&self->minimal);
    fmpq_poly_init(&self->element);
    fmpq_poly_init(&self->first);
    fmpq_poly_init(&self->second);
    f4_set_finalizer(self, clear_workspace);
    for (size_t k = 0; k <= ring->extension->degree; k++)
        fmpq_poly_set_coeff_fmpq(&self->minimal, (slong)k, &ring->extension->minimal[k]);
    return self;
}

static void find_power(workspace *self, uint32_t exponent)
{
    enum { MOST_BITS = 1 << 18 };
    fmpq_poly_struct *power = &self->element;
    const f4_field *base = self->extension->base;
    fmpq_poly_one(power);
    for (unsigned bit = f4_bit_length(exponent); bit-- > 0;) {
        fmpq_poly_mul(power, power, power);
        fmpq_poly_shift_left(power, power, exponent >> bit & 1);
        fmpq_poly_rem(power, power, &self->minimal);
        if (f4_is_finite(base))
            _fmpz_vec_scalar_mod_fmpz(power->coeffs, power->coeffs, power->length,
                                      &base->characteristic);
        _fmpq_poly_normalise(power);
        const size_t bits = (size_t)FLINT_ABS(_fmpz_vec_max_bits(power->coeffs, power->length)) +
                            fmpz_bits(power->den);
        if (bits > MOST_BITS)
            f4_fail(self->job, F4_INVALID, "the power %.100s^%u is too large to expand",
                    self->extension->generator, exponent);
        f4_tick(self->job, (size_t)power->length * ((size_t)power->length + bits) * 16);
    }
}

/* Appends the element times scalars[0] and the unknowns of `exponents`. */
static void append_multiple(workspace *self, f4_sum *sum, f4_table *table)
{
    uint32_t *power = &self->exponents[table->layout->variable_count - 1];
    for (*power = 0; *power < self->element.length; ++*power) {
        fmpq_poly_get_coeff_fmpq(self->scalars + 1, &self->element, *power);
        f4_scalar_reduce(self->scalars + 1, sum->field);
        if (!fmpq_is_zero(self->scalars + 1))
            f4_scalar_multiply(
                f4_sum_append(self->job, sum,
                              f4_table_insert_exponents(self->job, table, self->exponents)),
                self->scalars, self->scalars + 1, sum->field);
    }
}

static uint32_t power_of(const f4_table *table, uint32_t monomial)
{
    return f4_exponent(table->layout, f4_monomial(table, monomial),
                       table->layout->variable_count - 1);
}

void f4_reduce_generator(f4_job *job, f4_sum *sum, f4_table *table, const f4_ring *ring)
{
    workspace *self = NULL;
    uint32_t known = 0;
    for (size_t i = sum->count; i-- > 0;) {
        const uint32_t exponent = power_of(table, sum->monomials[i]);
        if (exponent < ring->extension->degree)
            continue;
        self = self ? self : start(job, sum, ring);
        if (exponent != known)
            find_power(self, known = exponent);
        f4_table_unpack(table, self->exponents, sum->monomials[i]);
        fmpq_zero(self->scalars);
        fmpq_swap(self->scalars, &sum->scalars[i]);
        append_multiple(self, sum, table);
    }
    if (self)
        f4_sum_combine(job, sum, table);
    f4_release(self);
}

bool f4_is_constant(const f4_sum *sum, const f4_table *table)
{
    for (size_t v = 0; sum->count && v + 1 < table->layout->variable_count; v++)
        if (f4_exponent(table->layout, f4_monomial(table, sum->monomials[0]), v))
            return false;
    return true;
}

bool f4_invert_constant(f4_job *job, f4_sum *sum, f4_table *table, const f4_ring *ring)
{
    f4_reduce_generator(job, sum, table, ring);
    if (!f4_is_constant(sum, table))
        return false;
    workspace *self = start(job, sum, ring);
    for (; sum->count; sum->count--)
        fmpq_poly_set_coeff_fmpq(&self->first, power_of(table, sum->monomials[sum->count - 1]),
                                 &sum->scalars[sum->count - 1]);
    if (self->first.length)
        fmpq_poly_xgcd(&self->first, &self->element, &self->second, &self->first, &self->minimal);
    fmpq_one(self->scalars);
    append_multiple(self, sum, table);
    f4_sum_combine(job, sum, table);
    f4_release(self);
    f4_poll(job);
    return true;
}
