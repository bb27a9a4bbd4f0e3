/* Solutions for people to read. */
#include <inttypes.h>

#include "text/decimal.h"
#include "text/text.h"

static void put_element(f4_buffer *out, const f4_solutions *solutions, const fmpq *name)
{
    f4_value value;
    f4_value_from_integer(solutions->field, &value, fmpq_numref(name));
    const size_t begin = out->size;
    for (size_t k = solutions->field->degree; k-- > 0;) {
        const uint64_t digit = f4_value_coordinate(solutions->field, &value, k);
        if (!digit && (k || out->size > begin))
            continue;
        f4_buffer_format(out, "%s", out->size > begin ? "+" : "");
        if (digit != 1 || !k)
            f4_buffer_format(out, "%" PRIu64 "%s", digit, k ? "*" : "");
        if (k)
            f4_buffer_format(out, k > 1 ? "%s^%zu" : "%s", solutions->extension->generator, k);
    }
}

void f4_put_coordinate(f4_buffer *out, const f4_solutions *solutions, size_t point, size_t variable)
{
    const f4_point *own = &solutions->points[point];
    const fmpq *ends = own->numbers + variable * solutions->parts;
    if (solutions->extension)
        put_element(out, solutions, ends);
    else if (!own->precision ||
             (fmpq_equal(ends, ends + 1) &&
              (own->is_real || (fmpq_is_zero(ends + 2) && fmpq_is_zero(ends + 3)))))
        f4_put_rational(out, ends);
    else
        f4_put_approximation(out, ends, own->is_real ? 1 : 2, own->precision);
}

static const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}

static void put_field(f4_buffer *out, const f4_solutions *solutions)
{
    f4_buffer_format(out, solutions->extension ? " in %s" : " in GF(%s)",
                     solutions->extension ? solutions->extension->name : solutions->field->digits);
}

/* For a sample, or the points of a field. */
static void put_finding(f4_buffer *out, const f4_solutions *solutions)
{
    const bool is_finite = f4_is_finite(solutions->field);
    if (solutions->count)
        f4_buffer_format(out, "%zu %s%s", solutions->count,
                         solutions->wanted & F4_SAMPLE ? "sample point" : "solution",
                         plural(solutions->count));
    else
        f4_buffer_format(out, "no %ssolution", is_finite ? "" : "real ");
    if (is_finite)
        put_field(out, solutions);
    else if (solutions->count)
        f4_buffer_format(out, ", at least one in each connected component");
    f4_buffer_format(out, "\n");
}

static void put_counts(f4_buffer *out, const f4_solutions *solutions)
{
    const f4_summary summary = solutions->summary;
    f4_buffer_format(out, "%zu %ssolution%s", summary.distinct,
                     summary.dimension ? "isolated " : "", plural(summary.distinct));
    if (summary.degree > summary.distinct)
        f4_buffer_format(out, " (%zu with multiplicity)", summary.degree);
    if (solutions->wanted & F4_POINTS && f4_is_finite(solutions->field)) {
        f4_buffer_format(out, ", %zu", solutions->count);
        put_field(out, solutions);
    } else if (solutions->wanted & (F4_POINTS | F4_COMPLEX_POINTS)) {
        f4_buffer_format(out, ", %zu real%s", f4_count_real_points(solutions),
                         solutions->has_signs ? " within the inequalities" : "");
    }
    if (summary.dimension)
        f4_buffer_format(out, "; the dimension is %" PRId64, summary.dimension);
    f4_buffer_format(out, solutions->certainty == F4_UNCHECKED ? "; %s\n" : "\n", "unchecked");
}

/* Row 0 is the heading, and the last column the multiplicity. A cell that has no sign leaves room
 * for one. */
