/* libf4: Gröbner bases with F4, and traces that replay them on other coefficients or primes.
 *
 * Conventions that hold for every function:
 *
 * - Arguments run context, outputs, inputs. No pointer may be NULL unless its description says so.
 * - A call that returns f4_status and fails leaves a message on the context, sets its output
 *   handles to NULL, leaks nothing, and leaves the context and all inputs usable.
 * - A context serves one thread at a time; others may only cancel meanwhile.
 * - Bases, traces and solutions are immutable. Any number of threads may share one, each with its
 *   own context, and they outlive the context that made them.
 * - Enumerations only ever gain values, and are passed as int.
 * - The library never prints, exits or aborts. GMP and FLINT, which compute with big numbers,
 *   do abort if the system refuses them memory.
 * - Its only global state is a thread-specific key, through which a thread that has made a call
 *   frees FLINT's caches when it ends.
 * - A call neither depends on the floating-point environment nor changes it, and is no cancellation
 *   point: pthread_cancel takes effect after it returns. It needs up to 256 KB of stack.
 * - A callback must return. Leaving it by an exception, longjmp or pthread_exit is undefined; catch
 *   inside it, and return nonzero. */
#ifndef F4_F4_H
#define F4_F4_H

#include <stddef.h>
#include <stdint.h>

#if defined(__GNUC__)
#define F4_API __attribute__((visibility("default")))
#else
#define F4_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Options, worker threads, the last error and the statistics of the last computation. */
typedef struct f4_ctx f4_ctx;

/* A list of polynomials with its variables, field and monomial order: a system going in, which may
 * have conditions, or a basis coming out. */
typedef struct f4_basis f4_basis;

/* What one computation did, in a form that can be repeated on other coefficients. */
typedef struct f4_trace f4_trace;

/* The solutions of a system. */
typedef struct f4_solutions f4_solutions;

typedef enum f4_status {
    F4_OK = 0,
    F4_INVALID = 1,      /* a bad argument, or text or a trace that cannot be read */
    F4_MISMATCH = 2,     /* the system does not follow the trace */
    F4_NEEDS_PRIMES = 3, /* the images given to f4_lift do not determine the result */
    F4_LIMIT = 4,        /* the computation outgrew a fixed limit, such as F4_MAX_EXPONENT */
    F4_NO_MEMORY = 5,    /* the allocator refused */
    F4_MEMORY_LIMIT = 6, /* F4_OPTION_MEMORY_LIMIT was reached */
    F4_TIME_LIMIT = 7,   /* F4_OPTION_TIME_LIMIT was reached */
    F4_CANCELLED = 8,    /* by f4_ctx_cancel or the progress callback */
    F4_IO = 9            /* a file or a writer failed */
} f4_status;

/* The name of the constant, such as "F4_MISMATCH", or "unknown". The string is static. */
F4_API const char *f4_status_name(f4_status status);

/* The version of this header. */
#define F4_VERSION "1.2.0"

#define F4_MAX_VARIABLES 8192
#define F4_MAX_EXPONENT 2147483647
#define F4_MAX_PRIME_BITS 1024

/* The version of the library that is running, as "MAJOR.MINOR.PATCH". */
F4_API const char *f4_version(void);

/* Frees text or bytes that the library returned. Accepts NULL. */
F4_API void f4_free(void *buffer);

/* ---- Contexts ---- */

/* Returns NULL when out of memory. The environment variable F4_CPU, read here, gives the initial
 * F4_OPTION_CPU: portable, avx2, avx512 or neon. */
F4_API f4_ctx *f4_ctx_new(void);

/* Returns `size` bytes aligned to 16, or NULL. */
typedef void *f4_allocate_function(void *user, size_t size);
typedef void f4_release_function(void *user, void *block, size_t size);

/* Like f4_ctx_new, with an allocator for the context and everything made through it. The functions
 * must stay callable until all of that is freed, and are called from every thread that works for
 * the context or frees one of its handles. They must leave the floating-point environment alone. */
F4_API f4_ctx *f4_ctx_new_with_allocator(f4_allocate_function *allocate,
                                         f4_release_function *release, void *user);

/* Accepts NULL. */
F4_API void f4_ctx_free(f4_ctx *ctx);

