#include "support/systems.h"

#include "support/reference.h"

#include <inttypes.h>

enum { MOST_VARIABLES = 32 };

recipe any_recipe(f4_random *random, uint64_t characteristic, unsigned size)
{
    recipe how = {.characteristic = characteristic, .shape = f4_random_word(random)};
    how.homogeneous = between(random, 0, 3) == 0;
    switch (between(random, 0, 2)) {
    case 0:
        how.variables = between(random, 1, 3 + 2 * size);
        how.degree = between(random, 1, how.variables <= 2 + size ? 3 : 2);
        break;
    case 1:
        how.variables = between(random, 2, 3 + size);
        how.degree = between(random, 2, size ? 4 : 3);
        how.terms = between(random, 3, 3 + size);
        break;
    default:
        how.variables = between(random, 2, 4 + 2 * size);
        how.degree = between(random, 2, 4 + size);
        how.terms = 2;
    }
    const size_t spread = between(random, 0, 2);
    how.polynomials =
        between(random, F4_MAX(how.variables, spread + 1) - spread, how.variables + spread);
    return how;
}

static FILE *begin_text(char **text, size_t *size, size_t variables, uint64_t characteristic)
{
    FILE *stream = open_memstream(text, size);
    assert_non_null(stream);
    for (size_t i = 1; i <= variables; i++)
        fprintf(stream, "x%zu%c", i, i < variables ? ',' : '\n');
    fprintf(stream, "%" PRIu64 "\n", characteristic);
    return stream;
}

static void put_term(FILE *stream, f4_random *random, const recipe *how, const unsigned *exponents)
{
    if (how->characteristic)
        fprintf(stream, "+%" PRIu64, f4_random_below(random, how->characteristic));
    else
        fprintf(stream, "%+d/%zu", (int)between(random, 0, 40) - 20,
                between(random, 0, 3) ? 1 : between(random, 2, 9));
    for (size_t i = 0; i < how->variables; i++)
        if (exponents[i])
            fprintf(stream, "*x%zu^%u", i + 1, exponents[i]);
}

static void put_all_terms(FILE *stream, f4_random *random, const recipe *how, unsigned *exponents,
                          size_t variable, size_t left)
{
    if (variable == how->variables) {
        if (!how->homogeneous || left == 0)
            put_term(stream, random, how, exponents);
        return;
    }
    for (exponents[variable] = 0; exponents[variable] <= left; exponents[variable]++)
        put_all_terms(stream, random, how, exponents, variable + 1, left - exponents[variable]);
}

char *random_system(f4_random *random, recipe how)
{
    char *text;
    size_t size;
    FILE *stream = begin_text(&text, &size, how.variables, how.characteristic);
    f4_random shape = f4_random_from_seed(how.shape);
    for (size_t p = 0; p < how.polynomials; p++) {
        unsigned exponents[MOST_VARIABLES];
        const size_t top = between(&shape, (how.degree + 1) / 2, how.degree);
        fputs(p ? ",\n0" : "0", stream);
        if (!how.terms)
            put_all_terms(stream, random, &how, exponents, 0, how.degree);
        for (size_t t = 0; t < how.terms; t++) {
            memset(exponents, 0, sizeof exponents);
            for (size_t d = how.homogeneous || t == 0 ? top : between(&shape, 0, top); d > 0; d--)
                exponents[f4_random_below(&shape, how.variables)]++;
            put_term(stream, random, &how, exponents);
        }
    }
    fclose(stream);
    return text;
}

char *katsura(size_t variables, uint64_t characteristic)
{
    char *text;
    size_t size;
    FILE *stream = begin_text(&text, &size, variables, characteristic);
    const int n = (int)variables;
    fputs("-1", stream);
    for (int i = 1 - n; i < n; i++)
        fprintf(stream, "+x%d", abs(i) + 1);
    for (int m = 0; m < n - 1; m++) {
        fprintf(stream, ",\n-x%d", m + 1);
        for (int i = 1 - n; i < n; i++)
            if (abs(m - i) < n)
                fprintf(stream, "+x%d*x%d", abs(i) + 1, abs(m - i) + 1);
    }
    fclose(stream);
    return text;
}

char *cyclic(size_t variables, uint64_t characteristic)
{
    char *text;
    size_t size;
    FILE *stream = begin_text(&text, &size, variables, characteristic);
    for (size_t degree = 1; degree <= variables; degree++) {
        for (size_t i = 0; i < (degree < variables ? variables : 1); i++)
            for (size_t j = 0; j < degree; j++)
                fprintf(stream, "%sx%zu", j ? "*" : i ? "+" : "", (i + j) % variables + 1);
        fputs(degree < variables ? ",\n" : "-1", stream);
    }
    fclose(stream);
    return text;
}

char *reimer(size_t variables, uint64_t characteristic)
{
    char *text;
    size_t size;
    FILE *stream = begin_text(&text, &size, variables, characteristic);
    for (size_t degree = 2; degree <= variables + 1; degree++) {
        for (size_t i = 0; i < variables; i++)
            fprintf(stream, "%s2*x%zu^%zu", i % 2 ? "-" : i ? "+" : "", i + 1, degree);
        fputs(degree <= variables ? "-1,\n" : "-1", stream);
    }
    fclose(stream);
    return text;
}

f4_basis *take_system(f4_ctx *ctx, char *text, const char *order)
{
    f4_basis *system = read_system(ctx, text, order);
    free(text);
    return system;
}

void check_against_reference(f4_ctx *ctx, const char *order, char *system)
{
    f4_basis *basis = compute_basis(ctx, system, order);
    char *text = text_of(ctx, basis);
    reference_check_basis(system, text, order);
    f4_free(text);
    f4_basis_free(basis);
    free(system);
}

char *quadric_family(uint64_t characteristic, const char *first, const char *second)
{
    char *text;
    size_t size;
    FILE *stream = open_memstream(&text, &size);
    fprintf(stream, "x1,x2,x3,x4,x5,x6\n%zu\n", (size_t)characteristic);
    for (size_t k = 0; k < 4; k++) {
        for (size_t i = 1; i <= 4; i++)
            for (size_t j = 1; j <= i; j++)
                fprintf(stream, "%zu*x%zu*x%zu+", (size_t)(1 + f4_mix(100 * k + 10 * i + j) % 9), i,
                        j);
        fprintf(stream, "x%zu+%s,\n", k + 1, k == 0 ? first : k == 1 ? second : "1");
    }
    fclose(stream);
    return text;
}
