/* The sizes and costs that the paper predicts for a generic system. */
#include <math.h>

#include "analysis/analysis.h"
#include "poly/series.h"

/* The staircase of n generic polynomials of degree delta in n variables, under the conjectures of
 * Fröberg and Moreno-Socías, one variable at a time.
 *
 * With i variables, beta[d] counts the standard monomials of degree d in them, the coefficients of
 * (1 - z^delta)^n / (1 - z)^i up to the first that is not positive. */
typedef struct staircase {
    size_t variables;
    size_t degree;
    size_t macaulay_bound;
    size_t length; /* of the arrays: every degree that a formula needs */

    size_t seen;  /* i */
    fmpz *series; /* not truncated */
    fmpz *beta;
    fmpz *previous_beta; /* for i - 1 */
    fmpz *gamma;         /* the basis elements of degree d whose last variable is the i-th */
} staircase;

/* Starts with no variable. Refuses sizes that the formulas do not cover or that would take too
 * long. */
static staircase *new_staircase(f4_job *job, void *owner, size_t variables, size_t degree)
{
    enum { LARGEST_TABLE = 1 << 22 };
    if (variables < 2 || degree < 2)
        f4_fail(job, F4_INVALID,
                "the analysis needs at least 2 variables and a degree of at least 2");
    if ((double)variables * (double)variables * (double)degree > LARGEST_TABLE)
        f4_fail(job, F4_INVALID,
                "the degree times the square of the number of variables may be at most %d",
                LARGEST_TABLE);
    const size_t bound = variables * (degree - 1) + 1;
    const size_t length = bound + 2;
    staircase *self = F4_NEW(job, owner, staircase, 1);
    fmpz *numbers = f4_new_integers(job, self, 4 * length);
    f4_account(job, numbers, 8 * length * (48 + variables * f4_bit_length(degree) / 4));
    *self = (staircase){.variables = variables,
                        .degree = degree,
                        .macaulay_bound = bound,
                        .length = length,
                        .series = numbers,
                        .beta = numbers + length,
                        .previous_beta = numbers + 2 * length,
                        .gamma = numbers + 3 * length};
    for (size_t k = 0; k * degree < length; k++) {
        fmpz_bin_uiui(&self->series[k * degree], variables, k);
        if (k % 2)
            fmpz_neg(&self->series[k * degree], &self->series[k * degree]);
    }
    fmpz_one(self->beta);
    return self;
}

/* Takes in one more variable; returns false if there is none. */
static bool add_variable(f4_job *job, staircase *generic)
{
    if (generic->seen == generic->variables)
        return false;
    generic->seen++;
    fmpz *beta = generic->previous_beta;
    generic->previous_beta = generic->beta;
    generic->beta = beta;
    fmpz_one(beta);
    for (size_t d = 1; d < generic->length; d++) {
        fmpz_add(&generic->series[d], &generic->series[d], &generic->series[d - 1]);
        if (!fmpz_is_zero(&beta[d - 1]) && fmpz_sgn(&generic->series[d]) > 0)
            fmpz_set(&beta[d], &generic->series[d]);
        else
            fmpz_zero(&beta[d]);
        /* In a stable ideal, the last variable times a standard monomial is standard or a
         * generator. */
        fmpz_add(&generic->gamma[d], &beta[d - 1], &generic->previous_beta[d]);
        fmpz_sub(&generic->gamma[d], &generic->gamma[d], &beta[d]);
        f4_tick(job, 64 + f4_integer_bytes(&generic->series[d]));
    }
    return true;
}

/* The counts outgrow a double, so they are found exactly and combined as natural logarithms. */
static double logarithm(const fmpz *count)
{
    return fmpz_sgn(count) > 0 ? fmpz_dlog(count) : -INFINITY;
}

static double add_logarithms(double a, double b)
{
    const double larger = fmax(a, b);
    return isinf(larger) ? larger : larger + log1p(exp(fmin(a, b) - larger));
}

typedef struct evaluation {
    f4_job *job;
    staircase *generic;
    double omega;
    double *factorials; /* logarithms */
    fmpz *rows;         /* per degree, the rows to reduce */
    fmpz *bardet;       /* per degree, b^(i): z^delta ((1 - z^delta) / (1 - z))^(i - 1) */
    fmpz *monomials;    /* per degree, those in the first i variables */
    fmpz *spare;
} evaluation;

static double binomial(const evaluation *self, size_t a, size_t b)
{
    return self->factorials[a + b] - self->factorials[a] - self->factorials[b];
}

static void next_bardet(const evaluation *self, size_t variable)
{
    const size_t degree = self->generic->degree;
    if (variable == 1) {
        fmpz_one(&self->bardet[degree]);
        return;
    }
    for (size_t d = self->generic->length; d-- > degree;)
        fmpz_sub(&self->bardet[d], &self->bardet[d], &self->bardet[d - degree]);
    for (size_t d = 1; d < self->generic->length; d++)
        fmpz_add(&self->bardet[d], &self->bardet[d], &self->bardet[d - 1]);
    f4_tick(self->job, 64 * self->generic->length);
}

static double f5_cost(const evaluation *self)
{
    const staircase *generic = self->generic;
    double total = -INFINITY;
    for (size_t i = 1; i <= generic->variables; i++) {
        next_bardet(self, i);
        for (size_t d = generic->degree; d <= generic->macaulay_bound; d++)
            total = add_logarithms(total, logarithm(&self->bardet[d]) + binomial(self, i - 1, d) +
                                              binomial(self, generic->variables, d));
    }
    return total;
}

/* The simplified bound takes the sum of b^(j) over all j where N_F4T has the new elements
 * themselves. */
