/* Let x be the last variable and D the dimension. For a random linear form l, the sequence l(x^k)
 * gives the minimal polynomial f of x. If f has degree D, each variable y is the polynomial N_y /
 * N_1 modulo f, where N_y / f is the generating function of l(x^k y).
 *
 * One product by x at a time would be bound by memory. So the basis is changed first, by dense
 * products, to e[0], ..., e[D - 1] with m random elements at the start and e[i + m] = x e[i]. There
 * a product by x is a shift but for m columns, which stay in the cache. */
#include "ideal/fglm.h"

#include <flint/nmod_poly.h>

enum { BLOCK = 48 };

typedef struct polynomials {
    nmod_berlekamp_massey_t recurrence;
    nmod_poly_t minimal, inverse, value;
} polynomials;

static void clear_polynomials(void *block, size_t size)
{
    (void)size;
    polynomials *self = block;
    nmod_berlekamp_massey_clear(self->recurrence);
    nmod_poly_clear(self->minimal);
    nmod_poly_clear(self->inverse);
    nmod_poly_clear(self->value);
}

static polynomials *new_polynomials(f4_quotient *quotient, void *owner)
{
    enum { WORDS_PER_COEFFICIENT = 64 };
    polynomials *self = F4_NEW(quotient->job, owner, polynomials, 1);
    f4_account(quotient->job, self, quotient->dimension * WORDS_PER_COEFFICIENT * sizeof(uint64_t));
    nmod_berlekamp_massey_init(self->recurrence, quotient->field->prime);
    nmod_poly_init(self->minimal, quotient->field->prime);
    nmod_poly_init(self->inverse, quotient->field->prime);
    nmod_poly_init(self->value, quotient->field->prime);
    f4_set_finalizer(self, clear_polynomials);
    return self;
}

static void fill_randomly(const f4_quotient *quotient, void *vector)
{
    const f4_field *field = quotient->field;
    for (size_t b = 0; b < quotient->dimension; b++)
        f4_set_at(vector, field->width, b, f4_random_below(&quotient->job->random, field->prime));
}

/* The coordinates of e[D], ..., e[D + m - 1], of each variable but the last, and of 1. */
static const void **change_basis(f4_quotient *quotient, void *owner, size_t block, size_t variables)
{
    const size_t chain = quotient->dimension + block;
    void **vectors = F4_NEW(quotient->job, owner, void *, chain + variables);
    for (size_t i = 0; i < chain + variables; i++)
        vectors[i] = f4_quotient_vector(quotient);
    for (size_t i = 0; i < block; i++)
        fill_randomly(quotient, vectors[i]);
    for (size_t i = block; i < chain; i += block)
        f4_quotient_multiply(quotient, vectors + i, variables - 1, vectors + i - block,
                             F4_MIN(block, chain - i));

    void **one = &vectors[chain + variables - 1];
    f4_set_at(*one, quotient->field->width, 0, 1);
    for (size_t v = 0; v + 1 < variables; v++)
        f4_quotient_multiply(quotient, &vectors[chain + v], v, one, 1);
    return f4_quotient_solve(quotient, owner, vectors, block + variables);
}

static char *make_factors(const f4_quotient *quotient, void *owner, const void **coordinates,
                          size_t count, size_t lanes)
{
    const f4_field *field = quotient->field;
    const size_t size = lanes * field->kernel->factor_size;
    char *factors = f4_allocate_aligned(quotient->job, owner, quotient->dimension, size);
    uint64_t *words = F4_ZEROED(quotient->job, owner, uint64_t, lanes);
    for (size_t k = 0; k < quotient->dimension; k++) {
        for (size_t j = 0; j < count; j++)
            words[j] = f4_negate(field, f4_get_at(coordinates[k], field->width, j));
        field->kernel->take(field, factors + k * size, words, lanes);
    }
    return factors;
}

/* 2 D terms of l(x^k y) for each y of change_basis. The values l(x^k e[i]) = l(e[i + k m]) are a
 * window that slides along one sequence. */
