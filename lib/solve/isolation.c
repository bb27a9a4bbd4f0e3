#include "solve/isolation.h"

#include "base/sort.h"
#include "base/threads.h"
#include "solve/enclosure.h"

/* Enough for a few decimal digits, and to round a multiplicity. */
enum { LEAST_PRECISION = 32 };

typedef struct isolation {
    f4_job *job;
    void *scope;
    size_t variables;
    f4_evaluator evaluator;
    f4_factor *factors;
    size_t factor_count;
    f4_enclosure **enclosures;
    size_t count;
    bool *is_stale; /* per enclosure */
} isolation;

static f4_enclosure *add_enclosure(isolation *self, f4_enclosure enclosure)
{
    enclosure.precision = F4_MAX(self->job->options.precision, (size_t)LEAST_PRECISION);
    f4_enclosure *copy = F4_COPY(self->job, self->scope, f4_enclosure, &enclosure, 1);
    return F4_PUSH(self->job, self->scope, self->enclosures, self->count) = copy;
}

/* No ball shows that a coordinate is zero, but a common factor of w and its numerator does. */
static void split_by_variable(isolation *self, size_t variable)
{
    f4_job *job = self->job;
    for (size_t i = self->factor_count; i-- > 0; f4_poll(job)) {
        fmpz_poly_struct *parts = f4_new_integer_polynomials(job, self->scope, 2);
        const f4_factor old = self->factors[i];
        fmpz_poly_gcd(parts, old.equation.polynomial,
                      &self->evaluator.integral->numerators[variable]);
        if (parts->length == 1)
            continue;
        bool *vanishes = F4_COPY(job, self->scope, bool, old.vanishes, self->variables);
        vanishes[variable] = true;
        self->factors[i] = (f4_factor){{.polynomial = parts}, vanishes};
        fmpz_poly_div(parts + 1, old.equation.polynomial, parts);
        if (parts[1].length > 1)
            F4_PUSH(job, self->scope, self->factors, self->factor_count) =
                (f4_factor){{.polynomial = parts + 1}, old.vanishes};
    }
}

static void add_roots(isolation *self, f4_factor *factor, bool wants_complex)
{
    f4_job *job = self->job;
    factor->equation = f4_equation_of(job, self->scope, factor->equation.polynomial);
    f4_root *roots = f4_new_roots(job, self->scope);
    size_t count = 0;
    f4_isolate_real_roots(job, &roots, &count, &factor->equation);
    if (wants_complex)
        f4_isolate_complex_roots(job, &roots, &count, &factor->equation);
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
    fmpz_poly_set(rest, self->evaluator.integral->minimal);
    size_t count;
    const fmpq *rationals = f4_remove_rational_roots(job, self->scope, rest, &count);
    for (size_t i = 0; i < count; i++)
        add_enclosure(self, (f4_enclosure){.rational = &rationals[i]});
    if (rest->length == 1)
        return;
    const f4_factor whole = {{.polynomial = rest},
                             F4_ZEROED(job, self->scope, bool, self->variables)};
    F4_PUSH(job, self->scope, self->factors, self->factor_count) = whole;
    for (size_t v = 0; v < self->variables; v++)
        split_by_variable(self, v);
    for (size_t i = 0; i < self->factor_count; i++)
        add_roots(self, &self->factors[i], wants_complex);
}

/* A conjugate follows its box. */
static void enclose_stale(f4_job *job, void *scope, void *data, size_t index)
{
    const isolation *self = data;
    if (!self->is_stale[index] || self->enclosures[index]->conjugate)
        return;
    f4_enclose(job, scope, self->enclosures[index], &self->evaluator);
    if (index + 1 < self->count && self->enclosures[index + 1]->conjugate)
        f4_enclose(job, scope, self->enclosures[index + 1], &self->evaluator);
}

/* By the first part of a coordinate in which the boxes are apart; 0 if they overlap. */
static int compare(const isolation *self, const f4_enclosure *first, const f4_enclosure *second)
{
    const size_t parts = self->evaluator.parts;
    for (size_t v = 0; v < self->variables; v++) {
        for (size_t part = 0; 2 * part < parts; part++) {
            arb_srcptr one = acb_realref(&first->balls[v]) + part;
            arb_srcptr other = acb_realref(&second->balls[v]) + part;
            const int sign = first->rational && second->rational
                                 ? fmpq_cmp(&first->numbers[v * parts], &second->numbers[v * parts])
                             : arb_overlaps(one, other)
                                 ? 0
                                 : arf_cmp(arb_midref(one), arb_midref(other));
            if (sign)
                return sign;
        }
    }
    return 0;
}

/* Doubles the precision of the boxes that overlap, and returns whether there are any. */
static bool mark_overlaps(const isolation *self)
{
    bool any = false;
    memset(self->is_stale, 0, self->count * sizeof *self->is_stale);
    for (size_t i = 0; i < self->count; i++) {
        for (size_t k = 0; k < i; k++)
            if (!(self->enclosures[i]->rational && self->enclosures[k]->rational) &&
                compare(self, self->enclosures[i], self->enclosures[k]) == 0)
                any = self->is_stale[i] = self->is_stale[k] = true;
        f4_tick(self->job, 32 * i);
    }
    for (size_t i = 0; i < self->count; i++)
        self->enclosures[i]->precision <<= self->is_stale[i];
    return any;
}

static bool is_real(const f4_enclosure *enclosure)
{
    return enclosure->rational || (enclosure->root && enclosure->root->is_real);
}

static bool precedes(const void *data, uint32_t first, uint32_t second)
{
    const isolation *self = data;
    const f4_enclosure *one = self->enclosures[first];
    const f4_enclosure *other = self->enclosures[second];
    return is_real(one) != is_real(other) ? is_real(one) : compare(self, one, other) < 0;
}

void f4_isolate_solutions(f4_job *job, f4_solutions *solutions, const f4_integral *integral)
{
    void *scope = f4_scope(job, solutions);
    isolation self = {.job = job,
                      .scope = scope,
                      .variables = integral->summary.variable_count,
                      .evaluator = {.integral = integral}};
    list_enclosures(&self, solutions->wanted & F4_COMPLEX_POINTS);
    self.evaluator = f4_evaluator_of(job, scope, integral, solutions->parts);
    self.is_stale = memset(F4_NEW(job, scope, bool, self.count), true, self.count);
    do
        f4_parallel(job, self.count, enclose_stale, &self);
    while (mark_overlaps(&self));

    uint32_t *sequence = f4_identity(job, scope, self.count);
    f4_sort(job, scope, sequence, self.count, precedes, &self);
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
