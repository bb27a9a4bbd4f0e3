/* The kernel of bundle.h. */
#include SET_HEADER

typedef unsigned_vector __attribute__((may_alias)) numbers;

enum { VECTORS = sizeof(f4_bundle) / sizeof(numbers) };

#define VECTORS_OF(bundle) ((numbers *)(bundle)->lanes)

F4_INLINE numbers multiply_halves(numbers a, numbers b)
{
    return (numbers)unsigned_product((vector)a, (vector)b);
}

/* Montgomery's reduction, of a sum or of its negative. */
F4_INLINE numbers divide_by_radix(numbers sum, numbers prime, numbers inverse, bool negated)
{
    const numbers excess = multiply_halves(multiply_halves(sum, inverse), prime) >> 32;
    return (numbers)shrink(
        (vector)((negated ? excess - (sum >> 32) : (sum >> 32) - excess) + prime), (vector)prime);
}

static void bundle_update(const f4_bundle_field *field, f4_bundle *sums, const uint32_t *map,
                          size_t length, const f4_bundle *factor, const f4_bundle *values)
{
    numbers factors[VECTORS];
    numbers bounds[VECTORS];
    for (size_t v = 0; v < VECTORS; v++) {
        factors[v] = VECTORS_OF(factor)[v];
        bounds[v] = VECTORS_OF(&field->primes)[v] << 32;
    }
    for (size_t j = 0; j < length; j++) {
        numbers *sum = VECTORS_OF(&sums[map[j]]);
        for (size_t v = 0; v < VECTORS; v++)
            sum[v] = (numbers)shrink(
                (vector)(sum[v] + multiply_halves(factors[v], VECTORS_OF(&values[j])[v])),
                (vector)bounds[v]);
    }
}

static unsigned bundle_take(const f4_bundle_field *field, f4_bundle *values, f4_bundle *sums,
                            const uint32_t *map, size_t length, bool negated)
{
    f4_bundle any = {0};
    for (size_t j = 0; j < length; j++) {
        numbers *sum = VECTORS_OF(&sums[map[j]]);
        for (size_t v = 0; v < VECTORS; v++) {
            const numbers value = divide_by_radix(sum[v], VECTORS_OF(&field->primes)[v],
                                                  VECTORS_OF(&field->inverses)[v], negated);
            sum[v] = (numbers){0};
            VECTORS_OF(&values[j])[v] = value;
            VECTORS_OF(&any)[v] |= value;
        }
    }
    unsigned nonzero = 0;
    for (size_t v = 0; v < VECTORS; v++)
        nonzero |= nonzero_lanes((vector)VECTORS_OF(&any)[v]) << v * (F4_BUNDLE_LANES / VECTORS);
    return nonzero;
}

/* By Fermat's little theorem. */
static void bundle_invert(const f4_bundle_field *field, f4_bundle *value)
{
    f4_bundle square = *value;
    *value = field->one;
    for (unsigned bit = 0; bit < 31; bit++) {
        for (size_t v = 0; v < VECTORS; v++) {
            const numbers prime = VECTORS_OF(&field->primes)[v];
            const numbers inverse = VECTORS_OF(&field->inverses)[v];
            const numbers power = VECTORS_OF(&square)[v];
            const numbers is_set = -((prime - 2) >> bit & 1);
            const numbers factor = (power & is_set) | (VECTORS_OF(&field->one)[v] & ~is_set);
            VECTORS_OF(value)
            [v] = divide_by_radix(multiply_halves(VECTORS_OF(value)[v], factor), prime, inverse,
                                  false);
            VECTORS_OF(&square)
            [v] = divide_by_radix(multiply_halves(power, power), prime, inverse, false);
        }
    }
}

const f4_bundle_kernel SYMBOL(f4_bundle, SET) = {SET_TITLE "-bundle", bundle_update, bundle_take,
                                                 bundle_invert};
