/* Traces as bytes and files, and what can be read from them. */
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>

#include "fuzz/targets.h"
#include "support/systems.h"
#include "trace/format.h"

typedef struct encoded {
    uint8_t *bytes;
    size_t size;
} encoded;

static encoded learn_bytes(f4_ctx *ctx, const f4_basis *system)
{
    f4_trace *trace;
    void *bytes;
    size_t size;
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    assert_ok(ctx, f4_trace_encode(ctx, &bytes, &size, trace));
    f4_trace_free(trace);
    return (encoded){bytes, size};
}

static void assert_same_bytes(encoded actual, encoded expected)
{
    assert_int_equal(actual.size, expected.size);
    assert_memory_equal(actual.bytes, expected.bytes, expected.size);
    f4_free(actual.bytes);
}

API_TEST(bytes_depend_on_the_system_alone)
{
    f4_random random = test_random();
    for (size_t t = 0; t < trials(150); t++) {
        const uint64_t prime = any_edge_prime(&random);
        char *text = t % 25 == 0 ? cyclic(7, prime)
                     : t % 25 == 1
                         ? katsura(9, prime)
                         : random_system(&random, any_recipe(&random, prime, t % 2 ? 2 : 0));
        f4_basis *system = take_system(ctx, text, t % 25 > 1 && t % 2 == 0 ? "lex" : NULL);
        const encoded first = learn_bytes(ctx, system);
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_CPU, t % 3));
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_THREADS, 1 + t % 4));
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_EXACT, t % 5 == 0));
        assert_same_bytes(learn_bytes(ctx, system), first);

        f4_trace *trace;
        void *bytes;
        size_t size;
        f4_basis *replayed;
        f4_basis *fresh;
        assert_ok(ctx, f4_trace_decode(ctx, &trace, first.bytes, first.size));
        assert_ok(ctx, f4_trace_encode(ctx, &bytes, &size, trace));
        assert_same_bytes((encoded){bytes, size}, first);
        assert_ok(ctx, f4_replay(ctx, &replayed, trace, system));
        assert_ok(ctx, f4_compute(ctx, &fresh, system));
        assert_same(ctx, replayed, fresh);
        f4_basis_free(fresh);
        f4_basis_free(system);
        f4_trace_free(trace);
        f4_free(first.bytes);
    }
}

API_TEST(every_truncation_and_every_flipped_byte_is_refused)
{
    f4_basis *system = take_system(ctx, cyclic(4, 32003), NULL);
    const encoded whole = learn_bytes(ctx, system);
    f4_trace *trace;
    for (size_t i = 0; i < whole.size; i++) {
        assert_refused(ctx, f4_trace_decode(ctx, &trace, whole.bytes, i), F4_INVALID,
                       i ? "truncated" : "empty");
        whole.bytes[i] ^= (uint8_t)(1 << i % 8);
        assert_refused(ctx, f4_trace_decode(ctx, &trace, whole.bytes, whole.size), F4_INVALID,
                       i > 8 && i < 16 ? "format version" : "trace");
        whole.bytes[i] ^= (uint8_t)(1 << i % 8);
    }
    f4_free(whole.bytes);
    f4_basis_free(system);
}

/* Returns how many of the forgeries were loaded. */
static size_t forge(f4_random *random, encoded whole, size_t count)
{
    size_t loaded = 0;
    assert_true(exercise_trace(whole.bytes, whole.size));
    for (size_t k = 0; k < count; k++) {
        uint8_t *byte = &whole.bytes[between(random, 24, whole.size - 9)];
        const uint8_t before = *byte;
        *byte = (uint8_t)(k % 2 ? before + between(random, 0, 4) - 2 : f4_random_word(random));
        loaded += exercise_trace(whole.bytes, whole.size);
        *byte = before;
    }
    return loaded;
}

/* The sanitizers judge most of this. */
API_TEST(forged_traces_are_harmless)
{
    f4_random random = test_random();
    size_t loaded = 0;
    for (size_t t = 0; t < trials(60); t++) {
        assert_ok(ctx, f4_ctx_set(ctx, F4_OPTION_TOP_REDUCE, t % 7 == 0));
        const recipe how =
            t % 10 == 5 ? dense_recipe(2, 7, 32003) : any_recipe(&random, 32003, t % 2);
        f4_basis *system =
            take_system(ctx, random_system(&random, how), t % 2 || t % 7 == 0 ? NULL : "lex");
        const encoded whole = learn_bytes(ctx, system);
        loaded += forge(&random, whole, 100);
        f4_free(whole.bytes);
        f4_basis_free(system);
    }
    assert_in_range(loaded, trials(60), 90 * trials(60));
}

