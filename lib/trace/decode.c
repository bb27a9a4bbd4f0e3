#include <inttypes.h>

#include "base/sort.h"
#include "monomial/staircase.h"
#include "trace/format.h"

typedef struct decoder {
    uint64_t version;
    f4_job *job;
    void *scope;
    f4_cursor in;
    f4_trace *trace;
    uint32_t *exponents;
    uint32_t *batches; /* per element, if the trace can have an outline; otherwise NULL */
    size_t batch_count;
    bool has_grid;
} decoder;

/* Returns the version. */
static uint64_t check_envelope(f4_job *job, const uint8_t *bytes, size_t size)
{
    if (size == 0 || memcmp(bytes, F4_TRACE_MAGIC, F4_MIN(size, (size_t)F4_VERSION_OFFSET)) != 0)
        f4_fail(job, F4_INVALID, size ? "this is not a trace" : "the trace is empty");
    if (size < F4_HEADER_SIZE + F4_CHECKSUM_SIZE)
        f4_fail(job, F4_INVALID, "the trace is truncated: it has only %zu bytes", size);
    const uint64_t version = f4_load_little_endian(bytes + F4_VERSION_OFFSET);
    if (version < F4_WORD_VERSION || version > F4_GRID_VERSION)
        f4_fail(job, F4_INVALID,
                "the trace has format version %" PRIu64 ", but this library reads versions 1 to %d",
                version, F4_GRID_VERSION);
    const uint64_t stated = f4_load_little_endian(bytes + F4_SIZE_OFFSET);
    if (stated != size)
        f4_fail(job, F4_INVALID, "the trace is %s: it has %zu bytes instead of %" PRIu64,
                stated > size ? "truncated" : "damaged", size, stated);
    const size_t covered = size - F4_CHECKSUM_SIZE;
    if (f4_checksum(job, &(f4_piece){bytes, covered}, 1) != f4_load_little_endian(bytes + covered))
        f4_fail(job, F4_INVALID, "the trace is damaged: its checksum is wrong");
    return version;
}

static char *get_string(decoder *self)
{
    const f4_cursor part = f4_get_bytes(&self->in);
    const size_t size = (size_t)(part.end - part.next);
    return memcpy(F4_ZEROED(self->job, self->scope, char, size + 1), part.next, size);
}

static const f4_ring *get_ring(decoder *self)
{
    const size_t count = f4_get_below(&self->in, F4_MAX_VARIABLES + 1, "too many variables");
    const char **names = F4_NEW(self->job, self->scope, const char *, count);
    for (size_t i = 0; i < count; i++)
        names[i] = get_string(self);
    return f4_ring_new(self->job, self->scope, count, names, get_string(self));
}

static uint32_t get_monomial(decoder *self, f4_cursor *in)
{
    f4_get_monomial(in, self->exponents, self->trace->ring->variable_count);
    return f4_table_insert_exponents(self->job, self->trace->table, self->exponents);
}

/* Before the third version the monomials were listed in no order. */
static f4_support get_unsorted_support(decoder *self)
{
    f4_table *table = self->trace->table;
    const uint32_t length = f4_get_count(&self->in);
    uint32_t *monomials = F4_NEW(self->job, table, uint32_t, length);
    for (size_t j = 0; j < length; j++) {
        monomials[j] = f4_get_below(&self->in, table->count, "a monomial is missing");
        if (j && f4_table_compare(table, monomials[j - 1], monomials[j]) <= 0)
            f4_damaged(&self->in, "monomials are out of order");
    }
    f4_tick(self->job, 16 + (size_t)length * table->layout->words);
    return (f4_support){monomials, length};
}

static f4_support *get_supports(decoder *self, size_t *count, size_t listed)
{
    *count = f4_get_count(&self->in);
    f4_support *supports = F4_NEW(self->job, self->trace, f4_support, *count);
    f4_arena arena = {.owner = self->trace->table};
    for (f4_support *own = supports; own < supports + *count; own++) {
        if (self->version < F4_GRID_VERSION)
            *own = get_unsorted_support(self);
        else
            own->monomials = f4_get_increasing(&self->in, &arena, listed, &own->length);
    }
    return supports;
}

static void get_batches(decoder *self)
{
    const size_t inputs = self->trace->input_count;
    self->batch_count = inputs + f4_get_count(&self->in);
    self->batches = f4_identity(self->job, self->scope, self->batch_count);
    for (size_t e = inputs; e < self->batch_count; e++)
        self->batches[e] = (uint32_t)inputs + f4_get_below(&self->in, self->trace->support_count,
                                                           "a support is missing");
}

