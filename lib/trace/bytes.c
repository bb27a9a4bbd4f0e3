/* The numbers, lists and monomials of the trace format. */
#include "trace/format.h"

enum { LONGEST_NUMBER = 10, LONGEST_GAP = 5 };

static inline uint8_t *write_number(uint8_t *next, uint64_t value)
{
    for (; value >= 0x80; value >>= 7)
        *next++ = (uint8_t)(value | 0x80);
    *next++ = (uint8_t)value;
    return next;
}

void f4_put_number(f4_buffer *buffer, uint64_t value)
{
    uint8_t *room = (uint8_t *)f4_buffer_room(buffer, LONGEST_NUMBER);
    buffer->size += (size_t)(write_number(room, value) - room);
}

void f4_put_numbers(f4_buffer *buffer, const uint32_t *numbers, size_t count)
{
    uint8_t *room = (uint8_t *)f4_buffer_room(buffer, LONGEST_GAP * count);
    uint8_t *next = room;
    for (size_t i = 0; i < count; i++)
        next = write_number(next, numbers[i]);
    buffer->size += (size_t)(next - room);
}

void f4_put_increasing(f4_buffer *buffer, const uint32_t *numbers, size_t count)
{
    uint8_t *room = (uint8_t *)f4_buffer_room(buffer, LONGEST_NUMBER + LONGEST_GAP * count);
    uint8_t *next = write_number(room, count);
    uint32_t least = 0;
    for (size_t i = 0; i < count; i++) {
        const uint32_t number = numbers[i];
        /* Whether a gap takes one byte or two cannot be foreseen, so no branch depends on it. */
        const uint32_t gap = number - least;
        const uint32_t is_long = gap >= 0x80;
        next[0] = (uint8_t)(gap | is_long << 7);
        next[1] = (uint8_t)(gap >> 7);
        next = gap < 0x4000 ? next + 1 + is_long : write_number(next, gap);
        least = number + 1;
    }
    buffer->size += (size_t)(next - room);
    f4_tick(buffer->job, count + 8);
}

void f4_put_monomial(f4_buffer *buffer, const f4_layout *layout, const uint64_t *monomial)
{
    uint8_t *room =
        (uint8_t *)f4_buffer_room(buffer, (2 * layout->variable_count + 1) * LONGEST_GAP);
    uint8_t *next = room + 1;
    size_t occurring = 0;
    for (size_t i = 0, least = 0; i < layout->variable_count; i++) {
        const uint32_t exponent = f4_exponent(layout, monomial, i);
        const uint8_t *end = write_number(write_number(next, i - least), exponent);
        next += exponent ? end - next : 0;
        least = exponent ? i + 1 : least;
        occurring += exponent != 0;
    }
    /* The count comes first, and nearly always fits the byte that was left for it. */
    uint8_t count[LONGEST_NUMBER];
    const size_t size = (size_t)(write_number(count, occurring) - count);
    if (size > 1)
        memmove(room + size, room + 1, (size_t)(next - room - 1));
    for (size_t i = 0; i < size; i++)
        room[i] = count[i];
    buffer->size += (size_t)(next - room - 1) + size;
    f4_tick(buffer->job, 2 * layout->variable_count);
}

void f4_damaged(const f4_cursor *cursor, const char *what)
{
    f4_fail(cursor->job, F4_INVALID, "the trace is damaged: %s", what);
}

uint64_t f4_get_long_number(f4_cursor *cursor)
{
    uint64_t value = 0;
    for (unsigned shift = 0; shift < 64 && cursor->next < cursor->end; shift += 7) {
        const uint64_t byte = *cursor->next++;
        value |= (byte & 0x7f) << shift;
        if (byte < 0x80)
            return value;
    }
    f4_damaged(cursor, "a number does not end");
}

f4_cursor f4_get_bytes(f4_cursor *cursor)
{
    const uint64_t size = f4_get_number(cursor);
    if (size > (size_t)(cursor->end - cursor->next))
        f4_damaged(cursor, "a part runs past the end");
    cursor->next += size;
    return (f4_cursor){cursor->job, cursor->next - size, cursor->next};
}

uint32_t *f4_get_increasing(f4_cursor *cursor, f4_arena *arena, size_t bound, uint32_t *count)
{
    enum { AT_ONCE = 8 };
    const size_t length = *count = f4_get_count(cursor);
    uint32_t *restrict numbers = f4_arena_take(cursor->job, arena, length * sizeof *numbers);
    uint64_t least = 0;
    for (size_t i = 0; i < length;) {
        /* Nearly all gaps take one byte. */
        const uint8_t *next = cursor->next;
        for (; i + AT_ONCE <= length && cursor->end - next >= AT_ONCE; next += AT_ONCE) {
            uint64_t bytes;
            memcpy(&bytes, next, AT_ONCE);
            if (bytes & 0x8080808080808080U)
                break;
            for (size_t k = 0; k < AT_ONCE; k++) {
                least += (uint64_t)next[k] + 1;
                numbers[i++] = (uint32_t)least - 1;
            }
        }
        cursor->next = next;
        for (const size_t end = F4_MIN(i + AT_ONCE, length); i < end; i++) {
            least += f4_get_below(cursor, bound, "an index is out of range");
            numbers[i] = (uint32_t)least++;
        }
    }
    if (least > bound)
        f4_damaged(cursor, "an index is out of range");
    f4_tick(cursor->job, length + 8);
    return numbers;
}

void f4_get_monomial(f4_cursor *cursor, uint32_t *exponents, size_t variable_count)
{
    memset(exponents, 0, variable_count * sizeof *exponents);
    size_t variable = 0;
    for (size_t left = f4_get_count(cursor); left > 0; left--) {
        variable += f4_get_below(cursor, variable_count - variable, "a variable is out of range");
        exponents[variable++] =
            f4_get_below(cursor, (size_t)F4_MAX_EXPONENT + 1, "an exponent is out of range");
    }
    f4_tick(cursor->job, variable_count + 8);
}

void f4_expect_end(const f4_cursor *cursor)
{
    if (cursor->next != cursor->end)
        f4_damaged(cursor, "a part has bytes left over");
}
