/* Reads the name of a field. */
#include "text/parser.h"

#define CHARACTERISTIC                                                                             \
    "the characteristic, 0 or a prime, or a field such as GF(4) or QQ[i]/(i^2+1),"

static bool is_word(f4_token token, const char *word)
{
    return token.size == strlen(word) && memcmp(token.text, word, token.size) == 0;
}

bool f4_names_a_field(f4_token token)
{
    return is_word(token, "QQ") || is_word(token, "Q") || is_word(token, "ZZ") ||
           is_word(token, "GF") ||
           (token.kind == F4_TOKEN_NAME && strncmp(token.text, "GF(", 3) == 0);
}

/* Passes over a characteristic, within its line, and returns where it ends. */
static const char *skip_characteristic(f4_lexer *lexer)
{
    for (size_t depth = 0;; f4_lexer_advance(lexer)) {
        while (f4_lexer_accept(lexer, '('))
            depth++;
        const f4_token number = lexer->token;
        if (number.kind != F4_TOKEN_NUMBER || memchr(number.text, '.', number.size))
            f4_lexer_expected(lexer, CHARACTERISTIC " on the line after the variables");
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
    f4_parse_sum(f4_parser_new(scope, &lexer, ring, table, &f4_rationals),
                 &(f4_fraction){.top = sum}, false);
    f4_sum_combine(job, sum, table);
    if (sum->count)
        fmpz_set(value, fmpq_numref(sum->scalars));
}

/* The value of a part of the text. */
static const fmpz *evaluate_part(const f4_lexer *lexer, void *owner, const char *begin,
                                 const char *end)
{
    const f4_lexer part = f4_lexer_within(lexer, begin, end);
    fmpz *value = f4_new_integers(lexer->job, owner, 1);
    if (begin + part.token.size == end && part.token.value != UINT64_MAX)
        fmpz_set_ui(value, part.token.value);
    else
        evaluate(part, value, value);
    return value;
}

/* Refuses anything but 0 and the primes within the limit. */
static const f4_field *evaluate_characteristic(const f4_lexer *lexer, void *holder,
                                               const char *begin, const char *end)
{
    enum { LONGEST_QUOTE = 80 };
    const fmpz *value = evaluate_part(lexer, holder, begin, end);
    if (fmpz_bits(value) > F4_MAX_PRIME_BITS)
        f4_lexer_fail(lexer, begin,
                      "the characteristic is too large: it has %zu bits, and the limit is %d",
                      (size_t)fmpz_bits(value), F4_MAX_PRIME_BITS);
    if (!fmpz_is_zero(value) && !f4_is_prime_integer(value))
        f4_lexer_fail(lexer, begin, "the characteristic %.*s%s is not a prime%s",
                      (int)F4_MIN(end - begin, LONGEST_QUOTE), begin,
                      end - begin > LONGEST_QUOTE ? "..." : "",
                      fmpz_cmp_ui(value, 1) > 0 &&
                              fmpz_is_perfect_power(f4_new_integers(lexer->job, holder, 1), value)
                          ? "; name an extension by its size, as in GF(4), or over its prime "
                            "field, as in GF(2)[a]/(a^2+a+1)"
                          : "");
    const f4_field *field = f4_prime_field(lexer->job, holder, value);
    f4_release(value);
    return field;
}

f4_named_field f4_read_characteristic(f4_job *job, void *holder, const char *text,
                                      f4_named_field override)
{
    const bool is_named = !strncmp(text, "GF", 2) || !strncmp(text, "QQ", 2) ||
                          !strncmp(text, "ZZ", 2) || strchr(text, '[');
    const bool is_number =
        text[0] && strchr("0123456789( ", text[0]) && !text[strspn(text, "0123456789+-*^() ")];
    if (!is_named && !is_number)
        f4_fail(job, F4_INVALID,
                "the characteristic must be a whole number, an expression such as 2^255-19, or a "
                "field such as GF(4), not '%.80s'",
                text);
    f4_lexer lexer = f4_lexer_start(job, holder, text, strlen(text));
    const f4_named_field field = f4_read_field(&lexer, holder, override);
    if (lexer.token.kind != F4_TOKEN_END)
        f4_lexer_expected(&lexer, "nothing after the characteristic");
    return field;
}

/* A number alone, QQ, GF(q) or ZZ/p, and perhaps a root of a polynomial. */
f4_named_field f4_read_field(f4_lexer *lexer, void *holder, f4_named_field override)
{
    const f4_token name = lexer->token;
    const bool is_named = f4_names_a_field(name);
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
            f4_lexer_expected(lexer, "')'");
    }
    f4_named_field field = override;
    const bool adjoins = is_named && lexer->token.kind == '[' && !lexer->token.starts_line;
    if (is_named && name.text[0] == 'G' && !adjoins && !override.extension) {
        const fmpz *size = evaluate_part(lexer, holder, begin, end);
        const char *conway = fmpz_bits(size) > F4_MAX_PRIME_BITS
                                 ? NULL
                                 : f4_conway_name(lexer, holder, begin, size, override.base);
        field = conway ? f4_read_characteristic(lexer->job, holder, conway, override) : field;
    }
    if (!adjoins) {
        f4_accept_separator(lexer);
        if (lexer->token.kind != F4_TOKEN_END && !lexer->token.starts_line)
            f4_lexer_expected(lexer, CHARACTERISTIC " alone on its line");
    }
    if (!field.base)
        field.base = begin ? evaluate_characteristic(lexer, holder, begin, end) : &f4_rationals;
    if (adjoins && override.extension) {
        while (lexer->token.kind != F4_TOKEN_END && !lexer->token.starts_line)
            f4_lexer_advance(lexer);
    } else if (adjoins) {
        field.extension = f4_read_extension(lexer, holder, field.base);
        f4_accept_separator(lexer);
        if (lexer->token.kind != F4_TOKEN_END && !lexer->token.starts_line)
            f4_lexer_expected(lexer, "nothing after the minimal polynomial");
    }
    return field;
}
