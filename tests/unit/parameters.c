/* Interpolation against rational functions that are known by construction, against Singular, and
 * against the basis under the block order, with which it shares only the engine. */
#include "parameters/parameters.h"
#include "dispatch/dispatch.h"
#include "parameters/denominators.h"
#include "parameters/zippel.h"
#include "support/spelling.h"
#include "support/systems.h"
#include "text/text.h"

typedef struct trial {
    const f4_basis *system;
    const f4_basis *expected;
} trial;

static void interpolate_twice(f4_job *job, void *scope, void *data)
{
    const trial *self = data;
    const char *expected = spell(job, scope, self->expected);
    void *lesson;
    assert_string_equal(
        spell(job, scope, f4_learn_image(job, scope, &lesson, self->system, self->system->field)),
        expected);
    assert_string_equal(
        spell(job, scope, f4_repeat_image(job, scope, lesson, self->system, F4_PROBABLE)),
        expected);
    assert_true(f4_image_agrees(job, scope, lesson, self->system, self->expected));
}

/* In a field of 1,009 elements many points are bad, and many attempts unlucky. */
JOB_TEST(interpolation_is_right_or_gives_up)
{
    static const char *const primes[] = {"1009", "32003", "2^31-1", "2^61-1", "2^127-1"};
    f4_random random = test_random();
    const size_t count = trials(250);
    size_t finished = 0;
    for (size_t t = 0; t < count; t++) {
        void *owner = f4_scope(job, scope);
        const size_t unknowns = between(&random, 1, 3);
        const size_t parameters = between(&random, 1, 3);
        char *text = random_system(&random, (recipe){.variables = unknowns + parameters,
                                                     .polynomials = between(&random, 1, unknowns),
                                                     .degree = unknowns < 3 ? 3 : 2,
                                                     .terms = between(&random, 2, 6),
                                                     .shape = t});
        const f4_field *field =
            f4_read_characteristic(job, owner, primes[t % COUNT_OF(primes)], (f4_named_field){0})
                .base;
        const f4_basis *system = f4_with_parameters(
            job, owner,
            f4_read_text(job, owner, text, strlen(text), NULL, (f4_named_field){field, NULL}),
            (size_t[]){0, 1, 2}, parameters, t % 3 ? NULL : "lex");
        free(text);
        trial self = {system,
                      f4_find_basis(job, owner, system, (f4_goal){.certainty = F4_PROVED}, NULL)};
        const f4_status status = f4_try(job, interpolate_twice, &self);
        assert_true(status == F4_OK || status == F4_MISMATCH);
        finished += status == F4_OK;
        f4_release(owner);
    }
    assert_true(10 * finished >= 8 * count);
}

JOB_TEST(an_extension_field_tells_a_parameter_from_its_power)
{
    static const char *const texts[] = {"x,a\n1009\nx-a^1009", "x,a\n1009\nx-a",
                                        "x,a\n1009\na*x-a^1010"};
    const f4_basis *systems[3];
    for (size_t i = 0; i < 3; i++)
        systems[i] = f4_with_parameters(
            job, scope,
            f4_read_text(job, scope, texts[i], strlen(texts[i]), NULL, (f4_named_field){0}),
            (size_t[]){1}, 1, NULL);
    void *lesson;
    f4_learn_image(job, scope, &lesson, systems[1], systems[1]->field);
    assert_false(f4_image_agrees(job, scope, lesson, systems[0], systems[1]));
    assert_true(f4_image_agrees(job, scope, lesson, systems[0], systems[2]));
}

/* FLINT's polynomials in the parameters: numerators, each followed by its denominator. */
enum { MOST_PARAMETERS = 4, MOST_FUNCTIONS = 8, POLYNOMIALS = 3 * MOST_FUNCTIONS + 2 };

typedef struct functions {
    const f4_field *field;
    size_t parameters;
    size_t count;
    size_t gaps; /* unless this is 0, one sample in so many is bad for no reason */
    fmpz_mod_mpoly_ctx_t ring;
    fmpz_mod_mpoly_struct *fractions[MOST_FUNCTIONS][2];
    fmpz_mod_mpoly_struct all[POLYNOMIALS];
    fmpz_mod_mpoly_struct *spare; /* the rest of them */
} functions;

