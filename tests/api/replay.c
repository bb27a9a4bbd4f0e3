/* A replay either reports a mismatch or gives the basis that a fresh computation gives. */
#include <pthread.h>

#include "support/systems.h"

static const uint64_t small_primes[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31};
static const char *const orders[] = {"grevlex", "grevlex", "grlex", "lex"};

static f4_trace *learn(f4_ctx *ctx, f4_basis *system)
{
    f4_trace *trace;
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    f4_basis_free(system);
    return trace;
}

/* Frees the basis, and returns whether the replay gave one. */
static bool check_outcome(f4_ctx *ctx, f4_status status, f4_basis *basis, const f4_basis *system)
{
    if (status != F4_OK) {
        assert_int_equal(status, F4_MISMATCH);
        assert_null(basis);
        return false;
    }
    assert_true(f4_basis_get(basis, F4_PROPERTY_CERTAINTY) >= F4_PROBABLE);
    f4_basis *fresh;
    assert_ok(ctx, f4_compute(ctx, &fresh, system));
    assert_same(ctx, basis, fresh);
    f4_basis_free(fresh);
    return true;
}

API_TEST(replays_over_small_fields_are_never_wrong)
{
    f4_random random = test_random();
    size_t followed = 0;
    size_t caught_by_guard = 0;
    for (size_t t = 0; t < trials(3000); t++) {
        const char *order = orders[t % COUNT_OF(orders)];
        recipe how = any_recipe(&random, small_primes[t % COUNT_OF(small_primes)], t % 4 == 0);
        f4_trace *trace = learn(ctx, take_system(ctx, random_system(&random, how), order));
        for (size_t k = 0; k < 6; k++) {
            if (k == 4)
                how.characteristic = small_primes[between(&random, 0, COUNT_OF(small_primes) - 1)];
            f4_basis *system = take_system(ctx, random_system(&random, how), order);
            f4_basis *basis;
            const f4_status status = f4_replay(ctx, &basis, trace, system);
            assert_true(status == F4_OK || strstr(f4_ctx_message(ctx), "mismatch in round "));
            caught_by_guard += strstr(f4_ctx_message(ctx), "reduced to zero") != NULL;
            followed += check_outcome(ctx, status, basis, system);
            f4_basis_free(system);
        }
        f4_trace_free(trace);
    }
    assert_in_range(followed, trials(3000), 5 * trials(3000));
    assert_true(caught_by_guard > 0);
}

static void check_refusal(f4_ctx *ctx, const char *learned, const char *given, const char *cause)
{
    f4_trace *trace = learn(ctx, read_system(ctx, learned, NULL));
    f4_basis *system = read_system(ctx, given, NULL);
    f4_basis *basis;
    assert_refused(ctx, f4_replay(ctx, &basis, trace, system), F4_MISMATCH, cause);
    f4_basis_free(system);
    f4_trace_free(trace);
}

#define LONG_NAME "a_name_that_is_long_enough_to_fill_half_of_a_message_by_itself"

API_TEST(a_system_of_another_shape_is_refused_with_the_cause)
{
    check_refusal(ctx, "x,y\n7\nx*y-1", "x,y\n7\nx*y-1,x", "2 polynomials, the trace 1");
    check_refusal(ctx, "x,y\n7\nx*y-1", "x,y\n7\nx*y-x^200", "a term in x^200");
    check_refusal(ctx, "x,y\n7\nx^200+x*y+y+1", "x,y\n7\nx*y+x", "a term in x,");
    check_refusal(ctx, "x,y,z\n7\nx",
                  LONG_NAME "1," LONG_NAME "2,z\n7\nz*" LONG_NAME "1*" LONG_NAME "2", "*...");
}

