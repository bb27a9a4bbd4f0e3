#include "solve/values.h"

#include "base/threads.h"
#include "poly/univariate.h"

typedef struct variable_values {
    const nmod_poly_struct **images; /* per prime, of both kinds */
    size_t image_count;
    fmpq *candidates;
    size_t candidate_count;
    /* The irrational values, without those below the real line. */
    f4_equation equation;
    f4_root *roots;
    size_t root_count;
    acb_ptr balls;
    slong precision;
} variable_values;

struct f4_values {
    f4_job *job;
    const f4_fraction_free *cleared;
    const fmpz_poly_struct *factor;
    bool wants_complex;
    f4_values *others;
    const f4_residue_ring **reductions;
    size_t reduction_count;
    variable_values **variables; /* blocks */
};

static const nmod_poly_struct *image_at(f4_job *job, f4_values *self, size_t variable, size_t index)
{
    variable_values *own = self->variables[variable];
    if (index == self->reduction_count) {
        const f4_residue_ring *next = f4_residue_ring_new(job, self, self->cleared, self->factor);
        F4_PUSH(job, self, self->reductions, self->reduction_count) = next;
    }
    if (index == own->image_count) {
        const nmod_poly_struct *next =
            f4_values_modulo_prime(job, own, self->reductions[index], variable);
        F4_PUSH(job, own, own->images, own->image_count) = next;
    }
    return own->images[index];
}

static void find_first_image(f4_job *job, F4_UNUSED void *scope, void *data, size_t variable)
{
    image_at(job, data, variable, 0);
}

f4_values *f4_values_new(f4_job *job, void *owner, const f4_fraction_free *cleared,
                         const fmpz_poly_struct *factor, bool wants_complex, f4_values *others)
{
    const size_t count = cleared->summary.variable_count;
    f4_values *self = F4_NEW(job, owner, f4_values, 1);
    *self = (f4_values){job,    cleared,
                        factor, wants_complex,
                        others, .variables = F4_NEW(job, self, variable_values *, count)};
    for (size_t v = 0; v < count; v++)
        self->variables[v] = F4_ZEROED(job, self, variable_values, 1);
    const f4_residue_ring *first = f4_residue_ring_new(job, self, cleared, factor);
    F4_PUSH(job, self, self->reductions, self->reduction_count) = first;
    f4_parallel(job, count, find_first_image, self);
    return self;
}

/* The first variable that has the same values of that kind: symmetry makes many alike. */
static size_t first_alike(const f4_values *self, size_t variable, f4_value_kind kind)
{
    size_t first = 0;
    while (!nmod_poly_equal(self->variables[first]->images[0] + kind,
                            self->variables[variable]->images[0] + kind))
        first++;
    return first;
}

/* Sets `result` to a multiple of the monic polynomial, if the modulus is large enough. Each
 * denominator is cleared as it is found, from the top, where the coefficients are smallest. */
static void reconstruct(f4_job *job, fmpz_poly_struct *result, const fmpz_poly_struct *residues,
                        const fmpz *modulus, fmpq *spare)
{
    enum { MARGIN_BITS = 16 };
    fmpz *lead = fmpq_numref(spare + 1);
    fmpz *residue = fmpq_denref(spare + 1);
    fmpz_one(lead);
    for (slong k = residues->length - 1; k-- > 0; f4_tick(job, f4_integer_work(modulus))) {
        fmpz_mul(residue, lead, &residues->coeffs[k]);
        fmpz_smod(residue, residue, modulus);
        if (fmpz_bits(residue) + MARGIN_BITS < fmpz_bits(modulus))
            continue;
        fmpz_mod(residue, residue, modulus);
        if (!fmpq_reconstruct_fmpz(spare, residue, modulus) || fmpz_bits(lead) > fmpz_bits(modulus))
            break;
        fmpz_mul(lead, lead, fmpq_denref(spare));
    }
    fmpz_poly_scalar_mul_fmpz(result, residues, lead);
    fmpz_poly_scalar_smod_fmpz(result, result, modulus);
}

static bool agrees(const fmpz_poly_struct *polynomial, const nmod_poly_struct *image)
{
    if (polynomial->length != image->length)
        return false;
    const ulong lead = fmpz_fdiv_ui(fmpz_poly_lead(polynomial), image->mod.n);
    for (slong k = 0; k < image->length; k++)
        if (fmpz_fdiv_ui(&polynomial->coeffs[k], image->mod.n) !=
            nmod_mul(lead, image->coeffs[k], image->mod))
            return false;
    return lead != 0;
}

