#include "parameters/denominators.h"

typedef struct lines {
    const f4_field *field;
    const f4_black_box *functions;
    const f4_classes *classes;
    size_t node_count;
    size_t spare_nodes; /* so many may be bad */
    void *origin;
    void *combination;
    void *weights; /* w t^r, by rows of one r */
} lines;

/* Multiplies the factor of each node by its difference from that one, or if it is that one by 1. */
static void scale_by_differences(const lines *self, void *factors, size_t other)
{
    const f4_field *field = self->field;
    f4_value negated;
    f4_value difference;
    f4_value_negate(field, &negated, f4_set_node(field, &negated, NULL, other));
    for (size_t t = 0; t < self->node_count; t++)
        if (t != other)
            f4_scale(field, f4_at(field, factors, t), 1,
                     f4_set_node(field, &difference, &negated, t));
}

static lines *start_lines(f4_job *job, void *owner, const f4_black_box *functions,
                          const f4_classes *classes, size_t node_count, size_t moment_count)
{
    /* In a small field one node in eight, and two more, may be bad. In a larger one it is cheaper
     * to draw a new line. */
    enum { SMALL_FIELD_BITS = 24 };
    const f4_field *field = functions->field;
    const size_t spare_nodes = f4_size_bits(field) + 1 < SMALL_FIELD_BITS ? node_count / 8 + 2 : 0;
    const size_t count = node_count + spare_nodes;
    if (2 * count > field->prime && !field->base)
        f4_fail(job, F4_LIMIT, "the field is too small to interpolate in");
    lines *self = F4_NEW(job, owner, lines, 1);
    *self = (lines){.field = field,
                    .functions = functions,
                    .classes = classes,
                    .node_count = count,
                    .spare_nodes = spare_nodes,
                    .origin = f4_row_new(job, self, field, functions->parameter_count),
                    .combination = f4_row_new(job, self, field, functions->size),
                    .weights = f4_row_new(job, self, field, count * moment_count)};
    f4_random_values(field, &job->random, self->origin, functions->parameter_count);
    f4_random_values(field, &job->random, self->combination, functions->size);

    /* The weight of a node is 1 over the product of its differences from the others. */
    for (size_t t = 0; t < count; t++)
        f4_value_set_word(field, f4_at(field, self->weights, t), 1);
    for (size_t t = 0; t < count; t++, f4_tick(job, 8 * f4_row_bytes(field, count)))
        scale_by_differences(self, self->weights, t);
    for (size_t t = 0; t < count; t++, f4_tick(job, 2 * f4_row_bytes(field, moment_count))) {
        void *weight = f4_at(field, self->weights, t);
        f4_value node;
        f4_set_node(field, &node, NULL, t);
        f4_value_invert(field, weight, weight);
        for (size_t r = 1; r < moment_count; r++)
            f4_value_multiply(field, f4_at(field, weight, r * count),
                              f4_at(field, weight, (r - 1) * count), &node);
    }
    return self;
}

/* The functions at the nodes of the lines from the origin to some points. */
static f4_samples sample_toward(f4_job *job, void *owner, const lines *self, const void *ends,
                                size_t count)
{
    const f4_field *field = self->field;
    const size_t size = self->functions->parameter_count;
    const size_t total = count * self->node_count;
    void *points = f4_row_new(job, owner, field, (total + 1) * size);
    void *step = f4_at(field, points, total * size);
    for (size_t i = 0; i < count; i++, f4_tick(job, f4_row_bytes(field, self->node_count * size))) {
        for (size_t v = 0; v < size; v++)
            f4_value_subtract(field, f4_at(field, step, v), f4_at(field, ends, i * size + v),
                              f4_at(field, self->origin, v));
        for (size_t t = 0; t < self->node_count; t++) {
            f4_value node;
            void *point = f4_at(field, points, (i * self->node_count + t) * size);
            f4_add_multiple(field, f4_row_copy(field, point, self->origin, size), step, size,
                            f4_set_node(field, &node, NULL, t));
        }
    }
    const f4_samples result =
        f4_sample(job, owner, self->functions, (f4_runs){points, total, 0, 1});
    f4_release(points);
    return result;
}

/* A bad node drops out if all weights are multiplied by their distance from it. Returns how many
 * nodes are left. */
static size_t find_erasures(const lines *self, void *factors, const bool *is_good)
{
    const f4_field *field = self->field;
    size_t left = self->node_count;
    for (size_t t = 0; t < self->node_count; t++)
        f4_value_set_word(field, f4_at(field, factors, t), 1);
    for (size_t bad = 0; bad < self->node_count && left + self->spare_nodes >= self->node_count;
         left -= !is_good[bad++]) {
        if (is_good[bad])
            continue;
        scale_by_differences(self, factors, bad);
        f4_value_set_word(field, f4_at(field, factors, bad), 0);
    }
    return left;
}

