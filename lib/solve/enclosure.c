#include "solve/enclosure.h"

enum { GUARD_BITS = 32 };

const f4_evaluator *f4_evaluator_of(f4_job *job, void *owner, const f4_fraction_free *cleared,
                                    size_t parts)
{
    const size_t functions = cleared->summary.variable_count + 1;
    const f4_evaluator self = {cleared, F4_NEW(job, owner, acb_srcptr, functions + 1), parts};
    for (size_t i = 0; i <= functions; i++)
        self.coefficients[i] = f4_ball_coefficients(
            job, owner, i < functions ? &cleared->numerators[i] : cleared->derivative);
    return F4_COPY(job, owner, f4_evaluator, &self, 1);
}

static void set_multiplicity(f4_job *job, f4_enclosure *enclosure, const fmpz *value, bool is_whole,
                             f4_summary summary)
{
    if (!is_whole || fmpz_sgn(value) <= 0 || fmpz_cmp_ui(value, summary.degree) > 0)
        f4_fail(job, F4_INVALID,
                "the parametrization's multiplicities are not whole numbers up to its degree");
    enclosure->multiplicity = fmpz_get_ui(value);
}

static void set_exactly(f4_enclosure *enclosure, size_t variable, size_t parts, const fmpq *value)
{
    fmpq_set(&enclosure->numbers[variable * parts], value);
    fmpq_set(&enclosure->numbers[variable * parts + 1], value);
    acb_set_fmpq(&enclosure->balls[variable], value, (slong)enclosure->precision + GUARD_BITS);
}

static void evaluate_exactly(f4_job *job, void *scope, f4_enclosure *enclosure,
                             const f4_evaluator *evaluator)
{
    const f4_fraction_free *cleared = evaluator->cleared;
    const size_t variables = cleared->summary.variable_count;
    fmpq *slope = f4_new_rationals(job, scope, 2);
    fmpq *value = slope + 1;
    fmpz_poly_evaluate_fmpq(slope, cleared->derivative, enclosure->rational);
    for (size_t v = 0; v <= variables; v++, f4_tick(job, 256 * cleared->summary.distinct)) {
        fmpz_poly_evaluate_fmpq(value, &cleared->numerators[v], enclosure->rational);
        fmpq_div(value, value, slope);
        fmpq_mul(value, value, &cleared->scales[v]);
        if (v < variables)
            set_exactly(enclosure, v, evaluator->parts, value);
    }
    set_multiplicity(job, enclosure, fmpq_numref(value), fmpz_is_one(fmpq_denref(value)),
                     cleared->summary);
}

/* Sets the values of the irrational variables and of the multiplicity, and returns their least
 * accuracy. It stops early once that is seen to be below `needed`. */
static slong evaluate_at(f4_job *job, acb_ptr values, const f4_enclosure *enclosure,
                         const f4_evaluator *evaluator, acb_ptr powers, slong bits, slong needed)
{
    const f4_fraction_free *cleared = evaluator->cleared;
    const size_t variables = cleared->summary.variable_count;
    const size_t length = cleared->summary.distinct;
    acb_ptr slope = values + variables + 1;
    acb_one(powers);
    for (size_t k = 2; k < length; k++, f4_tick(job, f4_ball_work(1, bits)))
        acb_mul(&powers[k], &powers[k / 2], &powers[k - k / 2], bits);
    acb_dot(slope, NULL, 0, evaluator->coefficients[variables + 1], 1, powers, 1, (slong)length,
            bits);
    slong least = acb_rel_accuracy_bits(slope);
    for (size_t v = 0; v <= variables && least >= needed; v++) {
        if (v < variables ? enclosure->factor->values[v] != NULL
                          : length == cleared->summary.degree) {
            acb_one(&values[v]);
            continue;
        }
        acb_dot(&values[v], NULL, 0, evaluator->coefficients[v], 1, powers, 1,
                cleared->numerators[v].length, bits);
        acb_mul_fmpz(&values[v], &values[v], fmpq_numref(&cleared->scales[v]), bits);
        acb_div_fmpz(&values[v], &values[v], fmpq_denref(&cleared->scales[v]), bits);
        acb_div(&values[v], &values[v], slope, needed + GUARD_BITS);
        /* The multiplicity only has to be told from other whole numbers. */
        const slong accuracy = acb_rel_accuracy_bits(&values[v]);
        least =
            v == variables && mag_cmp_2exp_si(arb_radref(acb_realref(&values[v])), -GUARD_BITS) < 0
                ? least
                : F4_MIN(least, accuracy);
        f4_tick(job, f4_ball_work(length, bits));
    }
    return least;
}

