/* Splits a piece by its generic fibre: the finite algebra that it gives over the rational functions
 * in the variables that are not main. The piece is prime just if that algebra is a field, and so if
 * an element has an irreducible minimal polynomial of its full degree. The factors of any other
 * minimal polynomial split it (Gianni, Trager and Zacharias).
 *
 * A special fibre has no more points on a component than the generic one. So if it is a field of
 * the full degree, then so is the generic one. That usually holds at a point over the rationals, by
 * Hilbert's theorem, and on a line over a finite field, by Bertini's, and spares all interpolation.
 */
#include "components/piece.h"
#include "dispatch/dispatch.h"
#include "operations/operations.h"

/* Equations in a frame, whose last variables are parameters. */
typedef struct fibre {
    f4_decomposition *whole;
    const f4_triangle *piece;
    f4_frame frame;
    size_t parameter_count;
    f4_multivariates equations;
} fibre;

enum { LINEAR_ATTEMPTS = 6 };

typedef enum verdict { UNDECIDED, IS_FIELD, SPLITS } verdict;

static slong small_number(f4_decomposition *self, size_t attempt)
{
    const slong range = (slong)8 << F4_MIN(attempt / 2, 16);
    return 1 + (slong)f4_random_below(&self->random, (uint64_t)range);
}

static const f4_ring *ring_of(const fibre *self, void *owner, size_t count, const char *order)
{
    return f4_parametric_ring(self->whole->job, owner, count, NULL, order, self->parameter_count,
                              NULL);
}

/* Those of the piece that lie in the frame and, if so wanted, have a main variable. */
static f4_multivariates initials_of(const fibre *self, void *owner, bool wants_main)
{
    const f4_frame frame = self->frame;
    f4_multivariates initials = {0};
    for (size_t i = 0; i < self->piece->initials.count; i++) {
        f4_multivariate *next = self->piece->initials.items[i];
        size_t v = 0;
        while (wants_main && v < frame.main_count && !f4_degree_in(next, frame.places[v]))
            v++;
        if (v < frame.main_count && f4_lies_in(self->whole, owner, frame, next))
            f4_append_multivariate(owner, &initials, next);
    }
    return initials;
}

/* Saturated by the initials, of which a generic fibre needs only those that have a main variable.
 */
static f4_basis *basis_of(const fibre *self, void *owner, bool is_generic)
{
    f4_job *job = self->whole->job;
    const f4_frame frame = self->frame;
    f4_basis *system = f4_basis_of_list(job, owner, ring_of(self, owner, frame.count, NULL),
                                        self->whole->ring->field, self->equations, frame.places);
    const f4_multivariates initials = initials_of(self, system, is_generic);
    if (initials.count)
        system->conditions[F4_NONZERO] =
            f4_basis_of_list(job, system, system->ring, system->field, initials, frame.places);
    return f4_find_reduced_basis(job, owner, system);
}

/* The equations and z = form, where z is a new last unknown. */
static f4_builder with_form(const fibre *self, void *owner, f4_multivariate *form,
                            const char *order)
{
    f4_job *job = self->whole->job;
    const size_t count = self->frame.count + 1;
    const size_t z = self->frame.count - self->parameter_count;
    uint32_t *places = F4_NEW(job, owner, uint32_t, count);
    for (size_t v = 0; v < count; v++)
        places[v] = v == z ? F4_NONE : self->frame.places[v - (v > z)];
    f4_builder builder =
        f4_builder_start(job, owner, ring_of(self, owner, count, order), self->whole->ring->field);
    builder.exponents[z] = 1;
    f4_builder_add_term(&builder, -1);
    f4_builder_add_list(&builder, (f4_multivariates){&form, 1}, places);
    f4_builder_add_list(&builder, self->equations, places);
    return builder;
}

/* In a ring of its own, of z and the parameters. It is 1 if there is none. */
static f4_multivariate *minimal_polynomial(const fibre *self, void *owner, f4_multivariate *form)
{
    f4_job *job = self->whole->job;
    const size_t count = 1 + self->parameter_count;
    f4_buffer order = {job, owner, NULL, 0};
    f4_buffer_format(&order, self->parameter_count ? "elim:%zu" : "lex",
                     self->frame.count - self->parameter_count);
    f4_builder builder = with_form(self, owner, form, order.bytes);
    const f4_basis *minimal = f4_eliminate_front(job, owner, f4_builder_finish(&builder),
                                                 ring_of(self, owner, count, NULL));
    const f4_multivariate_ring *ring = f4_multivariate_ring_new(job, owner, minimal->field, count);
    return minimal->count ? f4_list_of_basis(ring, owner, minimal, NULL).items[0]
                          : f4_multivariate_power(ring, owner, 1, 0, 0);
}

static bool is_irreducible(f4_multivariate *polynomial)
{
    return f4_factors(polynomial).count == 1 && polynomial->multiplicities[0] == 1;
}

