/* Both paths on random plans, against FLINT's echelon form of the matrix written out in full. */
#include "base/sort.h"
#include "echelon/plan/shape.h"
#include "echelon/reduce.h"
#include "support/fields.h"
#include "support/harness.h"

#include "echelon/panel/rank_profile.h"
#include <flint/nmod_mat.h>

typedef struct example {
    f4_field field;
    f4_plan plan;
    f4_step *steps;
    f4_member *members;
    void **rows;
    f4_matrix matrix;
    nmod_mat_t full; /* the reducers, then the sources */
} example;

static void add_step(f4_job *job, example *self, const uint32_t *leads, size_t count,
                     size_t first_column)
{
    const size_t columns = self->plan.column_count;
    const size_t gaps = between(&job->random, 0, 3);
    uint32_t *map = F4_NEW(job, self, uint32_t, columns);
    uint32_t length = 0;
    for (size_t column = first_column; column < columns; column++)
        if (between(&job->random, 0, gaps) == 0)
            map[length++] = (uint32_t)column;
    const uint32_t start = (uint32_t)between(&job->random, 0, 2);
    F4_PUSH(job, self, self->steps, self->plan.step_count) =
        (f4_step){.first = (uint32_t)self->plan.member_count,
                  .count = (uint32_t)count,
                  .start = start,
                  .length = length,
                  .entries = map,
                  .group = (uint32_t)self->plan.group_count++};

    /* Later rows often repeat a multiple of the first, to lower the rank. */
    const bool repeats = !leads && between(&job->random, 0, 1);
    for (size_t i = 0, first = self->plan.member_count; i < count; i++) {
        const uint32_t element = (uint32_t)self->plan.member_count;
        F4_RESERVE(job, self, self->rows, element + 1);
        void *row = self->rows[element] = f4_allocate(job, self, start + length, self->field.width);
        for (size_t j = 0; j < start + length; j++)
            set_at(&self->field, row, j, f4_random_below(&job->random, self->field.prime));
        if (repeats && i % 8) {
            memcpy(row, self->rows[first], (start + length) * self->field.width);
            f4_value factor;
            f4_random_values(&self->field, &job->random, &factor, 1);
            f4_scale(&self->field, row, start + length, &factor);
        }
        F4_PUSH(job, self, self->members, self->plan.member_count) =
            (f4_member){element, leads ? leads[i] : F4_NONE};
    }
}

static void write_out(example *self)
{
    const f4_plan *plan = &self->plan;
    const size_t reducers = plan->member_count - plan->source_count;
    nmod_mat_init(self->full, (slong)plan->member_count, (slong)plan->column_count,
                  self->field.prime);
    for (const f4_step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        for (size_t m = step->first; m < step->first + step->count; m++) {
            const size_t row = m < plan->source_count ? reducers + m : m - plan->source_count;
            if (plan->members[m].column != F4_NONE)
                nmod_mat_entry(self->full, row, plan->members[m].column) = 1;
            for (size_t j = 0; j < step->length; j++)
                nmod_mat_entry(self->full, row, step->entries[j]) =
                    get_at(&self->field, self->rows[m], step->start + j);
        }
    }
}

static example *random_example(f4_job *job, void *owner, size_t size, size_t most_sources)
{
    f4_random *random = &job->random;
    example *self = F4_ZEROED(job, owner, example, 1);
    f4_plan *plan = &self->plan;
    self->field = word_field(any_edge_prime(random), (f4_cpu)between(random, 0, F4_CPU_AVX512));
    const size_t columns = plan->column_count = between(random, 1, 3 * size);
    for (size_t steps = between(random, 1, 5); steps > 0; steps--) {
        const uint32_t lead = (uint32_t)between(random, 0, columns - 1);
        if (between(random, 0, 2))
            add_step(job, self, NULL, between(random, 1, most_sources), lead / 4);
        else
            add_step(job, self, &lead, 1, lead + 1);
    }
    plan->source_step_count = plan->step_count;
    plan->source_count = plan->member_count;

    const uint32_t *identity = f4_identity(job, self, columns);
    uint32_t *ends = F4_NEW(job, self, uint32_t, columns);
    for (size_t column = between(random, 0, 5); column < columns;) {
        const size_t wanted = between(random, 1, between(random, 0, 5) ? 4 : size);
        const size_t count = F4_MIN(columns - column, wanted);
        add_step(job, self, identity + column, count, column + count);
        if (between(random, 0, 3) == 0)
            ends[plan->block_count++] = (uint32_t)column;
        column += count + between(random, 0, size / 4);
    }
    plan->block_ends = ends;
    plan->steps = self->steps;
    plan->members = self->members;
    f4_plan_complete(job, self, plan);
    self->matrix = (f4_matrix){&self->field, plan, (const void *const *)self->rows};
    write_out(self);
    return self;
}