/* Widens a part of a coordinate to multiples of 2^unit, and its ball to hold the printed decimals
 * too. Those are less than 2^(unit + 13) away: see f4_put_approximation. */
static void round_outwards(fmpq *ends, arb_ptr part, slong unit, slong precision, arb_ptr spare)
{
    enum { PRINTING_BITS = 13 };
    arf_ptr bounds[] = {arb_midref(spare), arb_midref(spare + 1)};
    arb_get_interval_arf(bounds[0], bounds[1], part, precision + GUARD_BITS);
    for (size_t side = 0; side < 2; side++) {
        arf_mul_2exp_si(bounds[side], bounds[side], -unit);
        (side ? arf_ceil : arf_floor)(bounds[side], bounds[side]);
        arf_mul_2exp_si(bounds[side], bounds[side], unit);
        arf_get_fmpq(&ends[side], bounds[side]);
    }
    arb_set_interval_arf(part, bounds[0], bounds[1], ARF_PREC_EXACT);
    arb_add_error_2exp_si(part, unit + PRINTING_BITS);
}

static void evaluate_at_root(f4_job *job, void *scope, f4_enclosure *enclosure,
                             const f4_evaluator *evaluator)
{
    enum { ROUNDING_BITS = 8 };
    const f4_summary summary = evaluator->cleared->summary;
    const f4_equation *equation = &enclosure->factor->equation;
    const slong needed = (slong)enclosure->precision + ROUNDING_BITS;
    acb_ptr values = f4_new_complex_balls(job, scope, summary.variable_count + 2);
    acb_ptr powers = f4_new_complex_balls(job, scope, summary.distinct + 1);
    /* A few digits show how many bits cancel. */
    f4_refine_root(job, scope, powers + 1, enclosure->root, equation, GUARD_BITS);
    for (slong bits = enclosure->root->loss + needed + GUARD_BITS;;) {
        f4_account(job, powers, summary.distinct * (size_t)bits / 4);
        f4_refine_root(job, scope, powers + 1, enclosure->root, equation, bits);
        const slong reached = evaluate_at(job, values, enclosure, evaluator, powers, bits, needed);
        if (reached >= needed)
            break;
        bits += reached > 0 ? needed - reached + GUARD_BITS : bits;
    }

    fmpz *multiplicity = f4_new_integers(job, scope, 1);
    set_multiplicity(job, enclosure, multiplicity,
                     acb_get_unique_fmpz(multiplicity, &values[summary.variable_count]), summary);
    arb_ptr spare = acb_realref(powers);
    for (size_t v = 0; v < summary.variable_count; v++) {
        if (enclosure->factor->values[v]) {
            set_exactly(enclosure, v, evaluator->parts, enclosure->factor->values[v]);
            continue;
        }
        acb_swap(&enclosure->balls[v], &values[v]);
        acb_get_abs_lbound_arf(arb_midref(spare), &enclosure->balls[v], GUARD_BITS);
        const slong unit =
            arf_abs_bound_lt_2exp_si(arb_midref(spare)) - (slong)enclosure->precision - 4;
        for (size_t part = 0; 2 * part < evaluator->parts; part++)
            round_outwards(&enclosure->numbers[v * evaluator->parts + 2 * part],
                           acb_realref(&enclosure->balls[v]) + part, unit, needed, spare);
    }
}

static void reflect(f4_enclosure *enclosure, size_t variables)
{
    const f4_enclosure *other = enclosure->conjugate;
    enclosure->precision = other->precision;
    enclosure->multiplicity = other->multiplicity;
    for (size_t v = 0; v < variables; v++) {
        acb_conj(&enclosure->balls[v], &other->balls[v]);
        for (size_t side = 0; side < 2; side++) {
            fmpq_set(&enclosure->numbers[4 * v + side], &other->numbers[4 * v + side]);
            fmpq_neg(&enclosure->numbers[4 * v + 2 + side], &other->numbers[4 * v + 3 - side]);
        }
    }
}

void f4_enclose(f4_job *job, void *scope, f4_enclosure *enclosure)
{
    const f4_evaluator *evaluator = enclosure->evaluator;
    const size_t variables = evaluator->cleared->summary.variable_count;
    if (!enclosure->numbers) {
        enclosure->numbers = f4_new_rationals(job, enclosure, variables * evaluator->parts);
        enclosure->balls = f4_new_complex_balls(job, enclosure, variables);
    }
    f4_account(job, enclosure->numbers,
               variables * evaluator->parts * (64 + enclosure->precision / 2));
    if (enclosure->rational)
        evaluate_exactly(job, scope, enclosure, evaluator);
    else if (enclosure->root)
        evaluate_at_root(job, scope, enclosure, evaluator);
    else
        reflect(enclosure, variables);
}
