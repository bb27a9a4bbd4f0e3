/* What the tasks of a run allow on more cores than this machine has. The linker sends f4_parallel
 * here, where the tasks run one after another, are timed, and are dealt to the idlest of N imagined
 * cores. Memory bandwidth and the cost of waking threads are left out. */
#include <stdio.h>
#include <stdlib.h>

#include "base/threads.h"

typedef struct tally {
    uint64_t shared; /* nanoseconds in all tasks */
    uint64_t span;   /* and on the busiest core */
    double weighted_tasks;
} tally;

static tally totals;

void parallel(f4_job *job, size_t count, f4_task *task, void *data) __asm__("__wrap_f4_parallel");

void parallel(f4_job *job, size_t count, f4_task *task, void *data)
{
    const size_t cores = F4_MIN(f4_thread_count(job), count);
    uint64_t *loads = F4_ZEROED(job, NULL, uint64_t, cores + 1);
    f4_workers *workers = job->workers;
    job->workers = cores > 1 ? NULL : workers;
    for (size_t index = 0; index < count; index++) {
        size_t idlest = 0;
        for (size_t core = 1; core < cores; core++)
            idlest = loads[core] < loads[idlest] ? core : idlest;
        const uint64_t start = f4_nanoseconds();
        void *scope = f4_scope(job, loads);
        task(job, scope, data, index);
        f4_release(scope);
        loads[idlest] += f4_nanoseconds() - start;
    }
    job->workers = workers;
    uint64_t busiest = 0;
    for (size_t core = 0; cores > 1 && core < cores; core++) {
        busiest = F4_MAX(busiest, loads[core]);
        totals.shared += loads[core];
        totals.weighted_tasks += (double)loads[core] * (double)count;
    }
    totals.span += busiest;
    f4_release(loads);
}

static double run(f4_ctx *ctx, const f4_basis *system, unsigned threads)
{
    f4_basis *basis;
    totals = (tally){0};
    if (f4_ctx_set(ctx, F4_OPTION_THREADS, threads) || f4_compute(ctx, &basis, system)) {
        fprintf(stderr, "%s\n", f4_ctx_message(ctx));
        exit(EXIT_FAILURE);
    }
    f4_basis_free(basis);
    return (double)f4_ctx_statistic(ctx, F4_STATISTIC_NANOSECONDS);
}

/* Reads a system from standard input, and prints a cell for each number of cores named. */
int main(int count, char **arguments)
{
    char *text = NULL;
    size_t room = 0;
    const ssize_t size = getdelim(&text, &room, '\0', stdin);
    f4_ctx *ctx = f4_ctx_new();
    f4_basis *system;
    const bool is_read =
        size > 0 && !f4_basis_read_over(ctx, &system, text, (size_t)size, NULL, NULL);
    free(text);
    if (!is_read)
        return EXIT_FAILURE;
    const double alone = run(ctx, system, 1);
    for (int i = 1; i < count; i++) {
        const unsigned cores = (unsigned)strtoul(arguments[i], NULL, 10);
        const double serial = run(ctx, system, cores) - (double)totals.shared;
        printf("| %.0f%% serial, %.0f tasks, %.1fx ", 100 * serial / alone,
               totals.weighted_tasks / (double)(totals.shared + 1),
               alone / (serial + (double)totals.span));
    }
    puts("|");
    f4_basis_free(system);
    f4_ctx_free(ctx);
    return 0;
}
