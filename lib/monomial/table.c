#include "monomial/table.h"

#include "base/sort.h"

/* Four slots an entry make nine look-ups in ten end at the first slot. */
enum { FIRST_SLOT_BITS = 8, SLOTS_PER_ENTRY = 4, RUN = 256, LONG_MONOMIAL = 12 };

F4_INLINE size_t first_slot(uint64_t hash, unsigned slot_bits)
{
    return (size_t)(((hash ^ hash >> 32) * 0x9e3779b97f4a7c15U) >> (64 - slot_bits));
}

/* The slot that names the monomial, or the empty one where it belongs. */
F4_INLINE uint32_t *probe(const f4_table *table, const uint64_t *monomial, const size_t words)
{
    uint64_t hash = 0;
    for (size_t w = 0; w < words; w++)
        hash += monomial[w] * table->layout->scramblers[w];
    const size_t mask = ((size_t)1 << table->slot_bits) - 1;
    for (size_t slot = first_slot(hash, table->slot_bits);; slot = (slot + 1) & mask) {
        if (!table->slots[slot])
            return &table->slots[slot];
        const uint64_t *entry = table->entries + table->slots[slot] * words;
        uint64_t difference = 0;
        for (size_t w = 0; w < words; w++)
            difference |= entry[w] ^ monomial[w];
        if (!difference)
            return &table->slots[slot];
    }
}

/* There must be room. */
F4_INLINE uint32_t insert(f4_table *table, const uint64_t *monomial, const size_t words)
{
    uint32_t *slot = probe(table, monomial, words);
    if (!*slot) {
        *slot = (uint32_t)++table->count;
        memcpy(table->entries + table->count * words, monomial, words * sizeof *monomial);
    }
    return *slot - 1;
}

static void rebuild(f4_job *job, f4_table *table, unsigned slot_bits)
{
    if (slot_bits > 32)
        f4_fail(job, F4_LIMIT, "more than 2^30 distinct monomials");
    const size_t words = table->layout->words;
    f4_table_seal(table);
    table->slot_bits = slot_bits;
    table->capacity = ((size_t)1 << slot_bits) / SLOTS_PER_ENTRY;
    F4_RESERVE(job, table, table->entries, (table->capacity + 1) * words);
    memset(table->entries, 0xff, words * sizeof *table->entries);
    table->slots = F4_ZEROED(job, table, uint32_t, (size_t)1 << slot_bits);
    for (uint32_t number = 0; number < table->count; number++) {
        *probe(table, f4_monomial(table, number), words) = number + 1;
        f4_tick(job, 8 + words);
    }
}

static void make_room(f4_job *job, f4_table *table, size_t more)
{
    if (table->count + more > table->capacity)
        rebuild(job, table, f4_bit_length((table->count + more) * SLOTS_PER_ENTRY - 1));
}

f4_table *f4_table_on(f4_job *job, void *owner, const f4_layout *layout)
{
    f4_table *table = F4_ZEROED(job, owner, f4_table, 1);
    table->layout = layout;
    table->spare = F4_NEW(job, table, uint64_t, layout->words);
    rebuild(job, table, FIRST_SLOT_BITS);
    return table;
}

f4_table *f4_table_new(f4_job *job, void *owner, const f4_order *order, unsigned bits)
{
    f4_layout *layout = f4_layout_new(job, owner, order, bits);
    f4_table *table = f4_table_on(job, owner, layout);
    f4_adopt(table, layout);
    return table;
}

f4_table *f4_table_of_words(f4_job *job, void *owner, size_t words)
{
    f4_layout *layout = F4_NEW(job, owner, f4_layout, 1);
    *layout = (f4_layout){.words = words, .scramblers = F4_NEW(job, layout, uint64_t, words)};
    for (size_t w = 0; w < words; w++)
        layout->scramblers[w] = f4_mix(w + 1) | 1;
    f4_table *table = f4_table_on(job, owner, layout);
    f4_adopt(table, layout);
    return table;
}

uint32_t f4_table_find(const f4_table *table, const uint64_t *monomial)
{
    return *probe(table, monomial, table->layout->words) - 1;
}

uint32_t f4_table_insert(f4_job *job, f4_table *table, const uint64_t *monomial)
{
    make_room(job, table, 1);
    return insert(table, monomial, table->layout->words);
}

uint32_t f4_table_insert_exponents(f4_job *job, f4_table *table, const uint32_t *exponents)
{
    while (!f4_pack(table->layout, table->spare, exponents))
        f4_table_widen(job, table);
    f4_tick(job, table->layout->variable_count);
    return f4_table_insert(job, table, table->spare);
}

/* The first pass has no branch that depends on the table, so its cache misses overlap. The second
 * handles the few products that were not in their first slot, or all if hashing twice is dear. */
