#include "base/sort.h"

/* Short runs are sorted by insertion. The counts of one radix pass, for a digit of 11 bits, take 8
 * KB of stack. */
enum { INSERTION_LIMIT = 12, MOST_DIGIT_BITS = 11 };

typedef struct sorter {
    f4_job *job;
    f4_precedes *precedes;
    const void *data;
    uint32_t *spare;
} sorter;

static void insertion_sort(const sorter *self, uint32_t *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const uint32_t item = items[i];
        size_t place = i;
        for (; place > 0 && self->precedes(self->data, item, items[place - 1]); place--)
            items[place] = items[place - 1];
        items[place] = item;
    }
}

static void merge_sort(const sorter *self, uint32_t *items, size_t count)
{
    if (count <= INSERTION_LIMIT) {
        insertion_sort(self, items, count);
        return;
    }
    const size_t half = count / 2;
    merge_sort(self, items, half);
    merge_sort(self, items + half, count - half);
    if (!self->precedes(self->data, items[half], items[half - 1]))
        return;

    memcpy(self->spare, items, half * sizeof *items);
    size_t left = 0;
    size_t right = half;
    for (size_t place = 0; left < half; place++) {
        const bool take_right =
            right < count && self->precedes(self->data, items[right], self->spare[left]);
        items[place] = take_right ? items[right++] : self->spare[left++];
        f4_tick(self->job, 4);
    }
}

void f4_sort(f4_job *job, void *owner, uint32_t *items, size_t count, f4_precedes *precedes,
             const void *data)
{
    sorter self = {job, precedes, data, NULL};
    if (count > INSERTION_LIMIT)
        self.spare = F4_NEW(job, owner, uint32_t, count / 2);
    merge_sort(&self, items, count);
    f4_release(self.spare);
}

static bool has_smaller_key(const void *data, uint32_t first, uint32_t second)
{
    const uint64_t *keys = data;
    return keys[first] < keys[second];
}

/* Some runs of a key's bits, at most 32 in all. */
typedef struct selection {
    size_t count;
    unsigned bits;
    uint64_t masks[32];
    unsigned shifts[32]; /* that bring them together at the low end */
} selection;

/* Takes the lowest of those that vary. */
static void select_bits(selection *self, uint64_t *varying)
{
    for (self->count = self->bits = 0; *varying && self->bits < 32; self->count++) {
        const unsigned low = f4_lowest_bit(*varying);
        const unsigned length =
            f4_lowest_bit(~(*varying >> low) | (uint64_t)1 << (32 - self->bits));
        *varying ^= self->masks[self->count] = (((uint64_t)1 << length) - 1) << low;
        self->shifts[self->count] = low - self->bits;
        self->bits += length;
    }
}

/* By so many bits from bit 32 on. Returns which of the two arrays has the result. */
static uint64_t *sort_tagged(f4_job *job, uint64_t *source, uint64_t *target, size_t count,
                             unsigned bits)
{
    const unsigned widest = F4_MIN(f4_bit_length(count) - 1, (unsigned)MOST_DIGIT_BITS);
    const unsigned digit_bits = (unsigned)f4_divide_up(bits, f4_divide_up(bits, widest));
    const size_t mask = ((size_t)1 << digit_bits) - 1;
    for (unsigned shift = 32; shift < 32 + bits; shift += digit_bits) {
        uint32_t places[(1 << MOST_DIGIT_BITS) + 1];
        memset(places, 0, (mask + 2) * sizeof *places);
        for (size_t i = 0; i < count; i++)
            places[(source[i] >> shift & mask) + 1]++;
        for (size_t digit = 1; digit <= mask; digit++)
            places[digit] += places[digit - 1];
        for (size_t i = 0; i < count; i++)
            target[places[source[i] >> shift & mask]++] = source[i];
        uint64_t *sorted = target;
        target = source;
        source = sorted;
        f4_tick(job, 4 * count);
    }
    return source;
}

void f4_sort_by_field(f4_job *job, void *owner, uint32_t *items, size_t count, f4_keys keys)
{
    uint64_t varying = 0;
    for (size_t i = 1; i < count; i++)
        varying |= keys.first[items[i] * keys.stride] ^ keys.first[items[0] * keys.stride];
    uint64_t *tagged = F4_NEW(job, owner, uint64_t, 2 * count);
    while (varying) {
        selection taken;
        select_bits(&taken, &varying);
        uint64_t *words = tagged + count;
        for (size_t i = 0; i < count; i++) {
            words[i] = keys.first[items[i] * keys.stride] ^ keys.inverted;
            tagged[i] = items[i];
        }
        for (size_t run = 0; run < taken.count; run++)
            for (size_t i = 0; i < count; i++)
                tagged[i] |= (words[i] & taken.masks[run]) >> taken.shifts[run] << 32;
        const uint64_t *sorted = sort_tagged(job, tagged, tagged + count, count, taken.bits);
        for (size_t i = 0; i < count; i++)
            items[i] = (uint32_t)sorted[i];
    }
    f4_release(tagged);
}

void f4_sort_by_key(f4_job *job, void *owner, uint32_t *items, size_t count, const uint64_t *keys)
{
    if (count < F4_RADIX_THRESHOLD)
        f4_sort(job, owner, items, count, has_smaller_key, keys);
    else
        f4_sort_by_field(job, owner, items, count, (f4_keys){keys, 1, 0});
}

uint32_t *f4_identity(f4_job *job, void *owner, size_t count)
{
    uint32_t *items = F4_NEW(job, owner, uint32_t, count);
    for (size_t i = 0; i < count; i++)
        items[i] = (uint32_t)i;
    return items;
}
