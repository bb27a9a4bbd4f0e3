/* Life inside a host program, with its floating-point modes, threads, stacks and children. */
#include <fenv.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "support/systems.h"

static const char long_system[] = "x,y\n0\n3^200*x^2-y/7^90,x*y-1";

static int check_rounding(void *user, const f4_ctx *ctx)
{
    (void)ctx;
    return fegetround() != *(int *)user;
}

static int check_rounding_in_writer(void *user, const char *bytes, size_t size)
{
    (void)bytes;
    (void)size;
    return check_rounding(user, NULL);
}

API_TEST(no_result_depends_on_the_floating_point_state)
{
    int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
    static const uint64_t characteristics[] = {8727032536280921, 1073741827, 0};
    for (size_t c = 0; c < COUNT_OF(characteristics); c++) {
        char *text = katsura(7, characteristics[c]);
        f4_basis *expected = compute_basis(ctx, text, "lex");
        double cost;
        assert_ok(ctx, f4_predict(ctx, &cost, F4_LOG2_COST_F4T, 9, 3, 2.5));
        for (size_t m = 0; m < COUNT_OF(modes); m++) {
            f4_ctx *own = f4_ctx_new();
            assert_ok(own, f4_ctx_set(own, F4_OPTION_THREADS, 1 + m));
            f4_ctx_set_progress(own, check_rounding, &modes[m]);
            fesetround(modes[m]);
            feclearexcept(FE_ALL_EXCEPT);
#ifdef __GLIBC__
            feenableexcept(FE_ALL_EXCEPT);
#endif
            f4_basis *basis = compute_basis(own, text, "lex");
            double again;
            assert_ok(own, f4_predict(own, &again, F4_LOG2_COST_F4T, 9, 3, 2.5));
            assert_ok(own, f4_basis_write(own, check_rounding_in_writer, &modes[m], basis));
            assert_int_equal(fegetround(), modes[m]);
            assert_int_equal(fetestexcept(FE_ALL_EXCEPT), 0);
            fesetenv(FE_DFL_ENV);
            assert_true(again == cost);
            assert_same(own, basis, expected);
            f4_ctx_free(own);
        }
        f4_basis_free(expected);
        free(text);
    }
}

typedef struct errand {
    f4_ctx *ctx;
    const f4_basis *system;
    f4_basis *basis;
    f4_status status;
} errand;

static void *compute(void *data)
{
    errand *self = data;
    self->status = f4_compute(self->ctx, &self->basis, self->system);
    pthread_testcancel();
    return NULL;
}

#if defined(__GLIBC__) && !defined(F4_SANITIZED)
static void compute_on_a_thread(errand *work, const pthread_attr_t *attributes)
{
    pthread_t thread;
    assert_int_equal(pthread_create(&thread, attributes, compute, work), 0);
    pthread_join(thread, NULL);
    assert_ok(work->ctx, work->status);
}

API_TEST(workers_have_a_stack_of_their_own_and_the_caller_needs_little)
{
    pthread_attr_t usual;
    pthread_attr_t small;
    pthread_getattr_default_np(&usual);
    pthread_attr_init(&small);
    pthread_attr_setstacksize(&small, 32 << 10);
    pthread_setattr_default_np(&small);
    pthread_attr_setstacksize(&small, 256 << 10);
    f4_basis *system =
        read_system(ctx, "x,y,z\n0\nx-3^40000/5^30000,y-7^30000/5^30001,z-1/11^20000", NULL);
    f4_basis *large = take_system(ctx, katsura(9, 0), NULL);
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, 3));
    for (size_t i = 0; i < 2; i++) {
        errand work = {.ctx = ctx, .system = i ? large : system};
        compute_on_a_thread(&work, &small);
        f4_basis_free(work.basis);
    }
    pthread_setattr_default_np(&usual);
    f4_basis_free(system);
    f4_basis_free(large);
}

static size_t heap_in_use(void)
{
    const struct mallinfo2 figures = mallinfo2();
    return figures.uordblks + figures.hblkhd;
}

