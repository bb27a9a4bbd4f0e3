/* More digits of an isolated root. */
#include "roots/roots.h"

enum { GUARD_BITS = 32 };

f4_equation f4_equation_of(f4_job *job, void *owner, const fmpz_poly_struct *polynomial)
{
    return (f4_equation){polynomial, f4_ball_coefficients(job, owner, polynomial),
                         polynomial->length - 1};
}

void f4_evaluate(f4_job *job, acb_ptr value, acb_ptr derivative, const f4_equation *equation,
                 acb_srcptr point, slong precision)
{
    /* Arb's dot products are faster, but cannot be interrupted. */
    enum { BRIEF = 1 << 24 };
    const size_t work = f4_ball_work((size_t)equation->degree, precision);
    if (!derivative && work < BRIEF) {
        _acb_poly_evaluate_rectangular(value, equation->coefficients, equation->degree + 1, point,
                                       precision);
        f4_tick(job, work);
        return;
    }
    acb_zero(value);
    if (derivative)
        acb_zero(derivative);
    for (slong k = equation->degree; k >= 0; k--) {
        if (derivative) {
            acb_mul(derivative, derivative, point, precision);
            acb_add(derivative, derivative, value, precision);
        }
        acb_mul(value, value, point, precision);
        arb_add(acb_realref(value), acb_realref(value), acb_realref(&equation->coefficients[k]),
                precision);
        f4_tick(job, f4_ball_work(1, precision));
    }
}

typedef struct refinement {
    f4_job *job;
    f4_root *root;
    const f4_equation *equation;
    acb_ptr values; /* at the bounds */
    acb_ptr point;
    acb_ptr value;
    acb_ptr spare;
    fmpz *index;
} refinement;

/* `gain` is how much closer to the root the point is expected to be than the last one. */
static void evaluate_accurately(const refinement *self, acb_ptr value, acb_srcptr point,
                                slong accuracy, slong gain)
{
    for (slong precision = self->root->loss + gain + accuracy + GUARD_BITS;;) {
        f4_evaluate(self->job, value, NULL, self->equation, point, precision);
        const slong reached = F4_MIN(acb_rel_accuracy_bits(value), precision);
        if (reached >= accuracy) {
            self->root->loss = precision - reached;
            return;
        }
        precision += reached > 0 ? accuracy - reached + GUARD_BITS : precision;
    }
}

/* Makes self->point the bound on its side of the root, and returns which that is. */
static size_t move_bound(const refinement *self, slong accuracy, slong gain)
{
    evaluate_accurately(self, self->value, self->point, accuracy, gain);
    const size_t side =
        arb_is_positive(acb_realref(self->value)) != arb_is_positive(acb_realref(self->values));
    acb_swap(&self->root->bounds[side], self->point);
    acb_swap(&self->values[side], self->value);
    return side;
}

/* Abbott's quadratic interval refinement: the secant picks one of 2^bits equal parts, and the signs
 * at its ends tell whether it was right. */
static bool try_secant(const refinement *self, slong bits, slong next_bits)
{
    acb_ptr bounds = self->root->bounds;
    arb_ptr share = acb_realref(self->spare);
    arb_sub(share, acb_realref(self->values), acb_realref(self->values + 1), bits + GUARD_BITS);
    arb_div(share, acb_realref(self->values), share, bits + GUARD_BITS);
    arb_mul_2exp_si(share, share, bits);
    arf_get_fmpz(self->index, arb_midref(share), ARF_RND_NEAR);
    if (fmpz_sgn(self->index) <= 0)
        fmpz_one(self->index);
    while ((slong)fmpz_bits(self->index) > bits)
        fmpz_sub_ui(self->index, self->index, 1);

    acb_ptr part = self->spare;
    acb_sub(part, bounds + 1, bounds, ARF_PREC_EXACT);
    acb_mul_2exp_si(part, part, -bits);
    acb_mul_fmpz(self->point, part, self->index, ARF_PREC_EXACT);
    acb_add(self->point, self->point, bounds, ARF_PREC_EXACT);
    const size_t side = move_bound(self, next_bits + 8, bits);
    if (side)
        acb_neg(part, part);
    acb_add(self->point, &bounds[side], part, ARF_PREC_EXACT);
    return acb_equal(self->point, &bounds[!side]) || move_bound(self, next_bits + 8, 0) != side;
}

static void refine_real(const refinement *self, acb_ptr ball, slong bits)
{
    acb_ptr bounds = self->root->bounds;
    for (slong step = 0;;) {
        arb_ptr interval = acb_realref(ball);
        arb_zero(acb_imagref(ball));
        arb_set_interval_arf(interval, arb_midref(acb_realref(bounds)),
                             arb_midref(acb_realref(bounds + 1)), bits + GUARD_BITS);
        const slong known = arb_rel_accuracy_bits(interval);
        if (known >= bits)
            return;
        if (!step) {
            step = F4_MAX(2, F4_MIN(known / 2, bits - known + 1));
            for (size_t side = 0; side < 2; side++)
                evaluate_accurately(self, self->values + side, bounds + side, step + 8, 0);
        }
        step = F4_MIN(step, bits - known + 1);
        step = try_secant(self, step, F4_MAX(F4_MIN(2 * step, bits - known - step + 2), 1))
                   ? 2 * step
                   : (step + 1) / 2;
    }
}

/* A polynomial of degree d has a root within d |f / f'| of any point. */
static void refine_complex(const refinement *self, acb_ptr ball, slong bits)
{
    f4_root *root = self->root;
    acb_ptr step = self->value;
    acb_get_mid(self->point, root->bounds);
    for (slong known; (known = acb_rel_accuracy_bits(root->bounds)) < bits;) {
        const slong wanted = F4_MIN(4 * F4_MAX(known, 0), bits) + 2 * (slong)GUARD_BITS;
        f4_evaluate(self->job, step, self->spare, self->equation, self->point, root->loss + wanted);
        acb_div(step, step, self->spare, wanted);
        mag_ptr radius = arb_radref(acb_realref(self->values));
        acb_get_mag(radius, step);
        mag_mul_ui(radius, radius, (ulong)self->equation->degree);
        acb_set(ball, self->point);
        acb_add_error_mag(ball, radius);
        if (acb_contains(root->bounds + 1, ball) && acb_rel_accuracy_bits(ball) > known)
            acb_set(root->bounds, ball);
        if (acb_rel_accuracy_bits(step) < 8) {
            root->loss += root->loss / 4 + GUARD_BITS;
        } else {
            acb_sub(self->point, self->point, step, wanted + known);
            acb_get_mid(self->point, self->point);
        }
    }
    acb_set(ball, root->bounds);
}

void f4_refine_root(f4_job *job, void *owner, acb_ptr ball, f4_root *root,
                    const f4_equation *equation, slong bits)
{
    acb_ptr balls = f4_new_complex_balls(job, owner, 5);
    f4_account(job, balls, 2 * (size_t)(bits + root->loss));
    const refinement self = {.job = job,
                             .root = root,
                             .equation = equation,
                             .values = balls,
                             .point = balls + 2,
                             .value = balls + 3,
                             .spare = balls + 4,
                             .index = f4_new_integers(job, balls, 1)};
    if (root->is_real)
        refine_real(&self, ball, bits);
    else
        refine_complex(&self, ball, bits);
    f4_release(balls);
}
