/* Change of order for zero-dimensional ideals, by linear algebra in the quotient.
 *
 * Monomials are visited in increasing order. One is standard if its vector is independent of those
 * before it, and a lead if it is dependent although all its divisors are standard.
 *
 * To work in dense products they are visited many at a time, on the guess that all of them are
 * standard. A wrong guess only adds multiples of a lead, which are dependent too and change
 * nothing. */
#include "quotient/quotient.h"

#include "matrix/dense.h"
#include "matrix/product.h"

enum { FIRST_GUESSES = 4, MOST_GUESSES = 256 };

typedef enum verdict { WAITING, GUESSED, STANDARD, IN_IDEAL } verdict;

typedef struct visit {
    verdict state;
    uint32_t parent;
    uint32_t variable; /* the monomial is its parent times this */
    void *vector;
} visit;

typedef struct walk {
    f4_job *job;
    f4_quotient *quotient;
    f4_table *table;
    visit *visits; /* per monomial of the table */
    uint32_t *heap;
    size_t heap_count;
    uint32_t *exponents;
    f4_dense *dense;
    uint32_t *staircase;
    uint32_t *leads;
    size_t lead_count;

    f4_arena arena;
    uint32_t **successors; /* per variable, once used: f4_quotient_successor of each slot */
    void **border; /* per such monomial that is not standard: minus its vector, once needed */
    size_t border_count;
} walk;

static void *new_vector(walk *self)
{
    const f4_quotient *quotient = self->quotient;
    const size_t size = f4_row_bytes(quotient->field, quotient->dimension);
    f4_tick(self->job, size / 8);
    return f4_row_clear(quotient->field, f4_arena_take(self->job, &self->arena, size),
                        quotient->dimension);
}

static const uint32_t *successors_by(walk *self, size_t variable)
{
    f4_quotient *quotient = self->quotient;
    if (!self->successors[variable]) {
        self->successors[variable] = F4_NEW(self->job, self->dense, uint32_t, quotient->dimension);
        for (uint32_t slot = 0; slot < quotient->dimension; slot++)
            self->successors[variable][slot] = f4_quotient_successor(quotient, slot, variable);
        while (self->border_count < quotient->table->count)
            F4_PUSH(self->job, self->dense, self->border, self->border_count) = NULL;
    }
    return self->successors[variable];
}

/* targets[i] = variable * sources[i]. The targets must be zero. */
static void multiply(walk *self, void *const *targets, size_t variable, void *const *sources,
                     size_t count)
{
    f4_job *job = self->job;
    const f4_field *field = self->quotient->field;
    const size_t dimension = self->quotient->dimension;
    const uint32_t *successors = successors_by(self, variable);
    void **rows = F4_NEW(job, self->dense, void *, 2 * dimension);
    void **new_rows = rows + dimension;
    uint32_t *slots = F4_NEW(job, rows, uint32_t, 2 * dimension);
    uint32_t *new_slots = slots + dimension;
    void *column = f4_row_new(job, rows, field, count);
    size_t used = 0;
    size_t missing = 0;
    for (uint32_t slot = 0; slot < dimension; slot++, f4_tick(job, count)) {
        if (!f4_row_of_column(field, column, sources, count, slot))
            continue;
        if (successors[slot] < dimension) {
            for (size_t i = 0; i < count; i++)
                f4_value_set(field, f4_at(field, targets[i], successors[slot]),
                             f4_at(field, column, i));
            continue;
        }
        void **vector = &self->border[successors[slot]];
        if (!*vector) {
            *vector = new_rows[missing] = new_vector(self);
            new_slots[missing++] = slot;
        }
        rows[used] = *vector;
        slots[used++] = slot;
    }
    f4_quotient_subtract(
        self->quotient, new_rows, new_slots, missing,
        f4_variable_form(job, rows, self->table->layout->variable_count, variable));
    const f4_product product = {field, targets,         count, (const void *const *)rows,
                                used,  .end = dimension};
    f4_subtract_weighted(job, rows, product, sources, slots);
    f4_release(rows);
}

static void push(walk *self, uint32_t monomial)
{
    F4_RESERVE(self->job, self->dense, self->heap, self->heap_count + 1);
    size_t place = self->heap_count++;
    for (; place && f4_table_compare(self->table, self->heap[(place - 1) / 2], monomial) > 0;
         place = (place - 1) / 2)
        self->heap[place] = self->heap[(place - 1) / 2];
    self->heap[place] = monomial;
}

