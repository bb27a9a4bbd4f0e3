/* Each prover accepts a right candidate, and refuses wrong ones that break one condition each. */
#include "operations/operations.h"
#include "parameters/black_box.h"
#include "parameters/parameters.h"
#include "rational/rational.h"
#include "route/route.h"
#include "solve/parametrization.h"
#include "solve/separation.h"
#include "solve/solve.h"
#include "support/candidates.h"

static const char plane[] = "x,y\n0";

JOB_TEST(a_basis_is_proved_only_with_a_reason_why_its_ideal_is_no_larger)
{
    static const struct {
        const char *system, *candidate, *evidence;
        f4_self_proof claim;
        f4_certainty verdict;
    } rows[] = {
        {"x*y,x^2-y^2", "x*y,x^2-y^2,y^3", .verdict = F4_PROVED},
        {"x*y,x^2-y^2", "x*y,x^2-2*y^2,y^3", .verdict = F4_NOT_A_RESULT}, /* an input is left */
        {"x*y,x^2-y^2", "x*y,x^2-y^2", .verdict = F4_NOT_A_RESULT},       /* a pair is left */
        {"x^2,x*y,y^3", "x^2,x*y,y^3", .verdict = F4_PROVED},
        /* Only a pair of the second degree that has any is left. */
        {"x^2*y,x*y^2,x^4-y^4", "x^2*y,x*y^2,x^4-y^4", .verdict = F4_NOT_A_RESULT},
        {"x", "x,x^2+y^2", .verdict = F4_NOT_A_RESULT}, /* a redundant lead hides a remainder */
        {"y,x^2-x", "y,x^2-x", .claim = F4_KNOWN_SELF_PROOF, .verdict = F4_PROVED},
        {"y,x^2-x", "y,x^2-2*x", .claim = F4_KNOWN_SELF_PROOF, .verdict = F4_NOT_A_RESULT},
        {"y,x^2-x", "1", .claim = F4_KNOWN_SELF_PROOF, .verdict = F4_PROBABLE},
        {"y,x^2-x", "y,x", .claim = F4_CLAIMED_SELF_PROOF, .verdict = F4_PROBABLE},
        {"y,x^2-x", "y,x", .verdict = F4_PROBABLE},
        {"y,x^2-x", "y,x^2-x", "y,x^2-x", .verdict = F4_PROVED},
        {"y,x^2-x", "y,x", "y,x^2-x", .verdict = F4_NOT_A_RESULT},
        {"y,x^2-x", "y,x^2", "y,x^2-x", .verdict = F4_NOT_A_RESULT},
    };
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        const char *evidence = rows[r].evidence;
        const f4_certainty verdict =
            f4_prove_basis(job, scope, &(f4_trace){.self_proof = rows[r].claim},
                           parse(job, scope, plane, rows[r].system, NULL),
                           parse(job, scope, plane, rows[r].candidate, NULL),
                           evidence ? parse(job, scope, plane, evidence, NULL) : NULL);
        assert_row(r, verdict == rows[r].verdict);
    }
}

JOB_TEST(over_a_number_field_the_generator_is_a_constant)
{
    static const struct {
        const char *system, *candidate, *evidence;
        f4_certainty verdict;
    } rows[] = {
        {"i*x+y", "x-i*y", .verdict = F4_PROVED},
        {"i*x+y", "x+i*y", .verdict = F4_NOT_A_RESULT},
        {"x*y,x^2-i*y^2", "x*y,x^2-i*y^2", .verdict = F4_NOT_A_RESULT},
        {"y,x^2-i*x", "y,x", .verdict = F4_PROBABLE}, /* it only looks homogeneous */
        {"y,x^2-i*x", "y,x", "y,x^2-i*x", F4_NOT_A_RESULT},
        {"y,x^2-i*x", "y,x^2-i*x", "y,x^2-i*x", F4_PROVED},
    };
    static const char ring[] = "x,y\nQQ[i]/(i^2+1)";
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        const char *evidence = rows[r].evidence;
        assert_row(r,
                   rows[r].verdict ==
                       f4_prove_basis(job, scope, &(f4_trace){0},
                                      parse(job, scope, ring, rows[r].system, NULL),
                                      parse(job, scope, ring, rows[r].candidate, NULL),
                                      evidence ? parse(job, scope, ring, evidence, NULL) : NULL));
    }
}

