/* The formulas and hypotheses of Kouba, Neiger and Safey El Din; docs/analysis.md states them. The
 * arguments are those of the public functions. */
#ifndef F4_ANALYSIS_ANALYSIS_H
#define F4_ANALYSIS_ANALYSIS_H

#include "trace/trace.h"

double f4_evaluate_prediction(f4_job *job, void *owner, f4_prediction prediction, size_t variables,
                              size_t degree, double omega);
f4_basis *f4_generic_series(f4_job *job, void *owner, size_t variables, size_t degree);
unsigned f4_check_hypotheses(f4_job *job, void *owner, const f4_trace *trace);

#endif
