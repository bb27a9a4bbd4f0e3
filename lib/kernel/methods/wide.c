/* Primes above 2^64. A factor is field->limb_count limbs of LIMB_BITS bits, and a word is the limbs
 * of an unreduced sum of products; a vector holds one limb of each of its lanes. So the products
 * cost only their limb products, and a word is reduced once, by Montgomery's method, when it is
 * taken. Limbs have 52 bits with IFMA or 128-bit products, and otherwise 26. */
#include SET_HEADER

#if defined(SET_HAS_IFMA) || VECTOR_LANES == 1
#define LIMB_BITS 52
#else
#define LIMB_BITS 26
#endif

typedef unsigned_vector limb __attribute__((may_alias, aligned(8)));

enum {
    LARGEST_BLOCK = 5,
    SPARE_LIMBS = F4_SPARE_BITS / LIMB_BITS,
    LONGEST_SUM = 2 * F4_MOST_SPLIT_LIMBS + SPARE_LIMBS + 1,
    /* Limbs of coefficients at once: they stay in the first-level cache, and their sums in a word.
     */
    STRIP = 320
};

#define LIMB_MASK (((uint64_t)1 << LIMB_BITS) - 1)

F4_INLINE void add_limb_product(limb *low, F4_UNUSED limb *high, limb left, limb right)
{
#ifdef SET_HAS_IFMA
    *low = (limb)_mm512_madd52lo_epu64((vector)*low, (vector)left, (vector)right);
    *high = (limb)_mm512_madd52hi_epu64((vector)*high, (vector)left, (vector)right);
#elif VECTOR_LANES == 1
    const f4_uint128 product = (f4_uint128)left * (right << (64 - LIMB_BITS));
    *low += (uint64_t)product >> (64 - LIMB_BITS);
    *high += (uint64_t)(product >> 64);
#else
    *low += (limb)unsigned_product((vector)left, (vector)right);
#endif
}

F4_INLINE limb spread_limb(uint64_t value)
{
    return (limb)spread_word(value);
}

/* Leaves all the excess in the last limb. */
F4_INLINE void carry(limb *limbs, size_t count)
{
    limb total = limbs[0];
    for (size_t i = 1; i < count; i++) {
        limbs[i - 1] = total & LIMB_MASK;
        total = limbs[i] + (total >> LIMB_BITS);
    }
    limbs[count - 1] = total;
}

/* Adds a limb times a constant. */
F4_INLINE void add_multiple(limb *sum, limb factor, const uint64_t *constant, size_t count)
{
    limb high = {0};
    for (size_t j = 0; j < count; j++) {
        limb low = sum[j] + high;
        high = (limb){0};
        add_limb_product(&low, &high, factor, spread_limb(constant[j]));
        sum[j] = low;
    }
    sum[count] += high;
}

/* Divides a sum by the radix, to a result below twice the prime, and returns where that starts. */
static limb *divide_by_radix(const f4_field *field, limb *sum)
{
    for (size_t i = 0; i < field->limb_count + SPARE_LIMBS; i++, sum++) {
        limb multiplier = {0};
        limb unused = {0};
        add_limb_product(&multiplier, &unused, *sum & LIMB_MASK, spread_limb(field->inverse));
        add_multiple(sum, multiplier & LIMB_MASK, field->split_prime, field->limb_count);
        sum[1] += sum[0] >> LIMB_BITS;
    }
    carry(sum, field->limb_count);
    return sum;
}

/* Sets the target to the value minus the prime, or the reverse, and returns 1 where that is
 * negative. */
F4_INLINE limb subtract(const f4_field *field, limb *target, const limb *value, bool reverses)
{
    limb borrow = {0};
    for (size_t i = 0; i < field->limb_count; i++) {
        const limb difference =
            (reverses ? field->split_prime[i] - value[i] : value[i] - field->split_prime[i]) -
            borrow;
        target[i] = difference & LIMB_MASK;
        borrow = difference >> 63;
    }
    return borrow;
}

/* One vector of words, to [0, p). */
static void canonical(const f4_field *field, limb *value, const uint64_t *words)
{
    const size_t count = field->limb_count;
    limb first[LONGEST_SUM];
    limb second[LONGEST_SUM];
    memcpy(first, words, field->word_length * sizeof *first);
    memset(first + field->word_length, 0, SPARE_LIMBS * sizeof *first);
    memset(second, 0, (field->word_length + SPARE_LIMBS) * sizeof *second);
    const limb *divided = divide_by_radix(field, first);
    for (size_t i = 0; i < count; i++)
        add_multiple(second + i, divided[i], field->radix_squared, count);
    const limb *restored = divide_by_radix(field, second);
    const limb is_below = -subtract(field, value, restored, false);
    for (size_t i = 0; i < count; i++)
        value[i] ^= (value[i] ^ restored[i]) & is_below;
}

F4_INLINE bool is_any_nonzero(const uint64_t *words, size_t count)
{
    vector any = {0};
    for (size_t i = 0; i < count; i++)
        any |= load_words(words + i * VECTOR_LANES);
    return is_nonzero(any);
}

