#include "parameters/image.h"

#include "base/sort.h"
#include "ideal/divider.h"
#include "parameters/denominators.h"
#include "parameters/sparse.h"
#include "parameters/specialise.h"
#include "poly/builder.h"
#include "route/flat.h"
#include "route/route.h"

typedef struct lesson {
    f4_trace *trace;
    const f4_basis *pattern;
    f4_classes classes; /* with a group per polynomial */
    f4_skeleton denominators;
    f4_skeleton numerators;
} lesson;

typedef struct image {
    const lesson *known;
    const f4_specialiser *specialiser;
    f4_flat_replay flat;
    f4_black_box coefficients;
    f4_interpolant denominators;
} image;

static void evaluate_coefficients(f4_job *job, void *scope, const void *data, char *values,
                                  bool *is_good, f4_runs runs)
{
    const image *self = data;
    const size_t count = runs.count * runs.length;
    const char *points = f4_list_points(job, scope, &self->coefficients, runs);
    f4_status *statuses = F4_NEW(job, scope, f4_status, count);
    f4_flat_run(job, &self->flat, values, statuses,
                f4_specialise(job, scope, self->specialiser, points, count), count);
    for (size_t i = 0; i < count; i++)
        is_good[i] = statuses[i] == F4_OK;
}

/* Per class, a polynomial in the run's parameter: `count` coefficients, the highest first. */
static void restrict_denominators(const image *self, char *coefficients, size_t count, char *spare,
                                  const char *start, size_t parameter)
{
    const f4_field *field = self->coefficients.field;
    const size_t width = field->width;
    const size_t parameters = self->coefficients.parameter_count;
    const size_t classes = self->known->classes.count;
    const f4_monomials monomials = self->denominators.monomials;
    char *point = memcpy(spare + monomials.count * width, start, parameters * width);
    f4_set_at(point, width, parameter, 1);
    f4_evaluate_monomials(field, spare, monomials, parameters, point, point + parameters * width);
    memset(coefficients, 0, classes * count * width);
    for (size_t m = 0; m < monomials.count; m++) {
        char *place =
            coefficients + (count - 1 - monomials.exponents[m * parameters + parameter]) * width;
        for (size_t c = 0; c < classes; c++)
            f4_value_add_product(field, place + c * count * width, spare + m * width,
                                 self->denominators.coefficients + (m * classes + c) * width);
    }
}

static void evaluate_numerators(f4_job *job, void *scope, const void *data, char *values,
                                bool *is_good, f4_runs runs)
{
    const image *self = data;
    const f4_classes *classes = &self->known->classes;
    const f4_field *field = self->coefficients.field;
    const size_t width = field->width;
    const size_t parameters = self->coefficients.parameter_count;
    const f4_monomials monomials = self->denominators.monomials;
    size_t count = 1;
    for (size_t m = 0; m < monomials.count; m++)
        count = F4_MAX(count, (size_t)monomials.exponents[m * parameters + runs.parameter] + 1);
    evaluate_coefficients(job, scope, data, values, is_good, runs);
    char *spare = f4_allocate(job, scope, monomials.count + 2 * parameters + 1, width);
    char *coefficients = f4_allocate(job, scope, classes->count * count, width);
    char *factors = f4_allocate(job, scope, classes->count * runs.length, width);
    for (size_t r = 0; r < runs.count; r++) {
        const char *start = runs.starts + r * parameters * width;
        restrict_denominators(self, coefficients, count, spare, start, runs.parameter);
        for (size_t c = 0; c < classes->count; c++)
            f4_evaluate_along(field, factors + c * runs.length * width, 1, runs.length,
                              coefficients + c * count * width, count,
                              start + runs.parameter * width);
        for (size_t t = 0; t < runs.length; t++, values += self->coefficients.size * width)
            for (size_t g = 0; g < classes->group_count; g++)
                f4_scale(field, values + classes->starts[g] * width,
                         classes->starts[g + 1] - classes->starts[g],
                         factors + (classes->class_of[g] * runs.length + t) * width);
        f4_tick(job,
                runs.length * self->coefficients.size + monomials.count * (8 + classes->count));
    }
}

