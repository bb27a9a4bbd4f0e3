/* Interpolation against the basis under the block order: the two share only the engine. */
#include "parameters/parameters.h"
#include "dispatch/dispatch.h"
#include "parameters/modular.h"
#include "support/systems.h"
#include "text/text.h"

typedef struct trial {
    const f4_basis *system;
    const f4_basis *expected;
} trial;

static const char *spell(f4_job *job, void *owner, const f4_basis *basis)
{
    f4_buffer text = {job, owner, NULL, 0};
    for (size_t i = 0; i < basis->count; i++) {
        f4_put_polynomial(&text, basis, i);
        f4_buffer_append(&text, ",", 1);
    }
    f4_buffer_append(&text, "", 1);
    return text.bytes;
}

static void interpolate_twice(f4_job *job, void *scope, void *data)
{
    const trial *self = data;
    const char *expected = spell(job, scope, self->expected);
    void *lesson;
    assert_string_equal(spell(job, scope, f4_learn_image(job, scope, &lesson, self->system)),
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
        const f4_field *field = f4_read_characteristic(job, owner, primes[t % COUNT_OF(primes)]);
        const f4_basis *system = f4_with_parameters(
            job, owner, f4_read_text(job, owner, text, strlen(text), NULL, field),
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
            job, scope, f4_read_text(job, scope, texts[i], strlen(texts[i]), NULL, NULL),
            (size_t[]){1}, 1, NULL);
    void *lesson;
    f4_learn_image(job, scope, &lesson, systems[1]);
    assert_false(f4_image_agrees(job, scope, lesson, systems[0], systems[1]));
    assert_true(f4_image_agrees(job, scope, lesson, systems[0], systems[2]));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(interpolation_is_right_or_gives_up),
        cmocka_unit_test(an_extension_field_tells_a_parameter_from_its_power)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
