/* Failing allocators, limits and cancellation: each gives its own status, leaks nothing, and leaves
 * the context usable. */
#include <pthread.h>
#include <signal.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/flint.h"
#include "support/systems.h"

typedef struct ledger {
    atomic_long until_failure; /* the allocation at which it reaches 0 fails */
    atomic_long bytes;
    atomic_long peak;
} ledger;

static void *allocate(void *user, size_t size)
{
    ledger *self = user;
    if (--self->until_failure == 0)
        return NULL;
    const long bytes = atomic_fetch_add(&self->bytes, (long)size) + (long)size;
    self->peak = F4_MAX(self->peak, bytes);
    return malloc(size);
}

static void release(void *user, void *block, size_t size)
{
    ((ledger *)user)->bytes -= (long)size;
    free(block);
}

/* Inputs, made through another context. */
typedef struct material {
    const char *text;
    f4_basis *system;
    f4_basis *basis;
    f4_trace *trace;
    void *bytes;
    size_t size;
    f4_basis *images[8];
    unsigned wanted;
} material;

typedef enum operation {
    READ,
    COMPUTE,
    LEARN,
    REPLAY,
    BATCH,
    ENCODE,
    DECODE,
    INSPECT,
    LIFT,
    REDUCE,
    HILBERT,
    ELIMINATE,
    SATURATE,
    COFACTORS,
    PREDICT,
    PRINT,
    OPERATION_COUNT,
    SOLVE,
    PARAMETERS,
    FLAT,
    BARE,
    DECOMPOSE,
    RADICAL,
    INTERSECT,
    QUOTIENT,
    SYZYGIES,
    CONDITIONS,
    SELECT
} operation;

/* Solving, then lifting or reading, then printing. */
static f4_status solve_and_print(f4_ctx *ctx, const f4_basis *system)
{
    const bool is_rational = !f4_basis_get(system, F4_PROPERTY_CHARACTERISTIC);
    const bool is_small = f4_basis_get(system, F4_PROPERTY_CHARACTERISTIC) <= 3 ||
                          f4_basis_get(system, F4_PROPERTY_PARAMETERS);
    const unsigned wanted = is_rational ? F4_COMPLEX_POINTS | F4_PARAMETRIZATION
                            : is_small  ? F4_POINTS
                                        : F4_POINTS | F4_PARAMETRIZATION;
    f4_solutions *solutions[3] = {NULL};
    char *texts[2] = {NULL};
    f4_status status = f4_solve(ctx, solutions, NULL, system, wanted);
    for (f4_format format = F4_TABLE; format <= F4_JSON && status == F4_OK; format++)
        status = f4_solutions_text(ctx, &texts[format], solutions[0], format);
    if (status == F4_OK && wanted & F4_PARAMETRIZATION)
        status =
            f4_solutions_read(ctx, &solutions[1], texts[1], strlen(texts[1]), F4_PARAMETRIZATION);
    if (status == F4_OK && solutions[1] && !is_rational)
        status = f4_solutions_lift(ctx, &solutions[2], NULL, (const f4_solutions *const *)solutions,
                                   2, F4_POINTS);
    for (size_t i = 0; i < 3; i++)
        f4_solutions_free(solutions[i]);
    f4_free(texts[0]);
    f4_free(texts[1]);
    return status == F4_NEEDS_PRIMES ? F4_OK : status;
}

/* The last two variables are the parameters. */
static f4_status reduce_with_parameters(f4_ctx *ctx, const f4_basis *system)
{
    const size_t last = f4_basis_get(system, F4_PROPERTY_VARIABLES) - 1;
    f4_basis *bases[2] = {NULL};
    f4_status status =
        f4_basis_with_parameters(ctx, bases, system, (size_t[]){last - 1, last}, 2, NULL);
    if (status == F4_OK)
        status = f4_reduce(ctx, bases + 1, bases[0], system);
    f4_basis_free(bases[0]);
    f4_basis_free(bases[1]);
    return status;
}

