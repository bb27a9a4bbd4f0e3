/* Each guard passes what follows a trace, and stops what departs from it in one way. */
#include "base/sort.h"
#include "dispatch/dispatch.h"
#include "echelon/reduce.h"
#include "engine/engine.h"
#include "monomial/staircase.h"
#include "parameters/parameters.h"
#include "poly/pattern.h"
#include "route/batch.h"
#include "route/route.h"
#include "support/candidates.h"
#include "support/fields.h"
#include "support/systems.h"
#include "trace/format.h"

enum { SOURCES = 128, COLUMNS = 300, ODDS = 64 };

/* Equal sources, but that source `odd`, if there is one, has 1 more in the last column, and the one
 * after it 1 less, which their plain sum hides. The head is the first two columns. */
static f4_matrix nearly_equal_rows(f4_job *job, void *owner, const f4_field *field, size_t odd)
{
    static const uint32_t head_end = 2;
    const void **rows = F4_NEW(job, owner, const void *, SOURCES);
    f4_member *members = F4_NEW(job, owner, f4_member, SOURCES);
    for (uint32_t i = 0; i < SOURCES; i++) {
        void *row = f4_row_zeroed(job, owner, field, COLUMNS);
        set_at(field, row, 0, 1);
        set_at(field, row, COLUMNS - 1, i == odd ? 1 : i == odd + 1 ? field->prime - 1 : 0);
        rows[i] = row;
        members[i] = (f4_member){i, F4_NONE};
    }
    const f4_step step = {
        .count = SOURCES, .length = COLUMNS, .entries = f4_identity(job, owner, COLUMNS)};
    f4_plan *plan = F4_NEW(job, owner, f4_plan, 1);
    *plan = (f4_plan){.column_count = COLUMNS,
                      .group_count = 1,
                      .steps = F4_COPY(job, plan, f4_step, &step, 1),
                      .step_count = 1,
                      .source_step_count = 1,
                      .members = members,
                      .member_count = SOURCES,
                      .source_count = SOURCES,
                      .block_ends = &head_end,
                      .block_count = 1};
    f4_plan_complete(job, plan, plan);
    return (f4_matrix){field, plan, rows};
}

static void check_matrix(f4_job *job, void *owner, const f4_matrix *matrix, f4_request all,
                         bool departs)
{
    const bool by_chance = all.certainty == F4_PROBABLE;
    const size_t needed = ODDS / F4_MAX(f4_bit_length(matrix->field->prime - 1), 1);
    f4_request first = all;
    first.chosen = (const uint32_t[]){0};
    first.chosen_count = 1;
    memset(job->statistics, 0, sizeof job->statistics);
    const f4_reduction *guarded = f4_reduce_matrix(job, owner, matrix, &first);
    assert_int_equal(guarded->guard_failed, departs);
    assert_int_equal(guarded->used_chance, by_chance);
    assert_true(departs || job->statistics[F4_STATISTIC_GUARD_LANES] >= needed);

    const f4_reduction *whole = f4_reduce_matrix(job, owner, matrix, &all);
    assert_int_equal(whole->count, 1 + departs);
    assert_int_equal(whole->used_chance, by_chance && all.path == F4_PANEL_PATH);
    assert_true(job->statistics[F4_STATISTIC_ZERO_REDUCTIONS] >= needed);

    for (; all.most_rank < 3; all.most_rank += all.most_rank ? 1 : 1 + departs) {
        const f4_reduction *by_head = f4_reduce_by_head(job, owner, matrix, &all);
        assert_int_equal(by_head == NULL, departs && all.path == F4_SPARSE_PATH);
        assert_true(!by_head || by_head->count == whole->count);
    }
}

JOB_TEST(no_path_misses_a_row_that_adds_to_the_rank)
{
    static const uint64_t primes[] = {2, 3, 32003, 18446744073709551557U};
    static const size_t places[] = {SOURCES, 1, 70, SOURCES - 2, SOURCES - 1};
    for (size_t t = 0; t < COUNT_OF(primes) * COUNT_OF(places) * 2; t++) {
        void *owner = f4_scope(job, scope);
        const f4_field field = word_field(primes[t / 2 % COUNT_OF(primes)], t % 2 * F4_CPU_AVX512);
        const size_t odd = places[t / 2 / COUNT_OF(primes)];
        const f4_matrix matrix = nearly_equal_rows(job, owner, &field, odd);
        for (f4_path path = F4_SPARSE_PATH; path <= F4_PANEL_PATH; path++)
            for (f4_certainty wanted = F4_PROBABLE; wanted <= F4_PROVED; wanted++)
                check_matrix(job, owner, &matrix,
                             (f4_request){.certainty = wanted, .odds = ODDS, .path = path},
                             odd < SOURCES);
        f4_release(owner);
    }
}

