/* The real or complex solutions of parametrisations over the rationals, in disjoint boxes. */
#include "solve/solve.h"

#include "base/sort.h"
#include "base/threads.h"
#include "solve/enclosure.h"
#include "solve/values.h"

/* Enough for a few decimal digits, and to round a multiplicity. */
enum { LEAST_PRECISION = 32 };

typedef struct isolation {
    f4_job *job;
    void *scope;
    size_t variables;
    size_t parts;
    bool may_repeat;               /* a point, since there are several parametrisations */
    f4_values *values;             /* NULL if every root is rational */
    const f4_evaluator *evaluator; /* this and the factors are of the parametrisation in hand */
    f4_factor *factors;
    size_t factor_count;
    f4_enclosure **enclosures;
    size_t count;
    bool *is_stale; /* per enclosure */
} isolation;

static f4_enclosure *add_enclosure(isolation *self, f4_enclosure enclosure)
{
    enclosure.evaluator = self->evaluator;
    enclosure.precision = F4_MAX(self->job->options.precision, (size_t)LEAST_PRECISION);
    f4_enclosure *copy = F4_COPY(self->job, self->scope, f4_enclosure, &enclosure, 1);
    return F4_PUSH(self->job, self->scope, self->enclosures, self->count) = copy;
}

/* The variable is a / b at the common roots of w and b x w' - a w'. */
static void split_by_value(isolation *self, size_t variable, const fmpq *value)
{
    f4_job *job = self->job;
    const f4_fraction_free *cleared = self->evaluator->cleared;
    fmpz_poly_struct *difference = f4_new_integer_polynomials(job, self->scope, 1);
    fmpq *ratio = f4_new_rationals(job, difference, 1);
    fmpq_div(ratio, value, &cleared->scales[variable]);
    fmpz_poly_scalar_mul_fmpz(difference, &cleared->numerators[variable], fmpq_denref(ratio));
    fmpz_poly_scalar_submul_fmpz(difference, cleared->derivative, fmpq_numref(ratio));
    f4_account(job, difference, f4_integer_polynomial_bytes(difference));
    for (size_t i = self->factor_count; i-- > 0; f4_poll(job)) {
        const f4_factor old = self->factors[i];
        if (old.values[variable])
            continue;
        fmpz_poly_struct *parts = f4_new_integer_polynomials(job, self->scope, 2);
        fmpz_poly_gcd(parts, old.equation.polynomial, difference);
        if (parts->length == 1)
            continue;
        const fmpq **values = F4_COPY(job, self->scope, const fmpq *, old.values, self->variables);
        values[variable] = value;
        self->factors[i] = (f4_factor){{.polynomial = parts}, values};
        fmpz_poly_div(parts + 1, old.equation.polynomial, parts);
        f4_account(job, parts, f4_integer_polynomial_bytes(old.equation.polynomial));
        if (parts[1].length > 1)
            F4_PUSH(job, self->scope, self->factors, self->factor_count) =
                (f4_factor){{.polynomial = parts + 1}, old.values};
    }
    f4_release(difference);
}

static void add_roots(isolation *self, f4_factor *factor, bool wants_complex)
{
    f4_job *job = self->job;
    factor->equation = f4_equation_of(job, self->scope, factor->equation.polynomial);
    size_t count;
    f4_root *roots = f4_isolate_roots(job, self->scope, &factor->equation, wants_complex, &count);
    for (size_t i = 0; i < count; i++) {
        const f4_enclosure *enclosure =
            add_enclosure(self, (f4_enclosure){.factor = factor, .root = &roots[i]});
        if (!roots[i].is_real)
            add_enclosure(self, (f4_enclosure){.conjugate = enclosure});
    }
}