static void clear_functions(void *block, size_t size)
{
    (void)size;
    functions *self = block;
    for (size_t i = 0; i < POLYNOMIALS; i++)
        fmpz_mod_mpoly_clear(&self->all[i], self->ring);
    fmpz_mod_mpoly_ctx_clear(self->ring);
}

/* All are 1, and the block owns the field. */
static functions *new_functions(f4_job *job, void *owner, const char *prime, size_t count)
{
    functions *self = F4_ZEROED(job, owner, functions, 1);
    self->field = f4_read_characteristic(job, self, prime, (f4_named_field){0}).base;
    self->parameters = between(&job->random, 1, MOST_PARAMETERS);
    self->count = count;
    fmpz_mod_mpoly_ctx_init(self->ring, (slong)self->parameters, ORD_DEGREVLEX,
                            &self->field->characteristic);
    for (size_t i = 0; i < POLYNOMIALS; i++) {
        fmpz_mod_mpoly_init(&self->all[i], self->ring);
        fmpz_mod_mpoly_one(&self->all[i], self->ring);
    }
    f4_set_finalizer(self, clear_functions);
    for (size_t i = 0; i < 2 * count; i++)
        self->fractions[i / 2][i % 2] = &self->all[i];
    self->spare = self->all + 2 * count;
    return self;
}

/* Not zero, with small positive coefficients. It often lacks a parameter, or a constant term. */
static void draw_polynomial(fmpz_mod_mpoly_struct *target, f4_random *random, const functions *self,
                            size_t terms, size_t degree)
{
    const size_t idle = between(random, 0, 2 * self->parameters);
    fmpz_mod_mpoly_zero(target, self->ring);
    for (terms = between(random, 1, terms); terms > 0; terms--) {
        ulong exponents[MOST_PARAMETERS] = {0};
        for (size_t d = between(random, 0, degree); d > 0; d--) {
            const size_t v = f4_random_below(random, self->parameters);
            exponents[v] += v != idle;
        }
        fmpz_mod_mpoly_set_coeff_ui_ui(target, between(random, 1, 999), exponents, self->ring);
    }
}

static void evaluate_functions(f4_job *job, void *scope, const void *data, void *values,
                               bool *is_good, f4_runs runs)
{
    const functions *self = data;
    const f4_field *field = self->field;
    fmpz *point = f4_new_integers(job, scope, MOST_PARAMETERS + 2);
    fmpz *parts = point + MOST_PARAMETERS;
    fmpz *const arguments[MOST_PARAMETERS] = {point, point + 1, point + 2, point + 3};
    for (size_t i = 0; i < runs.count * runs.length; i++) {
        for (size_t v = 0; v < self->parameters; v++) {
            f4_value_to_integer(field, &point[v],
                                f4_at(field, runs.starts, i / runs.length * self->parameters + v));
            fmpz_add_ui(&point[v], &point[v], v == runs.parameter ? i % runs.length : 0);
            fmpz_mod(&point[v], &point[v], &field->characteristic);
        }
        is_good[i] = !self->gaps || f4_random_below(&job->random, self->gaps);
        for (size_t f = 0; f < self->count; f++) {
            for (size_t k = 0; k < 2; k++)
                fmpz_mod_mpoly_evaluate_all_fmpz(&parts[k], self->fractions[f][k], arguments,
                                                 self->ring);
            is_good[i] &= fmpz_invmod(&parts[1], &parts[1], &field->characteristic) != 0;
            fmpz_mul_ui(&parts[1], &parts[1], is_good[i] ? 1 : 2);
            fmpz_mul(parts, parts, &parts[1]);
            fmpz_mod(parts, parts, &field->characteristic);
            f4_value_from_integer(field, f4_at(field, values, i * self->count + f), parts);
        }
    }
}

