/* Intervals as rounded decimals. */
#include <math.h>

#include "text/decimal.h"

/* The nearest multiple of 10^place, in those units. */
static void round_at(fmpz *rounded, const fmpq *value, slong place, fmpz *spare)
{
    fmpz_set_ui(spare, 10);
    fmpz_pow_ui(spare, spare, (ulong)FLINT_ABS(place));
    fmpz_mul_2exp(rounded, fmpq_numref(value), 1);
    if (place < 0) {
        fmpz_mul(rounded, rounded, spare);
        fmpz_one(spare);
    }
    fmpz_mul(spare, spare, fmpq_denref(value));
    fmpz_add(rounded, rounded, spare);
    fmpz_mul_2exp(spare, spare, 1);
    fmpz_fdiv_q(rounded, rounded, spare);
}

/* The magnitude, with a point or, if that would need many idle zeros, with an exponent too. */
static void put_scaled(f4_buffer *out, const fmpz *digits, slong place, bool is_positional)
{
    const size_t begin = out->size;
    f4_put_magnitude(out, digits);
    const size_t count = out->size - begin;
    const size_t decimals = is_positional ? (size_t)-place : count - 1;
    const size_t zeros = decimals >= count ? decimals + 1 - count : 0;
    char *text = f4_buffer_room(out, zeros + 1) - count;
    memmove(text + zeros, text, count);
    memset(text, '0', zeros);
    char *point = text + zeros + count - decimals;
    memmove(point + 1, point, decimals);
    *point = '.';
    out->size += zeros + (decimals != 0);
    if (!is_positional)
        f4_buffer_format(out, "e%ld", (long)(place + (slong)decimals));
}

void f4_put_approximation(f4_buffer *out, const fmpq *ends, size_t intervals, size_t precision)
{
    enum { MOST_IDLE_ZEROS = 5 };
    fmpz *rounded = f4_new_integers(out->job, out->owner, 2 * intervals + 1);
    slong top = WORD_MIN;
    for (size_t i = 0; i < 2 * intervals; i++)
        if (!fmpq_is_zero(&ends[i]))
            top = F4_MAX(top, (slong)fmpz_bits(fmpq_numref(&ends[i])) -
                                  (slong)fmpz_bits(fmpq_denref(&ends[i])));
    /* Digits are dropped until the ends round alike, which one drop usually achieves. */
    const double digits_per_bit = 0.30102999566;
    slong place = (slong)floor((double)(top - (slong)precision) * digits_per_bit);
    for (bool agree = false; !agree; f4_poll(out->job)) {
        place++;
        agree = true;
        for (size_t i = 0; i < 2 * intervals; i++) {
            round_at(&rounded[i], &ends[i], place, &rounded[2 * intervals]);
            agree &= i % 2 == 0 || fmpz_equal(&rounded[i], &rounded[i - 1]);
        }
    }
    const bool is_positional = place <= 0 && (double)top * digits_per_bit > -MOST_IDLE_ZEROS;
    for (size_t i = 0; i < intervals; i++) {
        const bool is_negative = fmpz_sgn(&rounded[2 * i]) < 0;
        f4_buffer_format(out, "%s", is_negative ? "-" : i ? "+" : "");
        put_scaled(out, &rounded[2 * i], place, is_positional);
    }
    f4_buffer_append(out, "i", intervals - 1);
    f4_release(rounded);
}