F4_INLINE bool map_run(const f4_table *table, f4_table *growing, uint64_t *restrict product,
                       uint32_t *products, const uint64_t *restrict multiplier,
                       const uint64_t *source, const uint32_t *monomials, size_t count,
                       const size_t words)
{
    const uint64_t *restrict scramblers = table->layout->scramblers;
    const uint64_t *entries = table->entries;
    const uint32_t *slots = table->slots;
    const unsigned slot_bits = table->slot_bits;
    uint16_t missed[RUN];
    size_t missed_count = 0;
    for (; words > LONG_MONOMIAL && missed_count < count; missed_count++)
        missed[missed_count] = (uint16_t)missed_count;
    for (size_t j = missed_count; j < count; j++) {
        const uint64_t *factor = source + monomials[j] * words;
        uint64_t hash = 0;
        for (size_t w = 0; w < words; w++)
            hash += (factor[w] + multiplier[w]) * scramblers[w];
        const uint32_t entry = slots[first_slot(hash, slot_bits)];
        uint64_t difference = 0;
        for (size_t w = 0; w < words; w++)
            difference |= entries[entry * words + w] ^ (factor[w] + multiplier[w]);
        products[j] = entry - 1;
        missed[missed_count] = (uint16_t)j;
        missed_count += difference != 0;
    }

    const uint64_t *restrict guards = table->layout->guards;
    uint64_t raised = 0;
    for (size_t i = 0; i < missed_count; i++) {
        const uint64_t *factor = source + monomials[missed[i]] * words;
        for (size_t w = 0; w < words; w++) {
            product[w] = factor[w] + multiplier[w];
            raised |= product[w] & guards[w];
        }
        if (growing) {
            products[missed[i]] = insert(growing, product, words);
        } else {
            const uint32_t entry = *probe(table, product, words);
            products[missed[i]] = entry ? entry - 1 : F4_ABSENT;
        }
    }
    return !raised;
}

/* `growing` is the table, or NULL to leave it as it is. */
static bool map_products(f4_job *job, const f4_table *table, f4_table *growing, uint64_t *spare,
                         uint32_t *products, const uint64_t *multiplier, const f4_table *source,
                         const uint32_t *monomials, size_t count)
{
    const size_t words = table->layout->words;
    const uint64_t *factors = f4_monomial(source, 0);
    bool fits = true;
    for (size_t done = 0; done < count && (fits || !growing); done += RUN) {
        const size_t run = F4_MIN(count - done, (size_t)RUN);
        if (growing)
            make_room(job, growing, run);
        uint32_t *out = products + done;
        const uint32_t *in = monomials + done;
        if (words == 1)
            fits = map_run(table, growing, spare, out, multiplier, factors, in, run, 1);
        else if (words == 2)
            fits = map_run(table, growing, spare, out, multiplier, factors, in, run, 2);
        else if (words == 3)
            fits = map_run(table, growing, spare, out, multiplier, factors, in, run, 3);
        else
            fits = map_run(table, growing, spare, out, multiplier, factors, in, run, words);
        f4_tick(job, run * (2 + words));
    }
    return fits;
}

bool f4_table_insert_products(f4_job *job, f4_table *table, uint32_t *products,
                              const uint64_t *multiplier, const f4_table *source,
                              const uint32_t *monomials, size_t count)
{
    return map_products(job, table, table, table->spare, products, multiplier, source, monomials,
                        count);
}

void f4_table_find_products(f4_job *job, const f4_table *table, uint64_t *spare, uint32_t *products,
                            const uint64_t *multiplier, const f4_table *source,
                            const uint32_t *monomials, size_t count)
{
    map_products(job, table, NULL, spare, products, multiplier, source, monomials, count);
}

void f4_table_seal(f4_table *table)
{
    f4_release(table->slots);
    table->slots = NULL;
}

void f4_table_widen(f4_job *job, f4_table *table)
{
    const f4_layout *narrow = table->layout;
    if (narrow->bits == F4_WIDEST_FIELD)
        f4_fail(job, F4_LIMIT, "an exponent exceeds the limit of %d", F4_MAX_EXPONENT);
    const f4_layout *wide = f4_layout_new(job, table, narrow->order, 2 * narrow->bits);
    uint64_t *entries = F4_NEW(job, table, uint64_t, (table->capacity + 1) * wide->words);
    uint32_t *exponents = F4_NEW(job, table, uint32_t, wide->variable_count);
    for (uint32_t number = 0; number < table->count; number++) {
        f4_table_unpack(table, exponents, number);
        f4_pack(wide, entries + ((size_t)number + 1) * wide->words, exponents);
        f4_tick(job, 4 * wide->variable_count);
    }
    f4_release(exponents);
    f4_release(table->entries);
    table->entries = entries;
    table->layout = wide;
    F4_RESERVE(job, table, table->spare, wide->words);
    rebuild(job, table, table->slot_bits);
}

size_t f4_table_count_above(const f4_table *table, const uint32_t *numbers, size_t count,
                            uint32_t bound)
{
    size_t low = 0;
    while (low < count) {
        const size_t middle = (low + count) / 2;
        if (f4_table_compare(table, numbers[middle], bound) >= 0)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static bool is_larger(const void *data, uint32_t first, uint32_t second)
{
    return f4_table_compare(data, first, second) > 0;
}

void f4_table_sort(f4_job *job, void *owner, const f4_table *table, uint32_t *numbers, size_t count)
{
    const f4_layout *layout = table->layout;
    if (layout->words > 2 || count < 1024 || count < table->count / 4) {
        f4_sort(job, owner, numbers, count, is_larger, table);
        return;
    }
    uint64_t *keys = F4_NEW(job, owner, uint64_t, table->count);
    for (size_t w = layout->words; w-- > 0;) {
        for (uint32_t number = 0; number < table->count; number++)
            keys[number] = ~(f4_monomial(table, number)[w] ^ layout->inverted[w]);
        f4_sort_by_key(job, owner, numbers, count, keys);
    }
    f4_release(keys);
}
