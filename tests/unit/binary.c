/* The kernels of characteristic 2, against products taken bit by bit. Like agreement.c, it needs no
 * library. The modulus is random, since a product does not care whether it is irreducible. */
#include <stdio.h>
#include <stdlib.h>

#include "support/fields.h"

enum { COLUMNS = 700, COLUMN_WORDS = 16, LARGEST = F4_LARGEST_BINARY_EXTENSION, TRIALS = 6 };

typedef struct trial {
    f4_field field;
    f4_random random;
    uint32_t reduction[LARGEST];
    uint32_t map[COLUMNS];
    const void *rows[F4_MAX_DEPTH];
    size_t offsets[F4_MAX_DEPTH]; /* of the rows, in values */
    uint64_t coefficients[F4_MAX_DEPTH][(COLUMNS + 64) * LARGEST / 64];
    _Alignas(64) uint64_t factors[COLUMNS][COLUMN_WORDS];
    _Alignas(64) uint64_t words[COLUMNS][COLUMN_WORDS];
    uint64_t before[COLUMNS][COLUMN_WORDS];
} trial;

static size_t below(trial *self, size_t bound)
{
    return f4_random_below(&self->random, bound);
}

static void randomise(trial *self, uint64_t *words, size_t count)
{
    const size_t bits = self->field.packed_bits;
    const size_t degree = self->field.degree;
    for (size_t w = 0; w < count; w++) {
        uint64_t mask = 0;
        for (size_t b = 0; b < 64; b++)
            mask |= (uint64_t)((64 * w + b) % bits < degree) << b;
        words[w] = f4_random_word(&self->random) & mask;
    }
}

static bool coordinate(const trial *self, const uint64_t *row, size_t index, size_t k)
{
    return f4_test_bit(row, index * self->field.packed_bits + k);
}

/* Factor `source` times value j of row k, unreduced. */
static void add_product(const trial *self, bool *sum, size_t source, size_t lane, size_t k,
                        size_t j)
{
    for (size_t left = 0; left < self->field.degree; left++)
        if (coordinate(self, self->factors[source], lane, left))
            for (size_t right = 0; right < self->field.degree; right++)
                sum[left + right] ^=
                    coordinate(self, self->coefficients[k], self->offsets[k] + j, right);
}

static bool is_right(const trial *self, const f4_update *update, size_t column, size_t lane)
{
    const size_t degree = self->field.degree;
    bool sum[2 * LARGEST] = {0};
    for (size_t k = 0; k < update->depth; k++)
        for (size_t j = 0; j < update->length; j++)
            if (column == (update->targets ? update->targets[k] : update->map[j]))
                add_product(self, sum, update->targets ? update->map[j] : k, lane, k, j);
    for (size_t power = 2 * degree - 1; power-- > degree;)
        for (size_t k = 0; k < degree; k++)
            sum[power - degree + k] ^= sum[power] & self->reduction[k];
    for (size_t k = 0; k < self->field.packed_bits; k++)
        if ((coordinate(self, self->words[column], lane, k) ^
             coordinate(self, self->before[column], lane, k)) != (k < degree && sum[k]))
            return false;
    return true;
}

static bool check_update(trial *self, bool transposes)
{
    enum { SAMPLES = 60 };
    const f4_field *field = &self->field;
    const size_t lanes = 64 * COLUMN_WORDS / field->packed_bits;
    const size_t gaps = 1 + below(self, 2) * below(self, 80);
    f4_update update = {.words = *self->words,
                        .stride = lanes,
                        .lanes = lanes,
                        .map = self->map,
                        .factors = self->factors,
                        .rows = self->rows,
                        .depth = 1 + below(self, below(self, 2) ? F4_MAX_DEPTH : 6),
                        .targets = transposes ? self->map : NULL};
    for (size_t column = below(self, gaps); column < COLUMNS; column += 1 + below(self, gaps))
        self->map[update.length++] = (uint32_t)column;
    update.depth = F4_MIN(update.depth, update.length);
    for (size_t k = 0; k < update.depth; k++) {
        self->offsets[k] = below(self, 64);
        self->rows[k] = f4_at(field, self->coefficients[k], self->offsets[k]);
    }
    memcpy(self->before, self->words, sizeof self->words);
    (transposes ? field->kernel->update_transposed : field->kernel->update)(field, &update);
    const size_t targets = transposes ? update.depth : update.length;
    for (size_t sample = 0; sample < SAMPLES; sample++) {
        const size_t column = sample % 4 ? self->map[below(self, targets)]
                              : sample   ? below(self, COLUMNS)
                                         : self->map[targets - 1];
        if (!is_right(self, &update, column, sample < 8 ? lanes - 1 : below(self, lanes)))
            return false;
    }
    return true;
}

int main(void)
{
    static const size_t degrees[] = {1, 1, 1, 2, 7, 8, 9, 16, 17, 32, 33, 64, 65, 128, 129, 256};
    static trial self = {.random = {{1, 2, 3, 4}}};
    for (f4_cpu cap = F4_CPU_PORTABLE; cap <= F4_CPU_AVX512; cap++) {
        const f4_field base = word_field(2, cap);
        for (size_t d = 0; d < sizeof degrees / sizeof *degrees; d++) {
            self.field = base;
            self.field.degree = degrees[d];
            self.field.base = degrees[d] > 1 ? &base : NULL;
            self.field.reduction = self.reduction;
            for (size_t k = 0; k < degrees[d]; k++)
                self.reduction[k] = (uint32_t)below(&self, 2);
            f4_prepare_binary_field(&self.field);
            for (size_t k = 0; k < F4_MAX_DEPTH; k++)
                randomise(&self, self.coefficients[k],
                          f4_divide_up((COLUMNS + 64) * self.field.packed_bits, 64));
            for (size_t column = 0; column < COLUMNS; column++)
                randomise(&self, self.factors[column], COLUMN_WORDS);
            memset(self.words, 0, sizeof self.words);
            for (size_t t = degrees[d] > 64 ? 2 : TRIALS; t > 0; t--) {
                if (!check_update(&self, t % 2)) {
                    printf("%s is wrong at degree %zu\n", self.field.kernel->name, degrees[d]);
                    return EXIT_FAILURE;
                }
            }
        }
        printf("%s\n", self.field.kernel->name);
    }
    return EXIT_SUCCESS;
}
