/* Each operation on ideals, against the reference or against its definition. */
#include <f4/gmp.h>

#include "support/monomials.h"
#include "support/reference.h"
#include "support/systems.h"

enum { MOST_VARIABLES = 8 };

typedef struct example {
    recipe how;
    const char *order;
    char *text;
    f4_basis *system;
    f4_basis *basis;
    char *basis_text;
    char *other_text; /* further polynomials of the same ring */
    f4_basis *other;
} example;

typedef void check(f4_ctx *ctx, const example *given);

static void for_examples(f4_ctx *ctx, check *run, size_t count, unsigned size)
{
    static const char *const orders[] = {"grevlex", "grlex", "lex"};
    f4_random random = test_random();
    for (size_t t = 0; t < trials(count); t++) {
        const bool rational = t % 5 == 0;
        example given = {.order = size ? "grevlex" : orders[t % 3]};
        given.how =
            any_recipe(&random, rational ? 0 : any_edge_prime(&random), rational ? 0 : size);
        if (rational && given.how.terms != 2)
            given.how.degree = F4_MIN(given.how.degree, 2);
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, t % 4 == 0));
        given.text = random_system(&random, given.how);
        given.system = read_system(ctx, given.text, given.order);
        given.basis = compute_basis(ctx, given.text, given.order);
        given.basis_text = text_of(ctx, given.basis);
        const recipe others = {given.how.characteristic,
                               given.how.variables,
                               size ? 20 : 1,
                               size ? 5 : 2,
                               size ? 6 : 2,
                               false,
                               t};
        given.other_text = random_system(&random, others);
        given.other = read_system(ctx, given.other_text, NULL);
        run(ctx, &given);
        f4_basis_free(given.other);
        f4_basis_free(given.basis);
        f4_basis_free(given.system);
        f4_free(given.basis_text);
        free(given.other_text);
        free(given.text);
    }
}

static void check_normal_forms(f4_ctx *ctx, const example *given)
{
    f4_basis *forms;
    f4_basis *again;
    assert_ok(ctx, f4_reduce(ctx, &forms, given->system, given->other));
    char *text = text_of(ctx, forms);
    reference_check_remainders(given->other_text, given->basis_text, text, given->order);
    f4_free(text);

    size_t lengths[20];
    int answers[20];
    assert_ok(ctx, f4_basis_export(ctx, lengths, NULL, NULL, forms));
    assert_ok(ctx, f4_contains(ctx, answers, given->basis, given->other));
    for (size_t i = 0; i < f4_basis_get(forms, F4_PROPERTY_POLYNOMIALS); i++)
        assert_int_equal(answers[i], lengths[i] == 0);
    assert_ok(ctx, f4_contains(ctx, answers, given->basis, given->system));
    for (size_t i = 0; i < given->how.polynomials; i++)
        assert_true(answers[i]);
    assert_ok(ctx, f4_reduce(ctx, &again, given->basis, forms));
    assert_same(ctx, again, forms);
    f4_basis_free(forms);
}

API_TEST(normal_forms_and_membership)
{
    for_examples(ctx, check_normal_forms, 300, 0);
    for_examples(ctx, check_normal_forms, 300, 1);
}

/* A set is a Gröbner basis exactly when its leads generate those of the basis. */
static void check_groebner_test(f4_ctx *ctx, const example *given)
{
    f4_basis *own;
    f4_basis *needed;
    f4_basis *missing;
    int answer;
    assert_ok(ctx, f4_basis_leading(ctx, &own, given->system));
    assert_ok(ctx, f4_basis_leading(ctx, &needed, given->basis));
    assert_ok(ctx, f4_reduce(ctx, &missing, own, needed));
    assert_ok(ctx, f4_is_groebner(ctx, &answer, given->system));
    assert_int_equal(answer, f4_basis_get(missing, F4_PROPERTY_TERMS) == 0);
    assert_ok(ctx, f4_is_groebner(ctx, &answer, given->basis));
    assert_true(answer);
    f4_basis_free(own);
    f4_basis_free(needed);
    f4_basis_free(missing);
}

API_TEST(the_groebner_test)
{
    for_examples(ctx, check_groebner_test, 600, 0);
}

enum { DEGREES = 9, MOST_TERMS = 4096 };

