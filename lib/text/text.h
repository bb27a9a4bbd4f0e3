/* Systems and solutions as text; docs/formats.md and docs/solving.md describe it. */
#ifndef F4_TEXT_TEXT_H
#define F4_TEXT_TEXT_H

#include "solve/solutions.h"

/* The last lines of a basis that is not all it seems. */
#define F4_UNCHECKED_MARK "# unchecked: replayed without the guard"
#define F4_TRUNCATION_MARK "# truncated by a degree limit"

/* A field as the format names it. */
typedef struct f4_named_field {
    const f4_field *base;
    const f4_extension *extension; /* or NULL */
} f4_named_field;

/* As f4_basis_read. Unless it has no base, `override` replaces the text's field or, if it has no
 * extension, the base of that. */
f4_basis *f4_read_text(f4_job *job, void *owner, const char *bytes, size_t size, const char *order,
                       f4_named_field override);

/* As f4_basis_read_bare. A field with no base means the rationals. */
f4_basis *f4_read_bare_text(f4_job *job, void *owner, const char *bytes, size_t size,
                            const char *variables, const char *order, f4_named_field field);

/* A field's name, or a characteristic: a whole number, or an expression in such numbers, as
 * 2^255-19 is. `override` is as above. */
f4_named_field f4_read_characteristic(f4_job *job, void *holder, const char *text,
                                      f4_named_field override);

void f4_write_text(f4_job *job, void *owner, f4_write_function *write, void *user,
                   const f4_basis *basis);

/* One polynomial, with nothing after it. */
void f4_put_polynomial(f4_buffer *out, const f4_basis *basis, size_t index);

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