static void put_cell(f4_buffer *cells, const f4_solutions *solutions, size_t row, size_t column)
{
    const bool is_variable = column < solutions->ring->variable_count;
    const size_t begin = cells->size;
    f4_buffer_append(cells, " ", 1);
    if (row == 0)
        f4_buffer_format(cells, "%s",
                         is_variable ? solutions->ring->names[column] : "multiplicity");
    else if (is_variable)
        f4_put_coordinate(cells, solutions, row - 1, column);
    else if (solutions->points[row - 1].multiplicity > 1)
        f4_buffer_format(cells, "%zu", solutions->points[row - 1].multiplicity);
    f4_buffer_append(cells, "", 1);
    if (cells->bytes[begin + 1] == '-')
        memmove(cells->bytes + begin, cells->bytes + begin + 1, --cells->size - begin);
}

static size_t count_characters(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += (*text & 0xc0) != 0x80;
    return count;
}

static void put_rows(f4_buffer *out, const f4_solutions *solutions)
{
    size_t columns = solutions->ring->variable_count;
    for (size_t i = 0; i < solutions->count; i++)
        columns = F4_MAX(columns,
                         solutions->ring->variable_count + (solutions->points[i].multiplicity > 1));
    const size_t total = (solutions->count + 1) * columns;
    size_t *widths = F4_ZEROED(out->job, out->owner, size_t, columns);
    f4_buffer cells = {out->job, widths, NULL, 0};
    for (size_t k = 0; k < total; k++) {
        const size_t begin = cells.size;
        put_cell(&cells, solutions, k / columns, k % columns);
        widths[k % columns] = F4_MAX(widths[k % columns], count_characters(cells.bytes + begin));
    }
    const char *cell = cells.bytes;
    for (size_t k = 0; k < total; k++, cell += strlen(cell) + 1) {
        const size_t padding = widths[k % columns] - count_characters(cell) + 2;
        f4_buffer_append(out, cell, strlen(cell));
        memset(f4_buffer_room(out, padding), ' ', padding);
        out->size += padding;
        if (k % columns < columns - 1)
            continue;
        while (out->bytes[out->size - 1] == ' ')
            out->size--;
        f4_buffer_append(out, "\n", 1);
    }
    f4_release(widths);
}

static void put_parametrization(f4_buffer *out, const f4_solutions *solutions)
{
    const f4_basis *plain =
        f4_plain_parametrization(out->job, out->owner, solutions->parametrization);
    const char *separator = "\nT = ";
    for (size_t v = 0; v < solutions->ring->variable_count; v++) {
        uint64_t coefficient = solutions->parametrization->form[v];
        coefficient %= f4_is_finite(solutions->field) ? solutions->field->prime : UINT64_MAX;
        if (!coefficient)
            continue;
        f4_buffer_format(out, coefficient > 1 ? "%s%" PRIu64 "*" : "%s", separator, coefficient);
        f4_buffer_format(out, "%s", solutions->ring->names[v]);
        separator = "+";
    }
    f4_buffer_format(out, "%s\nw = ", separator[0] == '+' ? "" : "\nT = 0");
    f4_put_polynomial(out, plain, 1);
    for (size_t v = 0; v < solutions->ring->variable_count; v++) {
        f4_buffer_format(out, "\n%s = (", solutions->ring->names[v]);
        f4_put_polynomial(out, plain, 2 + v);
        f4_buffer_format(out, ")/w'");
    }
    f4_buffer_append(out, "\n", 1);
    f4_release(plain);
}

void f4_put_table(f4_buffer *out, const f4_solutions *solutions)
{
    const int64_t dimension = solutions->summary.dimension;
    if (solutions->wanted & F4_UNCOUNTED)
        put_finding(out, solutions);
    else if (dimension < 0)
        f4_buffer_format(out, "no solution\n");
    else if (dimension > 0 && !(solutions->wanted & F4_ISOLATED))
        f4_buffer_format(
            out, "infinitely many %s: the dimension is %" PRId64 "; for points, try --isolated%s\n",
            solutions->has_signs ? "complex solutions, ignoring the inequalities" : "solutions",
            dimension,
            f4_is_finite(solutions->field) ? ", --sample or --in-field" : " or --sample");
    else
        put_counts(out, solutions);
    if (solutions->count)
        put_rows(out, solutions);
    if (solutions->parametrization && dimension == 0)
        put_parametrization(out, solutions);
}
