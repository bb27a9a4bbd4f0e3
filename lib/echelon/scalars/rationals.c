/* Runs a plan exactly over the rationals, a row at a time.
 *
 * A row is held as integers over one denominator, which grows only by the factor that a reducer
 * really needs. That costs one greatest common divisor per reducer instead of several per entry. */
#include "echelon/reduce.h"

#include "base/numbers.h"
#include "base/threads.h"

typedef struct problem {
    const f4_plan *plan;
    const fmpz **cleared;    /* per element: its denominator, then its numerators */
    const f4_step **step_at; /* per pivot column */
    uint32_t *member_at;
    f4_sparse_row *results;
    void **owners;
    size_t share_count;
} problem;

typedef struct line {
    f4_job *job;
    const problem *given;
    fmpz *numerators; /* per column */
    fmpz *denominator;
    fmpz *factor;
    fmpz *scale;
    uint32_t *touched;
    size_t touched_count;
    uint64_t *waiting; /* a bit set of the touched columns that the sweep has not reached */
} line;

static const fmpz *clear_denominators(f4_job *job, void *owner, const fmpq *row, size_t length)
{
    fmpz *cleared = f4_new_integers(job, owner, length + 1);
    fmpz_one(cleared);
    for (size_t j = 0; j < length; j++) {
        if (!fmpz_divisible(cleared, fmpq_denref(&row[j])))
            fmpz_lcm(cleared, cleared, fmpq_denref(&row[j]));
        f4_tick(job, f4_integer_work(cleared));
    }
    for (size_t j = 0, bytes = 0; j < length; j++) {
        fmpz_divexact(&cleared[j + 1], cleared, fmpq_denref(&row[j]));
        fmpz_mul(&cleared[j + 1], &cleared[j + 1], fmpq_numref(&row[j]));
        f4_account(job, cleared, bytes += f4_integer_bytes(&cleared[j + 1]));
        f4_tick(job, f4_integer_work(cleared));
    }
    return cleared;
}

static fmpz *touch(line *self, uint32_t column)
{
    if (!f4_test_bit(self->waiting, column)) {
        f4_set_bit(self->waiting, column);
        self->touched[self->touched_count++] = column;
    }
    return &self->numerators[column];
}

static void add_tail(line *self, const f4_step *step, size_t member)
{
    const fmpz *row =
        self->given->cleared[self->given->plan->members[member].element] + 1 + step->start;
    const size_t work = f4_integer_work(self->factor);
    for (size_t j = 0; j < step->length; j++) {
        if (!fmpz_is_zero(&row[j]))
            fmpz_addmul(touch(self, step->entries[j]), self->factor, &row[j]);
        f4_tick(self->job, work);
    }
}

static void cancel(line *self, size_t column)
{
    const size_t member = self->given->member_at[column];
    const fmpz *denominator = self->given->cleared[self->given->plan->members[member].element];
    fmpz_gcd(self->scale, &self->numerators[column], denominator);
    fmpz_divexact(self->factor, &self->numerators[column], self->scale);
    fmpz_neg(self->factor, self->factor);
    fmpz_zero(&self->numerators[column]);
    fmpz_divexact(self->scale, denominator, self->scale);
    if (!fmpz_is_one(self->scale)) {
        fmpz_mul(self->denominator, self->denominator, self->scale);
        for (size_t i = 0; i < self->touched_count; i++) {
            fmpz *numerator = &self->numerators[self->touched[i]];
            fmpz_mul(numerator, numerator, self->scale);
            f4_tick(self->job, f4_integer_work(numerator));
        }
    }
    f4_account(self->job, self->numerators,
               self->touched_count *
                   (f4_integer_bytes(self->factor) + f4_integer_bytes(denominator)));
    add_tail(self, self->given->step_at[column], member);
}

