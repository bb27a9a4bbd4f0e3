#include "parameters/zippel.h"

#include "matrix/dense.h"
#include "matrix/product.h"

/* The parameters that have not joined yet, and their values. */
typedef struct anchor {
    bool *is_held;
    void *point;
} anchor;

static bool are_all_good(const bool *is_good, size_t count)
{
    return !memchr(is_good, false, count);
}

/* The last of the divided differences that is not zero. In a prime field the divisors of one order
 * are all alike. */
static size_t find_degree(f4_job *job, void *owner, const f4_black_box *box, size_t parameter,
                          size_t largest)
{
    enum { MARGIN = 2, MOST_FAILURES = 16 };
    const f4_field *field = box->field;
    const size_t size = box->size;
    for (size_t count = 1 + MARGIN, failures = 0; failures < MOST_FAILURES;) {
        void *points = f4_row_new(job, owner, field, box->parameter_count);
        f4_random_values(field, &job->random, points, box->parameter_count);
        const f4_samples run = f4_sample(job, points, box, (f4_runs){points, 1, parameter, count});
        void *values = run.values;
        size_t degree = 0;
        for (size_t order = 0; order < count;
             order++, f4_tick(job, f4_row_bytes(field, count * size))) {
            degree = f4_row_is_zero(field, values, size) ? degree : order;
            for (size_t j = 0; j < (count - order - 1) * size; j++)
                f4_value_subtract(field, f4_at(field, values, j), f4_at(field, values, j + size),
                                  f4_at(field, values, j));
            for (size_t j = 0; field->base && j + order + 1 < count; j++) {
                f4_value ends[2];
                f4_value_subtract(field, ends, f4_set_node(field, ends, NULL, j + order + 1),
                                  f4_set_node(field, ends + 1, NULL, j));
                f4_divide_by(field, f4_at(field, values, j * size), size, ends);
            }
        }
        const bool is_valid = are_all_good(run.is_good, count);
        f4_release(points);
        if (is_valid && degree + MARGIN < count)
            return degree;
        if (is_valid && count > largest + MARGIN)
            break;
        failures += !is_valid;
        count = is_valid ? F4_MIN(4 * count, largest + MARGIN + 1) : count;
    }
    f4_unlucky(job);
}

/* Row q holds minus the coefficients of the polynomial that is 1 at start plus node q and 0 at the
 * other nodes. */
static const void *lagrange_rows(f4_job *job, void *owner, const f4_field *field, const void *start,
                                 size_t count)
{
    f4_dense *system = f4_dense_new(job, owner, field, 2 * count);
    void **rows = F4_NEW(job, system, void *, count);
    for (size_t e = 0; e < count; e++) {
        void *row = rows[e] = f4_row_clear(field, f4_dense_row(job, system), 2 * count);
        for (size_t q = 0; q < count; q++) {
            f4_value node;
            f4_set_node(field, &node, start, q);
            if (e)
                f4_value_multiply(field, f4_at(field, row, q), f4_at(field, rows[e - 1], q), &node);
            else
                f4_value_set_word(field, f4_at(field, row, q), 1);
        }
        f4_value_negate(field, f4_at(field, row, count + e), f4_one(field));
    }
    f4_dense_add_equations(job, system, rows, count, count);
    const void **inverse = f4_dense_solve(job, system);
    void *matrix = f4_row_new(job, owner, field, count * count);
    for (size_t q = 0; q < count; q++)
        f4_row_copy(field, f4_at(field, matrix, q * count), inverse[q], count);
    return matrix;
}

/* The linear system whose unknown m is the coefficients of the skeleton's monomial m at each node
 * of the last parameter. */
static f4_dense *solve_at_nodes(f4_job *job, void *owner, const f4_black_box *box,
                                const f4_skeleton *skeleton, const anchor *held, const void *start)
{
    enum { MOST_ROWS = 128, PATIENCE = 12 };
    const f4_field *field = box->field;
    const size_t parameters = box->parameter_count;
    const size_t size = skeleton->monomials.count;
    const size_t nodes = skeleton->degree + 1;
    const size_t most = F4_MIN(size, (size_t)MOST_ROWS);
    f4_dense *system = f4_dense_new(job, owner, field, size + nodes * box->size);
    void *points = f4_row_new(job, owner, field, (most + 2) * parameters);
    void *spare = f4_at(field, points, most * parameters);
    for (size_t drawn = 0; system->rank < size; f4_report_progress(job)) {
        if (drawn > 4 * system->rank + PATIENCE)
            f4_unlucky(job);
        const size_t count = F4_MIN(size - system->rank, most);
        for (size_t r = 0; r < count; r++, drawn++) {
            void *point = f4_at(field, points, r * parameters);
            f4_random_values(field, &job->random, point, box->parameter_count);
            for (size_t v = 0; held && v < parameters; v++)
                if (held->is_held[v])
                    f4_value_set(field, f4_at(field, point, v), f4_at(field, held->point, v));
            f4_value_set(field, f4_at(field, point, skeleton->last), start);
        }
        const f4_samples runs =
            f4_sample(job, points, box, (f4_runs){points, count, skeleton->last, nodes});
        void *rows[MOST_ROWS];
        size_t good = 0;
        for (size_t r = 0; r < count; r++, f4_tick(job, 16 * size)) {
            if (!are_all_good(runs.is_good + r * nodes, nodes))
                continue;
            void *row = rows[good++] = f4_dense_row(job, system);
            f4_evaluate_monomials(field, row, skeleton->monomials, parameters,
                                  f4_at(field, points, r * parameters), spare);
            f4_row_copy(field, f4_at(field, row, size),
                        f4_at(field, runs.values, r * nodes * box->size), nodes * box->size);
        }
        f4_dense_add_equations(job, system, rows, good, size);
        f4_release(runs.values);
    }
    f4_release(points);
    return system;
}