static verdict judge(f4_multivariate *minimal, size_t degree)
{
    return !f4_total_degree(minimal)            ? UNDECIDED
           : !is_irreducible(minimal)           ? SPLITS
           : f4_degree_in(minimal, 0) == degree ? IS_FIELD
                                                : UNDECIDED;
}

/* Over a point, or over a line whose coordinate is the last parameter. */
static fibre specialised(const fibre *generic, void *owner, size_t attempt)
{
    enum { WIDE = 16 }; /* as an attempt; it gives numbers up to 2048 */
    f4_decomposition *whole = generic->whole;
    const f4_multivariate_ring *ring = whole->ring;
    const f4_frame frame = generic->frame;
    fibre self = *generic;
    self.parameter_count = f4_is_finite(ring->field) && generic->parameter_count;
    self.equations = f4_copy_list(whole->job, owner, self.equations);
    for (size_t v = frame.main_count; v + self.parameter_count < frame.count; v++) {
        f4_multivariate *equation = f4_multivariate_power(ring, owner, 1, frame.places[v], 1);
        for (size_t k = 0; k <= self.parameter_count; k++)
            f4_multivariate_operate(equation, F4_DIFFERENCE, equation,
                                    f4_multivariate_power(ring, equation,
                                                          small_number(whole, attempt + WIDE),
                                                          frame.places[frame.count - 1], k));
        f4_append_multivariate(owner, &self.equations, equation);
    }
    return self;
}

/* A combination of the main variables. A small field may have no linear one that serves, so later
 * attempts have products of all variables too. */
static f4_multivariate *random_form(const fibre *self, void *owner, size_t attempt)
{
    f4_decomposition *whole = self->whole;
    const f4_frame frame = self->frame;
    const size_t products = attempt - F4_MIN(attempt, (size_t)LINEAR_ATTEMPTS);
    f4_multivariate *form = f4_multivariate_new(whole->ring, owner);
    for (size_t i = 0; i < frame.main_count + products; i++) {
        f4_multivariate *term = f4_multivariate_power(
            whole->ring, form, small_number(whole, attempt), frame.places[i % frame.main_count], 1);
        for (size_t k =
                 i < frame.main_count ? 0 : 1 + f4_random_below(&whole->random, 1 + products / 4);
             k--;)
            f4_multivariate_operate(
                term, F4_PRODUCT, term,
                f4_multivariate_power(whole->ring, term, 1,
                                      frame.places[f4_random_below(&whole->random, frame.count)],
                                      1));
        f4_multivariate_operate(form, F4_DIFFERENCE, form, term);
    }
    return form;
}

/* The basis of the fibre and a polynomial in the form. A high power of the last variable needs few
 * reducers, so the form is that at first. */
static f4_basis *cut_fibre(const fibre *self, void *owner, f4_multivariate *form,
                           f4_multivariate *factor)
{
    f4_job *job = self->whole->job;
    const size_t z = self->frame.main_count;
    const size_t count = self->frame.count + 1;
    f4_builder builder = with_form(self, owner, form, NULL);
    uint32_t *places = F4_NEW(job, owner, uint32_t, count);
    for (size_t v = 0; v < count; v++)
        places[v] = v < z ? F4_NONE : (uint32_t)(v - z);
    f4_builder_add_list(&builder, (f4_multivariates){&factor, 1}, places);
    const f4_basis *system = f4_builder_finish(&builder);
    if (!self->parameter_count)
        system = f4_find_reduced_basis(job, owner, system);
    for (uint32_t v = 0; v < count; v++)
        places[v] = v < z ? v + 1 : v == z ? 0 : v;
    const f4_ring *ring = ring_of(self, owner, count - 1, NULL);
    return f4_eliminate_front(job, owner,
                              f4_rebuild(job, owner, system,
                                         f4_with_front_block(job, owner, 1, ring), system->field,
                                         places),
                              ring);
}

static void split_core(fibre self, void *owner);

/* Goes on with the part of a piece that has this basis as its core. */
static void take_part(fibre self, void *owner, const f4_basis *basis, size_t field_degree)
{
    f4_triangle part = *self.piece;
    f4_set_core(self.whole, owner, &part, self.frame, basis);
    self.piece = &part;
    self.equations = part.core;
    if (part.core_degree == field_degree)
        self.whole->deliver(self.whole, &part);
    else if (part.core_degree)
        split_core(self, owner);
}

/* Tries one form on the generic fibre, and returns whether that settled the piece. */
static bool settle(const fibre *self, void *owner, f4_multivariate *form)
{
    f4_multivariate *minimal = minimal_polynomial(self, owner, form);
    const verdict found = judge(minimal, self->piece->core_degree);
    if (found == IS_FIELD)
        self->whole->deliver(self->whole, self->piece);
    for (size_t i = 0; found == SPLITS && i < minimal->factors.count; i++) {
        void *scope = f4_scope(self->whole->job, owner);
        f4_multivariate *factor = minimal->factors.items[i];
        take_part(*self, scope, cut_fibre(self, scope, form, factor), f4_degree_in(factor, 0));
        f4_release(scope);
    }
    return found != UNDECIDED;
}

