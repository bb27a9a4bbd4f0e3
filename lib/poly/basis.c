#include "poly/basis.h"

#include "base/sort.h"

f4_basis *f4_basis_shell(f4_job *job, void *owner, const f4_ring *ring, const f4_table *table,
                         const f4_field *field, size_t count)
{
    f4_basis *basis = F4_NEW(job, owner, f4_basis, 1);
    f4_hold(job, basis, ring);
    f4_hold(job, basis, table);
    f4_hold_field(job, basis, field);
    f4_polynomial *polynomials = F4_NEW(job, basis, f4_polynomial, count);
    for (size_t i = 0; i < count; i++)
        polynomials[i] = (f4_polynomial){.lead = F4_NONE};
    *basis = (f4_basis){.ring = ring,
                        .table = table,
                        .field = field,
                        .count = count,
                        .polynomials = polynomials,
                        .certainty = F4_NOT_A_RESULT};
    return basis;
}

f4_table *f4_shared_table(f4_job *job, void *holder, const f4_ring *ring, unsigned bits)
{
    f4_table *table = f4_table_new(job, holder, ring->order, bits);
    f4_hold(job, table, ring);
    f4_share(job, holder, table);
    return table;
}

size_t f4_term_count(const f4_basis *basis, size_t index)
{
    size_t count = 0;
    for (f4_term term = f4_terms(basis, index); f4_next_term(&term);)
        count++;
    return count;
}

uint32_t f4_leading_monomial(const f4_basis *basis, size_t index)
{
    f4_term term = f4_terms(basis, index);
    return f4_next_term(&term) ? term.monomial : F4_NONE;
}

bool f4_are_all_zero(const f4_basis *basis)
{
    for (size_t i = 0; i < basis->count; i++)
        if (f4_leading_monomial(basis, i) != F4_NONE)
            return false;
    return true;
}

uint64_t f4_polynomial_degree(const f4_basis *basis, size_t index)
{
    const f4_table *table = basis->table;
    uint64_t degree = 0;
    for (f4_term term = f4_terms(basis, index); f4_next_term(&term);) {
        const uint64_t own = f4_degree(table->layout, f4_monomial(table, term.monomial));
        degree = F4_MAX(degree, own);
        if (f4_order_is_graded(basis->ring->order))
            break;
    }
    return degree;
}

f4_exponent_list f4_list_leads(f4_job *job, void *owner, const f4_basis *basis)
{
    const size_t variables = basis->ring->variable_count;
    uint32_t *exponents = F4_NEW(job, owner, uint32_t, basis->count * variables);
    for (size_t i = 0; i < basis->count; i++)
        f4_table_unpack(basis->table, exponents + i * variables, f4_leading_monomial(basis, i));
    return (f4_exponent_list){exponents, variables, f4_identity(job, owner, basis->count),
                              basis->count};
}

bool f4_have_same_leads(const f4_basis *first, const f4_basis *second)
{
    bool same = first->count == second->count;
    for (size_t i = 0; same && i < first->count; i++) {
        const uint32_t one = f4_leading_monomial(first, i);
        const uint32_t other = f4_leading_monomial(second, i);
        same = one != F4_NONE && other != F4_NONE;
        for (size_t v = 0; same && v < first->ring->variable_count; v++)
            same = f4_exponent(first->table->layout, f4_monomial(first->table, one), v) ==
                   f4_exponent(second->table->layout, f4_monomial(second->table, other), v);
    }
    return same;
}

f4_basis *f4_equations_of(f4_job *job, void *owner, const f4_basis *system)
{
    f4_basis *view = F4_COPY(job, owner, f4_basis, system, 1);
    for (size_t r = 0; r < F4_RELATION_COUNT; r++)
        view->conditions[r] = NULL;
    return view;
}

f4_basis *f4_leading_monomials(f4_job *job, void *owner, const f4_basis *basis)
{
    f4_basis *leading =
        f4_basis_shell(job, owner, basis->ring, basis->table, basis->field, basis->count);
    for (size_t i = 0; i < basis->count; i++)
        leading->polynomials[i].lead = f4_leading_monomial(basis, i);
    leading->is_truncated = basis->is_truncated;
    return leading;
}

f4_range f4_degree_range(const f4_basis *basis, size_t index, const uint32_t *weights)
{
    const f4_layout *layout = basis->table->layout;
    f4_range range = {UINT64_MAX, 0};
    for (f4_term term = f4_terms(basis, index); f4_next_term(&term);) {
        const uint64_t *monomial = f4_monomial(basis->table, term.monomial);
        uint64_t degree = 0;
        for (size_t v = 0; v < layout->variable_count; v++)
            degree += (uint64_t)weights[v] * f4_exponent(layout, monomial, v);
        range = (f4_range){F4_MIN(range.lowest, degree), F4_MAX(range.highest, degree)};
    }
    return range;
}

bool f4_is_homogeneous_under(const f4_basis *basis, const uint32_t *weights)
{
    for (size_t i = 0; i < basis->count; i++) {
        const f4_range range = f4_degree_range(basis, i, weights);
        if (range.lowest < range.highest)
            return false;
    }
    return true;
}

f4_basis *f4_keep_eliminated(f4_basis *basis, size_t count)
{
    for (size_t i = 0; i < basis->count; i++) {
        const uint64_t *lead = f4_monomial(basis->table, f4_leading_monomial(basis, i));
        for (size_t v = 0; v < count; v++)
            if (f4_exponent(basis->table->layout, lead, v))
                basis->count = i;
    }
    return basis;
}
