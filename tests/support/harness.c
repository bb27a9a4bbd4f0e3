#include "support/harness.h"

#include "base/heap.h"
#include "base/threads.h"

const uint64_t edge_primes[] = {
    2,
    3,
    5,
    8191,
    8209,
    32003,
    65521,
    65537,
    67108859,
    67108879,
    1073741827,
    2147483647,
    2147483659,
    4294967291,
    4294967311,
    281474976710597,
    1125899906842597,
    1125899906842679,
    4503599627370449,
    4503599627370517,
    9223372036854775783U,
    9223372036854775837U,
    18446744073709551557U,
};
const size_t edge_prime_count = COUNT_OF(edge_primes);

uint64_t any_edge_prime(f4_random *random)
{
    return edge_primes[f4_random_below(random, edge_prime_count)];
}

size_t trials(size_t usual)
{
    const char *scale = getenv("F4_TEST_SCALE");
    return scale ? (size_t)(strtod(scale, NULL) * (double)usual) + 1 : usual;
}

f4_random test_random(void)
{
    const char *seed = getenv("F4_TEST_SEED");
    return f4_random_from_seed(seed ? strtoull(seed, NULL, 10) : 1);
}

static void add_workers(f4_job *job, void *scope, void *data)
{
    job->workers = f4_workers_new(job, scope);
    (*(f4_body **)data)(job, scope, NULL);
}

void with_job(f4_body *body)
{
    f4_job job = {.options = {.threads = 2, .cpu = F4_CPU_AVX512, .guard = true},
                  .heap = f4_heap_new(NULL, NULL, NULL),
                  .random = test_random(),
                  .choices = test_random()};
    const f4_status status = f4_try(&job, add_workers, &body);
    f4_heap_let_go(job.heap);
    if (status != F4_OK)
        fail_msg("%s", job.message);
}

void check_status(const f4_ctx *ctx, f4_status actual, f4_status expected, const char *cause,
                  const char *file, int line)
{
    if (actual == expected && strstr(f4_ctx_message(ctx), cause))
        return;
    print_error("status %d \"%s\", expected %d \"%s\"\n", actual, f4_ctx_message(ctx), expected,
                cause);
    _fail(file, line);
}

f4_basis *read_system(f4_ctx *ctx, const char *text, const char *order)
{
    f4_basis *system;
    assert_ok(ctx, f4_basis_read(ctx, &system, text, strlen(text), order, F4_SAME_CHARACTERISTIC));
    return system;
}

f4_basis *compute_basis(f4_ctx *ctx, const char *text, const char *order)
{
    f4_basis *system = read_system(ctx, text, order);
    f4_basis *basis;
    assert_ok(ctx, f4_compute(ctx, &basis, system));
    f4_basis_free(system);
    return basis;
}

char *text_of(f4_ctx *ctx, const f4_basis *basis)
{
    char *text;
    assert_ok(ctx, f4_basis_text(ctx, &text, basis));
    return text;
}

void assert_text(f4_ctx *ctx, f4_basis *basis, const char *expected)
{
    char *text = text_of(ctx, basis);
    assert_string_equal(text, expected);
    f4_free(text);
    f4_basis_free(basis);
}

void assert_same(f4_ctx *ctx, f4_basis *basis, const f4_basis *expected)
{
    char *text = text_of(ctx, expected);
    assert_text(ctx, basis, text);
    f4_free(text);
}