JOB_TEST(cofactors_hold_only_if_every_identity_does)
{
    static const char ring[] = "t,x,y,e,f,g\n0";
    static const char order[] = "lex:1/grevlex:2/lex";
    static const char *const bases[] = {"t*y-e/2+f/2,t*x-e/2-f/2", "t*y-e/2-f/2,t*x-e/2-f/2",
                                        "t*y-e/2+f/2,t*x-e/2-f/3", "t*y-e/2+f/2,t*x"};
    const f4_basis *inputs = parse(job, scope, ring, "t*x+t*y-e,t*x-t*y-f", order);
    for (size_t r = 0; r < COUNT_OF(bases); r++)
        assert_row(r, f4_cofactors_hold(job, scope, parse(job, scope, ring, bases[r], order),
                                        inputs, 3) == (r == 0));
}

enum { MOST_POINTS = 3 };

/* Solutions in x and y, with the form y. A point is the values of T, x, y and the multiplicity. */
typedef struct claim {
    int64_t dimension;
    size_t degree;
    const char *points[MOST_POINTS][4];
} claim;

static f4_parametrization *parametrize(f4_job *job, void *owner, const trap *numbers,
                                       const char *ring, const claim *self)
{
    static const uint32_t form[] = {0, 1};
    size_t count = 0;
    while (count < MOST_POINTS && self->points[count][0])
        count++;
    f4_buffer list = {job, owner, NULL, 0};
    f4_buffer_format(&list, "1");
    for (size_t i = 0; i < count; i++)
        f4_buffer_format(&list, "*(T-(%s))", self->points[i][0]);
    for (size_t entry = 1; entry < 3U + (self->degree > count); entry++) {
        f4_buffer_format(&list, ",T^%zu", count);
        for (size_t i = 0; i < count; i++) {
            f4_buffer_format(&list, "+(%s)", self->points[i][entry]);
            for (size_t k = 0; k < count; k++)
                if (k != i)
                    f4_buffer_format(&list, "*(T-(%s))", self->points[k][0]);
        }
    }
    const char *text = numbers ? bait(job, owner, numbers, list.bytes) : list.bytes;
    return f4_parametrization_of(job, owner, parse(job, owner, ring, text, "lex"),
                                 (f4_summary){self->dimension, self->degree, count, 2}, form);
}