/* Why the last call, or a part of a batch, failed, or "". Valid until the next call with this
 * context. */
F4_API const char *f4_ctx_message(const f4_ctx *ctx);

typedef enum f4_option {
    /* Threads per call, from 1 (the default) to 1024, or 0 for one per core that the affinity mask
       and the control group's quota allow. A call uses fewer where the process's limits on memory
       leave no room for them. */
    F4_OPTION_THREADS = 0,
    /* 1: no probabilistic step decides the result. By default a result over a finite field is wrong
       with probability below 2^-64. One over the rationals is confirmed at random primes, two of at
       least 52 bits or three of 48, and is wrong only if all divide an integer that the input
       determines: if that has b < 2^40 bits, the probability is below (b / 2^50)^2 + 2^-63 each
       time it is confirmed. */
    F4_OPTION_EXACT = 1,
    /* Makes all that later calls return repeatable, also a trace learned over the rationals. The
       random numbers that check a result come from the operating system regardless, so that no
       input can be built to pass them; the statistics may therefore vary over small fields. */
    F4_OPTION_SEED = 2,
    /* The highest f4_cpu that the kernels may use. */
    F4_OPTION_CPU = 3,
    /* Milliseconds per call; 0, the default, is no limit. */
    F4_OPTION_TIME_LIMIT = 4,
    /* Bytes held through this context, live handles included; 0, the default, is no limit. */
    F4_OPTION_MEMORY_LIMIT = 5,
    /* 0: a replay does not check the rows that the trace discarded, and may then be wrong. The
     * default is 1. */
    F4_OPTION_GUARD = 6,
    /* 1: a replay that does not follow its trace computes the basis afresh instead of failing;
       under the system's own order, if it has another number of variables. */
    F4_OPTION_FALLBACK = 7,
    /* 1: f4_compute and f4_learn follow the paper of Kouba, Neiger and Safey El Din to the letter.
     * They reduce only leading terms, and return a minimal basis. Slower, and for finite fields
     * only. */
    F4_OPTION_TOP_REDUCE = 8,
    /* f4_compute and f4_learn leave out the pairs and inputs above this weighted degree; 0, the
     * default, is no limit. See F4_PROPERTY_TRUNCATED. */
    F4_OPTION_DEGREE_LIMIT = 9,
    /* A coordinate of a solution over the rationals is known to this many bits, relative to its
       magnitude; from 1 to 2^30, and 64 by default. */
    F4_OPTION_PRECISION = 10
} f4_option;

typedef enum f4_cpu {
    F4_CPU_PORTABLE = 0,
    F4_CPU_AVX2 = 1,
    F4_CPU_AVX512 = 2,
    F4_CPU_NEON = 1 /* on ARM, any value above 0 allows it */
} f4_cpu;

F4_API f4_status f4_ctx_set(f4_ctx *ctx, f4_option option, uint64_t value);

/* The primes that every later computation in characteristic 0 tries first, in this sequence, before
 * it draws random ones. Unlucky ones cost time but never change the result. A count of 0 clears the
 * list. */
F4_API f4_status f4_ctx_set_primes(f4_ctx *ctx, const uint64_t *primes, size_t count);

typedef enum f4_statistic {
    F4_STATISTIC_NANOSECONDS = 0,
    F4_STATISTIC_MULTIPLICATIONS = 1, /* in the field */
    F4_STATISTIC_ZERO_REDUCTIONS = 2, /* rows or combinations that vanished, the guard's aside */
    F4_STATISTIC_GUARD_LANES = 3,     /* rows or combinations that the guard reduced */
    F4_STATISTIC_ROUNDS = 4,
    F4_STATISTIC_DEGREE = 5,  /* of the latest round */
    F4_STATISTIC_ROWS = 6,    /* of the latest matrix, reducers included */
    F4_STATISTIC_COLUMNS = 7, /* of the latest matrix */
    F4_STATISTIC_PRIMES = 8,  /* used so far in characteristic 0 */
    F4_STATISTIC_FALLBACKS = 9
} f4_statistic;

/* A figure of the latest computation, or of the running one inside the progress callback. Building,
 * reading and writing handles leave the figures alone. An unknown key gives 0. */
F4_API uint64_t f4_ctx_statistic(const f4_ctx *ctx, f4_statistic statistic);

