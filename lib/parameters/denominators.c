#include "parameters/denominators.h"

typedef struct lines {
    const f4_black_box *functions;
    const f4_classes *classes;
    size_t node_count;
    size_t spare_nodes; /* so many may be bad */
    char *origin;
    char *combination;
    char *weights; /* w t^r, by rows of one r */
} lines;

static lines *start_lines(f4_job *job, void *owner, const f4_black_box *functions,
                          const f4_classes *classes, size_t node_count, size_t moment_count)
{
    enum { SMALL_FIELD = 24 };
    const f4_field *field = functions->field;
    const size_t width = field->width;
    const size_t spare_nodes = field->bits < SMALL_FIELD ? node_count / 8 + 2 : 0;
    const size_t count = node_count + spare_nodes;
    if (2 * count > field->prime)
        f4_fail(job, F4_LIMIT, "the field is too small to interpolate in");
    lines *self = F4_NEW(job, owner, lines, 1);
    *self = (lines){.functions = functions,
                    .classes = classes,
                    .node_count = count,
                    .spare_nodes = spare_nodes,
                    .origin = f4_allocate(job, self, functions->parameter_count, width),
                    .combination = f4_allocate(job, self, functions->size, width),
                    .weights = f4_allocate(job, self, count * moment_count, width)};
    f4_random_values(field, &job->random, self->origin, functions->parameter_count);
    f4_random_values(field, &job->random, self->combination, functions->size);
    f4_set_at(self->weights, width, 0, 1);
    for (size_t t = 0; t < count; t++, f4_tick(job, 8 * moment_count)) {
        char *weight = self->weights + t * width;
        f4_value node;
        f4_set_at(&node, width, 0, t);
        if (t) {
            f4_set_at(weight, width, 0, count - t);
            f4_value_negate(field, weight, weight);
            f4_value_multiply(field, weight, weight, weight - width);
            f4_divide_by(field, weight, 1, &node);
        }
        for (size_t r = 1; r < moment_count; r++, weight += count * width)
            f4_value_multiply(field, weight + count * width, weight, &node);
    }
    return self;
}

/* The functions at the nodes of the lines to some points. */
typedef struct samples {
    char *values;
    bool *is_good;
} samples;

static samples sample(f4_job *job, void *owner, const lines *self, const char *ends, size_t count)
{
    const f4_black_box *box = self->functions;
    const size_t width = box->field->width;
    const size_t size = box->parameter_count * width;
    const size_t total = count * self->node_count;
    samples result = {.values = f4_allocate(job, owner, total * box->size, width)};
    result.is_good = F4_NEW(job, result.values, bool, total);
    char *points = f4_allocate(job, result.values, total + 1, size);
    char *step = points + total * size;
    for (size_t i = 0; i < count; i++, f4_tick(job, self->node_count * size)) {
        for (size_t byte = 0; byte < size; byte += width)
            f4_value_subtract(box->field, step + byte, ends + i * size + byte, self->origin + byte);
        char *point = memcpy(points + i * self->node_count * size, self->origin, size);
        for (size_t t = 1; t < self->node_count; t++, point += size)
            f4_add_multiple(box->field, memcpy(point + size, point, size), step,
                            box->parameter_count, f4_one(width));
    }
    f4_sample(job, points, box, result.values, result.is_good, f4_lone_points(points, total));
    return result;
}

/* A bad node drops out if all weights are multiplied by their distance from it. Returns how many
 * nodes are left. */
static size_t find_erasures(const lines *self, char *factors, const bool *is_good)
{
    const f4_field *field = self->functions->field;
    size_t left = self->node_count;
    for (size_t t = 0; t < self->node_count; t++)
        f4_set_at(factors, field->width, t, 1);
    for (size_t bad = 0; bad < self->node_count && left + self->spare_nodes >= self->node_count;
         left -= !is_good[bad++]) {
        for (size_t t = 0; !is_good[bad] && t < self->node_count; t++) {
            f4_value distance;
            f4_set_at(&distance, field->width, 0, t < bad ? bad - t : t - bad);
            if (t < bad)
                f4_value_negate(field, &distance, &distance);
            f4_scale(field, factors + t * field->width, 1, &distance);
        }
    }
    return left;
}

/* The last moment comes first. */
static void find_moments(const lines *self, char *moments, size_t count, char *spare,
                         const char *factors, const char *values, size_t group)
{
    const f4_field *field = self->functions->field;
    const size_t width = field->width;
    const size_t *starts = self->classes->starts + group;
    for (size_t t = 0; t < self->node_count; t++) {
        f4_dot(field, spare + t * width, values + (t * self->functions->size + *starts) * width,
               self->combination + *starts * width, starts[1] - *starts);
        f4_value_multiply(field, spare + t * width, spare + t * width, factors + t * width);
    }
    for (size_t r = 0; r < count; r++)
        f4_dot(field, moments + (count - 1 - r) * width, spare,
               self->weights + r * self->node_count * width, self->node_count);
}

