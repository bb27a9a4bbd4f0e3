#include "symbolic/mapper.h"

#include "base/threads.h"

enum { WORTH_WAITING = 24, RUN = 1024, PRODUCTS_PER_THREAD = 1 << 16 };

typedef struct request {
    uint32_t *products;
    const uint32_t *monomials;
    uint32_t count;
    uint32_t previous;  /* with the same multiplier, or F4_NONE */
    bool is_incomplete; /* some products are F4_ABSENT */
} request;

/* One thread's means of serving requests. */
typedef struct server {
    f4_job *job;
    f4_mapper *mapper;
    bool inserts;
    uint64_t *spare;
    uint32_t *known;  /* per stored monomial, its product by the multiplier in hand, or F4_NONE */
    uint32_t *hashed; /* the monomials for which that is set */
    size_t hashed_count;
} server;

struct f4_mapper {
    f4_job *job;
    f4_table *table;
    const f4_table *stored;
    bool overflowed;
    size_t asked; /* products so far */

    f4_table *multipliers;
    uint32_t *latest; /* per multiplier, its last request */
    request *requests;
    size_t request_count;

    server *servers; /* per thread */
    uint32_t first;  /* the multipliers that the threads have in hand */
    uint32_t end;
    size_t threads;
};

f4_mapper *f4_mapper_new(f4_job *job, void *owner, f4_table *table, const f4_table *stored)
{
    f4_mapper *self = F4_NEW(job, owner, f4_mapper, 1);
    *self =
        (f4_mapper){.job = job, .table = table, .stored = stored, .threads = f4_thread_count(job)};
    return self;
}

static void hash_products(f4_mapper *self, uint32_t *products, const uint64_t *multiplier,
                          const uint32_t *monomials, size_t count)
{
    self->overflowed =
        self->overflowed || !f4_table_insert_products(self->job, self->table, products, multiplier,
                                                      self->stored, monomials, count);
}

void f4_mapper_ask(f4_mapper *mapper, uint32_t *products, const uint64_t *multiplier,
                   const uint32_t *monomials, size_t count)
{
    f4_job *job = mapper->job;
    /* A small matrix would not repay clearing the array of known products. */
    mapper->asked += count;
    if (mapper->overflowed)
        return;
    if (count < WORTH_WAITING || mapper->asked < 4 * mapper->stored->count + 4 * RUN) {
        hash_products(mapper, products, multiplier, monomials, count);
        return;
    }
    if (!mapper->multipliers)
        mapper->multipliers = f4_table_on(job, mapper, mapper->table->layout);
    size_t seen = mapper->multipliers->count;
    const uint32_t number = f4_table_insert(job, mapper->multipliers, multiplier);
    if (number == seen)
        F4_PUSH(job, mapper, mapper->latest, seen) = F4_NONE;
    F4_PUSH(job, mapper, mapper->requests, mapper->request_count) =
        (request){.products = products,
                  .monomials = monomials,
                  .count = (uint32_t)count,
                  .previous = mapper->latest[number]};
    mapper->latest[number] = (uint32_t)mapper->request_count - 1;
}

static void find_products(const server *self, uint32_t *products, const uint64_t *multiplier,
                          const uint32_t *monomials, size_t count)
{
    f4_mapper *mapper = self->mapper;
    if (self->inserts)
        hash_products(mapper, products, multiplier, monomials, count);
    else
        f4_table_find_products(self->job, mapper->table, self->spare, products, multiplier,
                               mapper->stored, monomials, count);
}

/* Finds the products that stand as `missing`: F4_NONE among the known ones, or F4_ABSENT. */
F4_INLINE void complete_run(server *self, uint32_t *restrict products, const uint64_t *multiplier,
                            const uint32_t *restrict monomials, size_t count,
                            const uint32_t missing)
{
    uint32_t *restrict known = self->known;
    uint32_t *restrict missed = self->hashed + self->hashed_count;
    uint16_t places[RUN];
    uint32_t found[RUN];
    size_t missed_count = 0;
    for (size_t j = 0; j < count; j++) {
        if (missing == F4_NONE)
            products[j] = known[monomials[j]];
        places[missed_count] = (uint16_t)j;
        missed_count += products[j] == missing;
    }
    for (size_t i = 0; i < missed_count; i++)
        missed[i] = monomials[places[i]];
    find_products(self, found, multiplier, missed, missed_count);
    if (self->mapper->overflowed)
        return;
    for (size_t i = 0; i < missed_count; i++) {
        products[places[i]] = found[i];
        if (missing == F4_NONE)
            known[missed[i]] = found[i];
    }
    self->hashed_count += missing == F4_NONE ? missed_count : 0;
    f4_tick(self->job, count);
}

