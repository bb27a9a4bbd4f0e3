/* Where a polynomial is g h, and no solution is a zero of both, the system is the disjoint union of
 * those with g and with h in its place. Each needs far fewer primes than the whole. */
#include "solve/solve.h"

#include "dispatch/dispatch.h"
#include "operations/operations.h"
#include "poly/multivariate.h"
#include "rational/primes.h"

/* Smaller pieces cost more to start than they save. */
enum { LEAST_DEGREE = 4, WORTH_SPLITTING = 8 * LEAST_DEGREE };

/* Factoring cannot be cancelled, and should cost little beside solving. */
static bool is_quick_to_factor(const f4_basis *system, size_t index)
{
    enum { MOST_DEGREE = 64, MOST_BYTES = 1 << 15 };
    size_t bytes = 0;
    for (f4_term term = f4_terms(system, index); f4_next_term(&term);)
        bytes += system->ring->variable_count + f4_rational_bytes(term.value);
    return bytes && bytes <= MOST_BYTES && f4_polynomial_degree(system, index) <= MOST_DEGREE;
}

static bool meet(f4_job *job, void *owner, const f4_basis *system, f4_multivariate *first,
                 f4_multivariate *second)
{
    const f4_basis *both =
        f4_basis_of_list(job, owner, system->ring, system->field,
                         (f4_multivariates){(f4_multivariate *[]){first, second}, 2}, NULL);
    return f4_degree_of_basis(
        job, owner, f4_find_reduced_basis(job, owner, f4_joined(job, owner, system, both)));
}

/* At most so many parts whose product it is, and of which no two meet on the solutions. */
static f4_multivariates disjoint_parts(f4_job *job, void *owner, const f4_basis *system,
                                       f4_multivariate *polynomial, size_t most)
{
    f4_multivariates parts = {0};
    f4_multivariate *rest = polynomial;
    for (size_t i = 0; i < polynomial->factors.count && parts.count + 1 < most; i++) {
        f4_multivariate *factor = polynomial->factors.items[i];
        f4_multivariate *power = factor;
        for (size_t k = 1; k < polynomial->multiplicities[i]; k++)
            power = f4_operate(owner, F4_PRODUCT, power, factor);
        f4_multivariate *others = f4_operate(owner, F4_EXACT_QUOTIENT, rest, power);
        if (f4_total_degree(others) && !meet(job, owner, system, factor, others)) {
            f4_append_multivariate(owner, &parts, power);
            rest = others;
        }
    }
    f4_append_multivariate(owner, &parts, rest);
    return parts;
}

static size_t likely_degree(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_basis *image = f4_next_image(f4_primes_new(job, owner, system), owner, true);
    return f4_degree_of_basis(job, owner, f4_find_basis(job, owner, image, (f4_goal){0}, NULL));
}

const f4_basis **f4_split_system(f4_job *job, void *owner, const f4_basis *system, size_t *count)
{
    double bezout = 1;
    for (size_t i = 0; i < system->count; i++)
        bezout *= (double)F4_MAX(f4_polynomial_degree(system, i), 1);
    if (bezout < WORTH_SPLITTING || system->count < system->ring->variable_count ||
        system->count == 1)
        return NULL;
    void *scope = f4_scope(job, owner);
    const f4_multivariate_ring *ring =
        f4_multivariate_ring_new(job, scope, system->field, system->ring->variable_count);
    system = f4_in_order(job, scope, system, "grevlex");
    f4_multivariates *parts = F4_ZEROED(job, scope, f4_multivariates, system->count);
    size_t degree = SIZE_MAX;
    *count = 1;
    for (size_t i = 0; i < system->count && degree / *count >= 2 * (size_t)LEAST_DEGREE; i++) {
        if (!is_quick_to_factor(system, i))
            continue;
        f4_multivariate *polynomial =
            f4_list_of_basis(ring, scope, f4_part_of(job, scope, system, i, 1), NULL).items[0];
        if (f4_factors(polynomial).count < 2)
            continue;
        degree = degree == SIZE_MAX ? likely_degree(job, scope, system) : degree;
        if (degree == SIZE_MAX || degree < WORTH_SPLITTING)
            break;
        parts[i] = disjoint_parts(job, scope, system, polynomial, degree / *count / LEAST_DEGREE);
        *count *= parts[i].count;
    }
    const f4_basis **pieces = *count > 1 ? F4_NEW(job, owner, const f4_basis *, *count) : NULL;
    for (size_t k = 0; pieces && k < *count; k++) {
        f4_builder builder = f4_builder_start(job, pieces, system->ring, system->field);
        for (size_t i = 0, digits = k; i < system->count;
             digits /= F4_MAX(parts[i].count, 1), i++) {
            if (parts[i].count)
                f4_builder_add_list(&builder,
                                    (f4_multivariates){parts[i].items + digits % parts[i].count, 1},
                                    NULL);
            else
                f4_builder_add_all(&builder, f4_part_of(job, builder.sum, system, i, 1), NULL);
        }
        pieces[k] = f4_builder_finish(&builder);
    }
    f4_release(scope);
    return pieces;
}
