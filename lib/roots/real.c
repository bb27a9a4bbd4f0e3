/* Real roots by bisection, within each octave [2^e, 2^(e + 1)] and its negative.
 *
 * On an interval the polynomial is held, as a function on [0, 1], in fixed point with few more bits
 * than its own values there need. Its high coefficients then vanish, so small intervals cost
 * little. The error is bounded by the sum of its coefficients' magnitudes, which halving never
 * increases. An interval has no root if the Bernstein coefficients keep one sign, and one at most
 * if their differences do. No end is a root, as none is rational. */
#include <math.h>

#include "base/threads.h"
#include "roots/roots.h"

/* The bits kept below what the signs are expected to need. */
enum { GUARD_BITS = 64 };

typedef struct interval {
    fmpz_poly_struct *polynomial; /* in units of 2^unit */
    slong unit;
    ulong error;
    bool is_upper;     /* half of its parent */
    slong halves_unit; /* what its halves are expected to need */
} interval;

/* The search of one octave. */
typedef struct bisection {
    const f4_equation *equation;
    slong exponent;
    bool is_negative;
    f4_root *roots;
    size_t count;

    f4_job *job;
    interval *path; /* from the octave down to the interval in hand */
    size_t depth;
    size_t allocated;
    fmpz_poly_struct *bernstein;
    fmpz *spare;
} bisection;

static void clear_roots(void *block, size_t size)
{
    f4_root *roots = block;
    for (size_t i = 0; i < size / sizeof *roots; i++) {
        acb_clear(&roots[i].bounds[0]);
        acb_clear(&roots[i].bounds[1]);
    }
}

f4_root *f4_new_roots(f4_job *job, void *owner)
{
    f4_root *roots = F4_ZEROED(job, owner, f4_root, 1);
    f4_set_finalizer(roots, clear_roots);
    return roots;
}

static void scale_by_power_of_two(fmpz *target, const fmpz *source, slong exponent)
{
    if (exponent >= 0)
        fmpz_mul_2exp(target, source, (ulong)exponent);
    else
        fmpz_tdiv_q_2exp(target, source, (ulong)-exponent);
}

static void shift_by_one(f4_job *job, fmpz_poly_struct *polynomial)
{
    _fmpz_poly_taylor_shift(polynomial->coeffs, &(fmpz){1}, polynomial->length);
    f4_tick(job, (size_t)polynomial->length * f4_integer_polynomial_bytes(polynomial) / 16);
}

/* Sets an interval from its parent, whose unit must not be larger, or the octave from the equation.
 * The variable is scaled by 2^scale, and then shifted by 1 unless this is a lower half. */
static void derive(bisection *self, size_t level, slong unit)
{
    interval *target = &self->path[level];
    const fmpz_poly_struct *source = level ? target[-1].polynomial : self->equation->polynomial;
    const slong scale = level ? -1 : self->exponent;
    const slong drop = unit - (level ? target[-1].unit : 0);
    const bool shifts = !level || target->is_upper;
    slong length = source->length;
    while (length &&
           (slong)fmpz_bits(&source->coeffs[length - 1]) + (length - 1) * (scale + shifts) <= drop)
        length--;

    /* The shift multiplies the error of coefficient k by 2^k. */
    const slong guard = shifts ? length : 0;
    fmpz_poly_struct *result = target->polynomial;
    fmpz_poly_fit_length(result, length);
    _fmpz_poly_set_length(result, length);
    for (slong k = 0; k < length; k++) {
        scale_by_power_of_two(&result->coeffs[k], &source->coeffs[k], k * scale - drop + guard);
        if (!level && self->is_negative && k % 2)
            fmpz_neg(&result->coeffs[k], &result->coeffs[k]);
    }
    f4_account(self->job, result, 2 * f4_integer_polynomial_bytes(result));
    if (shifts)
        shift_by_one(self->job, result);
    fmpz_poly_scalar_tdiv_2exp(result, result, (ulong)guard);
    _fmpz_poly_normalise(result);
    target->unit = unit;
    target->error = (level ? target[-1].error >> F4_MIN(drop, 63) : 0) + (ulong)source->length + 2;
    f4_tick(self->job, 64 * (size_t)source->length);
}

/* The signs at both ends, if the values there are far above the error; otherwise false. */
static bool find_end_signs(const bisection *self, int signs[2])
{
    enum { CLEAR_BITS = 16 };
    const interval *current = &self->path[self->depth];
    const size_t noise = f4_bit_length(current->error) +
                         f4_bit_length((uint64_t)self->equation->degree) + CLEAR_BITS;
    for (ulong end = 0; end < 2; end++) {
        const fmpz point = (fmpz)end;
        fmpz_poly_evaluate_horner_fmpz(self->spare, current->polynomial, &point);
        signs[end] = fmpz_sgn(self->spare);
        if (fmpz_bits(self->spare) <= noise)
            return false;
    }
    return true;
}

