/* Intersects the unit circle with the hyperbolas x y = t over GF(32003): learns once, then replays.
 */
#include <stdio.h>
#include <stdlib.h>

#include <f4/f4.h>

static void check(const f4_ctx *ctx, f4_status status)
{
    if (status != F4_OK) {
        fprintf(stderr, "%s\n", f4_ctx_message(ctx));
        exit(EXIT_FAILURE);
    }
}

/* x^2 + y^2 - 1 and x y - t */
static f4_basis *make_system(f4_ctx *ctx, uint64_t t)
{
    const uint64_t prime = 32003;
    const char *const names[] = {"x", "y"};
    const size_t lengths[] = {3, 2};
    const uint32_t exponents[] = {2, 0, 0, 2, 0, 0, 1, 1, 0, 0};
    const uint64_t coefficients[] = {1, 1, prime - 1, 1, prime - t};
    f4_basis *system;
    check(ctx, f4_basis_new(ctx, &system, 2, names, "grevlex", prime, 2, lengths, exponents,
                            coefficients));
    return system;
}

int main(void)
{
    f4_ctx *ctx = f4_ctx_new();
    f4_trace *trace;
    f4_basis *system = make_system(ctx, 12345);
    check(ctx, f4_learn(ctx, NULL, &trace, system));
    f4_basis_free(system);

    for (uint64_t t = 2; t <= 3; t++) {
        f4_basis *basis;
        char *text;
        system = make_system(ctx, t);
        check(ctx, f4_replay(ctx, &basis, trace, system));
        check(ctx, f4_basis_text(ctx, &text, basis));
        fputs(text, stdout);
        f4_free(text);
        f4_basis_free(basis);
        f4_basis_free(system);
    }
    f4_trace_free(trace);
    f4_ctx_free(ctx);
    return EXIT_SUCCESS;
}
