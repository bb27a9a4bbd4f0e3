#include "support/reference.h"

#include "base/flint.h"
#include "support/harness.h"

#include <flint/fmpq_mpoly.h>
#include <flint/nmod_mpoly.h>

enum { MOST_VARIABLES = 32, MOST_LEADS = 1024 };

typedef enum claim { IS_BASIS, ARE_REMAINDERS, IS_PRODUCT } claim;

/* The leading monomials so far, and which of their pairs are done. */
typedef struct leads {
    size_t variables;
    size_t count;
    ulong (*exponents)[MOST_VARIABLES];
    bool (*done)[MOST_LEADS];
} leads;

static ulong *add_lead(leads *known)
{
    if (!known->exponents) {
        known->exponents = calloc(MOST_LEADS, sizeof *known->exponents);
        known->done = calloc(MOST_LEADS, sizeof *known->done);
    }
    assert_true(known->count < MOST_LEADS);
    return known->exponents[known->count++];
}

static void free_leads(leads *known)
{
    free(known->exponents);
    free(known->done);
}

static bool divides_multiple(const leads *known, size_t divisor, size_t i, size_t j)
{
    for (size_t v = 0; v < known->variables; v++)
        if (known->exponents[divisor][v] > F4_MAX(known->exponents[i][v], known->exponents[j][v]))
            return false;
    return true;
}

static bool is_redundant(const leads *known, size_t i)
{
    for (size_t later = i + 1; later < known->count; later++)
        if (divides_multiple(known, later, i, i))
            return true;
    return false;
}

/* Buchberger's two criteria. */
static bool is_needless(const leads *known, size_t i, size_t j)
{
    bool coprime = true;
    for (size_t v = 0; v < known->variables; v++)
        coprime &= !known->exponents[i][v] || !known->exponents[j][v];
    for (size_t k = 0; k < known->count && !coprime; k++)
        if (known->done[i][k] && known->done[j][k] && divides_multiple(known, k, i, j))
            return true;
    return coprime;
}

/* Roughly the size of the pair's least common multiple; any choice would be correct. */
static double weigh(const leads *known, size_t i, size_t j, ordering_t order)
{
    double weight = 0;
    for (size_t v = 0; v < known->variables; v++)
        weight = weight * (order == ORD_LEX ? 1000 : 1) +
                 (double)F4_MAX(known->exponents[i][v], known->exponents[j][v]);
    return weight;
}

static bool next_pair(leads *known, size_t *first, size_t *second, ordering_t order)
{
    for (;;) {
        double least = -1;
        for (size_t j = 0; j < known->count; j++) {
            for (size_t i = 0; i < j; i++) {
                if (!known->done[i][j] && (least < 0 || weigh(known, i, j, order) < least)) {
                    least = weigh(known, i, j, order);
                    *first = i;
                    *second = j;
                }
            }
        }
        if (least < 0)
            return false;
        known->done[*first][*second] = known->done[*second][*first] = true;
        if (!is_needless(known, *first, *second))
            return true;
    }
}

#define MPOLY(name) nmod_mpoly_##name
#define OWN(name) modular_##name
#include "support/buchberger.h"
#undef MPOLY
#undef OWN

#define MPOLY(name) fmpq_mpoly_##name
#define OWN(name) rational_##name
#include "support/buchberger.h" // NOLINT(readability-duplicate-include)

static void check(claim kind, const char *const *texts, const char *order)
{
    const char *second_line = strchr(texts[0], '\n') + 1;
    const uint64_t characteristic = strtoull(second_line, NULL, 10);
    slong variables = 1;
    for (const char *next = texts[0]; next < second_line; next++)
        variables += *next == ',';
    const ordering_t ordering = !order || strcmp(order, "grevlex") == 0 ? ORD_DEGREVLEX
                                : strcmp(order, "lex") == 0             ? ORD_LEX
                                                                        : ORD_DEGLEX;
    bool holds;
    if (characteristic) {
        nmod_mpoly_ctx_t ring;
        nmod_mpoly_ctx_init(ring, variables, ordering, characteristic);
        holds = modular_holds(kind, texts, ring);
        nmod_mpoly_ctx_clear(ring);
    } else {
        fmpq_mpoly_ctx_t ring;
        fmpq_mpoly_ctx_init(ring, variables, ordering);
        holds = rational_holds(kind, texts, ring);
        fmpq_mpoly_ctx_clear(ring);
    }
    if (holds)
        return;
    for (size_t i = 0; i < 3; i++)
        fprintf(stderr, "%s\n\n", texts[i]);
    fail_msg("the reference disagrees under %s", order ? order : "grevlex");
}

void reference_check_basis(const char *system, const char *basis, const char *order)
{
    check(IS_BASIS, (const char *[]){system, basis, ""}, order);
}

void reference_check_remainders(const char *polynomials, const char *basis, const char *remainders,
                                const char *order)
{
    check(ARE_REMAINDERS, (const char *[]){polynomials, basis, remainders}, order);
}

void reference_check_product(const char *matrix, const char *system, const char *basis)
{
    check(IS_PRODUCT, (const char *[]){matrix, system, basis}, NULL);
}