API_TEST(a_batch_gives_what_single_replays_give)
{
    enum { COUNT = 37 };
    f4_random random = test_random();
    size_t bundled = 0;
    for (size_t t = 0; t < trials(200); t++) {
        recipe how = any_recipe(&random, t % 2 ? 1073741827 : 7, t % 4 != 3);
        const char *order = orders[t % COUNT_OF(orders)];
        f4_trace *trace = learn(ctx, take_system(ctx, random_system(&random, how), order));
        f4_basis *systems[COUNT];
        f4_basis *bases[COUNT];
        f4_status statuses[COUNT];
        for (size_t i = 0; i < COUNT; i++) {
            how.characteristic = i % 3 == 0 ? 7 : i % 3 == 1 ? 2147483647 : any_edge_prime(&random);
            systems[i] = take_system(ctx, random_system(&random, how), order);
        }
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, 1 + t % 3));
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_CPU, t / 4 % 3));
        assert_ok(ctx, f4_replay_batch(ctx, bases, statuses, trace,
                                       (const f4_basis *const *)systems, COUNT));
        for (size_t i = 0; i < COUNT; i++) {
            f4_basis *alone;
            assert_int_equal(f4_replay(ctx, &alone, trace, systems[i]), statuses[i]);
            f4_basis_free(alone);
            check_outcome(ctx, statuses[i], bases[i], systems[i]);
        }
        const f4_basis *const same[] = {systems[1], systems[1], systems[1]};
        assert_ok(ctx, f4_replay_batch(ctx, bases, statuses, trace, same, 3));
        bundled += strstr(f4_ctx_kernel(ctx), "bundle") != NULL;
        for (size_t i = 0; i < COUNT; i++) {
            f4_basis_free(i < 3 ? bases[i] : NULL);
            f4_basis_free(systems[i]);
        }
        f4_trace_free(trace);
    }
    assert_true(bundled > 0);
}

static const char dependent[] = "x,y\n32003\nx^2-y,x*y-1,y^2-x";
static const char independent[] = "x,y\n32003\nx^2-y,x*y-1,y^2-2*x";

API_TEST(one_bad_input_does_not_fail_a_batch)
{
    f4_trace *trace = learn(ctx, read_system(ctx, dependent, NULL));
    f4_basis *good = read_system(ctx, dependent, NULL);
    f4_basis *stray = read_system(ctx, independent, NULL);
    f4_basis *other = read_system(ctx, "x\n7\nx", NULL);
    f4_basis *rational = read_system(ctx, "a,b\n0\na^2-b,a*b-1,b^2-a", "lex");
    const f4_basis *const systems[] = {good, NULL, stray, good, other, good, rational};
    const f4_status expected[] = {F4_OK, F4_INVALID, F4_MISMATCH, F4_OK, F4_MISMATCH, F4_OK, F4_OK};
    f4_basis *bases[COUNT_OF(systems)];
    f4_status statuses[COUNT_OF(systems)];
    assert_ok(ctx, f4_replay_batch(ctx, bases, statuses, trace, systems, COUNT_OF(systems)));
    assert_string_equal(f4_ctx_message(ctx), "system 1: the system is NULL");
    assert_memory_equal(statuses, expected, sizeof expected);
    assert_text(ctx, bases[6], "a,b\n0\nb^2-a,\na*b-1,\na^2-b\n");
    for (size_t i = 0; i < 6; i++) {
        assert_int_equal(bases[i] != NULL, expected[i] == F4_OK);
        f4_basis_free(bases[i]);
    }
    f4_basis_free(good);
    f4_basis_free(stray);
    f4_basis_free(other);
    f4_basis_free(rational);
    f4_trace_free(trace);
}

static uint64_t replayed_certainty(f4_ctx *ctx, f4_basis *system)
{
    f4_trace *trace;
    f4_basis *basis;
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    assert_ok(ctx, f4_replay(ctx, &basis, trace, system));
    const uint64_t certainty = f4_basis_get(basis, F4_PROPERTY_CERTAINTY);
    f4_basis_free(basis);
    f4_basis_free(system);
    f4_trace_free(trace);
    return certainty;
}

API_TEST(the_caller_learns_what_vouches_for_a_replay)
{
    assert_int_equal(replayed_certainty(ctx, take_system(ctx, katsura(7, 32003), NULL)), F4_PROVED);
    assert_int_equal(f4_ctx_statistic(ctx, F4_STATISTIC_GUARD_LANES), 0);
    assert_int_equal(replayed_certainty(ctx, take_system(ctx, cyclic(6, 32003), NULL)),
                     F4_PROBABLE);
    assert_true(f4_ctx_statistic(ctx, F4_STATISTIC_GUARD_LANES) > 0);
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_GUARD, 0));
    assert_int_equal(replayed_certainty(ctx, take_system(ctx, cyclic(6, 32003), NULL)),
                     F4_UNCHECKED);
    assert_int_equal(f4_ctx_statistic(ctx, F4_STATISTIC_GUARD_LANES), 0);
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, 1));
    assert_int_equal(replayed_certainty(ctx, take_system(ctx, cyclic(6, 32003), NULL)), F4_PROVED);
}

