#include "poly/pattern.h"

f4_basis *f4_pattern_of(f4_job *job, void *owner, const f4_basis *basis)
{
    f4_basis *pattern =
        f4_basis_shell(job, owner, basis->ring, basis->table, &f4_rationals, basis->count);
    for (size_t i = 0; i < basis->count; i++) {
        const size_t length = f4_term_count(basis, i) - 1;
        uint32_t *monomials = F4_NEW(job, pattern, uint32_t, length);
        f4_term term = f4_terms(basis, i);
        f4_next_term(&term);
        pattern->polynomials[i] = (f4_polynomial){term.monomial, (uint32_t)length, monomials, NULL};
        while (f4_next_term(&term))
            *monomials++ = term.monomial;
        f4_tick(job, 64 + length);
    }
    return pattern;
}

f4_aligner f4_aligner_start(f4_job *job, void *owner, const f4_basis *pattern,
                            const f4_table *table)
{
    f4_aligner self = {pattern, table, NULL};
    if (table == pattern->table)
        return self;
    const f4_layout *layout = pattern->table->layout;
    self.numbers = F4_NEW(job, owner, uint32_t, table->count);
    uint64_t *packed = F4_NEW(job, self.numbers, uint64_t, layout->words + layout->variable_count);
    for (uint32_t m = 0; m < table->count; m++) {
        self.numbers[m] = f4_table_find_from(pattern->table, packed, table, m);
        f4_tick(job, 16 + 4 * layout->variable_count);
    }
    return self;
}

static uint32_t number_of(const f4_aligner *self, uint32_t monomial)
{
    return self->numbers ? self->numbers[monomial] : monomial;
}

bool f4_align_tail(const f4_aligner *self, void *row, const f4_basis *image, size_t index)
{
    const f4_polynomial *places = &self->pattern->polynomials[index];
    f4_term term = f4_terms(image, index);
    if (!f4_next_term(&term) || number_of(self, term.monomial) != places->lead)
        return false;
    if (term.rest.length == places->length && places->length) {
        size_t same = 0;
        while (same < places->length &&
               number_of(self, term.rest.monomials[same]) == places->monomials[same])
            same++;
        if (same == places->length)
            return f4_row_copy(image->field, row, term.rest.coefficients, same) != NULL;
    }
    for (size_t j = 0; f4_next_term(&term); j++) {
        const uint32_t monomial = number_of(self, term.monomial);
        while (j < places->length && places->monomials[j] != monomial)
            j++;
        if (j == places->length)
            return false;
        f4_term_put(&term, term.field, row, j);
    }
    return true;
}
