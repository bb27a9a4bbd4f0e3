/* Krylov bases, FGLM and the radical, on the ideals of known points with multiplicities. Every
 * basis, given or expected, comes from naive elimination on the values of monomials there. */
#include "quotient/krylov.h"
#include "support/monomials.h"
#include "support/spelling.h"

enum { MOST_VARIABLES = 4, MOST_FORMS = MOST_VARIABLES + 1, MOST_SLOTS = 232, POOL = 400 };

/* The coefficient of a monomial in the local coordinates y at a point, where x_v is the point's
 * coordinate, plus y_v, plus y_(v+1) if it is skew. Other monomials in y are zero. */
typedef struct slot {
    const fmpz *point[MOST_VARIABLES];
    bool is_skew;
    uint32_t exponents[MOST_VARIABLES];
    uint32_t below[MOST_VARIABLES + 1]; /* the slot with one y_v less, or F4_NONE */
} slot;

typedef struct scheme {
    f4_job *job;
    void *owner;
    const f4_field *field;
    size_t variables;
    size_t count;
    slot slots[MOST_SLOTS];
    uint32_t forms[MOST_FORMS][MOST_VARIABLES]; /* the variables, then T */
} scheme;

/* Its monomials are those in a box that have at most a certain degree. */
static void add_point(scheme *self, slot own, size_t height, size_t room)
{
    f4_random *random = &self->job->random;
    const size_t first = self->count;
    const size_t top = between(random, 0, height);
    size_t sides[MOST_VARIABLES];
    size_t size = 1;
    for (size_t v = 0; v < self->variables; v++)
        size *= sides[v] = between(random, 0, 1) ? between(random, 1, top + 1) : 1;
    for (size_t cell = 0; cell < size && self->count < room; cell++) {
        size_t degree = 0;
        for (size_t v = 0, rest = cell; v < self->variables; rest /= sides[v++])
            degree += own.exponents[v] = (uint32_t)(rest % sides[v]);
        memset(own.below, 0xff, sizeof own.below);
        for (size_t v = 0; v < self->variables; own.exponents[v++]++) {
            own.exponents[v]--;
            for (size_t s = first; s < self->count; s++)
                if (!memcmp(self->slots[s].exponents, own.exponents, sizeof own.exponents))
                    own.below[v] = (uint32_t)s;
        }
        if (degree <= top)
            self->slots[self->count++] = own;
    }
}

/* Coordinates come from pools, and where those are small no variable separates the points. Returns
 * the scheme, and after it the same points without multiplicities. */
static scheme *any_scheme(f4_job *job, void *owner, size_t room)
{
    f4_random *random = &job->random;
    scheme *self = F4_NEW(job, owner, scheme, 2);
    *self = (scheme){.job = job,
                     .owner = owner,
                     .field = room < MOST_SLOTS ? any_field(job, owner)
                                                : f4_word_field(job, owner, 32003),
                     .variables = between(random, room < MOST_SLOTS ? 1 : 3, MOST_VARIABLES)};
    fmpz *pool = f4_new_integers(job, owner, POOL);
    for (size_t i = 1; i < POOL; i++)
        draw_residue(&pool[i], random, self->field);
    size_t choices[MOST_VARIABLES];
    for (size_t v = 0; v < self->variables; v++) {
        const bool is_free = between(random, 0, 2) == 0 || (room == MOST_SLOTS && v == 0);
        choices[v] = is_free ? POOL : between(random, 1, 6);
        self->forms[v][v] = 1;
    }
    scheme *reduced = memcpy(self + 1, self, sizeof *self);
    const size_t height = between(random, 0, 1) ? between(random, 0, 2) : between(random, 0, 9);
    for (size_t tries = 0; tries < 4 * room && self->count < room; tries++) {
        slot own = {.is_skew = between(random, 0, 1)};
        for (size_t v = 0; v < self->variables; v++)
            own.point[v] = &pool[f4_random_below(random, choices[v])];
        bool is_new = true;
        for (size_t s = 0; s < reduced->count; s++) {
            bool differs = false;
            for (size_t v = 0; v < self->variables; v++)
                differs |= !fmpz_equal(own.point[v], reduced->slots[s].point[v]);
            is_new &= differs;
        }
        if (is_new) {
            add_point(self, own, height, room);
            add_point(reduced, own, 0, room);
        }
    }
    return self;
}