/* The name of the arithmetic kernel of the latest computation, or "". The string is static. */
F4_API const char *f4_ctx_kernel(const f4_ctx *ctx);

/* The same for the route that found its basis, or that has the turn. The names are for people to
 * read. */
F4_API const char *f4_ctx_route(const f4_ctx *ctx);

/* Called on the thread that made the call, for each matrix and each group of primes, and at least
 * every 50 ms or so while it computes. It may read statistics from `ctx`, and cancels the call by
 * returning nonzero. Any fallible call with the same context is refused meanwhile. */
typedef int f4_progress_function(void *user, const f4_ctx *ctx);

/* A NULL `progress` removes the callback. */
F4_API void f4_ctx_set_progress(f4_ctx *ctx, f4_progress_function *progress, void *user);

/* Makes the running call, or else the next one, return F4_CANCELLED. Safe from any thread and from
 * a signal handler. */
F4_API void f4_ctx_cancel(f4_ctx *ctx);

/* Takes back a cancellation that came too late for the call it was meant for, and returns 1 if
 * there was one. As safe as f4_ctx_cancel. */
F4_API int f4_ctx_withdraw_cancel(f4_ctx *ctx);

/* ---- Systems and bases ----
 *
 * The characteristic is 0 or a prime of up to F4_MAX_PRIME_BITS. The first variable is the largest.
 * An order is named by a string, and NULL means "grevlex":
 *
 *   grevlex, grlex, lex
 *   weights:W1,...,Wn   weighted degree, then reverse lexicographic; weights from 1 to 65535
 *   elim:K              grevlex on the first K variables, then grevlex on the others
 *   B1/B2/...           blocks of consecutive variables, each grevlex:K, grlex:K, lex:K or
 *                       weights:W1,...,WK
 *
 * Terms may come in any order, with repeated monomials and zero coefficients. */

/* As a characteristic: the one that the text or the given basis has. */
#define F4_SAME_CHARACTERISTIC UINT64_MAX

/* What the properties give for a prime above 2^64. */
#define F4_LARGE_CHARACTERISTIC UINT64_MAX

/* Builds `count` polynomials over a prime field. Polynomial i has lengths[i] terms; the terms of
 * all polynomials follow each other, with `variable_count` exponents and one coefficient each.
 * Coefficients are taken modulo the prime. NULL `names` means x1, x2, ...; an array with no entries
 * may be NULL. */
F4_API f4_status f4_basis_new(f4_ctx *ctx, f4_basis **system, size_t variable_count,
                              const char *const *names, const char *order, uint64_t characteristic,
                              size_t count, const size_t *lengths, const uint32_t *exponents,
                              const uint64_t *coefficients);

/* Reads `size` bytes of text: the variables on one line, the characteristic on the next, then
 * polynomials separated by commas. The message of a failure gives the line and the column. */
F4_API f4_status f4_basis_read(f4_ctx *ctx, f4_basis **system, const char *text, size_t size,
                               const char *order, uint64_t characteristic);

/* The same polynomials under another order, which NULL here leaves unchanged, or taken from
 * characteristic 0 to a prime. They no longer count as a computed basis, but stay truncated or
 * unchecked. */
F4_API f4_status f4_basis_convert(f4_ctx *ctx, f4_basis **converted, const f4_basis *basis,
                                  const char *order, uint64_t characteristic);

/* These two for a prime of any size. `characteristic` is a decimal number or an expression such as
 * "2^255-19"; NULL keeps the one that there is. */
F4_API f4_status f4_basis_read_over(f4_ctx *ctx, f4_basis **system, const char *text, size_t size,
                                    const char *order, const char *characteristic);
F4_API f4_status f4_basis_convert_over(f4_ctx *ctx, f4_basis **converted, const f4_basis *basis,
                                       const char *order, const char *characteristic);

/* Reads polynomials that have no header, over the rationals if `characteristic` is NULL. The
 * variables are those of `variables`, which is NULL or a list such as "x, y", and then the other
 * names in the text, sorted, with x2 before x10. Among these, I, pi and a function such as sin(t)
 * are refused. */
F4_API f4_status f4_basis_read_bare(f4_ctx *ctx, f4_basis **system, const char *text, size_t size,
                                    const char *variables, const char *order,
                                    const char *characteristic);

