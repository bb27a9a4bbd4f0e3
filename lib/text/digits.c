/* Exact numbers in base ten. */
#include "text/decimal.h"

/* Up to so many limbs, dividing by words is faster than GMP's general conversion. */
enum { LONGEST_WORD = 20, CHUNK_DIGITS = 19, FEW_LIMBS = 16 };

static void spell_pair(char *place, size_t value)
{
    static const char pairs[] = "0001020304050607080910111213141516171819202122232425262728293031"
                                "3233343536373839404142434445464748495051525354555657585960616263"
                                "6465666768697071727374757677787980818283848586878889909192939495"
                                "96979899";
    memcpy(place, pairs + 2 * value, 2);
}

void f4_put_word(f4_buffer *out, uint64_t value)
{
    char digits[2 * LONGEST_WORD] = "";
    char *first = digits + LONGEST_WORD;
    for (; value >= 100; value /= 100)
        spell_pair(first -= 2, value % 100);
    spell_pair(first -= 2, value);
    first += value < 10;
    memcpy(f4_buffer_room(out, LONGEST_WORD), first, LONGEST_WORD);
    out->size += (size_t)(digits + LONGEST_WORD - first);
}

static void spell_six(char *place, uint32_t value)
{
    spell_pair(place, value / 10000);
    spell_pair(place + 2, value / 100 % 100);
    spell_pair(place + 4, value % 100);
}

static void spell_chunk(char *place, uint64_t value)
{
    const uint64_t million = 1000000;
    *place = (char)('0' + value / (million * million * million));
    spell_six(place + 1, (uint32_t)(value / (million * million) % million));
    spell_six(place + 7, (uint32_t)(value / million % million));
    spell_six(place + 13, (uint32_t)(value % million));
}

static void put_few_limbs(f4_buffer *out, const mp_limb_t *limbs, size_t count)
{
    const mp_limb_t base = 10000000000000000000U;
    const mp_limb_t inverse = (mp_limb_t)(~(f4_uint128)0 / base);
    mp_limb_t rest[FEW_LIMBS];
    mp_limb_t chunks[FEW_LIMBS + 1];
    size_t chunk_count = 0;
    memcpy(rest, limbs, count * sizeof *limbs);
    for (; count > 1; count -= !rest[count - 1]) {
        mp_limb_t remainder = 0;
        for (size_t i = count; i-- > 0;) {
            const mp_limb_t limb = rest[i];
            udiv_qrnnd_preinv(rest[i], remainder, remainder, limb, base, inverse);
        }
        chunks[chunk_count++] = remainder;
    }
    f4_put_word(out, rest[0]);
    for (; chunk_count; out->size += CHUNK_DIGITS)
        spell_chunk(f4_buffer_room(out, CHUNK_DIGITS), chunks[--chunk_count]);
}

void f4_put_limbs(f4_buffer *out, const mp_limb_t *limbs, size_t count)
{
    while (count > 1 && !limbs[count - 1])
        count--;
    if (count <= FEW_LIMBS) {
        put_few_limbs(out, limbs, count);
    } else {
        mpz_t magnitude;
        mpz_roinit_n(magnitude, limbs, (mp_size_t)count);
        char *room = f4_buffer_room(out, mpz_sizeinbase(magnitude, 10) + 2);
        out->size += strlen(mpz_get_str(room, 10, magnitude));
    }
    f4_tick(out->job, 300 * count);
}

void f4_put_magnitude(f4_buffer *out, const fmpz *value)
{
    if (COEFF_IS_MPZ(*value))
        f4_put_limbs(out, mpz_limbs_read(COEFF_TO_PTR(*value)), fmpz_size(value));
    else
        f4_put_word(out, (uint64_t)(*value < 0 ? -*value : *value));
}

void f4_put_rational(f4_buffer *out, const fmpq *value)
{
    f4_buffer_append(out, "-", fmpq_sgn(value) < 0);
    f4_put_magnitude(out, fmpq_numref(value));
    if (!fmpz_is_one(fmpq_denref(value))) {
        f4_buffer_append(out, "/", 1);
        f4_put_magnitude(out, fmpq_denref(value));
    }
}