static void count_standard(int64_t *counts, const uint32_t *leads, size_t lead_count,
                           size_t variables, uint32_t *monomial, size_t variable, size_t degree)
{
    if (variable == variables) {
        bool standard = true;
        for (size_t g = 0; g < lead_count && standard; g++)
            standard = !divides(leads + g * variables, monomial, variables);
        counts[degree] += standard;
        return;
    }
    for (monomial[variable] = 0; degree + monomial[variable] < DEGREES; monomial[variable]++)
        count_standard(counts, leads, lead_count, variables, monomial, variable + 1,
                       degree + monomial[variable]);
}

/* Returns the degree, and sets `numerator` to the dense coefficients. */
static int64_t read_series(f4_ctx *ctx, int64_t *numerator, f4_basis *series)
{
    static mpq_t values[MOST_TERMS];
    static uint32_t degrees[MOST_TERMS];
    size_t lengths[2];
    const size_t terms = f4_basis_get(series, F4_PROPERTY_TERMS);
    for (size_t i = 0; i < terms; i++)
        mpq_init(values[i]);
    assert_ok(ctx, f4_basis_export_mpq(ctx, lengths, degrees, values[0], series));
    for (size_t i = 0; i < lengths[0]; i++)
        numerator[degrees[i]] = mpz_get_si(mpq_numref(values[i]));
    const int64_t degree = lengths[1] ? mpz_get_si(mpq_numref(values[lengths[0]])) : 0;
    for (size_t i = 0; i < terms; i++)
        mpq_clear(values[i]);
    f4_basis_free(series);
    return degree;
}

static void check_hilbert_series(f4_ctx *ctx, const example *given)
{
    static uint32_t leads[MOST_TERMS * MOST_VARIABLES];
    const size_t variables = given->how.variables;
    f4_basis *list;
    assert_ok(ctx, f4_basis_leading(ctx, &list, given->basis));
    assert_ok(ctx, f4_basis_export(ctx, NULL, leads, NULL, list));
    int64_t counts[DEGREES] = {0};
    count_standard(counts, leads, f4_basis_get(list, F4_PROPERTY_POLYNOMIALS), variables,
                   (uint32_t[MOST_VARIABLES]){0}, 0, 0);
    f4_basis_free(list);

    int64_t dimension;
    int64_t series[MOST_TERMS] = {0};
    assert_ok(ctx, f4_hilbert(ctx, &dimension, &list, given->system));
    const int64_t degree = read_series(ctx, series, list);
    /* Each sum divides by 1 - z. Far out, the series then first shows the degree. */
    for (int64_t sums = 1; sums <= (int64_t)variables + 1; sums++) {
        for (size_t d = 1; d < 100; d++)
            series[d] += series[d - 1];
        if (sums <= (int64_t)variables - dimension + 1)
            assert_int_equal(series[99], sums == (int64_t)variables - dimension + 1 ? degree : 0);
        if (sums == (int64_t)variables)
            assert_memory_equal(series, counts, sizeof counts);
    }

    if (dimension > 0) {
        assert_refused(ctx, f4_quotient_basis(ctx, &list, given->basis), F4_INVALID,
                       "positive dimension");
        return;
    }
    f4_basis *forms;
    assert_ok(ctx, f4_quotient_basis(ctx, &list, given->system));
    assert_int_equal(f4_basis_get(list, F4_PROPERTY_POLYNOMIALS), degree);
    assert_ok(ctx, f4_reduce(ctx, &forms, given->basis, list));
    assert_same(ctx, forms, list);
    f4_basis_free(list);
}

API_TEST(hilbert_series_and_quotient_bases)
{
    for_examples(ctx, check_hilbert_series, 600, 1);
}

/* The polynomials of a lex basis that lack x1, with the same header. */
static char *without_first_variable(char *text)
{
    char *body = strchr(strchr(text, '\n') + 1, '\n') + 1;
    char *line = strstr(body, "x1");
    while (line && line[-1] != '\n')
        line--;
    if (line)
        memcpy(line, "0", 2);
    return text;
}

static void check_elimination(f4_ctx *ctx, const example *given)
{
    const size_t first = 0;
    f4_basis *eliminated;
    if (given->how.variables == 1) {
        assert_refused(ctx, f4_eliminate(ctx, &eliminated, given->system, &first, 1), F4_INVALID,
                       "must remain");
        return;
    }
    assert_ok(ctx, f4_eliminate(ctx, &eliminated, given->system, &first, 1));
    assert_string_equal(f4_basis_variable(eliminated, 0), "x2");
    f4_basis *lex = compute_basis(ctx, given->text, "lex");
    char *generators = text_of(ctx, lex);
    char *text = text_of(ctx, eliminated);
    reference_check_basis(without_first_variable(generators), text, given->order);
    f4_free(generators);
    f4_free(text);
    f4_basis_free(lex);
    f4_basis_free(eliminated);
}

