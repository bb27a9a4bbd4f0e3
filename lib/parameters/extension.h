/* No point of GF(p) tells a parameter from its power a^p, but one of an extension field does. */
#ifndef F4_PARAMETERS_EXTENSION_H
#define F4_PARAMETERS_EXTENSION_H

#include "poly/basis.h"

/* Whether the two generate the same ideal at a random such point. True without a test from 2^62 on,
 * which no degree reaches. */
bool f4_agree_in_extension(f4_job *job, void *owner, const f4_basis *system, const f4_basis *basis);

#endif