/* Besides its equations a system may have conditions: polynomials in one of these relations to
 * zero. In text they are written with != < <= > >=, and whatever divides is not zero.
 *
 * A system stands for its saturation by those that are not zero. The others are for f4_solve in
 * characteristic 0. Counting and exporting concern the equations alone, and f4_cofactors,
 * f4_syzygies and f4_lift refuse conditions. */
typedef enum f4_relation { F4_NONZERO = 0, F4_POSITIVE = 1, F4_NONNEGATIVE = 2 } f4_relation;

/* The system with more conditions. The polynomials are matched to its variables by name. */
F4_API f4_status f4_basis_with_conditions(f4_ctx *ctx, f4_basis **result, const f4_basis *system,
                                          const f4_basis *polynomials, f4_relation relation);

/* Its conditions of one kind, which may be none. */
F4_API f4_status f4_basis_conditions(f4_ctx *ctx, f4_basis **polynomials, const f4_basis *system,
                                     f4_relation relation);

/* The same polynomials over the rational functions in `count` of the variables, counted from 0.
 * These parameters move to the end, in the sequence that they had, and form a last block of
 * grevlex; `order` is that of the other variables. A change of order makes them variables again.
 *
 * f4_compute and the calls on ideals, but for f4_is_groebner and f4_cofactors, then work over that
 * field, and the other computations refuse. Each polynomial of a result is
 * multiplied by its least common denominator. */
F4_API f4_status f4_basis_with_parameters(f4_ctx *ctx, f4_basis **result, const f4_basis *system,
                                          const size_t *parameters, size_t count,
                                          const char *order);

/* The leading monomial of each polynomial. */
F4_API f4_status f4_basis_leading(f4_ctx *ctx, f4_basis **leading, const f4_basis *basis);

/* Accepts NULL. */
F4_API void f4_basis_free(f4_basis *basis);

typedef enum f4_property {
    F4_PROPERTY_VARIABLES = 0,
    F4_PROPERTY_CHARACTERISTIC = 1,
    F4_PROPERTY_POLYNOMIALS = 2,
    F4_PROPERTY_TERMS = 3,      /* nonzero terms of all polynomials together */
    F4_PROPERTY_CERTAINTY = 4,  /* an f4_certainty */
    F4_PROPERTY_TRUNCATED = 5,  /* 1 if the degree limit left something out */
    F4_PROPERTY_PARAMETERS = 6, /* how many of the variables, the last ones, are parameters */
    F4_PROPERTY_CONDITIONS = 7  /* of all kinds */
} f4_property;

/* Why a list of polynomials is believed to be the Gröbner basis that was asked for. */
typedef enum f4_certainty {
    F4_NOT_A_RESULT = 0, /* it was built or read, not computed */
    F4_UNCHECKED = 1,    /* replayed with the guard off, or read or lifted from what was */
    F4_PROBABLE = 2,     /* random checks passed */
    F4_PROVED = 3
} f4_certainty;

/* An unknown key, or a NULL basis, gives 0. */
F4_API uint64_t f4_basis_get(const f4_basis *basis, f4_property property);

/* These strings live as long as the basis. An index out of range gives NULL. */
F4_API const char *f4_basis_variable(const f4_basis *basis, size_t index);
F4_API const char *f4_basis_order(const f4_basis *basis);
F4_API const char *f4_basis_characteristic(const f4_basis *basis); /* in decimal */

/* The same or, over an extension, its name with the monic minimal polynomial, such as
 * GF(2)[a]/(a^2+a+1). Every call that takes a characteristic as a string takes this too. The
 * generator then counts as the last variable and the one parameter, with exponents below its
 * degree. */
F4_API const char *f4_basis_field(const f4_basis *basis);

/* Fills arrays laid out as for f4_basis_new, each polynomial by decreasing monomial. The caller
 * sizes them from f4_basis_get, and may pass NULL for any of them. In characteristic 0 and above
 * 2^64, `coefficients` must be NULL. */
F4_API f4_status f4_basis_export(f4_ctx *ctx, size_t *lengths, uint32_t *exponents,
                                 uint64_t *coefficients, const f4_basis *basis);

/* Receives the next piece of some output. Returning nonzero fails the call with F4_IO. */
typedef int f4_write_function(void *user, const char *bytes, size_t size);

