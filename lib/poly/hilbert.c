/* For a monomial p, the numerator N satisfies N(I) = N(I + p) + z^deg(p) N(I : p). It is also the
 * product of the numerators of parts of I that share no variable. */
#include "poly/hilbert.h"

#include "base/sort.h"

/* A term of the answer still to be found: factor * N(the ideal of these monomials). */
typedef struct problem {
    f4_series *factor;
    uint32_t *exponents;
    size_t count;
} problem;

typedef struct solver {
    f4_job *job;
    size_t variables;
    const uint32_t *weights;
    uint32_t *parents;     /* per variable, a forest of the parts */
    uint32_t *occurrences; /* per variable */
    uint32_t *part_sizes;  /* per root */
} solver;

static f4_series *solve(const solver *self, void *owner, problem *first);

static problem *new_problem(const solver *self, void *owner, size_t capacity, bool is_one)
{
    problem *made = F4_NEW(self->job, owner, problem, 1);
    *made = (problem){f4_series_new(self->job, made, is_one),
                      F4_NEW(self->job, made, uint32_t, capacity * self->variables), 0};
    return made;
}

static uint32_t *monomial(const solver *self, const problem *in, size_t index)
{
    return in->exponents + index * self->variables;
}

static void append(const solver *self, problem *to, const uint32_t *exponents)
{
    memmove(monomial(self, to, to->count++), exponents, self->variables * sizeof *exponents);
}

static uint32_t root_of(uint32_t *parents, uint32_t variable)
{
    while (parents[variable] != variable)
        variable = parents[variable] = parents[parents[variable]];
    return variable;
}

/* Per monomial, the root of its part. Counts the occurrences and the parts' sizes. */
static uint32_t *find_parts(const solver *self, problem *in)
{
    uint32_t *parts = F4_ZEROED(self->job, in, uint32_t, in->count);
    for (uint32_t v = 0; v < self->variables; v++) {
        self->parents[v] = v;
        self->occurrences[v] = self->part_sizes[v] = 0;
    }
    for (size_t g = 0; g < in->count; g++) {
        const uint32_t *exponents = monomial(self, in, g);
        for (uint32_t v = 0, seen = 0; v < self->variables; v++) {
            if (!exponents[v])
                continue;
            self->occurrences[v]++;
            if (seen++)
                self->parents[root_of(self->parents, v)] = root_of(self->parents, parts[g]);
            parts[g] = v;
        }
        f4_tick(self->job, 4 * self->variables);
    }
    for (size_t g = 0; g < in->count; g++)
        self->part_sizes[parts[g] = root_of(self->parents, parts[g])]++;
    return parts;
}

static size_t index_of_largest(const uint32_t *values, size_t count)
{
    size_t largest = 0;
    for (size_t i = 1; i < count; i++)
        largest = values[i] > values[largest] ? i : largest;
    return largest;
}

static uint64_t weight_of(const solver *self, size_t variable)
{
    return self->weights ? self->weights[variable] : 1;
}

static uint64_t degree_of(const solver *self, const uint32_t *exponents)
{
    uint64_t degree = 0;
    for (size_t v = 0; v < self->variables; v++)
        degree += weight_of(self, v) * exponents[v];
    return degree;
}

/* Moves all parts but the largest into the factor, so that recursion at least halves the problem.
 * Returns the variable that occurs most often in what is left. */