static size_t first_nonzero(const nmod_mat_t matrix, slong row)
{
    slong column = 0;
    while (!nmod_mat_entry(matrix, row, column))
        column++;
    return (size_t)column;
}

static void check_rows(f4_job *job, example *self, const f4_reduction *reduction)
{
    nmod_mat_t form;
    nmod_mat_init_set(form, self->full);
    const slong rank = nmod_mat_rref(form);
    const f4_plan *plan = &self->plan;
    assert_int_equal(reduction->count, (size_t)rank - (plan->member_count - plan->source_count));
    uint64_t *values = F4_NEW(job, self, uint64_t, plan->column_count);
    slong expected = 0;
    for (const f4_sparse_row *row = reduction->rows; row < reduction->rows + reduction->count;
         row++) {
        memset(values, 0, plan->column_count * sizeof *values);
        values[row->lead] = 1;
        for (size_t j = 0; j < row->length; j++)
            values[row->columns[j]] = get_at(&self->field, row->values, j);
        while (expected < rank - 1 && first_nonzero(form, expected) < row->lead)
            expected++;
        assert_memory_equal(values, &nmod_mat_entry(form, expected, 0),
                            plan->column_count * sizeof *values);
    }
    nmod_mat_clear(form);
}

static void check_profile(const example *self, const f4_reduction *reduction)
{
    const size_t reducers = self->plan.member_count - self->plan.source_count;
    nmod_mat_t form;
    nmod_mat_init(form, self->full->c, self->full->r, self->field.prime);
    nmod_mat_transpose(form, self->full);
    nmod_mat_rref(form);
    for (size_t i = 0; i < reduction->count; i++)
        assert_int_equal(reduction->profile[i],
                         first_nonzero(form, (slong)(reducers + i)) - reducers);
    nmod_mat_clear(form);
}

static void check_guard(f4_job *job, example *self, const f4_reduction *learned, f4_path path,
                        bool is_exact)
{
    f4_request request = {.chosen = learned->profile,
                          .chosen_count = learned->count,
                          .certainty = is_exact ? F4_PROVED : F4_PROBABLE,
                          .odds = 64,
                          .path = path};
    job->statistics[F4_STATISTIC_ZERO_REDUCTIONS] = 0;
    const f4_reduction *replayed = f4_reduce_matrix(job, self, &self->matrix, &request);
    assert_false(replayed->guard_failed);
    assert_int_equal(job->statistics[F4_STATISTIC_ZERO_REDUCTIONS], 0);
    check_rows(job, self, replayed);
    if (request.chosen_count-- > 0)
        assert_true(f4_reduce_matrix(job, self, &self->matrix, &request)->guard_failed);
}

/* Any independent sources may be the guess. */
static void check_poor_guess(f4_job *job, example *self, const f4_reduction *learned,
                             f4_request request)
{
    uint32_t *chosen = F4_NEW(job, self, uint32_t, learned->count);
    for (size_t i = 0; i + 1 < learned->count; i++)
        if (between(&job->random, 0, 3))
            chosen[request.chosen_count++] = learned->profile[i];
    request.chosen = chosen;
    request.is_guess = request.wants_profile = true;
    assert_int_equal(f4_reduce_matrix(job, self, &self->matrix, &request)->guard_failed,
                     learned->count > 0);
    request.wants_profile = false;
    check_rows(job, self, f4_reduce_matrix(job, self, &self->matrix, &request));
}

static void check_shape(f4_job *job, example *self, f4_reduction *reduction)
{
    const f4_shape *shape = f4_shape_of(job, self, &self->field, reduction->rows, reduction->count,
                                        self->plan.column_count);
    void **blocks = F4_NEW(job, self, void *, shape->batch_count);
    const void **stored = F4_NEW(job, self, const void *, shape->row_count);
    assert_int_equal(f4_shape_fill(job, self, blocks, stored, &self->field, shape, reduction->rows),
                     F4_NONE);
    for (size_t i = 0; i < shape->row_count; i++) {
        const f4_shape_batch batch = shape->batches[shape->rows[i].batch];
        const uint32_t start = (uint32_t)f4_shape_start(shape, i);
        reduction->rows[i] =
            (f4_sparse_row){shape->rows[i].lead, batch.length - start, batch.columns + start,
                            f4_at(&self->field, stored[i], start)};
    }
    check_rows(job, self, reduction);
}

