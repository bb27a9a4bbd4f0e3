#include "base/try.h"

f4_status f4_try(f4_job *job, f4_body *body, void *data)
{
    jmp_buf escape;
    jmp_buf *const outer = job->escape;
    f4_local_scope local;
    void *scope = f4_open_scope(job, &local);

    job->escape = &escape;
    if (setjmp(escape) == 0) {
        body(job, scope, data);
        job->status = F4_OK;
        job->message[0] = '\0';
    }
    job->escape = outer;
    f4_close_scope(&local);
    return job->status;
}

bool f4_attempt(f4_job *job, f4_status tolerated, f4_body *body, void *data)
{
    const f4_status status = f4_try(job, body, data);
    if (status != F4_OK && status != tolerated)
        f4_rethrow(job);
    return status == F4_OK;
}
