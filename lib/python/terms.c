/* Polynomials as dictionaries from tuples of exponents to coefficients. */
#include "call.h"

typedef struct arrays {
    size_t variables;
    size_t terms;
    const char **names;
    size_t *lengths;
    uint32_t *exponents;
    mpq_ptr rationals; /* one of these two is NULL */
    uint64_t *words;
} arrays;

static bool open_arrays(arrays *self, size_t variables, size_t count, size_t terms, bool has_words)
{
    *self =
        (arrays){.variables = variables,
                 .names = PyMem_Calloc(variables + 1, sizeof *self->names),
                 .lengths = PyMem_Calloc(count + 1, sizeof *self->lengths),
                 .exponents = PyMem_Calloc(terms + 1, (variables + 1) * sizeof *self->exponents),
                 .rationals = has_words ? NULL : PyMem_Calloc(terms + 1, sizeof *self->rationals),
                 .words = has_words ? PyMem_Calloc(terms + 1, sizeof *self->words) : NULL};
    if (!self->names || !self->lengths || !self->exponents || !(self->rationals || self->words)) {
        PyErr_NoMemory();
        return false;
    }
    for (; self->rationals && self->terms < terms; self->terms++)
        mpq_init(&self->rationals[self->terms]);
    return true;
}

static void close_arrays(const arrays *self)
{
    for (size_t j = 0; j < self->terms; j++)
        mpq_clear(&self->rationals[j]);
    PyMem_Free(self->names);
    PyMem_Free(self->lengths);
    PyMem_Free(self->exponents);
    PyMem_Free(self->rationals);
    PyMem_Free(self->words);
}

/* Long numbers pass in hexadecimal, which takes linear time and has no limit on its digits. */
static bool read_integer(mpz_ptr target, PyObject *number)
{
    int overflows;
    const long small = PyLong_AsLongAndOverflow(number, &overflows);
    mpz_set_si(target, small);
    if (!overflows)
        return small != -1 || !PyErr_Occurred();
    PyObject *text = PyNumber_ToBase(number, 16);
    const char *digits = text ? PyUnicode_AsUTF8(text) : NULL;
    if (digits)
        mpz_set_str(target, digits, 0);
    Py_XDECREF(text);
    return digits != NULL;
}

static PyObject *make_integer(mpz_srcptr number)
{
    if (mpz_fits_slong_p(number))
        return PyLong_FromLong(mpz_get_si(number));
    char *digits = PyMem_Malloc(mpz_sizeinbase(number, 16) + 2);
    PyObject *result =
        digits ? PyLong_FromString(mpz_get_str(digits, 16, number), NULL, 16) : PyErr_NoMemory();
    PyMem_Free(digits);
    return result;
}

static bool read_coefficient(mpq_ptr target, PyObject *value)
{
    if (PyIndex_Check(value))
        return read_integer(mpq_numref(target), value);
    PyObject *numerator = PyObject_GetAttrString(value, "numerator");
    PyObject *denominator = numerator ? PyObject_GetAttrString(value, "denominator") : NULL;
    const bool is_read = denominator && read_integer(mpq_numref(target), numerator) &&
                         read_integer(mpq_denref(target), denominator);
    if (!denominator) {
        PyErr_Clear();
        PyErr_Format(PyExc_TypeError, "a coefficient must be a whole number or a fraction, not %R",
                     value);
    }
    Py_XDECREF(numerator);
    Py_XDECREF(denominator);
    return is_read;
}

static bool read_monomial(uint32_t *exponents, PyObject *key, size_t variables)
{
    bool is_valid = PyTuple_Check(key) && (size_t)PyTuple_GET_SIZE(key) == variables;
    for (size_t v = 0; is_valid && v < variables; v++) {
        const long exponent = PyLong_AsLong(PyTuple_GET_ITEM(key, v));
        is_valid = exponent >= 0 && exponent <= F4_MAX_EXPONENT;
        exponents[v] = (uint32_t)exponent;
    }
    if (!is_valid) {
        PyErr_Clear();
        PyErr_Format(PyExc_ValueError,
                     "a monomial must be a tuple of %zu exponents from 0 to %d, not %R", variables,
                     F4_MAX_EXPONENT, key);
    }
    return is_valid;
}

/* A coefficient's own code may change the dictionary meanwhile. */
static bool read_polynomials(const arrays *self, PyObject *polynomials)
{
    size_t term = 0;
    bool is_read = true;
    for (Py_ssize_t i = 0; is_read && i < PyTuple_GET_SIZE(polynomials); i++) {
        PyObject *key;
        PyObject *value;
        for (Py_ssize_t place = 0;
             is_read && term < self->terms &&
             PyDict_Next(PyTuple_GET_ITEM(polynomials, i), &place, &key, &value);
             term++, self->lengths[i]++) {
            Py_INCREF(key);
            Py_INCREF(value);
            is_read =
                read_monomial(self->exponents + term * self->variables, key, self->variables) &&
                read_coefficient(&self->rationals[term], value);
            Py_DECREF(key);
            Py_DECREF(value);
        }
        is_read = is_read && PyErr_CheckSignals() == 0;
    }
    return is_read;
}

