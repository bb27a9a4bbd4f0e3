/* The update over GF(2) and the fields that fit a byte, by GFNI's affine instruction. It multiplies
 * each byte by a matrix of 8 by 8 bits, whose row i is byte 7 - i of a word. */

#define TIMES(matrices, bytes) _mm512_gf2p8affine_epi64_epi8(bytes, matrices, 0)

/* As the bytes, these transpose the matrices; one of them also turns them over. */
#define RISING _mm512_set1_epi64((long long)0x8040201008040201U)
#define FALLING _mm512_set1_epi64(0x0102040810204080)

/* In every word: byte j of vector i changes places with byte i of vector j. */
F4_INLINE void transpose_bytes(__m512i *vectors)
{
    static const uint64_t uppers[] = {0xaaaaaaaaaaaaaaaaU, 0xccccccccccccccccU,
                                      0xf0f0f0f0f0f0f0f0U};
    const __m512i places = _mm512_set4_epi32(0x0f0e0d0c, 0x0b0a0908, 0x07060504, 0x03020100);
    UNROLLED for (unsigned level = 0, gap = 1; level < 3; level++, gap *= 2)
    {
        const __m512i swap = places ^ _mm512_set1_epi8((char)gap);
        UNROLLED for (unsigned i = 0; i < 8; i = (i + gap + 1) & ~gap)
        {
            const __m512i first = vectors[i];
            vectors[i] = _mm512_mask_shuffle_epi8(first, uppers[level], vectors[i + gap], swap);
            vectors[i + gap] =
                _mm512_mask_shuffle_epi8(vectors[i + gap], ~uppers[level], first, swap);
        }
    }
}

/* Eight lines, cut into blocks of 8 by 8 bits that are each transposed. Block b is word b / 8 of
 * vector b mod 8. */
typedef struct layer {
    __m512i blocks[8];
} layer;

F4_INLINE void cut_blocks(layer *target, __m512i *lines, __m512i direction)
{
    transpose_bytes(lines);
    UNROLLED for (size_t i = 0; i < 8; i++) target->blocks[i] = TIMES(lines[i], direction);
}

F4_INLINE __m512i spread(const char *word)
{
    return _mm512_broadcastq_epi64(_mm_loadu_si64(word));
}

/* Sixteen columns from j on. A block of the factors is a matrix, from eight rows to eight lanes. A
 * block of the coefficients has a byte for each of eight columns. */
F4_INLINE void update_bit_tile(const f4_update *update, const layer *factors,
                               const layer *coefficients, size_t j, size_t l)
{
    __m512i *words = (__m512i *)update->words + l;
    const size_t stride = update->stride / LINE_BITS;
    const uint32_t *map = update->map + j;
    const size_t count = update->length - j;
    __m512i sums[16];
    UNROLLED for (size_t i = 0; i < 16; i++) sums[i] = _mm512_setzero_si512();
    for (size_t g = 0; 8 * g < update->depth; g++) {
        const char *blocks = (const char *)&coefficients[g].blocks[j / 8 % 8] + j / 64 % 8 * 8;
        const __m512i left = spread(blocks);
        const __m512i right = spread(blocks + 64);
        UNROLLED for (size_t i = 0; i < 8; i++)
        {
            __m512i matrices = factors[g].blocks[i];
            __asm__("" : "+v"(matrices)); /* so that it is loaded once */
            sums[i] ^= TIMES(matrices, left);
            sums[8 + i] ^= TIMES(matrices, right);
        }
    }
    transpose_bytes(sums);
    transpose_bytes(sums + 8);
    if (count >= 16 + COLUMNS_AHEAD) {
        UNROLLED for (size_t i = 0; i < 16; i++)
        {
            __builtin_prefetch(words + map[i + COLUMNS_AHEAD] * stride);
            words[map[i] * stride] ^= sums[i];
        }
    } else {
        UNROLLED for (size_t i = 0; i < 16; i++) if (i < count) words[map[i] * stride] ^= sums[i];
    }
}