static f4_status ask(f4_ctx *ctx, operation chosen, const material *given)
{
    const f4_basis *system = given->system;
    f4_basis *bases[2] = {NULL};
    f4_solutions *solutions = NULL;
    f4_status status =
        chosen == BARE
            ? f4_basis_read_bare(ctx, bases, given->text, strlen(given->text), "y", NULL, NULL)
        : chosen == RADICAL    ? f4_radical(ctx, bases, system)
        : chosen == INTERSECT  ? f4_intersect(ctx, bases, system, system)
        : chosen == QUOTIENT   ? f4_ideal_quotient(ctx, bases, system, system)
        : chosen == SYZYGIES   ? f4_syzygies(ctx, bases, system)
        : chosen == CONDITIONS ? f4_basis_conditions(ctx, bases, system, F4_NONZERO)
                               : f4_solve(ctx, &solutions, NULL, system, given->wanted);
    assert_int_equal(status == F4_OK, bases[0] || solutions);
    if (status == F4_OK && chosen == CONDITIONS)
        status = f4_basis_with_conditions(ctx, bases + 1, system, bases[0], F4_POSITIVE);
    f4_basis_free(bases[0]);
    f4_basis_free(bases[1]);
    f4_solutions_free(solutions);
    return status;
}

static f4_status decompose(f4_ctx *ctx, const f4_basis *system)
{
    f4_basis **components;
    size_t count;
    const f4_status status = f4_decompose(ctx, &components, &count, system);
    assert_int_equal(status == F4_OK, components != NULL);
    for (size_t i = 0; components && i < count; i++)
        f4_basis_free(components[i]);
    f4_free(components);
    return status;
}

static f4_status perform(f4_ctx *ctx, operation chosen, const material *given)
{
    if (chosen >= BARE)
        return chosen == DECOMPOSE ? decompose(ctx, given->system) : ask(ctx, chosen, given);
    if (chosen == SOLVE)
        return solve_and_print(ctx, given->system);
    if (chosen == PARAMETERS)
        return reduce_with_parameters(ctx, given->system);
    f4_status statuses[3];
    if (chosen == FLAT)
        return f4_replay_flat(ctx, (uint64_t[200]){0}, statuses, given->trace, given->system,
                              given->basis, (uint64_t[200]){1, 2, 3, 4, 5, 6, 7}, 3);
    f4_basis *bases[3] = {NULL};
    f4_trace *trace = NULL;
    void *bytes = NULL;
    char *text = NULL;
    size_t size = 0;
    const f4_basis *system = given->system;
    const f4_status status =
        chosen == READ        ? f4_basis_read(ctx, bases, given->text, strlen(given->text), NULL,
                                              F4_SAME_CHARACTERISTIC)
        : chosen == COMPUTE   ? f4_compute(ctx, bases, system)
        : chosen == LEARN     ? f4_learn(ctx, bases, &trace, system)
        : chosen == REPLAY    ? f4_replay(ctx, bases, given->trace, system)
        : chosen == BATCH     ? f4_replay_batch(ctx, bases, statuses, given->trace,
                                                (const f4_basis *[]){system, system, system}, 3)
        : chosen == ENCODE    ? f4_trace_encode(ctx, &bytes, &size, given->trace)
        : chosen == DECODE    ? f4_trace_decode(ctx, &trace, given->bytes, given->size)
        : chosen == INSPECT   ? f4_trace_round(ctx, bases, NULL, given->trace, 1, F4_THETA_LEADS)
        : chosen == LIFT      ? f4_lift(ctx, bases, NULL, (const f4_basis *const *)given->images,
                                        COUNT_OF(given->images))
        : chosen == REDUCE    ? f4_reduce(ctx, bases, given->basis, system)
        : chosen == HILBERT   ? f4_hilbert(ctx, NULL, bases, given->basis)
        : chosen == ELIMINATE ? f4_eliminate(ctx, bases, system, &size, 1)
        : chosen == SATURATE  ? f4_saturate(ctx, bases, given->basis, system)
        : chosen == COFACTORS ? f4_cofactors(ctx, bases, system, given->basis)
        : chosen == PREDICT   ? f4_predict_series(ctx, bases, 70, 3)
                              : f4_basis_text(ctx, &text, given->basis);
    assert_int_equal(status == F4_OK, bases[0] || trace || bytes || text);
    for (size_t i = 0; i < 3; i++)
        f4_basis_free(bases[i]);
    f4_trace_free(trace);
    f4_free(bytes);
    f4_free(text);
    return status;
}

