/* Solutions as msolve prints them. Its parameter is the last variable or else a new one, after a
 * linear equation that defines it. Each other variable is minus a numerator over a denominator: a
 * constant times w' over the rationals, and 1 modulo a prime. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/flint.h"
#include "cli/msolve/formats.h"
#include "cli/msolve/terms.h"
#include "cli/results.h"

typedef struct parametrization {
    FILE *stream;
    const f4_solutions *solutions;
    terms list; /* the form, w, then the numerators */
    size_t variables;
    size_t degree;
    size_t printed; /* numerators */
    mpq_ptr dense;  /* room for the longest polynomial */
} parametrization;

static void make_dense(const parametrization *self, size_t index, size_t length)
{
    size_t first = 0;
    for (size_t i = 0; i < index; i++)
        first += self->list.lengths[i];
    for (size_t k = 0; k < length; k++)
        mpq_set_ui(self->dense + k, 0, 1);
    for (size_t k = first; k < first + self->list.lengths[index]; k++)
        mpq_set(self->dense + self->list.exponents[k], self->list.coefficients + k);
}

static void print_numbers(FILE *stream, mpq_srcptr numbers, size_t count, const char *separator)
{
    for (size_t k = 0; k < count; k++) {
        fputs(k ? separator : "", stream);
        mpq_out_str(stream, 10, numbers + k);
    }
}

static void print_new_name(const parametrization *self)
{
    size_t length = 1;
    for (size_t v = 0; v < self->variables; v++) {
        const char *name = f4_solutions_variable(self->solutions, v);
        if (strspn(name, "A") == strlen(name) && strlen(name) >= length)
            length = strlen(name) + 1;
    }
    fputs(", '", self->stream);
    while (length--)
        fputc('A', self->stream);
    fputc('\'', self->stream);
}

static void print_form(parametrization *self)
{
    const uint64_t prime = f4_solutions_get(self->solutions, F4_SOLUTIONS_CHARACTERISTIC);
    const bool is_last_variable = self->list.lengths[0] == 1 &&
                                  self->list.exponents[0] == self->variables - 1 &&
                                  mpq_cmp_ui(self->list.coefficients, 1, 1) == 0;
    self->printed = self->variables - is_last_variable;
    fprintf(self->stream, "[%" PRIu64 ", \n%zu, \n%" PRIu64 ", \n[", prime, self->printed + 1,
            f4_solutions_get(self->solutions, F4_SOLUTIONS_DEGREE));
    for (size_t v = 0; v < self->variables; v++)
        fprintf(self->stream, "%s'%s'", v ? ", " : "", f4_solutions_variable(self->solutions, v));
    make_dense(self, 0, self->variables);
    if (!is_last_variable) {
        print_new_name(self);
        for (size_t v = 0; v < self->variables; v++)
            mpq_neg(self->dense + v, self->dense + v);
    }
    fputs("],\n[", self->stream);
    print_numbers(self->stream, self->dense, self->variables, is_last_variable ? ", " : ",");
    fputs(is_last_variable ? "],\n[1,\n[" : ",1],\n[1,\n[", self->stream);
}

static void print_dense(const parametrization *self, size_t length, const char *ending)
{
    fprintf(self->stream, "[%zu, [", length - 1);
    print_numbers(self->stream, self->dense, length, ", ");
    fprintf(self->stream, "]]%s", ending);
}

static void print_over_rationals(const parametrization *self)
{
    mpq_t scale;
    mpq_t factor;
    mpq_inits(scale, factor, NULL);
    make_dense(self, 1, self->degree + 1);
    make_primitive(self->dense, self->degree + 1, scale);
    print_dense(self, self->degree + 1, ",\n");
    for (size_t k = 0; k < self->degree; k++)
        mpz_mul_ui(mpq_numref(self->dense + k), mpq_numref(self->dense + k + 1), k + 1);
    print_dense(self, self->degree, ",\n[\n");
    mpq_neg(scale, scale);
    for (size_t v = 0; v < self->printed; v++) {
        make_dense(self, 2 + v, self->degree);
        make_primitive(self->dense, self->degree, factor);
        mpq_div(factor, scale, factor);
        for (size_t k = 0; k < self->degree; k++)
            mpz_mul(mpq_numref(self->dense + k), mpq_numref(self->dense + k), mpq_numref(factor));
        fputc('[', self->stream);
        print_dense(self, self->degree, ",\n");
        mpz_out_str(self->stream, 10, mpq_denref(factor));
        fputs(v + 1 < self->printed ? "],\n" : "]\n", self->stream);
    }
    mpq_clears(scale, factor, NULL);
}

