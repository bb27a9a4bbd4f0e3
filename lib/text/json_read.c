/* Reads back the parametrisation in what json_write.c prints, in any layout and sequence of keys.
 */
#include "text/lexer.h"
#include "text/text.h"

typedef struct scanner {
    const f4_lexer *lexer; /* for its messages */
    void *scope;
    const char *next;
} scanner;

_Noreturn static void refuse(const scanner *self, const char *expected)
{
    f4_lexer_fail(self->lexer, self->next, "expected %s%s", expected,
                  self->next >= self->lexer->end ? ", but the input ends" : "");
}

static bool accept(scanner *self, char character)
{
    self->next += strspn(self->next, " \t\r\n");
    const bool found = *self->next == character;
    self->next += found;
    return found;
}

static void expect(scanner *self, char character)
{
    if (!accept(self, character))
        refuse(self, (const char[]){'\'', character, '\'', '\0'});
}

/* A string, without its quotes, or a bare number or word. */
static char *read_scalar(scanner *self)
{
    const bool is_quoted = accept(self, '"');
    const size_t size = strcspn(self->next, is_quoted ? "\"\\" : " \t\r\n,:[]{}\"");
    if (is_quoted ? self->next[size] != '"' : size == 0)
        refuse(self, is_quoted ? "a string that ends, and has no backslash" : "a value");
    char *text = memcpy(F4_ZEROED(self->lexer->job, self->scope, char, size + 1), self->next, size);
    self->next += size + is_quoted;
    f4_tick(self->lexer->job, 64 + size);
    return text;
}

static void skip_value(scanner *self)
{
    size_t depth = 0;
    do {
        if (accept(self, '[') || accept(self, '{'))
            depth++;
        else if (depth && (accept(self, ']') || accept(self, '}')))
            depth--;
        else if (!depth || !(accept(self, ',') || accept(self, ':')))
            f4_release(read_scalar(self));
    } while (depth);
}

/* The value of one key of the object that starts here; the whole object is checked. */
static scanner find_key(scanner object, const char *key)
{
    scanner value = {0};
    const char *start = object.next;
    expect(&object, '{');
    do {
        const bool matches = strcmp(read_scalar(&object), key) == 0;
        expect(&object, ':');
        value = matches ? object : value;
        skip_value(&object);
    } while (accept(&object, ','));
    expect(&object, '}');
    if (!value.next)
        f4_lexer_fail(object.lexer, start, "this object lacks \"%s\"", key);
    return value;
}

static void read_number(scanner *self, fmpq *number)
{
    const scanner start = *self;
    char *text = read_scalar(self);
    const char *digits = text + (text[0] == '-');
    const char *end = digits + strspn(digits, "0123456789");
    const char *last = *end == '/' ? end + 1 + strspn(end + 1, "0123456789") : end;
    if (end == digits || *last || last[-1] == '/' || fmpq_set_str(number, text, 10) != 0 ||
        fmpz_is_zero(fmpq_denref(number))) {
        fmpq_zero(number);
        refuse(&start, "a whole number or a fraction");
    }
    fmpq_canonicalise(number);
    f4_release(text);
}

/* From 0 to `largest`, after adding the offset. */
static uint64_t read_whole(scanner *self, uint64_t offset, uint64_t largest)
{
    const scanner start = *self;
    fmpq *number = f4_new_rationals(self->lexer->job, self->scope, 1);
    read_number(self, number);
    fmpq_add_ui(number, number, offset);
    if (!fmpz_is_one(fmpq_denref(number)) || fmpq_sgn(number) < 0 ||
        fmpz_cmp_ui(fmpq_numref(number), largest) > 0)
        refuse(&start, "a whole number within range");
    return fmpz_get_ui(fmpq_numref(number));
}

static uint64_t read_count(scanner object, const char *key, uint64_t offset, uint64_t largest)
{
    scanner value = find_key(object, key);
    return read_whole(&value, offset, largest);
}

static const f4_ring *read_ring(scanner list, void *owner)
{
    const char **names = NULL;
    size_t count = 0;
    expect(&list, '[');
    do {
        const char *name = read_scalar(&list);
        F4_PUSH(list.lexer->job, list.scope, names, count) = name;
    } while (accept(&list, ','));
    return f4_ring_new(list.lexer->job, owner, count, names, NULL);
}