/* Writes canonical text that f4_basis_read accepts, piece by piece. */
F4_API f4_status f4_basis_write(f4_ctx *ctx, f4_write_function *write, void *user,
                                const f4_basis *basis);

/* The same text as one string, to be freed with f4_free. */
F4_API f4_status f4_basis_text(f4_ctx *ctx, char **text, const f4_basis *basis);

/* ---- Computing ---- */

/* F4: the reduced Gröbner basis of the system's ideal under the system's order, monic and by
 * increasing leading monomial. The zero ideal has an empty basis. */
F4_API f4_status f4_compute(f4_ctx *ctx, f4_basis **basis, const f4_basis *system);

/* F4B: the same, and a trace of the computation; in characteristic 0, the trace at a lucky prime.
 * `basis` may be NULL. */
F4_API f4_status f4_learn(f4_ctx *ctx, f4_basis **basis, f4_trace **trace, const f4_basis *system);

/* F4T: the basis of `system` under the trace's order, by repeating the trace's arithmetic. The
 * system may have another characteristic. It needs as many variables and polynomials as the one
 * that was learned, and no term that one lacked. On F4_MISMATCH the message names the round and the
 * cause. F4_PROPERTY_CERTAINTY of the result tells whether a proof or the guard vouches for it. */
F4_API f4_status f4_replay(f4_ctx *ctx, f4_basis **basis, const f4_trace *trace,
                           const f4_basis *system);

/* Replays one trace on `count` systems, which may differ in characteristic, on the context's
 * threads and, if they are small, several to a vector. Each gets the status that f4_replay would
 * give it, and a basis or NULL; f4_ctx_message then describes the first that failed. The call
 * itself fails only for lack of time or memory, on cancellation or on a bad argument of its own;
 * every status is then that failure. */
F4_API f4_status f4_replay_batch(f4_ctx *ctx, f4_basis **bases, f4_status *statuses,
                                 const f4_trace *trace, const f4_basis *const *systems,
                                 size_t count);

/* The same on arrays, over the finite field of `system`. Each of the `count` inputs has a
 * coefficient for every term of `system`, and each output one for every term of `basis`, in the
 * sequence of f4_basis_export; usually they are what f4_learn took and gave. A coefficient is as
 * many words as the prime needs, the least significant first, and is taken modulo the prime. An
 * input that does not follow the trace, or whose basis has other leads or further terms, gets
 * F4_MISMATCH and zeros. Over an extension each power of the generator has a term of its own, so
 * `system` and `basis` should have them all. */
F4_API f4_status f4_replay_flat(f4_ctx *ctx, uint64_t *outputs, f4_status *statuses,
                                const f4_trace *trace, const f4_basis *system,
                                const f4_basis *basis, const uint64_t *inputs, size_t count);

/* Combines the reduced bases of one system modulo several primes into its basis over the rationals.
 * NULL images, repeated primes and images that disagree with the majority are set aside; unless
 * `used` is NULL, used[i] tells whether image i went into the result. Fails with F4_NEEDS_PRIMES
 * unless the images determine every coefficient with 40 bits and a whole prime to spare, or more
 * where the primes are special. No image can betray a coefficient that was built from these very
 * primes. Fails with F4_INVALID if the result is no Gröbner basis. */
F4_API f4_status f4_lift(f4_ctx *ctx, f4_basis **basis, int *used, const f4_basis *const *images,
                         size_t count);

/* ---- Ideals ----
 *
 * Each of these takes the ideal that `system` generates, and computes its basis first unless
 * `system` is a computed basis already, neither truncated nor unchecked. Other polynomials are
 * matched to the system's variables by name, and have its characteristic or 0. */

/* The normal form of each polynomial, not made monic. */
F4_API f4_status f4_reduce(f4_ctx *ctx, f4_basis **normal_forms, const f4_basis *system,
                           const f4_basis *polynomials);

/* Sets answers[i] to 1 if polynomial i lies in the ideal, and to 0 if not. */
F4_API f4_status f4_contains(f4_ctx *ctx, int *answers, const f4_basis *system,
                             const f4_basis *polynomials);

/* Sets `answer` to 1 if the polynomials are a Gröbner basis under their order, reduced or not. */
F4_API f4_status f4_is_groebner(f4_ctx *ctx, int *answer, const f4_basis *polynomials);

