/* The roots off the real line, by Aberth's iteration on those above it.
 *
 * Each approximation z comes with a disc of radius d |f(z) / f'(z)|, which holds a root. Once the
 * discs and their conjugates are disjoint and miss the real line, they are as many as the roots
 * that are not real, and so hold one each. */
#include <math.h>

#include "base/threads.h"
#include "roots/roots.h"

enum { ROUGH_BITS = 53, ROUNDS_PER_REFINEMENT = 16, GUARD_BITS = 64 };

typedef struct iteration {
    const f4_equation *equation;
    f4_root *roots; /* the real ones first */
    size_t real_count;
    size_t count;
    acb_ptr points; /* exact; per root, then their next values */
    bool *is_settled;
} iteration;

static void place_real_roots(f4_job *job, const iteration *self, slong bits)
{
    for (size_t i = 0; i < self->real_count; i++) {
        f4_refine_root(job, self->points, &self->points[i], &self->roots[i], self->equation, bits);
        acb_get_mid(&self->points[i], &self->points[i]);
    }
}

/* The slopes of the upper hull of the points (k, log |a_k|) estimate the moduli of all the roots,
 * in increasing sequence. */
static double *estimate_logarithms(f4_job *job, void *owner, const fmpz_poly_struct *polynomial)
{
    double *logarithms = F4_NEW(job, owner, double, (size_t)polynomial->length);
    slong *hull = F4_NEW(job, logarithms, slong, (size_t)polynomial->length);
    double *heights = F4_NEW(job, hull, double, (size_t)polynomial->length);
    size_t count = 0;
    for (slong k = 0; k < polynomial->length; k++) {
        if (fmpz_is_zero(&polynomial->coeffs[k]))
            continue;
        slong exponent;
        const double mantissa = fmpz_get_d_2exp(&exponent, &polynomial->coeffs[k]);
        const double height = log2(fabs(mantissa)) + (double)exponent;
        while (count >= 2 &&
               (heights[count - 1] - heights[count - 2]) * (double)(k - hull[count - 1]) <=
                   (height - heights[count - 1]) * (double)(hull[count - 1] - hull[count - 2]))
            count--;
        hull[count] = k;
        heights[count++] = height;
    }
    for (size_t i = 1; i < count; i++)
        for (slong k = hull[i - 1]; k < hull[i]; k++)
            logarithms[k] = (heights[i - 1] - heights[i]) / (double)(hull[i] - hull[i - 1]);
    return logarithms;
}

/* Each real root uses up the nearest modulus, and the others serve in pairs. The angles follow the
 * golden ratio, which spreads any run of them evenly. */
static void choose_starts(f4_job *job, const iteration *self)
{
    double *logarithms = estimate_logarithms(job, self->points, self->equation->polynomial);
    size_t left = (size_t)self->equation->degree;
    for (size_t i = 0; i < self->real_count; i++) {
        const double own =
            (double)arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(&self->points[i]))) - 0.5;
        size_t nearest = 0;
        for (size_t k = 1; k < left; k++)
            nearest = fabs(logarithms[k] - own) < fabs(logarithms[nearest] - own) ? k : nearest;
        memmove(logarithms + nearest, logarithms + nearest + 1,
                (--left - nearest) * sizeof *logarithms);
        f4_tick(job, 4 * left);
    }
    for (size_t k = 0; 2 * k < left; k++) {
        const double logarithm = (logarithms[2 * k] + logarithms[2 * k + 1]) / 2;
        const double modulus = exp2(logarithm - floor(logarithm));
        const double angle = M_PI * fmod(0.4 + 0.6180339887498949 * (double)k, 1);
        acb_ptr point = &self->points[self->real_count + k];
        acb_set_d_d(point, modulus * cos(angle), modulus * sin(angle));
        acb_mul_2exp_si(point, point, (slong)floor(logarithm));
    }
    f4_release(logarithms);
}

/* The sum of 1 / (z - w) over all other approximations w, and a lower bound on their distance. */
static void survey_others(const iteration *self, acb_ptr sum, mag_ptr nearest, size_t index,
                          acb_ptr spare)
{
    acb_srcptr point = &self->points[index];
    mag_ptr distance = arb_radref(acb_realref(spare + 1));
    acb_zero(sum);
    mag_inf(nearest);
    for (size_t k = 0; k < 2 * self->count; k++) {
        const size_t other = k / 2;
        if (k % 2 == 0 && (other == index || other < self->real_count))
            continue;
        arb_sub(acb_realref(spare), acb_realref(point), acb_realref(&self->points[other]),
                ROUGH_BITS);
        (k % 2 ? arb_add : arb_sub)(acb_imagref(spare), acb_imagref(point),
                                    acb_imagref(&self->points[other]), ROUGH_BITS);
        acb_get_mag_lower(distance, spare);
        mag_min(nearest, nearest, distance);
        acb_inv(spare, spare, ROUGH_BITS);
        acb_add(sum, sum, spare, ROUGH_BITS);
    }
}