static const char space[] = "x,y,z\n2147483647";
static const char dependent[] = "x^2-y,x*y-1,y^2-x";
static const char independent[] = "x^2-y,x*y-1,y^2-2*x";
static const char equal[] = "x+y,x+y,x+y,x+y,x+y,x+y";

static f4_trace *learn(f4_job *job, void *owner, const f4_basis *system, bool top_reduces)
{
    f4_trace *trace;
    f4_modular_basis(job, owner, system, (f4_goal){.variant.top_reduces = top_reduces}, &trace);
    return trace;
}

typedef struct replay {
    const f4_trace *trace;
    const f4_basis *system;
    f4_certainty wanted;
} replay;

static void replay_engine(f4_job *job, void *scope, void *data)
{
    const replay *self = data;
    f4_engine_replay(job, scope, self->trace, self->system, self->wanted);
}

JOB_TEST(a_replay_alone_or_in_a_vector_stops_at_each_departure)
{
    static const struct {
        const char *learned, *replayed, *cause, *ring, *order;
        bool top_reduces;
    } rows[] = {
        {"x+y", "x+y", "2 variables", .ring = "x,y\n2147483647"},
        {"x+y", "x+y", "another order", .order = "lex"},
        {"x+y", "x+y+z^70000-z^70000", "another order", .order = "lex"},
        {"x+y", "x+y,z", .cause = "2 polynomials"},
        {"x+y", "x+z", .cause = "a term in z"},
        {"0", "z", .cause = "a term in z"},
        {"x+y", "x+z^70000", .cause = "a term in z^70000"},
        {"x+y+z,x+y+2*z", "x+y+z,x+2*y+2*z", .cause = "the trace lacks, above z"},
        {"x+y+z,x+2*y+3*z", "x+y+z,x+y+2*z", .cause = "has the leading monomial y"},
        {"x+y+z,x+2*y+3*z", "x+y+z,x+y+z", .cause = "has the leading monomial y"},
        {"x+y+z,y+z", "x+y+2*z,y+z", .cause = "does not cancel now"},
        {"x+y,x+y", "x+y,x+2*y", .cause = "reduced to zero"},
        {equal, "x+y,x+y,x+y,x+y,x+2*y,x", .cause = "reduced to zero"},
        {equal, "x+y,x+y,x+y,x+y,x+y,x", .cause = "reduced to zero"},
        {dependent, independent, .cause = "reduced to zero"}, /* in a matrix that added nothing */
        {dependent, independent, "reduced to zero", .top_reduces = true},
        {"x+y+z,x+2*y+3*z,z-1", "x+y+z,x+y+z,z-1", "pivot vanished", .top_reduces = true},
    };
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        const f4_basis *good = parse(job, scope, space, rows[r].learned, NULL);
        const f4_basis *bad =
            parse(job, scope, rows[r].ring ? rows[r].ring : space, rows[r].replayed, rows[r].order);
        const f4_trace *trace = learn(job, scope, good, rows[r].top_reduces);
        for (f4_certainty wanted = F4_PROBABLE; wanted <= F4_PROVED; wanted++) {
            assert_row(r,
                       ends_with(job, F4_OK, NULL, replay_engine, &(replay){trace, good, wanted}));
            assert_row(r, ends_with(job, F4_MISMATCH, rows[r].cause, replay_engine,
                                    &(replay){trace, bad, wanted}));
            f4_basis *bases[4] = {0};
            f4_replay_in_vectors(job, scope, bases, trace,
                                 (const f4_basis *[]){good, bad, good, good}, 4, wanted);
            assert_row(r, !bases[1] && (bases[0] || rows[r].top_reduces));
        }
    }
}

JOB_TEST(vectors_take_neither_parameters_nor_top_reduction)
{
    const f4_basis *plain = parse(job, scope, space, "y+z,x^2+y+2*z", NULL);
    const f4_basis *parametric = f4_with_parameters(job, scope, plain, (size_t[]){2}, 1, NULL);
    for (int top_reduces = 0; top_reduces < 2; top_reduces++) {
        const f4_basis *system = top_reduces ? plain : parametric;
        f4_basis *bases[3] = {0};
        f4_replay_in_vectors(
            job, scope, bases,
            learn(job, scope, f4_without_parameters(job, scope, system), top_reduces),
            (const f4_basis *[]){system, system, system}, 3, F4_PROBABLE);
        assert_null(bases[0]);
    }
}