/* Reads the coefficients of one polynomial of the list, ascending. */
static void read_entry(scanner *self, f4_basis *list, size_t index)
{
    const size_t length = list->polynomials[index].length;
    const size_t count = length + (index == 0);
    fmpq *numbers = f4_new_rationals(self->lexer->job, self->scope, count);
    for (size_t k = 0; k < count; k++) {
        expect(self, k ? ',' : '[');
        read_number(self, &numbers[k]);
        if (!f4_scalar_reduce(&numbers[k], list->field))
            refuse(self, "no denominator that the prime divides");
    }
    expect(self, ']');
    if (index == 0 && !fmpq_is_one(&numbers[length]))
        refuse(self, "a monic polynomial before this");
    for (size_t k = 0; k < length / 2; k++)
        fmpq_swap(&numbers[k], &numbers[length - 1 - k]);
    list->polynomials[index].coefficients =
        f4_row_of_scalars(self->lexer->job, list, list->field, numbers, length);
}

static f4_parametrization *read_parametrization(scanner object, void *owner, const f4_field *field,
                                                f4_summary summary)
{
    f4_job *job = object.lexer->job;
    uint32_t *form = F4_NEW(job, object.scope, uint32_t, summary.variable_count);
    scanner values = find_key(object, "form");
    for (size_t v = 0; v < summary.variable_count; v++) {
        expect(&values, v ? ',' : '[');
        form[v] = (uint32_t)read_whole(&values, 0, F4_MAX_EXPONENT);
    }
    expect(&values, ']');
    f4_parametrization *result = f4_parametrization_new(job, owner, field, summary, form);
    values = find_key(object, "minimal");
    read_entry(&values, result->list, 0);
    values = find_key(object, "numerators");
    for (size_t v = 0; v < summary.variable_count; v++) {
        expect(&values, v ? ',' : '[');
        read_entry(&values, result->list, 1 + v);
    }
    expect(&values, ']');
    if (summary.degree > summary.distinct) {
        values = find_key(object, "multiplicities");
        read_entry(&values, result->list, 1 + summary.variable_count);
    }
    return result;
}

f4_parametrization *f4_read_json(f4_job *job, void *owner, const f4_ring **ring, const char *bytes,
                                 size_t size)
{
    void *scope = f4_scope(job, owner);
    const f4_buffer text = f4_to_utf8(job, scope, bytes, size);
    const f4_lexer lexer = {.job = job, .begin = text.bytes, .end = text.bytes + text.size};
    const scanner object = {&lexer, scope, text.bytes};
    scanner rest = object;
    skip_value(&rest);
    if (rest.next + strspn(rest.next, " \t\r\n") != lexer.end)
        refuse(&rest, "nothing after the object");

    *ring = read_ring(find_key(object, "variables"), owner);
    scanner characteristic_key = find_key(object, "characteristic");
    const f4_named_field named = f4_read_characteristic(
        job, object.scope, read_scalar(&characteristic_key), (f4_named_field){0});
    if (named.extension)
        refuse(&characteristic_key, "0 or a prime");
    const f4_field *field = named.base;
    f4_summary summary = {
        .dimension = (int64_t)read_count(object, "dimension", 1, (*ring)->variable_count + 1) - 1};
    f4_parametrization *result;
    if (summary.dimension == 0) {
        summary.variable_count = (*ring)->variable_count;
        summary.degree = read_count(object, "degree", 0, F4_MAX_EXPONENT);
        summary.distinct = read_count(object, "distinct", 0, F4_MIN(summary.degree, text.size));
        if (summary.distinct == 0)
            refuse(&object, "at least one solution in dimension 0");
        result = read_parametrization(find_key(object, "parametrization"), owner, field, summary);
    } else {
        result = f4_parametrization_new(job, owner, field, summary, NULL);
    }
    scanner certainty = find_key(object, "certainty");
    result->certainty = strcmp(read_scalar(&certainty), f4_certainty_name(F4_UNCHECKED)) == 0
                            ? F4_UNCHECKED
                            : F4_NOT_A_RESULT;
    f4_release(scope);
    return result;
}
