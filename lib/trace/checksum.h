/* CRC-64/XZ. */
#ifndef F4_TRACE_CHECKSUM_H
#define F4_TRACE_CHECKSUM_H

#include "base/buffer.h"

uint64_t f4_checksum(f4_job *job, const f4_piece *pieces, size_t count);

#endif