static void update_bits(const f4_update *update)
{
    const size_t lines = update->lanes / LINE_BITS;
    layer factors[F4_MAX_DEPTH / 8];
    layer coefficients[F4_MAX_DEPTH / 8];
    __m512i own[8];
    for (size_t l = 0; l < lines; l++) {
        for (size_t g = 0; 8 * g < update->depth; g++) {
            UNROLLED for (size_t i = 0, k = 8 * g; i < 8; i++, k++) own[i] =
                k < update->depth ? ((const __m512i *)update->factors)[k * lines + l]
                                  : (__m512i){0};
            cut_blocks(&factors[g], own, FALLING);
        }
        for (size_t j = 0; j < update->length; j += 16) {
            const bool is_new = j % LINE_BITS == 0 && (l == 0 || update->length > LINE_BITS);
            for (size_t g = 0; is_new && 8 * g < update->depth; g++) {
                UNROLLED for (size_t i = 0, k = 8 * g; i < 8; i++, k++) own[i] =
                    k < update->depth
                        ? (__m512i)read_line(update->rows[k], j, update->length).parts[0]
                        : (__m512i){0};
                cut_blocks(&coefficients[g], own, RISING);
            }
            update_bit_tile(update, factors, coefficients, j, l);
        }
    }
}

/* Per byte, the matrix that multiplies by it. That of t^i has the columns t^i, t^(i + 1), ... */
static void list_matrices(const f4_field *field, __m512i *matrices)
{
    uint64_t basis[8];
    uint64_t columns = 0;
    uint64_t power = 1;
    for (size_t k = 0; k < 15; k++, f4_binary_times_generator(field, &power, 1))
        basis[(k + 1) % 8] = columns = columns << 8 | power;
    store_words(basis, (vector)TIMES((__m512i)load_words(basis), FALLING));
    matrices[0] = _mm512_maskz_set1_epi64(0xaa, (long long)basis[0]) ^
                  _mm512_maskz_set1_epi64(0xcc, (long long)basis[1]) ^
                  _mm512_maskz_set1_epi64(0xf0, (long long)basis[2]);
    for (size_t i = 3, known = 1; i < field->degree; i++, known *= 2)
        for (size_t m = 0; m < known; m++)
            matrices[known + m] = matrices[m] ^ _mm512_set1_epi64((long long)basis[i]);
}

/* Rows come two at a time where they can, since one instruction adds both products. */
F4_INLINE void add_rows(__m512i *sums, const f4_update *update, const char *matrices, size_t j,
                        size_t l, size_t k, const size_t columns, const size_t count)
{
    const uint8_t *rows[2];
    __m512i factors[2];
    UNROLLED for (size_t r = 0; r < count; r++)
    {
        rows[r] = (const uint8_t *)update->rows[k + r] + j;
        factors[r] = ((const __m512i *)update->factors)[(k + r) * (update->lanes / 64) + l];
        __builtin_prefetch(rows[r] + 128);
    }
    UNROLLED for (size_t i = 0; i < columns; i++)
    {
        UNROLLED for (size_t r = 0; r < count; r++) sums[i] ^=
            TIMES(spread(matrices + 8 * (size_t)rows[r][i]), factors[r]);
    }
}

F4_INLINE void update_byte_tile(const f4_update *update, const char *matrices, size_t j, size_t l,
                                const size_t columns)
{
    __m512i *words = (__m512i *)update->words + l;
    const size_t stride = update->stride / 64;
    __m512i sums[16];
    UNROLLED for (size_t i = 0; i < columns; i++)
    {
        __builtin_prefetch(words +
                           update->map[F4_MIN(j + i + COLUMNS_AHEAD, update->length - 1)] * stride);
        sums[i] = words[update->map[j + i] * stride];
    }
    for (size_t k = 0; k + 1 < update->depth; k += 2)
        add_rows(sums, update, matrices, j, l, k, columns, 2);
    if (update->depth % 2)
        add_rows(sums, update, matrices, j, l, update->depth - 1, columns, 1);
    UNROLLED for (size_t i = 0; i < columns; i++) words[update->map[j + i] * stride] = sums[i];
}

static void update_bytes(const f4_field *field, const f4_update *update)
{
    __m512i matrices[256 / 8];
    list_matrices(field, matrices);
    for (size_t l = 0; l < update->lanes / 64; l++) {
        size_t j = 0;
        for (; j + 16 <= update->length; j += 16)
            update_byte_tile(update, (const char *)matrices, j, l, 16);
        for (; j + 4 <= update->length; j += 4)
            update_byte_tile(update, (const char *)matrices, j, l, 4);
        for (; j < update->length; j++)
            update_byte_tile(update, (const char *)matrices, j, l, 1);
    }
}
