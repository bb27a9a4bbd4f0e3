/* Replays that follow the trace of a lucky prime are images of the one rational computation, so
 * they need no guard. Whether the prime was lucky shows at the end, when guarded replays at fresh
 * random primes must agree with the lifted basis, or earlier, when most replays mismatch. */
#include "rational/rational.h"

#include "base/threads.h"
#include "ideal/route.h"
#include "rational/lifter.h"
#include "rational/primes.h"

enum { CONFIRMATIONS = 2, TOLERATED_MISMATCHES = 1 };

typedef enum outcome { FOLLOWED, MISMATCHED, DISAGREED } outcome;

typedef struct attempt {
    const f4_basis *system;
    void *owner;
    const f4_trace *trace;
    f4_basis *image; /* kept only until there is a lifter to align it for */
    uint64_t **rows;
    outcome result;
    char message[F4_MESSAGE_SIZE];
} attempt;

typedef struct campaign {
    f4_job *job;
    void *scope;
    f4_primes *primes;
    const f4_trace *trace;
    f4_lifter *lifter;
    bool confirms;
    attempt *attempts;
    size_t followed;
    size_t mismatched;
    char complaint[F4_MESSAGE_SIZE]; /* the latest mismatch */
} campaign;

static void replay(f4_job *job, void *scope, void *data)
{
    attempt *own = data;
    own->image = f4_adopt(own->owner, f4_modular_replay(job, scope, own->trace, own->system));
}

static void run_attempt(f4_job *job, void *scope, void *data, size_t index)
{
    const campaign *self = data;
    attempt *own = &self->attempts[index];
    if (!f4_attempt(job, F4_MISMATCH, replay, own)) {
        own->result = MISMATCHED;
        memcpy(own->message, job->message, sizeof own->message);
        return;
    }
    if (!self->lifter)
        return;
    if (self->confirms ? !f4_lifter_agrees(self->lifter, job, scope, own->image)
                       : !(own->rows = f4_lifter_align(self->lifter, job, own->owner, own->image)))
        own->result = DISAGREED;
    f4_release(own->image);
    own->image = NULL;
}

/* Replays at `count` primes, and returns the worst outcome. */
static outcome run_wave(campaign *self, size_t count, bool confirms)
{
    f4_job *job = self->job;
    self->confirms = job->options.guard = confirms;
    self->attempts = F4_NEW(job, self->scope, attempt, count);
    for (size_t i = 0; i < count; i++) {
        f4_basis *system = f4_next_image(self->primes, self->attempts, confirms);
        self->attempts[i] = (attempt){.system = system, .owner = system, .trace = self->trace};
    }
    f4_report_progress(job);
    f4_parallel(job, count, run_attempt, self);

    outcome worst = FOLLOWED;
    for (attempt *each = self->attempts; each < self->attempts + count; each++) {
        if (each->result == MISMATCHED)
            memcpy(self->complaint, each->message, sizeof self->complaint);
        if (each->image && !self->lifter)
            self->lifter = f4_lifter_new(job, self->scope, each->image);
        if (each->image && !f4_lifter_add(self->lifter, each->image))
            each->result = DISAGREED;
        f4_lifter_take(self->lifter, each->rows, each->system->characteristic);
        self->followed += each->result == FOLLOWED;
        self->mismatched += each->result != FOLLOWED;
        worst = F4_MAX(worst, each->result);
    }
    f4_release(self->attempts);
    return worst;
}

/* Returns MISMATCHED if the trace seems unlucky, and DISAGREED if only what was lifted is wrong. */
static outcome lift(campaign *self)
{
    self->followed = self->mismatched = 0;
    for (size_t next_try = 0;;) {
        const size_t primes = self->lifter ? self->lifter->prime_count : 0;
        if (self->lifter && primes >= next_try) {
            if (f4_lifter_advance(self->lifter))
                return run_wave(self, CONFIRMATIONS, true);
            /* A try costs more with every prime. */
            next_try = primes + primes / 48 + 1;
        }
        const outcome worst = run_wave(self, f4_thread_count(self->job), false);
        if (worst != FOLLOWED && self->mismatched > self->followed + TOLERATED_MISMATCHES)
            return worst;
    }
}

static campaign start_campaign(f4_job *job, void *owner, const f4_basis *system)
{
    void *scope = f4_scope(job, owner);
    job->options.exact = false;
    return (campaign){.job = job, .scope = scope, .primes = f4_primes_new(job, scope, system)};
}

static f4_basis *end_campaign(campaign *self, void *owner, f4_options options)
{
    f4_basis *basis = f4_adopt(owner, self->lifter->result);
    self->job->options = options;
    f4_release(self->scope);
    return basis;
}

static void drop_lifter(campaign *self)
{
    f4_release(self->lifter);
    self->lifter = NULL;
}

f4_basis *f4_probable_basis(f4_job *job, void *owner, const f4_basis *system, f4_variant variant,
                            f4_trace **trace)
{
    const f4_options options = job->options;
    campaign self = start_campaign(job, owner, system);
    f4_trace *learned = NULL;
    do {
        drop_lifter(&self);
        f4_release(learned);
        f4_basis *input = f4_next_image(self.primes, self.scope, false);
        const f4_basis *image = f4_modular_basis(job, input, input, variant, &learned);
        self.trace = f4_adopt(self.scope, learned);
        self.lifter = f4_lifter_new(job, self.scope, image);
        f4_lifter_add(self.lifter, image);
        f4_release(input);
    } while (lift(&self) != FOLLOWED);
    if (trace)
        *trace = f4_adopt(owner, learned);
    return end_campaign(&self, owner, options);
}

f4_basis *f4_probable_replay(f4_job *job, void *owner, const f4_trace *trace,
                             const f4_basis *system)
{
    enum { MOST_FAILURES = 3 };
    const f4_options options = job->options;
    campaign self = start_campaign(job, owner, system);
    self.trace = trace;
    /* Only failures at random primes speak against the trace. */
    for (size_t failures = 0;; drop_lifter(&self)) {
        const bool is_random = f4_primes_are_random(self.primes);
        const outcome result = lift(&self);
        if (result == FOLLOWED)
            return end_campaign(&self, owner, options);
        failures += is_random;
        if (is_random && result == MISMATCHED)
            f4_fail(job, F4_MISMATCH, "%s", self.complaint);
        if (failures == MOST_FAILURES)
            f4_fail(job, F4_MISMATCH,
                    "trace mismatch: its replays are not the images of one basis");
    }
}
