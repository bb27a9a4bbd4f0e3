/* Interpolates over a prime field or the rationals. */
#include "base/try.h"
#include "parameters/parameters.h"
#include "rational/rational.h"

static const f4_basis *learn(f4_job *job, void *owner, void **lesson, const f4_basis *system,
                             F4_UNUSED const void *data)
{
    return f4_learn_image(job, owner, lesson, system, system->field);
}

typedef struct request {
    const f4_basis *system;
    const f4_field *field; /* of the points */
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
    self->basis =
        f4_adopt(self->owner, f4_is_finite(self->system->field)
                                  ? f4_learn_image(job, scope, &lesson, self->system, self->field)
                                  : f4_lift_method(job, scope, NULL, self->system, &method));
}

f4_basis *f4_interpolated_basis(f4_job *job, void *owner, const f4_basis *system)
{
    /* A field below 2^SMALL_BITS that gives no result may just lack points. */
    enum { ATTEMPTS = 6, SMALL_BITS = 13 };
    request self = {system, system->field, owner, NULL};
    f4_status status = F4_MISMATCH;
    for (size_t attempt = 1; attempt <= ATTEMPTS && status == F4_MISMATCH; attempt++) {
        status = f4_try(job, interpolate, &self);
        const bool gives_up =
            status == F4_LIMIT || (status == F4_MISMATCH && 2 * attempt == ATTEMPTS);
        if (gives_up && f4_is_finite(self.field) && f4_size_bits(self.field) < SMALL_BITS) {
            self.field = f4_random_extension(job, owner, self.field, SMALL_BITS);
            status = F4_MISMATCH;
        }
    }
    if (status != F4_OK && status != F4_MISMATCH && status != F4_LIMIT)
        f4_rethrow(job);
    job->route_name = "interpolation";
    return self.basis;
}