static material gather(f4_ctx *ctx, const char *text, const char *order)
{
    material given = {.text = text, .system = read_system(ctx, text, order)};
    assert_ok(ctx, f4_learn(ctx, &given.basis, &given.trace, given.system));
    assert_ok(ctx, f4_trace_encode(ctx, &given.bytes, &given.size, given.trace));
    f4_basis *rational = read_system(ctx, "x,y\n0\ny^2-3^50/7*x,x^2+1/5", NULL);
    for (uint64_t i = 0, prime = (uint64_t)1 << 62; i < COUNT_OF(given.images); i++)
        assert_ok(ctx, f4_basis_convert(ctx, &given.images[i], rational, NULL,
                                        prime = n_nextprime(prime, 0)));
    f4_basis_free(rational);
    return given;
}

static void discard(material *given)
{
    for (size_t i = 0; i < COUNT_OF(given->images); i++)
        f4_basis_free(given->images[i]);
    f4_basis_free(given->system);
    f4_basis_free(given->basis);
    f4_trace_free(given->trace);
    f4_free(given->bytes);
}

/* Fails allocation 1, 1 + stride, ... until the operation needs no more than that. */
static void fail_each_allocation(operation chosen, const material *given, uint64_t threads,
                                 bool exact, long stride)
{
    ledger book = {0};
    f4_ctx *ctx = f4_ctx_new_with_allocator(allocate, release, &book);
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_SEED, 1));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, threads));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, exact));
    assert_ok(ctx, perform(ctx, chosen, given));
    const long held = book.bytes;
    for (long failing = 1;; failing += stride) {
        book.until_failure = failing;
        const f4_status status = perform(ctx, chosen, given);
        assert_int_equal(book.bytes, held);
        if (book.until_failure > 0) {
            assert_ok(ctx, status);
            break;
        }
        assert_refused(ctx, status, F4_NO_MEMORY, "out of memory");
    }
    f4_ctx_free(ctx);
    assert_int_equal(book.bytes, 0);
}

API_TEST(every_allocation_can_fail)
{
    static const char *const examples[][2] = {
        {"x,y,z\n32003\nx^100*z-1,y^100*z-1", "grevlex"},
        {"x,y,z\n32003\n(x+y)^2-z,x*y-1,x*z-y", "grevlex"},
        {"x,y\n0\n3^40*x^2-y/5,x*y-1", "lex"},
        {"x,y,z\n7\nx-z^2,y-z^3+x", "elim:1"},
        {"z,x,y\n7\nx-z^2,y-z^3", "lex"},
    };
    for (size_t e = 0; e < COUNT_OF(examples); e++) {
        material given = gather(ctx, examples[e][0], examples[e][1]);
        for (operation chosen = READ; chosen < (e ? OPERATION_COUNT : ELIMINATE); chosen++)
            fail_each_allocation(chosen, &given, 1, false,
                                 chosen == BATCH || chosen > HILBERT ? 7 : 1);
        fail_each_allocation(COMPUTE, &given, 2, true, 5);
        discard(&given);
    }
}