/* These files come from a build with F4_EAGER, so their small matrices have grids. */
API_TEST(forged_grids_are_harmless)
{
    static const char *const paths[] = {CASES "/traces/guarded.v3.trace",
                                        CASES "/traces/proved.v3.trace",
                                        CASES "/traces/top-reduced.v3.trace"};
    f4_random random = test_random();
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        f4_trace *trace;
        void *bytes;
        size_t size;
        assert_ok(ctx, f4_trace_load(ctx, &trace, paths[i]));
        assert_non_null(trace->outline);
        assert_ok(ctx, f4_trace_encode(ctx, &bytes, &size, trace));
        assert_in_range(forge(&random, (encoded){bytes, size}, trials(600)), 1, trials(600) - 1);
        f4_free(bytes);
        f4_trace_free(trace);
    }
}

API_TEST(old_traces_can_be_saved_again)
{
    f4_trace *traces[2];
    f4_basis *bases[2];
    void *bytes;
    size_t size;
    f4_random random = test_random();
    f4_basis *system =
        take_system(ctx, random_system(&random, dense_recipe(2, 6, 1073741827)), NULL);
    assert_ok(ctx, f4_trace_load(ctx, &traces[0], CASES "/traces/proved.v1.trace"));
    assert_ok(ctx, f4_trace_encode(ctx, &bytes, &size, traces[0]));
    assert_ok(ctx, f4_trace_decode(ctx, &traces[1], bytes, size));
    for (size_t i = 0; i < 2; i++) {
        assert_ok(ctx, f4_replay(ctx, &bases[i], traces[i], system));
        f4_trace_free(traces[i]);
    }
    assert_same(ctx, bases[0], bases[1]);
    f4_basis_free(bases[1]);
    f4_basis_free(system);
    f4_free(bytes);
}

JOB_TEST(the_checksum_is_the_standard_one)
{
    (void)scope;
    assert_int_equal(f4_checksum(job, (f4_piece[]){{"1", 1}, {"23456789", 8}}, 2),
                     0x995dc9bbdf1939faU);
}

API_TEST(files_are_replaced_whole)
{
    char folder[] = "/tmp/f4-test-XXXXXX";
    char path[64];
    assert_non_null(mkdtemp(folder));
    f4_basis *system = take_system(ctx, cyclic(4, 32003), "lex");
    f4_trace *trace;
    f4_trace *loaded;
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    snprintf(path, sizeof path, "%s/absent/trace", folder);
    assert_refused(ctx, f4_trace_save(ctx, path, trace), F4_IO, path);
    assert_refused(ctx, f4_trace_load(ctx, &loaded, path), F4_IO, path);
    assert_refused(ctx, f4_trace_load(ctx, &loaded, folder), F4_IO, folder);
    assert_refused(ctx, f4_trace_save(ctx, "/dev/full", trace), F4_IO, "/dev/full");

    snprintf(path, sizeof path, "%s/trace", folder);
    assert_ok(ctx, f4_trace_save(ctx, path, trace));
    assert_ok(ctx, f4_trace_save(ctx, path, trace));
    struct rlimit usual;
    getrlimit(RLIMIT_FSIZE, &usual);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){10, usual.rlim_max});
    const f4_status cut_short = f4_trace_save(ctx, path, trace);
    setrlimit(RLIMIT_FSIZE, &usual);
    assert_int_equal(cut_short, F4_IO);
    assert_ok(ctx, f4_trace_load(ctx, &loaded, path));
    assert_int_equal(f4_trace_get(loaded, F4_TRACE_CHARACTERISTIC), 32003);
    assert_string_equal(f4_trace_order(loaded), "lex");
    assert_int_equal(f4_trace_get(loaded, F4_TRACE_ROUNDS), f4_trace_get(trace, F4_TRACE_ROUNDS));
    assert_int_equal(unlink(path), 0);
    assert_int_equal(rmdir(folder), 0);
    f4_trace_free(loaded);
    f4_trace_free(trace);
    f4_basis_free(system);
}

