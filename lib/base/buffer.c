#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>

void f4_buffer_append(f4_buffer *buffer, const void *bytes, size_t size)
{
    char *room = f4_buffer_room(buffer, size);
    if (size)
        memcpy(room, bytes, size);
    buffer->size += size;
}

void f4_buffer_format(f4_buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    char *room = f4_buffer_room(buffer, size + 1);
    va_start(arguments, format);
    vsnprintf(room, size + 1, format, arguments);
    va_end(arguments);
    buffer->size += size;
}
