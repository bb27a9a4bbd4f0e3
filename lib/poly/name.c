#include "poly/name.h"

/* The bytes of one letter, or 0. Beyond ASCII these are U+00C0 to U+04FF, which span the Latin,
 * Greek and Cyrillic letters, without the signs for multiplication and division. */
static size_t letter_length(const char *text)
{
    const unsigned char first = (unsigned char)text[0];
    if (((first | 0x20) >= 'a' && (first | 0x20) <= 'z') || first == '_')
        return 1;
    if (first < 0xc3 || first > 0xd3)
        return 0;
    const unsigned char second = (unsigned char)text[1];
    const bool is_sign = first == 0xc3 && (second == 0x97 || second == 0xb7);
    return (second & 0xc0) == 0x80 && !is_sign ? 2 : 0;
}

/* The subscript digits are U+2080 to U+2089. */
static size_t character_length(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] == 0xe2 && bytes[1] == 0x82 && bytes[2] >= 0x80 && bytes[2] <= 0x89)
        return 3;
    return f4_is_digit(text[0]) ? 1 : letter_length(text);
}

static const char *skip_blanks(const char *text)
{
    while (f4_is_blank(*text))
        text++;
    return text;
}

/* A whole number or, in braces, a word too. Returns NULL if there is none. */
static const char *skip_entry(const char *text, char closing)
{
    const char *begin = text += *text == '-';
    while (closing == '}' ? character_length(text) : f4_is_digit(*text))
        text += character_length(text);
    return text == begin ? NULL : text;
}

static size_t index_length(const char *text)
{
    const char *next = skip_blanks(text);
    const char closing = (char)(*next == '[' ? ']' : *next == '(' ? ')' : '}');
    if (closing == '}' && (*next != '{' || text[-1] != '_'))
        return 0;
    do {
        if (!(next = skip_entry(skip_blanks(next + 1), closing)))
            return 0;
        next = skip_blanks(next);
    } while (*next == ',');
    return *next == closing ? (size_t)(next + 1 - text) : 0;
}

size_t f4_name_length(const char *text)
{
    size_t length = letter_length(text);
    for (size_t more = length; more; length += more)
        more = character_length(text + length);
    for (size_t more = length; more; length += more)
        more = index_length(text + length);
    return length;
}

void f4_append_name(f4_buffer *buffer, const char *name, size_t length)
{
    char *room = f4_buffer_room(buffer, length + 1);
    for (size_t i = 0; i < length; i++)
        if (!f4_is_blank(name[i]))
            *room++ = name[i];
    *room = '\0';
    buffer->size = (size_t)(room + 1 - buffer->bytes);
}