static size_t keep_largest_part(const solver *self, problem *in)
{
    f4_job *job = self->job;
    uint32_t *parts = find_parts(self, in);
    const size_t largest = index_of_largest(self->part_sizes, self->variables);
    for (uint32_t v = 0; v < self->variables; v++)
        if (root_of(self->parents, v) != largest)
            self->occurrences[v] = 0;
    const size_t variable = index_of_largest(self->occurrences, self->variables);

    problem **others = F4_ZEROED(job, parts, problem *, self->variables);
    const size_t count = in->count;
    in->count = 0;
    for (size_t g = 0; g < count; g++) {
        const uint32_t part = parts[g];
        if (self->part_sizes[part] == 1) {
            f4_series_cut(job, in->factor, degree_of(self, monomial(self, in, g)));
            continue;
        }
        if (part != largest && !others[part])
            others[part] = new_problem(self, parts, self->part_sizes[part], true);
        append(self, part == largest ? in : others[part], monomial(self, in, g));
    }
    for (size_t part = 0; part < self->variables; part++) {
        if (!others[part])
            continue;
        f4_series *product = f4_series_new(job, in, false);
        f4_series_add_product(job, product, f4_adopt(parts, in->factor),
                              solve(self, parts, others[part]));
        in->factor = product;
    }
    f4_release(parts);
    return variable;
}

/* The median exponent of the variable among the monomials that also have another. */
static uint32_t pivot_exponent(const solver *self, problem *in, size_t variable)
{
    uint64_t *keys = F4_NEW(self->job, in, uint64_t, in->count);
    size_t count = 0;
    for (size_t g = 0; g < in->count; g++) {
        const uint32_t *exponents = monomial(self, in, g);
        keys[count] = exponents[variable];
        count += exponents[variable] &&
                 weight_of(self, variable) * exponents[variable] < degree_of(self, exponents);
    }
    uint32_t *sequence = f4_identity(self->job, keys, count);
    f4_sort_by_key(self->job, keys, sequence, count, keys);
    const uint32_t median = (uint32_t)keys[sequence[(count - 1) / 2]];
    f4_release(keys);
    return median;
}

static bool divides(const solver *self, const uint32_t *divisor, const uint32_t *multiple)
{
    for (size_t v = 0; v < self->variables; v++)
        if (divisor[v] > multiple[v])
            return false;
    return true;
}

/* A monomial can come to divide another only by losing the variable altogether, and more of it than
 * the other, which then had less. Sorting by what is lost therefore puts each divisor before its
 * multiples. */
static problem *quotient(const solver *self, void *owner, const problem *in, size_t variable,
                         uint32_t exponent)
{
    f4_job *job = self->job;
    problem *result = new_problem(self, owner, in->count, false);
    f4_series_add(job, result->factor, in->factor, &(fmpz){1},
                  weight_of(self, variable) * exponent);
    uint32_t *sequence = f4_identity(job, result, in->count);
    uint64_t *keys = F4_NEW(job, sequence, uint64_t, in->count);
    uint64_t *masks = F4_NEW(job, sequence, uint64_t, in->count);
    for (size_t g = 0; g < in->count; g++) {
        const uint32_t own = monomial(self, in, g)[variable];
        keys[g] = own > exponent ? UINT64_MAX : exponent - own;
    }
    f4_sort_by_key(job, sequence, sequence, in->count, keys);

    for (size_t i = 0, divisors = 0; i < in->count; i++) {
        append(self, result, monomial(self, in, sequence[i]));
        uint32_t *last = monomial(self, result, --result->count);
        last[variable] -= F4_MIN(last[variable], exponent);
        uint64_t mask = 0;
        for (size_t v = 0; v < self->variables; v++)
            mask |= (uint64_t)(last[v] != 0) << v % 64;
        if (i && keys[sequence[i]] != keys[sequence[i - 1]])
            divisors = keys[sequence[i]] == UINT64_MAX ? 0 : result->count;
        size_t d = 0;
        while (d < divisors &&
               ((masks[d] & ~mask) || !divides(self, monomial(self, result, d), last)))
            d++;
        if (d == divisors)
            masks[result->count++] = mask;
        f4_tick(job, d + self->variables);
    }
    f4_release(sequence);
    return result;
}

