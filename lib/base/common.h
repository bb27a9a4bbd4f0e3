/* Small definitions that every module uses. */
#ifndef F4_BASE_COMMON_H
#define F4_BASE_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <f4/f4.h>

/* For a body that is compiled once per constant argument. */
#define F4_INLINE static inline __attribute__((always_inline))

/* For a parameter that only an interface asks for. */
#define F4_UNUSED __attribute__((unused))

/* Calls a function whose last argument is a number of words, as a constant where that pays. */
#define F4_BY_WORDS(words, function, ...)                                                          \
    ((words) == 1   ? function(__VA_ARGS__, 1)                                                     \
     : (words) == 2 ? function(__VA_ARGS__, 2)                                                     \
     : (words) == 3 ? function(__VA_ARGS__, 3)                                                     \
                    : function(__VA_ARGS__, words))

#define F4_MIN(a, b) ((a) < (b) ? (a) : (b))
#define F4_MAX(a, b) ((a) > (b) ? (a) : (b))

/* Moves `low` and `high` together, to the first place at which a condition on `middle` fails. It
 * must hold at all places before that one, and at none after. */
#define F4_BISECT(low, high, condition)                                                            \
    for (size_t middle; middle = ((low) + (high)) / 2, (low) < (high);)                            \
    (condition) ? (void)((low) = middle + 1) : (void)((high) = middle)

/* Monomials, columns and polynomials are numbered in 32 bits; this number names none. */
#define F4_NONE UINT32_MAX

__extension__ typedef unsigned __int128 f4_uint128;

static inline size_t f4_divide_up(size_t value, size_t divisor)
{
    return (value + divisor - 1) / divisor;
}

static inline size_t f4_round_up(size_t value, size_t multiple)
{
    return f4_divide_up(value, multiple) * multiple;
}

static inline unsigned f4_bit_length(uint64_t value)
{
    return value ? 64 - (unsigned)__builtin_clzll(value) : 0;
}

static inline unsigned f4_lowest_bit(uint64_t value)
{
    return (unsigned)__builtin_ctzll(value);
}

/* The size from which a method for large matrices pays. A build with F4_EAGER, which is for tests,
 * uses such methods on small ones too. */
#ifdef F4_EAGER
#define F4_WORTH(size) 1
#else
#define F4_WORTH(size) (size)
#endif

/* Spelled out because the builtin is a library call on baseline x86-64. */
static inline unsigned f4_count_bits(uint64_t value)
{
    value -= (value >> 1) & 0x5555555555555555U;
    value = (value & 0x3333333333333333U) + ((value >> 2) & 0x3333333333333333U);
    value = (value + (value >> 4)) & 0x0f0f0f0f0f0f0f0fU;
    return (unsigned)((value * 0x0101010101010101U) >> 56);
}

static inline uint64_t f4_load_little_endian(const uint8_t *bytes)
{
    uint64_t value;
    memcpy(&value, bytes, sizeof value);
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(value) : value;
}

static inline void f4_store_little_endian(uint8_t *bytes, uint64_t value)
{
    for (size_t i = 0; i < sizeof value; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

/* Asks for the beginning of a run of bytes; the hardware follows from there. */
static inline void f4_prefetch(const void *bytes, size_t size)
{
    for (size_t byte = 0; byte < F4_MIN(size, 1024); byte += 64)
        __builtin_prefetch((const char *)bytes + byte, 0, 2);
}

static inline void f4_set_bit(uint64_t *bits, size_t index)
{
    bits[index / 64] |= (uint64_t)1 << (index % 64);
}

static inline bool f4_test_bit(const uint64_t *bits, size_t index)
{
    return (bits[index / 64] >> (index % 64)) & 1;
}

#endif
