/* Solutions as JSON. Variable names need no escaping. */
#include <inttypes.h>

#include "text/decimal.h"
#include "text/text.h"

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

static void put_count(f4_buffer *out, bool is_known, size_t count, const char *after)
{
    f4_buffer_format(out, is_known ? "%" PRId64 : "null", (int64_t)count);
    f4_buffer_format(out, "%s", after);
}

static void put_points(f4_buffer *out, const f4_solutions *solutions)
{
    f4_buffer_format(out, "[");
    for (size_t i = 0; i < solutions->count; i++) {
        f4_buffer_format(out, "%s\n    {\"multiplicity\": ", i ? "," : "");
        put_count(out, solutions->points[i].multiplicity, solutions->points[i].multiplicity,
                  ", \"point\": [");
        for (size_t v = 0; v < solutions->ring->variable_count; v++) {
            f4_buffer_format(out, "%s", v ? ", " : "");
            if (solutions->extension) {
                f4_buffer_append(out, "\"", 1);
                f4_put_coordinate(out, solutions, i, v);
                f4_buffer_append(out, "\"", 1);
            } else {
                put_coordinate(out, solutions->points[i].numbers + v * solutions->parts,
                               solutions->parts);
            }
        }
        f4_buffer_format(out, "]}");
    }
    f4_buffer_format(out, solutions->count ? "\n  ]" : "]");
}

/* Releases the numbers. */
static void put_list(f4_buffer *out, const char *before, const fmpq *numbers, size_t count)
{
    f4_buffer_format(out, "%s[", before);
    for (size_t k = 0; k < count; k++) {
        f4_buffer_format(out, "%s", k ? ", " : "");
        put_string(out, &numbers[k]);
    }
    f4_buffer_format(out, "]");
    f4_release(numbers);
}

static void put_entry(f4_buffer *out, const char *before, const f4_parametrization *self,
                      size_t index)
{
    put_list(out, before, f4_parametrization_entry(out->job, out->owner, self, index),
             self->summary.distinct + (index == 0));
}

static void put_parametrization(f4_buffer *out, const f4_parametrization *self)
{
    const size_t variables = self->summary.variable_count;
    put_list(out, "{\n    \"form\": ", f4_parametrization_form(out->job, out->owner, self),
             variables);
    put_entry(out, ",\n    \"minimal\": ", self, 0);
    for (size_t v = 0; v < variables; v++)
        put_entry(out, v ? ",\n      " : ",\n    \"numerators\": [\n      ", self, 1 + v);
    f4_buffer_format(out, "\n    ]");
    if (self->summary.degree > self->summary.distinct)
        put_entry(out, ",\n    \"multiplicities\": ", self, 1 + variables);
    f4_buffer_format(out, "\n  }");
}

void f4_put_json(f4_buffer *out, const f4_solutions *solutions)
{
    const f4_summary summary = solutions->summary;
    for (size_t v = 0; v < solutions->ring->variable_count; v++)
        f4_buffer_format(out, "%s\"%s\"", v ? ", " : "{\n  \"variables\": [",
                         solutions->ring->names[v]);
    const unsigned wanted = solutions->wanted;
    const bool has_points = summary.dimension <= 0 || wanted & F4_ANY_DIMENSION;
    f4_buffer_format(out,
                     "],\n  \"characteristic\": %s,\n  \"certainty\": \"%s\",\n  \"dimension\": ",
                     solutions->field->digits, f4_certainty_name(solutions->certainty));
    put_count(out, !(wanted & F4_UNCOUNTED && f4_is_finite(solutions->field)),
              (size_t)summary.dimension, ",\n");
    if (solutions->extension)
        f4_buffer_format(out, "  \"field\": \"%s\",\n", solutions->extension->name);
    const bool is_counted = has_points && !(wanted & F4_UNCOUNTED);
    f4_buffer_format(out, "  \"degree\": ");
    put_count(out, is_counted, summary.degree, ",\n  \"distinct\": ");
    put_count(out, is_counted, summary.distinct, ",\n  \"solutions\": ");
    if (has_points && wanted & (F4_POINTS | F4_COMPLEX_POINTS))
        put_points(out, solutions);
    else
        f4_buffer_format(out, "null");
    if (solutions->parametrization) {
        f4_buffer_format(out, ",\n  \"parametrization\": %s", summary.dimension ? "null" : "");
        if (summary.dimension == 0)
            put_parametrization(out, solutions->parametrization);
    }
    f4_buffer_format(out, "\n}\n");
}