static bool read_names(const char **list, PyObject *names)
{
    bool is_read = true;
    for (Py_ssize_t v = 0; is_read && v < PyTuple_GET_SIZE(names); v++)
        is_read = PyArg_Parse(PyTuple_GET_ITEM(names, v), "s", &list[v]);
    return is_read;
}

PyObject *from_terms(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    PyObject *polynomials;
    PyObject *names;
    const char *order;
    const char *characteristic;
    if (!PyArg_ParseTuple(arguments, "O!O!ss", &PyTuple_Type, &polynomials, &PyTuple_Type, &names,
                          &order, &characteristic))
        return NULL;
    const size_t count = (size_t)PyTuple_GET_SIZE(polynomials);
    size_t terms = 0;
    for (size_t i = 0; i < count; i++) {
        if (!PyDict_Check(PyTuple_GET_ITEM(polynomials, i)))
            return PyErr_Format(PyExc_TypeError, "polynomial %zu is not a dictionary", i + 1);
        terms += (size_t)PyDict_Size(PyTuple_GET_ITEM(polynomials, i));
    }
    arrays given;
    call frame = {0};
    f4_basis *system = NULL;
    if (open_arrays(&given, (size_t)PyTuple_GET_SIZE(names), count, terms, false) &&
        read_names(given.names, names) && read_polynomials(&given, polynomials) &&
        call_begin(&frame))
        call_end(&frame, f4_basis_new_mpq_over(frame.ctx, &system, given.variables, given.names,
                                               order, characteristic, count, given.lengths,
                                               given.exponents, given.rationals));
    close_arrays(&given);
    return wrap_basis(system);
}

static PyObject *make_coefficient(const arrays *self, size_t term, PyObject *fraction)
{
    if (self->words)
        return PyLong_FromUnsignedLongLong(self->words[term]);
    mpq_srcptr value = &self->rationals[term];
    if (mpz_cmp_ui(mpq_denref(value), 1) == 0)
        return make_integer(mpq_numref(value));
    return PyObject_CallFunction(fraction, "NN", make_integer(mpq_numref(value)),
                                 make_integer(mpq_denref(value)));
}

static PyObject *make_monomial(const uint32_t *exponents, size_t variables)
{
    PyObject *monomial = PyTuple_New((Py_ssize_t)variables);
    for (size_t v = 0; monomial && v < variables; v++) {
        PyObject *exponent = PyLong_FromUnsignedLong(exponents[v]);
        PyTuple_SET_ITEM(monomial, v, exponent);
        if (!exponent)
            Py_CLEAR(monomial);
    }
    return monomial;
}

static PyObject *make_polynomial(const arrays *self, size_t first, size_t length,
                                 PyObject *fraction)
{
    PyObject *polynomial = PyErr_CheckSignals() ? NULL : PyDict_New();
    for (size_t term = first; polynomial && term < first + length; term++) {
        PyObject *key = make_monomial(self->exponents + term * self->variables, self->variables);
        PyObject *value = key ? make_coefficient(self, term, fraction) : NULL;
        if (!value || PyDict_SetItem(polynomial, key, value))
            Py_CLEAR(polynomial);
        Py_XDECREF(key);
        Py_XDECREF(value);
    }
    return polynomial;
}

PyObject *to_terms(PyObject *Py_UNUSED(module), PyObject *arguments)
{
    const f4_basis *basis;
    PyObject *fraction;
    if (!PyArg_ParseTuple(arguments, "O&O", to_basis, &basis, &fraction))
        return NULL;
    const uint64_t prime = f4_basis_get(basis, F4_PROPERTY_CHARACTERISTIC);
    const size_t count = f4_basis_get(basis, F4_PROPERTY_POLYNOMIALS);
    arrays found;
    call frame = {0};
    PyObject *list = NULL;
    if (open_arrays(&found, f4_basis_get(basis, F4_PROPERTY_VARIABLES), count,
                    f4_basis_get(basis, F4_PROPERTY_TERMS),
                    prime && prime != F4_LARGE_CHARACTERISTIC) &&
        call_begin(&frame) &&
        call_end(&frame, found.words
                             ? f4_basis_export(frame.ctx, found.lengths, found.exponents,
                                               found.words, basis)
                             : f4_basis_export_mpq(frame.ctx, found.lengths, found.exponents,
                                                   found.rationals, basis)))
        list = PyList_New((Py_ssize_t)count);
    for (size_t i = 0, first = 0; list && i < count; first += found.lengths[i++]) {
        PyObject *polynomial = make_polynomial(&found, first, found.lengths[i], fraction);
        PyList_SET_ITEM(list, i, polynomial);
        if (!polynomial)
            Py_CLEAR(list);
    }
    close_arrays(&found);
    return list;
}
