/* Replays that follow the trace of a lucky prime are images of the one rational computation, so
 * they need no guard. Whether the prime was lucky shows at the end, when guarded replays at fresh
 * random primes must agree with the lifted basis, or earlier, when most replays mismatch. */
#include "rational/rational.h"

#include <math.h>

#include "base/threads.h"
#include "rational/primes.h"
#include "rational/reconstruction.h"

enum { TOLERATED_MISMATCHES = 1, LONGEST_WAVE = 8 };

/* The search in lattices gets one part in so many of the time of the replays. */
enum { PATIENCE = 16 };

typedef struct attempt {
    f4_basis *system; /* owns the rows */
    const struct campaign *campaign;
    void **rows;
    bool fits;
    char message[F4_MESSAGE_SIZE]; /* of a mismatch */
} attempt;

typedef struct campaign {
    f4_job *job;
    void *scope;
    f4_primes *primes;
    const f4_modular_method *method;
    void *lesson;
    f4_reconstruction *lifted;
    bool confirms;
    bool was_unlucky; /* then the next trace is learned at a long prime */
    size_t followed;
    size_t mismatched;
    char complaint[F4_MESSAGE_SIZE]; /* the latest mismatch */
} campaign;

static void replay(f4_job *job, void *scope, void *data)
{
    attempt *own = data;
    const campaign *all = own->campaign;
    if (all->confirms && all->method->agrees) {
        own->fits = all->method->agrees(job, scope, all->lesson, own->system, all->lifted->result);
        return;
    }
    const f4_basis *image = all->method->replay(job, scope, all->lesson, own->system,
                                                all->confirms ? F4_PROBABLE : F4_UNCHECKED);
    if (!all->confirms)
        own->rows = f4_reconstruction_align(all->lifted, job, own->system, image);
    own->fits = all->confirms ? f4_reconstruction_agrees(all->lifted, job, scope, image)
                              : own->rows != NULL;
}

static void run_attempt(f4_job *job, F4_UNUSED void *scope, void *attempts, size_t index)
{
    attempt *own = (attempt *)attempts + index;
    if (!f4_attempt(job, F4_MISMATCH, replay, own))
        memcpy(own->message, job->message, sizeof own->message);
}

/* Replays at `count` primes, and returns whether all fit. */
static bool run_wave(campaign *self, size_t count, bool confirms)
{
    self->confirms = confirms;
    attempt *attempts = F4_NEW(self->job, self->scope, attempt, count);
    for (size_t i = 0; i < count; i++)
        attempts[i] = (attempt){f4_next_image(self->primes, attempts, confirms), .campaign = self};
    f4_report_progress(self->job);
    f4_parallel(self->job, count, run_attempt, attempts);

    const size_t before = self->mismatched;
    for (attempt *each = attempts; each < attempts + count; each++) {
        if (each->message[0])
            memcpy(self->complaint, each->message, sizeof self->complaint);
        f4_reconstruction_take(self->lifted, each->rows, each->system->field);
        self->followed += each->fits;
        self->mismatched += !each->fits;
    }
    f4_release(attempts);
    return self->mismatched == before;
}

/* A try costs more with every prime. If it takes r times as long as all replays so far, trying
 * after each share s of further primes wastes s / 2 on replays and r / s on tries. */
static size_t pause_between_tries(size_t primes, double ratio)
{
    enum { FEW_PRIMES = 256, SHORTEST = 48 };
    const double share = primes < FEW_PRIMES ? 0 : fmin(sqrt(2 * ratio), 0.6);
    return 1 + (size_t)((double)primes * fmax(share, 1.0 / SHORTEST));
}

