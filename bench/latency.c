/* Microseconds per call on one small system, through the API with one context:
 *
 *     bench/systems.py katsura-6 1073741827 | build/bench/latency */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <f4/f4.h>

enum { BATCH = 1024, TRIES = 9 };

typedef enum mode { COMPUTE, LEARN, REPLAY, REPLAY_BATCH } mode;

static double microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec / 1e3;
}

static void check(const f4_ctx *ctx, f4_status status)
{
    if (status != F4_OK) {
        fprintf(stderr, "status %d: %s\n", status, f4_ctx_message(ctx));
        exit(1);
    }
}

static void run(f4_ctx *ctx, mode chosen, const f4_trace *trace, const f4_basis *const *systems)
{
    static f4_basis *bases[BATCH];
    static f4_status statuses[BATCH];
    if (chosen == REPLAY_BATCH)
        check(ctx, f4_replay_batch(ctx, bases, statuses, trace, systems, BATCH));
    for (size_t i = 0; i < BATCH; i++) {
        f4_trace *learned = NULL;
        check(ctx, chosen == COMPUTE  ? f4_compute(ctx, &bases[i], systems[i])
                   : chosen == LEARN  ? f4_learn(ctx, &bases[i], &learned, systems[i])
                   : chosen == REPLAY ? f4_replay(ctx, &bases[i], trace, systems[i])
                                      : statuses[i]);
        f4_trace_free(learned);
        f4_basis_free(bases[i]);
    }
}

int main(void)
{
    static char text[1 << 20];
    static f4_basis *systems[BATCH];
    static const char *const names[] = {"f4_compute", "f4_learn", "f4_replay", "f4_replay_batch"};
    const size_t size = fread(text, 1, sizeof text, stdin);
    f4_ctx *ctx = f4_ctx_new();
    f4_trace *trace;
    for (size_t i = 0; i < BATCH; i++)
        check(ctx, f4_basis_read(ctx, &systems[i], text, size, NULL, F4_SAME_CHARACTERISTIC));
    check(ctx, f4_learn(ctx, NULL, &trace, systems[0]));

    for (mode chosen = COMPUTE; chosen <= REPLAY_BATCH; chosen++) {
        double best = 0;
        for (size_t t = 0; t < TRIES; t++) {
            const double start = microseconds();
            run(ctx, chosen, trace, (const f4_basis *const *)systems);
            const double each = (microseconds() - start) / BATCH;
            best = t == 0 || each < best ? each : best;
        }
        printf("%-16s %8.2f microseconds a system\n", names[chosen], best);
    }
    for (size_t i = 0; i < BATCH; i++)
        f4_basis_free(systems[i]);
    f4_trace_free(trace);
    f4_ctx_free(ctx);
    return 0;
}