static bool has_cheaper_fibre(const fibre *self)
{
    return self->parameter_count > (size_t)f4_is_finite(self->whole->ring->field);
}

/* What a special fibre says, if it has the generic degree. */
static verdict forecast(const fibre *special, void *owner, f4_multivariate *form, size_t degree)
{
    return f4_degree_of_basis(special->whole->job, owner, basis_of(special, owner, false)) == degree
               ? judge(minimal_polynomial(special, owner, form), degree)
               : UNDECIDED;
}

static f4_multivariate *main_variable(const fibre *self, void *owner, size_t index)
{
    return f4_multivariate_power(self->whole->ring, owner, 1, self->frame.places[index], 1);
}

/* As `settle`, but only with a form that splits a special fibre. A variable has a far shorter
 * minimal polynomial than a combination. */
static bool settle_by_forecast(const fibre *self, void *owner, size_t attempt)
{
    const fibre special = specialised(self, owner, attempt);
    f4_multivariate *form = random_form(self, owner, attempt);
    const verdict likely = forecast(&special, owner, form, self->piece->core_degree);
    if (likely == IS_FIELD)
        self->whole->deliver(self->whole, self->piece);
    /* One point in a few dozen is a square, or is otherwise special. */
    if (likely != SPLITS || attempt == 0)
        return likely == IS_FIELD;
    for (size_t v = self->frame.main_count; v-- > 0;) {
        f4_multivariate *lone = main_variable(self, owner, v);
        if (judge(minimal_polynomial(&special, owner, lone), 0) == SPLITS &&
            settle(self, owner, lone))
            return true;
    }
    return settle(self, owner, form);
}

static void split_core(fibre self, void *owner)
{
    enum { FORECASTS = 4, MOST_ATTEMPTS = 100 };
    f4_job *job = self.whole->job;
    /* An inseparable field may have no generator, and each attempt costs more than the last. Where
     * there is one, about one form in p misses it. */
    const f4_field *field = self.whole->ring->field;
    const bool may_be_inseparable =
        self.parameter_count && f4_is_finite(field) &&
        fmpz_cmp_ui(&field->characteristic, self.piece->core_degree) <= 0;
    const size_t most =
        may_be_inseparable ? LINEAR_ATTEMPTS + 1 + 18 / field->prime : MOST_ATTEMPTS;
    for (size_t attempt = 0; attempt < most; attempt++) {
        void *scope = f4_scope(job, owner);
        const bool is_settled =
            has_cheaper_fibre(&self) && attempt < FORECASTS
                ? settle_by_forecast(&self, scope, attempt)
                : settle(&self, scope,
                         attempt ? random_form(&self, scope, attempt)
                                 : main_variable(&self, scope, self.frame.main_count - 1));
        f4_release(scope);
        if (is_settled)
            return;
    }
    f4_fail(job, F4_LIMIT,
            "characteristic %s is too small to decompose this ideal: no element generates one of "
            "its function fields",
            field->digits);
}

/* The linear polynomials at the start of the chain change no function field. The rest of it joins
 * the core, unless a special fibre shows that there is no need. */
void f4_split_triangle(f4_decomposition *whole, void *owner, const f4_triangle *piece)
{
    enum { FORECASTS = 2 };
    f4_triangle own = *piece;
    const f4_multivariates chain = piece->chain;
    size_t first = 0;
    while (first < chain.count && f4_degree_in(chain.items[first], piece->mains[first]) == 1)
        first++;
    fibre self = {whole, &own, .equations = f4_copy_list(whole->job, owner, piece->core)};
    double degree = (double)piece->core_degree;
    for (size_t i = first; i < chain.count; i++) {
        f4_append_multivariate(owner, &self.equations, chain.items[i]);
        degree = F4_MIN(degree * (double)f4_degree_in(chain.items[i], piece->mains[i]), 1e18);
    }
    self.frame =
        f4_frame_of(whole, owner, piece->mains + first, piece->codimension - first, self.equations);
    self.parameter_count = self.frame.count - self.frame.main_count;
    bool is_prime =
        degree == 1 || (self.equations.count == 1 && is_irreducible(self.equations.items[0]));
    const bool is_core = first == chain.count && !initials_of(&self, owner, true).count;
    for (size_t attempt = 0;
         !is_prime && !is_core && has_cheaper_fibre(&self) && attempt < FORECASTS; attempt++) {
        const fibre special = specialised(&self, owner, attempt);
        is_prime = forecast(&special, owner, random_form(&self, owner, attempt), (size_t)degree) ==
                   IS_FIELD;
    }
    if (is_prime) {
        whole->deliver(whole, piece);
    } else if (is_core) {
        split_core(self, owner);
    } else {
        own.chain.count = first;
        take_part(self, owner, basis_of(&self, owner, true), 1);
    }
}