static f4_black_box box_of(const functions *self)
{
    return (f4_black_box){.field = self->field,
                          .parameter_count = self->parameters,
                          .size = self->count,
                          .evaluate = evaluate_functions,
                          .data = self};
}

/* Sets the spare polynomials to those of the box. */
static void interpolate_box(f4_job *job, void *owner, functions *self, const f4_black_box *box,
                            size_t degree)
{
    const f4_skeleton skeleton = f4_find_skeleton(job, owner, box, degree);
    const f4_interpolant found = f4_interpolate(job, owner, box, &skeleton);
    fmpz *coefficient = f4_new_integers(job, owner, 1);
    for (size_t f = 0; f < box->size; f++) {
        fmpz_mod_mpoly_zero(&self->spare[f], self->ring);
        for (size_t m = 0; m < found.monomials.count; m++) {
            ulong exponents[MOST_PARAMETERS];
            for (size_t v = 0; v < self->parameters; v++)
                exponents[v] = found.monomials.exponents[m * self->parameters + v];
            f4_value_to_integer(self->field, coefficient,
                                f4_at(self->field, found.coefficients, m * box->size + f));
            fmpz_mod_mpoly_set_coeff_fmpz_ui(&self->spare[f], coefficient, exponents, self->ring);
        }
    }
}

/* In these bad luck is too rare to be met. */
static const char *const large_primes[] = {"2^31-1", "2^50-27", "2^64-59", "2^64+13", "2^127-1"};

JOB_TEST(zippel_finds_known_polynomials)
{
    f4_random *random = &job->random;
    for (size_t t = trials(120); t > 0; t--) {
        functions *self = new_functions(job, scope, large_primes[t % 5], between(random, 1, 5));
        self->gaps = t % 3 ? 0 : 128;
        const size_t degree = between(random, 0, self->parameters > 2 ? 8 : 24);
        for (size_t f = 0; f < self->count; f++) {
            draw_polynomial(self->fractions[f][0], random, self, t % 31 ? 6 : 120, degree);
            if (f && between(random, 0, 4) == 0)
                fmpz_mod_mpoly_zero(self->fractions[f][0], self->ring);
        }
        const f4_black_box box = box_of(self);
        interpolate_box(job, self, self, &box, degree);
        for (size_t f = 0; f < self->count; f++)
            assert_true(fmpz_mod_mpoly_equal(&self->spare[f], self->fractions[f][0], self->ring));
        f4_release(self);
    }
}

/* Denominators are products of three factors, so that they are often equal, share a factor or
 * repeat one. A numerator may cancel some of it. */
static void draw_fractions(f4_random *random, functions *self)
{
    fmpz_mod_mpoly_struct *factors = self->spare;
    for (size_t k = 0; k < 3; k++)
        draw_polynomial(&factors[k], random, self, 3, between(random, 1, 3));
    for (size_t f = 0; f < self->count; f++) {
        fmpz_mod_mpoly_struct **own = self->fractions[f];
        draw_polynomial(own[0], random, self, 3, between(random, 0, 7) ? 3 : 40);
        for (size_t k = between(random, 0, 3); k > 0; k--) {
            fmpz_mod_mpoly_struct *side = own[between(random, 0, 5) != 0];
            fmpz_mod_mpoly_mul(side, side, &factors[between(random, 0, 2)], self->ring);
        }
    }
}

/* The monic least common denominator of some functions. It uses two more polynomials. */
static void find_common_denominator(fmpz_mod_mpoly_struct *common, const functions *self,
                                    size_t begin, size_t end)
{
    fmpz_mod_mpoly_one(common, self->ring);
    for (size_t f = begin; f < end; f++) {
        fmpz_mod_mpoly_struct *const *own = self->fractions[f];
        fmpz_mod_mpoly_mul(common + 1, common, own[0], self->ring);
        assert_true(fmpz_mod_mpoly_gcd(common + 2, common + 1, own[1], self->ring));
        assert_true(fmpz_mod_mpoly_divides(common + 1, own[1], common + 2, self->ring));
        fmpz_mod_mpoly_mul(common, common, common + 1, self->ring);
    }
    fmpz_mod_mpoly_make_monic(common, common, self->ring);
}