JOB_TEST(a_vector_is_guarded_as_its_smallest_prime_needs)
{
    enum { COUNT = 64 };
    f4_buffer text = {job, scope, NULL, 0};
    for (size_t i = 0; i < 2 * ODDS; i++)
        f4_buffer_format(&text, "x+y,");
    f4_buffer_format(&text, "x+y");
    const f4_basis *systems[COUNT] = {parse(job, scope, "x,y\n2147483647", text.bytes, NULL)};
    text.bytes[text.size - 2] = '-';
    for (size_t i = 1; i < COUNT; i++)
        systems[i] = i > 1 ? systems[1] : parse(job, scope, "x,y\n3", text.bytes, NULL);
    f4_basis *bases[COUNT] = {0};
    f4_replay_in_vectors(job, scope, bases, learn(job, scope, *systems, false), systems, COUNT,
                         F4_PROBABLE);
    for (size_t i = 0; i < COUNT; i++)
        assert_row(i, !bases[i] == (i > 0));
}

JOB_TEST(a_replay_is_only_as_certain_as_its_guard)
{
    static const struct {
        const char *system;
        f4_certainty wanted, reached;
    } rows[] = {{equal, F4_UNCHECKED, F4_UNCHECKED},
                {dependent, F4_UNCHECKED, F4_UNCHECKED},
                {equal, F4_PROBABLE, F4_PROBABLE},
                {equal, F4_PROVED, F4_PROVED}};
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        const f4_basis *system = parse(job, scope, space, rows[r].system, NULL);
        const f4_trace *trace = learn(job, scope, system, false);
        f4_basis *bases[4] = {f4_engine_replay(job, scope, trace, system, rows[r].wanted)};
        f4_replay_in_vectors(job, scope, bases + 1, trace,
                             (const f4_basis *[]){system, system, system}, 3, rows[r].wanted);
        assert_row(r, bases[0]->certainty == rows[r].reached);
        assert_row(r, bases[1]->certainty == rows[r].reached);
    }
}

JOB_TEST(a_run_takes_chances_only_if_it_may_and_says_so)
{
    char *text = cyclic(7, 32003);
    const f4_basis *system =
        f4_read_text(job, scope, text, strlen(text), NULL, (f4_named_field){0});
    free(text);
    for (f4_certainty wanted = F4_PROBABLE; wanted <= F4_PROVED; wanted++)
        assert_int_equal(
            f4_engine_basis(job, scope, system, (f4_strategy){.goal.certainty = wanted}, NULL)
                ->certainty,
            wanted);
}

JOB_TEST(a_flat_result_must_fit_its_pattern)
{
    static const char *const patterns[] = {"y+z,x+z", "y+z,x", "y+z,x+z,z^2"};
    const f4_basis *system = parse(job, scope, space, "x+z,y+z", NULL);
    void *ones = f4_row_new(job, scope, system->field, 9);
    for (size_t r = 0; r < COUNT_OF(patterns); r++) {
        for (size_t j = 0; j < 4; j++)
            set_at(system->field, ones, j, 1);
        const f4_flat_replay flat =
            f4_flat_start(job, scope, learn(job, scope, system, false), system,
                          f4_pattern_of(job, scope, parse(job, scope, space, patterns[r], NULL)));
        f4_status status;
        f4_flat_run(job, scope, &flat, f4_at(system->field, ones, 4), &status, ones, 1,
                    F4_PROBABLE);
        assert_row(r, status == (r ? F4_MISMATCH : F4_OK));
    }
}

static const char plane[] = "x,y\n2147483647";

JOB_TEST(leads_prove_themselves_only_with_the_count_of_a_regular_sequence)
{
    static const struct {
        const char *order;
        uint64_t degrees[3];
        size_t count;
    } rows[] = {{"grevlex", {2, 3}, 2},
                {"grevlex", {2, 2}, 2},
                {"grevlex", {2, 4}, 2},
                {"grevlex", {6}, 1},
                {"lex", {2, 3}, 2}};
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        const f4_basis *basis = parse(job, scope, plane, "x^2,y^3", rows[r].order);
        const f4_exponent_list leads = f4_list_leads(job, scope, basis);
        assert_row(r, f4_has_bezout_size(job, scope, &leads, basis->ring->order, rows[r].degrees,
                                         rows[r].count) == (r == 0));
    }
}