static mp_limb_t *project(const f4_quotient *quotient, void *owner, const void **coordinates,
                          size_t block, size_t variables)
{
    f4_job *job = quotient->job;
    const f4_field *field = quotient->field;
    const size_t dimension = quotient->dimension;
    const size_t lanes = f4_round_up(block + variables, field->kernel->lane_unit);
    const char *factors = make_factors(quotient, owner, coordinates, block + variables, lanes);
    mp_limb_t *sequences = F4_NEW(job, owner, mp_limb_t, 2 * dimension * variables);
    uint64_t *words = f4_allocate_aligned(job, owner, lanes, sizeof *words);
    char *window = f4_allocate(job, owner, dimension + block, field->width);
    const void **rows = F4_NEW(job, owner, const void *, dimension);
    for (size_t i = 0; i < dimension; i++)
        rows[i] = window + i * field->width;
    fill_randomly(quotient, window);

    const uint32_t column = 0;
    for (size_t k = 0; k < 2 * dimension; k++) {
        memset(words, 0, lanes * sizeof *words);
        for (size_t i = 0; i < dimension; i += F4_MAX_DEPTH)
            field->kernel->update(
                field, &(f4_update){.words = words,
                                    .stride = lanes,
                                    .lanes = lanes,
                                    .map = &column,
                                    .length = 1,
                                    .factors = factors + i * lanes * field->kernel->factor_size,
                                    .rows = rows + i,
                                    .depth = F4_MIN(dimension - i, (size_t)F4_MAX_DEPTH)});
        if (field->kernel->reduce)
            field->kernel->reduce(field, words, lanes);
        for (size_t j = 0; j < block; j++)
            f4_set_at(window, field->width, dimension + j, words[j]);
        memmove(window, window + block * field->width, dimension * field->width);
        for (size_t v = 0; v < variables; v++)
            sequences[2 * dimension * v + k] = words[block + v];
        f4_count_multiplications(job, dimension * (block + variables));
    }
    return sequences;
}

static void find_numerator(nmod_poly_t numerator, const nmod_poly_t minimal,
                           const mp_limb_t *sequence)
{
    const slong degree = nmod_poly_degree(minimal);
    nmod_poly_zero(numerator);
    for (slong k = 0; k < degree; k++)
        nmod_poly_set_coeff_ui(numerator, degree - 1 - k, sequence[k]);
    nmod_poly_mul(numerator, numerator, minimal);
    nmod_poly_shift_right(numerator, numerator, degree);
}

static f4_basis *collect_basis(f4_quotient *quotient, void *owner, const f4_ring *ring,
                               polynomials *found, const mp_limb_t *sequences)
{
    f4_job *job = quotient->job;
    const size_t dimension = quotient->dimension;
    const size_t last = ring->variable_count - 1;
    const size_t width = quotient->field->width;
    f4_table *table = f4_shared_table(job, found, ring, F4_NARROWEST_FIELD);
    f4_basis *basis = f4_basis_shell(job, owner, ring, table, quotient->field->prime, last + 1);
    uint32_t *exponents = F4_ZEROED(job, found, uint32_t, last + 1);
    uint32_t *powers = F4_NEW(job, basis, uint32_t, dimension + 1);
    for (size_t j = 0; j <= dimension; j++) {
        exponents[last] = (uint32_t)(dimension - j);
        powers[j] = f4_table_insert_exponents(job, table, exponents);
    }

    for (size_t v = 0; v <= last; v++) {
        uint32_t lead = powers[0];
        if (v < last) {
            exponents[v] = 1;
            lead = f4_table_insert_exponents(job, table, exponents);
            exponents[v] = 0;
            find_numerator(found->value, found->minimal, sequences + 2 * dimension * v);
            nmod_poly_mulmod(found->value, found->value, found->inverse, found->minimal);
            nmod_poly_neg(found->value, found->value);
        }
        void *row = f4_allocate(job, basis, dimension, width);
        for (size_t j = 0; j < dimension; j++)
            f4_set_at(row, width, j,
                      nmod_poly_get_coeff_ui(v < last ? found->value : found->minimal,
                                             (slong)(dimension - 1 - j)));
        basis->polynomials[last - v] = (f4_polynomial){lead, (uint32_t)dimension, powers + 1, row};
        f4_poll(job);
    }
    return basis;
}

f4_basis *f4_wiedemann_basis(f4_quotient *quotient, void *owner, const f4_ring *ring)
{
    const size_t dimension = quotient->dimension;
    const size_t variables = ring->variable_count;
    const size_t block = F4_MIN(dimension, (size_t)BLOCK);
    polynomials *found = new_polynomials(quotient, quotient);
    const void **coordinates = change_basis(quotient, found, block, variables);
    f4_basis *basis = NULL;
    if (coordinates) {
        const mp_limb_t *sequences = project(quotient, found, coordinates, block, variables);
        const mp_limb_t *of_one = sequences + 2 * dimension * (variables - 1);
        nmod_berlekamp_massey_add_points(found->recurrence, of_one, (slong)(2 * dimension));
        nmod_berlekamp_massey_reduce(found->recurrence);
        nmod_poly_make_monic(found->minimal, nmod_berlekamp_massey_V_poly(found->recurrence));
        f4_poll(quotient->job);
        if (nmod_poly_degree(found->minimal) == (slong)dimension) {
            find_numerator(found->value, found->minimal, of_one);
            if (nmod_poly_invmod(found->inverse, found->value, found->minimal))
                basis = collect_basis(quotient, owner, ring, found, sequences);
        }
    }
    f4_release(found);
    return basis;
}
