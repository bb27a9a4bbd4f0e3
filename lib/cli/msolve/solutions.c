/* Solutions as msolve prints them. Its parameter is the last variable or else a new one, after a
 * linear equation that defines it. Each other variable is minus a numerator over a denominator: a
 * constant times w' over the rationals, and 1 modulo a prime. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/flint.h"
#include "cli/msolve/msolve.h"

typedef struct parametrization {
    FILE *stream;
    terms list; /* the form, w, then the numerators */
    size_t variables;
    size_t degree;
    size_t printed; /* numerators */
    mpq_ptr dense;  /* room for the longest polynomial */
} parametrization;

static void make_dense(const parametrization *self, size_t index, size_t length)
{
    for (size_t k = 0; k < length; k++)
        mpq_set_ui(self->dense + k, 0, 1);
    for (size_t k = self->list.starts[index]; k < self->list.starts[index + 1]; k++)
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
        const char *name = f4_solutions_variable(run.solutions, v);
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
    const uint64_t prime = f4_solutions_get(run.solutions, F4_SOLUTIONS_CHARACTERISTIC);
    const bool is_last_variable = self->list.lengths[0] == 1 &&
                                  self->list.exponents[0] == self->variables - 1 &&
                                  mpq_cmp_ui(self->list.coefficients, 1, 1) == 0;
    self->printed = self->variables - is_last_variable;
    fprintf(self->stream, "[%" PRIu64 ", \n%zu, \n%" PRIu64 ", \n[", prime, self->printed + 1,
            f4_solutions_get(run.solutions, F4_SOLUTIONS_DEGREE));
    for (size_t v = 0; v < self->variables; v++)
        fprintf(self->stream, "%s'%s'", v ? ", " : "", f4_solutions_variable(run.solutions, v));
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
    mpq_ptr scale = run_rationals(1);
    mpq_ptr factor = run_rationals(1);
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
        gmp_fprintf(self->stream, "%Zd]%s\n", mpq_denref(factor), v + 1 < self->printed ? "," : "");
    }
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

static void print_parametrization(const terms *list)
{
    const uint64_t prime = f4_solutions_get(run.solutions, F4_SOLUTIONS_CHARACTERISTIC);
    parametrization parts = {.stream = run.result.stream,
                             .list = *list,
                             .variables = f4_solutions_get(run.solutions, F4_SOLUTIONS_VARIABLES),
                             .degree = f4_solutions_get(run.solutions, F4_SOLUTIONS_DISTINCT)};
    parts.dense = run_rationals(parts.variables + parts.degree);
    print_form(&parts);
    if (prime)
        print_modulo(&parts, prime);
    else
        print_over_rationals(&parts);
    fputs("]]]]", parts.stream);
}

typedef struct placed_point {
    mpq_ptr ends;
    mpq_ptr parameter; /* its two ends */
} placed_point;

static int compare_parameters(const void *first, const void *second)
{
    return mpq_cmp(((const placed_point *)first)->parameter,
                   ((const placed_point *)second)->parameter);
}

/* Sorts by the variable or, from `variables` on, by minus the sum of (v + 1)^k x_v for k = 0, 1,
 * ... Returns whether that tells the points apart. */
static bool sort_by(placed_point *points, size_t count, size_t variables, size_t choice)
{
    mpq_ptr term = run_rationals(1);
    for (size_t k = 0; k < 2 * count; k++) {
        const size_t side = k % 2;
        mpq_srcptr ends = points[k / 2].ends;
        mpq_ptr sum = points[k / 2].parameter + side;
        mpq_set_ui(sum, 0, 1);
        if (choice < variables)
            mpq_set(sum, ends + 2 * choice + side);
        for (size_t v = 0; choice >= variables && v < variables; v++) {
            mpq_set_ui(term, v + 1, 1);
            mpz_pow_ui(mpq_numref(term), mpq_numref(term), choice - variables);
            mpq_mul(term, term, ends + 2 * v + 1 - side);
            mpq_sub(sum, sum, term);
        }
    }
    qsort(points, count, sizeof *points, compare_parameters);
    for (size_t i = 1; i < count; i++)
        if (mpq_cmp(points[i - 1].parameter + 1, points[i].parameter) >= 0)
            return false;
    return true;
}

/* msolve is seen to list its solutions by increasing parameter. That is the first to separate all
 * complex solutions of: the last variable, the others from the first on, and the sums above. Only
 * the real ones are at hand, but our own form rules out the variables that were tried before it. */
static void sort_as_msolve(placed_point *points, size_t count, size_t variables, const terms *own)
{
    enum { MOST_SUMS = 16 };
    const size_t possible = own->lengths[0] == 1 ? own->exponents[0] + 1 : 0;
    if (possible == variables && sort_by(points, count, variables, variables - 1))
        return;
    for (size_t choice = 0; choice < variables + MOST_SUMS; choice++)
        if ((choice < possible || choice >= variables) && sort_by(points, count, variables, choice))
            return;
}