static void get_inputs(decoder *self)
{
    f4_trace *trace = self->trace;
    const bool is_sorted = self->version >= F4_GRID_VERSION;
    const uint32_t count = f4_get_count(&self->in);
    for (uint32_t i = 0; i < count; i++) {
        if (get_monomial(self, &self->in) != i)
            f4_damaged(&self->in, "a monomial is listed twice");
        if (is_sorted && i && f4_table_compare(trace->table, i - 1, i) < 0)
            f4_damaged(&self->in, "monomials are out of order");
    }
    trace->inputs = get_supports(self, &trace->input_count, count);
    if (is_sorted) {
        trace->supports = get_supports(self, &trace->support_count, count);
        get_batches(self);
    }
    for (size_t i = 0; i < trace->input_count; i++) {
        const f4_support input = trace->inputs[i];
        f4_trace_add_element(self->job, trace, input.length,
                             input.length ? input.monomials[0] : F4_NONE);
    }
}

/* The length that the list of batches gives the next element, or F4_NONE. */
static uint32_t listed_length(const decoder *self)
{
    const f4_trace *trace = self->trace;
    return trace->element_count < self->batch_count
               ? trace->supports[self->batches[trace->element_count] - trace->input_count].length
               : F4_NONE;
}

static void add_element(decoder *self, uint32_t length, f4_cursor *monomials)
{
    if (length == F4_NONE || (listed_length(self) != F4_NONE && listed_length(self) != length))
        f4_damaged(&self->in, "a row does not fit its support");
    f4_trace_add_element(self->job, self->trace, length, get_monomial(self, monomials));
}

/* The arithmetic part of one with a grid is checked only when it is unpacked, which takes long. */
static f4_record get_record(decoder *self, uint32_t least_round)
{
    f4_trace *trace = self->trace;
    f4_record record = {.round = f4_get_below(&self->in, trace->round_count, "a round is missing")};
    if (record.round < least_round)
        f4_damaged(&self->in, "rounds are out of order");
    record.new_count = f4_get_count(&self->in);
    record.has_grid = self->version >= F4_GRID_VERSION &&
                      f4_get_below(&self->in, 1 + f4_suits_grid(trace->ring->order),
                                   "a matrix is of an unknown kind");
    self->has_grid |= record.has_grid;
    const f4_cursor arithmetic = f4_get_bytes(&self->in);
    f4_cursor monomials = f4_get_bytes(&self->in);
    record.arithmetic = arithmetic.next;
    record.arithmetic_size = (size_t)(arithmetic.end - arithmetic.next);
    record.monomials = monomials.next;
    record.monomials_size = (size_t)(monomials.end - monomials.next);

    f4_unpacked *unpacked = record.has_grid ? NULL
                                            : f4_record_unpack(self->job, self->scope, trace,
                                                               &record, trace->element_count);
    for (size_t i = 0; i < record.new_count; i++)
        add_element(self,
                    unpacked ? unpacked->shape.batches[unpacked->shape.rows[i].batch].length
                             : listed_length(self),
                    &monomials);
    for (size_t s = 0; unpacked && s < unpacked->plan.step_count; s++)
        f4_get_monomial(&monomials, self->exponents, trace->ring->variable_count);
    f4_expect_end(&monomials);
    f4_release(unpacked);
    return record;
}

static void get_rounds(decoder *self)
{
    f4_trace *trace = self->trace;
    trace->round_count = f4_get_count(&self->in);
    trace->rounds = F4_NEW(self->job, trace, f4_round, trace->round_count);
    for (size_t i = 0; i < trace->round_count; i++) {
        trace->rounds[i].degree = f4_get_number(&self->in);
        trace->rounds[i].is_final = f4_get_below(&self->in, 2, "a round is of an unknown kind");
    }
    trace->record_count = f4_get_count(&self->in);
    trace->records = F4_NEW(self->job, trace, f4_record, trace->record_count);
    for (size_t r = 0; r < trace->record_count; r++)
        trace->records[r] = get_record(self, r ? trace->records[r - 1].round : 0);
    if (self->has_grid && self->batch_count != trace->element_count)
        f4_damaged(&self->in, "a row has no support");
    if (self->has_grid)
        f4_trace_outline(self->job, trace, self->batches);
}

