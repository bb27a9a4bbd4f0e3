/* Reads what precedes the polynomials: the variables and the field. */
#include "text/parser.h"
#include "text/text.h"

typedef struct name_list {
    void *owner;
    const char **names;
    size_t count;
    f4_table *hashes;
} name_list;

static void read_name(f4_lexer *lexer, name_list *list)
{
    const f4_token token = lexer->token;
    if (token.kind != F4_TOKEN_NAME)
        f4_lexer_expected(lexer, "a variable name: the first line lists the variables");
    if (list->count == F4_MAX_VARIABLES)
        f4_lexer_fail(lexer, token.text, "there are more than %d variables", F4_MAX_VARIABLES);
    f4_buffer name = {lexer->job, list->owner, NULL, 0};
    f4_append_name(&name, token.text, token.size);
    uint64_t hash = 0;
    for (size_t i = 0; i < name.size; i++)
        hash = f4_mix(hash + (uint8_t)name.bytes[i]);
    f4_lexer_advance(lexer);
    const uint32_t twin = f4_table_insert(lexer->job, list->hashes, &hash);
    if (twin < list->count && strcmp(list->names[twin], name.bytes) == 0)
        f4_lexer_fail(lexer, token.text, "variable '%.100s' is declared twice", name.bytes);
    F4_PUSH(lexer->job, list->owner, list->names, list->count) = name.bytes;
}

static bool accept_separator(f4_lexer *lexer)
{
    return f4_lexer_accept(lexer, ',') || f4_lexer_accept(lexer, ';') ||
           f4_lexer_accept(lexer, ':');
}

static bool is_word(f4_token token, const char *word)
{
    return token.size == strlen(word) && memcmp(token.text, word, token.size) == 0;
}

static bool names_a_field(f4_token token)
{
    return is_word(token, "QQ") || is_word(token, "Q") || is_word(token, "ZZ") ||
           is_word(token, "GF") ||
           (token.kind == F4_TOKEN_NAME && strncmp(token.text, "GF(", 3) == 0);
}

/* After a comma, the next line has more variables, unless it is a field's name with no
 * characteristic after it. */
static bool continues_variables(f4_lexer lexer)
{
    if (!names_a_field(lexer.token))
        return lexer.token.kind == F4_TOKEN_NAME;
    do
        f4_lexer_advance(&lexer);
    while (lexer.token.kind == F4_TOKEN_NAME || lexer.token.kind == ',' || lexer.token.kind == ';');
    if (lexer.token.kind != F4_TOKEN_NUMBER || !lexer.token.starts_line)
        return false;
    f4_lexer_advance(&lexer);
    accept_separator(&lexer);
    return lexer.token.starts_line || lexer.token.kind == F4_TOKEN_END;
}

static const f4_ring *read_variables(f4_lexer *lexer, void *owner, const char *order)
{
    f4_job *job = lexer->job;
    name_list list = {.owner = owner, .hashes = f4_table_of_words(job, owner, 1)};
    const int closing = f4_closing_bracket(lexer->token.kind);
    if (closing)
        f4_lexer_advance(lexer);
    for (bool more = true; more;) {
        read_name(lexer, &list);
        const bool separated = accept_separator(lexer);
        if (closing && lexer->token.kind != F4_TOKEN_NAME && lexer->token.kind != closing)
            f4_lexer_expected(lexer, "the bracket that closes the variables");
        more = closing                    ? !f4_lexer_accept(lexer, closing)
               : lexer->token.starts_line ? separated && continues_variables(*lexer)
                                          : lexer->token.kind != F4_TOKEN_END;
    }
    if (closing)
        accept_separator(lexer);
    return f4_ring_new(job, owner, list.count, list.names, order);
}

/* Passes over a characteristic, within its line, and returns where it ends. */
static const char *skip_characteristic(f4_lexer *lexer)
{
    for (size_t depth = 0;; f4_lexer_advance(lexer)) {
        while (f4_lexer_accept(lexer, '('))
            depth++;
        const f4_token number = lexer->token;
        if (number.kind != F4_TOKEN_NUMBER || memchr(number.text, '.', number.size))
            f4_lexer_expected(lexer,
                              "the characteristic, 0 or a prime, on the line after the variables");
        const char *end = number.text + number.size;
        for (f4_lexer_advance(lexer); depth && lexer->token.kind == ')'; f4_lexer_advance(lexer)) {
            end = lexer->token.text + 1;
            depth--;
        }
        const int kind = lexer->token.kind;
        const bool is_operator = kind == '+' || kind == '-' || kind == '*' || kind == '^';
        if (depth && !is_operator)
            f4_lexer_expected(lexer, "')'");
        if (lexer->token.starts_line || !is_operator)
            return end;
        f4_lexer next = *lexer;
        f4_lexer_advance(&next);
        if (next.token.starts_line ||
            (next.token.kind != F4_TOKEN_NUMBER && next.token.kind != '('))
            return end;
    }
}

