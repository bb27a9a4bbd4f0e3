/* Natural numbers in base ten. */
#ifndef F4_TEXT_DIGITS_H
#define F4_TEXT_DIGITS_H

#include "base/buffer.h"
#include "base/flint.h"

void f4_put_word(f4_buffer *out, uint64_t value);
void f4_put_limbs(f4_buffer *out, const mp_limb_t *limbs, size_t count);
void f4_put_magnitude(f4_buffer *out, const fmpz *value);

#endif