static f4_interpolant join_parameter(f4_job *job, void *owner, const f4_black_box *box,
                                     const f4_skeleton *skeleton, const anchor *held)
{
    const f4_field *field = box->field;
    const size_t parameters = box->parameter_count;
    const size_t count = skeleton->monomials.count;
    const size_t nodes = skeleton->degree + 1;
    const size_t size = box->size;
    f4_value start;
    f4_random_values(field, &job->random, &start, 1);
    f4_dense *system = solve_at_nodes(job, owner, box, skeleton, held, &start);
    const void **at_nodes = f4_dense_solve(job, system);
    const void *multipliers = lagrange_rows(job, system, field, &start, nodes);
    const void **sources = F4_NEW(job, system, const void *, nodes);
    void **targets = F4_NEW(job, system, void *, nodes);

    f4_interpolant result = {.monomials.exponents =
                                 F4_NEW(job, owner, uint32_t, count * nodes * parameters),
                             .coefficients = f4_row_new(job, owner, field, count * nodes * size)};
    for (size_t m = 0; m < count; m++) {
        void *next = f4_row_clear(
            field, f4_at(field, result.coefficients, result.monomials.count * size), nodes * size);
        for (size_t q = 0; q < nodes; q++) {
            sources[q] = f4_at(field, at_nodes[m], q * size);
            targets[q] = f4_at(field, next, q * size);
        }
        f4_subtract_product(
            job, &(f4_product){field, targets, nodes, sources, nodes, multipliers, .end = size});
        for (uint32_t e = 0; e < nodes; e++) {
            if (f4_row_is_zero(field, targets[e], size))
                continue;
            f4_row_copy(field, f4_at(field, result.coefficients, result.monomials.count * size),
                        targets[e], size);
            uint32_t *exponents =
                result.monomials.exponents + result.monomials.count++ * parameters;
            memcpy(exponents, skeleton->monomials.exponents + m * parameters,
                   parameters * sizeof *exponents);
            exponents[skeleton->last] = e;
        }
    }
    f4_release(system);
    return result;
}

f4_interpolant f4_interpolate(f4_job *job, void *owner, const f4_black_box *box,
                              const f4_skeleton *skeleton)
{
    return join_parameter(job, owner, box, skeleton, NULL);
}

/* Two random combinations of the polynomials have all their monomials between them. */
enum { COMBINATIONS = 2 };

typedef struct mixer {
    const f4_black_box *box;
    void *weights;
} mixer;

static void mix(f4_job *job, void *scope, const void *data, void *values, bool *is_good,
                f4_runs runs)
{
    const mixer *self = data;
    const size_t count = runs.count * runs.length;
    const f4_field *field = self->box->field;
    const size_t size = self->box->size;
    const f4_samples all = f4_sample(job, scope, self->box, runs);
    memcpy(is_good, all.is_good, count);
    for (size_t i = 0; i < count * COMBINATIONS; i++, f4_tick(job, f4_row_bytes(field, size)))
        f4_dot(field, f4_at(field, values, i), f4_at(field, all.values, i / COMBINATIONS * size),
               f4_at(field, self->weights, i % COMBINATIONS * size), size);
}

/* The parameter of the highest degree joins last, which keeps the linear systems smallest. */
f4_skeleton f4_find_skeleton(f4_job *job, void *owner, const f4_black_box *box,
                             size_t largest_degree)
{
    const f4_field *field = box->field;
    const size_t parameters = box->parameter_count;
    const mixer blend = {box, f4_row_new(job, owner, field, COMBINATIONS * box->size)};
    void *scope = blend.weights;
    f4_random_values(field, &job->random, blend.weights, COMBINATIONS * box->size);
    const f4_black_box mixed = {.field = field,
                                .parameter_count = parameters,
                                .size = COMBINATIONS,
                                .evaluate = mix,
                                .data = &blend};
    const anchor held = {F4_NEW(job, scope, bool, parameters),
                         f4_row_new(job, scope, field, parameters)};
    f4_random_values(field, &job->random, held.point, parameters);
    uint64_t *degrees = F4_NEW(job, scope, uint64_t, parameters);
    f4_skeleton skeleton = {.monomials = {F4_ZEROED(job, scope, uint32_t, parameters), 1}};
    for (size_t v = 0; v < parameters; v++) {
        held.is_held[v] = true;
        degrees[v] = find_degree(job, scope, &mixed, v, largest_degree);
        skeleton.last = degrees[v] >= degrees[skeleton.last] ? v : skeleton.last;
    }
    skeleton.degree = degrees[skeleton.last];
    for (size_t v = 0; v < parameters; held.is_held[v] = v == skeleton.last, v++)
        if (degrees[v] && v != skeleton.last)
            skeleton.monomials =
                join_parameter(job, scope, &mixed,
                               &(f4_skeleton){skeleton.monomials, v, degrees[v]}, &held)
                    .monomials;
    if (skeleton.monomials.count == 0)
        f4_unlucky(job);
    f4_adopt(owner, skeleton.monomials.exponents);
    f4_release(scope);
    return skeleton;
}
