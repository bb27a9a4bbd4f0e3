/* Functions of the parameters that can only be evaluated, over a finite field. */
#ifndef F4_PARAMETERS_BLACK_BOX_H
#define F4_PARAMETERS_BLACK_BOX_H

#include "trace/trace.h"

/* Sets the target to node t, plus the start unless it is NULL. In a prime field that node is t. In
 * an extension, of fewer than 2^31 elements, all but 0 and 1 are scattered: the first values in
 * turn would be a subspace, along which a^p - a is constant. */
void *f4_set_node(const f4_field *field, void *target, const void *start, size_t t);

/* Runs of `length` points each, along which one parameter is its start plus each node in turn. */
typedef struct f4_runs {
    const void *starts;
    size_t count;
    size_t parameter;
    size_t length;
} f4_runs;

typedef struct f4_black_box {
    const f4_field *field;
    size_t parameter_count;
    size_t size; /* values at a point */
    /* At which it samples other functions, if that is more than a run's own. */
    size_t points_per_run;
    /* `values` and `is_good` have an entry per point. At a bad one the values mean nothing. */
    void (*evaluate)(f4_job *job, void *scope, const void *data, void *values, bool *is_good,
                     f4_runs runs);
    const void *data;
} f4_black_box;

/* Per point. The values are a block, which owns the rest. */
typedef struct f4_samples {
    void *values;
    bool *is_good;
} f4_samples;

/* In batches of bounded memory. */
f4_samples f4_sample(f4_job *job, void *owner, const f4_black_box *box, f4_runs runs);

/* Of a polynomial with `count` coefficients, the highest first, at `start` plus each of `length`
 * nodes. The results are `stride` values apart. */
void f4_evaluate_along(const f4_field *field, void *values, size_t stride, size_t length,
                       const void *coefficients, size_t count, const void *start);

/* Monomials in the parameters. Evaluating them is fastest in lexicographic sequence. */
typedef struct f4_monomials {
    uint32_t *exponents;
    size_t count;
} f4_monomials;

/* `spare` has room for a value per parameter and one more. */
void f4_evaluate_monomials(const f4_field *field, void *values, f4_monomials monomials,
                           size_t parameter_count, const void *point, void *spare);

/* Fails with F4_MISMATCH, so that the caller starts again with other random choices. */
_Noreturn void f4_unlucky(f4_job *job);

/* A block that gives values to the parameters of polynomials over a finite field. */
typedef struct f4_specialiser {
    const f4_basis *system;
    const f4_field *field;
    /* The system in its unknowns alone, with 1 for each coefficient. */
    const f4_basis *shape;
    size_t size;    /* its terms */
    size_t *ends;   /* per term of that, among the system's */
    void *scalars;  /* per term of the system */
    uint32_t *uses; /* per term of the system, one of the monomials */
    f4_monomials monomials;
} f4_specialiser;

/* The points lie in the field, which is the system's or an extension of it. */
f4_specialiser *f4_specialiser_new(f4_job *job, void *owner, const f4_basis *system,
                                   const f4_field *field);

/* Per point, a coefficient for each term of the shape. */
void *f4_specialise(f4_job *job, void *owner, const f4_specialiser *self, const void *points,
                    size_t count);

void *f4_random_point(f4_job *job, void *owner, const f4_specialiser *self);

/* The shape with the coefficients of one point. */
f4_basis *f4_specialised_system(f4_job *job, void *owner, const f4_specialiser *self,
                                const void *point);

/* ---- witness.c ----
 * The basis at a random point, against which a basis with parameters is checked.
 *
 * A polynomial such as a^p - a vanishes at every point of GF(p). So all replays there can follow a
 * trace, and agree with a candidate, that is wrong over the field of the parameters. At a point of
 * an extension with 2^96 elements, one of a degree below 2^32 vanishes with probability below
 * 2^-64. */

typedef struct f4_witness f4_witness;

/* Replays the trace on the system, which is over a prime field; fails with F4_MISMATCH. If that is
 * to be F4_UNCHECKED, one point of the field itself serves, which only notices bad luck. */
f4_witness *f4_take_witness(f4_job *job, void *owner, const f4_trace *trace, const f4_basis *system,
                            f4_certainty wanted);

/* The candidate is over the same field or the rationals, and has the terms of a reduced basis. */
bool f4_witness_agrees(f4_job *job, f4_witness *witness, const f4_basis *candidate);

#endif
