#include "poly/ring.h"

#include "base/buffer.h"
#include "base/sort.h"

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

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

static size_t index_length(const char *text)
{
    size_t length = 0;
    if (text[0] != '[')
        return 0;
    do {
        if (!is_digit(text[++length]))
            return 0;
        while (is_digit(text[length]))
            length++;
    } while (text[length] == ',');
    return text[length] == ']' ? length + 1 : 0;
}

size_t f4_name_length(const char *text)
{
    size_t length = letter_length(text);
    for (size_t more = length; more; length += more)
        more = is_digit(text[length]) ? 1 : letter_length(text + length);
    for (size_t more = length; more; length += more)
        more = index_length(text + length);
    return length;
}

static bool has_earlier_name(const void *data, uint32_t first, uint32_t second)
{
    const f4_ring *ring = data;
    return strcmp(ring->names[first], ring->names[second]) < 0;
}

static void store_names(f4_job *job, f4_ring *ring, const char *const *names)
{
    f4_buffer text = {job, ring, NULL, 0};
    for (size_t i = 0; i < ring->variable_count; i++) {
        if (!names) {
            f4_buffer_format(&text, "x%zu", i + 1);
            text.size++;
        } else if (!names[i]) {
            f4_fail(job, F4_INVALID, "the name of variable %zu is NULL", i + 1);
        } else if (!names[i][0] || names[i][f4_name_length(names[i])]) {
            f4_fail(job, F4_INVALID, "'%.100s' is not a valid variable name", names[i]);
        } else {
            f4_buffer_append(&text, names[i], strlen(names[i]) + 1);
        }
    }
    ring->names = F4_NEW(job, ring, const char *, ring->variable_count);
    const char *next = text.bytes;
    for (size_t i = 0; i < ring->variable_count; i++, next += strlen(next) + 1)
        ring->names[i] = next;
}

const f4_ring *f4_ring_new(f4_job *job, void *holder, size_t variable_count,
                           const char *const *names, const char *order)
{
    if (variable_count < 1 || variable_count > F4_MAX_VARIABLES)
        f4_fail(job, F4_INVALID, "%zu variables: the number must be from 1 to %d", variable_count,
                F4_MAX_VARIABLES);
    f4_ring *ring = F4_ZEROED(job, holder, f4_ring, 1);
    ring->variable_count = variable_count;
    store_names(job, ring, names);
    ring->by_name = f4_identity(job, ring, variable_count);
    f4_sort(job, ring, ring->by_name, variable_count, has_earlier_name, ring);
    for (size_t i = 1; i < variable_count; i++)
        if (!has_earlier_name(ring, ring->by_name[i - 1], ring->by_name[i]))
            f4_fail(job, F4_INVALID, "variable '%.100s' is declared twice",
                    ring->names[ring->by_name[i]]);
    ring->order = f4_order_parse(job, ring, order, variable_count);
    f4_share(job, holder, ring);
    return ring;
}

const f4_ring *f4_ring_reordered(f4_job *job, void *holder, const f4_ring *ring, const char *order)
{
    return f4_ring_new(job, holder, ring->variable_count, ring->names, order);
}

uint32_t f4_ring_find(const f4_ring *ring, const char *name, size_t length)
{
    size_t low = 0;
    for (size_t high = ring->variable_count; low < high;) {
        const size_t middle = (low + high) / 2;
        const char *candidate = ring->names[ring->by_name[middle]];
        size_t same = 0;
        while (same < length && candidate[same] == name[same])
            same++;
        const int difference =
            (unsigned char)candidate[same] - (same < length ? (unsigned char)name[same] : 0);
        if (difference == 0)
            return ring->by_name[middle];
        if (difference < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return F4_NONE;
}