/* Berlekamp-Massey without divisions, for any width, on a sequence stored last term first. The
 * recurrence starts `spare`, highest power first, which has room for 3 (count + 1) values. Returns
 * its order, and reads no more terms than it takes to be sure of one up to `most`. */
static size_t find_recurrence(const f4_field *field, char *spare, const char *reversed,
                              size_t count, size_t most)
{
    const size_t width = field->width;
    char *current = memset(spare, 0, (count + 1) * width);
    char *previous = spare + (count + 1) * width;
    char *saved = previous + (count + 1) * width;
    f4_value last;
    f4_set_at(&last, width, 0, 1);
    f4_set_at(current, width, 0, 1);
    f4_set_at(previous, width, 0, 1);
    size_t order = 0;
    for (size_t n = 0, gap = 1, previous_order = 0; n < count && n <= most + order; n++, gap++) {
        f4_value discrepancy;
        f4_value negated;
        f4_dot(field, &discrepancy, current, reversed + (count - 1 - n) * width, order + 1);
        if (!f4_get_at(&discrepancy, width, 0))
            continue;
        memcpy(saved, current, (order + 1) * width);
        f4_scale(field, current, order + 1, &last);
        f4_value_negate(field, &negated, &discrepancy);
        f4_add_multiple(field, current + gap * width, previous, previous_order + 1, &negated);
        if (2 * order <= n) {
            memcpy(previous, saved, (order + 1) * width);
            f4_copy_at(&last, 0, &discrepancy, 0, width);
            previous_order = order;
            order = n + 1 - order;
            gap = 0;
        }
    }
    return order;
}

/* Per line and class, the denominator in t, highest power first, in room for `stride` values, and
 * its degree; SIZE_MAX if the line has too many bad nodes, or a pole at t = 0. */
typedef struct restrictions {
    char *coefficients;
    size_t *degrees;
    size_t stride;
} restrictions;

static restrictions restrict_to(f4_job *job, void *owner, const lines *self, samples given,
                                size_t count)
{
    const f4_classes *classes = self->classes;
    const f4_field *field = self->functions->field;
    const size_t width = field->width;
    const size_t nodes = self->node_count;
    const size_t stride = classes->largest_degree + 1;
    const restrictions result = {f4_allocate(job, owner, count * classes->count * stride, width),
                                 F4_NEW(job, owner, size_t, count * classes->count), stride};
    char *factors = f4_allocate(job, given.values, 2 * nodes + 8 * stride, width);
    char *moments = factors + nodes * width;
    char *spare = moments + 2 * stride * width;
    for (size_t i = 0; i < count; i++) {
        const bool is_good =
            find_erasures(self, factors, given.is_good + i * nodes) + self->spare_nodes >= nodes;
        for (size_t c = 0; c < classes->count; c++, f4_tick(job, stride * nodes * width)) {
            const size_t most = classes->degrees[c];
            size_t *degree = &result.degrees[i * classes->count + c];
            const size_t needed = most && is_good ? 2 * most + 1 : 0;
            if (needed)
                find_moments(self, moments, needed, spare, factors,
                             given.values + i * nodes * self->functions->size * width,
                             classes->examples[c]);
            *degree = find_recurrence(field, spare, moments, needed, most);
            if (!is_good || *degree > most || !f4_get_at(spare, width, *degree))
                *degree = SIZE_MAX;
            else
                memcpy(result.coefficients + (i * classes->count + c) * stride * width, spare,
                       (*degree + 1) * width);
        }
    }
    f4_release(given.values);
    return result;
}

/* A second line, along the run itself, gives all its values from the first. A degree below the
 * usual one betrays a factor that cancels on this line only. */
static void evaluate_denominators(f4_job *job, void *scope, const void *data, char *values,
                                  bool *is_good, f4_runs runs)
{
    const lines *self = data;
    const f4_black_box *box = self->functions;
    const f4_field *field = box->field;
    const size_t width = field->width;
    const size_t classes = self->classes->count;
    const restrictions toward = restrict_to(
        job, scope, self, sample(job, scope, self, runs.starts, runs.count), runs.count);
    samples axes = {.values =
                        f4_allocate(job, scope, runs.count * self->node_count * box->size, width)};
    axes.is_good = F4_NEW(job, axes.values, bool, runs.count * self->node_count);
    f4_sample(job, scope, box, axes.values, axes.is_good,
              (f4_runs){runs.starts, runs.count, runs.parameter, self->node_count});
    const restrictions along = restrict_to(job, scope, self, axes, runs.count);
    const f4_value zero = {.limbs = {0}};
    memset(is_good, true, runs.count * runs.length);
    memset(values, 0, runs.count * runs.length * classes * width);
    for (size_t c = 0; c < classes; c++) {
        size_t usual = 0;
        for (size_t k = c; k < runs.count * classes; k += classes)
            usual = along.degrees[k] == SIZE_MAX ? usual : F4_MAX(usual, along.degrees[k]);
        for (size_t r = 0, k = c; r < runs.count; r++, k += classes) {
            if (toward.degrees[k] != self->classes->degrees[c] || along.degrees[k] != usual) {
                memset(is_good + r * runs.length, false, runs.length);
                continue;
            }
            const char *first = toward.coefficients + k * toward.stride * width;
            char *second = along.coefficients + k * along.stride * width;
            f4_value scale;
            f4_value divisor;
            f4_evaluate_along(field, (char *)&scale, 1, 1, first, toward.degrees[k] + 1,
                              f4_one(width));
            f4_value_multiply(field, &divisor, first + toward.degrees[k] * width,
                              second + usual * width);
            f4_divide_by(field, &scale, 1, &divisor);
            f4_scale(field, second, usual + 1, &scale);
            f4_evaluate_along(field, values + (r * runs.length * classes + c) * width, classes,
                              runs.length, second, usual + 1, &zero);
        }
    }
}