/* The last moment comes first. */
static void find_moments(const lines *self, void *moments, size_t count, void *spare,
                         const void *factors, const void *values, size_t group)
{
    const f4_field *field = self->field;
    const size_t *starts = self->classes->starts + group;
    for (size_t t = 0; t < self->node_count; t++) {
        void *value = f4_at(field, spare, t);
        f4_dot(field, value, f4_at(field, values, t * self->functions->size + *starts),
               f4_at(field, self->combination, *starts), starts[1] - *starts);
        f4_value_multiply(field, value, value, f4_at(field, factors, t));
    }
    for (size_t r = 0; r < count; r++)
        f4_dot(field, f4_at(field, moments, count - 1 - r), spare,
               f4_at(field, self->weights, r * self->node_count), self->node_count);
}

size_t f4_find_recurrence(const f4_field *field, void *spare, const void *reversed, size_t count,
                          size_t most)
{
    void *current = f4_row_clear(field, spare, count + 1);
    void *previous = f4_at(field, current, count + 1);
    void *saved = f4_at(field, previous, count + 1);
    f4_value last;
    f4_value_set_word(field, &last, 1);
    f4_value_set_word(field, current, 1);
    f4_value_set_word(field, previous, 1);
    size_t order = 0;
    for (size_t n = 0, gap = 1, previous_order = 0; n < count && n <= most + order; n++, gap++) {
        f4_value discrepancy;
        f4_value negated;
        f4_dot(field, &discrepancy, current, f4_at(field, reversed, count - 1 - n), order + 1);
        if (f4_value_is_zero(field, &discrepancy))
            continue;
        f4_row_copy(field, saved, current, order + 1);
        f4_scale(field, current, order + 1, &last);
        f4_value_negate(field, &negated, &discrepancy);
        f4_add_multiple(field, f4_at(field, current, gap), previous, previous_order + 1, &negated);
        if (2 * order <= n) {
            f4_row_copy(field, previous, saved, order + 1);
            f4_value_set(field, &last, &discrepancy);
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
    void *coefficients;
    size_t *degrees;
    size_t stride;
} restrictions;

static restrictions restrict_to(f4_job *job, void *owner, const lines *self, f4_samples given,
                                size_t count)
{
    const f4_classes *classes = self->classes;
    const f4_field *field = self->field;
    const size_t nodes = self->node_count;
    const size_t stride = classes->largest_degree + 1;
    const restrictions result = {f4_row_new(job, owner, field, count * classes->count * stride),
                                 F4_NEW(job, owner, size_t, count * classes->count), stride};
    void *factors = f4_row_new(job, given.values, field, nodes);
    void *moments = f4_row_new(job, given.values, field, 2 * stride);
    void *spare = f4_row_new(job, given.values, field, F4_MAX(nodes, 6 * stride));
    for (size_t i = 0, k = 0; i < count; i++) {
        const bool is_good =
            find_erasures(self, factors, given.is_good + i * nodes) + self->spare_nodes >= nodes;
        for (size_t c = 0; c < classes->count; c++, k++) {
            const size_t most = classes->degrees[c];
            /* 2 d moments determine a recurrence of order d, and one more tests it. */
            const size_t needed = most && is_good ? 2 * most + 1 : 0;
            if (needed)
                find_moments(self, moments, needed, spare, factors,
                             f4_at(field, given.values, i * nodes * self->functions->size),
                             classes->examples[c]);
            const size_t degree = result.degrees[k] =
                f4_find_recurrence(field, spare, moments, needed, most);
            if (!is_good || degree > most || f4_value_is_zero(field, f4_at(field, spare, degree)))
                result.degrees[k] = SIZE_MAX;
            else
                f4_row_copy(field, f4_at(field, result.coefficients, k * stride), spare,
                            degree + 1);
            f4_tick(job, f4_row_bytes(field, stride * nodes));
        }
    }
    f4_release(given.values);
    return result;
}

/* The line from the origin gives D(start) / D(origin), and a second one, along the run itself,
 * gives all its values from the first. A degree below the usual one betrays a factor that cancels
 * on this line only. */
static void evaluate_denominators(f4_job *job, void *scope, const void *data, void *values,
                                  bool *is_good, f4_runs runs)
{
    const lines *self = data;
    const f4_field *field = self->field;
    const size_t classes = self->classes->count;
    const f4_runs axes = {runs.starts, runs.count, runs.parameter, self->node_count};
    const restrictions toward = restrict_to(
        job, scope, self, sample_toward(job, scope, self, runs.starts, runs.count), runs.count);
    const restrictions along =
        restrict_to(job, scope, self, f4_sample(job, scope, self->functions, axes), runs.count);

    memset(is_good, true, runs.count * runs.length);
    f4_row_clear(field, values, runs.count * runs.length * classes);
    for (size_t c = 0; c < classes; c++) {
        size_t usual = 0;
        for (size_t k = c; k < runs.count * classes; k += classes)
            usual = along.degrees[k] == SIZE_MAX ? usual : F4_MAX(usual, along.degrees[k]);
        for (size_t r = 0, k = c; r < runs.count; r++, k += classes) {
            if (toward.degrees[k] != self->classes->degrees[c] || along.degrees[k] != usual) {
                memset(is_good + r * runs.length, false, runs.length);
                continue;
            }
            const void *first = f4_at(field, toward.coefficients, k * toward.stride);
            void *second = f4_at(field, along.coefficients, k * along.stride);
            f4_value scale;
            f4_value divisor;
            f4_evaluate_along(field, &scale, 1, 1, first, toward.degrees[k] + 1, f4_one(field));
            f4_value_multiply(field, &divisor, f4_at(field, first, toward.degrees[k]),
                              f4_at(field, second, usual));
            f4_divide_by(field, &scale, 1, &divisor);
            f4_scale(field, second, usual + 1, &scale);
            f4_evaluate_along(field, f4_at(field, values, r * runs.length * classes + c), classes,
                              runs.length, second, usual + 1, NULL);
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

/* The recurrence first fails at place m - 1 - a, which gives the degree a of the numerator. */
static size_t numerator_degree(const f4_field *field, const void *recurrence, size_t order,
                               const void *moments, size_t count, size_t nodes)
{
    for (size_t place = 0; place + 1 < nodes; place++) {
        f4_value sum;
        f4_dot(field, &sum, recurrence, f4_at(field, moments, count - 1 - place - order),
               order + 1);
        if (!f4_value_is_zero(field, &sum))
            return nodes - 1 - place;
    }
    return 0;
}

/* On one random line, with m good nodes. The first m / 2 moments show a denominator of a degree
 * d below m / 4, and MARGIN of them must be left over to confirm it. Testing it at place r reads
 * moment r + d, so m + m / 4 moments reach every place. Returns false if m is too small. */
static bool classify(f4_job *job, void *scope, f4_classes *classes, const lines *self)
{
    enum { MARGIN = 3 };
    const f4_field *field = self->field;
    const size_t nodes = self->node_count;
    void *end = f4_row_new(job, scope, field, self->functions->parameter_count);
    f4_random_values(field, &job->random, end, self->functions->parameter_count);
    const f4_samples line = sample_toward(job, scope, self, end, 1);
    void *factors = f4_row_new(job, scope, field, nodes);
    const size_t good = find_erasures(self, factors, line.is_good);
    if (good + self->spare_nodes < nodes)
        f4_unlucky(job);

    const size_t count = good + good / 4;
    void *moments = f4_row_new(job, scope, field, count);
    void *found = f4_row_new(job, scope, field, 3 * (nodes / 2 + 1));
    const void **denominators = F4_NEW(job, scope, const void *, classes->group_count);
    classes->count = classes->node_count = classes->largest_degree = 0;
    for (uint32_t g = 0; g < classes->group_count;
         g++, f4_tick(job, f4_row_bytes(field, nodes * nodes))) {
        find_moments(self, moments, count, found, factors, line.values, g);
        const size_t degree = f4_find_recurrence(
            field, found, f4_at(field, moments, count - good / 2), good / 2, good);
        if (2 * degree + MARGIN > good / 2)
            return false;
        const size_t above = numerator_degree(field, found, degree, moments, count, good);
        classes->largest_degree = F4_MAX(classes->largest_degree, F4_MAX(above, degree));

        f4_divide_by(field, found, degree + 1, found);
        uint32_t c = 0;
        while (c < classes->count && (classes->degrees[c] != degree ||
                                      !f4_row_equal(field, denominators[c], found, degree + 1)))
            c++;
        classes->class_of[g] = c;
        if (c < classes->count)
            continue;
        denominators[c] =
            f4_row_copy(field, f4_row_new(job, scope, field, degree + 1), found, degree + 1);
        classes->examples[c] = g;
        classes->degrees[classes->count++] = degree;
        /* m = a + d + 2, as the header derives; a polynomial has nothing to find. */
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
    for (size_t nodes = FEWEST_NODES; nodes * functions->field->degree <= MOST_NODES; nodes *= 2) {
        lines *self = start_lines(job, owner, functions, &classes, nodes, 2 * nodes);
        const bool is_enough = classify(job, self, &classes, self);
        f4_release(self);
        if (is_enough)
            return classes;
    }
    f4_fail(job, F4_LIMIT, "the degrees are too high to interpolate");
}
