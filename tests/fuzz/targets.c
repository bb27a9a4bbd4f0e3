#include "fuzz/targets.h"

#include <stdlib.h>

#include "trace/format.h"

static void require(bool condition)
{
    if (!condition)
        abort();
}

static f4_ctx *limited_context(void)
{
    f4_ctx *ctx = f4_ctx_new();
    require(f4_ctx_set(ctx, F4_OPTION_MEMORY_LIMIT, 200 << 20) == F4_OK);
    require(f4_ctx_set(ctx, F4_OPTION_TIME_LIMIT, 200) == F4_OK);
    require(f4_ctx_set(ctx, F4_OPTION_SEED, 1) == F4_OK);
    return ctx;
}

bool exercise_text(const uint8_t *bytes, size_t size)
{
    f4_ctx *ctx = limited_context();
    f4_basis *first = NULL;
    f4_basis *second = NULL;
    char *text = NULL;
    char *again = NULL;
    const char *given = size ? (const char *)bytes : "";
    f4_status status =
        f4_basis_read(ctx, &first, given, size, size % 2 ? "lex" : NULL, F4_SAME_CHARACTERISTIC);
    if (status == F4_INVALID)
        status = f4_basis_read_bare(ctx, &first, given, size, size % 3 ? NULL : "x, pi", NULL,
                                    size % 2 ? "GF(4)" : NULL);
    require((status == F4_OK) == (f4_ctx_message(ctx)[0] == '\0'));
    if (status == F4_OK && f4_basis_text(ctx, &text, first) == F4_OK) {
        require(f4_basis_read(ctx, &second, text, strlen(text), f4_basis_order(first),
                              F4_SAME_CHARACTERISTIC) != F4_INVALID);
        if (second && f4_basis_text(ctx, &again, second) == F4_OK)
            require(strcmp(text, again) == 0);
    }
    f4_free(text);
    f4_free(again);
    f4_basis_free(first);
    f4_basis_free(second);
    f4_ctx_free(ctx);
    return status == F4_OK;
}

bool exercise_solutions(const uint8_t *bytes, size_t size)
{
    f4_ctx *ctx = limited_context();
    f4_solutions *solutions;
    char *text = NULL;
    const f4_status status =
        f4_solutions_read(ctx, &solutions, size ? (const char *)bytes : "", size,
                          F4_PARAMETRIZATION | (size % 4 ? F4_POINTS : F4_COMPLEX_POINTS));
    require((status == F4_OK) == (f4_ctx_message(ctx)[0] == '\0'));
    if (status == F4_OK)
        f4_solutions_text(ctx, &text, solutions, size % 2 ? F4_JSON : F4_TABLE);
    f4_free(text);
    f4_solutions_free(solutions);
    f4_ctx_free(ctx);
    return status == F4_OK;
}

static f4_basis *system_for(f4_ctx *ctx, const f4_trace *trace, uint64_t prime)
{
    const size_t variables = trace->ring->variable_count;
    size_t *lengths = calloc(trace->input_count + 1, sizeof *lengths);
    size_t terms = 0;
    for (size_t i = 0; i < trace->input_count; i++)
        terms += lengths[i] = trace->inputs[i].length;
    uint32_t *exponents = calloc(terms * variables + 1, sizeof *exponents);
    uint64_t *coefficients = calloc(terms + 1, sizeof *coefficients);
    for (size_t i = 0, term = 0; i < trace->input_count; i++) {
        for (size_t j = 0; j < lengths[i]; j++, term++) {
            f4_table_unpack(trace->table, exponents + term * variables,
                            trace->inputs[i].monomials[j]);
            coefficients[term] = f4_mix(term + 1);
        }
    }
    f4_basis *system;
    f4_basis_new(ctx, &system, variables, NULL, trace->ring->order->name, prime, trace->input_count,
                 lengths, exponents, coefficients);
    free(lengths);
    free(exponents);
    free(coefficients);
    return system;
}

static void print_and_free(f4_ctx *ctx, f4_basis *basis)
{
    char *text;
    f4_basis_text(ctx, &text, basis);
    f4_free(text);
    f4_basis_free(basis);
}

static void use_trace(f4_ctx *ctx, const f4_trace *trace)
{
    f4_basis *narrow = system_for(ctx, trace, 32003);
    f4_basis *wide = system_for(ctx, trace, 18446744073709551557U);
    const f4_basis *const systems[] = {narrow, narrow, narrow, wide};
    f4_basis *bases[4];
    f4_status statuses[4];
    for (uint64_t guard = 0; guard <= 1; guard++) {
        f4_ctx_set(ctx, F4_OPTION_GUARD, guard);
        f4_replay_batch(ctx, bases, statuses, trace, systems, 4);
        for (size_t i = 0; i < 4; i++)
            print_and_free(ctx, bases[i]);
        f4_replay(ctx, bases, trace, narrow);
        print_and_free(ctx, bases[0]);
    }
    f4_basis_free(narrow);
    f4_basis_free(wide);

    unsigned holding;
    f4_trace_hypotheses(ctx, &holding, trace);
    for (size_t round = 0; round < F4_MIN(f4_trace_get(trace, F4_TRACE_ROUNDS), 8); round++) {
        f4_trace_round(ctx, bases, NULL, trace, round,
                       (f4_trace_part)(round % (F4_THETA_LEADS + 1)));
        print_and_free(ctx, bases[0]);
    }
}

bool exercise_trace(const uint8_t *bytes, size_t size)
{
    if (size < F4_HEADER_SIZE + F4_CHECKSUM_SIZE)
        return false;
    uint8_t *sealed = memcpy(malloc(size), bytes, size);
    f4_job job = {0};
    f4_store_little_endian(sealed + F4_SIZE_OFFSET, size);
    f4_store_little_endian(sealed + size - F4_CHECKSUM_SIZE,
                           f4_checksum(&job, &(f4_piece){sealed, size - F4_CHECKSUM_SIZE}, 1));

    f4_ctx *ctx = limited_context();
    f4_trace *trace;
    const bool loaded = f4_trace_decode(ctx, &trace, sealed, size) == F4_OK;
    free(sealed);
    if (loaded)
        use_trace(ctx, trace);
    f4_trace_free(trace);
    f4_ctx_free(ctx);
    return loaded;
}
