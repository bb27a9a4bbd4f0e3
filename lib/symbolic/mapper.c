#include "symbolic/mapper.h"

enum { WORTH_WAITING = 24, RUN = 1024 };

typedef struct request {
    uint32_t *products;
    const uint32_t *monomials;
    uint32_t count;
    uint32_t previous; /* with the same multiplier, or F4_NONE */
} request;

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

    uint32_t *known;  /* per stored monomial, its product by the multiplier in hand, or F4_NONE */
    uint32_t *hashed; /* the monomials for which that is set */
    size_t hashed_count;
};

f4_mapper *f4_mapper_new(f4_job *job, void *owner, f4_table *table, const f4_table *stored)
{
    f4_mapper *self = F4_NEW(job, owner, f4_mapper, 1);
    *self = (f4_mapper){.job = job, .table = table, .stored = stored};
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
        (request){products, monomials, (uint32_t)count, mapper->latest[number]};
    mapper->latest[number] = (uint32_t)mapper->request_count - 1;
}

static void serve_run(f4_mapper *self, uint32_t *restrict products, const uint64_t *multiplier,
                      const uint32_t *restrict monomials, size_t count)
{
    uint32_t *restrict known = self->known;
    uint32_t *restrict missed = self->hashed + self->hashed_count;
    uint16_t places[RUN];
    uint32_t found[RUN];
    size_t missed_count = 0;
    for (size_t j = 0; j < count; j++) {
        products[j] = known[monomials[j]];
        places[missed_count] = (uint16_t)j;
        missed_count += products[j] == F4_NONE;
    }
    for (size_t i = 0; i < missed_count; i++)
        missed[i] = monomials[places[i]];
    hash_products(self, found, multiplier, missed, missed_count);
    if (self->overflowed)
        return;
    for (size_t i = 0; i < missed_count; i++)
        products[places[i]] = known[missed[i]] = found[i];
    self->hashed_count += missed_count;
    f4_tick(self->job, count);
}

static void serve(f4_mapper *self, uint32_t multiplier)
{
    const uint64_t *words = f4_monomial(self->multipliers, multiplier);
    const request *each = &self->requests[self->latest[multiplier]];
    if (each->previous == F4_NONE) {
        hash_products(self, each->products, words, each->monomials, each->count);
        return;
    }
    for (uint32_t next = self->latest[multiplier]; next != F4_NONE; next = each->previous) {
        each = &self->requests[next];
        for (size_t done = 0; done < each->count; done += RUN)
            serve_run(self, each->products + done, words, each->monomials + done,
                      F4_MIN(each->count - done, (size_t)RUN));
    }
    while (self->hashed_count)
        self->known[self->hashed[--self->hashed_count]] = F4_NONE;
}

bool f4_mapper_run(f4_mapper *mapper)
{
    if (mapper->multipliers) {
        const size_t stored = mapper->stored->count;
        if (!mapper->known) {
            mapper->known = memset(F4_NEW(mapper->job, mapper, uint32_t, 2 * stored), 0xff,
                                   stored * sizeof(uint32_t));
            mapper->hashed = mapper->known + stored;
        }
        for (uint32_t multiplier = 0; multiplier < mapper->multipliers->count; multiplier++)
            serve(mapper, multiplier);
        f4_release(mapper->multipliers);
        mapper->multipliers = NULL;
        mapper->request_count = 0;
    }
    return !mapper->overflowed;
}