static void get_outputs(decoder *self)
{
    f4_trace *trace = self->trace;
    if (self->version < F4_GRID_VERSION)
        trace->supports = get_supports(self, &trace->support_count, 0);
    trace->output_count = f4_get_count(&self->in);
    f4_output *outputs = trace->outputs = F4_NEW(self->job, trace, f4_output, trace->output_count);
    for (size_t i = 0; i < trace->output_count; i++) {
        const uint32_t element =
            f4_get_below(&self->in, trace->element_count, "a result is missing");
        const uint32_t index =
            f4_get_below(&self->in, trace->support_count, "a support is missing");
        const f4_support support = trace->supports[index];
        if (element < trace->input_count || support.length != trace->lengths[element])
            f4_damaged(&self->in, "a result does not fit its support");
        const uint32_t lead = trace->leads[element];
        const size_t start =
            f4_table_count_above(trace->table, support.monomials, support.length, lead);
        outputs[i] = (f4_output){element, index, (uint32_t)start};
        if (i && f4_table_compare(trace->table, trace->leads[outputs[i - 1].element], lead) >= 0)
            f4_damaged(&self->in, "the results are out of order");
    }
}

static const f4_field *get_prime(decoder *self)
{
    fmpz *number = f4_new_integers(self->job, self->scope, 1);
    if (self->version == F4_WORD_VERSION) {
        fmpz_set_ui(number, f4_get_number(&self->in));
    } else {
        const char *digits = get_string(self);
        const size_t size = strspn(digits, "0123456789");
        if (size && size <= F4_MOST_DIGITS && !digits[size] && digits[0] != '0')
            fmpz_set_str(number, digits, 10);
        if (fmpz_is_zero(number) || fmpz_bits(number) > F4_MAX_PRIME_BITS ||
            (self->version == F4_WIDE_VERSION && fmpz_abs_fits_ui(number)))
            f4_damaged(&self->in, "its characteristic is out of range");
    }
    if (!f4_is_prime_integer(number))
        f4_damaged(&self->in, "its characteristic is not a prime");
    return f4_prime_field(self->job, self->scope, number);
}

/* Whether the result is 1, or has a regular sequence's staircase and no degree fell. */
static bool shows_proof(const decoder *self)
{
    const f4_trace *trace = self->trace;
    if (trace->output_count == 1 && f4_trace_degree(trace, trace->outputs->element) == 0)
        return true;
    if (f4_trace_has_degree_fall(trace, false))
        return false;
    uint64_t *degrees = F4_NEW(self->job, self->scope, uint64_t, trace->input_count);
    for (size_t i = 0; i < trace->input_count; i++)
        degrees[i] = f4_trace_degree(trace, i);
    const f4_exponent_list leads = f4_trace_leads(self->job, degrees, trace);
    return f4_has_bezout_size(self->job, degrees, &leads, trace->ring->order, degrees,
                              trace->input_count);
}

static f4_trace *get_contents(decoder *self, void *owner, uint32_t flag_limit)
{
    const f4_ring *ring = get_ring(self);
    f4_trace *trace = self->trace = f4_trace_new(self->job, owner, ring, get_prime(self));
    self->exponents = F4_NEW(self->job, self->scope, uint32_t, ring->variable_count);
    self->has_grid = false;
    const uint32_t flags = f4_get_below(&self->in, flag_limit, "it has unknown flags");
    trace->is_truncated = flags & F4_TRUNCATED;
    trace->variant = (f4_variant){flags & F4_TOP_REDUCES, f4_get_number(&self->in)};
    if (flags & F4_CHANGES_ORDER) {
        if (flags & (F4_TOP_REDUCES | F4_TRUNCATED) || !f4_order_is_graded(ring->order))
            f4_damaged(&self->in, "its change of order starts from no graded basis");
        const char *name = get_string(self);
        trace->final_order = f4_order_parse(self->job, trace, name, ring->variable_count)->name;
    }
    get_inputs(self);
    get_rounds(self);
    get_outputs(self);
    if (flags & F4_SELF_PROVING)
        trace->self_proof = shows_proof(self) ? F4_KNOWN_SELF_PROOF : F4_CLAIMED_SELF_PROOF;
    if (flags & F4_HAS_SEQUEL)
        trace->sequel = get_contents(self, trace, F4_TOP_REDUCES);
    return trace;
}

f4_trace *f4_decode_trace(f4_job *job, void *owner, uint8_t *bytes, size_t size)
{
    const uint64_t version = check_envelope(job, bytes, size);
    decoder self = {.job = job,
                    .version = version,
                    .scope = f4_scope(job, owner),
                    .in = {job, bytes + F4_HEADER_SIZE, bytes + size - F4_CHECKSUM_SIZE}};
    f4_trace *trace = get_contents(&self, owner, F4_FLAG_LIMIT);
    f4_expect_end(&self.in);
    f4_adopt(trace, bytes);
    f4_release(self.scope);
    return trace;
}