API_TEST(allocations_can_fail_while_solving)
{
    static const char *const examples[] = {"x,y\n0\n(x^3-2)*(x-1),x*y-y^2",
                                           "x,y\n0\nx^2,x*y,y^2*(y^2-2)", "x,y\n101\nx^2-4,y^2-1",
                                           "x,y\n3\nx^3-x,y^4-y^2", "x,y\n0\nx*y"};
    for (size_t e = 0; e < COUNT_OF(examples); e++) {
        material given = {.system = read_system(ctx, examples[e], NULL)};
        fail_each_allocation(SOLVE, &given, 1 + e % 2, e < 2, e < 2 ? 11 : 3);
        f4_basis_free(given.system);
    }
}

/* At about `count` evenly spaced allocations. */
static void fail_some_allocations(operation chosen, const material *given, size_t count)
{
    ledger book = {0};
    f4_ctx *ctx = f4_ctx_new_with_allocator(allocate, release, &book);
    assert_ok(ctx, perform(ctx, chosen, given));
    f4_ctx_free(ctx);
    fail_each_allocation(chosen, given, 1, false, 1 - book.until_failure / (long)trials(count));
}

API_TEST(allocations_can_fail_in_components_and_questions)
{
    material given = {.text = "x2/(y-1) < 1/x10 <= 3, x2^2 != y"};
    fail_each_allocation(BARE, &given, 1, false, 1);
    static const char *const ideals[] = {"x,y,t\n0\nt*(x^2-t),t^2*(y^2-t)", "x,y\n3\nx^2+1,y^4-1"};
    for (size_t e = 0; e < COUNT_OF(ideals); e++) {
        given.system = read_system(ctx, ideals[e], NULL);
        for (operation chosen = DECOMPOSE; chosen <= SYZYGIES; chosen++)
            fail_some_allocations(chosen, &given, 100);
        f4_basis_free(given.system);
    }
    static const struct {
        const char *text;
        unsigned wanted;
    } questions[] = {{"x,y\n0\nx^2=2,y^3=y,x/y>0", F4_POINTS},
                     {"x,y\n0\ny*(x-1),y*(y-2),x!=3", F4_ISOLATED},
                     {"x,y\n0\ny^2=x^3,x<=1", F4_SAMPLE},
                     {"x,y\n101\nx*y^2-1", F4_SAMPLE},
                     {"x,y\n5\nx*y-1", F4_IN_FIELD}};
    for (size_t e = 0; e < COUNT_OF(questions); e++) {
        given.system = read_system(ctx, questions[e].text, NULL);
        given.wanted = questions[e].wanted;
        for (operation chosen = CONDITIONS; chosen <= SELECT; chosen++)
            fail_some_allocations(chosen, &given, 100);
        f4_basis_free(given.system);
    }
}

API_TEST(allocations_can_fail_with_parameters_and_large_primes)
{
    material given = gather(ctx, "x,y,a,b\n2^127-1\na*x-b*y,a*x*y-a", "lex");
    static const operation operations[] = {COMPUTE, REPLAY, DECODE, SOLVE, PARAMETERS, FLAT};
    for (size_t i = 0; i < COUNT_OF(operations); i++)
        fail_each_allocation(operations[i], &given, 1, false, 5);
    discard(&given);
    for (uint64_t prime = 0; prime <= 32003; prime += 32003) {
        given.system = take_system(ctx, quadric_family(prime, "x5*x1^2", "x6*x2^2+x5"), NULL);
        fail_each_allocation(PARAMETERS, &given, 1, false,
                             (long)((prime ? 60000 : 400000) / trials(100)) + 1);
        f4_basis_free(given.system);
    }
}

