/* Covers the solutions with triangular pieces, by a tree of cases.
 *
 * An equation that factors gives a case for each factor. An equation a x^d + ... divides the others
 * in x where a is not zero, until x is left in one, which joins the chain; a = 0 is another case.
 * Where such division would be dear, a Gröbner basis shows further factors, or else gives the core.
 *
 * By Krull's theorem, a minimal prime of c equations has codimension at most c. That ends most of
 * the cases in which an initial vanishes. */
#include <math.h>

#include "components/branch.h"

static void explore(f4_branch *self);

static f4_branch *copy_of(const f4_branch *parent, void *owner)
{
    f4_job *job = parent->whole->job;
    f4_branch *self = F4_COPY(job, owner, f4_branch, parent, 1);
    self->equations = f4_copy_list(job, self, parent->equations);
    self->nonzero = f4_copy_list(job, self, parent->nonzero);
    self->piece.chain = f4_copy_list(job, self, parent->piece.chain);
    self->piece.initials = f4_copy_list(job, self, parent->piece.initials);
    self->piece.mains =
        F4_COPY(job, self, uint32_t, parent->piece.mains, parent->whole->ring->variable_count);
    return self;
}

f4_multivariates f4_open_factors(const f4_branch *self, void *owner, f4_multivariate *polynomial)
{
    const f4_multivariates all = f4_factors(polynomial);
    f4_multivariates open = {0};
    for (size_t i = 0; i < all.count; i++)
        if (f4_has_unknown(self->whole, all.items[i]) && !f4_is_listed(self->nonzero, all.items[i]))
            f4_append_multivariate(owner, &open, all.items[i]);
    return open;
}

void f4_explore_zeros(f4_branch *self, f4_multivariates factors, size_t index,
                      f4_multivariate *replacement)
{
    for (size_t i = 0; i < factors.count; i++) {
        f4_branch *child = copy_of(self, self);
        if (index != SIZE_MAX)
            child->equations.items[index] = replacement ? replacement : factors.items[i];
        f4_append_multivariate(child, &child->equations, factors.items[i]);
        explore(child);
        f4_release(child);
        f4_append_multivariate(self, &self->nonzero, factors.items[i]);
    }
}

/* Makes the equations irreducible and distinct. Returns false if the branch is finished: it has no
 * solutions, or it has been split. */
static bool factor_equations(f4_branch *self)
{
    const f4_multivariates given = self->equations;
    f4_multivariates products = {0};
    self->equations = (f4_multivariates){0};
    for (size_t i = 0; i < given.count; i++) {
        if (!given.items[i]->length)
            continue;
        const f4_multivariates open = f4_open_factors(self, self, given.items[i]);
        if (!open.count)
            return false;
        if (open.count > 1)
            f4_append_multivariate(self, &products, given.items[i]);
        else if (!f4_is_listed(self->equations, open.items[0]))
            f4_append_multivariate(self, &self->equations, open.items[0]);
        f4_release(open.items);
    }
    const f4_multivariates irreducible = self->equations;
    self->equations = f4_copy_list(self->whole->job, self, irreducible);
    size_t best = SIZE_MAX;
    for (size_t i = 0; i < products.count; i++) {
        bool holds = false;
        for (size_t k = 0; k < products.items[i]->factors.count; k++)
            holds |= f4_is_listed(irreducible, products.items[i]->factors.items[k]);
        if (holds)
            continue;
        if (best == SIZE_MAX || products.items[i]->length < self->equations.items[best]->length)
            best = self->equations.count;
        f4_append_multivariate(self, &self->equations, products.items[i]);
    }
    self->most_codimension =
        F4_MIN(self->most_codimension, self->piece.codimension + self->equations.count);
    if (best != SIZE_MAX && self->piece.codimension < self->most_codimension)
        f4_explore_zeros(self, f4_open_factors(self, self, self->equations.items[best]), best,
                         NULL);
    return best == SIZE_MAX;
}

static void explore(f4_branch *self)
{
    for (bool goes_on = true; goes_on && factor_equations(self);) {
        const size_t count = self->equations.count;
        /* Two irreducible polynomials have no common component. */
        if (self->piece.codimension + F4_MIN(count, (size_t)2) > self->most_codimension)
            return;
        if (count == 0) {
            f4_split_triangle(self->whole, self, &self->piece);
            return;
        }
        const f4_frame frame = f4_frame_of(self->whole, self, NULL, 0, self->equations);
        const size_t room = self->most_codimension - self->piece.codimension;
        const bool has_begun = self->variable != F4_NONE;
        const f4_move next =
            f4_cheapest_move(self, !has_begun && count > 1 && room + 1 >= frame.count);
        if (has_begun && isinf(next.cost))
            self->variable = F4_NONE;
        else if (has_begun || count == 1 ||
                 next.cost <= (count > room ? F4_TINY_COST : F4_CHEAP_COST))
            goes_on = f4_make_move(self, next);
        else
            goes_on = f4_consult_basis(self, frame);
    }
}

void f4_search_primes(f4_decomposition *self, void *owner, f4_multivariates equations,
                      f4_multivariates nonzero, size_t most_codimension)
{
    const f4_triangle empty = {
        .mains = F4_ZEROED(self->job, owner, uint32_t, self->ring->variable_count),
        .core_degree = 1};
    explore(
        copy_of(&(f4_branch){self, equations, nonzero, empty, most_codimension, F4_NONE}, owner));
}