static uint32_t pop(walk *self)
{
    uint32_t *heap = self->heap;
    const uint32_t top = heap[0];
    const uint32_t last = heap[--self->heap_count];
    size_t place = 0;
    for (size_t child = 1; child < self->heap_count; place = child, child = 2 * child + 1) {
        child += child + 1 < self->heap_count &&
                 f4_table_compare(self->table, heap[child + 1], heap[child]) < 0;
        if (f4_table_compare(self->table, heap[child], last) > 0)
            break;
        heap[place] = heap[child];
    }
    heap[place] = last;
    return top;
}

static void discover(walk *self, uint32_t parent, size_t variable)
{
    size_t known = self->table->count;
    const uint32_t monomial = f4_table_insert_exponents(self->job, self->table, self->exponents);
    if (monomial == known) {
        F4_PUSH(self->job, self->dense, self->visits, known) =
            (visit){WAITING, parent, (uint32_t)variable, NULL};
        push(self, monomial);
    }
}

/* Whether each quotient of the monomial by a variable is standard or guessed to be. The one by the
 * last variable becomes its parent, since the products by the last variables are the cheapest. */
static bool has_standard_divisors(walk *self, uint32_t monomial)
{
    f4_table *table = self->table;
    f4_table_unpack(table, self->exponents, monomial);
    for (uint32_t v = 0; v < table->layout->variable_count; v++) {
        if (!self->exponents[v])
            continue;
        self->exponents[v]--;
        f4_pack(table->layout, table->spare, self->exponents);
        self->exponents[v]++;
        const uint32_t divisor = f4_table_find(table, table->spare);
        f4_tick(self->job, table->layout->variable_count);
        if (divisor == F4_NONE || self->visits[divisor].state == IN_IDEAL)
            return false;
        self->visits[monomial].parent = divisor;
        self->visits[monomial].variable = v;
    }
    return true;
}

static size_t guess(walk *self, uint32_t *guesses, size_t most)
{
    size_t count = 0;
    while (count < most && self->heap_count) {
        const uint32_t monomial = pop(self);
        const bool is_open = has_standard_divisors(self, monomial);
        self->visits[monomial].state = is_open ? GUESSED : IN_IDEAL;
        if (!is_open)
            continue;
        guesses[count++] = monomial;
        for (size_t v = 0; v < self->table->layout->variable_count; v++) {
            self->exponents[v]++;
            discover(self, monomial, v);
            self->exponents[v]--;
        }
    }
    return count;
}

/* Each product takes all the guesses with the same variable whose parents have their vectors. */
static void compute_vectors(walk *self, const uint32_t *guesses, size_t count)
{
    for (size_t first = 0; first < count; first++) {
        if (self->visits[guesses[first]].vector)
            continue;
        const uint32_t variable = self->visits[guesses[first]].variable;
        void *sources[MOST_GUESSES];
        void *targets[MOST_GUESSES];
        visit *ready[MOST_GUESSES];
        size_t ready_count = 0;
        for (size_t i = first; i < count; i++) {
            visit *each = &self->visits[guesses[i]];
            if (!each->vector && each->variable == variable && self->visits[each->parent].vector)
                ready[ready_count++] = each;
        }
        for (size_t i = 0; i < ready_count; i++) {
            sources[i] = self->visits[ready[i]->parent].vector;
            targets[i] = ready[i]->vector = new_vector(self);
        }
        multiply(self, targets, variable, sources, ready_count);
    }
}

/* Returns how many guesses were wasted on multiples of a lead. */
static size_t judge(walk *self, const uint32_t *guesses, size_t count)
{
    f4_job *job = self->job;
    f4_dense *dense = self->dense;
    void *rows[MOST_GUESSES];
    void *unsorted[MOST_GUESSES];
    for (size_t i = 0; i < count; i++)
        unsorted[i] = rows[i] = f4_row_copy(dense->field, f4_dense_row(job, dense),
                                            self->visits[guesses[i]].vector, dense->column_count);
    size_t rank = dense->rank;
    if (rank < dense->column_count) {
        f4_dense_reduce(job, dense, rows, count, 0);
        f4_dense_absorb(job, dense, rows, count);
    } else {
        for (size_t i = 0; i < count; i++)
            f4_dense_recycle(job, dense, rows[i]);
    }

    size_t wasted = 0;
    for (size_t i = 0; i < count; i++) {
        const bool is_standard = rank < dense->rank && dense->rows[rank] == unsorted[i];
        self->visits[guesses[i]].state = is_standard ? STANDARD : IN_IDEAL;
        if (is_standard)
            self->staircase[rank++] = guesses[i];
        else if (has_standard_divisors(self, guesses[i]))
            F4_PUSH(job, dense, self->leads, self->lead_count) = guesses[i];
        else
            wasted++;
    }
    return wasted;
}

