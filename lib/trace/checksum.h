/* CRC-64/XZ. */
#ifndef F4_TRACE_CHECKSUM_H
#define F4_TRACE_CHECKSUM_H

#include "base/job.h"

uint64_t f4_checksum(f4_job *job, const uint8_t *bytes, size_t size);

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

#endif
