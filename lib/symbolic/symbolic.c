/* Symbolic preprocessing: finds a reducer for every monomial that the rows to reduce can reach, and
 * turns the result into a plan. */
#include "symbolic/symbolic.h"

#include "symbolic/closure.h"

/* Fewer entries of maps stay in the cache, and are quicker to read than to find again. */
enum { WORTH_NO_MAPS = F4_WORTH(1 << 18) };

static void renumber_leads(f4_multiple *rows, size_t count, const uint32_t *column_of)
{
    for (size_t i = 0; i < count; i++)
        if (rows[i].lead != F4_NONE)
            rows[i].lead = column_of[rows[i].lead];
}

static void number_columns(f4_job *job, f4_symbolic *symbolic, f4_closure *closure)
{
    uint32_t *column_of = closure->marker
                              ? f4_marker_finish(closure->marker, symbolic, &closure->keys)
                              : f4_sort_columns(job, closure, symbolic);
    if (!closure->marker)
        f4_mapper_finish(closure->mapper, column_of);
    renumber_leads(closure->sources, closure->source_count, column_of);
    renumber_leads(closure->reducers, closure->reducer_count, column_of);
    f4_release(column_of);
}

/* A number that is equal for the columns of one block: 0 below the top degree, and otherwise one
 * for each last variable. Grevlex packs the exponents from the last variable on, in the inverted
 * fields, so that variable has the highest of them that is not zero. */
static size_t block_of(const f4_symbolic *symbolic, size_t column)
{
    const f4_layout *layout = symbolic->table->layout;
    const uint64_t *monomial = f4_monomial(symbolic->table, symbolic->monomials[column]);
    const uint64_t *top = f4_monomial(symbolic->table, symbolic->monomials[0]);
    if (f4_degree(layout, monomial) < f4_degree(layout, top))
        return 0;
    size_t w = 0;
    while (w + 1 < layout->words && !(monomial[w] & layout->inverted[w]))
        w++;
    return 64 * w + 1 +
           f4_divide_up(f4_bit_length(monomial[w] & layout->inverted[w]), layout->bits);
}

/* The plan's column blocks. Only under grevlex are they runs of columns, whose ends bisection
 * finds. */
static void find_blocks(f4_job *job, f4_symbolic *symbolic)
{
    f4_plan *plan = &symbolic->plan;
    const f4_order *order = symbolic->table->layout->order;
    if (order->block_count > 1 || order->blocks[0].kind != F4_GREVLEX)
        return;
    uint32_t *ends = NULL;
    for (size_t begin = 0; begin < plan->column_count;) {
        const size_t block = block_of(symbolic, begin++);
        size_t end = plan->column_count;
        F4_BISECT(begin, end, block_of(symbolic, middle) == block);
        if (begin < plan->column_count)
            F4_PUSH(job, symbolic, ends, plan->block_count) = (uint32_t)begin;
    }
    plan->block_ends = ends;
}

f4_symbolic *f4_preprocess(f4_job *job, void *owner, const f4_store *store,
                           const f4_reducers *reducers, const f4_part *part)
{
    f4_symbolic *symbolic = F4_ZEROED(job, owner, f4_symbolic, 1);
    f4_closure *closure = f4_close(job, symbolic, store, reducers, part);
    if (!closure) {
        f4_release(symbolic);
        return NULL;
    }
    if (symbolic->gave_up)
        return symbolic;
    f4_table_seal(job, symbolic->table);
    number_columns(job, symbolic, closure);
    f4_order_rows(job, &symbolic->plan, closure);
    f4_schedule(job, symbolic, &symbolic->plan, closure);
    f4_release(closure);
    find_blocks(job, symbolic);
    if (symbolic->plan.grid && symbolic->plan.map_total < WORTH_NO_MAPS)
        f4_plan_drop_grid(job, symbolic, &symbolic->plan);
    return symbolic;
}