/* Derives the interval in hand, going back to as many ancestors as have too few bits. */
static void enter(bisection *self, slong unit, int signs[2])
{
    for (slong more = 2 * (slong)GUARD_BITS;; unit -= more, more *= 2) {
        size_t level = self->depth;
        while (level && self->path[level - 1].unit > unit)
            level--;
        /* Its neighbours will need more too. */
        for (; level < self->depth; level++)
            derive(self, level,
                   F4_MAX(level ? self->path[level - 1].unit : WORD_MIN,
                          unit - more - (slong)self->depth));
        derive(self, level, unit);
        if (find_end_signs(self, signs))
            return;
    }
}

/* Coefficient k of (1 + x)^d f(1 / (1 + x)) is binomial(d, k) times a Bernstein coefficient. */
static void find_bernstein_coefficients(const bisection *self)
{
    const fmpz_poly_struct *polynomial = self->path[self->depth].polynomial;
    const slong degree = polynomial->length - 1;
    fmpz_poly_struct *result = self->bernstein;
    fmpz_poly_fit_length(result, degree + 1);
    _fmpz_poly_set_length(result, degree + 1);
    _fmpz_poly_reverse(result->coeffs, polynomial->coeffs, degree + 1, degree + 1);
    shift_by_one(self->job, result);
    fmpz *binomial = self->spare;
    fmpz_one(binomial);
    for (slong k = 0; k <= degree; k++) {
        fmpz_tdiv_q(&result->coeffs[k], &result->coeffs[k], binomial);
        fmpz_mul_ui(binomial, binomial, (ulong)(degree - k));
        fmpz_divexact_ui(binomial, binomial, (ulong)k + 1);
    }
}

/* Whether the Bernstein coefficients, or their differences, all exceed the bound with one sign. */
static bool keeps_sign(const bisection *self, bool of_differences, ulong bound)
{
    const fmpz *coefficients = self->bernstein->coeffs;
    int sign = 0;
    for (slong k = of_differences; k < self->bernstein->length; k++) {
        fmpz_set(self->spare, &coefficients[k]);
        if (of_differences)
            fmpz_sub(self->spare, self->spare, &coefficients[k - 1]);
        if (fmpz_bits(self->spare) <= f4_bit_length(bound) || fmpz_sgn(self->spare) == -sign)
            return false;
        sign = fmpz_sgn(self->spare);
    }
    return sign != 0;
}

/* Where the coefficients change sign v times, the values lie some 2 v bits below them. */
static slong unit_for_halves(const bisection *self)
{
    const fmpz *coefficients = self->bernstein->coeffs;
    slong least = (slong)fmpz_bits(coefficients);
    slong changes = 0;
    for (slong k = 1; k < self->bernstein->length; k++) {
        least = F4_MIN(least, (slong)fmpz_bits(&coefficients[k]));
        changes += fmpz_sgn(&coefficients[k]) != fmpz_sgn(&coefficients[k - 1]);
    }
    return self->path[self->depth].unit + F4_MAX(least - 2 * changes - GUARD_BITS, 0);
}

static void add_root(bisection *self)
{
    f4_root *root = &F4_PUSH(self->job, NULL, self->roots, self->count);
    root->is_real = true;
    fmpz *end = self->spare;
    fmpz_one(end);
    for (size_t level = 1; level <= self->depth; level++) {
        fmpz_mul_2exp(end, end, 1);
        fmpz_add_ui(end, end, self->path[level].is_upper);
    }
    for (size_t i = 0; i < 2; i++, fmpz_add_ui(end, end, 1)) {
        acb_ptr bound = &root->bounds[i ^ self->is_negative];
        acb_set_fmpz(bound, end);
        acb_mul_2exp_si(bound, bound, self->exponent - (slong)self->depth);
        if (self->is_negative)
            acb_neg(bound, bound);
    }
}

/* Returns false if the interval must be halved. */
static bool settle(bisection *self, slong unit)
{
    int signs[2];
    enter(self, unit, signs);
    interval *current = &self->path[self->depth];
    find_bernstein_coefficients(self);
    if (keeps_sign(self, false, current->error + 1))
        return true;
    /* The derivative of the error is at most the equation's degree times its bound. */
    if (keeps_sign(self, true, (ulong)self->equation->degree * current->error + 2)) {
        if (signs[0] != signs[1])
            add_root(self);
        return true;
    }
    current->halves_unit = unit_for_halves(self);
    return false;
}

static void descend(bisection *self, void *scope)
{
    if (self->depth == self->allocated) {
        fmpz_poly_struct *polynomial = f4_new_integer_polynomials(self->job, scope, 1);
        F4_PUSH(self->job, scope, self->path, self->allocated) =
            (interval){.polynomial = polynomial};
    }
    self->path[self->depth].is_upper = false;
}

