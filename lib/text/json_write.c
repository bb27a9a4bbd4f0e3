/* Solutions as JSON. Variable names need no escaping. */
#include <inttypes.h>

#include "text/decimal.h"
#include "text/solutions.h"

static void put_string(f4_buffer *out, const fmpq *number)
{
    f4_buffer_append(out, "\"", 1);
    f4_put_rational(out, number);
    f4_buffer_append(out, "\"", 1);
}

/* A string, a pair of them, or a pair of pairs. */
static void put_coordinate(f4_buffer *out, const fmpq *numbers, size_t count)
{
    if (count == 1) {
        put_string(out, numbers);
        return;
    }
    for (size_t half = 0; half < 2; half++) {
        f4_buffer_format(out, half ? ", " : "[");
        put_coordinate(out, numbers + half * count / 2, count / 2);
    }
    f4_buffer_format(out, "]");
}

static void put_points(f4_buffer *out, const f4_solutions *solutions)
{
    f4_buffer_format(out, "[");
    for (size_t i = 0; i < solutions->count; i++) {
        f4_buffer_format(out, "%s\n    {\"multiplicity\": %zu, \"point\": [", i ? "," : "",
                         solutions->points[i].multiplicity);
        for (size_t v = 0; v < solutions->ring->variable_count; v++) {
            f4_buffer_format(out, "%s", v ? ", " : "");
            put_coordinate(out, solutions->points[i].numbers + v * solutions->parts,
                           solutions->parts);
        }
        f4_buffer_format(out, "]}");
    }
    f4_buffer_format(out, solutions->count ? "\n  ]" : "]");
}

static void put_list(f4_buffer *out, const char *before, const fmpq *numbers, size_t count)
{
    f4_buffer_format(out, "%s[", before);
    for (size_t k = 0; k < count; k++) {
        f4_buffer_format(out, "%s", k ? ", " : "");
        put_string(out, &numbers[k]);
    }
    f4_buffer_format(out, "]");
}

static void put_parametrization(f4_buffer *out, const f4_basis *parametrization, f4_summary summary)
{
    fmpq *numbers = f4_new_rationals(out->job, out->owner,
                                     F4_MAX(summary.distinct + 1, summary.variable_count));
    for (size_t v = 0; v < summary.variable_count; v++) {
        f4_scalar_set_word(&numbers[v], f4_entry_degree(parametrization, F4_FIRST_FORM_ENTRY + v));
        f4_scalar_reduce(&numbers[v], parametrization->characteristic);
    }
    put_list(out, "{\n    \"form\": ", numbers, summary.variable_count);
    size_t index = f4_minimal_index(parametrization);
    f4_entry_coefficients(numbers, parametrization, index++);
    fmpq_one(&numbers[summary.distinct]);
    put_list(out, ",\n    \"minimal\": ", numbers, summary.distinct + 1);
    for (size_t v = 0; v < summary.variable_count; v++) {
        f4_entry_coefficients(numbers, parametrization, index++);
        put_list(out, v ? ",\n      " : ",\n    \"numerators\": [\n      ", numbers,
                 summary.distinct);
    }
    f4_buffer_format(out, "\n    ]");
    if (summary.degree > summary.distinct) {
        f4_entry_coefficients(numbers, parametrization, index);
        put_list(out, ",\n    \"multiplicities\": ", numbers, summary.distinct);
    }
    f4_buffer_format(out, "\n  }");
    f4_release(numbers);
}

void f4_put_json(f4_buffer *out, const f4_solutions *solutions)
{
    const f4_summary summary = solutions->summary;
    for (size_t v = 0; v < solutions->ring->variable_count; v++)
        f4_buffer_format(out, "%s\"%s\"", v ? ", " : "{\n  \"variables\": [",
                         solutions->ring->names[v]);
    f4_buffer_format(
        out,
        "],\n  \"characteristic\": %s,\n  \"certainty\": \"%s\",\n  \"dimension\": %" PRId64 ",\n",
        f4_prime_digits(solutions->characteristic), f4_certainty_name(solutions->certainty),
        summary.dimension);
    if (summary.dimension > 0)
        f4_buffer_format(out, "  \"degree\": null,\n  \"distinct\": null,\n");
    else
        f4_buffer_format(out, "  \"degree\": %zu,\n  \"distinct\": %zu,\n", summary.degree,
                         summary.distinct);
    f4_buffer_format(out, "  \"solutions\": ");
    if (summary.dimension <= 0 && solutions->wanted & (F4_POINTS | F4_COMPLEX_POINTS))
        put_points(out, solutions);
    else
        f4_buffer_format(out, "null");
    if (solutions->parametrization) {
        f4_buffer_format(out, ",\n  \"parametrization\": %s", summary.dimension ? "null" : "");
        if (summary.dimension == 0)
            put_parametrization(out, solutions->parametrization, summary);
    }
    f4_buffer_format(out, "\n}\n");
}