API_TEST(allocations_can_fail_over_bits_and_extensions)
{
    static const char *const examples[] = {
        "x,y,z\n2\nx*y+z+1,x^2+x,y^2+y,z^2+z", "x,y\nGF(16)\nx^2/a-y,x*y^2-a^20",
        "x,y\nGF(7)[i]/(i^2+1)\nx^2-i*y,y^2-x", "x,y\nQQ[r]/(r^3-2)\nx^2-r*y,x*y-1/3",
        "Galois Field : GF(2)\nNumber of variables (n) : 2\n(m) : 1\n***\n0 1 0 1 0 1;"};
    for (size_t e = 0; e < COUNT_OF(examples); e++) {
        material given = gather(ctx, examples[e], e % 2 ? "lex" : NULL);
        for (operation chosen = READ; chosen <= SOLVE; chosen++)
            if (chosen != INSPECT && chosen != LIFT && chosen != PREDICT &&
                chosen != OPERATION_COUNT)
                fail_each_allocation(chosen, &given, 1, e == 3 && chosen == COMPUTE,
                                     chosen ? 29 : 1);
        discard(&given);
    }
}

API_TEST(allocations_can_fail_in_panels_and_threads)
{
    char *text = katsura(8, 32003);
    material given = gather(ctx, text, NULL);
    for (operation chosen = COMPUTE; chosen <= REPLAY; chosen++)
        fail_each_allocation(chosen, &given, 2, false, (long)(300 / trials(100)) + 1);
    discard(&given);
    given = gather(ctx, text, "lex");
    fail_each_allocation(REPLAY, &given, 1, false, (long)(500 / trials(100)) + 1);
    discard(&given);
    free(text);
}

API_TEST(allocations_can_fail_on_grids)
{
    material given = {.system = take_system(ctx, reimer(6, 32003), NULL)};
    fail_each_allocation(LEARN, &given, 2, false, (long)(9000 / trials(100)) + 1);
    f4_basis_free(given.system);
    given = (material){.system = take_system(ctx, cyclic(5, 32003), NULL)};
    assert_ok(ctx, f4_trace_load(ctx, &given.trace, CASES "/traces/guarded.v3.trace"));
    assert_ok(ctx, f4_trace_encode(ctx, &given.bytes, &given.size, given.trace));
    for (operation chosen = REPLAY; chosen <= INSPECT; chosen++)
        fail_each_allocation(chosen, &given, 1, false, chosen == BATCH ? 31 : 1);
    discard(&given);
}

static void a_context_can_fail_to_be_made(void **state)
{
    (void)state;
    f4_ctx *ctx = NULL;
    for (long failing = 1; !ctx; failing++) {
        ledger book = {.until_failure = failing};
        ctx = f4_ctx_new_with_allocator(allocate, release, &book);
        assert_int_equal(ctx == NULL, book.until_failure <= 0);
        f4_ctx_free(ctx);
        assert_int_equal(book.bytes, 0);
    }
}

static void assert_usable(f4_ctx *ctx)
{
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_TIME_LIMIT, 0));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_MEMORY_LIMIT, 0));
    assert_text(ctx, compute_basis(ctx, "x\n7\n2*x-1", NULL), "x\n7\nx+3\n");
}

/* It would run for days, so these tests end only if it is stopped. */
static f4_status compute_forever(f4_ctx *ctx, f4_ctx *reader, uint64_t characteristic)
{
    f4_basis *system = take_system(reader, cyclic(14, characteristic), NULL);
    f4_basis *basis;
    const f4_status status = f4_compute(ctx, &basis, system);
    assert_null(basis);
    f4_basis_free(system);
    return status;
}

API_TEST(the_memory_limit_is_kept)
{
    for (uint64_t threads = 1; threads <= 2; threads++) {
        ledger book = {0};
        f4_ctx *limited = f4_ctx_new_with_allocator(allocate, release, &book);
        assert_ok(limited, f4_ctx_set(limited, F4_OPTION_THREADS, threads));
        assert_ok(limited, f4_ctx_set(limited, F4_OPTION_MEMORY_LIMIT, 5 << 20));
        assert_refused(limited, compute_forever(limited, ctx, 32003), F4_MEMORY_LIMIT,
                       "memory limit");
        assert_in_range(book.peak, 2 << 20, (5 << 20) + 100);
        assert_usable(limited);
        f4_ctx_free(limited);
        assert_int_equal(book.bytes, 0);
    }
}

