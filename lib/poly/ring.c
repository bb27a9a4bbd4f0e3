#include "poly/ring.h"

#include "base/sort.h"

bool f4_reduce_minimal(nmod_poly_struct *image, const f4_extension *extension)
{
    for (size_t k = 0; k <= extension->degree; k++) {
        const fmpq *own = &extension->minimal[k];
        const ulong denominator = fmpz_fdiv_ui(fmpq_denref(own), image->mod.n);
        if (!denominator)
            return false;
        nmod_poly_set_coeff_ui(
            image, (slong)k,
            nmod_div(fmpz_fdiv_ui(fmpq_numref(own), image->mod.n), denominator, image->mod));
    }
    return true;
}

static bool has_earlier_name(const void *data, uint32_t first, uint32_t second)
{
    const f4_ring *ring = data;
    return strcmp(ring->names[first], ring->names[second]) < 0;
}

static void store_names(f4_job *job, f4_ring *ring, const char *const *names)
{
    f4_buffer text = {job, ring, NULL, 0};
    for (size_t i = 0; i < ring->variable_count; i++) {
        if (!names) {
            f4_buffer_format(&text, "x%zu", i + 1);
            text.size++;
        } else if (!names[i]) {
            f4_fail(job, F4_INVALID, "the name of variable %zu is NULL", i + 1);
        } else if (!names[i][0] || names[i][f4_name_length(names[i])]) {
            f4_fail(job, F4_INVALID, "'%.100s' is not a valid variable name", names[i]);
        } else {
            f4_append_name(&text, names[i], strlen(names[i]));
        }
    }
    ring->names = F4_NEW(job, ring, const char *, ring->variable_count);
    const char *next = text.bytes;
    for (size_t i = 0; i < ring->variable_count; i++, next += strlen(next) + 1)
        ring->names[i] = next;
}

const f4_ring *f4_ring_new(f4_job *job, void *holder, size_t variable_count,
                           const char *const *names, const char *order)
{
    if (variable_count < 1 || variable_count > F4_MAX_VARIABLES)
        f4_fail(job, F4_INVALID, "%zu variables: the number must be from 1 to %d", variable_count,
                F4_MAX_VARIABLES);
    f4_ring *ring = F4_ZEROED(job, holder, f4_ring, 1);
    ring->variable_count = variable_count;
    store_names(job, ring, names);
    ring->by_name = f4_identity(job, ring, variable_count);
    f4_sort(job, ring, ring->by_name, variable_count, has_earlier_name, ring);
    for (size_t i = 1; i < variable_count; i++)
        if (!has_earlier_name(ring, ring->by_name[i - 1], ring->by_name[i]))
            f4_fail(job, F4_INVALID, "variable '%.100s' is declared twice",
                    ring->names[ring->by_name[i]]);
    ring->order = f4_order_parse(job, ring, order, variable_count);
    ring->order_name = ring->order->name;
    f4_share(job, holder, ring);
    return ring;
}

const f4_ring *f4_ring_reordered(f4_job *job, void *holder, const f4_ring *ring, const char *order)
{
    return f4_parametric_ring(job, holder, ring->variable_count, ring->names, order,
                              ring->extension != NULL, ring->extension);
}

const f4_ring *f4_parametric_ring(f4_job *job, void *holder, size_t variable_count,
                                  const char *const *names, const char *order,
                                  size_t parameter_count, const f4_extension *extension)
{
    if (!parameter_count)
        return f4_ring_new(job, holder, variable_count, names, order);
    f4_order *own = f4_order_parse(job, holder, order, variable_count - parameter_count);
    f4_buffer blocks = {job, own, NULL, 0};
    f4_buffer_format(&blocks, "%s/grevlex:%zu", f4_order_restricted_name(job, own, own, NULL),
                     parameter_count);
    f4_ring *ring = (f4_ring *)f4_ring_new(job, holder, variable_count, names, blocks.bytes);
    ring->parameter_count = parameter_count;
    ring->extension = extension;
    if (extension) {
        f4_hold(job, ring, extension);
        ring->order_name = f4_adopt(ring, own->name);
    }
    f4_release(own);
    return ring;
}

const f4_ring *f4_extended_ring(f4_job *job, void *holder, size_t count, const char *const *names,
                                const char *order, const f4_extension *extension)
{
    const char **all =
        memcpy(F4_NEW(job, holder, const char *, count + 1), names, count * sizeof *all);
    all[count] = extension ? extension->generator : NULL;
    for (size_t v = 0; extension && v < count; v++)
        if (strcmp(names[v], all[count]) == 0)
            f4_fail(job, F4_INVALID,
                    "'%.100s' is both a variable and the generator of %.200s: write the field so, "
                    "with another letter",
                    names[v], extension->name);
    return f4_parametric_ring(job, holder, count + (extension != NULL), all, order,
                              extension != NULL, extension);
}

const f4_ring *f4_unknowns_ring(f4_job *job, void *holder, const f4_ring *ring)
{
    const size_t count = f4_unknown_count(ring);
    uint32_t *places = F4_ZEROED(job, holder, uint32_t, ring->variable_count);
    memset(places + count, 0xff, ring->parameter_count * sizeof *places);
    const f4_ring *unknowns =
        f4_ring_new(job, holder, count, ring->names,
                    f4_order_restricted_name(job, places, ring->order, places));
    f4_release(places);
    return unknowns;
}

const uint32_t *f4_unknown_weights(f4_job *job, void *owner, const f4_ring *ring)
{
    if (!ring->extension)
        return ring->order->weights;
    uint32_t *weights = F4_COPY(job, owner, uint32_t, ring->order->weights, ring->variable_count);
    weights[ring->variable_count - 1] = 0;
    return weights;
}

void f4_refuse_parameters(f4_job *job, const f4_ring *ring, const char *operation)
{
    if (f4_has_parameters(ring))
        f4_fail(job, F4_INVALID, "%s is not possible with parameters", operation);
}

void f4_refuse_extension(f4_job *job, const f4_ring *ring, const char *operation)
{
    if (ring->extension)
        f4_fail(job, F4_INVALID, "%s is not possible over the extension %.200s", operation,
                ring->extension->name);
}

bool f4_have_same_variables(const f4_ring *first, const f4_ring *second)
{
    bool same = first->variable_count == second->variable_count;
    for (size_t v = 0; v < first->variable_count && same; v++)
        same = strcmp(first->names[v], second->names[v]) == 0;
    return same;
}

uint32_t f4_ring_find(const f4_ring *ring, const char *name, size_t length)
{
    size_t low = 0;
    for (size_t high = ring->variable_count; low < high;) {
        const size_t middle = (low + high) / 2;
        const char *candidate = ring->names[ring->by_name[middle]];
        size_t same = 0;
        for (; same < length && (*candidate == name[same] || f4_is_blank(name[same])); same++)
            candidate += !f4_is_blank(name[same]);
        const int difference =
            (unsigned char)*candidate - (same < length ? (unsigned char)name[same] : 0);
        if (difference == 0)
            return ring->by_name[middle];
        if (difference < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return F4_NONE;
}
