/* If the parametrisation has as many points as the ideal's degree, it is enough that they satisfy
 * the system. Otherwise the proof works in the quotient by a proved basis:
 *
 * - w(T) and each w'(T) x - N(T) are nilpotent, so there is no other solution;
 * - modulo a prime above the degree, the characteristic polynomial of T has the claimed roots with
 * the claimed multiplicities, which are whole numbers. */
#include "solve/proof.h"

#include "ideal/divider.h"
#include "monomial/importer.h"
#include "poly/builder.h"
#include "poly/hilbert.h"
#include "quotient/standard.h"
#include "rational/primes.h"
#include "rational/rational.h"
#include "solve/algebra.h"

/* With x_i = a_i / b, b^degree f(x) must be a multiple of w. */
static bool vanishes(f4_job *job, void *owner, const f4_basis *system, size_t index,
                     const f4_integral *integral, const fmpz_poly_struct *fractions)
{
    const size_t variables = system->ring->variable_count;
    fmpz_poly_struct *total = f4_new_integer_polynomials(job, owner, 2);
    fmpz_poly_struct *product = total + 1;
    fmpz *common = f4_new_integers(job, total, 2);
    uint32_t *exponents = F4_NEW(job, total, uint32_t, variables);
    fmpz_one(common);
    for (f4_term term = f4_terms(system, index); f4_next_term(&term);)
        fmpz_lcm(common, common, fmpq_denref(term.rational));
    for (uint64_t degree = 0; degree <= f4_polynomial_degree(system, index); degree++) {
        /* From degree 0 up, so that Horner's rule supplies the powers of b. */
        for (f4_term term = f4_terms(system, index); f4_next_term(&term);) {
            f4_table_unpack(system->table, exponents, term.monomial);
            if (f4_weighted_degree(system->ring->order, exponents) != degree)
                continue;
            fmpz_divexact(common + 1, common, fmpq_denref(term.rational));
            fmpz_mul(common + 1, common + 1, fmpq_numref(term.rational));
            fmpz_poly_set_fmpz(product, common + 1);
            for (size_t v = 0; v < variables; v++)
                for (uint32_t k = 0; k < exponents[v]; k++, f4_poll(job))
                    fmpz_poly_mul(product, product, &fractions[v]);
            fmpz_poly_add(total, total, product);
            f4_account(job, total, 8 * f4_integer_polynomial_bytes(total));
        }
        if (degree < f4_polynomial_degree(system, index))
            fmpz_poly_mul(total, total, &fractions[variables]);
    }
    const bool divides = fmpz_poly_divides(product, total, integral->minimal);
    f4_release(total);
    return divides;
}

static bool satisfies(f4_job *job, void *owner, const f4_basis *system, const f4_integral *integral)
{
    const size_t variables = system->ring->variable_count;
    fmpz_poly_struct *fractions = f4_new_integer_polynomials(job, owner, variables + 1);
    fmpz *common = f4_new_integers(job, owner, 2);
    fmpz_one(common);
    for (size_t v = 0; v < variables; v++)
        fmpz_lcm(common, common, fmpq_denref(&integral->scales[v]));
    fmpz_poly_scalar_mul_fmpz(&fractions[variables], integral->derivative, common);
    f4_account(job, fractions,
               (variables + 1) * f4_integer_polynomial_bytes(&fractions[variables]));
    for (size_t v = 0; v < variables; v++) {
        fmpz_divexact(common + 1, common, fmpq_denref(&integral->scales[v]));
        fmpz_mul(common + 1, common + 1, fmpq_numref(&integral->scales[v]));
        fmpz_poly_scalar_mul_fmpz(&fractions[v], &integral->numerators[v], common + 1);
    }
    bool holds = true;
    for (size_t i = 0; i < system->count && holds; i++)
        holds = vanishes(job, owner, system, i, integral, fractions);
    return holds;
}

typedef struct exact_quotient {
    f4_job *job;
    const f4_basis *parametrization;
    size_t dimension;
    size_t variables;
    const f4_basis *products; /* the normal form of each variable times each standard monomial */
    const f4_importer *slots;
    fmpq *spare;
} exact_quotient;

