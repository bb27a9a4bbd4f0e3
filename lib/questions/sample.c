/* A point in every connected component of the real solutions (Aubry, Rouillier and Safey El Din).
 *
 * With the inverse of all that must not vanish as a coordinate, the solutions are a closed set. So
 * each component has a point nearest to a centre. That point is a local minimum of the distance on
 * the variety where those weak inequalities vanish that vanish at it.
 *
 * On a variety of codimension c, let c of the equations have independent gradients somewhere on
 * each component. At a local minimum they and the gradient of the distance are dependent. That
 * gives a smaller variety, on which the point is still a local minimum, until finitely many points
 * are left. It fails to be smaller only if the distance is constant on a component, and another
 * centre is then taken. */
#include "components/components.h"
#include "questions/questions.h"
#include "solve/solve.h"

/* A block. */
typedef struct sampling {
    f4_job *job;
    const f4_basis *signs; /* NULL if there are none */
    const f4_basis *weak;  /* the same, in the ring of the varieties */
    slong *centre;
    bool is_centre_bad;
    int64_t dimension; /* of the largest variety */
    f4_parametrization **pieces;
    size_t count;
} sampling;

/* Keeps the points if they are finitely many, and returns the dimension. */
static int64_t try_points(sampling *self, void *owner, const f4_basis *variety)
{
    f4_parametrization *piece = f4_rational_parametrization(
        self->job, owner, NULL, f4_with_coordinates(self->job, owner, variety, NULL, self->signs),
        0);
    if (piece->summary.dimension == 0)
        F4_PUSH(self->job, self, self->pieces, self->count) = f4_adopt(self, piece);
    self->dimension = F4_MAX(self->dimension, piece->summary.dimension);
    return piece->summary.dimension;
}

static const f4_basis *critical_locus(const sampling *self, void *owner, const f4_basis *variety,
                                      size_t dimension)
{
    const size_t codimension = variety->ring->variable_count - dimension;
    return f4_joined(self->job, owner, variety,
                     f4_jacobian_minors(self->job, owner, variety, codimension, self->centre));
}

/* A complete intersection is decomposed only if its critical locus is no smaller. */
static void descend(sampling *self, void *owner, const f4_basis *variety, int64_t dimension)
{
    if (dimension <= 0)
        return;
    void *scope = f4_scope(self->job, owner);
    const f4_basis *locus = variety;
    int64_t next = dimension;
    if (variety->count + (size_t)dimension == variety->ring->variable_count)
        next = try_points(self, scope,
                          locus = critical_locus(self, scope, variety, (size_t)dimension));
    const f4_components primes =
        next > 0 ? f4_minimal_primes(self->job, scope, next < dimension ? locus : variety, 0)
                 : (f4_components){0};
    for (size_t i = 0; i < primes.count && !self->is_centre_bad; i++) {
        const f4_component prime = primes.items[i];
        locus = prime.dimension ? critical_locus(self, scope, prime.basis, prime.dimension)
                                : prime.basis;
        next = try_points(self, scope, locus);
        self->is_centre_bad = prime.dimension && next == (int64_t)prime.dimension;
        descend(self, scope, locus, self->is_centre_bad ? 0 : next);
    }
    f4_release(scope);
}

/* The variety, and those on which further weak inequalities from `first` on vanish. */
static void visit_strata(sampling *self, void *owner, const f4_basis *variety, size_t first)
{
    f4_job *job = self->job;
    void *scope = f4_scope(job, owner);
    const int64_t dimension = try_points(self, scope, variety);
    descend(self, scope, variety, dimension);
    for (size_t i = first;
         dimension > 0 && self->weak && i < self->weak->count && !self->is_centre_bad; i++)
        visit_strata(self, scope,
                     f4_joined(job, scope, variety, f4_part_of(job, scope, self->weak, i, 1)),
                     i + 1);
    f4_release(scope);
}

/* Of the distinct factors of all that must not vanish, or NULL if there is none. */
static const f4_basis *product_of_nonzero(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_basis *all =
        f4_joined(job, owner, system->conditions[F4_NONZERO], system->conditions[F4_POSITIVE]);
    if (!all)
        return NULL;
    const f4_multivariate_ring *ring =
        f4_multivariate_ring_new(job, owner, system->field, system->ring->variable_count);
    const f4_multivariates list = f4_list_of_basis(ring, owner, all, NULL);
    const bool has_zero = list.count < all->count;
    f4_multivariate *product = f4_multivariate_power(ring, owner, has_zero ? 0 : 1, 0, 0);
    f4_multivariates seen = {0};
    for (size_t i = 0; i < list.count; i++) {
        const f4_multivariates factors = f4_factors(list.items[i]);
        for (size_t k = 0; k < factors.count; k++) {
            if (!f4_is_listed(seen, factors.items[k]))
                f4_multivariate_operate(product, F4_PRODUCT, product, factors.items[k]);
            f4_append_multivariate(owner, &seen, factors.items[k]);
        }
    }
    return f4_basis_of_list(job, owner, system->ring, system->field,
                            (f4_multivariates){&product, 1}, NULL);
}

f4_solutions *f4_sample_real_points(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_basis *closed =
        f4_with_coordinates(job, owner, system, product_of_nonzero(job, owner, system), NULL);
    const f4_basis *weak = system->conditions[F4_NONNEGATIVE];
    const size_t variables = closed->ring->variable_count;
    const sampling start = {job, f4_signed_polynomials(job, owner, system),
                            weak ? f4_rebuild(job, owner, weak, closed->ring, closed->field, NULL)
                                 : NULL,
                            F4_NEW(job, owner, slong, variables), .dimension = -1};
    /* A fixed sequence of centres makes the points repeatable. */
    f4_random random = f4_random_from_seed(0);
    for (uint64_t range = 4;; range += range / 2) {
        sampling *self = F4_COPY(job, owner, sampling, &start, 1);
        for (size_t v = 0; v < variables; v++)
            self->centre[v] = (slong)f4_random_below(&random, 2 * range + 1) - (slong)range;
        visit_strata(self, self, closed, 0);
        if (!self->is_centre_bad) {
            const f4_ring *ring = f4_ring_new(
                job, self, variables + (self->signs ? self->signs->count : 0), NULL, NULL);
            f4_solutions *solutions =
                f4_solve_union(job, owner, ring, self->pieces, self->count, F4_POINTS);
            solutions->summary.dimension = self->dimension;
            return solutions;
        }
        f4_release(self);
    }
}