static void add_power(const solver *self, problem *in, size_t variable, uint32_t exponent)
{
    const size_t count = in->count;
    in->count = 0;
    for (size_t g = 0; g < count; g++)
        if (monomial(self, in, g)[variable] < exponent)
            append(self, in, monomial(self, in, g));
    uint32_t *power = monomial(self, in, in->count++);
    memset(power, 0, self->variables * sizeof *power);
    power[variable] = exponent;
}

static f4_series *solve(const solver *self, void *owner, problem *first)
{
    f4_job *job = self->job;
    f4_series *total = f4_series_new(job, owner, false);
    problem **stack = NULL;
    size_t depth = 0;
    F4_PUSH(job, total, stack, depth) = first;
    while (depth) {
        problem *top = stack[depth - 1];
        const size_t variable = keep_largest_part(self, top);
        if (top->count) {
            const uint32_t exponent = pivot_exponent(self, top, variable);
            problem *divided = quotient(self, total, top, variable, exponent);
            add_power(self, top, variable, exponent);
            F4_PUSH(job, total, stack, depth) = divided;
        } else {
            f4_series_add(job, total, top->factor, &(fmpz){1}, 0);
            f4_release(stack[--depth]);
        }
    }
    f4_release(stack);
    return total;
}

static solver *new_solver(f4_job *job, void *owner, size_t variables, const uint32_t *weights)
{
    solver *self = F4_NEW(job, owner, solver, 1);
    uint32_t *room = F4_NEW(job, self, uint32_t, 3 * variables);
    *self = (solver){job, variables, weights, room, room + variables, room + 2 * variables};
    return self;
}

f4_series *f4_hilbert_numerator(f4_job *job, void *owner, const f4_exponent_list *monomials,
                                const uint32_t *weights)
{
    solver *self = new_solver(job, owner, monomials->variable_count, weights);
    problem *whole = new_problem(self, self, monomials->count, true);
    while (whole->count < monomials->count)
        append(self, whole, f4_listed(monomials, whole->count));
    f4_series *numerator = solve(self, owner, whole);
    f4_release(self);
    return numerator;
}

/* With I the monomials before m: I : m, but for the variables of weight 1 that lie in it, which it
 * counts. In a stable ideal nothing else is left. NULL if more than a few are. */
static problem *earlier_quotient(solver *self, f4_search *search, const f4_exponent_list *monomials,
                                 size_t place, size_t *linear)
{
    enum { FEW = 32 };
    const uint32_t *own = f4_listed(monomials, place);
    problem *rest = new_problem(self, self, FEW + 2, true);
    uint32_t *multiple = memcpy(monomial(self, rest, FEW), own, self->variables * sizeof *own);
    uint32_t *bounds = multiple + self->variables;
    *linear = 0;
    for (size_t v = 0; v < self->variables; multiple[v++]--) {
        multiple[v]++;
        const bool is_linear =
            weight_of(self, v) == 1 && f4_search_first(self->job, search, multiple) < place;
        bounds[v] = is_linear ? own[v] : F4_MAX_EXPONENT;
        *linear += is_linear;
    }
    for (uint32_t g = f4_search_first(self->job, search, bounds); g < place;
         g = f4_search_next(search, SIZE_MAX)) {
        for (size_t v = 0; v < self->variables; v++)
            multiple[v] = F4_MAX(f4_listed(monomials, g)[v], own[v]) - own[v];
        size_t kept = 0;
        while (kept < rest->count && !divides(self, monomial(self, rest, kept), multiple))
            kept++;
        f4_tick(self->job, (1 + rest->count) * self->variables);
        if (kept < rest->count)
            continue;
        rest->count = 0;
        for (size_t k = 0; k < kept; k++)
            if (!divides(self, multiple, monomial(self, rest, k)))
                append(self, rest, monomial(self, rest, k));
        if (rest->count == FEW)
            return NULL;
        append(self, rest, multiple);
    }
    return rest;
}

