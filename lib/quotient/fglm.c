/* Monomials are visited in increasing order. One is standard if its vector is independent of those
 * before it, and a lead if it is dependent although all its divisors are standard.
 *
 * To work in dense products they are visited many at a time, on the guess that all of them are
 * standard. A wrong guess only adds multiples of a lead, which are dependent too and change
 * nothing. */
#include "quotient/fglm.h"

#include "echelon/dense/dense.h"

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
} walk;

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
            targets[i] = ready[i]->vector = f4_quotient_vector(self->quotient);
        }
        f4_quotient_multiply(self->quotient, targets, variable, sources, ready_count);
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
        unsorted[i] = rows[i] = memcpy(f4_dense_row(job, dense), self->visits[guesses[i]].vector,
                                       dense->column_count * dense->field->width);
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

static f4_basis *collect_basis(const walk *self, void *owner, const f4_ring *ring)
{
    f4_job *job = self->job;
    const size_t dimension = self->quotient->dimension;
    const size_t width = self->dense->field->width;
    void **vectors = F4_NEW(job, self->dense, void *, dimension + self->lead_count);
    for (size_t i = 0; i < dimension + self->lead_count; i++)
        vectors[i] =
            self->visits[i < dimension ? self->staircase[i] : self->leads[i - dimension]].vector;
    const void **coordinates =
        f4_quotient_solve(self->quotient, self->dense, vectors, self->lead_count);

    f4_basis *basis =
        f4_basis_shell(job, owner, ring, self->table, self->quotient->divider->set->characteristic,
                       self->lead_count);
    uint32_t *support = F4_NEW(job, basis, uint32_t, dimension);
    for (size_t k = 0; k < dimension; k++)
        support[dimension - 1 - k] = self->staircase[k];
    for (size_t i = 0, length = 0; i < self->lead_count; i++) {
        while (length < dimension &&
               f4_table_compare(self->table, self->staircase[length], self->leads[i]) < 0)
            length++;
        void *row = f4_allocate(job, basis, length, width);
        for (size_t k = 0; k < length; k++)
            f4_value_negate(self->dense->field, f4_advance(row, width, length - 1 - k),
                            f4_advance(coordinates[k], width, i));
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
                 .staircase = F4_NEW(job, dense, uint32_t, quotient->dimension)};
    F4_RESERVE(job, dense, self.visits, 1);
    discover(&self, 0, 0);
    self.visits[0].vector = f4_quotient_vector(quotient);
    f4_set_at(self.visits[0].vector, quotient->field->width, 0, 1);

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
