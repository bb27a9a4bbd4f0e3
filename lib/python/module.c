/* libf4._core: the C API on capsules. libf4/_core.pyi has the signatures. */
#include "call.h"

#define FUNCTION(name) static PyObject *name(PyObject *Py_UNUSED(module), PyObject *arguments)

/* Takes over a string of the library's. */
static PyObject *wrap_text(char *text)
{
    if (!text)
        return NULL;
    const size_t size = strlen(text);
    unsigned char bits = 0;
    for (size_t i = 0; i < size; i++)
        bits |= (unsigned char)text[i];
    /* Copying is several times faster than decoding. */
    PyObject *result =
        bits < 0x80 ? PyUnicode_New((Py_ssize_t)size, 0x7f) : PyUnicode_FromString(text);
    if (result && bits < 0x80)
        memcpy(PyUnicode_DATA(result), text, size);
    f4_free(text);
    return result;
}

FUNCTION(read_text)
{
    const char *text;
    Py_ssize_t size;
    const char *order;
    const char *characteristic;
    call frame = {0};
    f4_basis *system = NULL;
    if (PyArg_ParseTuple(arguments, "s#ss", &text, &size, &order, &characteristic) &&
        call_begin(&frame))
        call_end(&frame,
                 f4_basis_read_over(frame.ctx, &system, text, (size_t)size, order, characteristic));
    return wrap_basis(system);
}

FUNCTION(find_variables)
{
    const char *text;
    Py_ssize_t size;
    const char *declared;
    const char *characteristic;
    call frame = {0};
    f4_basis *system = NULL;
    if (!PyArg_ParseTuple(arguments, "s#ss", &text, &size, &declared, &characteristic) ||
        !call_begin(&frame) ||
        !call_end(&frame, f4_basis_read_bare(frame.ctx, &system, text, (size_t)size, declared, NULL,
                                             characteristic)))
        return NULL;
    const Py_ssize_t count = (Py_ssize_t)f4_basis_get(system, F4_PROPERTY_VARIABLES);
    PyObject *names = PyList_New(count);
    for (Py_ssize_t v = 0; names && v < count; v++) {
        PyObject *name = PyUnicode_FromString(f4_basis_variable(system, (size_t)v));
        if (!name || PyList_SetItem(names, v, name))
            Py_CLEAR(names);
    }
    f4_basis_free(system);
    return names;
}

/* Adds some to a system or, given none, returns those that it has. */
FUNCTION(conditions)
{
    const f4_basis *system;
    int relation;
    const f4_basis *more = NULL;
    call frame = {0};
    f4_basis *result = NULL;
    if (PyArg_ParseTuple(arguments, "O&i|O&", to_basis, &system, &relation, to_basis, &more) &&
        call_begin(&frame))
        call_end(
            &frame,
            more ? f4_basis_with_conditions(frame.ctx, &result, system, more, (f4_relation)relation)
                 : f4_basis_conditions(frame.ctx, &result, system, (f4_relation)relation));
    return wrap_basis(result);
}

FUNCTION(write_text)
{
    const f4_basis *basis;
    call frame = {0};
    char *text = NULL;
    if (PyArg_ParseTuple(arguments, "O&", to_basis, &basis) && call_begin(&frame))
        call_end(&frame, f4_basis_text(frame.ctx, &text, basis));
    return wrap_text(text);
}

FUNCTION(describe)
{
    const f4_basis *basis;
    if (!PyArg_ParseTuple(arguments, "O&", to_basis, &basis))
        return NULL;
    return Py_BuildValue("sssKK", f4_basis_order(basis), f4_basis_characteristic(basis),
                         f4_basis_field(basis),
                         (unsigned long long)f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS),
                         (unsigned long long)f4_basis_get(basis, F4_PROPERTY_CERTAINTY));
}

/* Here and in `eliminate`, the indices are packed as an array of size_t. */
FUNCTION(with_parameters)
{
    const f4_basis *system;
    const void *indices;
    Py_ssize_t size;
    const char *order;
    call frame = {0};
    f4_basis *result = NULL;
    if (PyArg_ParseTuple(arguments, "O&y#s", to_basis, &system, &indices, &size, &order) &&
        call_begin(&frame))
        call_end(&frame, f4_basis_with_parameters(frame.ctx, &result, system, indices,
                                                  (size_t)size / sizeof(size_t), order));
    return wrap_basis(result);
}

