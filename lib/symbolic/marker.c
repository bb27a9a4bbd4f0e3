#include "symbolic/marker.h"

#include "base/sort.h"
#include "base/threads.h"

/* A request costs about as much as that many products. */
enum {
    REQUEST_COST = 16,
    WORTH_A_TASK = F4_WORTH(1 << 13),
    TASKS_PER_THREAD = 4,
    MOST_TASKS = 128
};

typedef struct request {
    uint32_t batch;
    uint32_t begin;
    uint32_t end; /* set to `begin` once it is served */
    size_t cost;  /* of the requests before it */
} request;

typedef struct product {
    uint64_t slot;
    uint32_t request;
    uint32_t factor;
} product;

/* What one task finds. It is a block. */
typedef struct share {
    product *products;
    size_t count;
    uint32_t *fresh;
    f4_degrees needed; /* as bounds of the grid */
} share;

struct f4_marker {
    f4_job *job;
    f4_table *table;
    const f4_store *store;
    f4_grid *grid;
    request *requests;
    uint64_t *multipliers; /* one per request */
    size_t request_count;
    size_t cost;
    share *shares[MOST_TASKS];
    size_t tasks;

    uint32_t *monomials;
    uint32_t *column_of;
    uint64_t *keys;
};

static uint64_t key_of(const f4_marker *self, size_t number)
{
    const f4_table *table = self->table;
    return f4_grid_key(self->grid,
                       f4_degrees_of(table->layout, f4_monomial(table, (uint32_t)number)));
}

static size_t first_monomial(const f4_marker *self, size_t task)
{
    return self->table->count * task / self->tasks;
}

static void mark_monomials(f4_job *job, F4_UNUSED void *scope, void *data, size_t index)
{
    const f4_marker *self = data;
    const size_t end = first_monomial(self, index + 1);
    for (size_t number = first_monomial(self, index); number < end; number++) {
        self->grid->cells[f4_grid_slot(self->grid, key_of(self, number))] = 1;
        f4_tick(job, 2 * (size_t)REQUEST_COST);
    }
}

static void place_monomials(f4_job *job, F4_UNUSED void *scope, void *data, size_t index)
{
    const f4_marker *self = data;
    const size_t end = first_monomial(self, index + 1);
    for (size_t number = first_monomial(self, index); number < end; number++) {
        const uint64_t key = key_of(self, number);
        const uint32_t column = self->column_of[number] =
            f4_grid_column(self->grid, f4_grid_slot(self->grid, key));
        self->monomials[column] = (uint32_t)number;
        self->keys[column] = key;
        f4_tick(job, 2 * (size_t)REQUEST_COST);
    }
}

static void run_tasks(f4_marker *self, size_t cost, f4_task *task)
{
    const size_t threads = f4_thread_count(self->job);
    self->tasks = F4_MIN(F4_MIN(threads > 1 ? TASKS_PER_THREAD * threads : 1, (size_t)MOST_TASKS),
                         cost / WORTH_A_TASK + 1);
    for (size_t i = 0; i < self->tasks; i++)
        if (!self->shares[i])
            self->shares[i] = F4_ZEROED(self->job, self, share, 1);
    f4_parallel(self->job, self->tasks, task, self);
}

static bool lay_grid(f4_marker *self, f4_degrees bounds, size_t most_slots)
{
    f4_release(self->grid);
    self->grid = f4_grid_new(self->job, self, self->table->layout->variable_count, bounds,
                             most_slots, self->store->degrees, self->store->table->count);
    if (self->grid)
        run_tasks(self, REQUEST_COST * self->table->count, mark_monomials);
    return self->grid;
}

f4_marker *f4_marker_new(f4_job *job, void *owner, f4_table *table, const f4_store *store,
                         size_t most_slots)
{
    f4_marker *self = F4_NEW(job, owner, f4_marker, 1);
    *self = (f4_marker){.job = job, .table = table, .store = store};
    f4_degrees bounds = {0};
    for (uint32_t number = 0; number < table->count; number++, f4_tick(job, REQUEST_COST))
        f4_cover(&bounds, f4_degrees_of(table->layout, f4_monomial(table, number)));
    if (!lay_grid(self, bounds, most_slots)) {
        f4_release(self);
        return NULL;
    }
    f4_table_seal(job, table);
    return self;
}

