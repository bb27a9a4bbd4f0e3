#include "echelon/sparse/accumulator.h"

enum { WORK_PER_PIVOT = 12, WORK_PER_ROW = 40, RUN = F4_MARKED_RUN };

f4_accumulator *f4_accumulator_fork(f4_job *job, void *owner, const f4_accumulator *other)
{
    const f4_field *field = other->field;
    const size_t columns = other->column_count;
    const size_t runs = columns / RUN + 1;
    const size_t length = columns * f4_sum_length(field);
    f4_accumulator *self = F4_NEW(job, owner, f4_accumulator, 1);
    uint64_t *words = F4_ZEROED(job, self, uint64_t, length + runs * RUN / 8 + runs / 8 + 2);
    uint8_t *marks = (uint8_t *)(words + length);
    const size_t size = f4_row_bytes(field, columns);
    char *values = f4_allocate(job, self, size + columns * sizeof(uint32_t), 1);
    *self = (f4_accumulator){.job = job,
                             .field = field,
                             .column_count = columns,
                             .sums = {words, marks, marks + runs * RUN},
                             .first_run = SIZE_MAX,
                             .pivot_rows = other->pivot_rows,
                             .pivot_of = other->pivot_of,
                             .columns = (uint32_t *)(values + size),
                             .values = values};
    return self;
}

f4_accumulator *f4_accumulator_new(f4_job *job, void *owner, const f4_matrix *matrix)
{
    const f4_plan *plan = matrix->plan;
    f4_accumulator *self = f4_accumulator_fork(
        job, owner, &(f4_accumulator){.field = matrix->field, .column_count = plan->column_count});
    self->pivot_rows = F4_NEW(job, self, f4_sparse_row, plan->member_count);
    self->pivot_of = F4_ZEROED(job, self, uint32_t, plan->column_count);
    for (size_t s = plan->source_step_count; s < plan->step_count; s++) {
        const f4_step *step = &plan->steps[s];
        for (size_t m = step->first; m < step->first + step->count; m++)
            f4_accumulator_add_pivot(self, f4_member_row(matrix, step, m));
        f4_tick(job, (size_t)WORK_PER_PIVOT * step->count);
    }
    return self;
}

void f4_accumulator_add_pivot(f4_accumulator *accumulator, f4_sparse_row row)
{
    accumulator->pivot_rows[accumulator->pivot_count++] = row;
    accumulator->pivot_of[row.lead] = (uint32_t)accumulator->pivot_count;
}

static void add_tail(f4_accumulator *self, f4_sparse_row row, const void *factor)
{
    if (!row.length)
        return;
    self->first_run = F4_MIN(self->first_run, row.columns[0] / RUN);
    self->last_run = F4_MAX(self->last_run, row.columns[row.length - 1] / RUN);
    f4_sums_add(self->field, self->sums, row, factor);
    self->work +=
        (self->field->kind == F4_SHORT_PRIME ? 1 : 3) * (size_t)row.length + WORK_PER_PIVOT;
    f4_count_multiplications(self->job, row.length);
}

void f4_accumulator_add(f4_accumulator *accumulator, f4_sparse_row row, const void *factor)
{
    if (row.lead != F4_NONE)
        add_tail(accumulator, (f4_sparse_row){F4_NONE, 1, &row.lead, f4_one(accumulator->field)},
                 factor);
    add_tail(accumulator, row, factor);
}

/* Returns the new length of the result. */
F4_INLINE uint32_t settle(f4_accumulator *self, size_t column, uint32_t length, size_t work_limit)
{
    const f4_field *field = self->field;
    void *place = f4_at(field, self->values, length);
    const bool is_nonzero = f4_sums_take(field, place, self->sums, column);
    const uint32_t pivot = self->pivot_of[column];
    if (!pivot) {
        self->columns[length] = (uint32_t)column;
        return length + is_nonzero;
    }
    if (is_nonzero && self->work <= work_limit) {
        f4_value_negate(field, place, place);
        f4_sparse_row row = self->pivot_rows[pivot - 1];
        if (row.length && row.columns[0] <= column)
            row = f4_row_beyond_lead(field, row);
        add_tail(self, row, place);
    }
    return length;
}

/* Clears the marks of a run, and returns them as bits. The product moves eight into its top byte.
 */
F4_INLINE uint64_t take_marks(f4_accumulator *self, size_t run)
{
    uint8_t *bytes = self->sums.marks + run * RUN;
    uint64_t marks = 0;
    for (size_t i = 0; i < RUN; i += 8)
        marks |= f4_load_little_endian(bytes + i) * 0x0102040810204080U >> 56 << i;
    memset(bytes, 0, RUN);
    self->sums.run_marks[run] = 0;
    return marks;
}

F4_INLINE uint32_t settle_run(f4_accumulator *self, size_t run, uint32_t length, size_t work_limit)
{
    for (uint64_t marks = take_marks(self, run); marks;) {
        length = settle(self, run * RUN + f4_lowest_bit(marks), length, work_limit);
        marks &= marks - 1;
        if (self->sums.run_marks[run])
            marks |= take_marks(self, run);
    }
    return length;
}

f4_sparse_row f4_accumulator_reduce(f4_accumulator *accumulator, size_t work_limit)
{
    f4_accumulator *self = accumulator;
    uint32_t length = 0;
    const size_t first = self->first_run;
    size_t run = first;
    /* A pivot row writes only to later columns, so one pass from the left meets everything. */
    while (run <= self->last_run) {
        const uint64_t runs = f4_load_little_endian(self->sums.run_marks + run);
        run += runs ? f4_lowest_bit(runs) / 8 : 8;
        if (!runs)
            continue;
        length = settle_run(self, run, length, work_limit);
        run++;
    }
    const size_t overhead = WORK_PER_ROW + (run - first) / 8 + 4 * (size_t)length;
    self->work += overhead;
    f4_tick(self->job, overhead);
    self->first_run = SIZE_MAX;
    self->last_run = 0;
    return (f4_sparse_row){F4_NONE, length, self->columns, self->values};
}
