/* The frame of a call from Python: a context with its options, the lock, signals and exceptions. */
#ifndef F4_PYTHON_CALL_H
#define F4_PYTHON_CALL_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdbool.h>

#include <f4/gmp.h>

typedef struct call {
    f4_ctx *ctx;
    /* NULL, or a dictionary from values of f4_option to numbers, and from "progress" to a function
     * of the figures of libf4.Progress. */
    PyObject *options;
    PyObject *progress; /* borrowed; NULL if there is none */
    PyThreadState *released;
    uint64_t next_poll; /* in nanoseconds of the computation */
} call;

/* All but the options must be zero. On success the interpreter's lock is released. */
bool call_begin(call *self);

/* Takes the lock back, and raises unless the status is F4_OK. */
bool call_end(call *self, f4_status status);

/* These take the handle over. A NULL one, of a call that failed, gives NULL. */
PyObject *wrap_basis(f4_basis *basis);
PyObject *wrap_trace(f4_trace *trace);

/* Converters for PyArg_ParseTuple. */
int to_basis(PyObject *capsule, void *basis);
int to_trace(PyObject *capsule, void *trace);

/* terms.c: polynomials as dictionaries from tuples of exponents to coefficients. */
PyObject *from_terms(PyObject *module, PyObject *arguments);
PyObject *to_terms(PyObject *module, PyObject *arguments);

#endif
