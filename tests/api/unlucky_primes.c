/* Solving over the rationals, from primes that the system was built to be special at. */
#include "base/flint.h"
#include "support/harness.h"

#include <flint/fmpq_vec.h>

enum { MOST_PRIMES = 6, MOST_ROOTS = 3 };

/* Sets the primes, and their product. That may leave one out, which is then lucky. */
static void choose_primes(f4_ctx *ctx, f4_random *random, fmpz *product)
{
    uint64_t primes[MOST_PRIMES];
    const size_t count = between(random, 1, MOST_PRIMES);
    const size_t lucky = between(random, 0, 2) ? between(random, 1, 2 * count) : 0;
    fmpz_one(product);
    for (size_t i = 0; i < count; i++) {
        primes[i] = any_edge_prime(random);
        if (i != lucky || count == 1)
            fmpz_mul_ui(product, product, primes[i]);
    }
    assert_ok(ctx, f4_ctx_set_primes(ctx, primes, count));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_SEED, f4_random_word(random)));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, between(random, 0, 3) ? 1 : 2));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, between(random, 0, 3) == 0));
}

static f4_basis *parametrization_of(f4_ctx *ctx, const f4_solutions *solutions)
{
    f4_basis *polynomials;
    assert_ok(ctx, f4_solutions_parametrization(ctx, &polynomials, solutions));
    return polynomials;
}

/* Even the form must be the one that random primes give. */
static void check_parametrization(const f4_solutions *solutions, const f4_basis *system)
{
    f4_ctx *ctx = f4_ctx_new();
    f4_solutions *usual;
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_SEED, 1));
    assert_ok(ctx, f4_solve(ctx, &usual, NULL, system, F4_PARAMETRIZATION));
    f4_basis *expected = parametrization_of(ctx, usual);
    assert_same(ctx, parametrization_of(ctx, solutions), expected);
    f4_basis_free(expected);
    f4_solutions_free(usual);
    f4_ctx_free(ctx);
}

/* Now and then with a trace that was learned from the same primes. */
static f4_solutions *solve(f4_ctx *ctx, f4_random *random, const char *text)
{
    f4_basis *system = read_system(ctx, text, NULL);
    f4_trace *trace = NULL;
    f4_solutions *solutions;
    if (between(random, 0, 3) == 0)
        assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    assert_ok(ctx, f4_solve(ctx, &solutions, trace, system, F4_POINTS | F4_PARAMETRIZATION));
    if (f4_solutions_dimension(solutions) == 0)
        check_parametrization(solutions, system);
    f4_trace_free(trace);
    f4_basis_free(system);
    return solutions;
}

typedef struct roots {
    fmpq values[MOST_ROOTS];
    size_t multiplicities[MOST_ROOTS];
    size_t count;
} roots;

/* Writes a polynomial in a linear form. Modulo the product its roots are few, or infinite. */
static void draw_roots(FILE *stream, f4_random *random, roots *self, const char *form,
                       const fmpz *product)
{
    const size_t highest = between(random, 1, 2);
    self->count = between(random, 1, MOST_ROOTS);
    fputs("1", stream);
    for (size_t i = 0; i < self->count; i++) {
        fmpq *root = &self->values[i];
        fmpq_init(root);
        fmpz_mul_ui(fmpq_numref(root), product, 2 * i);
        fmpq_add_si(root, root, (slong)between(random, 1, 4));
        if (i == 2 && between(random, 0, 5) == 0) {
            fmpq_div_fmpz(root, root, product);
            fmpq_neg(root, root);
        }
        self->multiplicities[i] = between(random, 1, highest);
        fprintf(stream, "*(%s-(", form);
        fmpq_fprint(stream, root);
        fprintf(stream, "))^%zu", self->multiplicities[i]);
    }
}

/* The point must be listed once, with its multiplicity. */
static void check_listed(f4_ctx *ctx, const f4_solutions *solutions, const fmpq *point)
{
    size_t matches = 0;
    for (size_t i = 0; i < f4_solutions_get(solutions, F4_SOLUTIONS_POINTS); i++) {
        bool is_same = !fmpq_cmp_ui(&point[2], f4_solutions_multiplicity(solutions, i));
        for (size_t v = 0; v < 2; v++) {
            char *text;
            char *expected = fmpq_get_str(NULL, 10, &point[v]);
            assert_ok(ctx, f4_solutions_coordinate(ctx, &text, solutions, i, v));
            is_same &= strcmp(text, expected) == 0;
            flint_free(expected);
            f4_free(text);
        }
        matches += is_same;
    }
    assert_int_equal(matches, 1);
}

/* The solutions are the grid on which u = x + s y and v = t u + d y are roots of given polynomials.
 * Modulo the primes, points meet, or only share a value of y or of another form. Where they divide
 * d, the lines are parallel, and the solutions are none or infinitely many. */