/* The dimension of the ideal, -1 for the unit ideal, and two polynomials in z over the rationals:
 * the numerator of the Hilbert series over (1 - z)^n, and the degree, a constant. They are those of
 * the grevlex leading ideal, whatever the system's order. Either output may be NULL. */
F4_API f4_status f4_hilbert(f4_ctx *ctx, int64_t *dimension, f4_basis **series,
                            const f4_basis *system);

/* The standard monomials, increasing: a basis of the quotient. The dimension must be at most 0. */
F4_API f4_status f4_quotient_basis(f4_ctx *ctx, f4_basis **monomials, const f4_basis *system);

/* The reduced basis of the ideal's polynomials that lack `count` given variables, counted from 0.
 * It has the other variables, under what the system's order says of them. */
F4_API f4_status f4_eliminate(f4_ctx *ctx, f4_basis **basis, const f4_basis *system,
                              const size_t *variables, size_t count);

/* The reduced basis of the saturation by the product of the polynomials. */
F4_API f4_status f4_saturate(f4_ctx *ctx, f4_basis **basis, const f4_basis *system,
                             const f4_basis *polynomials);

/* A matrix of polynomials, row by row, whose row i times the system is polynomial i. These must lie
 * in the ideal; usually they are its basis. */
F4_API f4_status f4_cofactors(f4_ctx *ctx, f4_basis **matrix, const f4_basis *system,
                              const f4_basis *polynomials);

/* A matrix, row by row, whose rows generate all those whose product with the system is zero. */
F4_API f4_status f4_syzygies(f4_ctx *ctx, f4_basis **matrix, const f4_basis *system);

/* The reduced bases of the intersection with another system's ideal, and of the quotient by it. */
F4_API f4_status f4_intersect(f4_ctx *ctx, f4_basis **basis, const f4_basis *system,
                              const f4_basis *other);
F4_API f4_status f4_ideal_quotient(f4_ctx *ctx, f4_basis **basis, const f4_basis *system,
                                   const f4_basis *other);

/* The reduced bases of the minimal primes over the system's field, by decreasing dimension. Free
 * each of them, and then the array with f4_free. It may fail with F4_LIMIT if the characteristic is
 * small. FLINT's factoring of one polynomial is not interrupted by a limit or a cancellation. */
F4_API f4_status f4_decompose(f4_ctx *ctx, f4_basis ***components, size_t *count,
                              const f4_basis *system);

/* The reduced basis of their intersection. */
F4_API f4_status f4_radical(f4_ctx *ctx, f4_basis **basis, const f4_basis *system);

/* ---- Solving ----
 *
 * Any system can be solved. If it has no solution or infinitely many, the result says so. */

/* What to find beyond the dimension and the counts; a request is a sum of these. */
typedef enum f4_wanted {
    F4_POINTS = 1,          /* the real solutions or, over a finite field, those in that field */
    F4_COMPLEX_POINTS = 2,  /* all solutions; for characteristic 0 only */
    F4_PARAMETRIZATION = 4, /* F4_INVALID if the field is too small to have a separating form */
    /* Each of the rest gives points in any dimension. It goes with neither another of them nor a
     * parametrisation, and means F4_POINTS unless complex ones are wanted. */
    F4_ISOLATED = 8, /* those on no curve of solutions over the closure; the counts are theirs */
    /* In characteristic 0, a point in every connected component of the real solutions; in a finite
     * field, one point if there is any. The counts and multiplicities are 0. */
    F4_SAMPLE = 16,
    F4_IN_FIELD = 32 /* all points of a finite field, also with no counts or multiplicities */
} f4_wanted;

/* With a `trace`, which may be NULL, the system's basis is found as by f4_replay. */
F4_API f4_status f4_solve(f4_ctx *ctx, f4_solutions **solutions, const f4_trace *trace,
                          const f4_basis *system, unsigned wanted);

/* As f4_lift, for the parametrisations of one system modulo several primes. */
F4_API f4_status f4_solutions_lift(f4_ctx *ctx, f4_solutions **solutions, int *used,
                                   const f4_solutions *const *images, size_t count,
                                   unsigned wanted);