/* target += factor * variable * source */
static void add_product(const exact_quotient *self, fmpq *target, const fmpq *factor,
                        size_t variable, const fmpq *source)
{
    for (size_t b = 0; b < self->dimension && !fmpq_is_zero(factor); b++) {
        if (fmpq_is_zero(&source[b]))
            continue;
        fmpq_mul(self->spare, factor, &source[b]);
        for (f4_term term = f4_terms(self->products, variable * self->dimension + b);
             f4_next_term(&term);) {
            fmpq_addmul(&target[f4_import(self->slots, term.monomial)], self->spare, term.rational);
            f4_tick(self->job, 256 + 32 * f4_rational_bytes(self->spare));
        }
    }
    f4_tick(self->job, self->dimension);
}

/* Multiplies the vector by w'(T) x - N(T) for that variable x or, past the last, by w(T). */
static fmpq *apply_equation(const exact_quotient *self, void *owner, size_t variable,
                            const fmpq *vector)
{
    const size_t index = f4_minimal_index(self->parametrization);
    const size_t degree = f4_entry_degree(self->parametrization, index);
    const bool is_variable = variable < self->variables;
    fmpq *minimal = f4_new_rationals(self->job, owner, 2 * degree + 3);
    fmpq *numerator = minimal + degree + 1;
    fmpq *factor = numerator + degree + 1;
    f4_entry_coefficients(minimal, self->parametrization, index);
    f4_entry_coefficients(numerator, self->parametrization, index + 1 + variable);
    fmpq_one(&minimal[degree]);
    fmpq *total = f4_new_rationals(self->job, owner, self->dimension);
    for (size_t k = degree + !is_variable; k-- > 0;) {
        fmpq *next = f4_new_rationals(self->job, owner, self->dimension);
        for (size_t v = 0; v < self->variables; v++) {
            f4_scalar_set_word(factor,
                               f4_entry_degree(self->parametrization, F4_FIRST_FORM_ENTRY + v));
            add_product(self, next, factor, v, total);
        }
        for (size_t b = 0; b < self->dimension; b++)
            fmpq_submul(&next[b], is_variable ? &numerator[k] : &minimal[k], &vector[b]);
        if (is_variable) {
            fmpq_mul_ui(factor, &minimal[k + 1], k + 1);
            add_product(self, next, factor, variable, vector);
        }
        f4_release(total);
        total = next;
    }
    f4_release(minimal);
    return total;
}

static bool is_nilpotent(const exact_quotient *self, void *owner, size_t variable,
                         size_t most_exponent)
{
    fmpq *power = f4_new_rationals(self->job, owner, self->dimension);
    fmpq_one(power);
    size_t zeros = 0;
    for (size_t exponent = 0; exponent < most_exponent && zeros < self->dimension; exponent++) {
        fmpq *next = apply_equation(self, owner, variable, power);
        f4_release(power);
        power = next;
        for (zeros = 0; zeros < self->dimension && fmpq_is_zero(&power[zeros]);)
            zeros++;
    }
    f4_release(power);
    return zeros == self->dimension;
}

static bool has_no_other_solution(f4_job *job, void *owner, const f4_basis *basis,
                                  const f4_basis *parametrization)
{
    const f4_summary summary = f4_summary_of(parametrization);
    f4_table *standard = f4_standard_monomials(job, owner, basis, SIZE_MAX);
    f4_builder builder = f4_builder_start(job, owner, basis->ring, 0, F4_NARROWEST_FIELD);
    for (size_t k = 0; k < summary.variable_count * summary.degree; k++) {
        f4_table_unpack(standard, builder.exponents, (uint32_t)(k % summary.degree));
        builder.exponents[k / summary.degree]++;
        fmpq_one(f4_builder_term(&builder, builder.exponents));
        f4_builder_end(&builder);
    }
    const f4_basis *products =
        f4_divider_reduce(f4_divider_new(job, owner, basis), owner, f4_builder_finish(&builder));
    const exact_quotient self = {.job = job,
                                 .parametrization = parametrization,
                                 .dimension = summary.degree,
                                 .variables = summary.variable_count,
                                 .products = products,
                                 .slots = f4_importer_new(job, owner, standard, products->table),
                                 .spare = f4_new_rationals(job, owner, 1)};
    bool holds = true;
    for (size_t v = 0; v <= summary.variable_count && holds; v++)
        holds = is_nilpotent(&self, owner, v, summary.degree - summary.distinct + 1);
    return holds;
}