/* The limb that starts at that bit, of consecutive coefficients with `length` parts each. */
F4_INLINE void cut_limbs(uint64_t *restrict target, const uint64_t *restrict parts, size_t length,
                         size_t bit, const size_t count)
{
    const size_t low = F4_MIN(bit / 64, length - 1);
    const size_t high = F4_MIN(low + 1, length - 1);
    const uint64_t mask = bit / 64 >= length ? 0
                          : high > low       ? LIMB_MASK
                                             : LIMB_MASK & UINT64_MAX >> bit % 64;
    UNROLLED
    for (size_t j = 0; j < count; j++, parts += length)
        target[j] = (uint64_t)(((f4_uint128)parts[high] << 64 | parts[low]) >> bit % 64) & mask;
}

/* Up to a vector of coefficients, from `first` on and zero from `count` on, into limbs. */
static void split(const f4_field *field, limb *limbs, const void *row, size_t first, size_t count)
{
    const size_t length = field->prime_limbs;
    const size_t lanes = first < count ? F4_MIN(count - first, (size_t)VECTOR_LANES) : 0;
    for (size_t i = 0; i < field->limb_count; i++)
        if (lanes == VECTOR_LANES)
            cut_limbs((uint64_t *)&limbs[i], (const uint64_t *)row + first * length, length,
                      i * LIMB_BITS, VECTOR_LANES);
        else
            cut_limbs(memset(&limbs[i], 0, sizeof *limbs), (const uint64_t *)row + first * length,
                      length, i * LIMB_BITS, lanes);
}

static void join(const f4_field *field, void *row, const limb *limbs, size_t first, size_t count)
{
    const size_t length = field->prime_limbs;
    limb parts[F4_MOST_LIMBS + 4];
    memset(parts, 0, (length + 4) * sizeof *parts);
    for (size_t i = 0, bit = 0; i < field->limb_count; i++, bit += LIMB_BITS) {
        parts[bit / 64] |= limbs[i] << bit % 64;
        parts[bit / 64 + 1] |= limbs[i] >> 1 >> (63 - bit % 64);
    }
    for (size_t i = 0; i < length; i++) {
        uint64_t lanes[VECTOR_LANES];
        store_words(lanes, (vector)parts[i]);
        for (size_t lane = 0; lane < VECTOR_LANES && first + lane < count; lane++)
            ((uint64_t *)row)[(first + lane) * length + i] = lanes[lane];
    }
}

/* The factor for 0 is the prime itself. */
static bool make_factor(const f4_field *field, void *factors, size_t lane, const limb *value)
{
    subtract(field, (limb *)factors + lane / VECTOR_LANES * field->limb_count, value, true);
    return is_any_nonzero((const uint64_t *)value, field->limb_count);
}

static bool take(const f4_field *field, void *factors, uint64_t *words, size_t lanes)
{
    bool any = false;
    for (size_t lane = 0; lane < lanes; lane += VECTOR_LANES) {
        uint64_t *own = words + lane * field->word_length;
        limb value[F4_MOST_SPLIT_LIMBS];
        memset(value, 0, field->limb_count * sizeof *value);
        if (is_any_nonzero(own, field->word_length))
            canonical(field, value, own);
        memset(own, 0, field->word_length * sizeof *value);
        any |= make_factor(field, factors, lane, value);
    }
    return any;
}

static bool load(const f4_field *field, void *factors, const void *row, size_t count, size_t lanes)
{
    bool any = false;
    for (size_t lane = 0; lane < lanes; lane += VECTOR_LANES) {
        limb value[F4_MOST_SPLIT_LIMBS];
        split(field, value, row, lane, count);
        any |= make_factor(field, factors, lane, value);
    }
    return any;
}

static void open_row(const f4_field *field, uint64_t *words, const void *row, size_t count,
                     size_t lanes)
{
    memset(words, 0, lanes * field->word_length * sizeof *words);
    for (size_t lane = 0; lane < count; lane += VECTOR_LANES)
        split(field, (limb *)(words + lane * field->word_length), row, lane, count);
}

static void close_row(const f4_field *field, void *row, const uint64_t *words, size_t count)
{
    for (size_t lane = 0; lane < count; lane += VECTOR_LANES) {
        const uint64_t *own = words + lane * field->word_length;
        limb value[F4_MOST_SPLIT_LIMBS];
        memset(value, 0, field->limb_count * sizeof *value);
        if (is_any_nonzero(own, field->word_length))
            canonical(field, value, own);
        join(field, row, value, lane, count);
    }
}

static void put(const f4_field *field, uint64_t *words, size_t lane, const void *coefficient)
{
    words += lane / VECTOR_LANES * VECTOR_LANES * field->word_length + lane % VECTOR_LANES;
    for (size_t bit = 0; bit < field->bits; bit += LIMB_BITS, words += VECTOR_LANES)
        cut_limbs(words, coefficient, field->prime_limbs, bit, 1);
}

/* One block of a factor's limbs times one of a coefficient's, summed over the rows in registers.
 * The factors are consecutive unless there are `picks`. */