/* Returns false if the trace seems unlucky, or fresh primes do not confirm what was lifted. */
static bool lift(campaign *self)
{
    self->followed = self->mismatched = 0;
    uint64_t origin = f4_nanoseconds(); /* moved on by the time of every try */
    for (size_t next_try = 0;;) {
        const size_t primes = self->lifted->prime_count;
        if (primes >= next_try) {
            const uint64_t start = f4_nanoseconds();
            const size_t done = self->lifted->done;
            if (f4_reconstruction_advance(self->lifted))
                return run_wave(self, f4_confirmation_count(self->job->options.cpu), true);
            const uint64_t trying = f4_nanoseconds() - start;
            const double wasted = self->lifted->done == done ? (double)trying : 0;
            next_try = primes + pause_between_tries(primes, wasted / (double)(start - origin + 1));
            origin += trying;
        }
        const uint64_t before = f4_nanoseconds();
        /* Longer waves leave threads idle less often. */
        const size_t threads = f4_thread_count(self->job);
        const size_t each =
            threads > 1 ? F4_MIN((next_try - primes) / threads, (size_t)LONGEST_WAVE) : 1;
        run_wave(self, threads * F4_MAX(each, 1), false);
        self->lifted->patience += (f4_nanoseconds() - before) / PATIENCE;
        if (self->mismatched > self->followed + TOLERATED_MISMATCHES)
            return false;
    }
}

static void learn(f4_job *job, void *scope, void *data)
{
    campaign *self = data;
    const unsigned wanted = self->method->prime_bits;
    const uint64_t before = job->statistics[F4_STATISTIC_MULTIPLICATIONS];
    self->primes->bits =
        wanted ? wanted : f4_replay_bits(job->options.cpu, self->was_unlucky ? 0 : UINT64_MAX);
    const bool is_fresh = self->method->shows_lesson && !self->was_unlucky;
    void *lesson;
    const f4_basis *image = self->method->learn(
        job, scope, &lesson, f4_next_image(self->primes, scope, is_fresh), self->method->data);
    self->lifted = f4_reconstruction_new(job, self->scope, image);
    self->lesson = f4_adopt(self->lifted, lesson);
    f4_reconstruction_add(self->lifted, image);
    if (!wanted)
        self->primes->bits = f4_replay_bits(job->options.cpu,
                                            job->statistics[F4_STATISTIC_MULTIPLICATIONS] - before);
}

static bool survives_proof(campaign *self, const f4_basis *system)
{
    const f4_modular_method *method = self->method;
    f4_basis *result = self->lifted->result;
    void *scope = f4_scope(self->job, self->scope);
    if (method->prove)
        result->certainty =
            method->prove(self->job, scope, self->lesson, system, result, method->evidence);
    f4_release(scope);
    return result->certainty != F4_NOT_A_RESULT;
}

f4_basis *f4_lift_method(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                         const f4_modular_method *method)
{
    enum { MOST_FAILURES = 3 };
    void *scope = f4_scope(job, owner);
    campaign self = {
        .job = job, .scope = scope, .primes = f4_primes_new(job, scope, system), .method = method};
    for (size_t failures = 0, refutations = 0;; f4_release(self.lifted)) {
        const bool is_random = f4_primes_are_random(self.primes);
        self.lifted = NULL;
        if (!f4_attempt(job, F4_MISMATCH, learn, &self)) {
            memcpy(self.complaint, job->message, sizeof self.complaint);
        } else if (lift(&self)) {
            if (survives_proof(&self, system))
                break;
            if (++refutations == MOST_FAILURES)
                f4_fail(job, F4_LIMIT,
                        "no result could be proved, although %d were confirmed at random primes",
                        MOST_FAILURES);
        }
        self.was_unlucky = true;
        self.primes->stock_count = 0;
        failures += is_random && method->is_bound;
        if (failures == MOST_FAILURES)
            f4_fail(job, F4_MISMATCH, "%s",
                    self.complaint[0]
                        ? self.complaint
                        : "trace mismatch: its replays are not the images of one basis");
    }
    f4_basis *result = f4_adopt(owner, self.lifted->result);
    if (lesson)
        *lesson = f4_adopt(owner, self.lesson);
    f4_release(scope);
    return result;
}
