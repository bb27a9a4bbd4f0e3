/* A plan describes a Macaulay matrix without building it.
 *
 *            pivot columns   free columns
 *          +---------------+--------------+
 *          |  triangular   |              |   reducers: one per pivot column, monic
 *          +---------------+--------------+
 *          |               |              |   sources: the rows to reduce
 *          +---------------+--------------+
 *
 * The two kinds of column interleave: columns are numbered by decreasing monomial. A row is a
 * multiple of a stored element, so it is that element's coefficients sent through a map of columns.
 * A step is some rows that share the map. A plan depends on monomials alone. */
#ifndef F4_ECHELON_PLAN_PLAN_H
#define F4_ECHELON_PLAN_PLAN_H

#include "kernel/kernel.h"

typedef struct f4_member {
    uint32_t element;
    uint32_t column; /* of the leading 1, or F4_NONE for a source that has none */
} f4_member;

/* Coefficient start + j of each member's element lies in column map[j]; the map increases. */
typedef struct f4_step {
    uint32_t first; /* member */
    uint32_t count;
    uint32_t start;
    uint32_t length;
    const uint32_t *map;
    uint32_t group; /* the steps of a group use ends of one map */

    /* Derived by f4_plan_complete, for a group of reducers that takes several steps: the entries of
     * the map beyond the group's last pivot, and its previous step or F4_NONE. */
    uint32_t deferred;
    uint32_t previous;
    bool has_next;
} f4_step;

/* Sources come first, among both steps and members, so source i is member i. The reducers follow by
 * increasing column, and none writes to a pivot of its own step. The pivots of different groups
 * interleave, so a group may take many shallow steps; but beyond its last pivot nothing waits for
 * it, and there it can be applied in one deep product. */
typedef struct f4_plan {
    size_t column_count;
    size_t group_count;
    f4_step *steps;
    size_t step_count;
    size_t source_step_count;
    const f4_member *members;
    size_t member_count;
    size_t source_count;

    /* The paper's column blocks: the top degree by last variable, then all lower degrees. */
    const uint32_t *block_ends;
    size_t block_count;

    /* Derived by f4_plan_complete. */
    const uint32_t *free_columns;
    size_t free_count;
    size_t entry_count; /* of all rows */
    size_t map_total;   /* the lengths of all products */
} f4_plan;

void f4_plan_complete(f4_job *job, void *owner, f4_plan *plan);

/* The plan of the columns before `end`, which ends a block. It borrows the maps. */
f4_plan *f4_plan_cut(f4_job *job, void *owner, const f4_plan *whole, size_t end);

/* A plan with the numbers to run it on. */
typedef struct f4_matrix {
    const f4_field *field;
    const f4_plan *plan;
    const void *const *rows; /* per element */
} f4_matrix;

const f4_step *f4_source_step(const f4_plan *plan, size_t source);

/* A step starts where its longest member does, so the others begin with zeros before their lead. */
static inline f4_sparse_row f4_member_row(const f4_matrix *matrix, const f4_step *step,
                                          size_t member)
{
    const f4_member self = matrix->plan->members[member];
    return (f4_sparse_row){self.column, step->length, step->map,
                           f4_at(matrix->field, matrix->rows[self.element], step->start)};
}

f4_sparse_row f4_row_beyond_lead(const f4_field *field, f4_sparse_row row);
f4_sparse_row f4_source_row(const f4_matrix *matrix, size_t source);

/* How many of the increasing numbers are below `bound`. */
size_t f4_count_below(const uint32_t *numbers, size_t count, size_t bound);

#endif