F4_INLINE void add_blocks(limb *sum, const limb *first, size_t factor_stride, const uint32_t *picks,
                          const uint64_t *strip, size_t strip_stride, size_t depth,
                          const size_t block)
{
    limb lows[2 * LARGEST_BLOCK] = {0};
    limb highs[2 * LARGEST_BLOCK] = {0};
    for (size_t k = 0; k < depth; k++, strip += strip_stride) {
        const limb *factors = first + (picks ? picks[k] : k) * factor_stride;
        UNROLLED
        for (size_t j = 0; j < block; j++) {
            /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): limbs fill whole blocks */
            const limb scalar = spread_limb(strip[j * VECTOR_LANES]);
            UNROLLED
            for (size_t i = 0; i < block; i++)
                add_limb_product(&lows[i + j], &highs[i + j + 1], factors[i], scalar);
        }
    }
    UNROLLED
    for (size_t i = 0; i < 2 * block; i++)
        sum[i] += lows[i] + highs[i];
}

/* Rows from `top` on, in columns from `first` on, as the strip holds them. */
F4_INLINE void run_strip(const f4_field *field, const f4_update *update, const uint64_t *strip,
                         size_t first, size_t top, size_t depth, const size_t block)
{
    const size_t count = field->limb_count;
    const size_t vectors = update->lanes / VECTOR_LANES;
    for (size_t v = 0; v < vectors; v++) {
        const limb *factors = (const limb *)update->factors + (top * vectors + v) * count;
        for (size_t j = 0; j < VECTOR_LANES && first + j < update->length; j++) {
            limb *sum = (limb *)(update->words +
                                 (update->map[first + j] * update->stride + v * VECTOR_LANES) *
                                     field->word_length);
            for (size_t left = 0; left < count; left += block)
                for (size_t right = 0; right < count; right += block)
                    add_blocks(sum + left + right, factors + left, vectors * count, NULL,
                               strip + right * VECTOR_LANES + j, count * VECTOR_LANES, depth,
                               block);
            carry(sum, field->word_length);
        }
    }
}

#define BY_BLOCK(field, function, ...)                                                             \
    ((field)->block_limbs == 2   ? function(field, __VA_ARGS__, 2)                                 \
     : (field)->block_limbs == 3 ? function(field, __VA_ARGS__, 3)                                 \
     : (field)->block_limbs == 4 ? function(field, __VA_ARGS__, 4)                                 \
                                 : function(field, __VA_ARGS__, LARGEST_BLOCK))

static void run_update(const f4_field *field, const f4_update *update)
{
    limb limbs[STRIP];
    const uint64_t *strip = (const uint64_t *)limbs;
    const size_t most =
        f4_divide_up(update->depth, f4_divide_up(update->depth, STRIP / field->limb_count));
    for (size_t first = 0; first < update->length; first += VECTOR_LANES) {
        for (size_t top = 0; top < update->depth; top += most) {
            const size_t depth = F4_MIN(most, update->depth - top);
            for (size_t k = 0; k < depth; k++) {
                split(field, limbs + k * field->limb_count, update->rows[top + k], first,
                      update->length);
                const char *next = f4_at(field, update->rows[top + k], first + VECTOR_LANES);
                for (size_t byte = 0; byte < VECTOR_LANES * field->width; byte += 64)
                    __builtin_prefetch(next + byte, 0, 2);
            }
            BY_BLOCK(field, run_strip, update, strip, first, top, depth);
        }
    }
}

/* One vector of a row's coefficients, from `first` on. */
F4_INLINE void run_piece(const f4_field *field, const f4_update *update, size_t row, size_t first,
                         const size_t block)
{
    const size_t count = field->limb_count;
    const size_t vectors = update->lanes / VECTOR_LANES;
    limb limbs[F4_MOST_SPLIT_LIMBS];
    split(field, limbs, update->rows[row], first, update->length);
    for (size_t v = 0; v < vectors; v++) {
        limb *sum =
            (limb *)(update->words + (update->targets[row] * update->stride + v * VECTOR_LANES) *
                                         field->word_length);
        for (size_t left = 0; left < count; left += block)
            for (size_t right = 0; right < count; right += block)
                add_blocks(sum + left + right, (const limb *)update->factors + v * count + left,
                           vectors * count, update->map + first, (const uint64_t *)(limbs + right),
                           1, F4_MIN(update->length - first, (size_t)VECTOR_LANES), block);
        carry(sum, field->word_length);
    }
}

static void run_transposed(const f4_field *field, const f4_update *update)
{
    for (size_t first = 0; first < update->length; first += VECTOR_LANES)
        for (size_t row = 0; row < update->depth; row++)
            BY_BLOCK(field, run_piece, update, row, first);
}

const f4_kernel SYMBOL(f4_kernel, SYMBOL(SET, wide)) = {.name = SET_TITLE "-wide",
                                                        .prime_bits = F4_MAX_PRIME_BITS,
                                                        .lane_unit = VECTOR_LANES,
                                                        .best_lanes = 32,
                                                        .limb_bits = LIMB_BITS,
                                                        .update = run_update,
                                                        .update_transposed = run_transposed,
                                                        .take = take,
                                                        .load = load,
                                                        .open = open_row,
                                                        .close = close_row,
                                                        .put = put};