static void load_residues(const parametrization *self, nmod_poly_t polynomial, size_t index)
{
    make_dense(self, index, self->degree + 1);
    for (size_t k = 0; k <= self->degree; k++)
        nmod_poly_set_coeff_ui(polynomial, (slong)k, mpz_get_ui(mpq_numref(self->dense + k)));
}

static void print_residues(FILE *stream, const nmod_poly_t polynomial)
{
    fprintf(stream, "[%ld,\n[", (long)nmod_poly_degree(polynomial));
    for (slong k = 0; k == 0 || k < polynomial->length; k++)
        fprintf(stream, "%s%" PRIu64, k ? ", " : "",
                (uint64_t)nmod_poly_get_coeff_ui(polynomial, k));
    fputs("]]", stream);
}

static void print_modulo(const parametrization *self, uint64_t prime)
{
    nmod_poly_t minimal;
    nmod_poly_t inverse;
    nmod_poly_t value;
    nmod_poly_init(minimal, prime);
    nmod_poly_init(inverse, prime);
    nmod_poly_init(value, prime);
    load_residues(self, minimal, 1);
    print_residues(self->stream, minimal);
    fputs(",\n[0,\n[1]],\n[\n", self->stream);
    nmod_poly_derivative(value, minimal);
    nmod_poly_one(inverse);
    if (self->degree > 1)
        nmod_poly_invmod(inverse, value, minimal);
    nmod_poly_neg(inverse, inverse);
    for (size_t v = 0; v < self->printed; v++) {
        load_residues(self, value, 2 + v);
        nmod_poly_mulmod(value, value, inverse, minimal);
        fputc('[', self->stream);
        print_residues(self->stream, value);
        fputs(v + 1 < self->printed ? "],\n" : "]\n", self->stream);
    }
    nmod_poly_clear(minimal);
    nmod_poly_clear(inverse);
    nmod_poly_clear(value);
}

static mpq_ptr new_rationals(size_t count)
{
    mpq_ptr numbers = calloc(count + 1, sizeof *numbers);
    for (size_t k = 0; numbers && k < count; k++)
        mpq_init(numbers + k);
    return numbers;
}

static void free_rationals(mpq_ptr numbers, size_t count)
{
    for (size_t k = 0; numbers && k < count; k++)
        mpq_clear(numbers + k);
    free(numbers);
}

static bool print_parametrization(run *self)
{
    const uint64_t prime = f4_solutions_get(self->solutions, F4_SOLUTIONS_CHARACTERISTIC);
    parametrization parts = {.stream = self->result.stream,
                             .solutions = self->solutions,
                             .variables = f4_solutions_get(self->solutions, F4_SOLUTIONS_VARIABLES),
                             .degree = f4_solutions_get(self->solutions, F4_SOLUTIONS_DISTINCT)};
    const size_t room = parts.variables + parts.degree;
    parts.dense = new_rationals(room);
    const bool done = parts.dense
                          ? run_check(self,
                                      f4_solutions_parametrization(run_context(self),
                                                                   &self->derived, self->solutions),
                                      NULL) &&
                                terms_export(self, &parts.list, self->derived)
                          : run_out_of_memory(self);
    if (done) {
        print_form(&parts);
        if (prime)
            print_modulo(&parts, prime);
        else
            print_over_rationals(&parts);
        fputs("]]]]", parts.stream);
    }
    terms_free(&parts.list);
    free_rationals(parts.dense, room);
    return done;
}

