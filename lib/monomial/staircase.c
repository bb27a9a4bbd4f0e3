#include "monomial/staircase.h"

#include "base/sort.h"

bool f4_staircase_is_finite(f4_job *job, void *owner, const f4_exponent_list *leads)
{
    bool *bounded = F4_ZEROED(job, owner, bool, leads->variable_count);
    size_t count = 0;
    for (size_t g = 0; g < leads->count; g++) {
        const uint32_t *exponents = f4_listed(leads, g);
        size_t occurring = 0;
        size_t last = 0;
        for (size_t i = 0; i < leads->variable_count && occurring < 2; i++) {
            occurring += exponents[i] != 0;
            last = exponents[i] ? i : last;
        }
        if (occurring == 0)
            count = leads->variable_count;
        else if (occurring == 1 && !bounded[last])
            count += bounded[last] = true;
        f4_tick(job, leads->variable_count);
    }
    f4_release(bounded);
    return count >= leads->variable_count;
}

/* The staircase is cut along each variable in turn. Between two exponents that the leads give that
 * variable all slices are alike, so a slab is counted once and multiplied by its thickness. */
typedef struct slab {
    uint32_t *picks; /* the leads that reach it, by increasing exponent of its variable */
    size_t count;
    size_t taken;     /* those that reach the slice in hand */
    uint32_t bottom;  /* of that slice */
    f4_uint128 width; /* the product of the enclosing thicknesses */
} slab;

typedef struct counter {
    f4_job *job;
    const f4_exponent_list *leads;
    size_t variable;
    uint32_t *firsts; /* per lead, its first variable */
} counter;

static uint32_t exponent_of(const counter *self, uint32_t pick)
{
    return f4_listed(self->leads, pick)[self->variable];
}

static bool has_smaller_exponent(const void *data, uint32_t first, uint32_t second)
{
    return exponent_of(data, first) < exponent_of(data, second);
}

static void open_slab(counter *self, void *owner, slab *opened, const uint32_t *picks, size_t count,
                      f4_uint128 width)
{
    F4_RESERVE(self->job, owner, opened->picks, count);
    memcpy(opened->picks, picks, count * sizeof *picks);
    f4_sort(self->job, owner, opened->picks, count, has_smaller_exponent, self);
    *opened = (slab){.picks = opened->picks, .count = count, .width = width};
    f4_tick(self->job, 16 * count);
}

uint64_t f4_staircase_size(f4_job *job, void *owner, const f4_exponent_list *leads, uint64_t limit)
{
    if (!f4_staircase_is_finite(job, owner, leads))
        return UINT64_MAX;
    slab *slabs = F4_ZEROED(job, owner, slab, leads->variable_count);
    counter self = {job, leads, leads->variable_count - 1,
                    F4_ZEROED(job, slabs, uint32_t, leads->count)};
    for (size_t g = 0; g < leads->count; g++)
        while (self.firsts[g] < leads->variable_count && !f4_listed(leads, g)[self.firsts[g]])
            self.firsts[g]++;
    open_slab(&self, slabs, &slabs[self.variable], f4_identity(job, slabs, leads->count),
              leads->count, 1);

    f4_uint128 total = 0;
    /* A stable staircase has at most one slice for each lead and variable. */
    size_t patience = 8 * leads->count * leads->variable_count;
    while (self.variable < leads->variable_count && total <= limit) {
        if (patience-- == 0)
            total = (f4_uint128)limit + 1;
        slab *current = &slabs[self.variable];
        /* A lead with none of the variables that are yet to be cut fills the slice. */
        bool is_full = false;
        while (!is_full && exponent_of(&self, current->picks[current->taken]) == current->bottom)
            is_full = self.firsts[current->picks[current->taken++]] >= self.variable;
        if (is_full) {
            self.variable++;
            continue;
        }
        /* The variable's pure power is still to come, so the slice has a top. */
        const uint32_t top = exponent_of(&self, current->picks[current->taken]);
        const f4_uint128 width = current->width * (top - current->bottom);
        current->bottom = top;
        if (self.variable == 0 || width > limit) {
            total += width;
        } else {
            self.variable--;
            open_slab(&self, slabs, current - 1, current->picks, current->taken, width);
        }
    }
    f4_release(slabs);
    return total > limit ? UINT64_MAX : (uint64_t)total;
}

bool f4_has_bezout_size(f4_job *job, void *owner, const f4_exponent_list *leads,
                        const f4_order *order, const uint64_t *degrees, size_t count)
{
    if (!f4_order_is_graded(order) || count != order->variable_count)
        return false;
    f4_uint128 product = 1;
    f4_uint128 weights = 1;
    for (size_t i = 0; i < count; i++) {
        product *= degrees[i];
        weights *= order->weights[i];
        if (product >> 63 || weights >> 63)
            return false;
    }
    const uint64_t bezout = product % weights ? 0 : (uint64_t)(product / weights);
    return bezout && f4_staircase_size(job, owner, leads, bezout) == bezout;
}