static void multiply(const scheme *self, fmpz *target, const fmpz *source, const uint32_t *form)
{
    fmpz *term = f4_new_integers(self->job, self->owner, 1);
    for (size_t s = 0; s < self->count; s++) {
        const slot *own = &self->slots[s];
        for (size_t v = 0; v < self->variables; v++) {
            fmpz_mul(term, own->point[v], &source[s]);
            for (size_t u = v; u <= v + own->is_skew; u++)
                if (own->below[u] != F4_NONE)
                    fmpz_add(term, term, &source[own->below[u]]);
            fmpz_addmul_ui(&target[s], term, form[v]);
        }
        fmpz_mod(&target[s], &target[s], &self->field->characteristic);
    }
    f4_release(term);
}

typedef struct monomial {
    uint32_t exponents[MOST_FORMS];
    const fmpz *parent; /* the values of its quotient by the form, or NULL if it is 1 */
    size_t form;
} monomial;

static bool is_smaller(const monomial *first, const monomial *second, const char *order)
{
    int64_t degree = 0;
    int64_t earliest = 0;
    int64_t latest = 0;
    for (size_t v = 0; v < MOST_FORMS; v++) {
        const int64_t difference = (int64_t)first->exponents[v] - second->exponents[v];
        degree += difference;
        earliest = earliest ? earliest : difference;
        latest = difference ? difference : latest;
    }
    if (degree && strcmp(order, "lex") != 0)
        return degree < 0;
    return strcmp(order, "grevlex") == 0 ? latest > 0 : earliest < 0;
}

static void put_term(FILE *stream, const fmpz *coefficient, const monomial *own)
{
    fputs("+", stream);
    fmpz_fprint(stream, coefficient);
    for (size_t v = 0; v < MOST_FORMS; v++)
        if (own->exponents[v])
            fprintf(stream, "*x%zu^%u", v + 1, own->exponents[v]);
}

/* Reduces a row of values, and then of coefficients. Returns its pivot, or `size` if it has none.
 */
static size_t eliminate(fmpz *row, fmpz *const *rows, const size_t *pivots, size_t rank,
                        size_t size, const fmpz *prime)
{
    const slong length = (slong)(size + rank + 1);
    fmpz *factor = &row[length];
    for (size_t k = 0; k < rank; k++) {
        fmpz_mod(factor, &row[pivots[k]], prime);
        _fmpz_vec_scalar_submul_fmpz(row, rows[k], (slong)(size + k + 1), factor);
    }
    _fmpz_vec_scalar_mod_fmpz(row, row, length, prime);
    size_t pivot = 0;
    while (pivot < size && fmpz_is_zero(&row[pivot]))
        pivot++;
    if (pivot < size) {
        fmpz_invmod(factor, &row[pivot], prime);
        _fmpz_vec_scalar_mul_fmpz(row, row, length, factor);
        _fmpz_vec_scalar_mod_fmpz(row, row, length, prime);
    }
    return pivot;
}

/* The reduced basis of the relations among the first forms, after Buchberger and Möller. */
static f4_basis *relations(const scheme *self, size_t forms, const char *order)
{
    const size_t size = self->count;
    monomial waiting[MOST_FORMS * MOST_SLOTS + 1] = {0};
    monomial leads[MOST_FORMS * MOST_SLOTS];
    monomial standard[MOST_SLOTS + 1];
    fmpz *rows[MOST_SLOTS];
    size_t pivots[MOST_SLOTS];
    draft text;
    FILE *stream = start_draft(&text, forms, self->field);
    for (size_t count = 1, lead_count = 0, rank = 0; count;) {
        size_t least = 0;
        for (size_t i = 1; i < count; i++)
            least = is_smaller(&waiting[i], &waiting[least], order) ? i : least;
        const monomial own = standard[rank] = waiting[least];
        waiting[least] = waiting[--count];
        bool is_settled = rank && !is_smaller(&standard[rank - 1], &own, order);
        for (size_t i = 0; i < lead_count; i++)
            is_settled |= divides(leads[i].exponents, own.exponents, forms);
        if (is_settled)
            continue;
        fmpz *values = f4_new_integers(self->job, self->owner, 2 * size + rank + 2);
        for (size_t s = 0; s < size && !own.parent; s++)
            fmpz_set_ui(&values[s],
                        divides(self->slots[s].exponents, own.exponents, self->variables));
        if (own.parent)
            multiply(self, values, own.parent, self->forms[own.form]);
        fmpz *row = values + size;
        _fmpz_vec_set(row, values, (slong)size);
        fmpz_one(&row[size + rank]);
        const size_t pivot = eliminate(row, rows, pivots, rank, size, &self->field->characteristic);
        if (pivot == size) {
            fputs(lead_count ? ",0" : "0", stream);
            leads[lead_count++] = own;
            for (size_t k = 0; k <= rank; k++)
                put_term(stream, &row[size + k], &standard[k]);
            continue;
        }
        rows[rank] = row;
        pivots[rank++] = pivot;
        for (size_t v = 0; v < forms; v++, count++) {
            waiting[count] = own;
            waiting[count].exponents[v]++;
            waiting[count].parent = values;
            waiting[count].form = v;
        }
    }
    return read_draft(self->job, self->owner, &text, self->field, order);
}

