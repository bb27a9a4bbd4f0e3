/* Text as editors save it, turned into UTF-8. */
#include "text/lexer.h"

enum { MARK = 0xfeff, PADDING = 4 };

typedef struct encoding {
    size_t unit;
    bool big_endian;
} encoding;

static uint32_t read_unit(const char *bytes, encoding format)
{
    uint32_t value = 0;
    for (size_t i = 0; i < format.unit; i++)
        value = value << 8 | (uint8_t)bytes[format.big_endian ? i : format.unit - 1 - i];
    return value;
}

static encoding detect(const char *bytes, size_t size)
{
    static const encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < sizeof wide / sizeof *wide; i++) {
        const uint32_t first = size >= wide[i].unit ? read_unit(bytes, wide[i]) : 0;
        if (first == MARK || (first > 0 && first < 0x80))
            return wide[i];
    }
    return (encoding){1, false};
}

static void append_character(f4_buffer *text, uint32_t character)
{
    static const uint8_t prefixes[] = {0x00, 0xc0, 0xe0, 0xf0};
    const size_t more = (size_t)(character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    char *room = f4_buffer_room(text, more + 1);
    room[0] = (char)(prefixes[more] | character >> 6 * more);
    for (size_t i = 1; i <= more; i++)
        room[i] = (char)(0x80 | (character >> 6 * (more - i) & 0x3f));
    text->size += more + 1;
}

f4_buffer f4_to_utf8(f4_job *job, void *owner, const char *bytes, size_t size)
{
    enum { REPLACEMENT = 0xfffd };
    const encoding format = detect(bytes, size);
    f4_buffer text = {job, owner, NULL, 0};
    if (format.unit == 1) {
        const size_t mark = size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
        f4_buffer_room(&text, size + PADDING);
        if (size)
            f4_buffer_append(&text, bytes + mark, size - mark);
    } else if (size % format.unit) {
        f4_fail(job, F4_INVALID, "the text starts as UTF-%zu but ends in the middle of a character",
                8 * format.unit);
    }
    /* Nothing beyond U+FFFF has a meaning outside comments. */
    for (size_t i = 0; format.unit > 1 && i < size; i += format.unit) {
        const uint32_t character = read_unit(bytes + i, format);
        if (i || character != MARK)
            append_character(&text, character > 0xffff ? REPLACEMENT : character);
        f4_tick(job, 8);
    }
    memset(f4_buffer_room(&text, PADDING), 0, PADDING);
    return text;
}

/* The size of the backslash, blanks and line end that start here, or 0. */
static size_t continuation_size(const char *text)
{
    if (text[0] != '\\')
        return 0;
    const char *end = text + 1 + strspn(text + 1, " \t");
    const size_t ending = end[0] == '\r' ? 1 + (end[1] == '\n') : end[0] == '\n';
    return ending ? (size_t)(end - text) + ending : 0;
}

f4_joints f4_join_lines(f4_buffer *text)
{
    f4_joints joints = {0};
    char *bytes = text->bytes;
    if (!memchr(bytes, '\\', text->size))
        return joints;
    size_t kept = 0;
    bool starts_line = true;
    bool is_comment = false;
    for (size_t next = 0; next < text->size; f4_tick(text->job, 4)) {
        const char character = bytes[next];
        is_comment |=
            character == '#' || (starts_line && character == '/' && bytes[next + 1] == '/');
        const size_t skipped = is_comment ? 0 : continuation_size(bytes + next);
        if (skipped) {
            F4_PUSH(text->job, text->owner, joints.offsets, joints.count) = kept;
            next += skipped;
            continue;
        }
        const bool ends_line = character == '\n' || character == '\r';
        starts_line = ends_line || (starts_line && (character <= ' ' || character > '~'));
        is_comment &= !ends_line;
        bytes[kept++] = bytes[next++];
    }
    memset(bytes + kept, 0, PADDING);
    text->size = kept;
    return joints;
}

uint32_t f4_decode_character(const char *text, size_t *size)
{
    const uint8_t first = (uint8_t)text[0];
    *size = 1;
    if (first < 0x80)
        return first;
    if (first < 0xc2 || first > 0xf4)
        return F4_NONE;
    const size_t more = first < 0xe0 ? 1 : first < 0xf0 ? 2 : 3;
    uint32_t character = first & (0x3fU >> more);
    for (size_t i = 1; i <= more; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80)
            return F4_NONE;
        character = character << 6 | ((uint8_t)text[i] & 0x3f);
    }
    *size += more;
    return character;
}
