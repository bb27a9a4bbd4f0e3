/* Proves a parametrisation over the rationals.
 *
 * If the parametrisation has as many points as the ideal's degree, it is enough that they satisfy
 * the system. Otherwise the proof works in the quotient by a proved basis:
 *
 * - w(T) and each w'(T) x - N(T) are nilpotent, so there is no other solution;
 * - modulo a prime above the degree, the characteristic polynomial of T has the claimed roots with
 *   the claimed multiplicities, which are whole numbers. */
#include "solve/parametrization.h"

#include "poly/hilbert.h"
#include "quotient/krylov.h"
#include "rational/primes.h"
#include "rational/rational.h"

/* With x_i = a_i / b, b^degree f(x) must be a multiple of w. */
static bool vanishes(f4_job *job, void *owner, const f4_basis *system, size_t index,
                     const f4_fraction_free *cleared, const fmpz_poly_struct *fractions)
{
    const size_t variables = system->ring->variable_count;
    fmpz_poly_struct *total = f4_new_integer_polynomials(job, owner, 2);
    fmpz_poly_struct *product = total + 1;
    fmpz *common = f4_new_integers(job, total, 2);
    uint32_t *exponents = F4_NEW(job, total, uint32_t, variables);
    fmpz_one(common);
    for (f4_term term = f4_terms(system, index); f4_next_term(&term);)
        fmpz_lcm(common, common, fmpq_denref((const fmpq *)term.value));
    for (uint64_t degree = 0; degree <= f4_polynomial_degree(system, index); degree++) {
        /* From degree 0 up, so that Horner's rule supplies the powers of b. */
        for (f4_term term = f4_terms(system, index); f4_next_term(&term);) {
            f4_table_unpack(system->table, exponents, term.monomial);
            if (f4_weighted_degree(system->ring->order, exponents) != degree)
                continue;
            fmpz_divexact(common + 1, common, fmpq_denref((const fmpq *)term.value));
            fmpz_mul(common + 1, common + 1, fmpq_numref((const fmpq *)term.value));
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
    const bool divides = fmpz_poly_divides(product, total, cleared->minimal);
    f4_release(total);
    return divides;
}

static bool satisfies(f4_job *job, void *owner, const f4_basis *system,
                      const f4_fraction_free *cleared)
{
    const size_t variables = system->ring->variable_count;
    fmpz_poly_struct *fractions = f4_new_integer_polynomials(job, owner, variables + 1);
    for (size_t v = 0; v <= variables; v++)
        fmpz_poly_scalar_mul_fmpz(&fractions[v],
                                  v < variables ? &cleared->numerators[v] : cleared->derivative,
                                  &cleared->whole_scales[v]);
    f4_account(job, fractions,
               (variables + 1) * f4_integer_polynomial_bytes(&fractions[variables]));
    bool holds = true;
    for (size_t i = 0; i < system->count && holds; i++)
        holds = vanishes(job, owner, system, i, cleared, fractions);
    return holds;
}

/* Adds a multiple of a polynomial, times one of the variables or, past the last, none. */
static void add_multiple(f4_builder *builder, const f4_basis *source, size_t index,
                         const fmpq *factor, size_t variable)
{
    for (f4_term term = f4_terms(source, index); !fmpq_is_zero(factor) && f4_next_term(&term);) {
        f4_table_unpack(source->table, builder->exponents, term.monomial);
        if (variable < source->ring->variable_count)
            builder->exponents[variable]++;
        fmpq *product = f4_builder_term(builder, builder->exponents);
        fmpq_mul(product, factor, term.value);
        f4_tick(builder->job, 256 + 32 * f4_rational_bytes(product));
    }
}

/* The normal forms of polynomial 0 times w(T), and of polynomial 1 + v times N(T) - w'(T) x for
 * variable v, by Horner's rule. */
static f4_basis *apply_equations(f4_divider *divider, const f4_parametrization *parametrization,
                                 const f4_basis *given)
{
    f4_job *job = divider->job;
    const size_t variables = parametrization->summary.variable_count;
    const fmpq *form = f4_parametrization_form(job, divider, parametrization);
    fmpq *slopes = f4_parametrization_entry(job, (void *)form, parametrization, variables + 2);
    const fmpq **entries = F4_NEW(job, slopes, const fmpq *, given->count);
    for (size_t i = 0; i < given->count; i++)
        entries[i] = f4_parametrization_entry(job, entries, parametrization, i);

    f4_basis *total =
        f4_basis_shell(job, divider, given->ring, given->table, given->field, given->count);
    for (size_t k = parametrization->summary.distinct + 1; k-- > 0;) {
        f4_builder next = f4_builder_start(job, total, given->ring, given->field);
        fmpq_neg(&slopes[k], &slopes[k]);
        for (size_t i = 0; i < given->count; i++) {
            for (size_t v = 0; v < variables; v++)
                add_multiple(&next, total, i, &form[v], v);
            add_multiple(&next, given, i, &entries[i][k], variables);
            if (i)
                add_multiple(&next, given, i, &slopes[k], i - 1);
            f4_builder_end(&next);
        }
        f4_basis *reduced = f4_divider_reduce(divider, divider, next.basis);
        f4_release(total);
        total = reduced;
    }
    f4_release(form);
    return total;
}

/* What is nilpotent vanishes at the power of the largest multiplicity. */
static bool has_no_other_solution(f4_job *job, void *owner, const f4_basis *basis,
                                  const f4_parametrization *parametrization)
{
    const f4_summary summary = parametrization->summary;
    f4_divider *divider = f4_divider_new(job, owner, basis);
    f4_builder ones = f4_builder_start(job, divider, basis->ring, basis->field);
    for (size_t i = 0; i <= summary.variable_count; i++) {
        f4_builder_add_term(&ones, 1);
        f4_builder_end(&ones);
    }
    f4_basis *powers = f4_builder_finish(&ones);
    for (size_t exponent = 0; exponent <= summary.degree - summary.distinct; exponent++) {
        f4_basis *next = apply_equations(divider, parametrization, powers);
        f4_release(powers);
        if (f4_are_all_zero(powers = next))
            return true;
    }
    return false;
}

static bool has_right_multiplicities(f4_job *job, void *owner, const f4_basis *basis,
                                     const uint32_t *form, const f4_fraction_free *cleared)
{
    const f4_summary summary = cleared->summary;
    f4_primes *primes = f4_primes_new(job, owner, basis);
    const f4_basis *image;
    /* The roots must stay distinct, as they do modulo almost every prime. */
    do
        image = f4_next_image(primes, owner, true);
    while (fmpz_divisible(fmpz_poly_lead(cleared->minimal), &image->field->characteristic) ||
           !f4_is_squarefree(job, owner, image->field, cleared->minimal));
    const f4_field *field = image->field;
    const fmpz_poly_struct *found = f4_krylov_product(
        job, owner, f4_krylov_new(f4_quotient_of(job, owner, image), owner, form, true), field);

    /* The roots with multiplicity m are those that w shares with the numerator of the multiplicity
     * minus m. */
    const fmpq *scale = &cleared->scales[summary.variable_count];
    fmpz_poly_struct *difference = f4_new_integer_polynomials(job, owner, 2);
    fmpz_poly_struct *claimed = f4_new_integer_polynomials(job, owner, 2);
    fmpz_poly_scalar_mul_fmpz(difference, &cleared->numerators[summary.variable_count],
                              fmpq_numref(scale));
    fmpz_poly_one(claimed);
    size_t roots = 0;
    for (size_t multiplicity = 1; multiplicity <= summary.degree && roots < summary.distinct;
         multiplicity++, f4_poll(job)) {
        fmpz_poly_scalar_submul_fmpz(difference, cleared->derivative, fmpq_denref(scale));
        fmpz_poly_gcd(difference + 1, difference, cleared->minimal);
        roots += (size_t)fmpz_poly_degree(difference + 1);
        f4_univariate_reduce(difference + 1, field);
        for (size_t k = 0; k < multiplicity && difference[1].length > 1; k++) {
            fmpz_poly_mul(claimed, claimed, difference + 1);
            f4_univariate_reduce(claimed, field);
        }
    }
    fmpz_poly_scalar_mul_fmpz(claimed + 1, found, fmpz_poly_lead(claimed));
    f4_univariate_reduce(claimed + 1, field);
    return roots == summary.distinct && fmpz_poly_equal(claimed, claimed + 1);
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
                              const f4_parametrization *parametrization, bool has_bezout_degree)
{
    const f4_summary summary = parametrization->summary;
    const f4_fraction_free *cleared = NULL;
    if (summary.dimension == 0 && !(cleared = f4_clear_denominators(job, owner, parametrization)))
        return false;
    system = f4_in_order(job, owner, system, "grevlex");
    const bool substitutes =
        cleared && summary.degree == summary.distinct && is_worth_substituting(system);
    if (substitutes && has_bezout_degree)
        return satisfies(job, owner, system, cleared);

    const f4_basis *basis = f4_proved_basis(job, owner, system);
    fmpz *degree = f4_new_integers(job, owner, 1);
    if (f4_dimension_of_basis(job, owner, degree, basis) != summary.dimension)
        return false;
    if (!cleared || !fmpz_equal_ui(degree, summary.degree))
        return !cleared;
    return substitutes
               ? satisfies(job, owner, system, cleared)
               : has_no_other_solution(job, owner, basis, parametrization) &&
                     has_right_multiplicities(job, owner, basis, parametrization->form, cleared);
}