void f4_marker_ask(f4_marker *marker, const uint64_t *multiplier, uint32_t batch, size_t begin,
                   size_t end)
{
    const size_t words = marker->table->layout->words;
    F4_RESERVE(marker->job, marker, marker->multipliers, (marker->request_count + 1) * words);
    for (size_t w = 0; w < words; w++)
        marker->multipliers[marker->request_count * words + w] = multiplier[w];
    F4_PUSH(marker->job, marker, marker->requests, marker->request_count) =
        (request){batch, (uint32_t)begin, (uint32_t)end, marker->cost};
    marker->cost += REQUEST_COST + end - begin;
}

static size_t first_request(const f4_marker *self, size_t task)
{
    size_t low = 0;
    size_t high = self->request_count;
    F4_BISECT(low, high, self->requests[middle].cost * self->tasks < self->cost * task);
    return low;
}

/* Leaves the requests that might go beyond the bounds. */
static void mark_share(f4_job *job, F4_UNUSED void *scope, void *data, size_t index)
{
    const f4_marker *self = data;
    const f4_layout *layout = self->table->layout;
    const f4_grid *grid = self->grid;
    share *own = self->shares[index];
    const size_t end = first_request(self, index + 1);
    for (size_t r = first_request(self, index); r < end; r++) {
        request *next = &self->requests[r];
        const f4_batch *batch = &self->store->batches[next->batch];
        if (next->begin == next->end)
            continue;
        const f4_degrees multiplier = f4_degrees_of(layout, self->multipliers + r * layout->words);
        const f4_degrees needed = f4_product_bounds(self->store, batch, next->begin, multiplier);
        if (!f4_covers(grid->bounds, needed)) {
            f4_cover(&own->needed, needed);
            continue;
        }
        const f4_map map = {batch->support + next->begin, next->end - next->begin, grid,
                            f4_grid_key(grid, multiplier)};
        const size_t count = f4_map_mark(map, F4_RESERVE(job, own, own->fresh, map.length));
        for (size_t i = 0; i < count; i++)
            F4_PUSH(job, own, own->products, own->count) =
                (product){f4_grid_slot(grid, grid->keys[own->fresh[i]] + map.shift), (uint32_t)r,
                          own->fresh[i]};
        next->end = next->begin;
        f4_tick(job, REQUEST_COST + map.length);
    }
}

/* By decreasing monomial, and so in the same sequence whichever thread has marked them. */
static void append_products(f4_marker *self)
{
    f4_job *job = self->job;
    share *all = self->shares[0];
    for (size_t i = 1; i < self->tasks; i++) {
        share *other = self->shares[i];
        for (; other->count; other->count--)
            F4_PUSH(job, all, all->products, all->count) = other->products[other->count - 1];
    }
    if (!all->count)
        return;
    uint32_t *sequence = f4_identity(job, self, all->count);
    f4_sort_by_field(job, sequence, sequence, all->count,
                     (f4_keys){&all->products->slot, sizeof(product) / sizeof(uint64_t), 0});
    const size_t words = self->table->layout->words;
    uint64_t *monomial = f4_table_extend(job, self->table, all->count);
    for (size_t i = 0; i < all->count; i++) {
        const product next = all->products[sequence[i]];
        for (size_t w = 0; w < words; w++)
            *monomial++ = self->multipliers[next.request * words + w] +
                          f4_monomial(self->store->table, next.factor)[w];
    }
    all->count = 0;
    f4_release(sequence);
}

bool f4_marker_run(f4_marker *marker, size_t most_slots)
{
    while (marker->request_count) {
        run_tasks(marker, marker->cost, mark_share);
        append_products(marker);
        f4_degrees needed = marker->grid->bounds;
        for (size_t i = 0; i < marker->tasks; i++)
            f4_cover(&needed, marker->shares[i]->needed);
        if (f4_covers(marker->grid->bounds, needed))
            marker->request_count = marker->cost = 0;
        else if (!lay_grid(marker, needed, most_slots))
            return false;
    }
    return true;
}

uint32_t *f4_marker_finish(f4_marker *marker, f4_symbolic *symbolic, const uint64_t **keys)
{
    f4_job *job = marker->job;
    const size_t columns = symbolic->plan.column_count = marker->table->count;
    marker->monomials = symbolic->monomials = F4_NEW(job, symbolic, uint32_t, columns);
    marker->column_of = F4_NEW(job, marker, uint32_t, columns);
    *keys = marker->keys = F4_NEW(job, marker, uint64_t, columns);
    f4_grid_number(job, marker->grid);
    run_tasks(marker, REQUEST_COST * columns, place_monomials);
    symbolic->plan.grid = f4_adopt(symbolic, marker->grid);
    return marker->column_of;
}
