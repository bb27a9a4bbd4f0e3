#include "text/lexer.h"

#include <stdarg.h>
#include <stdio.h>

void f4_lexer_fail(const f4_lexer *lexer, const char *place, const char *format, ...)
{
    size_t line = 1;
    size_t column = 1;
    for (size_t offset = 0, joint = 0;; offset++) {
        for (; joint < lexer->joints.count && lexer->joints.offsets[joint] == offset; joint++) {
            line++;
            column = 1;
        }
        const char *next = lexer->begin + offset;
        if (next >= place)
            break;
        const bool ends_line = *next == '\n' || (*next == '\r' && next[1] != '\n');
        line += ends_line;
        column = ends_line ? 1 : column + ((*next & 0xc0) != 0x80);
    }
    char cause[F4_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    f4_fail(lexer->job, F4_INVALID, "line %zu, column %zu: %s", line, column, cause);
}

void f4_lexer_expected(const f4_lexer *lexer, const char *expected)
{
    const f4_token token = lexer->token;
    if (token.kind == F4_TOKEN_END)
        f4_lexer_fail(lexer, token.text, "expected %s, but the input ends", expected);
    f4_lexer_fail(lexer, token.text, "expected %s, but found '%.*s'", expected,
                  f4_quoted_size(token), token.text);
}

static bool is_space(uint32_t character)
{
    return character == ' ' || (character >= '\t' && character <= '\r') || character == 0xa0 ||
           (character >= 0x2000 && character <= 0x200b) || character == 0x202f ||
           character == 0x2060 || character == 0x3000 || character == 0xfeff;
}

static const char *skip_space(const f4_lexer *lexer, const char *next, bool *crossed_line)
{
    enum { DOS_END_OF_FILE = 0x1a };
    while (next < lexer->end) {
        if (*next == '#' || (next[0] == '/' && next[1] == '/' && *crossed_line)) {
            while (next < lexer->end && *next != '\n' && *next != '\r')
                next++;
            continue;
        }
        if (*next > ' ' && *next < 0x7f)
            break;
        size_t size;
        const uint32_t character = f4_decode_character(next, &size);
        if (!is_space(character) && !(character == DOS_END_OF_FILE && next + 1 == lexer->end))
            break;
        *crossed_line |= character == '\n' || character == '\r';
        next += size;
    }
    return next;
}

static uint64_t append_digit(uint64_t value, unsigned digit)
{
    if (__builtin_mul_overflow(value, 10, &value) || __builtin_add_overflow(value, digit, &value))
        return UINT64_MAX;
    return value;
}

static void read_number(f4_token *token)
{
    const char *next = token->text;
    for (; f4_is_digit(*next); next++)
        token->value = append_digit(token->value, (unsigned)(*next - '0'));
    if (*next == '.') {
        token->value = UINT64_MAX;
        for (next++; f4_is_digit(*next);)
            next++;
    }
    token->kind = F4_TOKEN_NUMBER;
    token->size = (size_t)(next - token->text);
}

static bool read_superscript(f4_token *token)
{
    static const uint32_t digits[] = {0x2070, 0xb9,   0xb2,   0xb3,   0x2074,
                                      0x2075, 0x2076, 0x2077, 0x2078, 0x2079};
    for (token->size = 0;;) {
        size_t size;
        const uint32_t character = f4_decode_character(token->text + token->size, &size);
        unsigned digit = 0;
        while (digit < 10 && digits[digit] != character)
            digit++;
        if (digit == 10)
            return token->size > 0;
        token->kind = F4_TOKEN_SUPERSCRIPT;
        token->value = append_digit(token->value, digit);
        token->size += size;
    }
}

/* The punctuation that a character stands for, in the forms that documents print, or 0. */
static int punctuation(uint32_t character)
{
    static const uint32_t forms[][2] = {{0x2010, '-'},
                                        {0x2011, '-'},
                                        {0x2013, '-'},
                                        {0x2212, '-'},
                                        {0xb7, '*'},
                                        {0xd7, '*'},
                                        {0x2217, '*'},
                                        {0x22c5, '*'},
                                        {0xf7, '/'},
                                        {0x2044, '/'},
                                        {0x2215, '/'},
                                        {0x2260, F4_TOKEN_UNEQUAL},
                                        {0x2264, F4_TOKEN_AT_MOST},
                                        {0x2a7d, F4_TOKEN_AT_MOST},
                                        {0x2265, F4_TOKEN_AT_LEAST},
                                        {0x2a7e, F4_TOKEN_AT_LEAST}};
    if (character < 0x80)
        return character && strchr("+-*/^()[]{}=<>,;:", (int)character) ? (int)character : 0;
    for (size_t i = 0; i < sizeof forms / sizeof *forms; i++)
        if (forms[i][0] == character)
            return (int)forms[i][1];
    return 0;
}

/* Between operands, -- is two signs and // is Julia's division. Next to a space they are more
 * likely to start a comment of Macaulay2 or Singular. */
static void refuse_foreign_comment(const f4_lexer *lexer, const char *text)
{
    if ((text[0] != '-' && text[0] != '/') || text[1] != text[0])
        return;
    if (text == lexer->begin || is_space((uint8_t)text[-1]) || is_space((uint8_t)text[2]) ||
        !text[2])
        f4_lexer_fail(lexer, text, "'%.2s' could be a comment or %s; start a comment with '#'",
                      text, text[0] == '-' ? "two signs" : "a division");
}

static void read_symbol(const f4_lexer *lexer, f4_token *token)
{
    const char *text = token->text;
    const uint32_t character = f4_decode_character(text, &token->size);
    token->kind = punctuation(character);
    refuse_foreign_comment(lexer, text);
    static const int pairs[][3] = {{'*', '*', '^'},
                                   {'=', '=', '='},
                                   {'/', '/', '/'},
                                   {'!', '=', F4_TOKEN_UNEQUAL},
                                   {'<', '>', F4_TOKEN_UNEQUAL},
                                   {'<', '=', F4_TOKEN_AT_MOST},
                                   {'>', '=', F4_TOKEN_AT_LEAST}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++) {
        if (text[0] == pairs[i][0] && text[1] == pairs[i][1]) {
            token->kind = pairs[i][2];
            token->size = 2;
        }
    }
    if (token->kind || read_superscript(token))
        return;
    if (character == F4_NONE)
        f4_lexer_fail(lexer, text, "byte 0x%02x is not UTF-8; save the file as UTF-8",
                      (uint8_t)*text);
    if (character > ' ' && character < 0x7f)
        f4_lexer_fail(lexer, text, "unexpected character '%c'", *text);
    f4_lexer_fail(lexer, text, "unexpected character U+%04X", character);
}

void f4_lexer_advance(f4_lexer *lexer)
{
    const char *previous_end = lexer->token.text + lexer->token.size;
    f4_token token = {.starts_line = previous_end == lexer->begin};
    const char *text = token.text = skip_space(lexer, previous_end, &token.starts_line);
    if (text >= lexer->end)
        token.text = previous_end;
    else if (f4_is_digit(text[0]) || (text[0] == '.' && f4_is_digit(text[1])))
        read_number(&token);
    else if ((token.size = f4_name_length(text)) != 0)
        token.kind = F4_TOKEN_NAME;
    else
        read_symbol(lexer, &token);
    lexer->previous_kind = lexer->token.kind;
    lexer->consumed += token.size;
    lexer->token = token;
    f4_tick(lexer->job, 8 + (size_t)(text - previous_end) + token.size);
}

f4_lexer f4_lexer_start(f4_job *job, void *owner, const char *bytes, size_t size)
{
    f4_buffer text = f4_to_utf8(job, owner, bytes, size);
    const f4_lexer whole = {.job = job, .begin = text.bytes, .joints = f4_join_lines(&text)};
    return f4_lexer_within(&whole, text.bytes, text.bytes + text.size);
}

f4_lexer f4_lexer_within(const f4_lexer *lexer, const char *begin, const char *end)
{
    f4_lexer part = *lexer;
    part.end = end;
    part.token = (f4_token){.text = begin};
    f4_lexer_advance(&part);
    return part;
}
