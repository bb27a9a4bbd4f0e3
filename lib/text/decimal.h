/* Numbers in base ten. */
#ifndef F4_TEXT_DECIMAL_H
#define F4_TEXT_DECIMAL_H

#include "base/buffer.h"
#include "base/numbers.h"

void f4_put_word(f4_buffer *out, uint64_t value);
void f4_put_limbs(f4_buffer *out, const mp_limb_t *limbs, size_t count);
void f4_put_magnitude(f4_buffer *out, const fmpz *value);
void f4_put_rational(f4_buffer *out, const fmpq *value);

/* One or two intervals, each a pair of ends, as a real or complex number. Every point of an
 * interval rounds to the digits shown, which are as many as `precision` bits of the larger part
 * give, or two fewer at worst if no interval is wider than half the last of them. So the error is
 * below 2^(9 - precision) times that part. */
void f4_put_approximation(f4_buffer *out, const fmpq *ends, size_t intervals, size_t precision);

#endif
