/* The commands about traces and the paper's formulas. */
#include <inttypes.h>
#include <stdlib.h>

#include "cli/commands.h"

static void print_part(size_t round, f4_trace_part part)
{
    static const char *const openings[] = {
        "\"gamma\": ", ",\n     \"sigma\": {\"multipliers\": ", ", \"leads\": ",
        "},\n     \"theta\": {\"multipliers\": ", ", \"leads\": "};
    uint64_t degree;
    f4_basis_free(run.derived);
    run_check(f4_trace_round(run_context(), &run.derived, &degree, run.trace, round, part), NULL);
    if (part == F4_GAMMA)
        fprintf(run.result.stream, "%s\n    {\"degree\": %" PRIu64 ", ", round ? "," : "", degree);
    fputs(openings[part], run.result.stream);
    json_polynomials(run.derived);
    fputs(part == F4_THETA_LEADS ? "}}" : "", run.result.stream);
}

void command_trace(char **files)
{
    static const char *const hypotheses[] = {"square", "no_degree_fall", "regular", "stable",
                                             "moreno_socias"};
    unsigned holding;
    run_read_trace(files[0]);
    run_check(f4_trace_hypotheses(run_context(), &holding, run.trace), NULL);
    FILE *stream = run_open_result();
    const f4_trace *trace = run.trace;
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
            print_part(round, part);
    fputs("\n  ]\n}\n", stream);
}

void command_predict(char **files)
{
    (void)files;
    const char *const *given = run.given->values;
    const uint64_t degree = run.given->numbers[OPTION_DEGREE];
    uint64_t variables;
    char *end;
    const double omega = strtod(given[OPTION_OMEGA] ? given[OPTION_OMEGA] : "3", &end);
    if (*end)
        REFUSE("--omega takes a number from 2 to 3, not '%s'", given[OPTION_OMEGA]);
    if (!parse_whole(given[OPTION_VARIABLES], &variables))
        REFUSE("--variables takes a whole number, not '%s'", given[OPTION_VARIABLES]);

    double values[F4_CONSTANT_G + 1];
    for (f4_prediction key = F4_MACAULAY_BOUND; key <= F4_CONSTANT_G; key++)
        run_check(f4_predict(run_context(), &values[key], key, variables, degree, omega), NULL);
    run_check(f4_predict_series(run_context(), &run.derived, variables, degree), NULL);
    const terms series = run_export(run.derived);
    FILE *stream = run_open_result();
    fprintf(
        stream,
        "{\n  \"variables\": %" PRIu64 ",\n  \"degree\": %" PRIu64
        ",\n  \"omega\": %g,\n  \"max_degree\": %.0f,\n"
        "  \"log2_cost\": {\"f4t\": %.6f, \"f4t_bound\": %.6f, \"lazard\": %.6f, \"f5\": %.6f},\n"
        "  \"constants\": {\"l\": %.6f, \"e_half\": %.6f, \"e_l\": %.6f, \"c\": %.6f, \"g\": %.6f}",
        variables, degree, omega, values[F4_MACAULAY_BOUND], values[F4_LOG2_COST_F4T],
        values[F4_LOG2_COST_F4T_BOUND], values[F4_LOG2_COST_LAZARD], values[F4_LOG2_COST_F5],
        values[F4_CONSTANT_L], values[F4_CONSTANT_E_HALF], values[F4_CONSTANT_E_L],
        values[F4_CONSTANT_C], values[F4_CONSTANT_G]);
    json_sum(stream, "basis_size", &series, 1);
    json_sparse(stream, "basis_size_by_degree", &series, 1);
    json_dense(stream, "hilbert_series", &series, 0);
    fputs("\n}\n", stream);
}
