/* Lists of polynomials as msolve prints them. Modulo a prime it spells out every coefficient and
 * exponent. */
#include <inttypes.h>

#include "cli/msolve/msolve.h"

typedef struct style {
    FILE *stream;
    const f4_basis *basis;
    bool is_modular;
    bool leads_only;
} style;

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

static void print_list(run *self, const f4_basis *basis, bool leads_only, bool scales)
{
    const style how = {.stream = self->result.stream,
                       .basis = basis,
                       .is_modular = f4_basis_get(basis, F4_PROPERTY_CHARACTERISTIC) != 0,
                       .leads_only = leads_only};
    const terms list = run_export(self, basis);
    mpq_ptr factor = run_rationals(1);
    fputs(list.count ? "[" : "[0", how.stream);
    for (size_t i = 0; i < list.count; i++) {
        const size_t first = list.starts[i];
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

void print_basis(run *self, const flags *given, const f4_basis *basis)
{
    const bool leads_only = given->basis == 1;
    if (leads_only)
        run_check(self, f4_basis_leading(run_context(self), &self->leading, basis), NULL);
    print_comments(run_open_result(self), given, basis);
    print_list(self, leads_only ? self->leading : basis, leads_only, true);
}

void print_normal_forms(run *self, const f4_basis *normal_forms)
{
    run_open_result(self);
    print_list(self, normal_forms, false, false);
}
