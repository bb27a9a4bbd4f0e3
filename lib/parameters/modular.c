/* The basis with parameters over a prime field, from replays at many points: first the
 * denominators, then the numerators. These functions fail with F4_MISMATCH on bad luck. */
#include "parameters/parameters.h"

#include "base/sort.h"
#include "parameters/black_box.h"
#include "parameters/denominators.h"
#include "parameters/zippel.h"
#include "route/batch.h"
#include "route/route.h"

typedef struct lesson {
    f4_trace *trace;
    const f4_basis *pattern;
    f4_classes classes; /* with a group per polynomial */
    f4_skeleton denominators;
    f4_skeleton numerators;
} lesson;

typedef struct interpolation {
    const lesson *known;
    const f4_specialiser *specialiser;
    f4_flat_replay flat;
    f4_black_box coefficients;
    f4_interpolant denominators;
} interpolation;

static void *list_points(f4_job *job, void *owner, const f4_black_box *box, f4_runs runs)
{
    const f4_field *field = box->field;
    const size_t size = box->parameter_count;
    void *points = f4_row_new(job, owner, field, runs.count * runs.length * size);
    for (size_t i = 0; i < runs.count * runs.length; i++) {
        const void *start = f4_at(field, runs.starts, i / runs.length * size);
        void *point = f4_row_copy(field, f4_at(field, points, i * size), start, size);
        f4_set_node(field, f4_at(field, point, runs.parameter), f4_at(field, start, runs.parameter),
                    i % runs.length);
    }
    return points;
}

static void evaluate_coefficients(f4_job *job, void *scope, const void *data, void *values,
                                  bool *is_good, f4_runs runs)
{
    const interpolation *self = data;
    const size_t count = runs.count * runs.length;
    const void *points = list_points(job, scope, &self->coefficients, runs);
    f4_status *statuses = F4_NEW(job, scope, f4_status, count);
    f4_flat_run(job, scope, &self->flat, values, statuses,
                f4_specialise(job, scope, self->specialiser, points, count), count, F4_UNCHECKED);
    for (size_t i = 0; i < count; i++)
        is_good[i] = statuses[i] == F4_OK;
}

/* Per class, a polynomial in the run's parameter: `count` coefficients, the highest first. */
static void restrict_denominators(const interpolation *self, void *coefficients, size_t count,
                                  void *spare, const void *start, size_t parameter)
{
    const f4_field *field = self->coefficients.field;
    const size_t parameters = self->coefficients.parameter_count;
    const size_t classes = self->known->classes.count;
    const f4_monomials monomials = self->denominators.monomials;
    void *point = f4_row_copy(field, f4_at(field, spare, monomials.count), start, parameters);
    f4_value_set_word(field, f4_at(field, point, parameter), 1);
    f4_evaluate_monomials(field, spare, monomials, parameters, point,
                          f4_at(field, point, parameters));
    f4_row_clear(field, coefficients, classes * count);
    for (size_t m = 0; m < monomials.count; m++) {
        const size_t place = count - 1 - monomials.exponents[m * parameters + parameter];
        for (size_t c = 0; c < classes; c++)
            f4_value_add_product(field, f4_at(field, coefficients, c * count + place),
                                 f4_at(field, spare, m),
                                 f4_at(field, self->denominators.coefficients, m * classes + c));
    }
}

