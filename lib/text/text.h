/* Systems as text; docs/formats.md describes it. */
#ifndef F4_TEXT_TEXT_H
#define F4_TEXT_TEXT_H

#include "base/buffer.h"
#include "poly/basis.h"

/* The last lines of a basis that is not all it seems. */
#define F4_UNCHECKED_MARK "# unchecked: replayed without the guard"
#define F4_TRUNCATION_MARK "# truncated by a degree limit"

/* As f4_basis_read. Unless it is NULL, `override` replaces the text's characteristic. */
f4_basis *f4_read_text(f4_job *job, void *owner, const char *bytes, size_t size, const char *order,
                       const f4_field *override);

void f4_write_text(f4_job *job, void *owner, f4_write_function *write, void *user,
                   const f4_basis *basis);

/* One polynomial, with nothing after it. */
void f4_put_polynomial(f4_buffer *out, const f4_basis *basis, size_t index);

#endif