/* msolve's ends are all dyadic, so any other is moved outwards to a multiple of 2^-bits. */
static void print_end(FILE *stream, mpq_ptr end, bool is_upper, size_t bits)
{
    if (mpz_popcount(mpq_denref(end)) > 1) {
        mpq_mul_2exp(end, end, bits);
        (is_upper ? mpz_cdiv_q : mpz_fdiv_q)(mpq_numref(end), mpq_numref(end), mpq_denref(end));
        mpz_set_ui(mpq_denref(end), 1);
        mpq_div_2exp(end, end, bits);
    }
    const size_t twos = mpz_scan1(mpq_denref(end), 0);
    mpz_out_str(stream, 10, mpq_numref(end));
    if (twos)
        fprintf(stream, twos > 1 ? " / 2^%zu" : " / 2", twos);
}

static void print_boxes(const terms *list, mpq_ptr ends, uint64_t precision)
{
    FILE *stream = run.result.stream;
    const size_t each = 2 * f4_solutions_get(run.solutions, F4_SOLUTIONS_VARIABLES);
    const size_t points = f4_solutions_get(run.solutions, F4_SOLUTIONS_POINTS);
    const size_t count = each * points;
    mpq_ptr parameters = run_rationals(2 * points);
    placed_point *sequence = run_allocate(points, sizeof *sequence);
    for (size_t i = 0; i < points; i++)
        sequence[i] = (placed_point){ends + i * each, parameters + 2 * i};
    sort_as_msolve(sequence, points, each / 2, list);
    /* Fractions a / b and c / d differ by 1 / (b d) at least, so the boxes stay disjoint. */
    size_t longest = 0;
    for (size_t k = 0; k < count; k++)
        if (mpz_sizeinbase(mpq_denref(ends + k), 2) > longest)
            longest = mpz_sizeinbase(mpq_denref(ends + k), 2);
    fputs("[1,\n[", stream);
    for (size_t k = 0; k < count; k++) {
        mpq_ptr end = sequence[k / each].ends + k % each;
        fputs(k == 0 ? "[[" : k % each == 0 ? "]], [[" : k % 2 ? ", " : "], [", stream);
        print_end(stream, end, k % 2,
                  (precision > longest ? precision : longest) + mpz_sizeinbase(mpq_denref(end), 2) +
                      1);
    }
    fputs(count ? "]]]\n]" : "]\n]", stream);
}

/* Raises `bits` to those before the point of the largest inexact coordinate. */
static void raise_magnitude(uint64_t *bits, mpq_srcptr ends, size_t count)
{
    for (size_t k = 0; k < count; k += 2) {
        const size_t above = mpz_sizeinbase(mpq_numref(ends + k), 2) + 2;
        const size_t below = mpz_sizeinbase(mpq_denref(ends + k), 2);
        if (above > below + *bits && !mpq_equal(ends + k, ends + k + 1))
            *bits = above - below;
    }
}

/* Returns the ends of the boxes, if there are to be any. msolve's precision is absolute, so large
 * coordinates need more relative bits. */
static mpq_ptr solve(uint64_t precision, bool has_boxes)
{
    enum { USUAL_MAGNITUDE = 32 };
    const unsigned wanted = (has_boxes ? F4_POINTS : 0) | F4_PARAMETRIZATION;
    mpq_ptr ends = NULL;
    for (uint64_t allowed = 0, magnitude = USUAL_MAGNITUDE; allowed < magnitude;) {
        allowed = magnitude;
        f4_solutions_free(run.solutions);
        f4_ctx_set(run.ctx, F4_OPTION_PRECISION, precision + allowed);
        run_computed(f4_solve(run_context(), &run.solutions, NULL, run.system, wanted));
        const size_t count = 2 * f4_solutions_get(run.solutions, F4_SOLUTIONS_VARIABLES) *
                             f4_solutions_get(run.solutions, F4_SOLUTIONS_POINTS);
        ends = run_rationals(count);
        run_check(f4_solutions_export_mpq(run_context(), ends, run.solutions), NULL);
        raise_magnitude(&magnitude, ends, count);
    }
    return ends;
}

void print_solutions(const flags *given)
{
    const bool is_rational = !f4_basis_get(run.system, F4_PROPERTY_CHARACTERISTIC);
    const bool has_boxes = is_rational && given->parametrization < 2;
    const bool has_parametrization = !is_rational || given->parametrization;
    mpq_ptr ends = solve(given->precision, has_boxes);
    FILE *stream = run_open_result();
    const int64_t dimension = f4_solutions_dimension(run.solutions);
    if (dimension != 0) {
        fprintf(stream, dimension < 0 ? "[-1]:\n" : "[1, %" PRIu64 ", -1, []]:\n",
                f4_solutions_get(run.solutions, F4_SOLUTIONS_VARIABLES));
        return;
    }
    fputs("[0, ", stream);
    run_check(f4_solutions_parametrization(run_context(), &run.basis, run.solutions), NULL);
    const terms list = run_export(run.basis);
    if (has_parametrization)
        print_parametrization(&list);
    fputs(has_parametrization && has_boxes ? "," : "", stream);
    if (has_boxes)
        print_boxes(&list, ends, given->precision);
    fputs("]:\n", stream);
}