API_TEST(elimination)
{
    for_examples(ctx, check_elimination, 300, 0);
    f4_basis *system = read_system(ctx, "x,t,y\n0\nx-t^2,y-t^3", "weights:2,1,3");
    f4_basis *curve;
    assert_refused(ctx, f4_eliminate(ctx, &curve, system, (size_t[]){3}, 1), F4_INVALID,
                   "no variable 3");
    assert_refused(ctx, f4_eliminate(ctx, &curve, system, (size_t[]){1, 1}, 2), F4_INVALID,
                   "'t' is listed twice");
    assert_ok(ctx, f4_eliminate(ctx, &curve, system, (size_t[]){1}, 1));
    assert_string_equal(f4_basis_order(curve), "weights:2,3");
    assert_text(ctx, curve, "x,y\n0\nx^3-y^2\n");
    f4_basis_free(system);
}

static const char *body_of(const char *text)
{
    return strchr(strchr(text, '\n') + 1, '\n') + 1;
}

/* S is the saturation of I by f exactly when the two are the same ideal once f is invertible, which
 * takes one more variable, and S is all that this ideal has in the original ring. */
static void check_saturation(f4_ctx *ctx, const example *given)
{
    f4_basis *saturated;
    f4_basis *again;
    assert_ok(ctx, f4_saturate(ctx, &saturated, given->system, given->other));
    char *text = text_of(ctx, saturated);
    char *both[2];
    const size_t next = given->how.variables + 1;
    for (size_t i = 0; i < 2; i++)
        assert_true(asprintf(&both[i], "%.*s,x%zu\n%llu\n%s,x%zu*(%s)-1", (int)strcspn(text, "\n"),
                             text, next, (unsigned long long)given->how.characteristic,
                             body_of(i ? text : given->text), next,
                             body_of(given->other_text)) > 0);
    f4_basis *localised = compute_basis(ctx, both[1], NULL);
    char *localised_text = text_of(ctx, localised);
    reference_check_basis(both[0], localised_text, NULL);
    assert_ok(ctx, f4_eliminate(ctx, &again, localised, &given->how.variables, 1));
    char *contraction = text_of(ctx, again);
    reference_check_basis(contraction, text, given->order);
    f4_free(contraction);
    f4_free(localised_text);
    f4_free(text);
    f4_basis_free(again);
    f4_basis_free(localised);
    f4_basis_free(saturated);
    free(both[0]);
    free(both[1]);
}

API_TEST(saturation)
{
    for_examples(ctx, check_saturation, 200, 0);
}

static void check_cofactors(f4_ctx *ctx, const example *given)
{
    f4_basis *matrix;
    assert_ok(ctx, f4_cofactors(ctx, &matrix, given->system, given->basis));
    char *text = text_of(ctx, matrix);
    reference_check_product(text, given->text, given->basis_text);
    f4_free(text);
    f4_basis_free(matrix);
}

API_TEST(cofactors)
{
    for_examples(ctx, check_cofactors, 300, 0);
    for_examples(ctx, check_cofactors, 150, 1);
}

/* The rows share their monomials, and the one with the largest lead begins last. */
API_TEST(division_by_a_basis_whose_tails_do_not_follow_its_leads)
{
    char *system;
    assert_true(asprintf(&system,
                         "x1,x2,x3,x4,x5\n65521\nx1^90+(x4+2*x5+3)^%d,x2^90+(5*x4+x5+7)^%d,x3^90+("
                         "x4+9*x5+4)^%d,x3^90+(x4+9*x5+4)^%d",
                         58, 60, 60, 60) > 0);
    const char *dividends = "x1,x2,x3,x4,x5\n65521\nx1^90+x2^90,x1^90*x4+x3^90*x4+x2^90";
    f4_basis *basis = compute_basis(ctx, system, "lex");
    f4_basis *other = read_system(ctx, dividends, NULL);
    f4_basis *forms;
    assert_ok(ctx, f4_reduce(ctx, &forms, basis, other));
    char *basis_text = text_of(ctx, basis);
    char *text = text_of(ctx, forms);
    reference_check_remainders(dividends, basis_text, text, "lex");
    f4_free(text);
    f4_free(basis_text);
    f4_basis_free(forms);
    f4_basis_free(other);
    f4_basis_free(basis);
    free(system);
}