static void count_rows(const evaluation *self, bool simplified)
{
    const staircase *shape = self->generic;
    staircase *generic = new_staircase(self->job, self->generic, shape->variables, shape->degree);
    while (add_variable(self->job, generic)) {
        if (simplified)
            next_bardet(self, generic->seen);
        for (size_t d = 0; d < generic->length; d++)
            fmpz_add(&self->rows[d], &self->rows[d],
                     simplified ? &self->bardet[d] : &generic->gamma[d]);
    }
    f4_release(generic);
}

/* One block of one matrix in N_1: a normal form, then an echelon form. */
static double block_cost(const evaluation *self, size_t d)
{
    const staircase *generic = self->generic;
    const double rows = logarithm(&self->rows[d]);
    if (isinf(rows))
        return rows;
    /* The monomials whose last variable is the i-th, less the standard ones. */
    fmpz_sub(self->spare, &self->monomials[d - 1], &generic->beta[d]);
    fmpz_add(self->spare, self->spare, &generic->previous_beta[d]);
    const double reducers = logarithm(self->spare);
    const double product =
        isinf(reducers) ? reducers : reducers + rows - (3 - self->omega) * fmin(reducers, rows);
    return binomial(self, generic->variables, d) +
           add_logarithms(product, (self->omega - 1) * rows);
}

static double f4t_cost(const evaluation *self, bool simplified)
{
    staircase *generic = self->generic;
    const size_t n = generic->variables;
    const size_t bound = generic->macaulay_bound;
    const size_t middle = (bound - 1) / 2 + 1;
    count_rows(self, simplified);
    fmpz_one(self->monomials);

    double total = -INFINITY;
    while (add_variable(self->job, generic)) {
        for (size_t d = 1; d <= middle + 1; d++) {
            fmpz_add(&self->monomials[d], &self->monomials[d], &self->monomials[d - 1]);
            if (d >= generic->degree)
                total = add_logarithms(total, block_cost(self, d));
            if (!simplified)
                fmpz_sub(&self->rows[d], &self->rows[d], &generic->gamma[d]);
        }
    }
    for (size_t d = middle + 2; d <= bound; d++)
        for (size_t k = 0; k <= 2; k++)
            total = add_logarithms(total, (self->omega - 2) * logarithm(&generic->gamma[d]) +
                                              binomial(self, n, d) +
                                              binomial(self, n - 2, bound - d + k));
    return total;
}

static double cost(f4_job *job, staircase *generic, f4_prediction prediction, double omega)
{
    const size_t length = generic->length;
    fmpz *numbers = f4_new_integers(job, generic, 3 * length + 1);
    const evaluation self = {.job = job,
                             .generic = generic,
                             .omega = omega,
                             .factorials =
                                 F4_ZEROED(job, generic, double, length + generic->variables),
                             .rows = numbers,
                             .bardet = numbers + length,
                             .monomials = numbers + 2 * length,
                             .spare = numbers + 3 * length};
    for (size_t k = 1; k < length + generic->variables; k++)
        self.factorials[k] = self.factorials[k - 1] + log((double)k);
    if (prediction == F4_LOG2_COST_LAZARD)
        return log((double)generic->variables) +
               omega * binomial(&self, generic->variables, generic->macaulay_bound);
    return prediction == F4_LOG2_COST_F5 ? f5_cost(&self)
                                         : f4t_cost(&self, prediction == F4_LOG2_COST_F4T_BOUND);
}

static double entropy(double proportion, double degree)
{
    const double share = proportion * (degree - 1);
    return log((1 + share) / degree) + share * log((1 + share) / share);
}

double f4_evaluate_prediction(f4_job *job, void *owner, f4_prediction prediction, size_t variables,
                              size_t degree, double omega)
{
    if (!(omega >= 2 && omega <= 3))
        f4_fail(job, F4_INVALID, "omega must be from 2 to 3");
    staircase *generic = new_staircase(job, owner, variables, degree);
    const double l = omega == 2 ? 1 : 2 / -expm1(-1 / (omega - 2)) - 1 / -expm1(-0.5 / (omega - 2));
    const double c = entropy(0.5, (double)degree) + entropy(l, (double)degree);
    switch (prediction) {
    case F4_MACAULAY_BOUND:
        return (double)generic->macaulay_bound;
    case F4_LOG2_COST_F4T:
    case F4_LOG2_COST_F4T_BOUND:
    case F4_LOG2_COST_LAZARD:
    case F4_LOG2_COST_F5:
        return cost(job, generic, prediction, omega) / log(2);
    case F4_CONSTANT_L:
        return l;
    case F4_CONSTANT_E_HALF:
        return entropy(0.5, (double)degree);
    case F4_CONSTANT_E_L:
        return entropy(l, (double)degree);
    case F4_CONSTANT_C:
        return c;
    case F4_CONSTANT_G:
        return 2.81 * pow((double)degree, 3 - omega) / exp(c);
    }
    f4_fail(job, F4_INVALID, "there is no prediction %d", (int)prediction);
}

f4_basis *f4_generic_series(f4_job *job, void *owner, size_t variables, size_t degree)
{
    staircase *generic = new_staircase(job, owner, variables, degree);
    fmpz *sizes = f4_new_integers(job, generic, generic->length);
    while (add_variable(job, generic))
        for (size_t d = 0; d < generic->length; d++)
            fmpz_add(&sizes[d], &sizes[d], &generic->gamma[d]);

    f4_builder builder = f4_series_builder(job, owner);
    const fmpz *const both[] = {generic->beta, sizes};
    for (size_t i = 0; i < 2; i++) {
        for (size_t d = 0; d < generic->length; d++)
            f4_series_builder_term(&builder, d, &both[i][d]);
        f4_builder_end(&builder);
    }
    return f4_builder_finish(&builder);
}