static void check_grid(f4_ctx *ctx, f4_random *random, const fmpz *product)
{
    const slong s = (slong)between(random, 0, 3);
    const slong t = (slong)between(random, 0, 2);
    fmpz_t d;
    fmpz_init_set_ui(d, 1);
    if (between(random, 0, 3) == 0)
        fmpz_set(d, product);
    char forms[2][256];
    char *digits = fmpz_get_str(NULL, 10, d);
    snprintf(forms[0], sizeof *forms, "x+%ld*y", s);
    snprintf(forms[1], sizeof *forms, "%ld*(x+%ld*y)+%s*y", t, s, digits);
    flint_free(digits);
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    roots lines[2];
    for (size_t k = 0; k < 2; k++) {
        fputs(k ? "," : "x,y\n0\n", stream);
        draw_roots(stream, random, &lines[k], forms[k], product);
    }
    fclose(stream);
    f4_solutions *solutions = solve(ctx, random, text);
    free(text);

    fmpq *point = _fmpq_vec_init(3); /* and its multiplicity */
    size_t degree = 0;
    for (size_t i = 0; i < lines[0].count; i++) {
        for (size_t j = 0; j < lines[1].count; j++) {
            fmpq_mul_si(&point[1], &lines[0].values[i], -t);
            fmpq_add(&point[1], &point[1], &lines[1].values[j]);
            fmpq_div_fmpz(&point[1], &point[1], d);
            fmpq_mul_si(&point[0], &point[1], -s);
            fmpq_add(&point[0], &point[0], &lines[0].values[i]);
            const size_t multiplicity = lines[0].multiplicities[i] * lines[1].multiplicities[j];
            fmpq_set_ui(&point[2], multiplicity, 1);
            degree += multiplicity;
            check_listed(ctx, solutions, point);
        }
    }
    const size_t distinct = lines[0].count * lines[1].count;
    assert_int_equal(f4_solutions_get(solutions, F4_SOLUTIONS_DEGREE), degree);
    assert_int_equal(f4_solutions_get(solutions, F4_SOLUTIONS_DISTINCT), distinct);
    assert_int_equal(f4_solutions_get(solutions, F4_SOLUTIONS_POINTS), distinct);
    for (size_t k = 0; k < 2; k++)
        for (size_t i = 0; i < lines[k].count; i++)
            fmpq_clear(&lines[k].values[i]);
    _fmpq_vec_clear(point, 3);
    fmpz_clear(d);
    f4_solutions_free(solutions);
}

API_TEST(known_points_survive_unlucky_primes)
{
    f4_random random = test_random();
    fmpz_t product;
    fmpz_init(product);
    for (size_t t = trials(150); t > 0; t--) {
        choose_primes(ctx, &random, product);
        check_grid(ctx, &random, product);
    }
    fmpz_clear(product);
}

/* P is the product. It hides in sums, as a prime that divides a coefficient is passed over. */
API_TEST(counts_and_dimensions_survive_unlucky_primes)
{
    static const struct {
        const char *system;
        int64_t dimension;
        size_t degree, distinct, real;
    } cases[] = {
        /* Points meet. */
        {"(x-1)^2-P,y-x", 0, 2, 2, 2},
        {"(x-1)^2+P,y-x", 0, 2, 2, 0},
        {"(x-1)^2*((x-1)^2+P),(y-x)^2", 0, 8, 3, 1},
        /* The last variable no longer generates the quotient. */
        {"(x-y-1)^2,y-2+P*(x-y-1)+(x-y-1)^2", 0, 2, 1, 1},
        {"(x-y-1)^2-2,y+3+P*(x-y)+(x-y-1)^2", 0, 2, 2, 2},
        {"(x-y-1)^2+2,y+3+P*(x-y)+(x-y-1)^2", 0, 2, 2, 0},
        /* Points go to infinity: some, or all. */
        {"(x+(P+1)*y-3)*(x-2*y-5),x+y-2", 0, 2, 2, 2},
        {"x+y-1,x+(P+1)*y-2", 0, 1, 1, 1},
        /* The dimension grows. */
        {"x+y-1,x+(P+1)*y-1", 0, 1, 1, 1},
        {"x*y-1,x*y-1-P", -1, 0, 0, 0},
        {"x-1,y-1,x*y-1-P", -1, 0, 0, 0},
        /* A line goes to infinity. */
        {"x+y+z-1,x+(P+1)*y+z-2", 1, 0, 0, 0},
    };
    f4_random random = test_random();
    fmpz_t product;
    fmpz_init(product);
    for (size_t t = 0; t < trials(12 * COUNT_OF(cases)); t++) {
        choose_primes(ctx, &random, product);
        const size_t i = t % COUNT_OF(cases);
        char *text;
        size_t size;
        FILE *stream = open_memstream(&text, &size);
        fputs(strchr(cases[i].system, 'z') ? "x,y,z\n0\n" : "x,y\n0\n", stream);
        for (const char *next = cases[i].system; *next; next++)
            *next == 'P' ? fmpz_fprint(stream, product) : fputc(*next, stream);
        fclose(stream);
        f4_solutions *solutions = solve(ctx, &random, text);
        if (f4_solutions_dimension(solutions) != cases[i].dimension ||
            f4_solutions_get(solutions, F4_SOLUTIONS_DEGREE) != cases[i].degree ||
            f4_solutions_get(solutions, F4_SOLUTIONS_DISTINCT) != cases[i].distinct ||
            f4_solutions_get(solutions, F4_SOLUTIONS_REAL_POINTS) != cases[i].real)
            fail_msg("wrong counts for %s", text);
        f4_solutions_free(solutions);
        free(text);
    }
    fmpz_clear(product);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(known_points_survive_unlucky_primes),
        cmocka_unit_test(counts_and_dimensions_survive_unlucky_primes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
