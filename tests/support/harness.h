/* What every C test uses. F4_TEST_SCALE multiplies the number of random trials, and F4_TEST_SEED
 * chooses other ones. */
#ifndef F4_TESTS_HARNESS_H
#define F4_TESTS_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <cmocka.h>

#include "base/try.h"

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

size_t trials(size_t usual);
f4_random test_random(void);

static inline size_t between(f4_random *random, size_t least, size_t most)
{
    return least + f4_random_below(random, most - least + 1);
}

/* 2, 3, 5, and the primes on both sides of every kernel's size limit. */
extern const uint64_t edge_primes[];
extern const size_t edge_prime_count;

uint64_t any_edge_prime(f4_random *random);

/* Runs a body below the API on a fresh job with two threads, and fails the test if the body fails.
 */
void with_job(f4_body *body);

/* Defines a cmocka test whose body has `job` and `scope`. */
#define JOB_TEST(name)                                                                             \
    static void name##_body(f4_job *job, void *scope, void *data);                                 \
    static void name(void **state)                                                                 \
    {                                                                                              \
        (void)state;                                                                               \
        with_job(name##_body);                                                                     \
    }                                                                                              \
    static void name##_body(f4_job *job, void *scope, __attribute__((unused)) void *data)

/* Defines a cmocka test whose body has `ctx`. */
#define API_TEST(name)                                                                             \
    static void name##_body(f4_ctx *ctx);                                                          \
    static void name(void **state)                                                                 \
    {                                                                                              \
        (void)state;                                                                               \
        f4_ctx *ctx = f4_ctx_new();                                                                \
        assert_non_null(ctx);                                                                      \
        name##_body(ctx);                                                                          \
        f4_ctx_free(ctx);                                                                          \
    }                                                                                              \
    static void name##_body(f4_ctx *ctx)

#define assert_ok(ctx, call) check_status(ctx, call, F4_OK, "", __FILE__, __LINE__)

/* The message must contain `cause`. */
#define assert_refused(ctx, call, status, cause)                                                   \
    check_status(ctx, call, status, cause, __FILE__, __LINE__)

void check_status(const f4_ctx *ctx, f4_status actual, f4_status expected, const char *cause,
                  const char *file, int line);

f4_basis *read_system(f4_ctx *ctx, const char *text, const char *order);
f4_basis *compute_basis(f4_ctx *ctx, const char *text, const char *order);

/* To be freed with f4_free. */
char *text_of(f4_ctx *ctx, const f4_basis *basis);

/* These free the basis that they examine first. */
void assert_text(f4_ctx *ctx, f4_basis *basis, const char *expected);
void assert_same(f4_ctx *ctx, f4_basis *basis, const f4_basis *expected);

#endif