static void evaluate(f4_lexer lexer, void *scope, fmpz *value)
{
    f4_job *job = lexer.job;
    const f4_ring *ring = f4_ring_new(job, scope, 1, NULL, NULL);
    f4_table *table = f4_table_new(job, scope, ring->order, F4_WIDEST_FIELD);
    f4_sum *sum = f4_sum_new(job, scope, &f4_rationals);
    f4_parse_equation(f4_parser_new(scope, &lexer, ring, table, &f4_rationals), sum);
    f4_sum_combine(job, sum, table);
    if (sum->count)
        fmpz_set(value, fmpq_numref(sum->scalars));
}

/* Evaluates a part of the text. Refuses anything but 0 and the primes within the limit. */
static const f4_field *evaluate_characteristic(const f4_lexer *lexer, void *holder,
                                               const char *begin, const char *end)
{
    enum { LONGEST_QUOTE = 80 };
    const f4_lexer part = f4_lexer_within(lexer, begin, end);
    fmpz *value = f4_new_integers(lexer->job, holder, 1);
    if (begin + part.token.size == end && part.token.value != UINT64_MAX)
        fmpz_set_ui(value, part.token.value);
    else
        evaluate(part, value, value);
    if (fmpz_bits(value) > F4_MAX_PRIME_BITS)
        f4_lexer_fail(lexer, begin,
                      "the characteristic is too large: it has %zu bits, and the limit is %d",
                      (size_t)fmpz_bits(value), F4_MAX_PRIME_BITS);
    if (!fmpz_is_zero(value) && !f4_is_prime_integer(value))
        f4_lexer_fail(lexer, begin, "the characteristic %.*s%s is not a prime",
                      (int)F4_MIN(end - begin, LONGEST_QUOTE), begin,
                      end - begin > LONGEST_QUOTE ? "..." : "");
    const f4_field *field = f4_prime_field(lexer->job, holder, value);
    f4_release(value);
    return field;
}

const f4_field *f4_read_characteristic(f4_job *job, void *holder, const char *text)
{
    const bool is_plausible =
        text[0] && strchr("0123456789( ", text[0]) && !text[strspn(text, "0123456789+-*^() ")];
    if (!is_plausible)
        f4_fail(job, F4_INVALID,
                "the characteristic must be a whole number, or an expression such as 2^255-19, not "
                "'%.80s'",
                text);
    f4_lexer lexer = f4_lexer_start(job, holder, text, strlen(text));
    const char *begin = lexer.token.text;
    const char *end = skip_characteristic(&lexer);
    if (lexer.token.kind != F4_TOKEN_END)
        f4_lexer_expected(&lexer, "nothing after the characteristic");
    return evaluate_characteristic(&lexer, holder, begin, end);
}

/* A number alone, QQ, GF(p) or ZZ/p. */
static const f4_field *read_field(f4_lexer *lexer, void *owner, const f4_field *override)
{
    const f4_token name = lexer->token;
    const bool is_named = names_a_field(name);
    const char *begin = NULL;
    const char *end = NULL;
    if (is_named && name.text[0] == 'Q') {
        f4_lexer_advance(lexer);
    } else {
        /* GF(7) is one token, since it could be a variable. */
        if (is_named)
            *lexer = f4_lexer_within(lexer, name.text + 2, lexer->end);
        if (is_named && name.text[0] == 'Z' && !f4_lexer_accept(lexer, '/'))
            f4_lexer_fail(lexer, name.text, "the integers are not a field: write QQ, or ZZ/p");
        const bool is_enclosed = is_named && f4_lexer_accept(lexer, '(');
        begin = lexer->token.text;
        if (is_named && lexer->token.kind == F4_TOKEN_NUMBER && lexer->token.value == 0)
            f4_lexer_fail(lexer, begin, "0 is not a prime: write QQ for the rationals");
        end = skip_characteristic(lexer);
        if (is_enclosed && !f4_lexer_accept(lexer, ')'))
            f4_lexer_expected(lexer, "')': only prime fields are supported");
    }
    accept_separator(lexer);
    if (lexer->token.kind != F4_TOKEN_END && !lexer->token.starts_line)
        f4_lexer_expected(lexer, "the characteristic, 0 or a prime, alone on its line");
    if (override)
        return override;
    return begin ? evaluate_characteristic(lexer, owner, begin, end) : &f4_rationals;
}

/* The rest of the line that has the label, among the comments before the first token. */
static bool find_comment(const f4_lexer *lexer, f4_lexer *line, const char *label)
{
    const char *found =
        memmem(lexer->begin, (size_t)(lexer->token.text - lexer->begin), label, strlen(label));
    if (found)
        *line = f4_lexer_within(lexer, found + strlen(label), found + strcspn(found, "\r\n"));
    return found != NULL;
}

const f4_ring *f4_read_header(f4_lexer *lexer, void *owner, const f4_field **field,
                              const char *order)
{
    if (lexer->token.kind == F4_TOKEN_END)
        f4_lexer_fail(lexer, lexer->begin, "the input is empty: expected a line of variables");
    /* The bases that msolve prints have their header in comments. */
    f4_lexer variables;
    f4_lexer characteristic;
    const bool is_in_comments = lexer->token.kind == '[' &&
                                find_comment(lexer, &variables, "#variable order:") &&
                                find_comment(lexer, &characteristic, "#field characteristic:");
    const f4_ring *ring = read_variables(is_in_comments ? &variables : lexer, owner, order);
    *field = read_field(is_in_comments ? &characteristic : lexer, owner, *field);
    return ring;
}