API_TEST(the_memory_limit_counts_big_numbers)
{
    f4_basis *system = read_system(ctx, "x\n0\nx-3^1000", NULL);
    f4_basis *powers = read_system(ctx, "x\n0\nx^100000", NULL);
    f4_basis *result;
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_MEMORY_LIMIT, 40 << 20));
    assert_refused(ctx, f4_reduce(ctx, &result, system, powers), F4_MEMORY_LIMIT, "memory limit");
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_MEMORY_LIMIT, 200 << 10));
    assert_refused(ctx, f4_basis_read(ctx, &result, "x\n0\n3^2000000", 13, NULL, 0),
                   F4_MEMORY_LIMIT, "memory limit");
    assert_usable(ctx);
    f4_basis_free(system);
    f4_basis_free(powers);
}

API_TEST(the_time_limit_stops_a_computation)
{
    f4_ctx *limited = f4_ctx_new();
    for (uint64_t threads = 1; threads <= 2; threads++) {
        assert_ok(limited, f4_ctx_set(limited, F4_OPTION_THREADS, threads));
        assert_ok(limited, f4_ctx_set(limited, F4_OPTION_TIME_LIMIT, 100));
        assert_refused(limited, compute_forever(limited, ctx, threads == 1 ? 32003 : 0),
                       F4_TIME_LIMIT, "time limit");
        assert_usable(limited);
    }
    f4_ctx_free(limited);
}

API_TEST(components_and_questions_keep_the_limits)
{
    material given = {.system = take_system(ctx, cyclic(14, 32003), NULL), .wanted = F4_ISOLATED};
    for (operation chosen = DECOMPOSE; chosen <= SELECT; chosen += 1 + (chosen == SYZYGIES)) {
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_TIME_LIMIT, 20));
        assert_refused(ctx, perform(ctx, chosen, &given), F4_TIME_LIMIT, "time limit");
        assert_usable(ctx);
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_MEMORY_LIMIT, 1 << 20));
        assert_refused(ctx, perform(ctx, chosen, &given), F4_MEMORY_LIMIT, "memory limit");
        assert_usable(ctx);
    }
    f4_basis_free(given.system);
}

API_TEST(solving_keeps_the_limits)
{
    f4_basis *system = read_system(ctx, "x\n0\nx^900-2*(3^40*x-1)^2", NULL);
    f4_solutions *solutions;
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_PRECISION, 1 << 28));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_MEMORY_LIMIT, 10 << 20));
    assert_refused(ctx, f4_solve(ctx, &solutions, NULL, system, F4_POINTS), F4_MEMORY_LIMIT,
                   "memory limit");
    assert_usable(ctx);
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_PRECISION, 1 << 20));
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_TIME_LIMIT, 500));
    assert_refused(ctx, f4_solve(ctx, &solutions, NULL, system, F4_COMPLEX_POINTS), F4_TIME_LIMIT,
                   "time limit");
    assert_usable(ctx);
    f4_basis_free(system);
}

static _Atomic(f4_ctx *) interrupted;

static void on_alarm(int number)
{
    (void)number;
    f4_ctx_cancel(interrupted);
}

static void *cancel_soon(void *ctx)
{
    usleep(50000);
    f4_ctx_cancel(ctx);
    return NULL;
}

API_TEST(cancellation_comes_from_a_thread_or_a_signal)
{
    f4_ctx *working = f4_ctx_new();
    interrupted = working;
    pthread_t thread;
    assert_ok(working, f4_ctx_set(working, F4_OPTION_THREADS, 2));
    assert_int_equal(pthread_create(&thread, NULL, cancel_soon, working), 0);
    assert_refused(working, compute_forever(working, ctx, 32003), F4_CANCELLED, "cancelled");
    pthread_join(thread, NULL);
    assert_usable(working);

    sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_alarm}, NULL);
    setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 50000}}, NULL);
    assert_refused(working, compute_forever(working, ctx, 32003), F4_CANCELLED, "cancelled");
    assert_usable(working);
    f4_ctx_free(working);
}