static bool has_right_multiplicities(f4_job *job, void *owner, const f4_basis *basis,
                                     const f4_basis *parametrization, const f4_integral *integral)
{
    const f4_summary summary = integral->summary;
    uint32_t *form = F4_NEW(job, owner, uint32_t, summary.variable_count);
    for (size_t v = 0; v < summary.variable_count; v++)
        form[v] = f4_entry_degree(parametrization, F4_FIRST_FORM_ENTRY + v);
    const f4_algebra algebra =
        f4_algebra_of(job, owner, f4_next_image(f4_primes_new(job, owner, basis), owner, true));
    const f4_prime *prime = algebra.basis->characteristic;
    const fmpz_poly_struct *found = f4_krylov_product(
        job, owner, f4_krylov_new(job, owner, algebra.basis, algebra.standard, form, true), prime);

    /* The roots with multiplicity m are those that w shares with the numerator of the multiplicity
     * minus m. */
    const fmpq *scale = &integral->scales[summary.variable_count];
    fmpz_poly_struct *difference = f4_new_integer_polynomials(job, owner, 2);
    fmpz_poly_struct *claimed = f4_new_integer_polynomials(job, owner, 2);
    fmpz_poly_scalar_mul_fmpz(difference, &integral->numerators[summary.variable_count],
                              fmpq_numref(scale));
    fmpz_poly_one(claimed);
    size_t roots = 0;
    for (size_t multiplicity = 1; multiplicity <= summary.degree && roots < summary.distinct;
         multiplicity++, f4_poll(job)) {
        fmpz_poly_scalar_submul_fmpz(difference, integral->derivative, fmpq_denref(scale));
        fmpz_poly_gcd(difference + 1, difference, integral->minimal);
        roots += (size_t)fmpz_poly_degree(difference + 1);
        f4_univariate_reduce(difference + 1, prime);
        for (size_t k = 0; k < multiplicity && difference[1].length > 1; k++) {
            fmpz_poly_mul(claimed, claimed, difference + 1);
            f4_univariate_reduce(claimed, prime);
        }
    }
    if (roots != summary.distinct ||
        fmpz_divisible(fmpz_poly_lead(integral->minimal), &prime->value))
        return false;
    fmpz_poly_scalar_mul_fmpz(claimed + 1, found, fmpz_poly_lead(claimed));
    f4_univariate_reduce(claimed + 1, prime);
    return f4_is_squarefree(job, owner, prime, integral->minimal) &&
           fmpz_poly_equal(claimed, claimed + 1);
}

/* Substituting multiplies the sizes by the degree, since reducing modulo w would cost more. */
static bool is_worth_substituting(const f4_basis *system)
{
    enum { LARGEST_DEGREE = 16 };
    for (size_t i = 0; i < system->count; i++)
        if (f4_polynomial_degree(system, i) > LARGEST_DEGREE)
            return false;
    return true;
}

bool f4_prove_parametrization(f4_job *job, void *owner, const f4_basis *system,
                              const f4_basis *parametrization, const f4_integral *integral,
                              bool has_bezout_degree)
{
    const f4_summary summary = f4_summary_of(parametrization);
    system = f4_in_order(job, owner, system, "grevlex");
    const bool substitutes =
        integral && summary.degree == summary.distinct && is_worth_substituting(system);
    if (substitutes && has_bezout_degree)
        return satisfies(job, owner, system, integral);
    const f4_basis *basis = f4_proved_basis(job, owner, system);
    fmpz *degree = f4_new_integers(job, owner, 1);
    if (f4_dimension_of_basis(job, owner, degree, basis) != summary.dimension)
        return false;
    if (!integral || !fmpz_equal_ui(degree, summary.degree))
        return !integral;
    return substitutes ? satisfies(job, owner, system, integral)
                       : has_no_other_solution(job, owner, basis, parametrization) &&
                             has_right_multiplicities(job, owner, basis, parametrization, integral);
}
