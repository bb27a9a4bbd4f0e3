#include "echelon/scalars/vectors.h"

enum { ALL_LANES = (1 << F4_BUNDLE_LANES) - 1 };

typedef struct stepper {
    f4_job *job;
    f4_vector_rows *shared;
    const f4_bundle_field *field;
    const f4_bundle_kernel *kernel;
    const f4_plan *plan;
    f4_bundle *line;   /* the row under reduction, as sums on all columns */
    f4_bundle *values; /* room for one row */
    f4_bundle **dense; /* the reduced rows, as sums on the free columns */
    size_t row_count;
} stepper;

static void update(const stepper *self, f4_bundle *sums, const uint32_t *map, size_t length,
                   const f4_bundle *factor, const f4_bundle *values)
{
    self->kernel->update(self->field, sums, map, length, factor, values);
    f4_count_multiplications(self->job, length * F4_BUNDLE_LANES);
}

static void add_tail(const stepper *self, const f4_step *step, size_t member,
                     const f4_bundle *factor)
{
    update(self, self->line, step->entries, step->length, factor,
           self->shared->rows[self->plan->members[member].element] + step->start);
}

static void add_source(const stepper *self, size_t source, const f4_bundle *factor)
{
    const uint32_t *lead = &self->plan->members[source].column;
    if (*lead != F4_NONE)
        update(self, self->line, lead, 1, factor, &self->field->one);
    add_tail(self, f4_source_step(self->plan, source), source, factor);
}

static void add_guard_row(const stepper *self, const f4_guard *guard, size_t row)
{
    if (!guard->is_random) {
        add_source(self, guard->discarded[row], &self->field->one);
        return;
    }
    for (size_t i = 0; i < guard->discarded_count; i++) {
        f4_bundle factor;
        for (size_t lane = 0; lane < F4_BUNDLE_LANES; lane++)
            factor.lanes[lane] =
                f4_random_below(&self->job->random, self->field->primes.lanes[lane]);
        add_source(self, guard->discarded[i], &factor);
    }
}

static void reduce_line(const stepper *self, f4_bundle *target)
{
    const f4_plan *plan = self->plan;
    for (const f4_step *step = plan->steps + plan->source_step_count;
         step < plan->steps + plan->step_count; step++) {
        for (size_t m = step->first; m < step->first + step->count; m++) {
            f4_bundle factor;
            if (self->kernel->take(self->field, &factor, self->line, &plan->members[m].column, 1,
                                   true))
                add_tail(self, step, m, &factor);
        }
    }
    for (size_t c = 0; c < plan->free_count; c++) {
        target[c] = self->line[plan->free_columns[c]];
        self->line[plan->free_columns[c]] = (f4_bundle){0};
    }
}

static unsigned nonzero_lanes(const stepper *self, const f4_bundle *sum)
{
    f4_bundle copy = *sum;
    return self->kernel->take(self->field, &copy, &copy, self->shared->identity, 1, false);
}

/* Brings to place `first` the row, before `end`, that can be the pivot for the most lanes. */
static void choose_pivot(const stepper *self, size_t first, size_t end, size_t place)
{
    unsigned *strayed = &self->shared->strayed;
    unsigned best = 0;
    size_t chosen = first;
    for (size_t i = first; i < end && (best | *strayed) != ALL_LANES; i++) {
        const unsigned served = nonzero_lanes(self, &self->dense[i][place]) & ~*strayed;
        if (f4_count_bits(served) > f4_count_bits(best)) {
            best = served;
            chosen = i;
        }
    }
    *strayed |= ALL_LANES & ~best;
    f4_bundle *row = self->dense[chosen];
    self->dense[chosen] = self->dense[first];
    self->dense[first] = row;
}

/* Gauss-Jordan elimination. The pivot's row keeps only its tail. */
static void eliminate(const stepper *self, size_t pivot, size_t place)
{
    const uint32_t *identity = self->shared->identity;
    const size_t length = self->plan->free_count - place - 1;
    f4_bundle *row = self->dense[pivot] + place;
    f4_bundle *values = self->values;
    self->kernel->take(self->field, values, row, identity, length + 1, false);
    self->kernel->invert(self->field, values);
    update(self, row + 1, identity, length, values, values + 1);
    self->kernel->take(self->field, values, row + 1, identity, length, false);
    for (size_t i = 0; i < self->row_count; i++) {
        f4_bundle factor = self->field->one;
        if (i == pivot ||
            self->kernel->take(self->field, &factor, self->dense[i] + place, identity, 1, true))
            update(self, self->dense[i] + place + 1, identity, length, &factor, values);
    }
}

/* Whatever a row has outside its batch, or before its lead, is a departure from the trace. */
static void store_row(const stepper *self, const f4_shape *shape, size_t row, f4_bundle *target)
{
    const f4_plan *plan = self->plan;
    if (row < shape->row_count) {
        const f4_shape_batch *batch = &shape->batches[shape->rows[row].batch];
        const size_t start = f4_shape_start(shape, row);
        for (size_t c = 0; c < plan->free_count; c++)
            self->line[plan->free_columns[c]] = self->dense[row][c];
        self->kernel->take(self->field, target + start, self->line, batch->columns + start,
                           batch->length - start, false);
        self->shared->strayed |= self->kernel->take(self->field, self->values, self->line,
                                                    plan->free_columns, plan->free_count, false);
        memset(self->dense[row], 0, plan->free_count * sizeof(f4_bundle));
    } else {
        self->shared->strayed |=
            self->kernel->take(self->field, self->values, self->dense[row], self->shared->identity,
                               plan->free_count, false);
    }
}

void f4_reduce_vectors(f4_job *job, void *owner, f4_vector_rows *vectors, const f4_plan *plan,
                       const uint32_t *profile, const f4_guard *guard, const f4_shape *shape,
                       size_t first_element)
{
    const size_t rank = shape->row_count;
    const size_t rows = rank + guard->lanes;
    const stepper self = {.job = job,
                          .shared = vectors,
                          .field = &vectors->field,
                          .kernel = vectors->field.kernel,
                          .plan = plan,
                          .line = vectors->sums,
                          .values = vectors->sums + plan->column_count,
                          .dense = F4_NEW(job, owner, f4_bundle *, rows),
                          .row_count = rows};
    for (size_t i = 0; i < rows; i++) {
        self.dense[i] = self.values + plan->column_count + i * plan->free_count;
        if (i < rank)
            add_source(&self, profile[i], &vectors->field.one);
        else
            add_guard_row(&self, guard, i - rank);
        reduce_line(&self, self.dense[i]);
    }
    for (size_t i = 0; i < rank; i++) {
        const size_t place =
            f4_count_below(plan->free_columns, plan->free_count, shape->rows[i].lead);
        if (place == plan->free_count || plan->free_columns[place] != shape->rows[i].lead) {
            vectors->strayed = ALL_LANES;
            break;
        }
        choose_pivot(&self, i, rank, place);
        eliminate(&self, i, place);
    }
    for (size_t i = 0; i < rows; i++)
        store_row(&self, shape, i, i < rank ? vectors->rows[first_element + i] : NULL);
    memset(self.values, 0, plan->column_count * sizeof *self.values);
    f4_release(self.dense);
}
