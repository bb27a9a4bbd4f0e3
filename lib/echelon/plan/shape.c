#include "echelon/plan/shape.h"

enum { RECENT_CLUSTERS = 256, FULL_COMPARISONS = 4, SAMPLES = 16 };

/* A batch in the making. */
typedef struct cluster {
    uint64_t *columns; /* a bit set */
    size_t size;
    size_t passed_words; /* those wholly before the latest row's lead */
    size_t passed_size;
} cluster;

typedef struct clustering {
    f4_job *job;
    f4_shape *shape;
    void *scope;
    cluster *clusters; /* the most recent, in a ring */
    size_t closed;
    size_t words;
    double tolerance;  /* zeros worth storing per nonzero value */
    uint32_t *columns; /* where the current row is nonzero */
    size_t length;
} clustering;

static size_t size_after(cluster *self, size_t lead)
{
    for (; self->passed_words < lead / 64; self->passed_words++)
        self->passed_size += f4_count_bits(self->columns[self->passed_words]);
    const uint64_t before = self->columns[lead / 64] << (63 - lead % 64);
    return self->size - self->passed_size - f4_count_bits(before);
}

/* It stops once that exceeds `most`. */
static size_t count_missing(const clustering *self, const cluster *candidate, size_t stride,
                            size_t most)
{
    size_t missing = 0;
    for (size_t j = stride / 2; j < self->length && missing <= most; j += stride)
        missing += !f4_test_bit(candidate->columns, self->columns[j]);
    return missing;
}

static cluster *cluster_of(const clustering *self, size_t batch)
{
    return &self->clusters[batch % RECENT_CLUSTERS];
}

/* The batch to which the current row would add the fewest zeros, or F4_NONE if all get too many. */
static uint32_t best_batch(const clustering *self, size_t lead, bool *has_all)
{
    const double length = (double)self->length;
    double least = self->tolerance * length;
    uint32_t best = F4_NONE;
    size_t compared = 0;
    for (size_t batch = self->shape->batch_count; batch-- > self->closed;) {
        cluster *candidate = cluster_of(self, batch);
        const double span = (double)size_after(candidate, lead);
        /* Steps start with their longest member, so the part before the lead costs something too.
         */
        const double unused = span - length + ((double)candidate->size - span) / 4;
        if (unused > least || length - span > least)
            continue;
        const size_t stride = self->length / SAMPLES + 1;
        if ((double)(count_missing(self, candidate, stride, (size_t)least / stride) * stride) >
            least)
            continue;
        const double missing =
            (double)count_missing(self, candidate, 1, (size_t)(least - unused) / 2);
        const double waste =
            unused + missing * (1 + F4_MIN(self->shape->batches[batch].row_count, 4));
        if (waste <= least) {
            least = waste;
            best = (uint32_t)batch;
            *has_all = missing == 0;
        }
        if (++compared == FULL_COMPARISONS || (best != F4_NONE && missing == 0 && span == length))
            break;
    }
    return best;
}

static void close_cluster(clustering *self)
{
    cluster *closing = cluster_of(self, self->closed);
    uint32_t *columns = F4_NEW(self->job, self->shape, uint32_t, closing->size);
    size_t length = 0;
    for (size_t w = 0; w < self->words; w++) {
        for (uint64_t bits = closing->columns[w]; bits; bits &= bits - 1)
            columns[length++] = (uint32_t)(w * 64 + f4_lowest_bit(bits));
        closing->columns[w] = 0;
    }
    self->shape->batches[self->closed].columns = columns;
    self->shape->batches[self->closed++].length = (uint32_t)length;
    *closing = (cluster){.columns = closing->columns};
    f4_tick(self->job, self->words + length);
}

static uint32_t join_cluster(clustering *self, size_t lead)
{
    bool has_all = false;
    uint32_t batch = best_batch(self, lead, &has_all);
    if (batch == F4_NONE) {
        if (self->shape->batch_count - self->closed == RECENT_CLUSTERS)
            close_cluster(self);
        batch = (uint32_t)self->shape->batch_count++;
    }
    cluster *joined = cluster_of(self, batch);
    if (!joined->columns)
        joined->columns = F4_ZEROED(self->job, self->scope, uint64_t, self->words);
    for (size_t j = 0; !has_all && j < self->length; j++) {
        joined->size += !f4_test_bit(joined->columns, self->columns[j]);
        f4_set_bit(joined->columns, self->columns[j]);
    }
    return batch;
}

static uint32_t own_batch(clustering *self)
{
    f4_shape_batch *batch = &self->shape->batches[self->shape->batch_count++];
    batch->columns = F4_COPY(self->job, self->shape, uint32_t, self->columns, self->length);
    batch->length = (uint32_t)self->length;
    return (uint32_t)self->closed++;
}

static void load_row(clustering *self, const f4_field *field, f4_sparse_row row, bool is_full)
{
    if (is_full)
        memcpy(self->columns, row.columns, row.length * sizeof *row.columns);
    self->length = is_full ? row.length : f4_list_nonzero(field, self->columns, row);
    f4_tick(self->job, 4 * (size_t)row.length + RECENT_CLUSTERS);
}

static bool is_long_end_of(f4_sparse_row row, f4_sparse_row whole)
{
    return whole.length && row.columns + row.length == whole.columns + whole.length &&
           2 * row.length > whole.length;
}

f4_shape *f4_shape_of(f4_job *job, void *owner, const f4_field *field, const f4_sparse_row *rows,
                      size_t count, size_t column_count)
{
    enum { WORDS_PER_VALUE = 16, SHORT_ROW = 8, LONG_ROW = 64 };
    f4_shape *shape = F4_ZEROED(job, owner, f4_shape, 1);
    if (count == 0)
        return shape;
    shape->batches = F4_ZEROED(job, shape, f4_shape_batch, count);
    shape->rows = F4_NEW(job, shape, f4_shape_row, count);
    clustering self = {.job = job, .shape = shape, .words = column_count / 64 + 1};
    self.scope = self.columns = F4_NEW(job, shape, uint32_t, column_count + 1);
    self.clusters = F4_ZEROED(job, self.scope, cluster, F4_MIN(count, (size_t)RECENT_CLUSTERS));
    /* Over a small field many values are zero by chance. */
    self.tolerance = 0.5 + 2.5 / (double)field->prime;

    /* Rows much shorter than a bit set of the columns are not worth comparing. */
    load_row(&self, field, rows[count / 2], false);
    const bool compare = self.length > SHORT_ROW && self.length * WORDS_PER_VALUE > self.words;
    f4_sparse_row full = {0}; /* the first of the latest rows that were taken whole */
    for (uint32_t i = 0, batch = 0; i < count; i++) {
        const bool is_full = rows[i].length > LONG_ROW && f4_is_as_good_as_full(field, rows[i]);
        if (!is_full || !is_long_end_of(rows[i], full)) {
            full = is_full ? rows[i] : (f4_sparse_row){0};
            load_row(&self, field, rows[i], is_full);
            batch = compare ? join_cluster(&self, rows[i].lead) : own_batch(&self);
        }
        f4_tick(job, rows[i].length / 32);
        shape->batches[batch].row_count++;
        shape->rows[shape->row_count++] = (f4_shape_row){rows[i].lead, batch};
    }
    while (self.closed < shape->batch_count)
        close_cluster(&self);
    f4_release(self.scope);
    return shape;
}
