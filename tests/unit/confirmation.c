/* What is lifted is confirmed at fresh primes, and in exact mode proved even if those all mislead.
 */
#include "dispatch/dispatch.h"
#include "operations/operations.h"
#include "rational/rational.h"
#include "rational/reconstruction.h"
#include "solve/solve.h"
#include "support/candidates.h"

static const char plane[] = "x,y\n0";

JOB_TEST(primes_are_fresh_and_keep_every_term)
{
    job->options.primes = (const uint64_t[]){7, 7, 3, 5, 11, 13};
    job->options.prime_count = 6;
    const f4_basis *system = parse(job, scope, plane, "x+3*y+1/5", NULL);
    f4_primes *primes = f4_primes_new(job, scope, system);
    assert_int_equal(f4_next_image(primes, scope, false)->field->prime, 7);
    assert_int_equal(f4_next_image(primes, scope, false)->field->prime, 11);

    /* One that confirms is long, and follows neither from the caller's primes nor from the seed. */
    uint64_t drawn[2];
    for (size_t i = 0; i < 2; i++) {
        job->choices = test_random();
        primes = f4_primes_new(job, scope, system);
        primes->bits = 20;
        drawn[i] = f4_next_image(primes, scope, true)->field->prime;
        assert_true(drawn[i] >> 47);
    }
    assert_int_not_equal(drawn[0], drawn[1]);
}

JOB_TEST(an_image_must_fit_the_first)
{
    static const char *const images[] = {"y-2,x-3", "y-2,x-3,x^2", "y-2,x^2-3", "y-2,x-y"};
    f4_reconstruction *lifted =
        f4_reconstruction_new(job, scope, parse(job, scope, "x,y\n7", *images, NULL));
    for (size_t r = 0; r < COUNT_OF(images); r++)
        assert_row(
            r, f4_reconstruction_add(lifted, parse(job, scope, "x,y\n11", images[r], NULL)) == !r);
}

static const char truth[] = "y-2,x-5*y-3";

/* A method whose first lessons give `lie`, and so do its first guarded replays. */
typedef struct liar {
    const char *lie;
    size_t bad_lessons, bad_confirmations, refutations;
    size_t lessons;
    const char *cause;
    f4_status status;
    bool compares, is_bound;
} liar;

static liar current;

static f4_basis *tell(f4_job *job, void *owner, const f4_basis *system, bool lies)
{
    char ring[40];
    snprintf(ring, sizeof ring, "x,y\n%s", system->field->digits);
    return parse(job, owner, ring, lies ? current.lie : truth, NULL);
}

static bool use_up(size_t *count)
{
    return *count && (*count)--;
}

static const f4_basis *learn(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                             const void *data)
{
    (void)data;
    const bool lies = use_up(&current.bad_lessons);
    current.lessons++;
    *lesson = F4_COPY(job, owner, bool, &lies, 1);
    return tell(job, owner, system, lies);
}

static f4_basis *replay(f4_job *job, void *owner, const void *lesson, const f4_basis *system,
                        f4_certainty wanted)
{
    return tell(job, owner, system,
                wanted == F4_UNCHECKED ? *(const bool *)lesson
                                       : use_up(&current.bad_confirmations));
}

static bool agrees(f4_job *job, void *owner, const void *lesson, const f4_basis *system,
                   const f4_basis *result)
{
    (void)lesson;
    (void)system;
    return strcmp(spell(job, owner, result), truth) == 0;
}

static f4_certainty prove(f4_job *job, void *owner, const void *lesson, const f4_basis *system,
                          const f4_basis *result, const void *evidence)
{
    (void)job, (void)owner, (void)lesson, (void)system, (void)result, (void)evidence;
    return use_up(&current.refutations) ? F4_NOT_A_RESULT : F4_PROVED;
}

static void lift(f4_job *job, void *scope, void *data)
{
    (void)data;
    const f4_modular_method method = {.learn = learn,
                                      .replay = replay,
                                      .agrees = current.compares ? agrees : NULL,
                                      .prove = prove,
                                      .is_bound = current.is_bound};
    const f4_basis *result =
        f4_lift_method(job, scope, NULL, parse(job, scope, plane, "x", NULL), &method);
    assert_string_equal(spell(job, scope, result), truth);
}

