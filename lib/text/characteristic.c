/* Reads a characteristic. */
#include "field/prime.h"
#include "text/grammar.h"
#include "text/text.h"

const char *f4_skip_characteristic(f4_lexer *lexer)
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
    f4_parse_equation(f4_parser_new(job, scope, &lexer, ring, table, &f4_rationals), sum);
    f4_sum_combine(job, sum, table);
    if (sum->count)
        fmpz_set(value, fmpq_numref(sum->scalars));
}

const f4_field *f4_evaluate_characteristic(const f4_lexer *lexer, void *holder, const char *begin,
                                           const char *end)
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
    const char *end = f4_skip_characteristic(&lexer);
    if (lexer.token.kind != F4_TOKEN_END)
        f4_lexer_expected(&lexer, "nothing after the characteristic");
    return f4_evaluate_characteristic(&lexer, holder, begin, end);
}
