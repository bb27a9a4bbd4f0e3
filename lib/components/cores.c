#include "components/branch.h"
#include "dispatch/dispatch.h"
#include "parameters/parameters.h"
#include "poly/hilbert.h"
#include "rational/rational.h"

/* Marks so many more variables that every lead has a marked one, if that can be done. */
static bool cover_leads(f4_job *job, const f4_exponent_list *leads, bool *is_marked, size_t left)
{
    const uint32_t *narrowest = NULL;
    size_t fewest = SIZE_MAX;
    for (size_t i = 0; i < leads->count; i++) {
        const uint32_t *lead = f4_listed(leads, i);
        size_t count = 0;
        for (size_t v = 0; v < leads->variable_count && count < fewest; v++)
            count = lead[v] && is_marked[v] ? SIZE_MAX : count + (lead[v] != 0);
        narrowest = count < fewest ? lead : narrowest;
        fewest = F4_MIN(fewest, count);
    }
    f4_tick(job, leads->count * leads->variable_count);
    for (size_t v = 0; narrowest && left && v < leads->variable_count; v++) {
        if (!narrowest[v])
            continue;
        is_marked[v] = true;
        if (cover_leads(job, leads, is_marked, left - 1))
            return true;
        is_marked[v] = false;
    }
    return !narrowest;
}

/* The components on which the variables outside a least cover of the leads are independent make a
 * core. On the others a leading coefficient vanishes. */
static void take_core(f4_branch *self, f4_frame frame, const f4_basis *basis, size_t codimension)
{
    f4_decomposition *whole = self->whole;
    f4_job *job = whole->job;
    f4_triangle piece = self->piece;
    const f4_exponent_list leads = f4_list_leads(job, self, basis);
    bool *is_main = F4_ZEROED(job, self, bool, frame.count);
    cover_leads(job, &leads, is_main, codimension);
    for (size_t v = 0; v < frame.count; v++)
        if (is_main[v])
            piece.mains[piece.codimension++] = frame.places[v];
    frame = f4_frame_of(whole, self, piece.mains + piece.chain.count, codimension, self->equations);
    if (codimension < frame.count) {
        const f4_ring *ring =
            f4_parametric_ring(job, self, frame.count, NULL, NULL, frame.count - codimension, NULL);
        const f4_basis *system =
            f4_basis_of_list(job, self, f4_ring_reordered(job, self, ring, ring->order->name),
                             basis->field, self->equations, frame.places);
        basis =
            f4_minimal_over_parameters(job, self, f4_find_reduced_basis(job, self, system), ring);
    }
    piece.initials = (f4_multivariates){0};
    f4_set_core(whole, self, &piece, frame, basis);
    f4_multivariates open = {0};
    for (size_t i = 0; i < piece.initials.count; i++)
        if (f4_has_unknown(whole, piece.initials.items[i]) &&
            !f4_is_listed(self->nonzero, piece.initials.items[i]))
            f4_append_multivariate(self, &open, piece.initials.items[i]);
    for (size_t i = 0; i < self->piece.initials.count; i++)
        f4_add_factors(self, &piece.initials, self->piece.initials.items[i]);
    f4_split_triangle(whole, self, &piece);
    f4_explore_zeros(self, open, SIZE_MAX, NULL);
}

/* Adds to the equations the first few polynomials of their basis that factor. */
static bool add_products(f4_branch *self, f4_frame frame, const f4_basis *basis)
{
    enum { LONGEST = 400, ENOUGH = 4 };
    const size_t before = self->equations.count;
    for (size_t i = 0; i < basis->count && self->equations.count < before + ENOUGH; i++) {
        if (basis->polynomials[i].length > LONGEST)
            continue;
        f4_multivariate *element =
            f4_list_of_basis(self->whole->ring, self,
                             f4_part_of(self->whole->job, self, basis, i, 1), frame.places)
                .items[0];
        if (f4_factors(element).count > 1 || element->multiplicities[0] > 1 ||
            !f4_open_factors(self, self, element).count)
            f4_append_multivariate(self, &self->equations, element);
    }
    return self->equations.count > before;
}

/* The equations of a basis, with the first few nonzero polynomials that lie in the frame as its
 * conditions, or NULL if there are none. */
static f4_basis *with_nonzero(f4_branch *self, f4_frame frame, const f4_basis *equations)
{
    enum { ENOUGH = 6, LONGEST = 16 };
    f4_job *job = self->whole->job;
    f4_multivariates chosen = {0};
    for (size_t i = 0; i < self->nonzero.count && chosen.count < ENOUGH; i++)
        if (self->nonzero.items[i]->length <= LONGEST &&
            f4_lies_in(self->whole, self, frame, self->nonzero.items[i]))
            f4_append_multivariate(self, &chosen, self->nonzero.items[i]);
    f4_basis *system = f4_equations_of(job, self, equations);
    system->conditions[F4_NONZERO] =
        f4_basis_of_list(job, self, system->ring, system->field, chosen, frame.places);
    return chosen.count ? system : NULL;
}

static int64_t dimension_of(f4_job *job, void *owner, const f4_basis *system)
{
    system = f4_in_order(job, owner,
                         f4_with_inverses(job, owner, system, system->conditions[F4_NONZERO]),
                         "grevlex");
    const bool lifts = !f4_is_finite(system->field) && f4_wanted_certainty(job) != F4_PROVED;
    return f4_dimension_of_basis(job, owner, f4_new_integers(job, owner, 1),
                                 lifts ? f4_probable_leads(job, owner, system)
                                       : f4_find_reduced_basis(job, owner, system));
}

static bool is_needless(const f4_branch *self, f4_frame frame, int64_t dimension)
{
    return dimension < 0 ||
           self->piece.codimension + frame.count - (size_t)dimension > self->most_codimension;
}

/* A core is dear, and so is not found for components that an earlier case had. */
bool f4_consult_basis(f4_branch *self, f4_frame frame)
{
    f4_job *job = self->whole->job;
    const f4_basis *equations =
        f4_basis_of_list(job, self, f4_ring_new(job, self, frame.count, NULL, NULL),
                         self->whole->ring->field, self->equations, frame.places);
    const f4_basis *basis = f4_find_reduced_basis(job, self, equations);
    const int64_t dimension =
        f4_dimension_of_basis(job, self, f4_new_integers(job, self, 1), basis);
    if (is_needless(self, frame, dimension))
        return false;
    if (add_products(self, frame, basis))
        return true;
    const f4_move fallback = f4_cheapest_move(self, false);
    if (dimension > 1 && fallback.cost <= F4_BEARABLE_COST)
        return f4_make_move(self, fallback);
    const f4_basis *open = dimension ? with_nonzero(self, frame, equations) : NULL;
    const int64_t left = open ? dimension_of(job, self, open) : dimension;
    if (left == dimension)
        take_core(self, frame, basis, frame.count - (size_t)dimension);
    if (left == dimension || is_needless(self, frame, left))
        return false;
    self->equations = f4_list_of_basis(self->whole->ring, self,
                                       f4_find_reduced_basis(job, self, open), frame.places);
    return true;
}
