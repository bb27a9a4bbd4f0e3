/* Numbers as written: 12, 0.25, 1e-3. All are exact. */
#include "text/parser.h"

_Noreturn static void refuse_letter(const f4_lexer *lexer, const char *letter)
{
    f4_lexer_fail(lexer, letter,
                  "this could be a variable or a power of ten; write '*%c' for the one, or "
                  "a fraction for the other",
                  *letter);
}

/* Each doubtful letter was read as a product with its sign left out. */
void f4_settle_literals(const f4_parser *parser)
{
    if (parser->doubtful_letters && parser->omitted_signs == parser->doubtful_letters)
        refuse_letter(parser->lexer, parser->first_doubtful_letter);
}

/* Extends the token over an exponent such as e-3, and returns that exponent. In 2e3 and 2e-3, e3
 * and e are the variables if there are such. */
static int64_t read_decimal_exponent(f4_parser *parser)
{
    f4_token *token = &parser->lexer->token;
    const char *letter = token->text + token->size;
    if (*letter != 'e' && *letter != 'E')
        return 0;
    const char *next = letter + 1 + (letter[1] == '+' || letter[1] == '-');
    if (!f4_is_digit(*next))
        return 0;
    if (f4_ring_find(parser->ring, letter, f4_name_length(letter)) != F4_NONE) {
        if (memchr(token->text, '.', token->size))
            refuse_letter(parser->lexer, letter);
        if (next > letter + 1 && !parser->doubtful_letters++)
            parser->first_doubtful_letter = letter;
        return 0;
    }
    int64_t exponent = 0;
    for (; f4_is_digit(*next); next++)
        exponent = F4_MIN(10 * exponent + (*next - '0'), F4_MAX_EXPONENT);
    token->size = (size_t)(next - token->text);
    return letter[1] == '-' ? -exponent : exponent;
}

/* Sets the value to the digits without their point, and returns how many follow the point. */
static int64_t read_digits(f4_parser *parser, f4_token token, fmpq *value)
{
    f4_expand_pay(parser, (double)token.size / 2);
    char *digits = F4_NEW(parser->job, parser, char, token.size + 1);
    size_t count = 0;
    int64_t decimals = 0;
    for (size_t i = 0; i < token.size; i++) {
        if (token.text[i] == '.')
            decimals = (int64_t)(token.size - i - 1);
        else
            digits[count++] = token.text[i];
    }
    digits[count] = '\0';
    fmpz_set_str(fmpq_numref(value), digits, 10);
    fmpz_one(fmpq_denref(value));
    f4_release(digits);
    return decimals;
}

static void scale_by_power_of_ten(f4_parser *parser, fmpq *value, int64_t exponent)
{
    const uint64_t magnitude = (uint64_t)(exponent < 0 ? -exponent : exponent);
    f4_expand_pay(parser, (double)magnitude / 2 + (double)f4_rational_bytes(value));
    fmpq *power = parser->spare;
    fmpq_one(power);
    fmpz *part = exponent < 0 ? fmpq_denref(power) : fmpq_numref(power);
    fmpz_set_ui(part, 10);
    fmpz_pow_ui(part, part, magnitude);
    fmpq_mul(value, value, power);
}

/* Left alone, x - 0,5*y would be read as the two polynomials x and 5*y. Other commas between digits
 * are separators in the format, unless the text has semicolons for that. */
static void refuse_decimal_comma(const f4_lexer *lexer)
{
    const f4_token token = lexer->token;
    const char *after = token.text + token.size;
    if (after[0] != ',' || !f4_is_digit(after[1]))
        return;
    const int before = lexer->previous_kind;
    const bool is_idle_zero =
        token.value == 0 && (before == '+' || before == '-' || before == '*' || before == '(');
    if (is_idle_zero || (lexer->has_semicolons && before != '^'))
        f4_lexer_fail(lexer, token.text,
                      "a comma separates polynomials; write a decimal with a point, as in 0.5");
}

void f4_read_literal(f4_parser *parser, fmpq *value)
{
    f4_lexer *lexer = parser->lexer;
    const f4_token digits = lexer->token;
    refuse_decimal_comma(lexer);
    if (parser->ring->extension && strncmp(digits.text, "0x", 2) == 0)
        f4_lexer_fail(lexer, digits.text,
                      "a coefficient cannot be hexadecimal: write it as a polynomial in %.100s",
                      parser->ring->extension->generator);
    int64_t exponent = read_decimal_exponent(parser);
    if (digits.value == UINT64_MAX)
        exponent -= read_digits(parser, digits, value);
    else
        f4_scalar_set_word(value, digits.value);
    if (exponent)
        scale_by_power_of_ten(parser, value, exponent);
    if (!f4_scalar_reduce(value, parser->field))
        f4_lexer_fail(lexer, digits.text, "the denominator of this decimal is zero modulo %s",
                      parser->field->digits);
    f4_lexer_advance(lexer);
}