static int stop_in_round_five(void *user, const f4_ctx *ctx)
{
    ++*(size_t *)user;
    assert_true(f4_ctx_statistic(ctx, F4_STATISTIC_ROWS) > 0 ||
                f4_ctx_statistic(ctx, F4_STATISTIC_PRIMES) > 0);
    return f4_ctx_statistic(ctx, F4_STATISTIC_ROUNDS) == 5;
}

API_TEST(the_progress_callback_sees_figures_and_can_cancel)
{
    size_t calls = 0;
    f4_ctx_set_progress(ctx, stop_in_round_five, &calls);
    assert_refused(ctx, compute_forever(ctx, ctx, 0), F4_CANCELLED, "progress callback");
    assert_int_equal(calls, 5);
    assert_int_equal(f4_ctx_statistic(ctx, F4_STATISTIC_DEGREE), 5);
    assert_int_equal(f4_ctx_statistic(ctx, F4_STATISTIC_PRIMES), 1);
    assert_true(f4_ctx_statistic(ctx, F4_STATISTIC_COLUMNS) > 100);
    f4_ctx_set_progress(ctx, NULL, NULL);
    assert_usable(ctx);
}

/* Computer algebra systems fork their workers. */
API_TEST(a_context_with_threads_survives_a_fork)
{
    f4_basis *system = take_system(ctx, katsura(9, 32003), NULL);
    f4_basis *basis;
    assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, 2));
    assert_ok(ctx, f4_compute(ctx, &basis, system));
    f4_basis_free(basis);
    const pid_t child = fork();
    if (child == 0) {
        const f4_status status = f4_compute(ctx, &basis, system);
        f4_ctx_free(ctx);
        _exit((int)status);
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    f4_basis_free(system);
}

static void allocate_too_much(f4_job *job, void *scope, void *data)
{
    (void)data;
    f4_allocate(job, scope, SIZE_MAX / 2, 4);
}

static void account_to_the_scope(f4_job *job, void *scope, void *data)
{
    f4_account(job, scope, *(size_t *)data);
}

JOB_TEST(sizes_cannot_overflow_and_a_scope_gives_back_its_account)
{
    (void)scope;
    assert_int_equal(f4_try(job, allocate_too_much, NULL), F4_NO_MEMORY);
    job->options.memory_limit = 3 << 20;
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(f4_try(job, account_to_the_scope, &(size_t){2 << 20}), F4_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_allocation_can_fail),
        cmocka_unit_test(allocations_can_fail_while_solving),
        cmocka_unit_test(allocations_can_fail_in_components_and_questions),
        cmocka_unit_test(components_and_questions_keep_the_limits),
        cmocka_unit_test(solving_keeps_the_limits),
        cmocka_unit_test(allocations_can_fail_with_parameters_and_large_primes),
        cmocka_unit_test(allocations_can_fail_over_bits_and_extensions),
        cmocka_unit_test(allocations_can_fail_in_panels_and_threads),
        cmocka_unit_test(allocations_can_fail_on_grids),
        cmocka_unit_test(a_context_can_fail_to_be_made),
        cmocka_unit_test(the_memory_limit_is_kept),
        cmocka_unit_test(the_memory_limit_counts_big_numbers),
        cmocka_unit_test(the_time_limit_stops_a_computation),
        cmocka_unit_test(cancellation_comes_from_a_thread_or_a_signal),
        cmocka_unit_test(the_progress_callback_sees_figures_and_can_cancel),
        cmocka_unit_test(a_context_with_threads_survives_a_fork),
        cmocka_unit_test(sizes_cannot_overflow_and_a_scope_gives_back_its_account),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