JOB_TEST(lifting_starts_again_until_a_result_holds_but_not_for_ever)
{
    static const liar rows[] = {
        {.lessons = 1},
        {"y-2,x-5*y-4", 1, .lessons = 2},
        {"y-2,x-5*y", 1, .lessons = 2},
        {"y-2,x^2-5*y-3", 1, .lessons = 2},
        {"y-2", 1, .lessons = 2},
        {"y-2,x-5*y-4", 1, 1, .lessons = 2},
        {"y-2,x-5*y-4", 1, .compares = true, .lessons = 2},
        {"y-2,x-5*y-4", 5, .lessons = 6},
        {"y-2,x-5*y-4", 2, .is_bound = true, .lessons = 3},
        {"y-2,x-5*y-4", 5, .is_bound = true, .lessons = 3, "not the images", F4_MISMATCH},
        {.refutations = 2, .lessons = 3},
        {.refutations = 5, .lessons = 3, "no result could be proved", F4_LIMIT},
    };
    (void)scope;
    job->options.threads = 1;
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        current = rows[r];
        current.lessons = 0;
        assert_row(r, ends_with(job, rows[r].status, rows[r].cause, lift, NULL));
        assert_row(r, current.lessons == rows[r].lessons);
    }
}

typedef enum operation { BASIS, REPLAY, SOLUTIONS, COFACTORS } operation;

typedef struct question {
    operation operation;
    const char *system, *expected, *order, *member;
    size_t more_primes;
} question;

typedef struct inquiry {
    const question *asked;
    const trap *numbers;
    bool is_right;
} inquiry;

static void answer(f4_job *job, void *scope, void *data)
{
    inquiry *self = data;
    const question *asked = self->asked;
    const f4_basis *system =
        parse(job, scope, plane, bait(job, scope, self->numbers, asked->system), asked->order);
    const f4_basis *result;
    f4_trace *trace;
    if (asked->operation == REPLAY)
        f4_find_basis(job, scope, f4_next_image(f4_primes_new(job, scope, system), scope, false),
                      (f4_goal){0}, &trace);
    if (asked->operation == BASIS)
        result = f4_find_reduced_basis(job, scope, system);
    else if (asked->operation == REPLAY)
        result = f4_find_basis_by_trace(job, scope, trace, system, f4_wanted_certainty(job));
    else if (asked->operation == SOLUTIONS)
        result =
            f4_solve_system(job, scope, NULL, system, F4_PARAMETRIZATION)->parametrization->list;
    else
        result =
            f4_cofactor_matrix(job, scope, system, parse(job, scope, plane, asked->member, NULL));
    const f4_basis *expected =
        parse(job, scope, asked->operation == SOLUTIONS ? "T\n0" : plane,
              bait(job, scope, self->numbers, asked->expected), asked->order);
    self->is_right = strcmp(spell(job, scope, result), spell(job, scope, expected)) == 0;
}

JOB_TEST(exact_answers_are_right_where_the_confirming_primes_are_unlucky_too)
{
    static const question rows[] = {
        {BASIS, "x+y,x+(N+1)*y", .expected = "y,x"},
        {BASIS, "x-(N+1)*y,y^2-2", .expected = "x-(N+1)*y,y^2-2"},
        {BASIS, "x+y,x+(N+1)*y+1", .expected = "y+1/N,x-1/N"},
        {BASIS, "x-(N+1)*y^2,y^3-2", "y^3-2,x-(N+1)*y^2", .order = "lex"},
        {BASIS, "x-(N+1)*y^2", "x-(N+1)*y^2", .order = "lex"},
        /* The next three pass all but one step of the proof by truncation. */
        {BASIS, "x+y^2,x+(N+1)*y^2+y", .expected = "x-y/N,y^2+y/N"},
        {BASIS, "x*y-A*y^2,x^2-C*y^2-y", "x*y-A*y^2,x^2-C*y^2-y,y^3-y^2/N", .more_primes = 13},
        {BASIS, "x-y,x^2-(N+1)*y^2+x-y,x^3-y^3", .expected = "x-y,y^2"},
        {REPLAY, "x+y,x+(N+1)*y", .expected = "y,x"},
        {SOLUTIONS, "x-(N+1)*y,y^2-1", .expected = "T^2-1,T^2+2*(N+1),T^2+2"},
        {SOLUTIONS, "y+x^2,y+(N+1)*x^2+x", .expected = "T^2+T/N^2,T^2-T/N,T^2-T/N^2"},
        {COFACTORS, "x+y,x+(N+1)*y", "1,0", .member = "x+y"},
        {COFACTORS, "x+(N+1)*y,x+y", "1/N,-1/N", .member = "y"},
    };
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        const trap numbers = set_trap(job, scope, 1 + rows[r].more_primes);
        for (int is_exact = 0; is_exact < 2; is_exact++) {
            inquiry self = {&rows[r], &numbers, false};
            arm(job, &numbers);
            job->options.exact = is_exact;
            f4_try(job, answer, &self);
            assert_row(r, self.is_right == is_exact);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(primes_are_fresh_and_keep_every_term),
        cmocka_unit_test(an_image_must_fit_the_first),
        cmocka_unit_test(lifting_starts_again_until_a_result_holds_but_not_for_ever),
        cmocka_unit_test(exact_answers_are_right_where_the_confirming_primes_are_unlucky_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
