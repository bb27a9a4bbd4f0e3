/* CRC-64/XZ. */
#ifndef F4_TRACE_CHECKSUM_H
#define F4_TRACE_CHECKSUM_H

#include "base/job.h"

uint64_t f4_checksum(f4_job *job, const uint8_t *bytes, size_t size);

#endif
