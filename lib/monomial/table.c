#include "monomial/table.h"

#include "base/sort.h"

enum { FIRST_SLOT_BITS = 8, SLOTS_PER_ENTRY = 4, RUN = 128 };

F4_INLINE uint64_t hash_of(const uint64_t *scramblers, const uint64_t *monomial, const size_t words)
{
    uint64_t hash = 0;
    for (size_t w = 0; w < words; w++)
        hash += monomial[w] * scramblers[w];
    return (hash ^ hash >> 32) * 0x9e3779b97f4a7c15U;
}

/* A slot's low bits name an entry, and the others repeat some bits of its hash. */
F4_INLINE uint32_t entry_mask(const f4_table *table)
{
    return (uint32_t)(((uint64_t)1 << table->slot_bits) - 1);
}

F4_INLINE uint32_t tag_of(uint64_t hash, uint32_t mask)
{
    return (uint32_t)(hash >> 8) & ~mask;
}

F4_INLINE uint32_t first_slot(const f4_table *table, uint64_t hash)
{
    return (uint32_t)(hash >> (64 - table->slot_bits));
}

F4_INLINE bool differ(const uint64_t *first, const uint64_t *second, const size_t words)
{
    uint64_t difference = 0;
    for (size_t w = 0; w < words; w++)
        difference |= first[w] ^ second[w];
    return difference != 0;
}

/* The slot that names the monomial, or the empty one where it belongs. */
F4_INLINE uint32_t *probe(const f4_table *table, const uint64_t *monomial, uint64_t hash,
                          const size_t words)
{
    const uint32_t mask = entry_mask(table);
    for (uint32_t slot = first_slot(table, hash);; slot = (slot + 1) & mask) {
        const uint32_t entry = table->slots[slot] ^ tag_of(hash, mask);
        if (!table->slots[slot] ||
            (entry <= mask && !differ(table->entries + entry * words, monomial, words)))
            return &table->slots[slot];
    }
}

/* There must be room. */
F4_INLINE uint32_t insert(f4_table *table, const uint64_t *monomial, uint64_t hash,
                          const size_t words)
{
    const uint32_t mask = entry_mask(table);
    uint32_t *slot = probe(table, monomial, hash, words);
    if (!*slot) {
        *slot = (uint32_t)++table->count | tag_of(hash, mask);
        memcpy(table->entries + table->count * words, monomial, words * sizeof *monomial);
    }
    return (*slot & mask) - 1;
}

F4_INLINE void hash_run(const f4_table *table, uint64_t *restrict hashes, const uint64_t *monomials,
                        size_t count, const size_t words)
{
    for (size_t i = 0; i < count; i++) {
        hashes[i] = hash_of(table->layout->scramblers, monomials + i * words, words);
        __builtin_prefetch(table->slots + first_slot(table, hashes[i]));
    }
}

F4_INLINE void refill_slots(f4_job *job, const f4_table *table, const size_t words)
{
    const uint32_t mask = entry_mask(table);
    for (uint32_t first = 0; first < table->count; first += RUN) {
        const uint32_t count = (uint32_t)F4_MIN(table->count - first, (size_t)RUN);
        uint64_t hashes[RUN];
        hash_run(table, hashes, f4_monomial(table, first), count, words);
        for (uint32_t i = 0; i < count; i++) {
            uint32_t slot = first_slot(table, hashes[i]);
            while (table->slots[slot])
                slot = (slot + 1) & mask;
            table->slots[slot] = (first + i + 1) | tag_of(hashes[i], mask);
        }
        f4_tick(job, count * (8 + words));
    }
}

static void rebuild(f4_job *job, f4_table *table, unsigned slot_bits)
{
    if (slot_bits > 32)
        f4_fail(job, F4_LIMIT, "more than 2^30 distinct monomials");
    const size_t words = table->layout->words;
    f4_release(table->slots);
    table->slots = NULL;
    table->slot_bits = slot_bits;
    table->capacity = ((size_t)1 << slot_bits) / SLOTS_PER_ENTRY;
    F4_RESERVE(job, table, table->entries, (table->capacity + 1) * words);
    memset(table->entries, 0xff, words * sizeof *table->entries);
    table->slots = F4_ZEROED(job, table, uint32_t, ((size_t)1 << slot_bits) + 1);
    F4_BY_WORDS(words, refill_slots, job, table);
}

static void make_room(f4_job *job, f4_table *table, size_t more)
{
    enum { SMALL_SLOT_BITS = 16 };
    if (table->count + more <= table->capacity)
        return;
    const unsigned bits = f4_bit_length((table->count + more) * SLOTS_PER_ENTRY - 1);
    rebuild(job, table, bits + (bits < SMALL_SLOT_BITS && bits % 2));
}

f4_table *f4_table_on(f4_job *job, void *owner, const f4_layout *layout)
{
    f4_table *table = F4_ZEROED(job, owner, f4_table, 1);
    table->layout = layout;
    table->spare = F4_NEW(job, table, uint64_t, layout->words);
    rebuild(job, table, FIRST_SLOT_BITS);
    return table;
}

