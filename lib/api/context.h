/* The structure behind an f4_ctx handle, and the frame of every fallible public function. */
#ifndef F4_API_CONTEXT_H
#define F4_API_CONTEXT_H

#include "api/host.h"
#include "base/memory.h"

struct f4_ctx {
    f4_job job;
    f4_options options; /* each call starts from a copy */
    atomic_bool cancelled;
    uint64_t time_limit; /* milliseconds */
    bool is_seeded;
    uint64_t seed;
    f4_progress_function *progress;
    void *progress_user;

    bool is_busy;
    bool is_computing;
    f4_host host;
    jmp_buf escape;
    void *scope;
    uint64_t started;
    uint64_t last_report;
    uint64_t statistics[F4_STATISTIC_COUNT]; /* of the latest computation */
    const char *kernel_name;
    const char *route_name;
};

typedef enum f4_call_kind { F4_HANDLING, F4_COMPUTING } f4_call_kind;

void *f4_enter(f4_ctx *ctx, f4_call_kind kind);
f4_status f4_leave(f4_ctx *ctx, f4_status status);

/* Opens a call: declares `job` and `scope`, and makes the function return the status of any
 * failure. The function must end with `return f4_leave(ctx, F4_OK)`. A callback that calls back
 * with the same context is refused. */
#define F4_ENTER(ctx, kind)                                                                        \
    if (!(ctx) || (ctx)->is_busy)                                                                  \
        return F4_INVALID;                                                                         \
    if (setjmp((ctx)->escape))                                                                     \
        return f4_leave(ctx, (ctx)->job.status);                                                   \
    __attribute__((unused)) void *const scope = f4_enter(ctx, kind);                               \
    f4_job *const job = &(ctx)->job

/* Sets an output to NULL, so that it is if the call fails. */
#define F4_CLEAR(output)                                                                           \
    if (output)                                                                                    \
    *(output) = NULL

#define F4_REQUIRE(argument)                                                                       \
    if (!(argument))                                                                               \
    f4_fail(job, F4_INVALID, "%s: `%s` is NULL", __func__, #argument)

#endif
