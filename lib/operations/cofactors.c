/* Input i becomes t f_i - e_i, with new variables t and e_i. Whatever the engine then makes of the
 * inputs reads t g - sum of c_i e_i, with g = sum of c_i f_i. So dividing t h by the basis leaves
 * the cofactors of h, if h is in the ideal. */
#include "base/sort.h"
#include "dispatch/dispatch.h"
#include "division/divider.h"
#include "engine/engine.h"
#include "operations/operations.h"
#include "rational/rational.h"
#include "route/route.h"

/* The variables are t, the system's unknowns, the e_i, one to spare, so that their block is never
 * empty, and any generator. */
static const f4_ring *tagged_ring(f4_job *job, void *owner, const f4_basis *system)
{
    const f4_ring *own = system->ring;
    const size_t total = 1 + own->variable_count + system->count + 1;
    if (total > F4_MAX_VARIABLES)
        f4_fail(job, F4_LIMIT, "cofactors need fewer than %d variables and polynomials together",
                F4_MAX_VARIABLES - 1);
    f4_buffer order = {job, owner, NULL, 0};
    f4_buffer_format(&order, "lex:1/grevlex:%zu/lex", f4_unknown_count(own));
    return f4_parametric_ring(job, owner, total, NULL, order.bytes, own->parameter_count,
                              own->extension);
}

/* Per variable of the system, its place there. */
static const uint32_t *tagged_places(f4_job *job, void *owner, const f4_ring *own,
                                     const f4_ring *tagged)
{
    uint32_t *places = f4_identity(job, owner, 2 + f4_unknown_count(own)) + 1;
    places[f4_unknown_count(own)] = (uint32_t)f4_unknown_count(tagged);
    return places;
}

