/* Polynomials as dictionaries from tuples of exponents to coefficients. */
#ifndef F4_PYTHON_TERMS_H
#define F4_PYTHON_TERMS_H

#include "call.h"

PyObject *from_terms(PyObject *module, PyObject *arguments);
PyObject *to_terms(PyObject *module, PyObject *arguments);

#endif
