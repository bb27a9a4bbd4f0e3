/* The clock of deadlines and statistics, which never goes back. */
#ifndef F4_BASE_CLOCK_H
#define F4_BASE_CLOCK_H

#include <time.h>

#include "base/common.h"

static inline uint64_t f4_nanoseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000000000U + (uint64_t)now.tv_nsec;
}

#endif