static void find_newton_step(f4_job *job, const iteration *self, acb_ptr step, size_t index,
                             acb_ptr spare)
{
    f4_root *root = &self->roots[index];
    for (;; root->loss += root->loss / 2 + GUARD_BITS) {
        f4_evaluate(job, step, spare, self->equation, &self->points[index],
                    root->loss + GUARD_BITS);
        acb_div(step, step, spare, ROUGH_BITS);
        if (acb_rel_accuracy_bits(step) > 16 || acb_is_zero(step) || acb_is_zero(spare))
            return;
    }
}

static void advance(f4_job *job, void *scope, void *data, size_t offset)
{
    const iteration *self = data;
    const size_t index = self->real_count + offset;
    f4_root *root = &self->roots[index];
    acb_srcptr point = &self->points[index];
    acb_ptr next = &self->points[self->count + index];
    acb_set(next, point);
    if (self->is_settled[index])
        return;
    acb_ptr step = f4_new_complex_balls(job, scope, 5);
    acb_ptr sum = step + 1;
    mag_ptr radius = arb_radref(acb_realref(step + 2));
    mag_ptr nearest = arb_radref(acb_imagref(step + 2));
    acb_ptr spare = step + 3;
    find_newton_step(job, self, step, index, spare);
    survey_others(self, sum, nearest, index, spare);
    f4_tick(job, 1024 * self->count);

    /* Within a squared degree's share of the nearest distance, Newton's method converges. */
    acb_get_mag(radius, step);
    mag_mul_ui(radius, radius, (ulong)self->equation->degree);
    acb_set(root->bounds, point);
    acb_add_error_mag(root->bounds, radius);
    mag_mul_2exp_si(nearest, nearest, -2);
    acb_set(root->bounds + 1, point);
    acb_add_error_mag(root->bounds + 1, nearest);
    mag_mul_ui(radius, radius, 16 * (ulong)self->equation->degree);
    self->is_settled[index] = mag_cmp(radius, nearest) < 0;
    if (self->is_settled[index])
        return;

    /* With Newton's step N and the sum S, Aberth's goes to z + N / (N S - 1). */
    acb_mul(sum, sum, step, ROUGH_BITS);
    acb_sub_ui(sum, sum, 1, ROUGH_BITS);
    acb_get_mid(sum, sum);
    acb_div(step, step, sum, ROUGH_BITS);
    /* On a critical point, or on top of another, any nudge will do. */
    if (!acb_is_finite(step)) {
        acb_set_d_d(step, 1.0 / (double)(offset + 7), 1.0 / (double)(offset + 11));
        acb_mul(step, step, point, ROUGH_BITS);
    }
    acb_get_mid(step, step);
    acb_add(next, point, step, ARF_PREC_EXACT);
    acb_add_error_arf(next, arb_midref(acb_realref(step)));
    acb_add_error_arf(next, arb_midref(acb_imagref(step)));
    acb_set_round(next, next, F4_MAX(acb_rel_accuracy_bits(next), 0) + GUARD_BITS);
    acb_get_mid(next, next);
    arb_abs(acb_imagref(next), acb_imagref(next));
}

/* Neighbours move, so a disc that was alone when it settled is checked again. */
static bool are_isolated(f4_job *job, const iteration *self)
{
    bool isolated = true;
    for (size_t i = self->real_count; i < self->count; i++) {
        acb_srcptr surroundings = self->roots[i].bounds + 1;
        bool is_alone = arb_is_positive(acb_imagref(surroundings));
        for (size_t k = self->real_count; k < self->count && is_alone; k++)
            is_alone = k == i || !acb_overlaps(surroundings, self->roots[k].bounds);
        isolated &= self->is_settled[i] = is_alone;
        f4_tick(job, 32 * self->count);
    }
    return isolated;
}

f4_root *f4_isolate_roots(f4_job *job, void *owner, const f4_equation *equation, bool wants_complex,
                          size_t *count)
{
    f4_root *roots = f4_isolate_real_roots(job, owner, equation, count);
    if (!wants_complex)
        return roots;
    const size_t real_count = *count;
    *count += ((size_t)equation->degree - real_count) / 2;
    F4_RESERVE(job, NULL, roots, *count);
    iteration self = {.equation = equation,
                      .roots = roots,
                      .real_count = real_count,
                      .count = *count,
                      .points = f4_new_complex_balls(job, roots, 2 * *count)};
    self.is_settled = F4_ZEROED(job, self.points, bool, *count);
    for (size_t round = 0, left = *count - real_count; left || !are_isolated(job, &self); round++) {
        /* Complex roots may lie ever closer to a real one, which must then be known better. */
        if (round % ROUNDS_PER_REFINEMENT == 0)
            place_real_roots(job, &self, GUARD_BITS + 2 * (slong)round);
        if (round == 0)
            choose_starts(job, &self);
        f4_parallel(job, *count - real_count, advance, &self);
        left = 0;
        for (size_t i = real_count; i < *count; i++) {
            acb_swap(&self.points[i], &self.points[*count + i]);
            left += !self.is_settled[i];
        }
    }
    f4_release(self.points);
    return roots;
}