static const char *const orders[] = {"grevlex", "lex", "grlex"};

static f4_quotient *quotient_under(const scheme *self, const char *order)
{
    f4_quotient *quotient =
        f4_quotient_of(self->job, self->owner, relations(self, self->variables, order));
    assert_int_equal(quotient->dimension, self->count);
    return quotient;
}

/* One trial in 200 is large enough for several blocks of rows. */
static void for_schemes(f4_job *job, void *scope, size_t count,
                        void (*check)(scheme *self, const char *order))
{
    for (size_t t = 1; t <= count; t++) {
        void *owner = f4_scope(job, scope);
        const size_t room = t % 200 ? between(&job->random, 1, t % 5 ? 16 : 48) : MOST_SLOTS;
        check(any_scheme(job, owner, room), orders[t % 3]);
        f4_release(owner);
    }
}

static void check_orders(scheme *self, const char *order)
{
    f4_job *job = self->job;
    f4_quotient *quotient = quotient_under(self, order);
    for (size_t i = 0; i < COUNT_OF(orders); i++) {
        const f4_basis *expected =
            orders[i] == order ? quotient->basis : relations(self, self->variables, orders[i]);
        assert_spelled_alike(job, self->owner, f4_fglm(quotient, self->owner, expected->ring),
                             expected);
        if (strcmp(orders[i], "lex") != 0)
            continue;
        const f4_basis *shape = f4_shape_basis(quotient, self->owner, expected->ring);
        assert_int_equal(shape != NULL, f4_polynomial_degree(expected, 0) == self->count);
        if (shape)
            assert_spelled_alike(job, self->owner, shape, expected);
    }
}

JOB_TEST(a_change_of_order_gives_the_basis_of_the_points)
{
    for_schemes(job, scope, trials(200), check_orders);
}

static void put_powers(FILE *stream, const scheme *self, const void *row, size_t count)
{
    fmpz *coefficient = f4_new_integers(self->job, self->owner, 1);
    for (monomial power = {0}; count--; power.exponents[self->variables]++) {
        f4_value_to_integer(self->field, coefficient,
                            f4_at(self->field, row, power.exponents[self->variables]));
        put_term(stream, coefficient, &power);
    }
}

/* T is one more variable, and under lex its relations start with its minimal polynomial. */
static void check_powers(const scheme *self, const f4_krylov *krylov, f4_basis expected)
{
    const size_t degree = krylov->factors[0].degree;
    assert_int_equal(krylov->variables != NULL, degree == self->count);
    draft text;
    FILE *stream = start_draft(&text, self->variables + 1, self->field);
    fprintf(stream, "x%zu^%zu", self->variables + 1, degree);
    put_powers(stream, self, krylov->factors[0].coefficients, degree);
    for (size_t v = self->variables; v > 0 && krylov->variables; v--) {
        fprintf(stream, ",x%zu-(0", v);
        put_powers(stream, self, krylov->variables[v - 1], degree);
        fputs(")", stream);
    }
    expected.count = krylov->variables ? expected.count : 1;
    assert_spelled_alike(self->job, self->owner,
                         read_draft(self->job, self->owner, &text, self->field, "lex"), &expected);
}