API_TEST(gamma_sigma_and_theta_can_be_read)
{
    static const char *const expected[][5] = {
        {"x^2,\nx*y", "1,\n1", "x^2,\nx*y", "0", "0"},
        {"y^2", "x", "x*y", "y", "x^2"},
    };
    f4_basis *system = read_system(ctx, "x,y\n7\nx^2-y,x*y-1", NULL);
    f4_trace *trace;
    f4_basis *part;
    assert_ok(ctx, f4_learn(ctx, NULL, &trace, system));
    for (size_t round = 0; round < 2; round++) {
        for (f4_trace_part key = F4_GAMMA; key <= F4_THETA_LEADS; key++) {
            uint64_t degree;
            char text[40];
            snprintf(text, sizeof text, "x,y\n7\n%s\n", expected[round][key]);
            assert_ok(ctx, f4_trace_round(ctx, &part, &degree, trace, round, key));
            assert_int_equal(degree, 2 + round);
            assert_text(ctx, part, text);
        }
    }
    assert_refused(ctx, f4_trace_round(ctx, &part, NULL, trace, 99, F4_GAMMA), F4_INVALID,
                   "no round 99");
    assert_refused(ctx, f4_trace_round(ctx, &part, NULL, trace, 0, (f4_trace_part)9), F4_INVALID,
                   "no part 9");
    f4_trace_free(trace);
    f4_basis_free(system);
}

/* The count of a monomial's variables then takes two bytes. */
API_TEST(a_monomial_may_have_hundreds_of_variables)
{
    enum { VARIABLES = 200 };
    uint32_t exponents[VARIABLES];
    for (uint32_t v = 0; v < VARIABLES; v++)
        exponents[v] = 1 + v % 3;
    f4_basis *system;
    f4_basis *leads;
    f4_trace *trace;
    assert_ok(ctx, f4_basis_new(ctx, &system, VARIABLES, NULL, NULL, 7, 1, (size_t[]){1}, exponents,
                                (uint64_t[]){1}));
    const encoded whole = learn_bytes(ctx, system);
    assert_ok(ctx, f4_trace_decode(ctx, &trace, whole.bytes, whole.size));
    assert_ok(ctx, f4_trace_round(ctx, &leads, NULL, trace, 0, F4_GAMMA));
    assert_same(ctx, leads, system);
    f4_free(whole.bytes);
    f4_trace_free(trace);
    f4_basis_free(system);
}

/* Overwrites the byte after the first place that has `before`, and mends the checksum. */
static void assert_edit_refused(f4_ctx *ctx, const char *text, const char *before, uint8_t byte,
                                const char *cause)
{
    f4_basis *system = read_system(ctx, text, NULL);
    const encoded whole = learn_bytes(ctx, system);
    const size_t covered = whole.size - F4_CHECKSUM_SIZE;
    ((uint8_t *)memmem(whole.bytes, covered, before, strlen(before)))[strlen(before)] = byte;
    f4_store_little_endian(whole.bytes + covered,
                           f4_checksum(&(f4_job){0}, &(f4_piece){whole.bytes, covered}, 1));
    f4_trace *trace;
    assert_refused(ctx, f4_trace_decode(ctx, &trace, whole.bytes, whole.size), F4_INVALID, cause);
    f4_free(whole.bytes);
    f4_basis_free(system);
}

API_TEST(impossible_primes_and_flags_are_refused)
{
    assert_edit_refused(ctx, "x\n2^127-1\nx", "1701411", 'x', "characteristic is out of range");
    assert_edit_refused(ctx, "x\n7\nx", "grevlex\0017", F4_CHANGES_ORDER | F4_TRUNCATED,
                        "no graded basis");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(bytes_depend_on_the_system_alone),
        cmocka_unit_test(every_truncation_and_every_flipped_byte_is_refused),
        cmocka_unit_test(forged_traces_are_harmless),
        cmocka_unit_test(forged_grids_are_harmless),
        cmocka_unit_test(old_traces_can_be_saved_again),
        cmocka_unit_test(the_checksum_is_the_standard_one),
        cmocka_unit_test(files_are_replaced_whole),
        cmocka_unit_test(gamma_sigma_and_theta_can_be_read),
        cmocka_unit_test(a_monomial_may_have_hundreds_of_variables),
        cmocka_unit_test(impossible_primes_and_flags_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
