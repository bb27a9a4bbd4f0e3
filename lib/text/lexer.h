/* Splits UTF-8 text into the tokens of the input format, and reports errors at them. */
#ifndef F4_TEXT_LEXER_H
#define F4_TEXT_LEXER_H

#include "poly/name.h"

/* ---- encoding.c: text as editors save it, turned into UTF-8 ---- */

/* Recognises UTF-16 and UTF-32, by their byte-order mark or their zero bytes, and takes anything
 * else for UTF-8. The result has no mark, and is followed by NULs that its size does not count. */
f4_buffer f4_to_utf8(f4_job *job, void *owner, const char *bytes, size_t size);

/* Where lines were joined, as offsets into the joined text. */
typedef struct f4_joints {
    size_t *offsets;
    size_t count;
} f4_joints;

/* Removes each backslash that ends a line, with that line end, except in comments. Maple breaks
 * lines this way even inside numbers and names. */
f4_joints f4_join_lines(f4_buffer *text);

/* The character that starts here and its size in bytes, or F4_NONE if the bytes are not UTF-8. */
uint32_t f4_decode_character(const char *text, size_t *size);

/* ---- lexer.c ---- */

/* Punctuation stands for itself: one of + - * / ^ ( ) [ ] { } = < > , ; and the colon. */
enum {
    F4_TOKEN_END = 0,
    F4_TOKEN_NUMBER = 256,
    F4_TOKEN_NAME,
    F4_TOKEN_SUPERSCRIPT,
    F4_TOKEN_UNEQUAL,
    F4_TOKEN_AT_MOST,
    F4_TOKEN_AT_LEAST
};

typedef struct f4_token {
    int kind;
    const char *text;
    size_t size;
    bool starts_line;
    uint64_t value; /* of a superscript, or of a number that is digits alone; UINT64_MAX if it is
                       not, or is too large */
} f4_token;

typedef struct f4_lexer {
    f4_job *job;
    const char *begin;
    const char *end;
    f4_joints joints;
    f4_token token;
    int previous_kind;
    bool has_semicolons; /* between polynomials; the reader finds that out */
    size_t consumed;     /* bytes of tokens so far */
} f4_lexer;

/* Decodes the bytes into memory of the owner's, and reads the first token. */
f4_lexer f4_lexer_start(f4_job *job, void *owner, const char *bytes, size_t size);

/* A lexer for the part of the same text from `begin` to `end`. */
f4_lexer f4_lexer_within(const f4_lexer *lexer, const char *begin, const char *end);

void f4_lexer_advance(f4_lexer *lexer);

static inline bool f4_lexer_accept(f4_lexer *lexer, int kind)
{
    if (lexer->token.kind != kind)
        return false;
    f4_lexer_advance(lexer);
    return true;
}

static inline bool f4_accept_separator(f4_lexer *lexer)
{
    return f4_lexer_accept(lexer, ',') || f4_lexer_accept(lexer, ';') ||
           f4_lexer_accept(lexer, ':');
}

/* The bracket that closes one of this kind, or 0. */
static inline int f4_closing_bracket(int kind)
{
    return kind == '(' ? ')' : kind == '[' ? ']' : kind == '{' ? '}' : 0;
}

/* Fails with F4_INVALID, and a message that starts with the line and column of `place`. */
_Noreturn void f4_lexer_fail(const f4_lexer *lexer, const char *place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Fails at the current token, which is not what was expected. */
_Noreturn void f4_lexer_expected(const f4_lexer *lexer, const char *expected);

/* How much of a token a message quotes. */
static inline int f4_quoted_size(f4_token token)
{
    size_t size = F4_MIN(token.size, 60);
    while (size < token.size && (token.text[size] & 0xc0) == 0x80)
        size++;
    return (int)size;
}

#endif