f4_black_box f4_denominators_box(f4_job *job, void *owner, const f4_black_box *functions,
                                 const f4_classes *classes)
{
    size_t largest = 0;
    for (size_t c = 0; c < classes->count; c++)
        largest = F4_MAX(largest, classes->degrees[c]);
    const lines *self =
        start_lines(job, owner, functions, classes, classes->node_count, 2 * largest + 1);
    return (f4_black_box){.field = functions->field,
                          .parameter_count = functions->parameter_count,
                          .size = classes->count,
                          .points_per_run = self->node_count,
                          .evaluate = evaluate_denominators,
                          .data = self};
}

/* On one random line. Returns false if it has too few nodes. */
static bool classify(f4_job *job, void *scope, f4_classes *classes, const lines *self)
{
    enum { MARGIN = 3 };
    const f4_field *field = self->functions->field;
    const size_t width = field->width;
    const size_t nodes = self->node_count;
    char *end = f4_allocate(job, scope, self->functions->parameter_count, width);
    f4_random_values(field, &job->random, end, self->functions->parameter_count);
    const samples line = sample(job, scope, self, end, 1);
    char *factors = f4_allocate(job, scope, 5 * nodes + 4, width);
    const size_t good = find_erasures(self, factors, line.is_good);
    if (good + self->spare_nodes < nodes)
        f4_unlucky(job);
    const size_t count = good + good / 4;
    char *moments = factors + nodes * width;
    char *spare = moments + 2 * nodes * width;
    const char **denominators = F4_NEW(job, scope, const char *, classes->group_count);
    classes->count = classes->node_count = classes->largest_degree = 0;
    for (uint32_t g = 0; g < classes->group_count; g++, f4_tick(job, nodes * nodes * width)) {
        find_moments(self, moments, count, spare, factors, line.values, g);
        const size_t degree =
            find_recurrence(field, spare, moments + (count - good / 2) * width, good / 2, good);
        if (2 * degree + MARGIN > good / 2)
            return false;
        /* The recurrence holds for as long as N t^r has a degree below m - 1. */
        size_t above = good - 1;
        for (f4_value sum; above > 0; above--) {
            f4_dot(field, &sum, spare, moments + (count - good - degree + above) * width,
                   degree + 1);
            if (f4_get_at(&sum, width, 0))
                break;
        }
        classes->largest_degree = F4_MAX(classes->largest_degree, F4_MAX(above, degree));
        f4_divide_by(field, spare, degree + 1, spare);
        uint32_t c = 0;
        while (c < classes->count && (classes->degrees[c] != degree ||
                                      memcmp(denominators[c], spare, (degree + 1) * width) != 0))
            c++;
        classes->class_of[g] = c;
        if (c < classes->count)
            continue;
        denominators[c] = F4_COPY(job, scope, char, spare, (degree + 1) * width);
        classes->examples[c] = g;
        classes->degrees[classes->count++] = degree;
        classes->node_count = F4_MAX(classes->node_count, degree ? above + degree + 2 : 1);
    }
    return true;
}

f4_classes f4_find_classes(f4_job *job, void *owner, const f4_black_box *functions,
                           const size_t *starts, size_t group_count)
{
    enum { FEWEST_NODES = 16, MOST_NODES = 2048 };
    f4_classes classes = {.starts = starts,
                          .group_count = group_count,
                          .class_of = F4_NEW(job, owner, uint32_t, group_count),
                          .examples = F4_NEW(job, owner, uint32_t, group_count),
                          .degrees = F4_NEW(job, owner, size_t, group_count)};
    for (size_t nodes = FEWEST_NODES; nodes <= MOST_NODES; nodes *= 2) {
        lines *self = start_lines(job, owner, functions, &classes, nodes, 2 * nodes);
        const bool is_enough = classify(job, self, &classes, self);
        f4_release(self);
        if (is_enough)
            return classes;
    }
    f4_fail(job, F4_LIMIT, "the degrees are too high to interpolate");
}