static f4_buffer encode(f4_job *job, void *owner, const f4_trace *trace)
{
    const f4_encoding encoding = f4_encode_trace(job, owner, trace);
    f4_buffer bytes = {job, owner, F4_NEW(job, owner, char, encoding.size), 0};
    for (size_t i = 0; i < encoding.count; i++)
        f4_buffer_append(&bytes, encoding.pieces[i].bytes, encoding.pieces[i].size);
    return bytes;
}

/* As it is read from bytes that have the flag of a proof, and the right checksum. */
static const f4_trace *with_claim(f4_job *job, void *owner, f4_trace *trace)
{
    trace->self_proof = F4_KNOWN_SELF_PROOF;
    const f4_buffer bytes = encode(job, owner, trace);
    return f4_decode_trace(job, owner, (uint8_t *)bytes.bytes, bytes.size);
}

JOB_TEST(the_flag_of_a_proof_is_believed_only_if_the_leads_show_it)
{
    static const struct {
        const char *system;
        uint64_t fall; /* of the first round's leads below its degree */
        f4_self_proof believed;
    } rows[] = {{"x^2-y,y^2-1", 0, F4_KNOWN_SELF_PROOF},
                {"x,x-1", 0, F4_KNOWN_SELF_PROOF},
                {"x^2-y,y^2-1", 1, F4_CLAIMED_SELF_PROOF},
                {"x+y,x+y", 0, F4_CLAIMED_SELF_PROOF},
                {dependent, 0, F4_CLAIMED_SELF_PROOF}};
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        f4_trace *trace = learn(job, scope, parse(job, scope, plane, rows[r].system, NULL), false);
        trace->rounds[0].degree += rows[r].fall;
        assert_row(r, with_claim(job, scope, trace)->self_proof == rows[r].believed);
    }
}

JOB_TEST(a_forged_proof_gives_no_wrong_basis_in_exact_mode)
{
    static const char *const rows[][3] = {{dependent, independent, "y^2-x,x*y-1,x^2-y"},
                                          {"x+y,x+y", "x+y,x+2*y", "x+y"}};
    job->options.exact = true;
    job->options.threads = 1;
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        const f4_basis *good = parse(job, scope, plane, rows[r][0], NULL);
        const f4_basis *bad = parse(job, scope, plane, rows[r][1], NULL);
        f4_basis *bases[3] = {0};
        f4_status statuses[3];
        const char *complaint = f4_find_bases_by_trace(
            job, scope, bases, statuses, with_claim(job, scope, learn(job, scope, good, false)),
            (const f4_basis *[]){good, bad, good}, 3);
        assert_row(r, !bases[1] && statuses[1] == F4_MISMATCH);
        assert_row(r, strstr(complaint, "claims to prove its result"));
        assert_string_equal(spell(job, scope, bases[0]),
                            spell(job, scope, parse(job, scope, plane, rows[r][2], NULL)));
    }
}

typedef struct forgery {
    f4_trace *trace;
    const f4_basis *system;
    bool is_followed; /* in a vector */
} forgery;

static void replay_both_ways(f4_job *job, void *scope, void *data)
{
    forgery *self = data;
    const f4_buffer bytes = encode(job, scope, self->trace);
    const f4_trace *trace = f4_decode_trace(job, scope, (uint8_t *)bytes.bytes, bytes.size);
    f4_basis *bases[3] = {0};
    f4_replay_in_vectors(job, scope, bases, trace,
                         (const f4_basis *[]){self->system, self->system, self->system}, 3,
                         F4_PROBABLE);
    self->is_followed = bases[0];
    f4_engine_replay(job, scope, trace, self->system, F4_PROBABLE);
}

JOB_TEST(a_vector_follows_no_altered_record_that_a_single_replay_refuses)
{
    const f4_basis *system = parse(job, scope, space, "x+y,x^2+z", NULL);
    f4_trace *trace = learn(job, scope, system, false);
    const f4_record *record = &trace->records[trace->record_count - 1];
    uint8_t *bytes = (uint8_t *)record->arithmetic;
    for (size_t i = 0; i < record->arithmetic_size; bytes[i++]++) {
        forgery self = {trace, system, false};
        bytes[i]--;
        assert_row(i, f4_try(job, replay_both_ways, &self) == F4_OK || !self.is_followed);
    }
}