static void start_image(f4_job *job, void *owner, image *self, const f4_specialiser *specialiser,
                        const lesson *known)
{
    *self = (image){
        .known = known,
        .specialiser = specialiser,
        .flat = f4_flat_start(job, owner, known->trace, specialiser->shape, known->pattern)};
    self->coefficients =
        (f4_black_box){.field = &specialiser->field,
                       .parameter_count = specialiser->system->ring->parameter_count,
                       .size = self->flat.output_size,
                       .evaluate = evaluate_coefficients,
                       .data = self};
}

/* Returns the numerators as a black box. */
static f4_black_box set_denominators(image *self, f4_interpolant found)
{
    self->denominators = found;
    f4_black_box numerators = self->coefficients;
    numerators.evaluate = evaluate_numerators;
    return numerators;
}

/* A wrong numerator, or a trace from a special point, passes at a share of the points of about its
 * degree over the prime. Each agreement counts for two bits less, since half may be skipped. */
static void confirm(f4_job *job, void *owner, const image *self, const f4_black_box *box,
                    f4_interpolant found)
{
    const f4_field *field = box->field;
    const size_t width = field->width;
    const unsigned lost = f4_bit_length(self->known->classes.largest_degree) + 4;
    const size_t needed =
        job->options.guard ? f4_divide_up(64, F4_MAX(field->bits, lost + 1) - lost) : 1;
    const size_t count = 2 * needed;
    char *points = f4_allocate(job, owner, count * box->parameter_count, width);
    char *values = f4_allocate(job, points, count * box->size, width);
    char *powers =
        f4_allocate(job, points, found.monomials.count + box->parameter_count + 1, width);
    bool *is_good = F4_NEW(job, points, bool, count);
    f4_random_values(field, &job->random, points, count * box->parameter_count);
    f4_sample(job, points, box, values, is_good, f4_lone_points(points, count));
    size_t agreed = 0;
    for (size_t i = 0; i < count && agreed < needed; agreed += is_good[i++]) {
        char *rest = values + i * box->size * width;
        f4_evaluate_monomials(field, powers, found.monomials, box->parameter_count,
                              points + i * box->parameter_count * width,
                              powers + found.monomials.count * width);
        for (size_t m = 0; is_good[i] && m < found.monomials.count;
             m++, f4_tick(job, box->size * width)) {
            f4_value_negate(field, powers + m * width, powers + m * width);
            f4_add_multiple(field, rest, found.coefficients + m * box->size * width, box->size,
                            powers + m * width);
        }
        for (size_t j = 0; is_good[i] && j < box->size; j++)
            if (f4_get_at(rest, width, j))
                f4_unlucky(job);
    }
    if (agreed < needed)
        f4_unlucky(job);
    f4_release(points);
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

static f4_basis *assemble(f4_job *job, void *owner, const image *self, f4_interpolant found)
{
    const f4_basis *system = self->specialiser->system;
    const f4_basis *pattern = self->known->pattern;
    const f4_field *field = self->coefficients.field;
    const size_t parameters = system->ring->parameter_count;
    const size_t unknowns = pattern->ring->variable_count;
    f4_table *table = f4_shared_table(job, owner, system->ring, F4_NARROWEST_FIELD);
    f4_basis *basis =
        f4_basis_shell(job, owner, system->ring, table, system->characteristic, pattern->count);
    uint32_t *sorted = sort_monomials(job, owner, found.monomials, parameters);
    uint32_t *exponents = F4_NEW(job, sorted, uint32_t, system->ring->variable_count);
    uint32_t *monomials = NULL;
    char *row = NULL;
    for (size_t i = 0, output = 0; i < pattern->count; i++) {
        const f4_polynomial *own = &pattern->polynomials[i];
        size_t length = 0;
        for (size_t j = 0; j <= own->length; j++, output++, f4_tick(job, found.monomials.count)) {
            f4_table_unpack(pattern->table, exponents, j ? own->monomials[j - 1] : own->lead);
            F4_RESERVE(job, sorted, monomials, length + found.monomials.count);
            F4_RESERVE(job, sorted, row, (length + found.monomials.count) * field->width);
            for (const uint32_t *m = sorted; m < sorted + found.monomials.count; m++) {
                if (!f4_copy_at(row, length, found.coefficients,
                                *m * self->coefficients.size + output, field->width))
                    continue;
                memcpy(exponents + unknowns, found.monomials.exponents + *m * parameters,
                       parameters * sizeof *exponents);
                monomials[length++] = f4_table_insert_exponents(job, table, exponents);
            }
            if (length == 0)
                f4_unlucky(job);
        }
        f4_divide_by(field, row, length, row);
        basis->polynomials[i] = (f4_polynomial){
            *monomials, (uint32_t)length - 1,
            F4_COPY(job, basis, uint32_t, monomials + 1, length - 1),
            F4_COPY(job, basis, char, row + field->width, (length - 1) * field->width)};
    }
    basis->certainty = F4_PROBABLE;
    f4_release(sorted);
    return basis;
}

/* `learned` is NULL, or the lesson itself, to be completed. Only the confirmation needs the guard.
 */
static f4_basis *interpolate(f4_job *job, void *owner, const f4_specialiser *specialiser,
                             const lesson *known, lesson *learned)
{
    void *scope = f4_scope(job, owner);
    const bool guard = job->options.guard;
    image self;
    start_image(job, scope, &self, specialiser, known);
    job->options.guard = false;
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
    const f4_black_box numerators =
        set_denominators(&self, f4_interpolate(job, scope, &denominators, &known->denominators));
    if (learned)
        learned->numerators =
            f4_find_skeleton(job, learned, &numerators, known->classes.largest_degree);
    const f4_interpolant found = f4_interpolate(job, scope, &numerators, &known->numerators);
    job->options.guard = guard;
    confirm(job, scope, &self, &numerators, found);
    f4_basis *basis = f4_adopt(owner, assemble(job, scope, &self, found));
    f4_release(scope);
    return basis;
}

f4_basis *f4_learn_image(f4_job *job, void *owner, void **lesson_block, const f4_basis *system)
{
    f4_specialiser *specialiser = f4_specialiser_new(job, owner, system);
    lesson *learned = *lesson_block = F4_ZEROED(job, owner, lesson, 1);
    char *point =
        f4_allocate(job, specialiser, system->ring->parameter_count, specialiser->field.width);
    f4_random_values(&specialiser->field, &job->random, point, system->ring->parameter_count);
    learned->pattern =
        f4_modular_basis(job, learned, f4_specialised_system(job, specialiser, specialiser, point),
                         (f4_variant){0}, &learned->trace);
    if (learned->pattern->count == 0)
        f4_unlucky(job);
    f4_basis *basis = interpolate(job, owner, specialiser, learned, learned);
    f4_release(specialiser);
    return basis;
}

f4_basis *f4_repeat_image(f4_job *job, void *owner, const void *known, const f4_basis *system)
{
    return interpolate(job, owner, f4_specialiser_new(job, owner, system), known, NULL);
}

/* What has the pattern of a reduced basis, and lies in its ideal, is that basis. */
bool f4_image_agrees(f4_job *job, void *owner, const void *known, const f4_basis *system,
                     const f4_basis *basis)
{
    const f4_specialiser *given = f4_specialiser_new(job, owner, system);
    const f4_specialiser *found = f4_specialiser_new(
        job, owner, f4_rebuild(job, owner, basis, basis->ring, system->characteristic, NULL));
    char *point = f4_allocate(job, owner, system->ring->parameter_count, given->field.width);
    f4_random_values(&given->field, &job->random, point, system->ring->parameter_count);
    const f4_basis *replayed = f4_modular_replay(job, owner, ((const lesson *)known)->trace,
                                                 f4_specialised_system(job, owner, given, point));
    return f4_divider_annuls(f4_divider_new(job, owner, replayed),
                             f4_specialised_system(job, owner, found, point));
}