/* Entry j of row k is the coefficient of the k-th new standard monomial in the j-th lead. */
static const void **express_leads(const walk *self)
{
    enum { ROWS_AT_ONCE = 2 * F4_MAX_DEPTH };
    const f4_field *field = self->quotient->field;
    const size_t dimension = self->quotient->dimension;
    const size_t count = dimension + self->lead_count;
    f4_dense *system = f4_dense_new(self->job, self->dense, field, count);
    for (size_t first = 0; first < dimension; first += ROWS_AT_ONCE) {
        void *rows[ROWS_AT_ONCE];
        const size_t row_count = F4_MIN(dimension - first, (size_t)ROWS_AT_ONCE);
        for (size_t i = 0; i < row_count; i++)
            rows[i] = f4_dense_row(self->job, system);
        for (size_t j = 0; j < count; j++) {
            const void *vector =
                self->visits[j < dimension ? self->staircase[j] : self->leads[j - dimension]]
                    .vector;
            for (size_t i = 0; i < row_count; i++)
                f4_value_set(field, f4_at(field, rows[i], j), f4_at(field, vector, first + i));
        }
        f4_dense_add_equations(self->job, system, rows, row_count, dimension);
    }
    return f4_dense_solve(self->job, system);
}

static f4_basis *collect_basis(const walk *self, void *owner, const f4_ring *ring)
{
    f4_job *job = self->job;
    const f4_field *field = self->quotient->basis->field;
    const size_t dimension = self->quotient->dimension;
    const void **coordinates = express_leads(self);
    f4_basis *basis = f4_basis_shell(job, owner, ring, self->table, field, self->lead_count);
    uint32_t *support = F4_NEW(job, basis, uint32_t, dimension);
    for (size_t k = 0; k < dimension; k++)
        support[dimension - 1 - k] = self->staircase[k];
    for (size_t i = 0, length = 0; i < self->lead_count; i++) {
        while (length < dimension &&
               f4_table_compare(self->table, self->staircase[length], self->leads[i]) < 0)
            length++;
        void *row = f4_row_new(job, basis, field, length);
        for (size_t k = 0; k < length; k++)
            f4_value_negate(field, f4_at(field, row, length - 1 - k),
                            f4_at(field, coordinates[k], i));
        basis->polynomials[i] =
            (f4_polynomial){self->leads[i], (uint32_t)length, support + dimension - length, row};
        f4_tick(job, 4 * length);
    }
    return basis;
}

f4_basis *f4_fglm(f4_quotient *quotient, void *owner, const f4_ring *ring)
{
    f4_job *job = quotient->job;
    f4_dense *dense = f4_dense_new(job, quotient, quotient->field, quotient->dimension);
    walk self = {.job = job,
                 .quotient = quotient,
                 .table = f4_shared_table(job, dense, ring, F4_NARROWEST_FIELD),
                 .exponents = F4_ZEROED(job, dense, uint32_t, ring->variable_count),
                 .dense = dense,
                 .staircase = F4_NEW(job, dense, uint32_t, quotient->dimension),
                 .arena = {.owner = dense},
                 .successors = F4_ZEROED(job, dense, uint32_t *, ring->variable_count)};
    F4_RESERVE(job, dense, self.visits, 1);
    discover(&self, 0, 0);
    f4_value_set_word(quotient->field, self.visits[0].vector = new_vector(&self), 1);

    uint32_t guesses[MOST_GUESSES];
    for (size_t most = FIRST_GUESSES; self.heap_count;) {
        const size_t count = guess(&self, guesses, most);
        compute_vectors(&self, guesses, count);
        const bool went_well = 4 * judge(&self, guesses, count) < count;
        most = went_well ? F4_MIN(2 * most, (size_t)MOST_GUESSES) : most / 4 + 1;
    }
    f4_basis *basis = dense->rank == quotient->dimension ? collect_basis(&self, owner, ring) : NULL;
    f4_release(dense);
    return basis;
}
