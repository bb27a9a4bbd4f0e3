#include "base/sort.h"

enum { INSERTION_LIMIT = 12, RADIX_THRESHOLD = 256, DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS };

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

void f4_sort_by_key(f4_job *job, void *owner, uint32_t *items, size_t count, const uint64_t *keys)
{
    if (count < RADIX_THRESHOLD) {
        f4_sort(job, owner, items, count, has_smaller_key, keys);
        return;
    }
    uint64_t varying = 0;
    for (size_t i = 1; i < count; i++)
        varying |= keys[items[i]] ^ keys[items[0]];

    uint32_t *spare = F4_NEW(job, owner, uint32_t, count);
    uint32_t *source = items;
    uint32_t *target = spare;
    while (varying) {
        const unsigned shift = f4_lowest_bit(varying);
        varying &= ~((uint64_t)(DIGITS - 1) << shift);
        size_t places[DIGITS + 1] = {0};
        for (size_t i = 0; i < count; i++)
            places[(keys[source[i]] >> shift) % DIGITS + 1]++;
        for (size_t digit = 1; digit < DIGITS; digit++)
            places[digit] += places[digit - 1];
        for (size_t i = 0; i < count; i++)
            target[places[(keys[source[i]] >> shift) % DIGITS]++] = source[i];
        uint32_t *sorted = target;
        target = source;
        source = sorted;
        f4_tick(job, 4 * count);
    }
    if (source != items)
        memcpy(items, source, count * sizeof *items);
    f4_release(spare);
}

uint32_t *f4_identity(f4_job *job, void *owner, size_t count)
{
    uint32_t *items = F4_NEW(job, owner, uint32_t, count);
    for (size_t i = 0; i < count; i++)
        items[i] = (uint32_t)i;
    return items;
}