/* Reads the parametrisation in JSON that f4_solutions_text wrote, and finds what is wanted from it,
 * at the context's precision. */
F4_API f4_status f4_solutions_read(f4_ctx *ctx, f4_solutions **solutions, const char *text,
                                   size_t size, unsigned wanted);

/* Accepts NULL. */
F4_API void f4_solutions_free(f4_solutions *solutions);

typedef enum f4_solutions_property {
    F4_SOLUTIONS_VARIABLES = 0,
    F4_SOLUTIONS_CHARACTERISTIC = 1,
    F4_SOLUTIONS_CERTAINTY = 2, /* an f4_certainty */
    /* These two count over the algebraic closure, and are 0 unless the dimension is. */
    F4_SOLUTIONS_DEGREE = 3, /* with multiplicity */
    F4_SOLUTIONS_DISTINCT = 4,
    /* The points that it holds: the real ones first, each kind in lexicographic order. Complex
     * numbers go by real and then imaginary part; real parts that agree to the precision may count
     * as equal. */
    F4_SOLUTIONS_POINTS = 5,
    F4_SOLUTIONS_REAL_POINTS = 6,
    F4_SOLUTIONS_WANTED = 7 /* what was asked for */
} f4_solutions_property;

/* An unknown key, or NULL solutions, give 0. */
F4_API uint64_t f4_solutions_get(const f4_solutions *solutions, f4_solutions_property property);

/* In decimal. Lives as long as the solutions. */
F4_API const char *f4_solutions_characteristic(const f4_solutions *solutions);

/* -1 if there is no solution over the closure, and positive if there are infinitely many. With
 * F4_SAMPLE or F4_IN_FIELD over a finite field, it is only 0 or -1: whether a point was found. */
F4_API int64_t f4_solutions_dimension(const f4_solutions *solutions);

/* An index out of range gives NULL, or 0. The string lives as long as the solutions. */
F4_API const char *f4_solutions_variable(const f4_solutions *solutions, size_t index);
F4_API uint64_t f4_solutions_multiplicity(const f4_solutions *solutions, size_t point);

/* Fills an array, point by point, with the double nearest to the middle of each coordinate or, if
 * complex points were wanted, with its real and then its imaginary part. For characteristic 0 only.
 */
F4_API f4_status f4_solutions_export(f4_ctx *ctx, double *coordinates,
                                     const f4_solutions *solutions);

/* One coordinate, to be freed with f4_free: a whole number or a fraction if it is rational, and
 * otherwise correctly rounded decimals such as 1.41, 1.41e-9 or 0.50-0.87i. No two points have the
 * same text in every coordinate. */
F4_API f4_status f4_solutions_coordinate(f4_ctx *ctx, char **text, const f4_solutions *solutions,
                                         size_t point, size_t variable);

typedef enum f4_format { F4_TABLE = 0, F4_JSON = 1 } f4_format;

/* All that was found, to be freed with f4_free. */
F4_API f4_status f4_solutions_text(f4_ctx *ctx, char **text, const f4_solutions *solutions,
                                   f4_format format);

/* Polynomials in T, if the parametrisation was wanted and the dimension is 0. The first has, as its
 * coefficient of T^i, that of variable i in a linear form that separates the solutions. The second,
 * w, is monic and has the form's values as its roots. At each root, variable i is polynomial i + 2
 * divided by w', and the multiplicity is the last one divided by w'. */
F4_API f4_status f4_solutions_parametrization(f4_ctx *ctx, f4_basis **polynomials,
                                              const f4_solutions *solutions);

/* ---- Traces ---- */

/* Accepts NULL. */
F4_API void f4_trace_free(f4_trace *trace);

/* The trace as bytes, to be freed with f4_free. For a given prime they depend on neither the
 * processor, the number of threads nor the seed. */
F4_API f4_status f4_trace_encode(f4_ctx *ctx, void **bytes, size_t *size, const f4_trace *trace);

/* Damaged or truncated bytes give F4_INVALID. If their checksum was forged too, that may come only
 * from a call that uses the trace. */
F4_API f4_status f4_trace_decode(f4_ctx *ctx, f4_trace **trace, const void *bytes, size_t size);