/* N(I + m) = N(I) - z^deg(m) N(I : m). Where those quotients are dear, it starts afresh. */
f4_series *f4_extended_numerator(f4_job *job, void *owner, const f4_series *numerator,
                                 const f4_exponent_list *monomials, const f4_divisors *divisors,
                                 size_t known, const uint32_t *weights)
{
    enum { MOST_VARIABLES = 64 };
    const size_t variables = monomials->variable_count;
    if (variables > MOST_VARIABLES)
        return f4_hilbert_numerator(job, owner, monomials, weights);
    solver *self = new_solver(job, owner, variables, weights);
    f4_search *search = f4_search_new(job, self, divisors);
    f4_series *sums[MOST_VARIABLES + 1]; /* sum k lacks the factor (1 - z)^k */
    for (size_t k = 0; k <= variables; k++)
        sums[k] = f4_series_new(job, self, false);
    for (size_t linear; known < monomials->count; known++) {
        problem *rest = earlier_quotient(self, search, monomials, known, &linear);
        if (!rest)
            break;
        f4_series *own = solve(self, self, rest);
        f4_series_add(job, sums[linear], own, &(fmpz){-1},
                      degree_of(self, f4_listed(monomials, known)));
        f4_release(own);
    }
    for (size_t k = variables; k > 0; k--) {
        f4_series_cut(job, sums[k], 1);
        f4_series_add(job, sums[k - 1], sums[k], &(fmpz){1}, 0);
    }
    f4_series_add(job, sums[0], numerator, &(fmpz){1}, 0);
    f4_series *result = known == monomials->count
                            ? f4_adopt(owner, sums[0])
                            : f4_hilbert_numerator(job, owner, monomials, weights);
    f4_release(self);
    return result;
}

/* If N = (1 - z)^c Q with Q(1) nonzero, the dimension is n - c and the degree Q(1). Up to sign,
 * that is the first nonzero coefficient of N around 1: the sum of N_k binomial(k, c). */
int64_t f4_dimension_and_degree(f4_job *job, void *owner, fmpz *degree, const f4_series *numerator,
                                size_t variables)
{
    fmpz *terms = f4_new_integers(job, owner, numerator->count);
    for (size_t i = 0; i < numerator->count; i++)
        fmpz_set(&terms[i], &numerator->coefficients[i]);
    size_t codimension = 0;
    for (; codimension <= variables; codimension++) {
        fmpz_zero(degree);
        for (size_t i = 0; i < numerator->count; i++) {
            fmpz_add(degree, degree, &terms[i]);
            fmpz_mul_ui(&terms[i], &terms[i], numerator->degrees[i] - codimension);
            fmpz_divexact_ui(&terms[i], &terms[i], codimension + 1);
            f4_tick(job, 32 + f4_integer_bytes(&terms[i]));
        }
        if (!fmpz_is_zero(degree))
            break;
    }
    fmpz_abs(degree, degree);
    f4_release(terms);
    return (int64_t)variables - (int64_t)codimension;
}

int64_t f4_dimension_of_basis(f4_job *job, void *owner, fmpz *degree, const f4_basis *basis)
{
    const size_t variables = basis->ring->variable_count;
    const f4_exponent_list leads = f4_list_leads(job, owner, basis);
    const f4_series *numerator = f4_hilbert_numerator(job, owner, &leads, NULL);
    return f4_dimension_and_degree(job, owner, degree, numerator, variables);
}

f4_series *f4_regular_numerator(f4_job *job, void *owner, const f4_basis *system,
                                const uint32_t *weights)
{
    if (system->count > system->ring->variable_count)
        return NULL;
    f4_series *numerator = f4_series_new(job, owner, true);
    for (size_t i = 0; i < system->count; i++) {
        const uint64_t degree = f4_degree_range(system, i, weights).highest;
        if (degree == 0) {
            f4_release(numerator);
            return NULL;
        }
        f4_series_cut(job, numerator, degree);
    }
    return numerator;
}
