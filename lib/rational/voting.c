/* Lifting from images that were computed elsewhere, any of which may be unlucky or damaged. */
#include "division/divider.h"
#include "rational/primes.h"
#include "rational/rational.h"
#include "rational/reconstruction.h"

typedef struct ballot {
    const f4_basis *image;
    size_t index;
    uint64_t leads; /* a hash */
    size_t terms;
} ballot;

static void check_image(f4_job *job, const f4_basis *image, const f4_basis *first, size_t number)
{
    if (!f4_is_finite(image->field))
        f4_fail(job, F4_INVALID, "image %zu has characteristic 0, not a prime", number);
    f4_refuse_parameters(job, image->ring, "lifting");
    if (!f4_order_equal(image->ring->order, first->ring->order) ||
        !image->ring->extension != !first->ring->extension ||
        !f4_have_same_variables(image->ring, first->ring))
        f4_fail(job, F4_INVALID, "image %zu has other variables, or another order, than the first",
                number);
}

_Noreturn static void refuse(f4_job *job, const f4_basis *image, size_t number, size_t polynomial)
{
    f4_fail(job, F4_INVALID,
            "image %zu is not a reduced basis under the order %.100s, as its polynomial %zu shows",
            number, image->ring->order_name, polynomial + 1);
}

/* This is also what betrays images that were computed under another order. */
static void check_reduced(f4_job *job, void *owner, const f4_basis *image, size_t number)
{
    const f4_table *table = image->table;
    for (size_t i = 0; i < image->count; i++) {
        f4_term lead = f4_terms(image, i);
        if (!f4_next_term(&lead) || !f4_value_is_one(image->field, lead.value) ||
            (i && f4_table_compare(table, f4_leading_monomial(image, i - 1), lead.monomial) >= 0))
            refuse(job, image, number, i);
    }
    bool *is_standard = F4_ZEROED(job, owner, bool, table->count);
    uint32_t *exponents = F4_NEW(job, is_standard, uint32_t, image->ring->variable_count);
    const f4_exponent_list leads = f4_list_leads(job, is_standard, image);
    f4_search *search = f4_search_new(job, is_standard, f4_divisors_new(job, is_standard, &leads));
    for (uint32_t i = 0; i < image->count; i++) {
        uint32_t expected = i;
        for (f4_term term = f4_terms(image, i); f4_next_term(&term); expected = F4_NONE) {
            if (expected == F4_NONE && is_standard[term.monomial])
                continue;
            f4_table_unpack(table, exponents, term.monomial);
            if (f4_search_first(job, search, exponents) != expected)
                refuse(job, image, number, i);
            is_standard[term.monomial] = expected == F4_NONE;
        }
    }
    f4_release(is_standard);
}

/* The text of an empty basis reads back as one zero polynomial. A minimal polynomial is lifted with
 * the rest. */
static const f4_basis *list_of(f4_job *job, void *owner, const f4_basis *image, size_t number)
{
    f4_basis *list = F4_COPY(job, owner, f4_basis, image, 1);
    list->count -= image->count == 1 && f4_leading_monomial(image, 0) == F4_NONE;
    check_reduced(job, owner, list, number);
    *list = *f4_with_minimal(job, owner, list);
    list->certainty = image->certainty;
    list->is_truncated = image->is_truncated;
    return list;
}

static ballot make_ballot(f4_job *job, const f4_basis *image, size_t index, uint64_t kind)
{
    const f4_table *table = image->table;
    ballot self = {image, index, kind, 0};
    for (size_t i = 0; i < image->count; i++) {
        const uint64_t *lead = f4_monomial(table, f4_leading_monomial(image, i));
        for (size_t v = 0; v < table->layout->variable_count; v++)
            self.leads = f4_mix(self.leads + 1 + f4_exponent(table->layout, lead, v));
        self.terms += f4_term_count(image, i);
        f4_tick(job, 64 + 4 * (size_t)image->polynomials[i].length);
    }
    return self;
}

/* Of several images at one prime, the one with the most terms stands, since the others may be cut
 * short. */
static size_t drop_repeated_primes(f4_job *job, ballot *ballots, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        size_t twin = 0;
        while (twin < kept && !f4_same_field(ballots[twin].image->field, ballots[i].image->field))
            twin++;
        if (twin == kept || ballots[i].terms > ballots[twin].terms)
            ballots[twin] = ballots[i];
        kept += twin == kept;
        f4_tick(job, kept);
    }
    return kept;
}

