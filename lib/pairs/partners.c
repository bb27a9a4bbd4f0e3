#include "pairs/partners.h"

f4_partners *f4_partners_new(f4_job *job, void *owner, size_t capacity, size_t words)
{
    f4_partners *self = F4_NEW(job, owner, f4_partners, 1);
    uint32_t *numbers = F4_NEW(job, self, uint32_t, 5 * capacity + 64 * words + 2);
    uint64_t *masks = F4_NEW(job, self, uint64_t, (capacity + 1) * words);
    *self = (f4_partners){.words = words,
                          .chosen = numbers,
                          .multiples = numbers + capacity,
                          .candidates = numbers + 2 * capacity,
                          .sorted = numbers + 3 * capacity,
                          .sizes = numbers + 4 * capacity,
                          .starts = numbers + 5 * capacity,
                          .linear = masks,
                          .quotients = masks + words,
                          .coprime = F4_NEW(job, self, bool, capacity)};
    return self;
}

/* Quotients of a single bit are minimal and rule out most others, so they are found first. */
F4_INLINE void find_linear(f4_partners *self, const uint64_t *masks, size_t count,
                           const size_t words)
{
    const uint64_t *restrict own = masks + count * words;
    memset(self->linear, 0, words * sizeof *self->linear);
    for (size_t g = 0; g < count; g++) {
        const uint64_t *mask = masks + g * words;
        uint64_t several = 0;
        uint64_t missing = 0;
        size_t occupied = 0;
        for (size_t w = 0; w < words; w++) {
            const uint64_t quotient = mask[w] & ~own[w];
            several |= quotient & (quotient - 1);
            occupied += quotient != 0;
            missing |= own[w] & ~mask[w];
        }
        if (!missing)
            self->multiples[self->multiple_count++] = (uint32_t)g;
        self->sizes[g] = !several & (occupied == 1);
        if (self->sizes[g])
            for (size_t w = 0; w < words; w++)
                self->linear[w] |= mask[w] & ~own[w];
    }
}

/* The generators that no linear quotient rules out, by increasing size of quotient and, within a
 * size, last listed first. */
F4_INLINE size_t sort_candidates(f4_partners *self, const uint64_t *masks, size_t count,
                                 const size_t words)
{
    const uint64_t *restrict own = masks + count * words;
    const uint64_t *restrict linear = self->linear;
    uint32_t *restrict candidates = self->candidates;
    uint32_t *restrict sizes = self->sizes;
    size_t kept = 0;
    for (size_t g = count; g-- > 0;) {
        uint64_t shared = 0;
        for (size_t w = 0; w < words; w++)
            shared |= masks[g * words + w] & linear[w];
        candidates[kept] = (uint32_t)g;
        kept += (shared == 0) | sizes[g];
    }

    uint32_t largest = 0;
    for (size_t i = 0; i < kept; i++) {
        sizes[i] = 0;
        for (size_t w = 0; w < words; w++)
            sizes[i] += f4_count_bits(masks[candidates[i] * words + w] & ~own[w]);
        largest = F4_MAX(largest, sizes[i]);
    }
    memset(self->starts, 0, (largest + 2) * sizeof *self->starts);
    for (size_t i = 0; i < kept; i++)
        self->starts[sizes[i] + 1]++;
    for (size_t size = 1; size <= largest; size++)
        self->starts[size] += self->starts[size - 1];
    for (size_t i = 0; i < kept; i++)
        self->sorted[self->starts[sizes[i]]++] = candidates[i];
    return kept;
}

F4_INLINE void find(f4_job *job, f4_partners *self, const uint64_t *masks, size_t count,
                    const size_t words)
{
    const uint64_t *own = masks + count * words;
    find_linear(self, masks, count, words);
    const size_t candidates = sort_candidates(self, masks, count, words);

    size_t minimal = 0;
    for (size_t i = 0; i < candidates; i++) {
        const uint64_t *mask = masks + self->sorted[i] * words;
        size_t divisor = 0;
        for (; divisor < minimal; divisor++) {
            uint64_t outside = 0;
            for (size_t w = 0; w < words; w++)
                outside |= self->quotients[divisor * words + w] & ~mask[w];
            if (!outside)
                break;
        }
        if (divisor == minimal) {
            for (size_t w = 0; w < words; w++)
                self->quotients[minimal * words + w] = mask[w] & ~own[w];
            self->coprime[minimal] = false;
            self->chosen[minimal++] = self->sorted[i];
        }
        /* A monomial is its own quotient exactly when it is coprime to h. */
        uint64_t difference = 0;
        for (size_t w = 0; w < words; w++)
            difference |= self->quotients[divisor * words + w] ^ mask[w];
        self->coprime[divisor] |= !difference;
        f4_tick(job, divisor * words);
    }

    for (size_t i = 0; i < minimal; i++)
        if (!self->coprime[i])
            self->chosen[self->count++] = self->chosen[i];
}

void f4_partners_find(f4_job *job, f4_partners *partners, const uint64_t *masks, size_t count)
{
    partners->count = 0;
    partners->multiple_count = 0;
    F4_BY_WORDS(partners->words, find, job, partners, masks, count);
    f4_tick(job, 4 * count * partners->words);
}
