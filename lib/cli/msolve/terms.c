#include "cli/msolve/terms.h"

#include <stdlib.h>

bool terms_export(run *self, terms *list, const f4_basis *basis)
{
    const size_t variables = f4_basis_get(basis, F4_PROPERTY_VARIABLES);
    const size_t count = f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS);
    const size_t total = f4_basis_get(basis, F4_PROPERTY_TERMS);
    *list = (terms){.variables = variables,
                    .count = count,
                    .lengths = calloc(count + 1, sizeof *list->lengths),
                    .exponents = calloc(total + 1, variables * sizeof *list->exponents),
                    .coefficients = calloc(total + 1, sizeof *list->coefficients)};
    if (!list->lengths || !list->exponents || !list->coefficients)
        return run_out_of_memory(self);
    for (; list->total < total; list->total++)
        mpq_init(list->coefficients + list->total);
    return run_check(self,
                     f4_basis_export_mpq(run_context(self), list->lengths, list->exponents,
                                         list->coefficients, basis),
                     NULL);
}

void terms_free(terms *list)
{
    for (size_t i = 0; i < list->total; i++)
        mpq_clear(list->coefficients + i);
    free(list->lengths);
    free(list->exponents);
    free(list->coefficients);
}

void make_primitive(mpq_ptr coefficients, size_t count, mpq_ptr factor)
{
    mpz_ptr multiple = mpq_numref(factor);
    mpz_ptr divisor = mpq_denref(factor);
    mpz_set_ui(multiple, 1);
    mpz_set_ui(divisor, 0);
    for (mpq_ptr each = coefficients; each < coefficients + count; each++) {
        if (!mpz_divisible_p(multiple, mpq_denref(each)))
            mpz_lcm(multiple, multiple, mpq_denref(each));
        mpz_gcd(divisor, divisor, mpq_numref(each));
    }
    if (mpz_sgn(divisor) == 0)
        mpz_set_ui(divisor, 1);
    for (mpq_ptr each = coefficients; each < coefficients + count; each++) {
        mpz_divexact(mpq_denref(each), multiple, mpq_denref(each));
        mpz_divexact(mpq_numref(each), mpq_numref(each), divisor);
        mpz_mul(mpq_numref(each), mpq_numref(each), mpq_denref(each));
        mpz_set_ui(mpq_denref(each), 1);
    }
}

static bool build_part(run *self, f4_basis **part, const terms *list, const char *const *names,
                       size_t first, size_t end)
{
    size_t skipped = 0;
    for (size_t i = 0; i < first; i++)
        skipped += list->lengths[i];
    return run_check(self,
                     f4_basis_new_mpq(run_context(self), part, list->variables, names,
                                      f4_basis_order(self->system),
                                      f4_basis_get(self->system, F4_PROPERTY_CHARACTERISTIC),
                                      end - first, list->lengths + first,
                                      list->exponents + skipped * list->variables,
                                      list->coefficients + skipped),
                     NULL);
}

bool split_system(run *self, size_t moved)
{
    static const char *names[F4_MAX_VARIABLES];
    const size_t count = f4_basis_get(self->system, F4_PROPERTY_POLYNOMIALS);
    if (moved > count)
        return complain("the system has only %zu polynomials", count) ||
               run_fail(self, EXIT_BAD_INPUT);
    for (size_t v = 0; v < F4_MAX_VARIABLES; v++)
        names[v] = f4_basis_variable(self->system, v);
    terms list;
    f4_basis *rest = NULL;
    const bool done = terms_export(self, &list, self->system) &&
                      build_part(self, &self->operand, &list, names, count - moved, count) &&
                      build_part(self, &rest, &list, names, 0, count - moved);
    terms_free(&list);
    f4_basis_free(self->system);
    self->system = rest;
    return done;
}