API_TEST(a_mismatch_can_fall_back)
{
    f4_trace *trace = learn(ctx, read_system(ctx, dependent, NULL));
    f4_basis *system = read_system(ctx, independent, NULL);
    f4_basis *basis;
    assert_refused(ctx, f4_replay(ctx, &basis, trace, system), F4_MISMATCH, "round 1");
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_FALLBACK, 1));
    assert_ok(ctx, f4_replay(ctx, &basis, trace, system));
    assert_int_equal(f4_ctx_statistic(ctx, F4_STATISTIC_FALLBACKS), 1);
    assert_text(ctx, basis, "x,y\n32003\n1\n");
    f4_basis_free(system);
    system = read_system(ctx, "z\n7\n2*z", NULL);
    assert_ok(ctx, f4_replay(ctx, &basis, trace, system));
    assert_text(ctx, basis, "z\n7\nz\n");
    f4_basis_free(system);
    f4_trace_free(trace);
}

API_TEST(a_term_that_cancelled_by_chance_is_checked)
{
    f4_trace *trace = learn(ctx, read_system(ctx, "x,y,z\n7\nx+y+z,y+z", NULL));
    f4_basis *system = read_system(ctx, "x,y,z\n7\nx+y+2*z,y+z", NULL);
    f4_basis *basis;
    assert_refused(ctx, f4_replay(ctx, &basis, trace, system), F4_MISMATCH, "does not cancel now");
    f4_basis_free(system);
    f4_trace_free(trace);
}

typedef struct sharing {
    const f4_trace *trace;
    const f4_basis *system;
    const f4_basis *basis;
    const char *expected;
    size_t faults;
} sharing;

/* cmocka's assertions serve one thread only. */
static void *use_shared_handles(void *argument)
{
    sharing *self = argument;
    f4_ctx *ctx = f4_ctx_new();
    self->faults += f4_ctx_set(ctx, F4_OPTION_THREADS, 2) != F4_OK;
    for (size_t i = 0; i < 8; i++) {
        f4_basis *basis = NULL;
        char *text = NULL;
        int is_groebner = 0;
        self->faults += (i % 2 ? f4_replay(ctx, &basis, self->trace, self->system)
                               : f4_compute(ctx, &basis, self->system)) != F4_OK ||
                        f4_basis_text(ctx, &text, basis) != F4_OK ||
                        strcmp(text, self->expected) != 0 ||
                        f4_is_groebner(ctx, &is_groebner, self->basis) != F4_OK || !is_groebner;
        f4_free(text);
        f4_basis_free(basis);
    }
    f4_ctx_free(ctx);
    return NULL;
}

API_TEST(threads_share_a_trace_and_a_basis)
{
    enum { THREADS = 6 };
    for (size_t k = 0; k < 2; k++) {
        f4_basis *system = take_system(ctx, k ? cyclic(5, 0) : katsura(9, 32003), NULL);
        f4_basis *basis;
        f4_trace *trace;
        assert_ok(ctx, f4_learn(ctx, &basis, &trace, system));
        char *expected = text_of(ctx, basis);
        pthread_t threads[THREADS];
        sharing shares[THREADS];
        for (size_t i = 0; i < THREADS; i++) {
            shares[i] = (sharing){trace, system, basis, expected, 0};
            assert_int_equal(pthread_create(&threads[i], NULL, use_shared_handles, &shares[i]), 0);
        }
        for (size_t i = 0; i < THREADS; i++) {
            pthread_join(threads[i], NULL);
            assert_int_equal(shares[i].faults, 0);
        }
        f4_free(expected);
        f4_trace_free(trace);
        f4_basis_free(basis);
        f4_basis_free(system);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(replays_over_small_fields_are_never_wrong),
        cmocka_unit_test(a_system_of_another_shape_is_refused_with_the_cause),
        cmocka_unit_test(a_batch_gives_what_single_replays_give),
        cmocka_unit_test(one_bad_input_does_not_fail_a_batch),
        cmocka_unit_test(the_caller_learns_what_vouches_for_a_replay),
        cmocka_unit_test(a_mismatch_can_fall_back),
        cmocka_unit_test(a_term_that_cancelled_by_chance_is_checked),
        cmocka_unit_test(threads_share_a_trace_and_a_basis),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
