#include "solve/field_points.h"

#include "base/sort.h"
#include "quotient/radical.h"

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

void f4_field_points_from_parametrization(f4_job *job, f4_solutions *solutions,
                                          const f4_parametrization *parametrization)
{
    const f4_field *field = solutions->field;
    const size_t functions = solutions->ring->variable_count + 1;
    const size_t distinct = solutions->summary.distinct;
    fmpz_poly_struct *minimal = f4_new_integer_polynomials(job, solutions, 1);
    /* After w: the variables, the multiplicity and their denominator. */
    void **rows = F4_NEW(job, minimal, void *, functions + 2);
    for (size_t i = 0; i < functions + 2; i++) {
        fmpq *entry = f4_parametrization_entry(job, rows, parametrization, i);
        rows[i] = f4_row_of_scalars(job, rows, field, entry, distinct);
        f4_release(entry);
    }
    f4_univariate_set(minimal, field, rows[0], distinct, true);

    size_t count;
    const fmpz *roots = f4_univariate_roots(job, minimal, field, minimal, &count);
    void *powers = f4_row_new(job, minimal, field, distinct + 1);
    void *values = f4_row_new(job, minimal, field, functions + 1);
    fmpz *point = f4_new_integers(job, minimal, functions);
    for (size_t r = 0; r < count; r++, f4_tick(job, functions * f4_row_bytes(field, distinct))) {
        f4_value root;
        f4_value_from_integer(field, &root, &roots[r]);
        f4_value_set_word(field, powers, 1);
        for (size_t k = 0; k < distinct; k++)
            f4_value_multiply(field, f4_at(field, powers, k + 1), f4_at(field, powers, k), &root);
        for (size_t i = 0; i <= functions; i++)
            f4_dot(field, f4_at(field, values, i), rows[1 + i], powers, distinct);
        if (f4_value_is_zero(field, f4_at(field, values, functions)))
            f4_fail(job, F4_INVALID, "the parametrization's minimal polynomial is not squarefree");
        f4_divide_by(field, values, functions, f4_at(field, values, functions));
        for (size_t i = 0; i < functions; i++)
            f4_value_to_integer(field, &point[i], f4_at(field, values, i));
        add_point(job, solutions, point, fmpz_get_ui(&point[functions - 1]));
    }
    f4_release(minimal);
    sort_points(job, solutions);
}

/* Some of the solutions, whose first coordinates are known. */
typedef struct branch {
    f4_quotient *quotient;
    size_t known;
    fmpz *residues;
} branch;

typedef struct splitter {
    f4_job *job;
    void *owner;
    f4_certainty wanted;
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
    fmpz_poly_struct *minimal = f4_minimal_polynomial(whole->quotient, whole, whole->known);
    fmpz_poly_struct *factor = minimal + 1;
    const f4_field *field = whole->quotient->field;
    size_t count;
    const fmpz *roots = f4_univariate_roots(job, minimal, field, minimal, &count);
    const size_t variable = whole->known++;
    bool is_whole = false;
    for (size_t i = 0; i < count; i++) {
        fmpz_set(&whole->residues[variable], &roots[i]);
        f4_local_factor(job, minimal, field, factor, minimal, &roots[i]);
        is_whole = factor->length == minimal->length;
        if (is_whole)
            break;
        branch *part =
            push_branch(self, whole->residues, whole->quotient->basis->ring->variable_count);
        part->known = whole->known;
        part->quotient = f4_quotient_modulo(whole->quotient, part, variable, factor, self->wanted);
    }
    f4_release(minimal);
    return is_whole;
}

void f4_field_points_by_splitting(f4_job *job, f4_solutions *solutions, f4_quotient *quotient,
                                  f4_certainty wanted)
{
    const size_t variables = solutions->ring->variable_count;
    splitter self = {.job = job, .owner = f4_scope(job, solutions), .wanted = wanted};
    push_branch(&self, NULL, variables)->quotient = quotient;
    while (self.depth) {
        branch *top = self.stack[--self.depth];
        bool is_whole = true;
        while (is_whole && top->known < variables)
            is_whole = split(&self, top);
        if (is_whole)
            add_point(job, solutions, top->residues, top->quotient->dimension);
        solutions->certainty = F4_MIN(solutions->certainty, top->quotient->basis->certainty);
        f4_release(top);
    }
    f4_release(self.owner);
    sort_points(job, solutions);
}
