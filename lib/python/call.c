#include "call.h"

/* Python runs its signal handlers only under the lock, which other threads may be slow to give up.
 */
static int poll_python(void *user, const f4_ctx *ctx)
{
    enum { INTERVAL = 40000000 };
    call *self = user;
    const uint64_t now = f4_ctx_statistic(ctx, F4_STATISTIC_NANOSECONDS);
    if (now < self->next_poll)
        return 0;
    self->next_poll = now + INTERVAL;
    PyEval_RestoreThread(self->released);
    if (!PyErr_Occurred() && PyErr_CheckSignals() == 0 && self->progress)
        Py_XDECREF(PyObject_CallFunction(
            self->progress, "dKKKKs", (double)now / 1e9,
            (unsigned long long)f4_ctx_statistic(ctx, F4_STATISTIC_DEGREE),
            (unsigned long long)f4_ctx_statistic(ctx, F4_STATISTIC_ROWS),
            (unsigned long long)f4_ctx_statistic(ctx, F4_STATISTIC_COLUMNS),
            (unsigned long long)f4_ctx_statistic(ctx, F4_STATISTIC_PRIMES), f4_ctx_route(ctx)));
    const bool has_raised = PyErr_Occurred() != NULL;
    self->released = PyEval_SaveThread();
    return has_raised;
}

static void raise_status(const f4_ctx *ctx, f4_status status)
{
    const char *message = f4_ctx_message(ctx);
    PyObject *errors = PyImport_ImportModule("libf4.errors");
    PyObject *error =
        errors ? PyObject_CallMethod(errors, "from_status", "sy", f4_status_name(status), message)
               : NULL;
    if (error)
        PyErr_SetObject((PyObject *)Py_TYPE(error), error);
    Py_XDECREF(error);
    Py_XDECREF(errors);
}

bool call_begin(call *self)
{
    enum { FIRST_POLL = 10000000 };
    self->ctx = f4_ctx_new();
    self->next_poll = FIRST_POLL;
    if (!self->ctx)
        return PyErr_NoMemory() != NULL;
    PyObject *key;
    PyObject *value;
    for (Py_ssize_t place = 0;
         self->options && !PyErr_Occurred() && PyDict_Next(self->options, &place, &key, &value);) {
        if (!PyLong_Check(key)) {
            self->progress = value;
            continue;
        }
        const unsigned long long number = PyLong_AsUnsignedLongLong(value);
        if (!PyErr_Occurred() &&
            f4_ctx_set(self->ctx, (f4_option)PyLong_AsLong(key), number) != F4_OK)
            raise_status(self->ctx, F4_INVALID);
    }
    if (PyErr_Occurred()) {
        f4_ctx_free(self->ctx);
        return false;
    }
    f4_ctx_set_progress(self->ctx, poll_python, self);
    self->released = PyEval_SaveThread();
    return true;
}

bool call_end(call *self, f4_status status)
{
    PyEval_RestoreThread(self->released);
    if (status != F4_OK && !PyErr_Occurred())
        raise_status(self->ctx, status);
    f4_ctx_free(self->ctx);
    return status == F4_OK;
}

static void free_basis(PyObject *capsule)
{
    f4_basis_free(PyCapsule_GetPointer(capsule, "f4_basis"));
}

static void free_trace(PyObject *capsule)
{
    f4_trace_free(PyCapsule_GetPointer(capsule, "f4_trace"));
}

PyObject *wrap_basis(f4_basis *basis)
{
    PyObject *capsule = basis ? PyCapsule_New(basis, "f4_basis", free_basis) : NULL;
    if (!capsule)
        f4_basis_free(basis);
    return capsule;
}

PyObject *wrap_trace(f4_trace *trace)
{
    PyObject *capsule = trace ? PyCapsule_New(trace, "f4_trace", free_trace) : NULL;
    if (!capsule)
        f4_trace_free(trace);
    return capsule;
}

int to_basis(PyObject *capsule, void *basis)
{
    return (*(f4_basis **)basis = PyCapsule_GetPointer(capsule, "f4_basis")) != NULL;
}

int to_trace(PyObject *capsule, void *trace)
{
    return (*(f4_trace **)trace = PyCapsule_GetPointer(capsule, "f4_trace")) != NULL;
}