/* The first guess is no value but perhaps 0. Of the repeated values only the rational ones are
 * wanted, so if lifting them proves long, an image with no other root ends it with that guess. */
static fmpz_poly_struct *lift(f4_values *self, size_t variable, f4_value_kind kind)
{
    enum { FEW_PRIMES = 8 };
    f4_job *job = self->job;
    fmpz_poly_struct *result = f4_new_integer_polynomials(job, self, 2);
    fmpz_poly_struct *residues = result + 1;
    fmpq *spare = f4_new_rationals(job, result, 2);
    fmpz *modulus = f4_new_integers(job, result, 1);
    const slong zeros = image_at(job, self, variable, 0)[kind].coeffs[0] == 0;
    fmpz_poly_set_coeff_ui(result, zeros, 1);
    for (size_t index = 0;; index++) {
        const nmod_poly_struct *image = image_at(job, self, variable, index) + kind;
        if (agrees(result, image))
            break;
        /* An unlucky prime merges values. */
        if (image->length != residues->length || fmpz_fdiv_ui(modulus, image->mod.n) == 0) {
            fmpz_poly_set_nmod_poly(residues, image);
            fmpz_one(modulus);
        } else {
            fmpz_poly_CRT_ui(residues, residues, modulus, image, 1);
        }
        fmpz_mul_ui(modulus, modulus, image->mod.n);
        f4_account(job, result, 2 * f4_integer_polynomial_bytes(residues));
        size_t roots = SIZE_MAX;
        if (kind == F4_REPEATED_VALUES && index / FEW_PRIMES == 1) {
            fmpz_poly_set_nmod_poly_unsigned(result, image);
            f4_univariate_roots(job, result, f4_word_field(job, result, image->mod.n), result,
                                &roots);
        }
        if (roots == (size_t)zeros) {
            fmpz_poly_zero(result);
            fmpz_poly_set_coeff_ui(result, zeros, 1);
            break;
        }
        /* Tries grow dearer, so they come ever more seldom. */
        if (index % (index / (2 * FEW_PRIMES) * 2 + 1) == 0)
            reconstruct(job, result, residues, modulus, spare);
    }
    fmpz_poly_primitive_part(result, result);
    return result;
}

/* An irrational root has conjugates, at which a rational value is repeated. */
const fmpq *f4_rational_candidates(f4_values *self, size_t variable, size_t *count)
{
    variable = first_alike(self, variable, F4_REPEATED_VALUES);
    variable_values *own = self->variables[variable];
    if (!own->candidates) {
        fmpz_poly_struct *repeated = lift(self, variable, F4_REPEATED_VALUES);
        own->candidates = f4_remove_rational_roots(self->job, own, repeated, &own->candidate_count);
    }
    *count = own->candidate_count;
    return own->candidates;
}

size_t f4_identify_value(f4_values *self, size_t variable, acb_srcptr ball, slong precision)
{
    f4_job *job = self->job;
    const nmod_poly_struct *repeated = image_at(job, self, variable, 0) + F4_REPEATED_VALUES;
    if (!self->others && repeated->length == 1 + (repeated->coeffs[0] == 0))
        return 0;
    variable = self->others ? variable : first_alike(self, variable, F4_ALL_VALUES);
    variable_values *own = self->variables[variable];
    if (!own->balls) {
        fmpz_poly_struct *polynomial = lift(self, variable, F4_ALL_VALUES);
        for (f4_values *other = self->others; other; other = other->others, f4_poll(job))
            fmpz_poly_lcm(polynomial, polynomial, lift(other, variable, F4_ALL_VALUES));
        size_t rational_count;
        f4_remove_rational_roots(job, own, polynomial, &rational_count);
        own->equation = f4_equation_of(job, own, polynomial);
        own->roots =
            f4_isolate_roots(job, own, &own->equation, self->wants_complex, &own->root_count);
        own->balls = f4_new_complex_balls(job, own, 2 * own->root_count);
    }
    if (own->precision < precision) {
        own->precision = precision;
        f4_account(job, own->balls, own->root_count * (size_t)precision);
        for (size_t i = 0; i < own->root_count; i++) {
            f4_refine_root(job, own, &own->balls[2 * i], &own->roots[i], &own->equation, precision);
            acb_conj(&own->balls[2 * i + 1], &own->balls[2 * i]);
        }
    }
    size_t found = 0;
    f4_tick(job, 64 * own->root_count);
    for (size_t i = 0; i < 2 * own->root_count; i += 1 + own->roots[i / 2].is_real) {
        if (!acb_overlaps(ball, &own->balls[i]))
            continue;
        if (found)
            return 0;
        found = i + 1;
    }
    return found;
}