/* The form is a variable, or has coefficients that are small, often all zero, or large. */
static void check_krylov(scheme *self, const char *order)
{
    f4_job *job = self->job;
    uint32_t *form = self->forms[self->variables];
    const size_t largest = (size_t[]){0, 0, 2, 1 << 30}[between(&job->random, 0, 3)];
    for (size_t v = 0; v < self->variables; v++)
        form[v] = (uint32_t)between(&job->random, 0, largest);
    form[f4_random_below(&job->random, self->variables)] += !largest;
    f4_quotient *quotient = quotient_under(self, order);
    const f4_basis *expected = relations(self, self->variables + 1, "lex");
    check_powers(self, f4_krylov_new(quotient, self->owner, form, false), *expected);
    const f4_krylov *all = f4_krylov_new(quotient, self->owner, form, true);
    check_powers(self, all, *expected);

    fmpz_poly_struct *product = f4_new_integer_polynomials(job, self->owner, 2);
    fmpz_poly_struct *factor = product + 1;
    fmpz_poly_one(product);
    for (size_t s = 0; s < self->count; s++) {
        fmpz_poly_zero(factor);
        fmpz_poly_set_coeff_ui(factor, 1, 1);
        for (size_t v = 0; v < self->variables; v++)
            fmpz_submul_ui(factor->coeffs, self->slots[s].point[v], form[v]);
        fmpz_poly_mul(product, product, factor);
        fmpz_poly_scalar_mod_fmpz(product, product, &self->field->characteristic);
    }
    assert_true(fmpz_poly_equal(product, f4_krylov_product(job, self->owner, all, self->field)));
}

JOB_TEST(the_powers_of_a_form_have_the_relations_of_its_values)
{
    for_schemes(job, scope, trials(300), check_krylov);
}

static void check_radical(scheme *self, const char *order)
{
    f4_job *job = self->job;
    const scheme *reduced = self + 1;
    f4_quotient *quotient = quotient_under(self, order);
    const f4_quotient *radical =
        f4_radical_quotient(quotient, self->owner, between(&job->random, 0, 2) ? 0 : reduced->count,
                            between(&job->random, 0, 1) ? F4_PROBABLE : F4_PROVED);
    assert_int_equal(radical == quotient, reduced->count == self->count);
    assert_int_equal(radical->dimension, reduced->count);
    assert_int_equal(radical->basis->certainty, quotient->basis->certainty);
    assert_spelled_alike(job, self->owner, radical->basis,
                         relations(reduced, self->variables, radical->basis->ring->order->name));
}

JOB_TEST(the_radical_is_the_ideal_of_the_bare_points)
{
    for_schemes(job, scope, trials(200), check_radical);
}

static void add_zero(f4_job *job, void *scope, void *text)
{
    const f4_basis *basis =
        f4_read_text(job, scope, text, strlen(text), "lex", (f4_named_field){0});
    f4_quotient_modulo(f4_quotient_of(job, scope, basis), scope, 0,
                       f4_new_integer_polynomials(job, scope, 1), F4_PROVED);
}

static void find_minimal(f4_job *job, void *scope, void *text)
{
    const f4_basis *basis = f4_read_text(job, scope, text, strlen(text), NULL, (f4_named_field){0});
    f4_minimal_polynomial(f4_quotient_of(job, scope, basis), scope, 0);
}

/* A replay without the guard can give these. The second lacks y^4. */
JOB_TEST(a_false_basis_is_a_mismatch)
{
    (void)scope;
    assert_int_equal(f4_try(job, add_zero, "x,y\n7\ny^4,x*y,x^2-y^3"), F4_OK);
    assert_int_equal(f4_try(job, add_zero, "x,y\n7\ny^40,x*y,x^2-y^3"), F4_MISMATCH);
    assert_int_equal(f4_try(job, find_minimal, "x,y\n7\n1"), F4_MISMATCH);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_change_of_order_gives_the_basis_of_the_points),
        cmocka_unit_test(the_powers_of_a_form_have_the_relations_of_its_values),
        cmocka_unit_test(the_radical_is_the_ideal_of_the_bare_points),
        cmocka_unit_test(a_false_basis_is_a_mismatch),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
