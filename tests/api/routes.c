/* Each route wins on some input, and gives a basis of the same ideal. */
#include "support/systems.h"

enum { PRIME = 32003 };

typedef struct draft {
    char *text;
    size_t size;
    FILE *stream;
} draft;

static void start_draft(draft *self, size_t variables, uint64_t characteristic)
{
    self->stream = open_memstream(&self->text, &self->size);
    for (size_t v = 1; v <= variables; v++)
        fprintf(self->stream, "x%zu%c", v, v < variables ? ',' : '\n');
    fprintf(self->stream, "%zu\n", (size_t)characteristic);
}

static char *finish_draft(draft *self)
{
    fputs("0\n", self->stream);
    fclose(self->stream);
    return self->text;
}

/* Buchberger's test, and the two inclusions, of which one runs under grevlex. */
static void check_definition(f4_ctx *ctx, const f4_basis *basis, const char *text)
{
    int is_groebner;
    assert_ok(ctx, f4_is_groebner(ctx, &is_groebner, basis));
    assert_true(is_groebner);
    f4_basis *system = read_system(ctx, text, NULL);
    for (size_t side = 0; side < 2; side++) {
        f4_basis *remainders;
        assert_ok(ctx, f4_reduce(ctx, &remainders, side ? basis : system, side ? system : basis));
        assert_int_equal(f4_basis_get(remainders, F4_PROPERTY_TERMS), 0);
        f4_basis_free(remainders);
    }
    f4_basis_free(system);
}

/* Learning twice gives the same bytes, and they replay. Frees the text. */
static void check_route(f4_ctx *ctx, char *text, const char *route)
{
    f4_basis *system = read_system(ctx, text, "lex");
    f4_basis *basis[2];
    f4_trace *trace[2];
    void *bytes[2];
    size_t size[2];
    for (size_t i = 0; i < 2; i++) {
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, i + 1));
        assert_ok(ctx, f4_learn(ctx, &basis[i], &trace[i], system));
        if (route)
            assert_string_equal(f4_ctx_route(ctx), route);
        assert_ok(ctx, f4_trace_encode(ctx, &bytes[i], &size[i], trace[i]));
        f4_trace_free(trace[i]);
    }
    assert_int_equal(size[0], size[1]);
    assert_memory_equal(bytes[0], bytes[1], size[0]);
    assert_same(ctx, basis[1], basis[0]);
    assert_ok(ctx, f4_trace_decode(ctx, &trace[0], bytes[0], size[0]));
    assert_ok(ctx, f4_replay(ctx, &basis[1], trace[0], system));
    assert_same(ctx, basis[1], basis[0]);
    check_definition(ctx, basis[0], text);
    free(text);
    f4_trace_free(trace[0]);
    f4_free(bytes[0]);
    f4_free(bytes[1]);
    f4_basis_free(basis[0]);
    f4_basis_free(system);
}

API_TEST(toric_ideals_run_under_their_weights)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(4); t++) {
        draft system;
        start_draft(&system, 4, PRIME);
        for (size_t v = 2; v <= 4; v++)
            fprintf(system.stream, "x%zu-x1^%zu,", v, between(&random, 200, 400));
        check_route(ctx, finish_draft(&system), "homogeneous");
    }
}

API_TEST(chains_of_definitions_are_substituted)
{
    f4_random random = test_random();
    for (size_t rounds = 2; rounds <= 6; rounds++) {
        draft system;
        start_draft(&system, rounds, PRIME);
        fprintf(system.stream, "(x%zu+1)^3-x%zu,", rounds, rounds - 1);
        for (size_t v = rounds - 1; v > 1; v--)
            fprintf(system.stream, "(x%zu+x%zu+%zu)^3-x%zu,", v, rounds, between(&random, 1, 999),
                    v - 1);
        fprintf(system.stream, "(x1+x%zu)^3-5,", rounds);
        check_route(ctx, finish_draft(&system), rounds == 6 ? "substitution" : NULL);
    }
}

/* The series of a regular sequence drives these runs only for as long as it holds. */
API_TEST(images_of_maps_meet_the_definition)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(60); t++) {
        draft system;
        start_draft(&system, 5, t % 2 ? PRIME : 3);
        for (size_t v = 3; v <= 5; v++)
            fprintf(system.stream, "%zu*x1^2+%zu*x1*x2+%zu*x2^%zu-x%zu%s,", between(&random, 0, 2),
                    between(&random, 0, 2), between(&random, 0, 2),
                    t % 3 ? 2 : between(&random, 1, 3), v, t % 5 ? "" : "*x1");
        check_route(ctx, finish_draft(&system), NULL);
    }
}

