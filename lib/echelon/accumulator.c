#include "echelon/accumulator.h"

enum { WORK_PER_PIVOT = 12, WORK_PER_ROW = 40 };

f4_accumulator *f4_accumulator_new(f4_job *job, void *owner, const f4_matrix *matrix)
{
    const f4_plan *plan = matrix->plan;
    const size_t columns = plan->column_count;
    f4_accumulator *self = F4_NEW(job, owner, f4_accumulator, 1);
    uint64_t *words = F4_ZEROED(job, self, uint64_t, columns + columns / 64 + 1);
    uint32_t *numbers = F4_ZEROED(job, self, uint32_t, 2 * columns);
    *self = (f4_accumulator){
        .job = job,
        .field = matrix->field,
        .words = words,
        .touched = words + columns,
        .first_touched = SIZE_MAX,
        .pivot_rows = F4_NEW(job, self, f4_row, plan->member_count),
        .pivot_of = numbers,
        .columns = numbers + columns,
        .values = f4_allocate(job, self, columns, matrix->field->width),
    };
    for (size_t s = plan->source_step_count; s < plan->step_count; s++) {
        const f4_step *step = &plan->steps[s];
        for (size_t m = step->first; m < step->first + step->count; m++)
            f4_accumulator_add_pivot(self, f4_member_row(matrix, step, m));
        f4_tick(job, (size_t)WORK_PER_PIVOT * step->count);
    }
    return self;
}

void f4_accumulator_add_pivot(f4_accumulator *accumulator, f4_row row)
{
    accumulator->pivot_rows[accumulator->pivot_count++] = row;
    accumulator->pivot_of[row.lead] = (uint32_t)accumulator->pivot_count;
}

static void add_tail(f4_accumulator *self, f4_row row, uint64_t factor)
{
    if (!row.length)
        return;
    uint64_t *restrict words = self->words;
    uint64_t *restrict touched = self->touched;
    self->first_touched = F4_MIN(self->first_touched, row.columns[0] / 64);
    self->last_touched = F4_MAX(self->last_touched, row.columns[row.length - 1] / 64);
    if (self->field->width == sizeof(uint32_t)) {
        /* Words stay below the large multiple, and a product is below 2^62. */
        const uint64_t multiple = self->field->large_multiple;
        const uint32_t *values = row.values;
        for (size_t j = 0; j < row.length; j++) {
            const uint64_t word = words[row.columns[j]] + factor * values[j];
            words[row.columns[j]] = F4_MIN(word, word - multiple);
            f4_set_bit(touched, row.columns[j]);
        }
    } else {
        const nmod_t modulus = self->field->modulus;
        const uint64_t *values = row.values;
        for (size_t j = 0; j < row.length; j++) {
            words[row.columns[j]] =
                nmod_add(words[row.columns[j]], nmod_mul(factor, values[j], modulus), modulus);
            f4_set_bit(touched, row.columns[j]);
        }
    }
    self->work += row.length + WORK_PER_PIVOT;
    f4_count_multiplications(self->job, row.length);
}

void f4_accumulator_add(f4_accumulator *accumulator, f4_row row, uint64_t factor)
{
    if (row.lead != F4_NONE)
        add_tail(accumulator, (f4_row){F4_NONE, 1, &row.lead, f4_one(accumulator->field)}, factor);
    add_tail(accumulator, row, factor);
}

f4_row f4_accumulator_reduce(f4_accumulator *accumulator, size_t work_limit)
{
    f4_accumulator *self = accumulator;
    const f4_field *field = self->field;
    uint32_t length = 0;
    size_t w = self->first_touched;
    const size_t first = w;
    /* A pivot row writes only to later columns, so one pass from the left meets everything. */
    for (; w <= self->last_touched; w++) {
        while (self->touched[w]) {
            const size_t column = w * 64 + f4_lowest_bit(self->touched[w]);
            self->touched[w] &= self->touched[w] - 1;
            const uint64_t value = f4_residue(field, self->words[column]);
            self->words[column] = 0;
            if (!value || self->work > work_limit)
                continue;
            const uint32_t pivot = self->pivot_of[column];
            if (pivot) {
                add_tail(self, self->pivot_rows[pivot - 1], field->prime - value);
            } else {
                self->columns[length] = (uint32_t)column;
                f4_set_at(self->values, field->width, length++, value);
            }
        }
    }
    const size_t overhead = WORK_PER_ROW + (w - first) / 2 + 4 * (size_t)length;
    self->work += overhead;
    f4_tick(self->job, overhead);
    self->first_touched = SIZE_MAX;
    self->last_touched = 0;
    return (f4_row){F4_NONE, length, self->columns, self->values};
}

f4_row f4_keep_row(f4_job *job, f4_arena *arena, const f4_field *field, f4_row row, bool monic)
{
    const size_t width = field->width;
    const size_t length = row.length - monic;
    void *values = f4_arena_take(job, arena, length * (width + sizeof(uint32_t)));
    uint32_t *columns = f4_advance(values, width, length);
    memcpy(values, f4_advance(row.values, width, monic), length * width);
    memcpy(columns, row.columns + monic, length * sizeof *columns);
    if (monic && length) {
        f4_scale(field, values, length, f4_invert(field, f4_get_at(row.values, width, 0)));
        f4_count_multiplications(job, length);
    }
    return (f4_row){monic ? row.columns[0] : row.lead, (uint32_t)length, columns, values};
}