static f4_table *table_owning(f4_job *job, void *owner, f4_layout *layout)
{
    f4_table *table = f4_table_on(job, owner, layout);
    f4_adopt(table, layout);
    return table;
}

f4_table *f4_table_new(f4_job *job, void *owner, const f4_order *order, unsigned bits)
{
    return table_owning(job, owner, f4_layout_new(job, owner, order, bits));
}

f4_table *f4_table_of_words(f4_job *job, void *owner, size_t words)
{
    f4_layout *layout = F4_NEW(job, owner, f4_layout, 1);
    *layout = (f4_layout){.words = words, .scramblers = F4_NEW(job, layout, uint64_t, words)};
    for (size_t w = 0; w < words; w++)
        layout->scramblers[w] = f4_mix(w + 1) | 1;
    return table_owning(job, owner, layout);
}

uint32_t f4_table_find(const f4_table *table, const uint64_t *monomial)
{
    const size_t words = table->layout->words;
    const uint64_t hash = hash_of(table->layout->scramblers, monomial, words);
    return (*probe(table, monomial, hash, words) & entry_mask(table)) - 1;
}

F4_INLINE uint32_t insert_one(f4_table *table, const uint64_t *monomial, const size_t words)
{
    return insert(table, monomial, hash_of(table->layout->scramblers, monomial, words), words);
}

uint32_t f4_table_insert(f4_job *job, f4_table *table, const uint64_t *monomial)
{
    make_room(job, table, 1);
    return F4_BY_WORDS(table->layout->words, insert_one, table, monomial);
}

uint32_t f4_table_insert_exponents(f4_job *job, f4_table *table, const uint32_t *exponents)
{
    while (!f4_pack(table->layout, table->spare, exponents))
        f4_table_widen(job, table);
    f4_tick(job, table->layout->variable_count);
    return f4_table_insert(job, table, table->spare);
}

/* In passes with no branch that depends on the table, so that its cache misses overlap. The last
 * handles the few monomials that were not in one of their first two slots. */
F4_INLINE void insert_run(f4_table *table, uint32_t *restrict numbers, const uint64_t *monomials,
                          size_t count, const size_t words)
{
    const f4_table fixed = *table;
    const uint32_t mask = entry_mask(&fixed);
    uint64_t hashes[RUN];
    hash_run(&fixed, hashes, monomials, count, words);
    for (size_t i = 0; i < count; i++) {
        const uint32_t *slots = fixed.slots + first_slot(&fixed, hashes[i]);
        const uint32_t tag = tag_of(hashes[i], mask);
        numbers[i] = F4_MIN(slots[0] ^ tag, slots[1] ^ tag) & mask;
        __builtin_prefetch(fixed.entries + numbers[i] * words);
    }
    uint32_t missed[RUN];
    size_t missed_count = 0;
    for (uint32_t i = 0; i < count; i++) {
        missed[missed_count] = i;
        missed_count += differ(fixed.entries + numbers[i]-- * words, monomials + i * words, words);
    }
    for (const uint32_t *i = missed; i < missed + missed_count; i++)
        numbers[*i] = insert(table, monomials + *i * words, hashes[*i], words);
}

void f4_table_insert_all(f4_job *job, f4_table *table, uint32_t *numbers, const uint64_t *monomials,
                         size_t count)
{
    const size_t words = table->layout->words;
    for (size_t done = 0; done < count; done += RUN) {
        const size_t run = F4_MIN(count - done, (size_t)RUN);
        make_room(job, table, run);
        F4_BY_WORDS(words, insert_run, table, numbers + done, monomials + done * words, run);
        f4_tick(job, run * (2 + words));
    }
}

void f4_table_seal(f4_job *job, f4_table *table)
{
    enum { WORTH_COPYING = 1 << 16 };
    f4_release(table->slots);
    table->slots = NULL;
    if (table->capacity - table->count < WORTH_COPYING)
        return;
    uint64_t *entries =
        F4_COPY(job, table, uint64_t, table->entries, (table->count + 1) * table->layout->words);
    f4_release(table->entries);
    table->entries = entries;
    table->capacity = table->count;
}

uint64_t *f4_table_extend(f4_job *job, f4_table *table, size_t count)
{
    table->capacity = table->count += count;
    F4_RESERVE(job, table, table->entries, (table->count + 1) * table->layout->words);
    return table->entries + (table->count + 1 - count) * table->layout->words;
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
    F4_BISECT(low, count, f4_table_compare(table, numbers[middle], bound) >= 0);
    return low;
}

static bool is_larger(const void *data, uint32_t first, uint32_t second)
{
    return f4_table_compare(data, first, second) > 0;
}

void f4_table_sort(f4_job *job, void *owner, const f4_table *table, uint32_t *numbers, size_t count)
{
    const f4_layout *layout = table->layout;
    if (layout->words > 3 || count < F4_RADIX_THRESHOLD * layout->words)
        f4_sort(job, owner, numbers, count, is_larger, table);
    else
        for (size_t w = layout->words; w-- > 0;)
            f4_sort_by_field(
                job, owner, numbers, count,
                (f4_keys){f4_monomial(table, 0) + w, layout->words, ~layout->inverted[w]});
}