static void list_enclosures(isolation *self, bool wants_complex)
{
    f4_job *job = self->job;
    fmpz_poly_struct *rest = f4_new_integer_polynomials(job, self->scope, 1);
    fmpz_poly_set(rest, self->evaluator->cleared->minimal);
    size_t count;
    const fmpq *rationals = f4_remove_rational_roots(job, self->scope, rest, &count);
    for (size_t i = 0; i < count; i++)
        add_enclosure(self, (f4_enclosure){.rational = &rationals[i]});
    if (rest->length == 1)
        return;
    const f4_factor whole = {{.polynomial = rest},
                             F4_ZEROED(job, self->scope, const fmpq *, self->variables)};
    self->factors = F4_COPY(job, self->scope, f4_factor, &whole, self->factor_count = 1);
    self->values = f4_values_new(job, self->scope, self->evaluator->cleared, rest, wants_complex,
                                 self->values);
    for (size_t v = 0; v < self->variables; v++) {
        const fmpq *candidates = f4_rational_candidates(self->values, v, &count);
        for (size_t i = 0; i < count; i++)
            split_by_value(self, v, &candidates[i]);
    }
    for (size_t i = 0; i < self->factor_count; i++)
        add_roots(self, &self->factors[i], wants_complex);
}

/* A conjugate follows its enclosure. */
static void enclose_stale(f4_job *job, void *scope, void *data, size_t index)
{
    const isolation *self = data;
    if (!self->is_stale[index])
        return;
    self->is_stale[index] = false;
    f4_enclose(job, scope, self->enclosures[index]);
    if (index + 1 < self->count && self->enclosures[index + 1]->conjugate)
        f4_enclose(job, scope, self->enclosures[index + 1]);
}

static void double_precision(const isolation *self, size_t index)
{
    index -= self->enclosures[index]->conjugate != NULL;
    self->enclosures[index]->precision <<= !self->is_stale[index];
    self->is_stale[index] = true;
}

/* Solutions that agree in the variables before this one. */
typedef struct group {
    const isolation *whole;
    uint32_t *members;
    size_t count;
    size_t variable;
} group;

static const fmpq *ends_of(const group *self, size_t index)
{
    return self->whole->enclosures[index]->numbers + self->variable * self->whole->parts;
}

static acb_srcptr ball_of(const group *self, size_t index)
{
    return &self->whole->enclosures[index]->balls[self->variable];
}

static bool is_exact(const group *self, size_t index)
{
    const f4_enclosure *own = self->whole->enclosures[index];
    own = own->conjugate ? own->conjugate : own;
    return own->rational || own->factor->values[self->variable];
}

/* 0 if the intervals overlap. */
static int compare_intervals(const fmpq *first, const fmpq *second)
{
    return fmpq_cmp(first + 1, second) < 0 ? -1 : fmpq_cmp(second + 1, first) < 0;
}

static bool precedes(const void *data, uint32_t first, uint32_t second)
{
    const group *self = data;
    int sign = 0;
    for (size_t part = 0; !sign && part < self->whole->parts; part += 2)
        sign = compare_intervals(ends_of(self, first) + part, ends_of(self, second) + part);
    return sign < 0;
}

/* `identities` keeps the answers of f4_identify_value, plus 1. */
static size_t identity_of(const group *self, size_t *identities, size_t member)
{
    const isolation *whole = self->whole;
    const size_t index = self->members[member];
    if (!identities[member] && !is_exact(self, index) &&
        (self->variable + 1 < whole->variables || whole->may_repeat))
        identities[member] =
            1 + f4_identify_value(whole->values, self->variable, ball_of(self, index),
                                  (slong)whole->enclosures[index]->precision);
    return identities[member] ? identities[member] - 1 : 0;
}

/* Asks for more digits where an irrational value's ball meets that of a value not known to be the
 * same. Real parts that overlap count as equal, which must be transitive: so also where one
 * overlaps two that are apart. Returns whether it asked. */