/* The same with a file. Saving replaces the file atomically, or leaves it as it was. */
F4_API f4_status f4_trace_save(f4_ctx *ctx, const char *path, const f4_trace *trace);
F4_API f4_status f4_trace_load(f4_ctx *ctx, f4_trace **trace, const char *path);

typedef enum f4_trace_property {
    F4_TRACE_VARIABLES = 0,
    F4_TRACE_POLYNOMIALS = 1,    /* of the input */
    F4_TRACE_CHARACTERISTIC = 2, /* the prime at which it was learned */
    F4_TRACE_ROUNDS = 3,
    F4_TRACE_SELF_PROVING = 4, /* 1 if a replay proves its result without a guard */
    F4_TRACE_TOP_REDUCES = 5,
    F4_TRACE_DEGREE_LIMIT = 6 /* under which it was learned, or 0 */
} f4_trace_property;

/* An unknown key, or a NULL trace, gives 0. */
F4_API uint64_t f4_trace_get(const f4_trace *trace, f4_trace_property property);

/* A variable of the system that was learned, or NULL out of range. Lives as long as the trace. */
F4_API const char *f4_trace_variable(const f4_trace *trace, size_t index);

/* The prime at which it was learned, in decimal. Lives as long as the trace. */
F4_API const char *f4_trace_characteristic(const f4_trace *trace);

/* The order of the bases that replays give. Lives as long as the trace. */
F4_API const char *f4_trace_order(const f4_trace *trace);

/* Gamma holds a round's new leading monomials, Sigma its rows that did not reduce to zero, and
 * Theta its reducers. A row is a multiplier times an input or an earlier polynomial, which is named
 * by its leading monomial; the two lists of a part match item by item. */
typedef enum f4_trace_part {
    F4_GAMMA = 0,
    F4_SIGMA_MULTIPLIERS = 1,
    F4_SIGMA_LEADS = 2,
    F4_THETA_MULTIPLIERS = 3,
    F4_THETA_LEADS = 4
} f4_trace_part;

/* One part of a round, counted from 0, as a list of monomials. `degree` may be NULL. */
F4_API f4_status f4_trace_round(f4_ctx *ctx, f4_basis **monomials, uint64_t *degree,
                                const f4_trace *trace, size_t round, f4_trace_part part);

/* ---- The paper's analysis ----
 *
 * It concerns n >= 2 generic polynomials of one degree >= 2 in n variables, under grevlex. */

typedef enum f4_hypothesis {
    F4_SQUARE = 1,         /* the input and the order are of that form */
    F4_NO_DEGREE_FALL = 2, /* every new leading monomial has the degree of its round */
    F4_REGULAR = 4,        /* the top forms of the input are a regular sequence */
    F4_STABLE = 8,         /* the leading ideal is stable */
    F4_MORENO_SOCIAS = 16  /* it holds all that exceeds a minimal generator in the same degree */
} f4_hypothesis;

/* Sets `holding` to the sum of the hypotheses that the trace shows to hold. */
F4_API f4_status f4_trace_hypotheses(f4_ctx *ctx, unsigned *holding, const f4_trace *trace);

typedef enum f4_prediction {
    F4_MACAULAY_BOUND = 0, /* the largest degree in the basis */
    /* Base 2 logarithms of counts of field operations. */
    F4_LOG2_COST_F4T = 1,
    F4_LOG2_COST_F4T_BOUND = 2,
    F4_LOG2_COST_LAZARD = 3,
    F4_LOG2_COST_F5 = 4,
    /* The asymptotic constants: F4T costs about degree^(omega n) e^(c n), and F5 g^n times that. */
    F4_CONSTANT_L = 5,
    F4_CONSTANT_E_HALF = 6,
    F4_CONSTANT_E_L = 7,
    F4_CONSTANT_C = 8,
    F4_CONSTANT_G = 9
} f4_prediction;

/* `omega`, from 2 to 3, is the exponent of matrix multiplication. */
F4_API f4_status f4_predict(f4_ctx *ctx, double *value, f4_prediction prediction, size_t variables,
                            size_t degree, double omega);

/* Two polynomials in z over the rationals: the Hilbert series of the quotient, and the number of
 * basis elements of each degree. */
F4_API f4_status f4_predict_series(f4_ctx *ctx, f4_basis **series, size_t variables, size_t degree);

#ifdef __cplusplus
}
#endif

#endif