typedef f4_status unary(f4_ctx *ctx, f4_basis **result, const f4_basis *system);
typedef f4_status binary(f4_ctx *ctx, f4_basis **result, const f4_basis *system,
                         const f4_basis *other);

/* One of the two functions is NULL. */
static PyObject *operate(PyObject *arguments, unary *on_one, binary *on_two)
{
    const f4_basis *system;
    const f4_basis *other = NULL;
    call frame = {0};
    f4_basis *result = NULL;
    if (PyArg_ParseTuple(arguments, "O!O&|O&", &PyDict_Type, &frame.options, to_basis, &system,
                         to_basis, &other) &&
        call_begin(&frame))
        call_end(&frame, on_one ? on_one(frame.ctx, &result, system)
                                : on_two(frame.ctx, &result, system, other));
    return wrap_basis(result);
}

#define OPERATION(name, on_one, on_two)                                                            \
    FUNCTION(name)                                                                                 \
    {                                                                                              \
        return operate(arguments, on_one, on_two);                                                 \
    }

OPERATION(compute, f4_compute, NULL)
OPERATION(quotient_basis, f4_quotient_basis, NULL)
OPERATION(radical, f4_radical, NULL)
OPERATION(syzygies, f4_syzygies, NULL)
OPERATION(intersect, NULL, f4_intersect)
OPERATION(quotient, NULL, f4_ideal_quotient)
OPERATION(reduce, NULL, f4_reduce)
OPERATION(saturate, NULL, f4_saturate)
OPERATION(cofactors, NULL, f4_cofactors)

FUNCTION(decompose)
{
    const f4_basis *system;
    call frame = {0};
    f4_basis **components;
    size_t count;
    if (!PyArg_ParseTuple(arguments, "O!O&", &PyDict_Type, &frame.options, to_basis, &system) ||
        !call_begin(&frame) ||
        !call_end(&frame, f4_decompose(frame.ctx, &components, &count, system)))
        return NULL;
    PyObject *list = PyList_New((Py_ssize_t)count);
    for (size_t i = 0; i < count; i++) {
        if (!list) {
            f4_basis_free(components[i]);
            continue;
        }
        PyObject *next = wrap_basis(components[i]);
        if (!next || PyList_SetItem(list, (Py_ssize_t)i, next))
            Py_CLEAR(list);
    }
    f4_free(components);
    return list;
}

FUNCTION(eliminate)
{
    const f4_basis *system;
    const void *indices;
    Py_ssize_t size;
    call frame = {0};
    f4_basis *result = NULL;
    if (PyArg_ParseTuple(arguments, "O!O&y#", &PyDict_Type, &frame.options, to_basis, &system,
                         &indices, &size) &&
        call_begin(&frame))
        call_end(&frame,
                 f4_eliminate(frame.ctx, &result, system, indices, (size_t)size / sizeof(size_t)));
    return wrap_basis(result);
}

FUNCTION(hilbert)
{
    const f4_basis *system;
    call frame = {0};
    int64_t dimension;
    f4_basis *series;
    if (!PyArg_ParseTuple(arguments, "O!O&", &PyDict_Type, &frame.options, to_basis, &system) ||
        !call_begin(&frame) ||
        !call_end(&frame, f4_hilbert(frame.ctx, &dimension, &series, system)))
        return NULL;
    return Py_BuildValue("LN", (long long)dimension, wrap_basis(series));
}

FUNCTION(solve)
{
    const f4_basis *system;
    unsigned wanted;
    call frame = {0};
    if (!PyArg_ParseTuple(arguments, "O!O&I", &PyDict_Type, &frame.options, to_basis, &system,
                          &wanted) ||
        !call_begin(&frame))
        return NULL;
    f4_solutions *solutions;
    char *texts[] = {[F4_TABLE] = NULL, [F4_JSON] = NULL};
    f4_status status = f4_solve(frame.ctx, &solutions, NULL, system, wanted);
    for (f4_format format = F4_TABLE; format <= F4_JSON && status == F4_OK; format++)
        status = f4_solutions_text(frame.ctx, &texts[format], solutions, format);
    f4_solutions_free(solutions);
    PyObject *result =
        call_end(&frame, status) ? Py_BuildValue("ss", texts[F4_TABLE], texts[F4_JSON]) : NULL;
    f4_free(texts[F4_TABLE]);
    f4_free(texts[F4_JSON]);
    return result;
}

