/* Solutions as text; docs/solving.md describes it. */
#ifndef F4_TEXT_SOLUTIONS_H
#define F4_TEXT_SOLUTIONS_H

#include "base/buffer.h"
#include "solve/solutions.h"

void f4_put_table(f4_buffer *out, const f4_solutions *solutions);
void f4_put_json(f4_buffer *out, const f4_solutions *solutions);

/* As the table has it. */
void f4_put_coordinate(f4_buffer *out, const f4_solutions *solutions, size_t point,
                       size_t variable);

/* The parametrisation in JSON, with its certainty. The ring is held by `owner`. */
f4_parametrization *f4_read_json(f4_job *job, void *owner, const f4_ring **ring, const char *bytes,
                                 size_t size);

static inline const char *f4_certainty_name(f4_certainty certainty)
{
    static const char *const names[] = {"none", "unchecked", "probable", "proved"};
    return names[certainty];
}

#endif
