#include "solve/residues.h"

#include "base/sort.h"

static void add_point(f4_job *job, f4_solutions *solutions, const fmpz *residues,
                      size_t multiplicity)
{
    const size_t variables = solutions->ring->variable_count;
    fmpq *numbers = f4_new_rationals(job, solutions, variables);
    for (size_t v = 0; v < variables; v++)
        fmpz_set(fmpq_numref(&numbers[v]), &residues[v]);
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

/* Ascending. */
static void *load_entry(f4_job *job, void *owner, const f4_basis *parametrization, size_t index)
{
    const f4_table *table = parametrization->table;
    void *row = f4_allocate_zeroed(job, owner, (size_t)f4_entry_degree(parametrization, index) + 1,
                                   parametrization->characteristic->width);
    for (f4_term term = f4_terms(parametrization, index); f4_next_term(&term);)
        f4_term_put(&term, row, f4_exponent(table->layout, f4_monomial(table, term.monomial), 0));
    return row;
}

void f4_residues_from_parametrization(f4_job *job, f4_solutions *solutions,
                                      const f4_basis *parametrization)
{
    const f4_prime *prime = solutions->characteristic;
    const f4_field field = f4_field_of(prime, F4_CPU_PORTABLE);
    const size_t width = field.width;
    const size_t variables = solutions->ring->variable_count;
    const size_t distinct = solutions->summary.distinct;
    fmpz_poly_struct *minimal = f4_new_integer_polynomials(job, solutions, 1);
    char **rows = F4_NEW(job, minimal, char *, variables + 2);
    for (size_t i = 0; i < variables + 2; i++)
        rows[i] = load_entry(job, rows, parametrization, f4_minimal_index(parametrization) + i);
    f4_univariate_set(minimal, prime, rows[0], distinct, true);
    for (size_t k = 0; k < distinct; k++) {
        f4_value exponent;
        f4_set_at(&exponent, width, 0, (k + 1) % prime->word);
        f4_copy_at(rows[0], k, rows[0], k + 1, width);
        f4_scale(&field, rows[0] + k * width, 1, &exponent);
    }

    size_t count;
    const fmpz *roots = f4_univariate_roots(job, minimal, prime, minimal, &count);
    char *powers = f4_allocate(job, minimal, distinct + 1, width);
    char *values = f4_allocate(job, minimal, variables + 2, width);
    fmpz *point = f4_new_integers(job, minimal, variables + 1);
    for (size_t r = 0; r < count; r++, f4_tick(job, distinct * (variables + 2) * width)) {
        f4_value root;
        f4_value_from_integer(&root, width, &roots[r]);
        f4_set_at(memset(powers, 0, (distinct + 1) * width), width, 0, 1);
        for (size_t k = 0; k < distinct; k++)
            f4_value_add_product(&field, powers + (k + 1) * width, powers + k * width, &root);
        for (size_t i = 0; i < variables + 2; i++)
            f4_dot(&field, values + i * width, rows[i], powers, distinct);
        if (!f4_get_at(values, width, 0))
            f4_fail(job, F4_INVALID, "the parametrization's minimal polynomial is not squarefree");
        f4_divide_by(&field, values + width, variables + 1, values);
        for (size_t v = 0; v <= variables; v++)
            f4_value_to_integer(&point[v], values + (1 + v) * width, width);
        add_point(job, solutions, point, fmpz_get_ui(&point[variables]));
    }
    f4_release(minimal);
    sort_points(job, solutions);
}

/* Some of the solutions, whose first coordinates are known. */
typedef struct branch {
    f4_algebra algebra;
    size_t known;
    fmpz *residues;
} branch;

typedef struct splitter {
    f4_job *job;
    void *owner;
    branch **stack;
    size_t depth;
} splitter;

static branch *push_branch(splitter *self, const fmpz *residues, size_t variables)
{
    branch *made = F4_ZEROED(self->job, self->owner, branch, 1);
    made->residues = f4_new_integers(self->job, made, variables);
    if (residues)
        _fmpz_vec_set(made->residues, residues, (slong)variables);
    return F4_PUSH(self->job, self->owner, self->stack, self->depth) = made;
}

/* Adding the whole power of x - a in the minimal polynomial keeps the local algebras with x = a as
 * they are, and so their multiplicities. Returns true if the branch needs no splitting at this
 * variable. */
static bool split(splitter *self, branch *whole)
{
    f4_job *job = self->job;
    fmpz_poly_struct *minimal = f4_minimal_polynomial(job, whole, whole->algebra, whole->known);
    fmpz_poly_struct *factor = minimal + 1;
    const f4_prime *prime = whole->algebra.basis->characteristic;
    size_t count;
    const fmpz *roots = f4_univariate_roots(job, minimal, prime, minimal, &count);
    const size_t variable = whole->known++;
    bool is_whole = false;
    for (size_t i = 0; i < count; i++) {
        fmpz_set(&whole->residues[variable], &roots[i]);
        f4_local_factor(job, minimal, prime, factor, minimal, &roots[i]);
        is_whole = factor->length == minimal->length;
        if (is_whole)
            break;
        branch *part =
            push_branch(self, whole->residues, whole->algebra.basis->ring->variable_count);
        part->known = whole->known;
        part->algebra = f4_algebra_modulo(job, part, whole->algebra, variable, factor);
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
            add_point(job, solutions, top->residues, top->algebra.standard->count);
        solutions->certainty = F4_MIN(solutions->certainty, top->algebra.basis->certainty);
        f4_release(top);
    }
    f4_release(self.owner);
    sort_points(job, solutions);
}