static bool lacks_products(const request *each)
{
    uint32_t largest = 0;
    for (size_t j = 0; j < each->count; j++)
        largest = F4_MAX(largest, each->products[j]);
    return largest == F4_ABSENT;
}

static void serve(server *self, uint32_t multiplier)
{
    const f4_mapper *mapper = self->mapper;
    const uint64_t *words = f4_monomial(mapper->multipliers, multiplier);
    const bool is_alone = mapper->requests[mapper->latest[multiplier]].previous == F4_NONE;
    for (uint32_t next = mapper->latest[multiplier]; next != F4_NONE;) {
        request *each = &mapper->requests[next];
        if (is_alone)
            find_products(self, each->products, words, each->monomials, each->count);
        for (size_t done = 0; !is_alone && done < each->count; done += RUN)
            complete_run(self, each->products + done, words, each->monomials + done,
                         F4_MIN(each->count - done, (size_t)RUN), F4_NONE);
        each->is_incomplete = !self->inserts && lacks_products(each);
        next = each->previous;
    }
    while (self->hashed_count)
        self->known[self->hashed[--self->hashed_count]] = F4_NONE;
}

static void insert_absent(server *self, uint32_t multiplier)
{
    const f4_mapper *mapper = self->mapper;
    const uint64_t *words = f4_monomial(mapper->multipliers, multiplier);
    for (uint32_t next = mapper->latest[multiplier]; next != F4_NONE;) {
        const request *each = &mapper->requests[next];
        for (size_t done = 0; each->is_incomplete && done < each->count; done += RUN)
            complete_run(self, each->products + done, words, each->monomials + done,
                         F4_MIN(each->count - done, (size_t)RUN), F4_ABSENT);
        next = each->previous;
    }
}

static server *ready_server(f4_mapper *mapper, size_t index)
{
    f4_job *job = mapper->job;
    const size_t stored = mapper->stored->count;
    if (!mapper->servers)
        mapper->servers = F4_ZEROED(job, mapper, server, f4_thread_count(job));
    server *self = &mapper->servers[index];
    if (!self->known) {
        self->mapper = mapper;
        self->spare =
            f4_allocate_aligned(job, mapper, mapper->table->layout->words, sizeof(uint64_t));
        self->known =
            memset(F4_NEW(job, mapper, uint32_t, 2 * stored), 0xff, stored * sizeof(uint32_t));
        self->hashed = self->known + stored;
    }
    self->job = job;
    self->inserts = true;
    return self;
}

static void look_up_share(f4_job *job, void *scope, void *data, size_t share)
{
    (void)scope;
    const f4_mapper *mapper = data;
    server own = mapper->servers[share];
    own.job = job;
    own.inserts = false;
    for (size_t multiplier = mapper->first + share; multiplier < mapper->end;
         multiplier += mapper->threads)
        serve(&own, (uint32_t)multiplier);
}

/* Takes in hand the next multipliers, and returns whether they are enough for all threads. Few at a
 * time, so that most of their products are in the table already. */
static bool take_multipliers(f4_mapper *mapper, size_t threads)
{
    const size_t enough = threads * PRODUCTS_PER_THREAD;
    size_t products = 0;
    for (mapper->first = mapper->end;
         mapper->end < mapper->multipliers->count &&
         (products < enough || (mapper->end - mapper->first) % threads);
         mapper->end++)
        for (uint32_t next = mapper->latest[mapper->end]; next != F4_NONE;
             next = mapper->requests[next].previous)
            products += mapper->requests[next].count;
    return threads > 1 && mapper->end - mapper->first > 1 && products >= PRODUCTS_PER_THREAD / 4;
}

bool f4_mapper_run(f4_mapper *mapper)
{
    const size_t threads = mapper->threads;
    for (mapper->end = 0; mapper->multipliers && mapper->end < mapper->multipliers->count;) {
        const bool is_shared = take_multipliers(mapper, threads);
        const size_t shares = is_shared ? F4_MIN(threads, mapper->end - mapper->first) : 0;
        for (size_t share = 0; share < shares; share++)
            ready_server(mapper, share);
        if (is_shared)
            f4_parallel(mapper->job, shares, look_up_share, mapper);
        server *own = ready_server(mapper, 0);
        for (uint32_t multiplier = mapper->first; multiplier < mapper->end; multiplier++)
            (is_shared ? insert_absent : serve)(own, multiplier);
    }
    f4_release(mapper->multipliers);
    mapper->multipliers = NULL;
    mapper->request_count = 0;
    return !mapper->overflowed;
}
