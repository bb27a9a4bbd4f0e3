/* The structure behind an f4_ctx handle, and the frame of every fallible public function. */
#ifndef F4_API_CONTEXT_H
#define F4_API_CONTEXT_H

#include <fenv.h>

#include "base/memory.h"

/* The state of the calling thread that belongs to the host program, and that a call must neither
 * depend on nor disturb. */
typedef struct f4_host {
    fenv_t arithmetic;
    int cancel_state;
} f4_host;

/* Switches to default floating-point arithmetic, on which FLINT's integer routines rely, and defers
 * pthread_cancel, which would abandon the workers. */
void f4_host_save(f4_host *host);
void f4_host_restore(const f4_host *host);

/* Around a callback: the arithmetic is the host's again, but cancellation stays deferred. */
void f4_host_lend(const f4_host *host);
void f4_host_reclaim(f4_host *host);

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

#define F4_REQUIRE_ONE(argument)                                                                   \
    ((argument) ? (void)0 : f4_fail(job, F4_INVALID, "%s: `%s` is NULL", __func__, #argument))
#define F4_REQUIRE_THREE(a, b, c, ...) (F4_REQUIRE_ONE(a), F4_REQUIRE_ONE(b), F4_REQUIRE_ONE(c))

/* Fails, naming the first of up to three arguments that is NULL. */
#define F4_REQUIRE(...) F4_REQUIRE_THREE(__VA_ARGS__, true, true, true)
#define F4_REQUIRE_ARRAY(array, count) ((count) ? F4_REQUIRE_ONE(array) : (void)0)

/* The frame of a call that makes one block for the caller. It ends with `return F4_HAND_OUT`. */
#define F4_ENTER_TO_MAKE(ctx, kind, output)                                                        \
    F4_CLEAR(output);                                                                              \
    F4_ENTER(ctx, kind);                                                                           \
    F4_REQUIRE(output)

#define F4_HAND_OUT(ctx, output, block) (*(output) = f4_adopt(NULL, block), f4_leave(ctx, F4_OK))

/* An entry of a table of properties; a key beyond it gives 0. */
#define F4_LOOK_UP(values, key)                                                                    \
    ((size_t)(key) < sizeof(values) / sizeof *(values) ? (values)[key] : 0)

#endif