/* Fails with F4_MISMATCH if it finds anything wrong. */
static void check_denominators(f4_job *job, void *scope, void *data)
{
    functions *self = data;
    size_t starts[MOST_FUNCTIONS + 1] = {0};
    size_t groups = 0;
    for (; starts[groups] < self->count; groups++)
        starts[groups + 1] =
            between(&job->random, starts[groups] + 1, F4_MIN(starts[groups] + 3, self->count));
    const f4_black_box box = box_of(self);
    const f4_classes classes = f4_find_classes(job, scope, &box, starts, groups);
    self->gaps = self->gaps ? self->gaps : 512;
    const f4_black_box denominators = f4_denominators_box(job, scope, &box, &classes);
    interpolate_box(job, scope, self, &denominators, classes.largest_degree);
    fmpz_mod_mpoly_struct *expected = self->spare + classes.count;
    for (size_t c = 0; c < classes.count; c++)
        if (!fmpz_mod_mpoly_is_zero(&self->spare[c], self->ring))
            fmpz_mod_mpoly_make_monic(&self->spare[c], &self->spare[c], self->ring);
    for (size_t g = 0; g < groups; g++) {
        find_common_denominator(expected, self, starts[g], starts[g + 1]);
        for (size_t c = 0; c < classes.count; c++)
            if (!fmpz_mod_mpoly_equal(&self->spare[c], expected, self->ring) ==
                (c == classes.class_of[g]))
                f4_fail(job, F4_MISMATCH, "group %zu has the wrong denominator", g);
    }
}

/* Only a small field has nodes to spare for bad points, and there luck may fail. Elsewhere they
 * come once the classes are known, and spoil a line. */
JOB_TEST(denominators_are_the_least_common_ones)
{
    for (size_t t = trials(100); t > 0; t--) {
        const bool is_small = t % 4 == 0;
        functions *self = new_functions(job, scope, is_small ? "2^23-15" : large_primes[t % 5],
                                        between(&job->random, 1, 6));
        self->gaps = is_small ? 128 : 0;
        draw_fractions(&job->random, self);
        if (!is_small || !f4_attempt(job, F4_MISMATCH, check_denominators, self))
            check_denominators(job, self, self);
        f4_release(self);
    }
}

static void find_skeleton(f4_job *job, void *scope, void *box)
{
    f4_find_skeleton(job, scope, box, 4);
}

static void find_constant(f4_job *job, void *scope, void *box)
{
    f4_interpolate(job, scope, box, &(f4_skeleton){{(uint32_t[MOST_PARAMETERS]){0}, 1}, 0, 0});
}

static void find_class(f4_job *job, void *scope, void *box)
{
    f4_find_classes(job, scope, box, (size_t[]){0, 1}, 1);
}

JOB_TEST(a_box_that_cannot_be_interpolated_is_given_up)
{
    functions *self = new_functions(job, scope, "2^61-1", 1);
    f4_black_box box = box_of(self);
    f4_body *const bodies[] = {find_skeleton, find_constant, find_class};
    for (size_t i = 0; i < 2 * COUNT_OF(bodies); i++) {
        self->gaps = i % 2;
        assert_int_equal(f4_try(job, bodies[i / 2], &box), i % 2 ? F4_MISMATCH : F4_OK);
    }
    self->gaps = 0;
    fmpz_mod_mpoly_gen(self->fractions[0][0], 0, self->ring);
    fmpz_mod_mpoly_pow_ui(self->fractions[0][0], self->fractions[0][0], 5, self->ring);
    assert_int_equal(f4_try(job, find_skeleton, &box), F4_MISMATCH);
    fmpz_mod_mpoly_pow_ui(self->fractions[0][1], self->fractions[0][0], 200, self->ring);
    assert_int_equal(f4_try(job, find_class, &box), F4_LIMIT);
}