/* A coefficient times the denominator of its class is a polynomial. */
static void evaluate_numerators(f4_job *job, void *scope, const void *data, void *values,
                                bool *is_good, f4_runs runs)
{
    const interpolation *self = data;
    const f4_classes *classes = &self->known->classes;
    const f4_field *field = self->coefficients.field;
    const size_t parameters = self->coefficients.parameter_count;
    const f4_monomials monomials = self->denominators.monomials;
    size_t count = 1;
    for (size_t m = 0; m < monomials.count; m++)
        count = F4_MAX(count, (size_t)monomials.exponents[m * parameters + runs.parameter] + 1);
    evaluate_coefficients(job, scope, data, values, is_good, runs);
    void *spare = f4_row_new(job, scope, field, monomials.count + 2 * parameters + 1);
    void *coefficients = f4_row_new(job, scope, field, classes->count * count);
    void *factors = f4_row_new(job, scope, field, classes->count * runs.length);
    for (size_t r = 0; r < runs.count; r++) {
        const void *start = f4_at(field, runs.starts, r * parameters);
        restrict_denominators(self, coefficients, count, spare, start, runs.parameter);
        for (size_t c = 0; c < classes->count; c++)
            f4_evaluate_along(field, f4_at(field, factors, c * runs.length), 1, runs.length,
                              f4_at(field, coefficients, c * count), count,
                              f4_at(field, start, runs.parameter));
        for (size_t t = 0; t < runs.length;
             t++, values = f4_at(field, values, self->coefficients.size))
            for (size_t g = 0; g < classes->group_count; g++)
                f4_scale(field, f4_at(field, values, classes->starts[g]),
                         classes->starts[g + 1] - classes->starts[g],
                         f4_at(field, factors, classes->class_of[g] * runs.length + t));
        f4_tick(job,
                runs.length * self->coefficients.size + monomials.count * (8 + classes->count));
    }
}

/* Their indices, by decreasing monomial under grevlex. */
static uint32_t *sort_monomials(f4_job *job, void *owner, f4_monomials monomials, size_t parameters)
{
    uint32_t *sorted = f4_identity(job, owner, monomials.count);
    f4_table *table = f4_table_new(job, sorted, f4_order_parse(job, sorted, NULL, parameters),
                                   F4_NARROWEST_FIELD);
    for (size_t m = 0; m < monomials.count; m++)
        f4_table_insert_exponents(job, table, monomials.exponents + m * parameters);
    f4_table_sort(job, sorted, table, sorted, monomials.count);
    return sorted;
}

static f4_basis *assemble(f4_job *job, void *owner, const interpolation *self, f4_interpolant found)
{
    const f4_basis *system = self->specialiser->system;
    const f4_basis *pattern = self->known->pattern;
    const f4_field *field = self->coefficients.field;
    const size_t parameters = system->ring->parameter_count;
    const size_t unknowns = pattern->ring->variable_count;
    f4_table *table = f4_shared_table(job, owner, system->ring, F4_NARROWEST_FIELD);
    f4_basis *basis =
        f4_basis_shell(job, owner, system->ring, table, system->field, pattern->count);
    uint32_t *sorted = sort_monomials(job, owner, found.monomials, parameters);
    uint32_t *exponents = F4_NEW(job, sorted, uint32_t, system->ring->variable_count);
    uint32_t *monomials = NULL;
    size_t *places = NULL; /* of the coefficients of the polynomial in hand */
    for (size_t i = 0, output = 0; i < pattern->count; i++) {
        const f4_polynomial *own = &pattern->polynomials[i];
        size_t length = 0;
        for (size_t j = 0; j <= own->length; j++, output++, f4_tick(job, found.monomials.count)) {
            f4_table_unpack(pattern->table, exponents, j ? own->monomials[j - 1] : own->lead);
            F4_RESERVE(job, sorted, monomials, length + found.monomials.count);
            F4_RESERVE(job, sorted, places, length + found.monomials.count);
            for (const uint32_t *m = sorted; m < sorted + found.monomials.count; m++) {
                places[length] = *m * self->coefficients.size + output;
                if (f4_value_is_zero(field, f4_at(field, found.coefficients, places[length])))
                    continue;
                memcpy(exponents + unknowns, found.monomials.exponents + *m * parameters,
                       parameters * sizeof *exponents);
                monomials[length++] = f4_table_insert_exponents(job, table, exponents);
            }
            if (length == 0)
                f4_unlucky(job);
        }
        void *row = f4_row_new(job, basis, field, length);
        for (size_t j = 0; j < length; j++)
            f4_value_set(field, f4_at(field, row, j), f4_at(field, found.coefficients, places[j]));
        f4_divide_by(field, row, length, row);
        /* The result lies in the base, unless the witness refuses it. */
        if (field->base) {
            const void *values = row;
            row = f4_row_new(job, basis, field->base, length);
            for (size_t j = 0; j < length; j++)
                f4_value_set_word(field->base, f4_at(field->base, row, j),
                                  f4_value_coordinate(field, f4_at(field, values, j), 0));
            f4_release(values);
        }
        basis->polynomials[i] = (f4_polynomial){
            *monomials, (uint32_t)length - 1,
            F4_COPY(job, basis, uint32_t, monomials + 1, length - 1), f4_at(system->field, row, 1)};
    }
    basis->certainty = F4_PROBABLE;
    f4_release(sorted);
    return basis;
}