static f4_basis *tag(f4_job *job, void *owner, const f4_basis *polynomials, const f4_ring *ring,
                     bool are_inputs)
{
    const size_t first_mark = 1 + f4_unknown_count(polynomials->ring);
    const uint32_t *places = tagged_places(job, owner, polynomials->ring, ring);
    f4_builder builder = f4_builder_start(job, owner, ring, polynomials->field);
    for (size_t i = 0; i < polynomials->count; i++) {
        builder.exponents[0] = 1;
        f4_builder_add(&builder, polynomials, i, places);
        if (are_inputs) {
            memset(builder.exponents, 0, ring->variable_count * sizeof *builder.exponents);
            builder.exponents[first_mark + i] = 1;
            f4_builder_add_term(&builder, -1);
            builder.exponents[first_mark + i] = 0;
        }
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}

/* By dividing under an order in which the e_i lead. */
bool f4_cofactors_hold(f4_job *job, void *owner, const f4_basis *basis, const f4_basis *inputs,
                       size_t first_mark)
{
    const size_t total = f4_unknown_count(basis->ring);
    const f4_ring *ring = f4_ring_reordered(job, owner, basis->ring, "lex");
    uint32_t *places = f4_identity(job, owner, total + 1);
    for (size_t v = 0; v < total; v++)
        places[v] = (uint32_t)((v + total - first_mark) % total);
    return f4_divider_annuls(
        f4_divider_new(job, owner, f4_rebuild(job, owner, inputs, ring, &f4_rationals, places)),
        f4_rebuild(job, owner, basis, ring, &f4_rationals, places));
}

static void add_row(f4_builder *matrix, const f4_basis *remainders, size_t index,
                    size_t input_count, const uint32_t *places)
{
    const f4_layout *layout = remainders->table->layout;
    const f4_ring *ring = matrix->basis->ring;
    for (size_t i = 0; i < input_count; i++) {
        for (f4_term term = f4_terms(remainders, index); f4_next_term(&term);) {
            const uint64_t *monomial = f4_monomial(remainders->table, term.monomial);
            if (!f4_exponent(layout, monomial, 1 + f4_unknown_count(ring) + i))
                continue;
            for (size_t v = 0; v < ring->variable_count; v++)
                matrix->exponents[v] = f4_exponent(layout, monomial, places[v]);
            f4_term_scalar(&term, f4_builder_term(matrix, matrix->exponents));
        }
        f4_tick(matrix->job, remainders->polynomials[index].length);
        f4_builder_end(matrix);
    }
}

static bool is_tagged(const f4_basis *remainders, size_t index)
{
    const uint32_t lead = f4_leading_monomial(remainders, index);
    return lead != F4_NONE &&
           f4_exponent(remainders->table->layout, f4_monomial(remainders->table, lead), 0);
}

static f4_basis *run_tagged(f4_job *job, void *owner, const f4_basis *inputs, f4_goal goal,
                            f4_trace **trace)
{
    const f4_strategy strategy = {.goal = goal, .is_tagged = true};
    return inputs->ring->extension
               ? f4_basis_by_embeddings(job, owner, inputs, strategy, NULL, trace)
               : f4_engine_basis(job, owner, inputs, strategy, trace);
}

static const f4_basis *learn(f4_job *job, void *owner, void **lesson, const f4_basis *inputs,
                             F4_UNUSED const void *data)
{
    f4_trace *trace;
    const f4_basis *basis = run_tagged(job, owner, inputs, (f4_goal){0}, &trace);
    f4_trace_keep_unpacked(job, *lesson = trace);
    return basis;
}

typedef struct question {
    const f4_basis *system;
    const f4_basis *polynomials;
    const f4_basis *targets;
} question;

/* The identities prove every answer but "not in the ideal", which needs a proved basis. */
static f4_certainty prove(f4_job *job, void *owner, F4_UNUSED const void *lesson,
                          const f4_basis *inputs, const f4_basis *basis, const void *evidence)
{
    const question *asked = evidence;
    if (!f4_cofactors_hold(job, owner, basis, inputs, 1 + f4_unknown_count(asked->system->ring)))
        return F4_NOT_A_RESULT;
    const f4_basis *remainders =
        f4_divider_reduce(f4_divider_new(job, owner, basis), owner, asked->targets);
    size_t first = 0;
    while (first < remainders->count && !is_tagged(remainders, first))
        first++;
    if (first == remainders->count)
        return F4_PROVED;
    const f4_basis *forms = f4_normal_forms(job, owner, asked->system, asked->polynomials);
    return f4_leading_monomial(forms, first) == F4_NONE ? F4_NOT_A_RESULT : F4_PROVED;
}

static const f4_basis *tagged_basis(f4_job *job, void *owner, const f4_basis *inputs,
                                    const question *asked)
{
    const f4_goal goal = {.certainty = f4_wanted_certainty(job)};
    if (f4_is_finite(inputs->field))
        return run_tagged(job, owner, inputs, goal, NULL);
    f4_modular_method method = f4_basis_method(&goal);
    method.learn = learn;
    method.prove = goal.certainty == F4_PROVED ? prove : NULL;
    method.evidence = asked;
    return f4_lift_method(job, owner, NULL, inputs, &method);
}

f4_basis *f4_cofactor_matrix(f4_job *job, void *owner, const f4_basis *system,
                             const f4_basis *polynomials)
{
    f4_refuse_parameters(job, system->ring, "finding cofactors");
    job->route_name = "direct";
    const f4_ring *ring = tagged_ring(job, owner, system);
    const uint32_t *places = tagged_places(job, owner, system->ring, ring);
    const question asked = {
        system, polynomials,
        tag(job, owner, f4_into_ring_of(job, owner, system, polynomials), ring, false)};
    const f4_basis *basis = tagged_basis(job, owner, tag(job, owner, system, ring, true), &asked);
    const f4_basis *remainders =
        f4_divider_reduce(f4_divider_new(job, owner, basis), owner, asked.targets);

    f4_builder matrix = f4_builder_start(job, owner, system->ring, system->field);
    for (size_t i = 0; i < remainders->count; i++) {
        if (is_tagged(remainders, i))
            f4_fail(job, F4_INVALID, "polynomial %zu is not in the ideal", i + 1);
        add_row(&matrix, remainders, i, system->count, places);
    }
    return f4_builder_finish(&matrix);
}
