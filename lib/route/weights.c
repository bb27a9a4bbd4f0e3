/* Weights that the input suggests. Selecting pairs under them keeps the degrees from falling, which
 * under an order that is not graded is the difference between a few rounds and many thousands. */
#include "route/route.h"

#include <math.h>

#include "engine/grading.h"

/* The basis of the gradings, with the fractions that its residues stand for, each vector made
 * whole. Returns false if they are not small. */
static bool lift_basis(f4_job *job, void *owner, double *basis, const f4_grading *grading)
{
    const size_t count = grading->variable_count;
    fmpq *fractions = f4_new_rationals(job, owner, count);
    fmpz *numbers = f4_new_integers(job, fractions, count + 2);
    fmpz *prime = numbers + count;
    fmpz_set_ui(prime, grading->modulus.n);
    for (size_t k = 0; k < grading->dimension; k++, f4_tick(job, 64 * count)) {
        for (size_t v = 0; v < count; v++) {
            fmpz_set_ui(numbers, grading->basis[k * count + v]);
            if (!fmpq_reconstruct_fmpz(&fractions[v], numbers, prime))
                return false;
        }
        _fmpq_vec_get_fmpz_vec_fmpz(numbers, prime + 1, fractions, (slong)count);
        if (FLINT_ABS(_fmpz_vec_max_bits(numbers, (slong)count)) > 24)
            return false;
        for (size_t v = 0; v < count; v++)
            basis[k * count + v] = fmpz_get_d(&numbers[v]);
    }
    return true;
}

/* The perceptron, in whole numbers that doubles hold exactly: while a weight is not positive, each
 * vector is added or subtracted once, whichever raises that weight. */
static bool make_positive(f4_job *job, double *weights, const double *basis, size_t dimension,
                          size_t variables)
{
    enum { STEPS_PER_VARIABLE = 16 };
    for (size_t step = 0; step < STEPS_PER_VARIABLE * variables;
         step++, f4_tick(job, dimension * variables)) {
        size_t least = 0;
        for (size_t v = 1; v < variables; v++)
            least = weights[v] < weights[least] ? v : least;
        if (weights[least] > 0)
            return true;
        for (const double *vector = basis; vector < basis + dimension * variables;
             vector += variables)
            for (size_t v = 0; vector[least] != 0 && v < variables; v++)
                weights[v] += copysign(1, vector[least]) * vector[v];
    }
    return false;
}

uint32_t *f4_homogeneous_weights(f4_job *job, void *owner, const f4_basis *system)
{
    const size_t variables = system->ring->variable_count;
    f4_grading *grading = f4_grading_find(job, owner, system);
    if (!grading)
        return NULL;
    double *basis = F4_NEW(job, grading, double, grading->dimension *variables);
    double *found = F4_ZEROED(job, grading, double, variables);
    uint32_t *weights = F4_NEW(job, owner, uint32_t, variables);
    bool exists = lift_basis(job, grading, basis, grading) &&
                  make_positive(job, found, basis, grading->dimension, variables);
    uint64_t divisor = 0;
    for (size_t v = 0; v < variables && exists; v++)
        divisor = n_gcd(divisor, (uint64_t)found[v]);
    for (size_t v = 0; v < variables && exists; v++) {
        exists = (uint64_t)found[v] / divisor <= F4_MAX_WEIGHT;
        weights[v] = (uint32_t)((uint64_t)found[v] / divisor);
    }
    f4_release(grading);
    if (exists && f4_is_homogeneous_under(system, weights))
        return weights;
    f4_release(weights);
    return NULL;
}