JOB_TEST(a_parametrization_is_proved_only_with_its_true_points_and_multiplicities)
{
    static const char simple[] = "x-2*y+1,(y-1)*(y-2)";
    static const char steep[] = "x-y^17,y^2-1";
    static const char multiple[] = "x-y,(y-1)^2*(y-2)";
    static const char squared[] = "x-y,(y-1)^2*(y-2)^2";
    static const char close[] = "x-y,(y-1)^2*(y-1-N)";
    static const struct {
        bool holds;
        bool has_bezout_degree; /* then it is also tried without a count */
        const char *system;
        claim claim;
    } rows[] = {
        {true, true, simple, {0, 2, {{"1", "1", "1"}, {"2", "3", "2"}}}},
        {false, true, simple, {0, 2, {{"1", "1", "1"}, {"2", "4", "2"}}}}, /* first polynomial */
        {false, true, simple, {0, 2, {{"1", "1", "1"}, {"3", "5", "3"}}}}, /* second polynomial */
        {false, true, simple, {0, 2, {{"1", "1", "1"}, {"1", "1", "1"}}}}, /* w is a square */
        {false, true, simple, {0, 2, {{"1", "1", "1"}, {"2", "1", "1"}}}}, /* T is not y */
        {false, false, simple, {0, 1, {{"1", "1", "1"}}}},
        {false, false, simple, {.dimension = 1}},
        {false, false, simple, {.dimension = -1}},
        {true, false, "x-y", {.dimension = 1}},
        {false, false, "x-y", {0, 1, {{"1", "1", "1"}}}},
        {true, false, "x,x-1", {.dimension = -1}},
        {true, false, steep, {0, 2, {{"1", "1", "1"}, {"-1", "-1", "-1"}}}},
        {false, false, steep, {0, 2, {{"1", "1", "1"}, {"-1", "1", "-1"}}}},
        {true, true, multiple, {0, 3, {{"1", "1", "1", "2"}, {"2", "2", "2", "1"}}}},
        {false, true, multiple, {0, 3, {{"1", "5", "1", "2"}, {"2", "2", "2", "1"}}}},
        {false, true, multiple, {0, 3, {{"1", "1", "1", "1"}, {"2", "2", "2", "2"}}}},
        {false, true, multiple, {0, 3, {{"1", "1", "1", "3/2"}, {"2", "2", "2", "3/2"}}}},
        {false, true, multiple, {0, 3, {{"1", "1", "1", "3"}}}},
        {true, true, squared, {0, 4, {{"1", "1", "1", "2"}, {"2", "2", "2", "2"}}}},
        {false,
         true,
         squared,
         {0, 4, {{"1", "1", "1", "2"}, {"2", "2", "2", "2"}, {"3", "3", "3", "0"}}}},
        /* The roots meet modulo the first primes that the proof draws. */
        {true, true, close, {0, 3, {{"1", "1", "1", "2"}, {"1+N", "1+N", "1+N", "1"}}}},
        {false, true, close, {0, 3, {{"1", "1", "1", "1"}, {"1+N", "1+N", "1+N", "2"}}}},
    };
    const trap numbers = set_trap(job, scope, 0);
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        const f4_basis *system =
            parse(job, scope, plane, bait(job, scope, &numbers, rows[r].system), NULL);
        const f4_parametrization *candidate =
            parametrize(job, scope, &numbers, "T\n0", &rows[r].claim);
        for (int is_counted = 0; is_counted <= rows[r].has_bezout_degree; is_counted++) {
            arm(job, &numbers);
            assert_row(r, f4_prove_parametrization(job, scope, system, candidate, is_counted) ==
                              rows[r].holds);
        }
    }
}

typedef struct offer {
    const char *ring, *cause;
    claim claim;
} offer;

static void list_points(f4_job *job, void *scope, void *data)
{
    const offer *self = data;
    f4_solve_parametrization(job, scope, parse(job, scope, plane, "x", NULL)->ring,
                             parametrize(job, scope, NULL, self->ring, &self->claim), F4_POINTS);
}

JOB_TEST(a_parametrization_from_outside_must_describe_points)
{
    static offer rows[] = {
        {"T\n0", NULL, {0, 3, {{"1", "1", "1", "2"}, {"2", "2", "2", "1"}}}},
        {"T\n0", "whole", {0, 3, {{"1", "1", "1", "3/2"}, {"2", "2", "2", "3/2"}}}},
        {"T\n0", "whole", {0, 3, {{"1", "1", "1", "3"}, {"2", "2", "2", "0"}}}},
        {"T\n0", "whole", {0, 3, {{"1", "1", "1", "4"}, {"2", "2", "2", "1"}}}},
        {"T\n0", "does not separate", {0, 2, {{"1", "1", "1"}, {"2", "1", "1"}}}},
        {"T\n7", NULL, {0, 5, {{"1", "1", "1", "4"}, {"2", "2", "2", "1"}}}},
        {"T\n3", "this small", {0, 5, {{"1", "1", "1", "4"}, {"2", "2", "2", "1"}}}},
        {"T\n7", "not squarefree", {0, 2, {{"1", "1", "1"}, {"1", "2", "1"}}}},
    };
    (void)scope;
    for (size_t r = 0; r < COUNT_OF(rows); r++)
        assert_row(r, ends_with(job, F4_INVALID, rows[r].cause, list_points, &rows[r]));
}

