#include "analysis/analysis.h"
#include "api/context.h"

f4_status f4_trace_hypotheses(f4_ctx *ctx, unsigned *holding, const f4_trace *trace)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(holding, trace);
    *holding = f4_check_hypotheses(job, scope, trace);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_predict(f4_ctx *ctx, double *value, f4_prediction prediction, size_t variables,
                     size_t degree, double omega)
{
    F4_ENTER(ctx, F4_HANDLING);
    F4_REQUIRE(value);
    *value = f4_evaluate_prediction(job, scope, prediction, variables, degree, omega);
    return f4_leave(ctx, F4_OK);
}

f4_status f4_predict_series(f4_ctx *ctx, f4_basis **series, size_t variables, size_t degree)
{
    F4_ENTER_TO_MAKE(ctx, F4_HANDLING, series);
    return F4_HAND_OUT(ctx, series, f4_generic_series(job, scope, variables, degree));
}