/* Boyer and Moore's vote, which finds a majority if there is one. */
static size_t keep_majority(ballot *ballots, size_t count)
{
    uint64_t leader = 0;
    for (size_t i = 0, lead = 0; i < count; i++) {
        leader = lead ? leader : ballots[i].leads;
        lead = ballots[i].leads == leader ? lead + 1 : lead - 1;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (ballots[i].leads == leader)
            ballots[kept++] = ballots[i];
    return kept;
}

/* A pattern with the monomials of both. */
static const f4_basis *unite(f4_job *job, void *owner, const f4_basis *first,
                             const f4_basis *second)
{
    const f4_basis *const both[] = {first, second};
    f4_builder builder = f4_builder_start(job, owner, first->ring, &f4_rationals);
    for (size_t i = 0; i < first->count; i++) {
        for (size_t k = 0; k < 2 && i < both[k]->count; k++) {
            for (f4_term term = f4_terms(both[k], i); f4_next_term(&term);) {
                f4_table_unpack(both[k]->table, builder.exponents, term.monomial);
                fmpq_one(f4_builder_term(&builder, builder.exponents));
            }
        }
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}

static f4_reconstruction *collect(f4_job *job, void *owner, const ballot *ballots, size_t count)
{
    const f4_basis *pattern = ballots[0].image;
    for (size_t united = 0;;) {
        f4_reconstruction *lifted = f4_reconstruction_new(job, owner, pattern);
        size_t added = 0;
        while (added < count &&
               (f4_reconstruction_add(lifted, ballots[added].image) || added <= united))
            added++;
        if (added == count)
            return lifted;
        pattern = unite(job, owner, pattern, ballots[united = added].image);
        f4_release(lifted);
    }
}

/* NULL, with the product of the primes that seem to be wrong, if the images do not suffice. */
static f4_basis *combine(f4_job *job, void *owner, fmpz *culprits, const ballot *ballots,
                         size_t count)
{
    job->statistics[F4_STATISTIC_PRIMES] = count;
    f4_reconstruction *lifted = collect(job, owner, ballots, count);
    lifted->margin = f4_margin_for(job, owner, lifted->fields, lifted->prime_count);
    if (f4_reconstruction_advance(lifted))
        return lifted->result;
    lifted->is_termwise = true;
    if (f4_reconstruction_advance(lifted))
        return lifted->result;
    f4_reconstruction_find_culprits(lifted, culprits);
    return NULL;
}

/* Sets aside the images of the culprits or, if there are none, those that lack terms. */
static size_t set_aside(const fmpz *culprits, ballot *ballots, size_t count)
{
    size_t most_terms = 0;
    for (size_t i = 0; i < count; i++)
        most_terms = F4_MAX(most_terms, ballots[i].terms);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (fmpz_is_one(culprits)
                ? ballots[i].terms == most_terms
                : !fmpz_divisible(culprits, &ballots[i].image->field->characteristic))
            ballots[kept++] = ballots[i];
    return kept;
}

/* The result is no better than the images that went into it. */
static void credit(f4_basis *basis, int *is_used, const f4_basis *const *images,
                   const ballot *ballots, size_t count)
{
    for (const ballot *each = ballots; each < ballots + count; each++) {
        basis->is_truncated |= images[each->index]->is_truncated;
        if (images[each->index]->certainty == F4_UNCHECKED)
            basis->certainty = F4_UNCHECKED;
        is_used[each->index] = 1;
    }
}

f4_basis *f4_lift_lists(f4_job *job, void *owner, int *is_used, const f4_basis *const *images,
                        const uint64_t *kinds, size_t count)
{
    void *scope = f4_scope(job, owner);
    ballot *ballots = F4_NEW(job, scope, ballot, count);
    is_used = is_used ? is_used : F4_NEW(job, scope, int, count);
    size_t given = 0;
    for (size_t i = 0; i < count; i++) {
        is_used[i] = 0;
        if (!images[i])
            continue;
        check_image(job, images[i], given ? ballots[0].image : images[i], i + 1);
        ballots[given++] = make_ballot(job, images[i], i, kinds ? kinds[i] : 0);
    }
    if (given == 0)
        f4_fail(job, F4_NEEDS_PRIMES, "more primes are needed: there is no image");
    const size_t distinct = drop_repeated_primes(job, ballots, given);
    size_t used = keep_majority(ballots, distinct);
    if (2 * used <= distinct)
        f4_fail(
            job, F4_NEEDS_PRIMES,
            "more primes are needed: no majority of the %zu images has the same leading monomials",
            distinct);

    for (size_t before = 0; used != before && 2 * used > distinct;) {
        fmpz *culprits = f4_new_integers(job, scope, 1);
        f4_basis *basis = combine(job, culprits, culprits, ballots, used);
        if (basis) {
            f4_adopt(owner, basis);
            credit(basis, is_used, images, ballots, used);
            f4_release(scope);
            return basis;
        }
        before = used;
        used = set_aside(culprits, ballots, used);
        f4_release(culprits);
    }
    f4_fail(job, F4_NEEDS_PRIMES,
            "more primes are needed to determine the coefficients (there are %zu)", distinct);
}

/* Modulo a fresh random prime, as any other result is confirmed. */
static bool passes_buchberger(f4_job *job, void *owner, const f4_basis *basis)
{
    const f4_basis *image = f4_next_image(f4_primes_new(job, owner, basis), owner, true);
    job->statistics[F4_STATISTIC_PRIMES]--;
    return f4_divider_is_groebner(f4_divider_new(job, owner, image), F4_NO_DEGREE, F4_PROBABLE);
}

f4_basis *f4_lift_bases(f4_job *job, void *owner, int *is_used, const f4_basis *const *images,
                        size_t count)
{
    const f4_basis **lists = F4_ZEROED(job, owner, const f4_basis *, count);
    const f4_basis *first = NULL;
    bool are_known = true;
    for (size_t i = 0; i < count; i++) {
        if (!images[i])
            continue;
        first = first ? first : images[i];
        if (f4_has_conditions(images[i]))
            f4_fail(job, F4_INVALID, "image %zu has conditions or denominators", i + 1);
        check_image(job, images[i], first, i + 1);
        lists[i] = list_of(job, lists, images[i], i + 1);
        are_known &= f4_is_known_basis(images[i], F4_PROBABLE);
    }
    f4_basis *basis = f4_lift_lists(job, owner, is_used, lists, NULL, count);
    if (!are_known && f4_is_known_basis(basis, F4_PROBABLE) &&
        !passes_buchberger(job, lists, basis))
        f4_fail(job, F4_INVALID,
                "the images are not those of a Gröbner basis under the order %.100s: an "
                "S-polynomial does not reduce to zero",
                first->ring->order_name);
    f4_release(lists);
    return basis;
}