static void print_end(FILE *stream, mpq_srcptr end)
{
    const size_t twos = mpz_scan1(mpq_denref(end), 0);
    mpz_out_str(stream, 10, mpq_numref(end));
    if (twos > 1 && mpz_popcount(mpq_denref(end)) == 1)
        fprintf(stream, " / 2^%zu", twos);
    else if (mpz_cmp_ui(mpq_denref(end), 1) != 0)
        gmp_fprintf(stream, " / %Zd", mpq_denref(end));
}

static bool print_boxes(run *self)
{
    FILE *stream = self->result.stream;
    const size_t each = 2 * f4_solutions_get(self->solutions, F4_SOLUTIONS_VARIABLES);
    const size_t count = each * f4_solutions_get(self->solutions, F4_SOLUTIONS_POINTS);
    mpq_ptr ends = new_rationals(count);
    const bool done =
        ends ? run_check(self, f4_solutions_export_mpq(run_context(self), ends, self->solutions),
                         NULL)
             : run_out_of_memory(self);
    fputs("[1,\n[", stream);
    for (size_t k = 0; done && k < count; k++) {
        fputs(k == 0 ? "[[" : k % each == 0 ? "]], [[" : k % 2 ? ", " : "], [", stream);
        print_end(stream, ends + k);
    }
    fputs(count ? "]]]\n]" : "]\n]", stream);
    free_rationals(ends, count);
    return done;
}

/* Raises `bits` to those before the point of the largest inexact coordinate. */
static bool find_magnitude(run *self, uint64_t *bits)
{
    const size_t count = 2 * f4_solutions_get(self->solutions, F4_SOLUTIONS_VARIABLES) *
                         f4_solutions_get(self->solutions, F4_SOLUTIONS_POINTS);
    mpq_ptr ends = new_rationals(count);
    const bool done =
        ends ? run_check(self, f4_solutions_export_mpq(run_context(self), ends, self->solutions),
                         NULL)
             : run_out_of_memory(self);
    for (size_t k = 0; done && k < count; k += 2) {
        const size_t above = mpz_sizeinbase(mpq_numref(ends + k), 2) + 2;
        const size_t below = mpz_sizeinbase(mpq_denref(ends + k), 2);
        if (above > below + *bits && !mpq_equal(ends + k, ends + k + 1))
            *bits = above - below;
    }
    free_rationals(ends, count);
    return done;
}

/* msolve's precision is absolute, so large coordinates need more relative bits. */
static bool solve(run *self, uint64_t precision, unsigned wanted)
{
    enum { USUAL_MAGNITUDE = 32 };
    const bool is_rational = !f4_basis_get(self->system, F4_PROPERTY_CHARACTERISTIC);
    for (uint64_t allowed = 0, magnitude = USUAL_MAGNITUDE; allowed < magnitude;) {
        allowed = magnitude;
        f4_solutions_free(self->solutions);
        f4_ctx_set(self->ctx, F4_OPTION_PRECISION, precision + allowed);
        if (!run_computed(
                self, f4_solve(run_context(self), &self->solutions, NULL, self->system, wanted)) ||
            (is_rational && !find_magnitude(self, &magnitude)))
            return false;
    }
    return true;
}

bool print_solutions(run *self, const flags *given)
{
    const bool is_rational = !f4_basis_get(self->system, F4_PROPERTY_CHARACTERISTIC);
    const bool has_boxes = is_rational && given->parametrization < 2;
    const bool has_parametrization = !is_rational || given->parametrization;
    if (!solve(self, given->precision,
               (has_boxes ? F4_POINTS : 0) | (has_parametrization ? F4_PARAMETRIZATION : 0)) ||
        !run_open_result(self))
        return false;
    FILE *stream = self->result.stream;
    const int64_t dimension = f4_solutions_dimension(self->solutions);
    if (dimension != 0)
        return fprintf(stream, dimension < 0 ? "[-1]:\n" : "[1, %" PRIu64 ", -1, []]:\n",
                       f4_solutions_get(self->solutions, F4_SOLUTIONS_VARIABLES)) > 0;
    fputs("[0, ", stream);
    if (has_parametrization && !print_parametrization(self))
        return false;
    fputs(has_parametrization && has_boxes ? "," : "", stream);
    return (!has_boxes || print_boxes(self)) && fputs("]:\n", stream) >= 0;
}
