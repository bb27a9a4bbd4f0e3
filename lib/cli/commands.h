/* The commands of f4, and the pieces of JSON that they print. */
#ifndef F4_CLI_COMMANDS_H
#define F4_CLI_COMMANDS_H

#include "cli/run.h"

/* Gets its files, which run.given counts. */
typedef void command_function(char **files);

command_function command_solve, command_basis, command_learn, command_replay; /* bases.c */
command_function command_lift;                                                /* lift.c */
command_function command_reduce, command_member, command_check, command_info; /* ideals.c */
command_function command_eliminate, command_saturate, command_cofactors;      /* ideals.c */
command_function command_intersect, command_quotient, command_syzygies;       /* ideals.c */
command_function command_decompose, command_radical;                          /* components.c */
command_function command_predict, command_trace;                              /* analysis.c */

const char *json_boolean(bool value);
const char *certainty_name(uint64_t certainty);

/* A list of strings, one per polynomial. */
void json_polynomials(const f4_basis *polynomials);

/* Each prints a further member of the outermost object, from one of the polynomials in z that the
 * library returns: the sum of the coefficients; an object from degree to nonzero coefficient; or
 * the list of all coefficients from degree 0 on, which is null if it would be absurdly long. */
void json_sum(FILE *stream, const char *key, const terms *series, size_t index);
void json_sparse(FILE *stream, const char *key, const terms *series, size_t index);
void json_dense(FILE *stream, const char *key, const terms *series, size_t index);

#endif