JOB_TEST(both_paths_give_the_echelon_form_and_the_rank_profile)
{
    for (size_t t = 0; t < trials(300); t++) {
        example *self = random_example(job, scope, t % 20 ? 24 : 160, t % 20 ? 24 : 160);
        job->options.threads = 1 + t % 3;
        for (f4_path path = F4_CHEAPER_PATH; path <= F4_PANEL_PATH; path++) {
            const f4_request request = {.certainty = t % 2 ? F4_PROBABLE : F4_PROVED,
                                        .odds = 64,
                                        .likely_rank = t % 5 ? 0 : between(&job->random, 1, 30),
                                        .wants_profile = true,
                                        .path = path};
            f4_reduction *reduction = f4_reduce_matrix(job, self, &self->matrix, &request);
            check_rows(job, self, reduction);
            check_profile(self, reduction);
            check_guard(job, self, reduction, path, t % 7 == 0);
            if (path == F4_PANEL_PATH)
                check_poor_guess(job, self, reduction, request);
            check_shape(job, self, reduction);
        }
        nmod_mat_clear(self->full);
        f4_release(self);
    }
}

/* With the head as the first columns, the sources may or may not be independent there. */
JOB_TEST(the_head_names_the_right_sources_or_gives_up)
{
    size_t served = 0;
    size_t total = 0;
    for (; served < trials(10) / 2 + 1 && total < trials(3000); total++) {
        example *self = random_example(job, scope, 200, 4);
        const uint32_t end = (uint32_t)(1 + self->plan.column_count / between(&job->random, 3, 5));
        self->plan.block_ends = &end;
        self->plan.block_count = end < self->plan.column_count;
        job->options.threads = 1 + total % 3;
        const f4_reduction *reduction =
            f4_reduce_by_head(job, self, &self->matrix,
                              &(f4_request){.certainty = total % 7 ? F4_PROBABLE : F4_PROVED,
                                            .odds = 64,
                                            .wants_profile = true});
        if (reduction) {
            check_rows(job, self, reduction);
            check_profile(self, reduction);
            served++;
        }
        nmod_mat_clear(self->full);
        f4_release(self);
    }
    assert_in_range(served, 1, total - 1);
}

/* Rows on columns of their own, too many for all their batches to stay open. */
JOB_TEST(unlike_rows_get_batches_of_their_own)
{
    enum { ROWS = 300, LENGTH = 40 };
    const f4_field field = word_field(65521, F4_CPU_PORTABLE);
    const uint32_t *columns = f4_identity(job, scope, (size_t)ROWS * (LENGTH + 1));
    void *ones = f4_row_new(job, scope, &field, LENGTH);
    for (size_t j = 0; j < LENGTH; j++)
        set_at(&field, ones, j, 1);
    f4_sparse_row rows[ROWS];
    for (uint32_t i = 0; i < ROWS; i++)
        rows[i] = (f4_sparse_row){i, LENGTH, columns + ROWS + i * LENGTH, ones};
    const f4_shape *shape =
        f4_shape_of(job, scope, &field, rows, ROWS, (size_t)ROWS * (LENGTH + 1));
    assert_int_equal(shape->batch_count, ROWS);
    for (size_t i = 0; i < ROWS; i++)
        assert_memory_equal(shape->batches[shape->rows[i].batch].columns, rows[i].columns,
                            LENGTH * sizeof *columns);
}

/* The sources are the unit rows e0, e1, e1, e2, and the stage of the first two claims only e0. */
JOB_TEST(the_profile_survives_a_stage_that_did_not_span_its_sources)
{
    const f4_field field = word_field(3, F4_CPU_PORTABLE);
    const uint32_t columns[] = {0, 1, 2};
    f4_member members[] = {{0, 0}, {0, 1}, {0, 1}, {0, 2}};
    f4_step step = {.count = 4, .entries = columns};
    f4_plan plan = {.column_count = 3,
                    .group_count = 1,
                    .steps = &step,
                    .step_count = 1,
                    .source_step_count = 1,
                    .members = members,
                    .member_count = 4,
                    .source_count = 4};
    f4_plan_complete(job, scope, &plan);
    f4_dense *found = f4_dense_new(job, scope, &field, 3);
    for (size_t k = 0; k < 3; k++) {
        void *row = f4_row_clear(&field, f4_dense_row(job, found), 3);
        set_at(&field, row, k, 1);
        f4_dense_absorb(job, found, &row, 1);
    }
    const f4_matrix matrix = {&field, &plan, (const void *[]){columns}};
    const uint32_t expected[] = {0, 1, 3};
    assert_memory_equal(f4_rank_profile(job, scope, &matrix, found, columns,
                                        (f4_stage[]){{0, 0}, {1, 2}, {3, 4}}, 3),
                        expected, sizeof expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_paths_give_the_echelon_form_and_the_rank_profile),
        cmocka_unit_test(the_head_names_the_right_sources_or_gives_up),
        cmocka_unit_test(unlike_rows_get_batches_of_their_own),
        cmocka_unit_test(the_profile_survives_a_stage_that_did_not_span_its_sources),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
