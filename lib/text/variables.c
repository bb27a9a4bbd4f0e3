/* Finds the variables of a text that does not list them. */
#include <strings.h>

#include "base/sort.h"
#include "text/parser.h"

/* Greek names are left out: beta(1 - x) is more likely a product. */
static bool names_function(f4_token token)
{
    static const char *const names[] = {"exp",   "ln",   "log",     "log2",      "log10",
                                        "sqrt",  "cbrt", "abs",     "sign",      "sgn",
                                        "floor", "ceil", "min",     "max",       "conj",
                                        "erf",   "diff", "ceiling", "conjugate", "factorial"};
    static const char *const circular[] = {"sin", "cos", "tan", "cot", "sec", "csc"};
    static const char *const inverses[] = {"", "a", "ar", "arc"};
    const size_t size = F4_MIN(token.size, strcspn(token.text, "( \t"));
    bool found = false;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        found |= strlen(names[i]) == size && strncasecmp(names[i], token.text, size) == 0;
    for (size_t i = 0; i < sizeof circular / sizeof *circular * 4; i++) {
        const size_t before = strlen(inverses[i % 4]);
        found |=
            (size == before + 3 || (size == before + 4 && (token.text[size - 1] | 0x20) == 'h')) &&
            strncasecmp(inverses[i % 4], token.text, before) == 0 &&
            strncasecmp(circular[i / 4], token.text + before, 3) == 0;
    }
    return found && token.kind == F4_TOKEN_NAME;
}

/* As in sin(x), sqrt(2), sin^2(x) and sin x, but not in sin^2 + cos^2 or 2 sin cos. */
static bool is_call(f4_lexer lexer)
{
    const f4_token name = lexer.token;
    if (!names_function(name))
        return false;
    f4_lexer_advance(&lexer);
    if (f4_lexer_accept(&lexer, '^') || lexer.token.kind == F4_TOKEN_SUPERSCRIPT)
        f4_lexer_advance(&lexer);
    const f4_token next = lexer.token;
    return memchr(name.text, '(', name.size) ||
           (!next.starts_line && (next.kind == '(' || next.kind == F4_TOKEN_NUMBER ||
                                  (next.kind == F4_TOKEN_NAME && !names_function(next))));
}

/* As in x > 0 and y > 0, which would otherwise be a chain around a product. */
static bool is_connective(f4_lexer lexer, const char *name)
{
    f4_lexer_advance(&lexer);
    const int next = lexer.token.kind;
    return (!strcasecmp(name, "and") || !strcasecmp(name, "or") || !strcasecmp(name, "not")) &&
           (next == F4_TOKEN_NAME || next == F4_TOKEN_NUMBER || next == '(' || next == '-');
}

static void refuse_unless_variable(const f4_lexer *lexer, const char *name)
{
    const int size = (int)strcspn(name, "(");
    if (is_call(*lexer))
        f4_lexer_fail(
            lexer, lexer->token.text,
            "%.*s is a function, which a polynomial cannot have: use a new variable for its "
            "value, as in s^2 = 2 or s^2 + c^2 = 1; if it is a variable, declare it",
            size, name);
    if (is_connective(*lexer, name))
        f4_lexer_fail(lexer, lexer->token.text,
                      "'%s' is no operator: a comma separates conditions, which must all hold; if "
                      "it is a variable, declare it",
                      name);
    if (strcmp(name, "I") == 0)
        f4_lexer_fail(
            lexer, lexer->token.text,
            "I could be the imaginary unit: for that, work over QQ[I]/(I^2+1); if it is a "
            "variable, declare it");
    if (strcasecmp(name, "pi") == 0 || strcmp(name, "π") == 0)
        f4_lexer_fail(lexer, lexer->token.text,
                      "%s could be the constant, which is not rational: write an approximation, or "
                      "declare it as a variable or a parameter",
                      name);
}

/* With x2 before x10. */
static bool comes_before(const void *data, uint32_t first, uint32_t second)
{
    const char *left = ((const char *const *)data)[first];
    const char *right = ((const char *const *)data)[second];
    for (; *left; left++, right++) {
        const size_t digits[] = {strspn(left, "0123456789"), strspn(right, "0123456789")};
        if (digits[0] != digits[1] && digits[0] && digits[1])
            return digits[0] < digits[1];
        if (*left != *right)
            break;
    }
    return (uint8_t)*left < (uint8_t)*right;
}

/* The e of 2e-3 or 1.5E7. */
static bool is_power_of_ten(const f4_lexer *lexer)
{
    const char *text = lexer->token.text;
    return lexer->previous_kind == F4_TOKEN_NUMBER && (f4_is_digit(text[-1]) || text[-1] == '.') &&
           (text[0] | 0x20) == 'e' && f4_is_digit(text[1 + (text[1] == '+' || text[1] == '-')]);
}

const f4_ring *f4_find_variables(f4_lexer lexer, void *owner, const char *declared,
                                 const f4_extension *extension, const char *order)
{
    f4_job *job = lexer.job;
    size_t count = 0;
    const char **names = NULL;
    if (declared && *declared) {
        f4_lexer list = f4_lexer_start(job, owner, declared, strlen(declared));
        names = f4_read_variables(&list, owner, &count);
    }
    const size_t first = count;
    for (f4_buffer name = {job, owner, NULL, 0}; lexer.token.kind != F4_TOKEN_END;
         f4_lexer_advance(&lexer), name.size = 0) {
        if (lexer.token.kind != F4_TOKEN_NAME || is_power_of_ten(&lexer))
            continue;
        f4_append_name(&name, lexer.token.text, lexer.token.size);
        size_t v = 0;
        while (v < count && strcmp(names[v], name.bytes) != 0)
            v++;
        f4_tick(job, v);
        if (v < first || (extension && strcmp(extension->generator, name.bytes) == 0))
            continue;
        refuse_unless_variable(&lexer, name.bytes);
        if (v == F4_MAX_VARIABLES)
            f4_lexer_fail(&lexer, lexer.token.text, "there are more than %d variables",
                          F4_MAX_VARIABLES);
        if (v == count) {
            const char *copy = F4_COPY(job, owner, char, name.bytes, name.size);
            F4_PUSH(job, owner, names, count) = copy;
        }
    }
    if (!count)
        f4_lexer_fail(&lexer, lexer.begin, "there is no variable");
    uint32_t *sequence = f4_identity(job, owner, count);
    f4_sort(job, owner, sequence + first, count - first, comes_before, names);
    const char **sorted = F4_NEW(job, owner, const char *, count);
    for (size_t v = 0; v < count; v++)
        sorted[v] = names[sequence[v]];
    return f4_extended_ring(job, owner, count, sorted, order, extension);
}