JOB_TEST(parametrizations_with_another_form_or_degree_are_outvoted)
{
    static const char *const rings[] = {"T\n1500000001", "T\n1500000041", "T\n1500000043",
                                        "T\n1500000059", "T\n1500000077"};
    static const claim points = {0, 3, {{"1", "1", "1", "2"}, {"2", "2", "2", "1"}}};
    f4_solutions *images = F4_NEW(job, scope, f4_solutions, COUNT_OF(rings));
    const f4_solutions *given[COUNT_OF(rings)];
    for (size_t i = 0; i < COUNT_OF(rings); i++) {
        f4_parametrization *own = parametrize(job, scope, NULL, rings[i], &points);
        own->form = i == 0 ? F4_COPY(job, own, uint32_t, ((uint32_t[]){1, 0}), 2) : own->form;
        own->summary.degree += i == 1;
        images[i] =
            (f4_solutions){parse(job, scope, plane, "x", NULL)->ring, .parametrization = own};
        given[i] = &images[i];
    }
    int used[COUNT_OF(rings)];
    f4_lift_solutions(job, scope, used, given, COUNT_OF(rings), F4_POINTS);
    assert_memory_equal(used, ((int[]){0, 0, 1, 1, 1}), sizeof used);
}

static const char prime_plane[] = "x,y\n32003";

static f4_recipe *find_recipe(f4_job *job, void *owner, const char *system)
{
    return f4_separate(job, owner, parse(job, owner, prime_plane, system, NULL),
                       (f4_separation_request){.wanted = F4_PROBABLE, .learns = true})
        .recipe;
}

static void follow_recipe(f4_job *job, void *scope, void *system)
{
    f4_follow_recipe(job, scope, find_recipe(job, scope, "x^2-1,y^3-x*y-3"),
                     parse(job, scope, prime_plane, system, NULL), F4_PROBABLE);
}

JOB_TEST(a_form_must_separate_the_solutions)
{
    static const struct {
        const char *system;
        size_t distinct;
        bool needs_x;
    } rows[] = {{"x^2-1,y^2-x-3", 4, false},
                {"x^2-1,y^2-1", 4, true},
                {"x,y^3-y^2", 2, false},
                {"x^2,y^2", 1, false},
                {"x^3-x^2,y^2", 2, true}};
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        const f4_recipe *recipe = find_recipe(job, scope, rows[r].system);
        assert_row(r, recipe->summary.distinct == rows[r].distinct);
        assert_row(r, recipe->form[0] || !rows[r].needs_x);
    }
    assert_true(ends_with(job, F4_OK, NULL, follow_recipe, "x^2-1,y^3-x*y-5"));
    assert_true(ends_with(job, F4_MISMATCH, "does not separate", follow_recipe, "x^2-1,y^3-3"));
}

static const f4_trace *trace_of(f4_job *job, void *owner, const char *system)
{
    f4_trace *trace;
    f4_modular_basis(job, owner, parse(job, owner, prime_plane, system, NULL), (f4_goal){0},
                     &trace);
    return trace;
}

/* So many solutions that a form becomes a new variable, in a run without the trace. */
static void separate_unguarded(f4_job *job, void *scope, void *system)
{
    f4_separate(job, scope, parse(job, scope, prime_plane, system, NULL),
                (f4_separation_request){trace_of(job, scope, "x^18-1,y^18-1,2*x^18-2"),
                                        .wanted = F4_UNCHECKED});
}

