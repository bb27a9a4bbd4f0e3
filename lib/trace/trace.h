/* The structure behind an f4_trace handle.
 *
 * Elements are numbered as in the computation that was learned: the inputs, then the new rows of
 * each record in turn. */
#ifndef F4_TRACE_TRACE_H
#define F4_TRACE_TRACE_H

#include "echelon/plan/shape.h"
#include "symbolic/symbolic.h"

/* What a trace keeps of one matrix. It stays in its file form, and is unpacked for each replay;
 * docs/formats.md describes the bytes.
 *
 * The arithmetic part gives the plan and Sigma. With a grid it takes a few bytes for each column,
 * and leans on the trace's outline. Otherwise it has the maps, and the shape of the result. The
 * monomial part has Gamma and, with no grid, each step's multiplier. */
typedef struct f4_record {
    bool has_grid;
    uint32_t round;
    uint32_t new_count; /* elements that it adds */
    const uint8_t *arithmetic;
    size_t arithmetic_size;
    const uint8_t *monomials;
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

/* Checks every index, given how many of the trace's elements exist before the record. */
f4_unpacked *f4_record_unpack(f4_job *job, void *owner, const f4_trace *trace,
                              const f4_record *record, size_t element_count);

typedef struct f4_support {
    const uint32_t *monomials; /* decreasing */
    uint32_t length;
} f4_support;

/* An element of the result. Its support is that of its whole batch. */
typedef struct f4_output {
    uint32_t element;
    uint32_t support;
    uint32_t start;
} f4_output;

typedef struct f4_round {
    uint64_t degree;
    bool is_final; /* it only reduces the tails of the finished basis */
} f4_round;

/* How a computation departs from finding the reduced basis; all zero if it does not. */
typedef struct f4_variant {
    bool top_reduces;
    uint64_t degree_limit; /* 0 is none */
} f4_variant;

/* Whether a replay that finds the same leads is right without a guard. */
typedef enum f4_self_proof {
    F4_NO_SELF_PROOF,
    F4_CLAIMED_SELF_PROOF, /* by the bytes of a trace, whose leads do not show why */
    F4_KNOWN_SELF_PROOF
} f4_self_proof;

/* The block owns or holds everything that it points to. The supports belong to the table, so that
 * results can keep them without keeping the records. */
struct f4_trace {
    const f4_ring *ring;
    f4_table *table;
    const f4_field *field; /* in which it was learned */
    f4_self_proof self_proof;
    bool is_truncated;
    f4_variant variant;

    /* A trace whose route changes the order has records under grevlex, the order to end in, and, if
     * the change is itself a run of the engine, the trace of that run. */
    const char *final_order;
    f4_trace *sequel;

    f4_support *inputs;
    size_t input_count;
    f4_round *rounds;
    size_t round_count;
    f4_record *records;
    size_t record_count;

    size_t element_count;
    uint32_t *lengths; /* per element, of its row */
    uint32_t *leads;   /* per element; of an input its largest monomial, or F4_NONE if it is zero */

    f4_support *supports;
    size_t support_count;
    f4_output *outputs; /* by increasing lead */
    size_t output_count;

    /* Only if a record has a grid: the store without its coefficients. Its batches are those of the
     * inputs and then the supports. */
    f4_store *outline;
};

/* A polynomial of the result, given its element's row. */
static inline f4_polynomial f4_trace_output(const f4_trace *trace, size_t index,
                                            const f4_field *field, const void *row)
{
    const f4_output output = trace->outputs[index];
    const f4_support support = trace->supports[output.support];
    return (f4_polynomial){trace->leads[output.element], support.length - output.start,
                           support.monomials + output.start, f4_at(field, row, output.start)};
}

static inline bool f4_has_variables_of(const f4_basis *system, const f4_trace *trace)
{
    return f4_unknown_count(system->ring) == trace->ring->variable_count;
}

static inline const char *f4_trace_final_order(const f4_trace *trace)
{
    return trace->final_order ? trace->final_order : trace->ring->order->name;
}

/* An empty trace. */
f4_trace *f4_trace_new(f4_job *job, void *owner, const f4_ring *ring, const f4_field *field);

void f4_trace_add_element(f4_job *job, f4_trace *trace, uint32_t length, uint32_t lead);

/* Takes over a record of the latest round. */
void f4_trace_add_record(f4_job *job, f4_trace *trace, f4_record *record);

/* Makes the outline, given the batch of each element. */
void f4_trace_outline(f4_job *job, f4_trace *trace, const uint32_t *batches);

/* Completes a trace from the store that its records were made on. */
void f4_trace_finish(f4_job *job, f4_trace *trace, const f4_store *store, size_t input_count,
                     const uint32_t *outputs, size_t output_count);

/* Spares replays the unpacking of as many records as fit a few dozen megabytes. */
void f4_trace_keep_unpacked(f4_job *job, f4_trace *trace);

/* 0 for an input that is zero. */
uint64_t f4_trace_degree(const f4_trace *trace, size_t element);

/* Whether a new element has another degree than its round. */
bool f4_trace_has_degree_fall(const f4_trace *trace, bool skips_final_rounds);

/* The leads of the result. */
f4_exponent_list f4_trace_leads(f4_job *job, void *owner, const f4_trace *trace);

/* Gamma, Sigma or Theta, as the paper defines them. The round must exist. */
f4_basis *f4_list_trace_part(f4_job *job, void *owner, const f4_trace *trace, size_t round,
                             f4_trace_part part);

#endif
