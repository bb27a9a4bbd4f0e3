#include "base/threads.h"

#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <unistd.h>

#include "base/flint.h"

/* GMP takes its temporaries from the stack, and musl's default of 128 KB is too small for them.
 * Pages that are never touched cost nothing. */
enum { STACK_SIZE = 4 << 20 };

enum { SPINS = 256 };

/* One call of f4_parallel. Threads join it and leave it under the workers' lock. */
typedef struct assignment {
    f4_job *parent;
    f4_task *task;
    void *data;
    size_t count;
    atomic_size_t next;
    atomic_bool failed;
    unsigned vacancies;
    f4_job totals; /* only its statistics, kernel, status and message are used */
} assignment;

struct f4_workers {
    pthread_mutex_t lock;
    pthread_cond_t posted;
    pthread_cond_t finished;
    assignment *current;
    atomic_uint generation;
    atomic_uint busy;
    bool stopping;
    pid_t process; /* a forked child inherits the structure but not the threads */
    pthread_t *threads;
    unsigned count;
};

static void relax(void)
{
#if defined(__x86_64__)
    __builtin_ia32_pause();
#elif defined(__aarch64__)
    __asm__ volatile("yield");
#endif
}

/* The lock is held for moments only, and sleeping on it takes far longer. */
static void lock(f4_workers *workers)
{
    for (size_t tries = 0; tries < SPINS; tries++, relax())
        if (pthread_mutex_trylock(&workers->lock) == 0)
            return;
    pthread_mutex_lock(&workers->lock);
}

typedef struct task_call {
    f4_task *task;
    void *data;
    size_t index;
} task_call;

static void call_task(f4_job *job, void *scope, void *data)
{
    const task_call *call = data;
    call->task(job, scope, call->data, call->index);
}

static void poll_only(f4_job *job, F4_UNUSED void *scope, F4_UNUSED void *data)
{
    f4_poll(job);
}

/* With the lock held. */
static f4_job join(assignment *work, bool is_caller)
{
    f4_job job = *work->parent;
    job.random = f4_random_split(&work->parent->random);
    job.workers = NULL;
    job.observe = is_caller ? job.observe : NULL;
    job.abandoned = &work->failed;
    job.status = F4_OK;
    memset(job.statistics, 0, sizeof job.statistics);
    return job;
}

static void add_totals(f4_job *sum, const f4_job *part)
{
    static const f4_statistic totals[] = {F4_STATISTIC_MULTIPLICATIONS,
                                          F4_STATISTIC_ZERO_REDUCTIONS, F4_STATISTIC_GUARD_LANES,
                                          F4_STATISTIC_FALLBACKS};
    for (size_t i = 0; i < sizeof totals / sizeof *totals; i++)
        sum->statistics[totals[i]] += part->statistics[totals[i]];
    if (part->kernel_name)
        sum->kernel_name = part->kernel_name;
    if (part->route_name)
        sum->route_name = part->route_name;
}

/* With the lock held. */
static void note_failure(assignment *work, const f4_job *job)
{
    if (job->status != F4_OK && !atomic_exchange(&work->failed, true)) {
        work->totals.status = job->status;
        memcpy(work->totals.message, job->message, sizeof job->message);
    }
}

/* Entered and left with the lock held. */
static void take_part(f4_workers *workers, assignment *work, f4_job *job)
{
    pthread_mutex_unlock(&workers->lock);
    while (job->status == F4_OK && !atomic_load(&work->failed)) {
        task_call call = {work->task, work->data, atomic_fetch_add(&work->next, 1)};
        if (call.index >= work->count)
            break;
        f4_try(job, call_task, &call);
    }
    lock(workers);
    note_failure(work, job);
    add_totals(&work->totals, job);
}

/* Waking a sleeping thread costs as much as a small task, so a thread first waits awake, with the
 * lock released, for the value to change. Returns whether it did. */
static bool changes_soon(f4_workers *workers, const atomic_uint *value)
{
    enum { AWAKE_NANOSECONDS = 1000000 };
    const unsigned before = atomic_load(value);
    pthread_mutex_unlock(&workers->lock);
    const uint64_t until = f4_nanoseconds() + AWAKE_NANOSECONDS;
    for (size_t tries = 1; atomic_load(value) == before; tries++, relax())
        if (tries % SPINS == 0 && (sched_yield() || f4_nanoseconds() > until))
            break;
    lock(workers);
    return atomic_load(value) != before;
}