static f4_sparse_row take_result(line *self, void *owner, const uint32_t *columns, size_t length)
{
    fmpq *values = f4_new_rationals(self->job, owner, length);
    for (size_t j = 0, bytes = 0; j < length; j++) {
        fmpq_set_fmpz_frac(&values[j], &self->numerators[columns[j]], self->denominator);
        fmpz_zero(&self->numerators[columns[j]]);
        f4_account(self->job, values, bytes += f4_rational_bytes(&values[j]));
        f4_tick(self->job, 8 * f4_integer_work(self->denominator));
    }
    f4_freeze_rationals(self->job, values, length);
    return (f4_sparse_row){F4_NONE, (uint32_t)length,
                           F4_COPY(self->job, owner, uint32_t, columns, length), values};
}

static f4_sparse_row reduce_source(line *self, void *owner, uint32_t *columns, size_t source)
{
    const f4_plan *plan = self->given->plan;
    const f4_member member = plan->members[source];
    self->touched_count = 0;
    fmpz_set(self->denominator, self->given->cleared[member.element]);
    fmpz_one(self->factor);
    if (member.column != F4_NONE)
        fmpz_set(touch(self, member.column), self->denominator);
    add_tail(self, f4_source_step(plan, source), source);

    size_t length = 0;
    for (size_t w = 0; w <= plan->column_count / 64; w++) {
        while (self->waiting[w]) {
            const size_t column = w * 64 + f4_lowest_bit(self->waiting[w]);
            self->waiting[w] &= self->waiting[w] - 1;
            if (fmpz_is_zero(&self->numerators[column]))
                continue;
            if (self->given->step_at[column])
                cancel(self, column);
            else
                columns[length++] = (uint32_t)column;
        }
    }
    f4_tick(self->job, plan->column_count / 64 + 64);
    return take_result(self, owner, columns, length);
}

static void reduce_share(f4_job *job, void *scope, void *data, size_t share)
{
    const problem *given = data;
    const size_t columns = given->plan->column_count;
    fmpz *numbers = f4_new_integers(job, scope, columns + 3);
    uint32_t *lists = F4_NEW(job, scope, uint32_t, 2 * columns);
    line self = {.job = job,
                 .given = given,
                 .numerators = numbers,
                 .denominator = numbers + columns,
                 .factor = numbers + columns + 1,
                 .scale = numbers + columns + 2,
                 .touched = lists,
                 .waiting = F4_ZEROED(job, scope, uint64_t, columns / 64 + 1)};
    for (size_t source = share; source < given->plan->source_count; source += given->share_count)
        given->results[source] =
            reduce_source(&self, given->owners[share], lists + columns, source);
}

f4_reduction *f4_rational_normal_forms(f4_job *job, void *owner, const f4_plan *plan,
                                       const void *const *rows, const uint32_t *lengths,
                                       size_t element_count)
{
    f4_reduction *reduction = F4_ZEROED(job, owner, f4_reduction, 1);
    void *scope = f4_scope(job, reduction);
    problem given = {.plan = plan,
                     .cleared = F4_ZEROED(job, scope, const fmpz *, element_count),
                     .step_at = F4_ZEROED(job, scope, const f4_step *, plan->column_count),
                     .member_at = F4_NEW(job, scope, uint32_t, plan->column_count),
                     .results = F4_NEW(job, reduction, f4_sparse_row, plan->source_count),
                     .owners = F4_NEW(job, scope, void *, f4_thread_count(job)),
                     .share_count = F4_MIN(f4_thread_count(job), plan->source_count)};
    for (const f4_step *step = plan->steps; step < plan->steps + plan->step_count; step++) {
        for (uint32_t m = step->first; m < step->first + step->count; m++) {
            const f4_member member = plan->members[m];
            if (!given.cleared[member.element])
                given.cleared[member.element] =
                    clear_denominators(job, scope, rows[member.element], lengths[member.element]);
            if (m >= plan->source_count) {
                given.step_at[member.column] = step;
                given.member_at[member.column] = m;
            }
        }
    }
    for (size_t share = 0; share < given.share_count; share++)
        given.owners[share] = f4_scope(job, reduction);
    f4_parallel(job, given.share_count, reduce_share, &given);
    reduction->rows = given.results;
    reduction->count = plan->source_count;
    f4_release(scope);
    return reduction;
}
