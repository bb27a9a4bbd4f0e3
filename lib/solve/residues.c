#include "solve/residues.h"

#include "base/sort.h"

static void add_point(f4_job *job, f4_solutions *solutions, const uint64_t *residues, size_t stride,
                      size_t multiplicity)
{
    const size_t variables = solutions->ring->variable_count;
    fmpq *numbers = f4_new_rationals(job, solutions, variables);
    for (size_t v = 0; v < variables; v++)
        f4_scalar_set_word(&numbers[v], residues[v * stride]);
    f4_freeze_rationals(job, numbers, variables);
    F4_PUSH(job, solutions, solutions->points, solutions->count) =
        (f4_point){.multiplicity = multiplicity, .numbers = numbers};
}

static bool precedes(const void *data, uint32_t first, uint32_t second)
{
    const f4_solutions *solutions = data;
    int difference = 0;
    for (size_t v = 0; v < solutions->ring->variable_count && !difference; v++)
        difference =
            fmpq_cmp(&solutions->points[first].numbers[v], &solutions->points[second].numbers[v]);
    return difference < 0;
}

static void sort_points(f4_job *job, f4_solutions *solutions)
{
    uint32_t *sequence = f4_identity(job, solutions, solutions->count);
    f4_sort(job, sequence, sequence, solutions->count, precedes, solutions);
    const f4_point *points = F4_COPY(job, sequence, f4_point, solutions->points, solutions->count);
    for (size_t i = 0; i < solutions->count; i++)
        solutions->points[i] = points[sequence[i]];
    f4_release(sequence);
}

static void load_entry(nmod_poly_struct *polynomial, const f4_basis *parametrization, size_t index)
{
    nmod_poly_zero(polynomial);
    for (f4_term term = f4_terms(parametrization, index); f4_next_term(&term);)
        nmod_poly_set_coeff_ui(polynomial,
                               f4_exponent(parametrization->table->layout,
                                           f4_monomial(parametrization->table, term.monomial), 0),
                               term.residue);
}

void f4_residues_from_parametrization(f4_job *job, f4_solutions *solutions,
                                      const f4_basis *parametrization)
{
    const size_t variables = solutions->ring->variable_count;
    const size_t distinct = solutions->summary.distinct;
    const size_t minimal = f4_minimal_index(parametrization);
    nmod_poly_struct *polynomial =
        f4_new_univariates(job, solutions, 1, solutions->characteristic, distinct);
    load_entry(polynomial, parametrization, minimal);
    size_t count;
    const mp_limb_t *roots =
        (const mp_limb_t *)f4_univariate_roots(job, polynomial, polynomial, &count);
    mp_limb_t *slopes = F4_NEW(job, polynomial, mp_limb_t, count);
    uint64_t *values = F4_NEW(job, polynomial, uint64_t, (variables + 1) * count);
    nmod_poly_derivative(polynomial, polynomial);
    nmod_poly_evaluate_nmod_vec(slopes, polynomial, roots, (slong)count);
    for (size_t i = 0; i < count; i++) {
        if (!slopes[i])
            f4_fail(job, F4_INVALID, "the parametrization's minimal polynomial is not squarefree");
        slopes[i] = n_invmod(slopes[i], solutions->characteristic);
    }
    for (size_t v = 0; v <= variables && count; v++, f4_tick(job, 256 * distinct)) {
        load_entry(polynomial, parametrization, minimal + 1 + v);
        nmod_poly_truncate(polynomial, (slong)distinct);
        nmod_poly_evaluate_nmod_vec((mp_limb_t *)values + v * count, polynomial, roots,
                                    (slong)count);
        for (size_t i = 0; i < count; i++)
            values[v * count + i] = nmod_mul(values[v * count + i], slopes[i], polynomial->mod);
    }
    for (size_t i = 0; i < count; i++)
        add_point(job, solutions, values + i, count, values[variables * count + i]);
    f4_release(polynomial);
    sort_points(job, solutions);
}

/* Some of the solutions, whose first coordinates are known. */
typedef struct branch {
    f4_algebra algebra;
    size_t known;
    uint64_t *residues;
} branch;

typedef struct splitter {
    f4_job *job;
    void *owner;
    branch **stack;
    size_t depth;
} splitter;

static branch *push_branch(splitter *self, const uint64_t *residues, size_t variables)
{
    branch *made = F4_ZEROED(self->job, self->owner, branch, 1);
    made->residues = F4_COPY(self->job, made, uint64_t, residues, variables);
    return F4_PUSH(self->job, self->owner, self->stack, self->depth) = made;
}

/* Adding the whole power of x - a in the minimal polynomial keeps the local algebras with x = a as
 * they are, and so their multiplicities. Returns true if the branch needs no splitting at this
 * variable. */
static bool split(splitter *self, branch *whole)
{
    f4_job *job = self->job;
    nmod_poly_struct *minimal = f4_minimal_polynomial(job, whole, whole->algebra, whole->known);
    nmod_poly_struct *factor =
        f4_new_univariates(job, minimal, 2, minimal->mod.n, (size_t)minimal->length);
    size_t count;
    const uint64_t *roots = f4_univariate_roots(job, minimal, minimal, &count);
    const size_t variable = whole->known++;
    bool is_whole = false;
    for (size_t i = 0; i < count; i++) {
        whole->residues[variable] = roots[i];
        nmod_poly_product_roots_nmod_vec(factor, (const mp_limb_t *)&roots[i], 1);
        const ulong exponent = nmod_poly_remove(minimal, factor);
        is_whole = count == 1 && minimal->length == 1;
        if (is_whole)
            break;
        nmod_poly_pow(factor + 1, factor, exponent);
        branch *part =
            push_branch(self, whole->residues, whole->algebra.basis->ring->variable_count);
        part->known = whole->known;
        part->algebra = f4_algebra_modulo(job, part, whole->algebra, variable, factor + 1);
    }
    f4_release(minimal);
    return is_whole;
}

void f4_residues_by_splitting(f4_job *job, f4_solutions *solutions, f4_algebra algebra)
{
    const size_t variables = solutions->ring->variable_count;
    splitter self = {.job = job, .owner = f4_scope(job, solutions)};
    push_branch(&self, NULL, variables)->algebra = algebra;
    while (self.depth) {
        branch *top = self.stack[--self.depth];
        bool is_whole = true;
        while (is_whole && top->known < variables)
            is_whole = split(&self, top);
        if (is_whole)
            add_point(job, solutions, top->residues, 1, top->algebra.standard->count);
        solutions->certainty = F4_MIN(solutions->certainty, top->algebra.basis->certainty);
        f4_release(top);
    }
    f4_release(self.owner);
    sort_points(job, solutions);
}
