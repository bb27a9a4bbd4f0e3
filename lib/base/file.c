/* Reads and replaces whole files. */
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/buffer.h"

enum { PIECE = 1 << 22 };

/* A block that closes its descriptor, and removes its temporary file, when released. */
typedef struct open_file {
    int descriptor;
    const char *temporary;
} open_file;

static void close_file(void *block, F4_UNUSED size_t size)
{
    const open_file *file = block;
    if (file->descriptor >= 0)
        close(file->descriptor);
    if (file->temporary)
        unlink(file->temporary);
}

static open_file *new_file(f4_job *job, void *owner)
{
    open_file *file = F4_NEW(job, owner, open_file, 1);
    *file = (open_file){-1, NULL};
    f4_set_finalizer(file, close_file);
    return file;
}

_Noreturn static void fail(f4_job *job, const char *action, const char *path)
{
    char text[128] = "";
#ifdef __GLIBC__
    const char *cause = strerror_r(errno, text, sizeof text);
#else
    const char *cause = text;
    strerror_r(errno, text, sizeof text);
#endif
    f4_fail(job, F4_IO, "cannot %s '%.300s': %s", action, path, cause);
}

/* Reads until the buffer has that size; returns false if the file ends first. */
static bool read_up_to(const open_file *file, const char *path, f4_buffer *buffer, size_t size)
{
    f4_buffer_room(buffer, size - buffer->size);
    for (; buffer->size < size; f4_poll(buffer->job)) {
        const ssize_t count = read(file->descriptor, buffer->bytes + buffer->size,
                                   F4_MIN(size - buffer->size, (size_t)PIECE));
        if (count == 0)
            return false;
        if (count < 0 && errno != EINTR)
            fail(buffer->job, "read", path);
        buffer->size += (size_t)F4_MAX(count, 0);
    }
    return true;
}

f4_buffer f4_read_file(f4_job *job, void *owner, const char *path, const char *signature)
{
    open_file *file = new_file(job, owner);
    struct stat status;
    file->descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (file->descriptor < 0 || fstat(file->descriptor, &status) != 0)
        fail(job, "read", path);
    f4_buffer buffer = {job, owner, NULL, 0};
    const size_t expected = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    bool goes_on = read_up_to(file, path, &buffer, strlen(signature)) &&
                   memcmp(buffer.bytes, signature, buffer.size) == 0;
    while (goes_on)
        goes_on = read_up_to(file, path, &buffer,
                             buffer.size <= expected ? expected + 1 : 2 * buffer.size);
    f4_release(file);
    return buffer;
}

static void write_all(f4_job *job, const open_file *file, const char *path, const char *bytes,
                      size_t size)
{
    for (size_t done = 0; done < size; f4_poll(job)) {
        const ssize_t count =
            write(file->descriptor, bytes + done, F4_MIN(size - done, (size_t)PIECE));
        if (count < 0 && errno != EINTR)
            fail(job, "write", path);
        done += (size_t)F4_MAX(count, 0);
    }
}

void f4_replace_file(f4_job *job, void *owner, const char *path, const f4_piece *pieces,
                     size_t count)
{
    open_file *file = new_file(job, owner);
    struct stat status;
    const bool exists = stat(path, &status) == 0;
    const bool direct = exists && !S_ISREG(status.st_mode);

    /* Through a symbolic link it is the link's target that is replaced. */
    char *resolved = F4_NEW(job, file, char, PATH_MAX);
    const char *target = exists && realpath(path, resolved) ? resolved : path;
    f4_buffer temporary = {job, file, NULL, 0};
    f4_buffer_format(&temporary, "%s.%016" PRIx64 ".tmp", target, f4_random_from_system().state[0]);
    file->descriptor = direct
                           ? open(path, O_WRONLY | O_CLOEXEC)
                           : open(temporary.bytes, O_WRONLY | O_CLOEXEC | O_CREAT | O_EXCL, 0666);
    if (file->descriptor < 0)
        fail(job, "write", path);
    file->temporary = direct ? NULL : temporary.bytes;

    for (size_t i = 0; i < count; i++)
        write_all(job, file, path, pieces[i].bytes, pieces[i].size);
    if (!direct) {
        if (exists)
            fchmod(file->descriptor, status.st_mode & 0777);
        if (fsync(file->descriptor) != 0 || rename(file->temporary, target) != 0)
            fail(job, "write", path);
        file->temporary = NULL;
    }
    f4_release(file);
}
