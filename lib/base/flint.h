/* All of FLINT that the library uses. No other file includes its headers, since which of them
 * declares a function differs between versions. */
#ifndef F4_BASE_FLINT_H
#define F4_BASE_FLINT_H

/* GMP declares its functions on streams only after stdio.h, and FLINT 3.2 its conversions from GMP
 * only after gmp.h. */
#include <stdio.h>

#include <gmp.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_lll.h>
#include <flint/fmpz_mat.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_mpoly.h>
#include <flint/fmpz_mod_mpoly_factor.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/nmod.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_poly_factor.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

/* Arb is part of FLINT from version 3 on. */
#if __FLINT_VERSION >= 3
#include <flint/acb.h>
#include <flint/acb_poly.h>
#else
#include <acb.h>
#include <acb_poly.h>
#endif

#include "base/common.h"

_Static_assert(FLINT_BITS == 64, "libf4 needs a 64-bit platform");

#endif