/* Zeros among the first terms and the coefficients make the order jump, or fall short. */
JOB_TEST(recurrences_are_the_minimal_ones)
{
    f4_random *random = &job->random;
    for (size_t t = trials(1000); t > 0; t--) {
        void *owner = f4_scope(job, scope);
        const f4_field *field = any_field(job, owner);
        const size_t most = between(random, 0, 12);
        const size_t count = 2 * most + between(random, 0, 3);
        fmpz *terms = f4_new_integers(job, owner, count + most + 1);
        fmpz *rule = terms + count;
        void *reversed = f4_row_new(job, owner, field, count);
        const size_t order = between(random, 0, 1) ? most : between(random, 0, most);
        for (size_t i = 0; i < 2 * order; i++)
            if (between(random, 0, t % 4) == 0)
                draw_residue(i % 2 ? &terms[i / 2] : &rule[i / 2], random, field);
        for (size_t i = 0; i < count; i++) {
            for (size_t k = 0; k < order && i >= order; k++)
                fmpz_addmul(&terms[i], &rule[k], &terms[i - 1 - k]);
            fmpz_mod(&terms[i], &terms[i], &field->characteristic);
            f4_value_from_integer(field, f4_at(field, reversed, count - 1 - i), &terms[i]);
        }
        fmpz_mod_ctx_t ring;
        fmpz_mod_poly_t expected;
        fmpz_mod_ctx_init(ring, &field->characteristic);
        fmpz_mod_poly_init(expected, ring);
        fmpz_mod_poly_minpoly(expected, terms, (slong)count, ring);
        void *found = f4_row_new(job, owner, field, 3 * (count + 1));
        const size_t degree = f4_find_recurrence(field, found, reversed, count, most);
        assert_int_equal(degree, fmpz_mod_poly_degree(expected, ring));
        f4_divide_by(field, found, degree + 1, found);
        for (size_t k = 0; k <= degree; k++) {
            f4_value_to_integer(field, rule, f4_at(field, found, degree - k));
            assert_true(fmpz_equal(rule, &expected->coeffs[k]));
        }
        fmpz_mod_poly_clear(expected, ring);
        fmpz_mod_ctx_clear(ring);
        f4_release(owner);
    }
}

/* The last variables are the parameters. */
static const f4_basis *parametric(f4_job *job, void *owner, const f4_basis *plain, size_t count,
                                  const char *order)
{
    const size_t last = plain->ring->variable_count - 1;
    return f4_with_parameters(job, owner, plain, (size_t[]){last, last - 1, last - 2, last - 3},
                              count, order);
}

/* F and G stand for the polynomials of the basis, and A to D for their coefficients. */
static void put_pattern(FILE *stream, const functions *self, const char *pattern)
{
    static const char *names[] = {"x3", "x4", "x5", "x6"};
    for (; *pattern; pattern++) {
        if (*pattern == 'F' || *pattern == 'G')
            put_pattern(stream, self, *pattern == 'F' ? "((B)*x2^2-(A)/7)" : "((D)*x1^2-(C)*x2)");
        else if (*pattern >= 'A' && *pattern <= 'D')
            fmpz_mod_mpoly_fprint_pretty(stream, &self->all[*pattern - 'A'], names, self->ring);
        else
            fputc(*pattern, stream);
    }
}

/* Two binomials with coprime leads are a basis, which the system hides. Coefficients that are
 * coprime modulo a prime, one of them monic, are so over the rationals. */
JOB_TEST(interpolation_finds_a_hidden_basis)
{
    static const char *const patterns[] = {"F,G", "(F+x1*G)*(x3+2),G+(x3+x2)*(F+x1*G)"};
    for (size_t t = trials(40); t > 0; t--) {
        functions *self = new_functions(job, scope, large_primes[t % 5], 2);
        for (size_t f = 0; f < 2; f++) {
            fmpz_mod_mpoly_struct **own = self->fractions[f];
            do {
                draw_polynomial(own[0], &job->random, self, 4, 6);
                draw_polynomial(own[1], &job->random, self, 4, 6);
                fmpz_mod_mpoly_set_term_coeff_ui(own[1], 0, 1, self->ring);
                assert_true(fmpz_mod_mpoly_gcd(self->spare, own[0], own[1], self->ring));
            } while (!fmpz_mod_mpoly_is_one(self->spare, self->ring));
        }
        const f4_field *field = t % 3 ? self->field : &f4_rationals;
        const f4_basis *lists[2];
        for (size_t k = 0; k < 2; k++) {
            draft text;
            put_pattern(start_draft(&text, 2 + self->parameters, field), self, patterns[k]);
            lists[k] = parametric(job, self, read_draft(job, self, &text, field, NULL),
                                  self->parameters, NULL);
        }
        assert_spelled_alike(job, self, f4_interpolated_basis(job, self, lists[1]), lists[0]);
        f4_release(self);
    }
}