/* The caller keeps polling meanwhile, since only it may call the progress callback. */
static void await_workers(f4_workers *workers, assignment *work, f4_job *job)
{
    enum { SECOND = 1000000000, NAP = SECOND / 100 };
    while (atomic_load(&workers->busy)) {
        if (changes_soon(workers, &workers->busy))
            continue;
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + NAP) / SECOND;
        until.tv_nsec = (until.tv_nsec + NAP) % SECOND;
        if (pthread_cond_timedwait(&workers->finished, &workers->lock, &until) == 0 ||
            atomic_load(&work->failed))
            continue;
        pthread_mutex_unlock(&workers->lock);
        f4_try(job, poll_only, NULL);
        lock(workers);
        note_failure(work, job);
    }
}

static void *work_until_stopped(void *argument)
{
    f4_workers *workers = argument;
    lock(workers);
    while (!workers->stopping) {
        assignment *work = workers->current;
        if (!work || !work->vacancies) {
            if (!changes_soon(workers, &workers->generation))
                pthread_cond_wait(&workers->posted, &workers->lock);
            continue;
        }
        work->vacancies--;
        atomic_fetch_add(&workers->busy, 1);
        f4_job job = join(work, false);
        take_part(workers, work, &job);
        work->vacancies = 0;
        atomic_fetch_sub(&workers->busy, 1);
        pthread_cond_signal(&workers->finished);
    }
    pthread_mutex_unlock(&workers->lock);
    flint_cleanup();
    return NULL;
}

static void initialise(f4_workers *workers)
{
    workers->lock = (pthread_mutex_t)PTHREAD_MUTEX_INITIALIZER;
    workers->posted = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    workers->finished = (pthread_cond_t)PTHREAD_COND_INITIALIZER;
    workers->process = getpid();
    workers->count = 0;
}

static void stop(void *block, F4_UNUSED size_t size)
{
    f4_workers *workers = block;
    if (workers->process != getpid())
        return;
    lock(workers);
    workers->stopping = true;
    atomic_fetch_add(&workers->generation, 1);
    pthread_cond_broadcast(&workers->posted);
    pthread_mutex_unlock(&workers->lock);
    for (unsigned i = 0; i < workers->count; i++)
        pthread_join(workers->threads[i], NULL);
    pthread_cond_destroy(&workers->posted);
    pthread_cond_destroy(&workers->finished);
    pthread_mutex_destroy(&workers->lock);
}

f4_workers *f4_workers_new(f4_job *job, void *owner)
{
    f4_workers *workers = F4_ZEROED(job, owner, f4_workers, 1);
    initialise(workers);
    f4_set_finalizer(workers, stop);
    return workers;
}

/* Those that run count against the room once more, or every call would take a share of the rest. */
unsigned f4_workers_grant(const f4_workers *workers, unsigned wanted)
{
    if (wanted <= 1 + workers->count)
        return wanted;
    const uint64_t affordable = f4_affordable_threads(STACK_SIZE);
    return (unsigned)F4_MIN(1 + F4_MAX(affordable, workers->count), wanted);
}

/* If the system refuses a thread, the others do its share. Workers block every signal, so that the
 * host program's handlers run on its own threads. */
static void start(f4_job *job, f4_workers *workers, unsigned count)
{
    if (workers->process != getpid())
        initialise(workers);
    if (workers->count >= count)
        return;
    F4_RESERVE(job, workers, workers->threads, count);
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return;
    pthread_attr_setstacksize(&attributes, STACK_SIZE);
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    while (workers->count < count && pthread_create(&workers->threads[workers->count], &attributes,
                                                    work_until_stopped, workers) == 0)
        workers->count++;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    pthread_attr_destroy(&attributes);
}

void f4_parallel(f4_job *job, size_t count, f4_task *task, void *data)
{
    const unsigned threads = (unsigned)F4_MIN(f4_thread_count(job), count);
    if (threads <= 1) {
        for (task_call call = {task, data, 0}; call.index < count; call.index++)
            if (f4_try(job, call_task, &call) != F4_OK)
                f4_rethrow(job);
        return;
    }

    f4_workers *workers = job->workers;
    start(job, workers, threads - 1);
    assignment work = {
        .parent = job, .task = task, .data = data, .count = count, .vacancies = threads - 1};
    lock(workers);
    workers->current = &work;
    atomic_fetch_add(&workers->generation, 1);
    pthread_cond_broadcast(&workers->posted);
    f4_job own = join(&work, true);
    take_part(workers, &work, &own);
    workers->current = NULL;
    await_workers(workers, &work, &own);
    pthread_mutex_unlock(&workers->lock);
    add_totals(job, &work.totals);
    if (atomic_load(&work.failed))
        f4_fail(job, work.totals.status, "%s", work.totals.message);
    /* The tasks counted their work on copies of the job. */
    f4_poll(job);
}
