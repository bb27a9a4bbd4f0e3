/* Lists of polynomials as msolve prints them. Modulo a prime it spells out every coefficient and
 * exponent. */
#include <inttypes.h>

#include "cli/msolve/formats.h"
#include "cli/msolve/terms.h"
#include "cli/results.h"

typedef struct style {
    FILE *stream;
    const f4_basis *basis;
    bool is_modular;
    bool leads_only;
} style;

static void print_term(const style *how, const uint32_t *exponents, size_t variables,
                       mpq_ptr coefficient, bool is_first)
{
    bool is_constant = true;
    for (size_t v = 0; v < variables; v++)
        is_constant &= !exponents[v];
    fputs(mpq_sgn(coefficient) < 0 ? "-" : is_first ? "" : "+", how->stream);
    mpq_abs(coefficient, coefficient);
    bool has_factor = is_constant ||
                      (!how->leads_only && (how->is_modular || mpq_cmp_ui(coefficient, 1, 1) != 0));
    if (has_factor)
        mpq_out_str(how->stream, 10, coefficient);
    for (size_t v = 0; v < variables; v++) {
        if (!exponents[v])
            continue;
        fprintf(how->stream, has_factor ? "*%s" : "%s", f4_basis_variable(how->basis, v));
        if (how->is_modular || exponents[v] > 1)
            fprintf(how->stream, "^%" PRIu32, exponents[v]);
        has_factor = true;
    }
}

static bool print_list(run *self, const f4_basis *basis, bool leads_only, bool scales)
{
    const style how = {.stream = self->result.stream,
                       .basis = basis,
                       .is_modular = f4_basis_get(basis, F4_PROPERTY_CHARACTERISTIC) != 0,
                       .leads_only = leads_only};
    terms list;
    mpq_t factor;
    mpq_init(factor);
    const bool done = terms_export(self, &list, basis);
    fputs(list.count ? "[" : "[0", how.stream);
    for (size_t i = 0, first = 0; done && i < list.count; first += list.lengths[i++]) {
        fputs(i == 0 ? "" : how.is_modular ? ",\n" : ", \n", how.stream);
        if (scales && !how.is_modular)
            make_primitive(list.coefficients + first, list.lengths[i], factor);
        if (list.lengths[i] == 0)
            fputc('0', how.stream);
        for (size_t k = first; k < first + list.lengths[i]; k++)
            print_term(&how, list.exponents + k * list.variables, list.variables,
                       list.coefficients + k, k == first);
    }
    fputs("]:\n", how.stream);
    mpq_clear(factor);
    terms_free(&list);
    return done;
}

static void print_comments(FILE *stream, const flags *given, const f4_basis *basis)
{
    const uint64_t characteristic = f4_basis_get(basis, F4_PROPERTY_CHARACTERISTIC);
    const uint64_t count = f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS);
    fprintf(stream, "#%s data\n#---\n#field characteristic: %" PRIu64 "\n#variable order:       ",
            given->basis == 1 ? "Leading ideal" : "Reduced Groebner basis", characteristic);
    for (size_t v = 0; f4_basis_variable(basis, v); v++)
        fprintf(stream, "%s%s", v ? ", " : "", f4_basis_variable(basis, v));
    fputs("\n#monomial order:       ", stream);
    if (characteristic && given->eliminated == 1)
        fputs("eliminating first variable, blocks: ", stream);
    else if (characteristic && given->eliminated)
        fprintf(stream, "eliminating first %" PRIu64 " variables, blocks: ", given->eliminated);
    fprintf(stream,
            "graded reverse lexicographical\n#length of basis:      %" PRIu64 " element%s\n#---\n",
            count, count == 1 ? "" : "s sorted by increasing leading monomials");
}

bool print_basis(run *self, const flags *given, const f4_basis *basis)
{
    const bool leads_only = given->basis == 1;
    if ((leads_only &&
         !run_check(self, f4_basis_leading(run_context(self), &self->derived, basis), NULL)) ||
        !run_open_result(self))
        return false;
    print_comments(self->result.stream, given, basis);
    return print_list(self, leads_only ? self->derived : basis, leads_only, true);
}

bool print_normal_forms(run *self, const f4_basis *normal_forms)
{
    return run_open_result(self) && print_list(self, normal_forms, false, false);
}