/* A little below the smaller of the values at the octave's ends. */
static slong first_unit(const bisection *self, void *scope)
{
    acb_ptr point = f4_new_complex_balls(self->job, scope, 2);
    acb_ptr value = point + 1;
    slong least = WORD_MAX;
    for (slong end = 0, precision = 2 * (slong)GUARD_BITS; end < 2;) {
        acb_set_si(point, self->is_negative ? -1 : 1);
        acb_mul_2exp_si(point, point, self->exponent + end);
        f4_evaluate(self->job, value, NULL, self->equation, point, precision);
        if (acb_rel_accuracy_bits(value) < 2) {
            precision *= 2;
            continue;
        }
        least = F4_MIN(least, arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(value))));
        end++;
    }
    return least - 2 * (slong)GUARD_BITS;
}

static void search_octave(f4_job *job, void *scope, void *octaves, size_t index)
{
    bisection *self = (bisection *)octaves + index;
    self->job = job;
    self->bernstein = f4_new_integer_polynomials(job, scope, 1);
    self->spare = f4_new_integers(job, scope, 1);
    descend(self, scope);
    for (slong unit = first_unit(self, scope);; unit = self->path[self->depth - 1].halves_unit) {
        if (!settle(self, unit)) {
            self->depth++;
            descend(self, scope);
            continue;
        }
        while (self->depth && self->path[self->depth].is_upper)
            self->depth--;
        if (self->depth == 0)
            return;
        self->path[self->depth].is_upper = true;
    }
}

static int sign_of_term(const fmpz_poly_struct *polynomial, slong k, bool is_negative)
{
    return fmpz_sgn(&polynomial->coeffs[k]) * (is_negative && k % 2 ? -1 : 1);
}

/* Whether one term outweighs those of the other sign at both ends, and so by convexity between. */
static bool is_dominated(const fmpz_poly_struct *polynomial, const slong *bits, bisection range)
{
    slong top = 0;
    for (slong k = 1; k < polynomial->length; k++)
        if (bits[k] && bits[k] + k * range.exponent > bits[top] + top * range.exponent)
            top = k;
    const int sign = sign_of_term(polynomial, top, range.is_negative);
    for (slong exponent = range.exponent; exponent <= range.exponent + 1; exponent++) {
        double total = 0;
        for (slong k = 0; k < polynomial->length; k++) {
            const slong excess = bits[k] - (bits[top] - 1) + (k - top) * exponent;
            if (sign_of_term(polynomial, k, range.is_negative) == -sign)
                total += ldexp(1, (int)F4_MIN(F4_MAX(excess, -60), 1));
        }
        if (total > 0.99)
            return false;
    }
    return true;
}

/* By Fujiwara's bound, every root of the polynomial, or of its reverse, is below 2 to this. */
static slong root_exponent(const slong *bits, slong degree, bool of_reverse)
{
    slong largest = WORD_MIN;
    for (slong gap = 1; gap <= degree; gap++) {
        const slong own = bits[of_reverse ? gap : degree - gap];
        if (own)
            largest = F4_MAX(largest, (own - bits[of_reverse ? 0 : degree] + 1) / gap + 2);
    }
    return largest;
}

f4_root *f4_isolate_real_roots(f4_job *job, void *owner, const f4_equation *equation, size_t *count)
{
    const slong degree = equation->degree;
    slong *bits = F4_NEW(job, owner, slong, (size_t)degree + 1);
    for (slong k = 0; k <= degree; k++)
        bits[k] = (slong)fmpz_bits(&equation->polynomial->coeffs[k]);
    bisection *octaves = NULL;
    size_t octave_count = 0;
    const slong highest = root_exponent(bits, degree, false);
    for (slong exponent = -root_exponent(bits, degree, true); exponent < highest; exponent++) {
        for (int side = 0; side < 2; side++) {
            bisection range = {equation, exponent, .is_negative = side};
            if (!is_dominated(equation->polynomial, bits, range)) {
                range.roots = f4_new_roots(job, f4_scope(job, bits));
                F4_PUSH(job, bits, octaves, octave_count) = range;
            }
        }
        f4_tick(job, 32 * (size_t)degree);
    }
    f4_parallel(job, octave_count, search_octave, octaves);
    f4_root *roots = f4_new_roots(job, owner);
    *count = 0;
    for (size_t i = 0; i < octave_count; *count += octaves[i++].count) {
        const bisection *each = &octaves[i];
        F4_RESERVE(job, NULL, roots, *count + each->count);
        memcpy(roots + *count, each->roots, each->count * sizeof *roots);
        memset(each->roots, 0, each->count * sizeof *roots);
    }
    f4_release(bits);
    return roots;
}
