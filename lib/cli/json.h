/* Pieces of JSON. Those that return bool do as the functions of run.h. */
#ifndef F4_CLI_JSON_H
#define F4_CLI_JSON_H

#include "cli/run.h"

static inline const char *json_boolean(uint64_t value)
{
    return value ? "true" : "false";
}

const char *certainty_name(uint64_t certainty);

/* Starts a further member of the outermost object. Always true: a failed write shows when the
 * output is closed. */
bool json_key(run *self, const char *key);

/* A list of strings, one per polynomial of a list of monomials. */
bool json_monomials(run *self, const f4_basis *monomials);

typedef enum series_form {
    SERIES_DENSE,  /* the list of all coefficients, from degree 0 on; null if that is absurdly long
                    */
    SERIES_SPARSE, /* an object from degree to nonzero coefficient */
    SERIES_SUM     /* the sum of the coefficients */
} series_form;

/* One of the polynomials in z that the library returns. */
bool json_series(run *self, const f4_basis *series, size_t index, series_form form);

#endif
