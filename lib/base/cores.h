/* How many threads the process can keep busy, and has room for. */
#ifndef F4_BASE_CORES_H
#define F4_BASE_CORES_H

#include "base/common.h"

/* From 1 to `most`: the cores that it may run on, or fewer if a control group rations its time. */
unsigned f4_available_cores(unsigned most);

/* The tightest quota, in whole cores rounded up, of the control groups that `membership` lists, in
 * the format of /proc/self/cgroup, and of their ancestors under `root`; UINT64_MAX if none has one.
 */
uint64_t f4_quota_in_cores(const char *membership, const char *root);

/* How many more threads fit in a quarter of what the limits on address space and data leave. The
 * rest is for the computation, since GMP aborts when it finds no room. */
uint64_t f4_affordable_threads(size_t stack_size);

#endif