/* The change of a variable's name harms nothing but the checksum. */
static void decode_renamed(f4_job *job, void *scope, void *name)
{
    const f4_buffer bytes =
        encode(job, scope, learn(job, scope, parse(job, scope, plane, dependent, NULL), false));
    *(char *)memchr(bytes.bytes + F4_HEADER_SIZE, 'x', bytes.size - F4_HEADER_SIZE) = *(char *)name;
    f4_decode_trace(job, scope, (uint8_t *)bytes.bytes, bytes.size);
}

JOB_TEST(the_checksum_notices_a_change_that_nothing_else_does)
{
    (void)scope;
    assert_true(ends_with(job, F4_OK, NULL, decode_renamed, "x"));
    assert_true(ends_with(job, F4_INVALID, "checksum", decode_renamed, "z"));
}

static void replay_into_lex(f4_job *job, void *scope, void *text)
{
    const f4_basis *system = parse(job, scope, plane, text, NULL);
    f4_trace *trace = learn(job, scope, system, false);
    trace->final_order = "lex";
    f4_modular_replay(job, scope, trace, system, F4_PROBABLE);
}

JOB_TEST(a_change_of_order_gives_the_basis_or_nothing)
{
    static const char *const rows[][2] = {
        {"x^2+y", "x^2+y"},                  /* the leads stay */
        {"y^2+x", NULL},                     /* they do not, and the quotient is infinite */
        {"y^2+x,x*y,x^2", "y^3,x+y^2"},      /* y generates the quotient */
        {"x*y,x^3,y^40+x", NULL},            /* no Gröbner basis: the rank falls short */
        {"x^2,y^3+x*y", "y^5,x*y+y^3,x^2"}}; /* y does not generate it */
    const f4_ring *lex = parse(job, scope, plane, "x", "lex")->ring;
    for (size_t r = 0; r < COUNT_OF(rows); r++) {
        f4_basis *graded = parse(job, scope, plane, rows[r][0], NULL);
        graded->certainty = r % 4 ? F4_PROBABLE : F4_UNCHECKED;
        const f4_basis *basis = f4_convert(job, scope, graded, lex, F4_LARGEST_DENSE_DEGREE);
        assert_row(r, !basis == !rows[r][1]);
        if (basis) {
            assert_string_equal(spell(job, scope, basis), rows[r][1]);
            assert_row(r, basis->certainty == graded->certainty);
        }
    }
    assert_true(ends_with(job, F4_OK, NULL, replay_into_lex, "x^2+y"));
    assert_true(ends_with(job, F4_MISMATCH, "another route", replay_into_lex, "y^2+x"));

    f4_basis *runs[] = {parse(job, scope, plane, "x", NULL), parse(job, scope, space, "x", NULL)};
    for (size_t weaker = 0; weaker < 2; weaker++) {
        runs[weaker]->certainty = F4_UNCHECKED;
        runs[!weaker]->certainty = F4_PROVED;
        assert_int_equal(f4_finish_sequel(job, scope, runs[0], runs[1], lex)->certainty,
                         F4_UNCHECKED);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_path_misses_a_row_that_adds_to_the_rank),
        cmocka_unit_test(a_replay_alone_or_in_a_vector_stops_at_each_departure),
        cmocka_unit_test(vectors_take_neither_parameters_nor_top_reduction),
        cmocka_unit_test(a_vector_is_guarded_as_its_smallest_prime_needs),
        cmocka_unit_test(a_replay_is_only_as_certain_as_its_guard),
        cmocka_unit_test(a_run_takes_chances_only_if_it_may_and_says_so),
        cmocka_unit_test(a_flat_result_must_fit_its_pattern),
        cmocka_unit_test(leads_prove_themselves_only_with_the_count_of_a_regular_sequence),
        cmocka_unit_test(the_flag_of_a_proof_is_believed_only_if_the_leads_show_it),
        cmocka_unit_test(a_forged_proof_gives_no_wrong_basis_in_exact_mode),
        cmocka_unit_test(a_vector_follows_no_altered_record_that_a_single_replay_refuses),
        cmocka_unit_test(the_checksum_notices_a_change_that_nothing_else_does),
        cmocka_unit_test(a_change_of_order_gives_the_basis_or_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
