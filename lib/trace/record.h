/* What a trace keeps of one matrix. It stays in its file form, about a byte per entry of the maps,
 * and is unpacked for each replay; docs/formats.md describes the bytes.
 *
 * The arithmetic part is all that a replay needs: the plan, Sigma and the shape of the result. The
 * monomial part names what the rows stand for: Gamma, and each step's multiplier, which together
 * with the plan gives Theta. */
#ifndef F4_TRACE_RECORD_H
#define F4_TRACE_RECORD_H

#include "base/buffer.h"
#include "echelon/plan/shape.h"
#include "symbolic/symbolic.h"

typedef struct f4_record {
    uint32_t round;
    uint32_t new_count; /* elements that it adds */
    const uint8_t *arithmetic;
    size_t arithmetic_size;
    const uint8_t *monomials; /* the lead of each new element, then each step's multiplier */
    size_t monomials_size;
    const struct f4_unpacked *unpacked; /* NULL unless it is kept so */
} f4_record;

/* The record is a block that owns its bytes. `profile` has one source per row of the shape. */
f4_record *f4_record_new(f4_job *job, void *owner, const f4_store *store,
                         const f4_symbolic *symbolic, const uint32_t *profile,
                         const f4_shape *shape);

typedef struct f4_unpacked {
    f4_plan plan;
    const uint32_t *profile;
    f4_shape shape;
} f4_unpacked;

/* Checks every index, given the row lengths of the elements that exist before the record. */
f4_unpacked *f4_record_unpack(f4_job *job, void *owner, const f4_record *record,
                              const uint32_t *lengths, size_t element_count);

#endif