static bool find_doubts(const group *self)
{
    const isolation *whole = self->whole;
    size_t *identities = F4_ZEROED(whole->job, whole->scope, size_t, self->count);
    bool any = false;
    for (size_t i = 0; i < self->count; i++) {
        const size_t own = self->members[i];
        if (is_exact(self, own))
            continue;
        const fmpq *lower = ends_of(self, own);
        const fmpq *upper = lower + 1;
        for (size_t k = 0; k < self->count; k++, f4_tick(whole->job, 32)) {
            const size_t other = self->members[k];
            const fmpq *ends = ends_of(self, other);
            if (k == i ||
                !arb_overlaps(acb_realref(ball_of(self, own)), acb_realref(ball_of(self, other))))
                continue;
            if (acb_overlaps(ball_of(self, own), ball_of(self, other)) &&
                (is_exact(self, other) || !identity_of(self, identities, i) ||
                 identity_of(self, identities, i) != identity_of(self, identities, k))) {
                double_precision(whole, own);
                double_precision(whole, other);
                any = true;
            } else if (compare_intervals(ends_of(self, own), ends) == 0) {
                lower = fmpq_cmp(ends, lower) > 0 ? ends : lower;
                upper = fmpq_cmp(ends + 1, upper) < 0 ? ends + 1 : upper;
            }
        }
        if (fmpq_cmp(lower, upper) > 0) {
            double_precision(whole, own);
            any = true;
        }
    }
    f4_release(identities);
    return any;
}

/* Once no doubt is left in a group, the values in it are equal just where their intervals overlap.
 * More digits for a later variable keep the others apart, as the balls only shrink. Repeated points
 * are dropped. */
static void sort_lexicographically(isolation *self, uint32_t *sequence)
{
    f4_job *job = self->job;
    bool *is_tied = memset(F4_NEW(job, self->scope, bool, self->count), true, self->count);
    for (size_t v = 0; v < self->variables; v++) {
        for (size_t first = 0, end = 1; first < self->count; first = end++) {
            while (end < self->count && is_tied[end])
                end++;
            if (end - first == 1)
                continue;
            const group tied = {self, sequence + first, end - first, v};
            while (find_doubts(&tied))
                f4_parallel(job, self->count, enclose_stale, self);
            f4_sort(job, self->scope, tied.members, tied.count, precedes, &tied);
            for (size_t i = first + 1; i < end; i++)
                is_tied[i] = !precedes(&tied, sequence[i - 1], sequence[i]);
        }
    }
    size_t kept = 0;
    for (size_t i = 0; i < self->count; i++)
        if (!i || !is_tied[i] || !self->may_repeat)
            sequence[kept++] = sequence[i];
    self->count = kept;
}

static bool is_real(const f4_enclosure *enclosure)
{
    return enclosure->rational || (enclosure->root && enclosure->root->is_real);
}

static bool is_more_real(const void *data, uint32_t first, uint32_t second)
{
    const isolation *self = data;
    return is_real(self->enclosures[first]) > is_real(self->enclosures[second]);
}

void f4_isolate_solutions(f4_job *job, f4_solutions *solutions,
                          const f4_fraction_free *const *pieces, size_t count)
{
    void *scope = f4_scope(job, solutions);
    isolation self = {job, scope, solutions->ring->variable_count, solutions->parts,
                      .may_repeat = count > 1};
    for (size_t i = 0; i < count; i++) {
        self.evaluator = f4_evaluator_of(job, scope, pieces[i], solutions->parts);
        list_enclosures(&self, solutions->wanted & F4_COMPLEX_POINTS);
    }
    self.is_stale = F4_NEW(job, scope, bool, self.count);
    for (size_t i = 0; i < self.count; i++)
        self.is_stale[i] = !self.enclosures[i]->conjugate;
    f4_parallel(job, self.count, enclose_stale, &self);

    uint32_t *sequence = f4_identity(job, scope, self.count);
    sort_lexicographically(&self, sequence);
    f4_sort(job, scope, sequence, self.count, is_more_real, &self);
    solutions->points = F4_NEW(job, solutions, f4_point, self.count);
    for (; solutions->count < self.count; solutions->count++) {
        const f4_enclosure *enclosure = self.enclosures[sequence[solutions->count]];
        f4_freeze_rationals(job, enclosure->numbers, self.variables * solutions->parts);
        solutions->points[solutions->count] =
            (f4_point){enclosure->multiplicity, enclosure->rational ? 0 : enclosure->precision,
                       is_real(enclosure), f4_adopt(solutions, enclosure->numbers)};
    }
    f4_release(scope);
}
