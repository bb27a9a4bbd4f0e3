/* Lists of polynomials as msolve prints them. Modulo a prime it spells out every coefficient and
 * exponent. */
#include <inttypes.h>

#include "cli/msolve/msolve.h"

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

static void print_term(FILE *stream, const f4_basis *basis, const terms *list, size_t term,
                       bool hides_coefficient)
{
    const bool is_modular = f4_basis_get(basis, F4_PROPERTY_CHARACTERISTIC) != 0;
    const uint32_t *exponents = list->exponents + term * list->variables;
    mpq_ptr coefficient = list->coefficients + term;
    bool is_constant = true;
    for (size_t v = 0; v < list->variables; v++)
        is_constant &= !exponents[v];
    mpq_abs(coefficient, coefficient);
    bool has_factor =
        is_constant || (!hides_coefficient && (is_modular || mpq_cmp_ui(coefficient, 1, 1) != 0));
    if (has_factor)
        mpq_out_str(stream, 10, coefficient);
    for (size_t v = 0; v < list->variables; v++) {
        if (!exponents[v])
            continue;
        fprintf(stream, has_factor ? "*%s" : "%s", f4_basis_variable(basis, v));
        if (is_modular || exponents[v] > 1)
            fprintf(stream, "^%" PRIu32, exponents[v]);
        has_factor = true;
    }
}

void print_list(FILE *stream, const f4_basis *basis, bool leads_only, bool scales)
{
    const bool is_modular = f4_basis_get(basis, F4_PROPERTY_CHARACTERISTIC) != 0;
    const terms list = run_export(basis);
    mpq_ptr factor = run_rationals(1);
    fputs(list.count ? "[" : "[0", stream);
    for (size_t i = 0; i < list.count; i++) {
        fputs(i == 0 ? "" : is_modular ? ",\n" : ", \n", stream);
        if (scales && !is_modular)
            make_primitive(list.coefficients + list.starts[i], list.lengths[i], factor);
        if (list.lengths[i] == 0)
            fputc('0', stream);
        for (size_t k = list.starts[i]; k < list.starts[i + 1]; k++) {
            fputs(mpq_sgn(list.coefficients + k) < 0 ? "-" : k > list.starts[i] ? "+" : "", stream);
            print_term(stream, basis, &list, k, leads_only);
        }
    }
    fputs("]:\n", stream);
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

void print_basis(const flags *given, const f4_basis *basis)
{
    const bool leads_only = given->basis == 1;
    if (leads_only)
        run_check(f4_basis_leading(run_context(), &run.leading, basis), NULL);
    print_comments(run_open_result(), given, basis);
    print_list(run.result.stream, leads_only ? run.leading : basis, leads_only, true);
}