FUNCTION(learn)
{
    const f4_basis *system;
    call frame = {0};
    f4_basis *basis;
    f4_trace *trace;
    if (!PyArg_ParseTuple(arguments, "O!O&", &PyDict_Type, &frame.options, to_basis, &system) ||
        !call_begin(&frame) || !call_end(&frame, f4_learn(frame.ctx, &basis, &trace, system)))
        return NULL;
    return Py_BuildValue("NN", wrap_basis(basis), wrap_trace(trace));
}

FUNCTION(replay)
{
    const f4_trace *trace;
    const f4_basis *system;
    call frame = {0};
    f4_basis *basis = NULL;
    if (PyArg_ParseTuple(arguments, "O!O&O&", &PyDict_Type, &frame.options, to_trace, &trace,
                         to_basis, &system) &&
        call_begin(&frame))
        call_end(&frame, f4_replay(frame.ctx, &basis, trace, system));
    return wrap_basis(basis);
}

/* The statuses give the count, and the others must match it. */
FUNCTION(replay_flat)
{
    const f4_trace *trace;
    const f4_basis *system;
    const f4_basis *basis;
    Py_ssize_t width;
    Py_buffer inputs;
    Py_buffer outputs;
    Py_buffer statuses;
    call frame = {0};
    if (!PyArg_ParseTuple(arguments, "O!O&O&O&ny*w*w*", &PyDict_Type, &frame.options, to_trace,
                          &trace, to_basis, &system, to_basis, &basis, &width, &inputs, &outputs,
                          &statuses))
        return NULL;
    const size_t count = (size_t)statuses.len / sizeof(f4_status);
    if ((size_t)inputs.len != count * (size_t)width * f4_basis_get(system, F4_PROPERTY_TERMS) ||
        (size_t)outputs.len != count * (size_t)width * f4_basis_get(basis, F4_PROPERTY_TERMS))
        PyErr_SetString(PyExc_ValueError, "the arrays do not match the system and its basis");
    else if (call_begin(&frame))
        call_end(&frame, f4_replay_flat(frame.ctx, outputs.buf, statuses.buf, trace, system, basis,
                                        inputs.buf, count));
    PyBuffer_Release(&inputs);
    PyBuffer_Release(&outputs);
    PyBuffer_Release(&statuses);
    return PyErr_Occurred() ? NULL : Py_NewRef(Py_None);
}

FUNCTION(encode)
{
    const f4_trace *trace;
    call frame = {0};
    void *bytes;
    size_t size;
    if (!PyArg_ParseTuple(arguments, "O&", to_trace, &trace) || !call_begin(&frame) ||
        !call_end(&frame, f4_trace_encode(frame.ctx, &bytes, &size, trace)))
        return NULL;
    PyObject *result = PyBytes_FromStringAndSize(bytes, (Py_ssize_t)size);
    f4_free(bytes);
    return result;
}

FUNCTION(decode)
{
    const char *bytes;
    Py_ssize_t size;
    call frame = {0};
    f4_trace *trace = NULL;
    if (PyArg_ParseTuple(arguments, "y#", &bytes, &size) && call_begin(&frame))
        call_end(&frame, f4_trace_decode(frame.ctx, &trace, bytes, (size_t)size));
    return wrap_trace(trace);
}

#define ENTRY(name)                                                                                \
    {                                                                                              \
#name, name, METH_VARARGS, NULL                                                            \
    }

static PyMethodDef functions[] = {
    ENTRY(conditions),      ENTRY(decompose),      ENTRY(find_variables),
    ENTRY(intersect),       ENTRY(quotient),       ENTRY(radical),
    ENTRY(syzygies),        ENTRY(cofactors),      ENTRY(compute),
    ENTRY(decode),          ENTRY(describe),       ENTRY(eliminate),
    ENTRY(encode),          ENTRY(from_terms),     ENTRY(hilbert),
    ENTRY(learn),           ENTRY(quotient_basis), ENTRY(read_text),
    ENTRY(reduce),          ENTRY(replay),         ENTRY(replay_flat),
    ENTRY(saturate),        ENTRY(solve),          ENTRY(to_terms),
    ENTRY(with_parameters), ENTRY(write_text),     {0}};

PyMODINIT_FUNC PyInit__core(void);

PyMODINIT_FUNC PyInit__core(void)
{
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "libf4._core",
                                     .m_methods = functions};
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddStringConstant(module, "version", f4_version()))
        Py_CLEAR(module);
    return module;
}