API_TEST(other_polynomials_are_matched_by_name)
{
    f4_basis *system = read_system(ctx, "x,y\n7\nx^2-y,y^2-1", NULL);
    f4_basis *swapped = read_system(ctx, "y,x\n0\nx^3/2,0,y^2-1", "lex");
    f4_basis *foreign = read_system(ctx, "z\n7\nz", NULL);
    f4_basis *other_field = read_system(ctx, "x\n5\nx", NULL);
    f4_basis *result;
    assert_refused(ctx, f4_reduce(ctx, &result, system, foreign), F4_INVALID, "variable 'z'");
    assert_refused(ctx, f4_reduce(ctx, &result, system, other_field), F4_INVALID,
                   "characteristic 5");
    assert_refused(ctx, f4_cofactors(ctx, &result, system, swapped), F4_INVALID,
                   "polynomial 1 is not in the ideal");
    assert_ok(ctx, f4_reduce(ctx, &result, system, swapped));
    assert_text(ctx, result, "x,y\n7\n4*x*y,\n0,\n0\n");
    f4_basis_free(system);
    f4_basis_free(swapped);
    f4_basis_free(foreign);
    f4_basis_free(other_field);
}

API_TEST(eliminating_or_saturating_by_nothing_gives_the_basis)
{
    f4_basis *system = read_system(ctx, "x,y\n7\nx+y,x-y", NULL);
    f4_basis *zero = compute_basis(ctx, "x,y\n7\n0", NULL);
    f4_basis *result;
    assert_ok(ctx, f4_eliminate(ctx, &result, system, NULL, 0));
    assert_text(ctx, result, "x,y\n7\ny,\nx\n");
    assert_ok(ctx, f4_saturate(ctx, &result, system, zero));
    assert_text(ctx, result, "x,y\n7\ny,\nx\n");
    f4_basis_free(zero);
    f4_basis_free(system);
}

API_TEST(cofactors_are_refused_with_a_proof_or_for_too_many_inputs)
{
    f4_basis *system = read_system(ctx, "x,y\n0\nx^2-y,y^2-1", NULL);
    f4_basis *asked = read_system(ctx, "x,y\n0\nx^4-1,x-1", NULL);
    f4_basis *matrix;
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, 1));
    assert_refused(ctx, f4_cofactors(ctx, &matrix, system, asked), F4_INVALID,
                   "polynomial 2 is not in the ideal");
    f4_basis_free(system);
    char text[2 * F4_MAX_VARIABLES + 8] = "x,y\n0\nx";
    for (size_t end = strlen(text); end + 2 < sizeof text; end += 2)
        memcpy(text + end, ",x", 3);
    system = read_system(ctx, text, NULL);
    assert_refused(ctx, f4_cofactors(ctx, &matrix, system, asked), F4_LIMIT, "fewer than 8191");
    f4_basis_free(system);
    f4_basis_free(asked);
}

API_TEST(parameters_must_exist_and_keep_their_exponents_in_range)
{
    f4_basis *plain = read_system(ctx, "x,a\n7\nx-a^2000000000", NULL);
    f4_basis *square = read_system(ctx, "x\n7\nx^2", NULL);
    f4_basis *system;
    f4_basis *form;
    assert_refused(ctx, f4_basis_with_parameters(ctx, &system, plain, (size_t[]){2}, 1, NULL),
                   F4_INVALID, "no variable 2");
    assert_ok(ctx, f4_basis_with_parameters(ctx, &system, plain, (size_t[]){1}, 1, NULL));
    assert_refused(ctx, f4_reduce(ctx, &form, system, square), F4_LIMIT, "exceeds the limit");
    f4_basis_free(system);
    f4_basis_free(square);
    f4_basis_free(plain);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(normal_forms_and_membership),
        cmocka_unit_test(the_groebner_test),
        cmocka_unit_test(hilbert_series_and_quotient_bases),
        cmocka_unit_test(elimination),
        cmocka_unit_test(saturation),
        cmocka_unit_test(cofactors),
        cmocka_unit_test(division_by_a_basis_whose_tails_do_not_follow_its_leads),
        cmocka_unit_test(other_polynomials_are_matched_by_name),
        cmocka_unit_test(eliminating_or_saturating_by_nothing_gives_the_basis),
        cmocka_unit_test(cofactors_are_refused_with_a_proof_or_for_too_many_inputs),
        cmocka_unit_test(parameters_must_exist_and_keep_their_exponents_in_range),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