/* Each would pin or lose at least 70 KB of FLINT's. */
API_TEST(contexts_and_threads_that_end_leave_only_their_results)
{
    enum { COUNT = 120, EACH = 20 << 10 };
    f4_basis *system = read_system(ctx, long_system, NULL);
    f4_basis *kept[COUNT];
    const size_t before = heap_in_use();
    for (size_t i = 0; i < COUNT; i++) {
        errand work = {.ctx = i % 3 ? f4_ctx_new() : ctx, .system = system};
        assert_ok(work.ctx, f4_ctx_set(work.ctx, F4_OPTION_THREADS, 1 + i % 3 / 2));
        if (i % 3)
            compute(&work);
        else
            compute_on_a_thread(&work, NULL);
        kept[i] = work.basis;
        f4_ctx_free(i % 3 ? work.ctx : NULL);
    }
    assert_true(heap_in_use() < before + COUNT * EACH);
    for (size_t i = 1; i < COUNT; i++)
        assert_same(ctx, kept[i], kept[0]);
    f4_basis_free(kept[0]);
    f4_basis_free(system);
}

static size_t resident_bytes(void)
{
    char text[200];
    malloc_trim(0);
    FILE *file = fopen("/proc/self/statm", "r");
    assert_non_null(file);
    assert_non_null(fgets(text, sizeof text, file));
    fclose(file);
    return strtoul(strchr(text, ' '), NULL, 10) * (size_t)getpagesize();
}

API_TEST(small_results_of_large_runs_hold_no_idle_page)
{
    enum { COUNT = 40, EACH = 400 << 10 };
    f4_random random = test_random();
    recipe overdetermined = dense_recipe(2, 9, 1073741827);
    overdetermined.polynomials++;
    f4_basis *system = take_system(ctx, random_system(&random, overdetermined), NULL);
    f4_basis *kept[COUNT];
    const size_t before = resident_bytes();
    for (size_t i = 0; i < COUNT; i++) {
        f4_ctx *own = f4_ctx_new();
        assert_ok(own, f4_compute(own, &kept[i], system));
        f4_ctx_free(own);
    }
    assert_in_range(resident_bytes(), 0, before + COUNT * EACH);
    for (size_t i = 0; i < COUNT; i++)
        assert_text(ctx, kept[i], "x1,x2,x3,x4,x5,x6,x7,x8,x9\n1073741827\n1\n");
    f4_basis_free(system);
}
#endif

static int cancel_own_thread(void *user, const f4_ctx *ctx)
{
    (void)user;
    (void)ctx;
    pthread_cancel(pthread_self());
    pthread_testcancel();
    return 0;
}

API_TEST(pthread_cancel_waits_for_the_call_to_return)
{
    f4_basis *system = take_system(ctx, katsura(9, 32003), NULL);
    errand work = {.ctx = ctx, .system = system, .status = F4_IO};
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, 2));
    f4_ctx_set_progress(ctx, cancel_own_thread, NULL);
    pthread_t thread;
    void *result;
    assert_int_equal(pthread_create(&thread, NULL, compute, &work), 0);
    pthread_join(thread, &result);
    assert_ptr_equal(result, PTHREAD_CANCELED);
    assert_ok(ctx, work.status);
    f4_basis_free(work.basis);
    f4_basis_free(system);
}

static uint64_t prime_of_a_child(f4_ctx *ctx, const f4_basis *system)
{
    int ends[2];
    uint64_t prime = 0;
    assert_int_equal(pipe(ends), 0);
    const pid_t child = fork();
    if (child == 0) {
        f4_trace *trace;
        f4_learn(ctx, NULL, &trace, system);
        prime = f4_trace_get(trace, F4_TRACE_CHARACTERISTIC);
        _exit(write(ends[1], &prime, sizeof prime) < 0);
    }
    close(ends[1]);
    assert_int_equal(read(ends[0], &prime, sizeof prime), sizeof prime);
    waitpid(child, NULL, 0);
    close(ends[0]);
    assert_int_not_equal(prime, 0);
    return prime;
}