API_TEST(dense_systems_go_through_grevlex)
{
    char *text = katsura(7, PRIME);
    f4_basis_free(compute_basis(ctx, text, "lex"));
    assert_string_equal(f4_ctx_route(ctx), "grevlex, then linear algebra");
    free(text);
}

/* Spreading a system over many variables changes which index finds divisors, and nothing else. */
API_TEST(idle_variables_change_nothing)
{
    enum { MANY = 150 };
    f4_random random = test_random();
    for (size_t t = 0; t < trials(200); t++) {
        char *text = random_system(&random, any_recipe(&random, any_edge_prime(&random), 1));
        draft wide = {0};
        wide.stream = open_memstream(&wide.text, &wide.size);
        for (const char *each = text; *each != '\n'; each++) {
            fputc(*each, wide.stream);
            for (size_t k = 0; (*each == ',' || each[1] == '\n') && k < MANY / 2; k++)
                fprintf(wide.stream, *each == ',' ? "y%zu_%zu," : ",y%zu_%zu",
                        (size_t)(each - text), k);
        }
        fputs(strchr(text, '\n'), wide.stream);
        fclose(wide.stream);
        f4_basis *bases[] = {compute_basis(ctx, text, NULL), compute_basis(ctx, wide.text, NULL)};
        char *texts[] = {text_of(ctx, bases[0]), text_of(ctx, bases[1])};
        assert_string_equal(strchr(texts[0], '\n'), strchr(texts[1], '\n'));
        for (size_t i = 0; i < 2; i++) {
            f4_basis_free(bases[i]);
            f4_free(texts[i]);
        }
        free(wide.text);
        free(text);
    }
}

API_TEST(long_coefficients_lift)
{
    draft system;
    start_draft(&system, 2, 0);
    fputs("3^20000*x1^2+5^15000/7^9000*x2+2^40000,11^9000*x1*x2-13^9000*x1+17^9000,",
          system.stream);
    check_against_reference(ctx, NULL, finish_draft(&system));
}

API_TEST(proofs_give_the_same_basis)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(200); t++) {
        char *text = random_system(&random, any_recipe(&random, 0, 0));
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, 1));
        f4_basis *basis = compute_basis(ctx, text, NULL);
        assert_int_equal(f4_basis_get(basis, F4_PROPERTY_CERTAINTY), F4_PROVED);
        assert_int_equal(f4_basis_get(basis, F4_PROPERTY_TRUNCATED), 0);
        f4_basis_free(basis);
        check_against_reference(ctx, NULL, text);
    }
}

/* Two curves of degree 23 meet in 529 points: too many to change the order at once. */
API_TEST(a_large_quotient_takes_its_turn)
{
    f4_random random = test_random();
    char *text = random_system(&random, dense_recipe(23, 2, PRIME));
    f4_basis *basis = compute_basis(ctx, text, "lex");
    assert_string_equal(f4_ctx_route(ctx), "grevlex, then linear algebra");
    f4_basis *graded = compute_basis(ctx, text, NULL);
    f4_basis *result;
    assert_ok(ctx, f4_reduce(ctx, &result, graded, basis));
    assert_int_equal(f4_basis_get(result, F4_PROPERTY_TERMS), 0);
    f4_basis_free(result);
    assert_ok(ctx, f4_quotient_basis(ctx, &result, basis));
    assert_int_equal(f4_basis_get(result, F4_PROPERTY_POLYNOMIALS), 529);
    f4_basis_free(result);
    f4_basis_free(graded);
    f4_basis_free(basis);
    free(text);
}

API_TEST(the_zero_ideal_lifts_from_its_text)
{
    f4_basis *image = read_system(ctx, "x\n32003\n0", NULL);
    f4_basis *lifted;
    assert_ok(ctx, f4_lift(ctx, &lifted, NULL, (const f4_basis *[]){image}, 1));
    assert_int_equal(f4_basis_get(lifted, F4_PROPERTY_POLYNOMIALS), 0);
    f4_basis_free(lifted);
    f4_basis_free(image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(toric_ideals_run_under_their_weights),
        cmocka_unit_test(chains_of_definitions_are_substituted),
        cmocka_unit_test(images_of_maps_meet_the_definition),
        cmocka_unit_test(dense_systems_go_through_grevlex),
        cmocka_unit_test(idle_variables_change_nothing),
        cmocka_unit_test(long_coefficients_lift),
        cmocka_unit_test(proofs_give_the_same_basis),
        cmocka_unit_test(a_large_quotient_takes_its_turn),
        cmocka_unit_test(the_zero_ideal_lifts_from_its_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
