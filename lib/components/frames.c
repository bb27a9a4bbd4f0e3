#include "components/piece.h"

#include "operations/operations.h"

f4_frame f4_frame_of(const f4_decomposition *self, void *owner, const uint32_t *mains,
                     size_t main_count, f4_multivariates list)
{
    const size_t variables = self->ring->variable_count;
    f4_frame frame = {F4_NEW(self->job, owner, uint32_t, variables), 0, main_count};
    bool *is_main = F4_ZEROED(self->job, frame.places, bool, variables);
    for (; frame.count < main_count; frame.count++)
        is_main[frame.places[frame.count] = mains[frame.count]] = true;
    for (uint32_t v = 0; v < variables; v++) {
        size_t i = 0;
        while (i < list.count && !f4_degree_in(list.items[i], v))
            i++;
        if (i < list.count && !is_main[v])
            frame.places[frame.count++] = v;
    }
    return frame;
}

bool f4_lies_in(const f4_decomposition *self, void *owner, f4_frame frame,
                f4_multivariate *polynomial)
{
    return f4_frame_of(self, owner, frame.places, frame.count, (f4_multivariates){&polynomial, 1})
               .count == frame.count;
}

bool f4_has_unknown(const f4_decomposition *self, f4_multivariate *polynomial)
{
    for (size_t v = 0; v < self->unknown_count; v++)
        if (f4_degree_in(polynomial, v))
            return true;
    return false;
}

void f4_add_factors(void *owner, f4_multivariates *list, f4_multivariate *polynomial)
{
    const f4_multivariates factors = f4_factors(polynomial);
    for (size_t i = 0; i < factors.count; i++)
        if (!f4_is_listed(*list, factors.items[i]))
            f4_append_multivariate(owner, list, factors.items[i]);
}

/* The coefficient, in the other variables, of the leading monomial in the main ones. */
static f4_multivariate *leading_coefficient(const f4_decomposition *self, void *owner,
                                            f4_frame frame, const f4_basis *basis, size_t index)
{
    f4_multivariate *result = f4_multivariate_new(self->ring, owner);
    fmpq *scalar = f4_new_rationals(self->job, result, 1);
    uint32_t *lead = F4_NEW(self->job, scalar, uint32_t, 2 * frame.count);
    uint32_t *own = lead + frame.count;
    uint32_t *exponents = F4_ZEROED(self->job, scalar, uint32_t, self->ring->variable_count);
    f4_table_unpack(basis->table, lead, f4_leading_monomial(basis, index));
    for (f4_term term = f4_terms(basis, index); f4_next_term(&term);) {
        f4_table_unpack(basis->table, own, term.monomial);
        if (memcmp(own, lead, frame.main_count * sizeof *own) != 0)
            break;
        for (size_t v = frame.main_count; v < frame.count; v++)
            exponents[frame.places[v]] = own[v];
        f4_term_scalar(&term, scalar);
        f4_multivariate_append(result, scalar, exponents);
    }
    f4_multivariate_close(result);
    f4_release(scalar);
    return result;
}

void f4_set_core(const f4_decomposition *self, void *owner, f4_triangle *piece, f4_frame frame,
                 const f4_basis *basis)
{
    f4_job *job = self->job;
    piece->core = f4_list_of_basis(self->ring, owner, basis, frame.places);
    piece->core_degree = f4_degree_of_basis(job, owner, basis);
    if (piece->core_degree == SIZE_MAX)
        f4_fail(job, F4_LIMIT, "a part of the ideal has a degree above a million");
    piece->initials = f4_copy_list(job, owner, piece->initials);
    for (size_t i = 0; i < basis->count && frame.main_count < frame.count; i++)
        f4_add_factors(owner, &piece->initials, leading_coefficient(self, owner, frame, basis, i));
}
