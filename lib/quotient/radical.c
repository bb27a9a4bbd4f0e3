
#include "engine/engine.h"
#include "quotient/krylov.h"

/* By Horner's rule in the quotient, since dividing a high power would need a huge matrix. */
static void add_normal_form(f4_builder *builder, f4_quotient *quotient, size_t variable,
                            const fmpz_poly_struct *polynomial)
{
    const f4_field *field = quotient->field;
    uint32_t *form = f4_variable_form(builder->job, builder->sum,
                                      quotient->basis->ring->variable_count, variable);
    f4_operator *map = f4_operator_new(quotient, form, form);
    void *vectors[] = {f4_operator_vector(map), f4_operator_vector(map)};
    for (slong k = polynomial->length; k-- > 0;) {
        f4_operator_apply(map, &vectors[k % 2], &vectors[1 - k % 2], 1);
        f4_value coefficient;
        f4_value_from_integer(field, &coefficient, &polynomial->coeffs[k]);
        f4_value_add(field, vectors[k % 2], &coefficient);
    }
    for (uint32_t slot = 0; slot < map->dimension; slot++) {
        f4_table_unpack(quotient->table, builder->exponents, slot);
        f4_scalar_set_value(f4_builder_term(builder, builder->exponents),
                            f4_at(field, vectors[0], slot), field);
    }
    f4_builder_end(builder);
    f4_release(form);
}

f4_quotient *f4_quotient_modulo(f4_quotient *quotient, void *owner, size_t variable,
                                const fmpz_poly_struct *polynomial, f4_certainty wanted)
{
    f4_job *job = quotient->job;
    const f4_basis *basis = quotient->basis;
    const f4_certainty certainty = basis->certainty;
    void *scope = f4_scope(job, owner);
    /* Under any other order F4 may reach enormous degrees. */
    if (!f4_order_is_graded(basis->ring->order)) {
        basis = f4_fglm(quotient, scope, f4_ring_reordered(job, scope, basis->ring, NULL));
        if (!basis)
            f4_fail(job, F4_MISMATCH, "trace mismatch: its replay is no Gröbner basis");
        quotient = f4_quotient_of(job, scope, basis);
    }
    f4_builder builder = f4_builder_start(job, scope, basis->ring, basis->field);
    f4_builder_add_all(&builder, basis, NULL);
    add_normal_form(&builder, quotient, variable, polynomial);
    f4_basis *larger = f4_engine_basis(job, scope, f4_builder_finish(&builder),
                                       (f4_strategy){.goal.certainty = wanted}, NULL);
    larger->certainty = F4_MIN(larger->certainty, certainty);
    f4_quotient *result = f4_quotient_of(job, owner, larger);
    f4_adopt(result, larger);
    f4_release(scope);
    return result;
}

/* Seidenberg's lemma: an ideal is radical if it holds a squarefree polynomial in each variable.
 * Those that are not standard are polynomials in the others. A squarefree polynomial of the full
 * degree ends the search too, as there are then that many points. */
f4_quotient *f4_radical_quotient(f4_quotient *quotient, void *owner, size_t distinct,
                                 f4_certainty wanted)
{
    for (size_t v = quotient->basis->ring->variable_count;
         v-- > 0 && quotient->dimension > distinct;) {
        if (f4_quotient_successor(quotient, 0, v) >= quotient->dimension)
            continue;
        fmpz_poly_struct *minimal = f4_minimal_polynomial(quotient, owner, v);
        fmpz_poly_struct *squarefree = minimal + 1;
        f4_squarefree_part(quotient->job, minimal, quotient->field, squarefree, NULL, minimal);
        if (squarefree->length < minimal->length)
            quotient = f4_quotient_modulo(quotient, owner, v, squarefree, wanted);
        if ((size_t)squarefree->length > quotient->dimension)
            distinct = quotient->dimension;
        f4_release(minimal);
    }
    return quotient;
}