typedef struct known_basis {
    const char *header;
    size_t parameters;
    const char *order;
    const char *system;
    const char *basis;
} known_basis;

/* On both routes. Interpolation may give up on high degrees. */
static void check_known(f4_job *job, void *scope, const known_basis *known, bool is_high)
{
    const f4_basis *lists[2];
    for (size_t k = 0; k < 2; k++) {
        char text[512];
        snprintf(text, sizeof text, "%s%s", known->header, k ? known->system : known->basis);
        lists[k] = parametric(
            job, scope, f4_read_text(job, scope, text, strlen(text), NULL, (f4_named_field){0}),
            known->parameters, known->order);
    }
    assert_spelled_alike(
        job, scope, f4_find_basis(job, scope, lists[1], (f4_goal){.certainty = F4_PROVED}, NULL),
        lists[0]);
    const f4_basis *found = f4_interpolated_basis(job, scope, lists[1]);
    if (found || !is_high)
        assert_spelled_alike(job, scope, found, lists[0]);
}

/* From `std` in Singular 4.3.1 with option(redSB), after `cleardenom` and made monic. */
JOB_TEST(bases_are_those_of_singular)
{
    static const known_basis cases[] = {
        {"x,y,a,b\n0\n", 2, "grevlex", "a*x^2+b*y-1,x*y-a+b",
         "y^2*b+x*a^2-x*a*b-y,x*y-a+b,x^2*a+y*b-1"},
        {"x,y,a\n0\n", 1, "lex", "x^2+y^2-a,(a-1)*x*y-2/3",
         "y^4*a^2-2*y^4*a+y^4-y^2*a^3+2*y^2*a^2-y^2*a+4/9,x+3/2*y^3*a-3/2*y^3-3/2*y*a^2"
         "+3/2*y*a"},
        {"x,y,z,a,b\n0\n", 2, "grevlex", "x+a*y+b*z-1,a*x+y-z,b*x-y+a*z-b",
         "z*a^3+2*z*a*b+z*b^2-z*a+z-a^2*b-a,y*a^3+2*y*a*b+y*b^2-y*a+y+a*b^2-a^2,x*a^3+2*x*a*b"
         "+x*b^2-x*a+x-a*b-b^2+a-1"},
        {"x,y,z,a\n0\n", 1, "grevlex", "a*x*y-z^2,(a+1)*x*z-y^2+x",
         "y^2-x*z*a-x*z-x,x*y*a-z^2,x^2*z*a^2+x^2*z*a-y*z^2+x^2*a"},
        {"x,y,a,b,c\n0\n", 3, "lex", "a*x^2+b*x+c,2*a*x+b-y", "y^2-b^2+4*a*c,x*a-1/2*y+1/2*b"},
        {"x,y,a,b\n0\n", 2, "grevlex", "a*x-b,b*y-a,x*y-a", "1"},
        {"x,y,a,b\n2\n", 2, "lex", "x^2+a*y+b,y^2+b*x+a", "y^4+y*a*b^2+b^3+a^2,x*b+y^2+a"},
        {"x,y,a,b\n2\n", 2, "grevlex", "(a^2+b^2)*x^2+y,(a+b)*x*y+a^2+a",
         "y^2+x*a^3+x*a^2*b+x*a^2+x*a*b,x*y*a+x*y*b+a^2+a,x^2*a^2+x^2*b^2+y"},
        {"x,y,a,b\n3\n", 2, "grevlex", "x^3-a*y,(a^3-a)*x*y-b*y^2+1",
         "x*y*a^3-x*y*a-y^2*b+1,x^3-y*a,y^4*b^3-x^2*a^6-x^2*a^4-x^2*a^2-y^2*a^10+y^2*a^4"
         "+y^2*b^2+b"},
        {"x,y,z,a\n5\n", 1, "lex", "x+y+z-a,x*y+y*z+a*z*x,x*y*z-1",
         "z^6*a-2*z^5*a^2+z^4*a^3+z^3*a^2+2*z^3*a+z^2*a^2+z^2*a+1,y*a-y+z^4*a-2*z^3*a^2"
         "+z^2*a^3+z*a^2-2*z*a+a,x*a-x-z^4*a+2*z^3*a^2-z^2*a^3-z*a^2-2*z*a-z-a^2"},
        {"x,y,a,b\n7\n", 2, "grevlex", "(a^7-b)*x^2-y,(a-b^7)*x*y-x+a",
         "y^2*b^7-y^2*a-x*a^8+x*a*b+y,x*y*b^7-x*y*a+x-a,x^2*a^7-x^2*b-y"},
        {"x,y,a,b\n251\n", 2, "lex", "x^2-a*y^2+b,x*y-b*y-1",
         "y^4*a-y^2*b^2-y^2*b-2*y*b-1,x-y^3*a+y*b^2+y*b+b"},
        {"x,y,z,a,b\n32003\n", 2, "grevlex", "x^2-a*y,x*y-b*z+1,(a+b)*x*z-y",
         "z^2*a^3*b+2*z^2*a^2*b^2+z^2*a*b^3+x*a+x*b-y*b-z*a^3-2*z*a^2*b-z*a*b^2,y*z*a^2"
         "+y*z*a*b-z*b+1,x*z*a+x*z*b-y,y^2*a^2+y^2*a*b+x*a+x*b-y*b,x*y-z*b+1,x^2-y*a"},
        {"x,y,a,b\n536870909\n", 2, "lex", "(a-b)*x^2+a*y-1,b*y^2+x-a",
         "y^4*a*b^2-y^4*b^3-2*y^2*a^2*b+2*y^2*a*b^2+y*a+a^3-a^2*b-1,x+y^2*b-a"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_known(job, scope, &cases[i], false);
}

/* An S-polynomial leaves y times a polynomial that vanishes at every point of the field. */
JOB_TEST(interpolation_sees_what_vanishes_on_the_field)
{
    static const known_basis cases[] = {
        {"x,y,a\n251\n", 1, NULL, "x*y-a*y,x^251-x", "y,x^251-x"},
        {"x,y,a\n1009\n", 1, "lex", "x*y-a*y,x^1009-x", "y,x^1009-x"},
        {"x,y,a,b\n101\n", 2, NULL, "b*x*y-a*y,x^101-x", "y,x^101-x"},
        {"x,y,a\n251\n", 1, NULL, "x-a^251*y,x-a*y", "y,x"},
        {"x,a\n251\n", 1, NULL, "(a^251-a)*x", "x"},
        /* Here such a polynomial hides in a coefficient. */
        {"x,y,a\n251\n", 1, NULL, "x-a*y,x+y^2-a^251*y", "x-a*y,y^2-a^251*y+a*y"},
        {"x,a\n251\n", 1, NULL, "x-a^251", "x-a^251"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        check_known(job, scope, &cases[i], true);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(interpolation_is_right_or_gives_up),
        cmocka_unit_test(an_extension_field_tells_a_parameter_from_its_power),
        cmocka_unit_test(zippel_finds_known_polynomials),
        cmocka_unit_test(denominators_are_the_least_common_ones),
        cmocka_unit_test(a_box_that_cannot_be_interpolated_is_given_up),
        cmocka_unit_test(recurrences_are_the_minimal_ones),
        cmocka_unit_test(interpolation_finds_a_hidden_basis),
        cmocka_unit_test(bases_are_those_of_singular),
        cmocka_unit_test(interpolation_sees_what_vanishes_on_the_field),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
