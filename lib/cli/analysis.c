/* The commands about traces and the paper's formulas. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/commands.h"
#include "cli/json.h"

static bool print_part(run *self, size_t round, f4_trace_part part)
{
    static const char *const openings[] = {
        "\"gamma\": ", ",\n     \"sigma\": {\"multipliers\": ", ", \"leads\": ",
        "},\n     \"theta\": {\"multipliers\": ", ", \"leads\": "};
    uint64_t degree;
    f4_basis_free(self->derived);
    if (!run_check(
            self,
            f4_trace_round(run_context(self), &self->derived, &degree, self->trace, round, part),
            NULL))
        return false;
    if (part == F4_GAMMA)
        fprintf(self->result.stream, "%s\n    {\"degree\": %" PRIu64 ", ", round ? "," : "",
                degree);
    fputs(openings[part], self->result.stream);
    return json_monomials(self, self->derived) &&
           fputs(part == F4_THETA_LEADS ? "}}" : "", self->result.stream) >= 0;
}

bool command_trace(run *self, char **files)
{
    static const char *const hypotheses[] = {"square", "no_degree_fall", "regular", "stable",
                                             "moreno_socias"};
    unsigned holding;
    if (!run_read_trace(self, files[0]) ||
        !run_check(self, f4_trace_hypotheses(run_context(self), &holding, self->trace), NULL) ||
        !run_open_result(self))
        return false;
    FILE *stream = self->result.stream;
    const f4_trace *trace = self->trace;
    fprintf(stream,
            "{\n  \"variables\": %" PRIu64 ",\n  \"polynomials\": %" PRIu64
            ",\n  \"characteristic\": %s,\n  \"order\": \"%s\",\n  \"self_proving\": "
            "%s,\n  \"top_reduces\": %s,\n  \"degree_limit\": %" PRIu64 ",\n  \"names\": [",
            f4_trace_get(trace, F4_TRACE_VARIABLES), f4_trace_get(trace, F4_TRACE_POLYNOMIALS),
            f4_trace_characteristic(trace), f4_trace_order(trace),
            json_boolean(f4_trace_get(trace, F4_TRACE_SELF_PROVING)),
            json_boolean(f4_trace_get(trace, F4_TRACE_TOP_REDUCES)),
            f4_trace_get(trace, F4_TRACE_DEGREE_LIMIT));
    for (size_t i = 0; f4_trace_variable(trace, i); i++)
        fprintf(stream, "%s\"%s\"", i ? ", " : "", f4_trace_variable(trace, i));
    fputs("],\n  \"hypotheses\": {", stream);
    for (size_t i = 0; i < sizeof hypotheses / sizeof *hypotheses; i++)
        fprintf(stream, "%s\"%s\": %s", i ? ", " : "", hypotheses[i],
                json_boolean(holding >> i & 1));
    fputs("},\n  \"rounds\": [", stream);
    for (size_t round = 0; round < f4_trace_get(trace, F4_TRACE_ROUNDS); round++)
        for (f4_trace_part part = F4_GAMMA; part <= F4_THETA_LEADS; part++)
            if (!print_part(self, round, part))
                return false;
    return fputs("\n  ]\n}\n", stream) >= 0;
}

bool command_predict(run *self, char **files)
{
    (void)files;
    const arguments *given = self->given;
    const uint64_t degree = given->numbers[OPTION_DEGREE];
    uint64_t variables;
    char *end = NULL;
    const double omega =
        given->values[OPTION_OMEGA] ? strtod(given->values[OPTION_OMEGA], &end) : 3;
    if (end && *end)
        return run_refuse(self, "--omega takes a number from 2 to 3", given->values[OPTION_OMEGA]);
    if (!parse_whole(given->values[OPTION_VARIABLES], &variables))
        return run_refuse(self, "--variables takes a whole number",
                          given->values[OPTION_VARIABLES]);

    double values[F4_CONSTANT_G + 1];
    for (f4_prediction key = F4_MACAULAY_BOUND; key <= F4_CONSTANT_G; key++)
        if (!run_check(self,
                       f4_predict(run_context(self), &values[key], key, variables, degree, omega),
                       NULL))
            return false;
    if (!run_check(self, f4_predict_series(run_context(self), &self->derived, variables, degree),
                   NULL) ||
        !run_open_result(self))
        return false;
    fprintf(
        self->result.stream,
        "{\n  \"variables\": %" PRIu64 ",\n  \"degree\": %" PRIu64
        ",\n  \"omega\": %g,\n  \"max_degree\": %.0f,\n"
        "  \"log2_cost\": {\"f4t\": %.6f, \"f4t_bound\": %.6f, \"lazard\": %.6f, \"f5\": %.6f},\n"
        "  \"constants\": {\"l\": %.6f, \"e_half\": %.6f, \"e_l\": %.6f, \"c\": %.6f, \"g\": %.6f}",
        variables, degree, omega, values[F4_MACAULAY_BOUND], values[F4_LOG2_COST_F4T],
        values[F4_LOG2_COST_F4T_BOUND], values[F4_LOG2_COST_LAZARD], values[F4_LOG2_COST_F5],
        values[F4_CONSTANT_L], values[F4_CONSTANT_E_HALF], values[F4_CONSTANT_E_L],
        values[F4_CONSTANT_C], values[F4_CONSTANT_G]);
    return json_key(self, "basis_size") && json_series(self, self->derived, 1, SERIES_SUM) &&
           json_key(self, "basis_size_by_degree") &&
           json_series(self, self->derived, 1, SERIES_SPARSE) && json_key(self, "hilbert_series") &&
           json_series(self, self->derived, 0, SERIES_DENSE) &&
           fputs("\n}\n", self->result.stream) >= 0;
}
