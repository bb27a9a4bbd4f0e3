#include "components/components.h"

#include "base/sort.h"
#include "components/piece.h"
#include "dispatch/dispatch.h"
#include "operations/operations.h"

typedef struct candidate {
    const f4_basis *generators;
    const f4_basis *initials;
} candidate;

typedef struct collection {
    const f4_basis *system; /* under grevlex */
    candidate *candidates;
    uint64_t *codimensions;
    size_t count;
} collection;

static void collect(f4_decomposition *whole, const f4_triangle *prime)
{
    f4_job *job = whole->job;
    collection *self = whole->data;
    const f4_basis *system = self->system;
    f4_builder builder = f4_builder_start(job, self, system->ring, system->field);
    f4_builder_add_list(&builder, prime->chain, NULL);
    f4_builder_add_list(&builder, prime->core, NULL);
    f4_multivariates initials = {0};
    for (size_t i = 0; i < prime->initials.count; i++)
        if (f4_has_unknown(whole, prime->initials.items[i]))
            f4_append_multivariate(self, &initials, prime->initials.items[i]);
    /* The input has much that saturating would otherwise have to find again. */
    if (initials.count)
        f4_builder_add_all(&builder, system, NULL);
    const candidate next = {
        f4_builder_finish(&builder),
        f4_basis_of_list(job, self, system->ring, system->field, initials, NULL)};
    F4_RESERVE(job, self, self->codimensions, self->count + 1)[self->count] = prime->codimension;
    F4_PUSH(job, self, self->candidates, self->count) = next;
}

static bool is_unit(const f4_basis *basis)
{
    return basis->count == 1 && f4_polynomial_degree(basis, 0) == 0;
}

/* One initial at a time, and the last first, was fastest. */
static f4_basis *contract(f4_job *job, void *owner, candidate given)
{
    f4_basis *basis =
        given.initials->count ? NULL : f4_find_reduced_basis(job, owner, given.generators);
    for (size_t i = given.initials->count; i-- > 0 && !(basis && is_unit(basis));)
        basis = f4_saturation(job, owner, basis ? basis : given.generators,
                              f4_part_of(job, owner, given.initials, i, 1));
    return basis;
}

static bool has_some(f4_job *job, void *owner, const f4_basis *basis, const f4_basis *polynomials,
                     bool wants_all)
{
    const f4_basis *forms = f4_normal_forms(job, owner, basis, polynomials);
    size_t zeros = 0;
    for (size_t i = 0; i < forms->count; i++)
        zeros += f4_leading_monomial(forms, i) == F4_NONE;
    return wants_all ? zeros == forms->count : zeros > 0;
}

/* The leads rule most out. */
static bool contains(f4_job *job, void *owner, const f4_basis *basis, const f4_exponent_list *leads,
                     const f4_basis *other)
{
    const size_t unknowns = f4_unknown_count(basis->ring);
    for (size_t k = 0; k < other->count; k++, f4_tick(job, leads->count)) {
        const uint64_t *lead = f4_monomial(other->table, f4_leading_monomial(other, k));
        bool is_divisible = false;
        for (size_t i = 0; i < leads->count && !is_divisible; i++) {
            size_t v = 0;
            while (v < unknowns &&
                   f4_listed(leads, i)[v] <= f4_exponent(other->table->layout, lead, v))
                v++;
            is_divisible = v == unknowns;
        }
        if (!is_divisible)
            return false;
    }
    return has_some(job, owner, basis, other, true);
}

f4_components f4_minimal_primes(f4_job *job, void *owner, const f4_basis *system,
                                size_t least_dimension)
{
    f4_refuse_signs(job, system);
    collection *found = F4_ZEROED(job, owner, collection, 1);
    const f4_ring *own = system->ring;
    const size_t unknowns = f4_unknown_count(own);
    const size_t generators = own->extension != NULL;
    system = found->system =
        f4_rebuild(job, found, system,
                   f4_parametric_ring(job, found, own->variable_count, own->names, NULL,
                                      own->parameter_count, own->extension),
                   system->field, NULL);
    const f4_basis *nonzero = system->conditions[F4_NONZERO];
    f4_decomposition search = {
        job,
        f4_multivariate_ring_new(job, found, system->field, own->variable_count),
        unknowns + generators,
        f4_random_from_seed(0),
        collect,
        found};
    f4_multivariates factors = {0};
    const f4_multivariates conditions = f4_list_of_basis(search.ring, found, nonzero, NULL);
    for (size_t i = 0; i < conditions.count; i++)
        f4_add_factors(found, &factors, conditions.items[i]);
    if (least_dimension <= unknowns)
        f4_search_primes(
            &search, found,
            f4_list_of_basis(search.ring, found, f4_with_minimal(job, found, system), NULL),
            factors, search.unknown_count - least_dimension);

    f4_components primes = {0};
    uint32_t *sequence = f4_identity(job, found, found->count);
    f4_sort_by_key(job, found, sequence, found->count, found->codimensions);
    for (size_t c = 0; c < found->count; c++) {
        void *scope = f4_scope(job, found);
        f4_basis *basis = contract(job, scope, found->candidates[sequence[c]]);
        const f4_exponent_list leads = f4_list_leads(job, scope, basis);
        bool is_new = !is_unit(basis) && !(nonzero && has_some(job, scope, basis, nonzero, false));
        for (size_t i = 0; i < primes.count && is_new; i++)
            is_new = !contains(job, scope, basis, &leads, primes.items[i].basis);
        if (is_new) {
            basis->certainty = F4_MAX(f4_wanted_certainty(job), F4_PROBABLE);
            F4_PUSH(job, owner, primes.items, primes.count) =
                (f4_component){basis, search.unknown_count - found->codimensions[sequence[c]]};
            f4_adopt(primes.items, basis);
        }
        f4_release(scope);
    }
    f4_release(found);
    return primes;
}

f4_basis *f4_in_order_of(f4_job *job, void *owner, f4_basis *basis, const f4_basis *system)
{
    if (f4_order_equal(basis->ring->order, system->ring->order))
        return f4_adopt(owner, basis);
    return f4_find_reduced_basis(job, owner,
                                 f4_rebuild(job, owner, basis, system->ring, system->field, NULL));
}

f4_basis *f4_intersect_components(f4_job *job, void *owner, f4_components primes)
{
    if (primes.count == 1)
        return primes.items->basis;
    const size_t half = primes.count / 2;
    void *scope = f4_scope(job, owner);
    const f4_basis *first =
        f4_intersect_components(job, scope, (f4_components){primes.items, half});
    const f4_basis *second = f4_intersect_components(
        job, scope, (f4_components){primes.items + half, primes.count - half});
    f4_basis *result = f4_adopt(owner, f4_intersection(job, scope, first, second));
    f4_release(scope);
    return result;
}

f4_basis *f4_radical_ideal(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_components primes = f4_minimal_primes(job, owner, system, 0);
    return primes.count
               ? f4_in_order_of(job, owner, f4_intersect_components(job, owner, primes), system)
               : f4_find_reduced_basis(job, owner, system);
}