API_TEST(forked_children_draw_their_own_primes)
{
    f4_basis *system = read_system(ctx, long_system, NULL);
    const uint64_t first = prime_of_a_child(ctx, system);
    assert_int_not_equal(prime_of_a_child(ctx, system), first);
    f4_basis_free(system);
}

typedef struct watch {
    pthread_t caller;
    size_t calls;
    uint64_t matrix;
} watch;

/* Stops when called twice for the same matrix, which only the passing of time brings about. */
static int stop_between_milestones(void *user, const f4_ctx *ctx)
{
    watch *self = user;
    const uint64_t previous = self->matrix;
    assert_true(pthread_equal(pthread_self(), self->caller));
    self->matrix = f4_ctx_statistic(ctx, F4_STATISTIC_ROUNDS);
    return self->calls++ && self->matrix == previous;
}

API_TEST(progress_is_reported_within_long_steps_and_batches)
{
    enum { COUNT = 100000 };
    f4_basis *endless = take_system(ctx, cyclic(14, 32003), NULL);
    f4_basis *system = take_system(ctx, katsura(9, 32003), NULL);
    f4_trace *trace;
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    static const f4_basis *systems[COUNT];
    static f4_basis *bases[COUNT];
    static f4_status statuses[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        systems[i] = system;
    for (uint64_t threads = 1; threads <= 2; threads++) {
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, threads));
        f4_ctx_set_progress(ctx, stop_between_milestones, &(watch){.caller = pthread_self()});
        assert_refused(ctx, f4_compute(ctx, bases, endless), F4_CANCELLED, "callback");
        f4_ctx_set_progress(ctx, stop_between_milestones, &(watch){.caller = pthread_self()});
        assert_refused(ctx, f4_replay_batch(ctx, bases, statuses, trace, systems, COUNT),
                       F4_CANCELLED, "callback");
    }
    f4_trace_free(trace);
    f4_basis_free(system);
    f4_basis_free(endless);
}

API_TEST(a_late_cancellation_can_be_withdrawn)
{
    assert_int_equal(f4_ctx_withdraw_cancel(ctx), 0);
    f4_ctx_cancel(ctx);
    assert_int_equal(f4_ctx_withdraw_cancel(ctx), 1);
    assert_text(ctx, compute_basis(ctx, "x\n7\n2*x-1", NULL), "x\n7\nx+3\n");
}

API_TEST(statuses_and_traces_tell_their_names)
{
    assert_string_equal(f4_status_name(F4_OK), "F4_OK");
    assert_string_equal(f4_status_name(F4_IO), "F4_IO");
    assert_string_equal(f4_status_name((f4_status)-1), "unknown");
    f4_basis *system = read_system(ctx, "u[1, 2],y\n7\ny^2-1,y^9", NULL);
    f4_trace *trace;
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_DEGREE_LIMIT, 5));
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    assert_string_equal(f4_trace_variable(trace, 0), "u[1,2]");
    assert_null(f4_trace_variable(trace, 2));
    assert_int_equal(f4_trace_get(trace, F4_TRACE_DEGREE_LIMIT), 5);
    f4_trace_free(trace);
    f4_basis_free(system);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_result_depends_on_the_floating_point_state),
#if defined(__GLIBC__) && !defined(F4_SANITIZED)
        cmocka_unit_test(workers_have_a_stack_of_their_own_and_the_caller_needs_little),
        cmocka_unit_test(contexts_and_threads_that_end_leave_only_their_results),
        cmocka_unit_test(small_results_of_large_runs_hold_no_idle_page),
#endif
        cmocka_unit_test(pthread_cancel_waits_for_the_call_to_return),
        cmocka_unit_test(forked_children_draw_their_own_primes),
        cmocka_unit_test(progress_is_reported_within_long_steps_and_batches),
        cmocka_unit_test(a_late_cancellation_can_be_withdrawn),
        cmocka_unit_test(statuses_and_traces_tell_their_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
