/* Decides whether to interpolate, and does so over a prime field or the rationals. */
#include "base/try.h"
#include "engine/engine.h"
#include "parameters/extension.h"
#include "parameters/image.h"
#include "parameters/parameters.h"
#include "rational/primes.h"
#include "rational/rational.h"
#include "route/route.h"

/* Over the rationals it is judged at one prime. */
static bool has_cheap_block_basis(f4_job *job, void *owner, const f4_basis *system)
{
    enum { WORK = 1 << 22 };
    void *scope = f4_scope(job, owner);
    const f4_basis *plain = f4_without_parameters(job, scope, system);
    if (!plain->characteristic)
        plain = f4_next_image(f4_primes_new(job, scope, plain), scope, false);
    f4_run *run = f4_run_new(job, scope, plain, (f4_strategy){0}, false);
    bool is_done = false;
    while (!is_done && f4_run_work(run) < WORK)
        is_done = !f4_run_advance(run, WORK);
    f4_release(scope);
    return is_done;
}

static const f4_basis *learn(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                             const void *data)
{
    (void)data;
    return f4_learn_image(job, owner, lesson, system);
}

typedef struct request {
    const f4_basis *system;
    void *owner;
    f4_basis *basis;
} request;

static void interpolate(f4_job *job, void *scope, void *data)
{
    /* Replays run several to a vector below 2^31. */
    static const f4_modular_method method = {.learn = learn,
                                             .replay = f4_repeat_image,
                                             .agrees = f4_image_agrees,
                                             .is_bound = true,
                                             .prime_bits = 31};
    request *self = data;
    void *lesson;
    f4_basis *basis = self->system->characteristic
                          ? f4_learn_image(job, scope, &lesson, self->system)
                          : f4_lift_method(job, scope, NULL, self->system, &method);
    if (!basis->characteristic || f4_agree_in_extension(job, scope, self->system, basis))
        self->basis = f4_adopt(self->owner, basis);
}

f4_basis *f4_interpolated_basis(f4_job *job, void *owner, const f4_basis *system)
{
    enum { ATTEMPTS = 6 };
    if (has_cheap_block_basis(job, owner, system))
        return NULL;
    const f4_options options = job->options;
    request self = {system, owner, NULL};
    for (size_t attempt = 0; attempt < ATTEMPTS && !self.basis; attempt++) {
        job->options.guard = true;
        const f4_status status = f4_try(job, interpolate, &self);
        job->options = options;
        if (status != F4_OK && status != F4_MISMATCH && status != F4_LIMIT)
            f4_rethrow(job);
        if (status == F4_LIMIT)
            break;
    }
    job->route_name = "interpolation";
    return self.basis;
}
