/* FLINT, with the differences between its versions 2.9 and 3 kept in this one place. */
#ifndef F4_BASE_FLINT_H
#define F4_BASE_FLINT_H

/* FLINT 3.2 declares its conversions from GMP only if gmp.h comes first. */
#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>
#include <flint/nmod.h>
#include <flint/ulong_extras.h>

#include "base/common.h"

_Static_assert(FLINT_BITS == 64, "libf4 needs a 64-bit platform");

#endif