/* `learned` is NULL, or the lesson itself, to be completed. The witness comes first, since it shows
 * a special trace at once. No other replay then needs the guard. */
static f4_basis *interpolate(f4_job *job, void *owner, const f4_specialiser *specialiser,
                             const lesson *known, lesson *learned, f4_certainty wanted)
{
    void *scope = f4_scope(job, owner);
    f4_witness *witness = f4_take_witness(job, scope, known->trace, specialiser->system, wanted);
    interpolation self = {
        known, specialiser,
        .flat = f4_flat_start(job, scope, known->trace, specialiser->shape, known->pattern)};
    self.coefficients =
        (f4_black_box){specialiser->field, specialiser->system->ring->parameter_count,
                       self.flat.output_size, .evaluate = evaluate_coefficients, .data = &self};
    if (learned) {
        size_t *starts = F4_ZEROED(job, learned, size_t, known->pattern->count + 1);
        for (size_t i = 0; i < known->pattern->count; i++)
            starts[i + 1] = starts[i] + 1 + known->pattern->polynomials[i].length;
        learned->classes =
            f4_find_classes(job, learned, &self.coefficients, starts, known->pattern->count);
    }
    const f4_black_box denominators =
        f4_denominators_box(job, scope, &self.coefficients, &known->classes);
    if (learned)
        learned->denominators =
            f4_find_skeleton(job, learned, &denominators, known->classes.largest_degree);
    self.denominators = f4_interpolate(job, scope, &denominators, &known->denominators);
    f4_black_box numerators = self.coefficients;
    numerators.evaluate = evaluate_numerators;
    if (learned)
        learned->numerators =
            f4_find_skeleton(job, learned, &numerators, known->classes.largest_degree);
    const f4_interpolant found = f4_interpolate(job, scope, &numerators, &known->numerators);
    f4_basis *basis = f4_adopt(owner, assemble(job, scope, &self, found));
    if (!f4_witness_agrees(job, witness, basis))
        f4_unlucky(job);
    f4_release(scope);
    return basis;
}

f4_basis *f4_learn_image(f4_job *job, void *owner, void **lesson_block, const f4_basis *system,
                         const f4_field *field)
{
    f4_specialiser *specialiser = f4_specialiser_new(job, owner, system, field);
    lesson *learned = *lesson_block = F4_ZEROED(job, owner, lesson, 1);
    const void *point = f4_random_point(job, specialiser, specialiser);
    learned->pattern =
        f4_modular_basis(job, learned, f4_specialised_system(job, specialiser, specialiser, point),
                         (f4_goal){0}, &learned->trace);
    if (learned->pattern->count == 0)
        f4_unlucky(job);
    f4_basis *basis = interpolate(job, owner, specialiser, learned, learned, F4_PROBABLE);
    f4_release(specialiser);
    return basis;
}

f4_basis *f4_repeat_image(f4_job *job, void *owner, const void *known, const f4_basis *system,
                          f4_certainty wanted)
{
    return interpolate(job, owner, f4_specialiser_new(job, owner, system, system->field), known,
                       NULL, wanted);
}

bool f4_image_agrees(f4_job *job, void *owner, const void *known, const f4_basis *system,
                     const f4_basis *basis)
{
    const f4_trace *trace = ((const lesson *)known)->trace;
    return f4_witness_agrees(job, f4_take_witness(job, owner, trace, system, F4_PROBABLE), basis);
}