JOB_TEST(solutions_that_only_a_replay_shows_are_refused)
{
    (void)scope;
    assert_true(
        ends_with(job, F4_MISMATCH, "other solutions", separate_unguarded, "x^18-1,y^18-1,x^18-2"));
}

static const f4_basis *with_parameter(f4_job *job, void *owner, const char *prime, const char *text)
{
    char ring[40];
    snprintf(ring, sizeof ring, "x,y,a\n%s", prime);
    return f4_with_parameters(job, owner, parse(job, owner, ring, text, NULL), (size_t[]){2}, 1,
                              NULL);
}

JOB_TEST(a_witness_agrees_only_with_the_basis)
{
    static const char *const candidates[] = {
        "y-1,x-a^1009", "y-1,x-a^1009-1", "y-1,x-a", /* the same function on the prime field */
        "y-1", "y-1,x*y-a^1009*y"};                  /* in the ideal, with other leads */
    f4_witness *witness =
        f4_take_witness(job, scope, trace_of(job, scope, "x-2,y-1"),
                        with_parameter(job, scope, "1009", "x-a^1009,y-1"), F4_PROBABLE);
    for (size_t r = 0; r < COUNT_OF(candidates); r++)
        assert_row(r, f4_witness_agrees(job, witness,
                                        with_parameter(job, scope, "1009", candidates[r])) == !r);
}

JOB_TEST(a_prime_without_extensions_has_a_second_witness)
{
    static const char prime[] = "2^89-1";
    const f4_trace *trace = trace_of(job, scope, "x-2");
    const f4_basis *system = with_parameter(job, scope, prime, "x-a");
    const f4_random before = job->random;
    fmpz *first = f4_new_integers(job, scope, 1);
    f4_value_to_integer(
        system->field, first,
        f4_random_point(job, scope, f4_specialiser_new(job, scope, system, system->field)));
    char text[40] = "x-";
    fmpz_get_str(text + 2, 10, first);
    const f4_basis *constant = with_parameter(job, scope, prime, text);
    for (f4_certainty wanted = F4_UNCHECKED; wanted <= F4_PROBABLE; wanted++) {
        job->random = before;
        f4_witness *witness = f4_take_witness(job, scope, trace, system, wanted);
        assert_true(f4_witness_agrees(job, witness, system));
        assert_int_equal(f4_witness_agrees(job, witness, constant), wanted == F4_UNCHECKED);
    }
}

static void interpolate(f4_job *job, void *scope, void *system)
{
    void *lesson;
    const f4_basis *learned = with_parameter(job, scope, "32003", system);
    f4_learn_image(job, scope, &lesson, learned, learned->field);
}

JOB_TEST(interpolation_refuses_what_holds_only_on_the_prime_field)
{
    (void)scope;
    assert_true(ends_with(job, F4_OK, NULL, interpolate, "x-a^2"));
    assert_true(ends_with(job, F4_MISMATCH, "special", interpolate, "x-a^32003"));
    assert_true(ends_with(job, F4_MISMATCH, "reduced to zero", interpolate, "x-a,x-a^32003"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_basis_is_proved_only_with_a_reason_why_its_ideal_is_no_larger),
        cmocka_unit_test(over_a_number_field_the_generator_is_a_constant),
        cmocka_unit_test(cofactors_hold_only_if_every_identity_does),
        cmocka_unit_test(a_parametrization_is_proved_only_with_its_true_points_and_multiplicities),
        cmocka_unit_test(a_parametrization_from_outside_must_describe_points),
        cmocka_unit_test(parametrizations_with_another_form_or_degree_are_outvoted),
        cmocka_unit_test(a_form_must_separate_the_solutions),
        cmocka_unit_test(solutions_that_only_a_replay_shows_are_refused),
        cmocka_unit_test(a_witness_agrees_only_with_the_basis),
        cmocka_unit_test(a_prime_without_extensions_has_a_second_witness),
        cmocka_unit_test(interpolation_refuses_what_holds_only_on_the_prime_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
