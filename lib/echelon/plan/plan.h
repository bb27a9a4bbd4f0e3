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
#include "monomial/grid.h"

typedef struct f4_member {
    uint32_t element;
    uint32_t column; /* of the leading 1, or F4_NONE for a source that has none */
} f4_member;

/* Coefficient start + j of each member's element lies in the j-th column of the step's map. */
typedef struct f4_step {
    uint32_t first; /* member */
    uint32_t count;
    uint32_t start;
    uint32_t length;
    const uint32_t *entries; /* and `shift`, as in f4_map */
    uint64_t shift;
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
    const f4_grid *grid; /* NULL if the maps are stored */
    size_t column_count;
    size_t group_count;
    f4_step *steps;
    size_t step_count;
    size_t source_step_count;
    f4_member *members;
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

static inline f4_map f4_step_map(const f4_plan *plan, const f4_step *step)
{
    return (f4_map){step->entries, step->length, plan->grid, step->shift};
}

/* Gives a plan that has a grid stored maps in its place, and new steps. Both go to `owner`. */
void f4_plan_store_maps(f4_job *job, void *owner, f4_plan *plan);

/* The same, and frees the grid and the former steps. */
void f4_plan_drop_grid(f4_job *job, void *owner, f4_plan *plan);

/* Per group, its longest step, or NULL. */
const f4_step **f4_longest_steps(f4_job *job, void *owner, const f4_plan *plan);

/* Some sources, the reducers that they need, and the columns of both. */
typedef struct f4_reach {
    bool *has_member;
    bool *has_column;
    bool *has_step;
} f4_reach;

f4_reach *f4_reach_new(f4_job *job, void *owner, const f4_plan *plan);

/* To be called after sources have been added. */
void f4_reach_extend(f4_job *job, f4_reach *reach, const f4_plan *plan);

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
static inline const void *f4_member_values(const f4_matrix *matrix, const f4_step *step,
                                           size_t member)
{
    return f4_at(matrix->field, matrix->rows[matrix->plan->members[member].element], step->start);
}

/* The maps must be stored. */
static inline f4_sparse_row f4_member_row(const f4_matrix *matrix, const f4_step *step,
                                          size_t member)
{
    return (f4_sparse_row){matrix->plan->members[member].column, step->length, step->entries,
                           f4_member_values(matrix, step, member)};
}

f4_sparse_row f4_row_beyond_lead(const f4_field *field, f4_sparse_row row);

/* Its columns go to `owner` unless they are stored. */
f4_sparse_row f4_source_row(f4_job *job, void *owner, const f4_matrix *matrix, size_t source);

/* Runs a kernel's update, or its transposed one, with the columns of a map. */
void f4_update_on(const f4_field *field, f4_update update, f4_map map);

/* How many of the increasing numbers are below `bound`. */
size_t f4_count_below(const uint32_t *numbers, size_t count, size_t bound);

#endif
