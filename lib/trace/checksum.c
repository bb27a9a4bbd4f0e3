#include "trace/format.h"

uint64_t f4_checksum(f4_job *job, const f4_piece *pieces, size_t count)
{
    /* tables[k][b] is the remainder of byte b followed by k zero bytes. */
    uint64_t tables[8][256];
    for (uint64_t byte = 0; byte < 256; byte++) {
        uint64_t remainder = byte;
        for (int bit = 0; bit < 8; bit++)
            remainder = remainder >> 1 ^ (remainder & 1 ? 0xc96c5795d7870f42U : 0);
        tables[0][byte] = remainder;
    }
    for (size_t k = 1; k < 8; k++)
        for (size_t byte = 0; byte < 256; byte++)
            tables[k][byte] = tables[k - 1][byte] >> 8 ^ tables[0][tables[k - 1][byte] & 0xff];

    uint64_t remainder = UINT64_MAX;
    for (const f4_piece *piece = pieces; piece < pieces + count; piece++) {
        const uint8_t *bytes = piece->bytes;
        const size_t size = piece->size;
        size_t done = 0;
        for (; done + 8 <= size; done += 8) {
            const uint64_t word = remainder ^ f4_load_little_endian(bytes + done);
            remainder = 0;
            for (size_t k = 0; k < 8; k++)
                remainder ^= tables[7 - k][word >> 8 * k & 0xff];
            if (done % 4096 == 0)
                f4_tick(job, 4096);
        }
        for (; done < size; done++)
            remainder = remainder >> 8 ^ tables[0][(remainder ^ bytes[done]) & 0xff];
    }
    return ~remainder;
}
