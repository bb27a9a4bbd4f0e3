/* Output files, which are written under a temporary name and then renamed. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/run.h"

_Noreturn static void fail(const output *self, int error)
{
    /* A reader that has seen enough, such as head, is no news to the user. */
    if (error != EPIPE)
        complain("cannot write %s: %s", self->path, strerror(error));
    run_end(EXIT_LIMIT);
}

bool is_standard_stream(const char *path)
{
    return !path || strcmp(path, "-") == 0;
}

static FILE *open_temporary(output *self, const struct stat *existing)
{
    self->target = existing ? realpath(self->path, NULL) : strdup(self->path);
    if (!self->target)
        return NULL;
    char *name = run_allocate(strlen(self->target) + sizeof ".XXXXXX.tmp", 1);
    stpcpy(stpcpy(name, self->target), ".XXXXXX.tmp");
    const int descriptor = mkstemps(name, (int)strlen(".tmp"));
    if (descriptor < 0)
        return NULL;
    self->temporary = name;
    const mode_t mask = umask(0);
    umask(mask);
    fchmod(descriptor, existing ? existing->st_mode & 0777 : 0666 & ~mask);
    return fdopen(descriptor, "wb");
}

/* As in -o /dev/stdout, when that is redirected to a file. */
static bool is_standard_output(const struct stat *file)
{
    struct stat standard;
    return fstat(STDOUT_FILENO, &standard) == 0 && standard.st_dev == file->st_dev &&
           standard.st_ino == file->st_ino;
}

void output_open(output *self, const char *path)
{
    struct stat status;
    const bool exists = !is_standard_stream(path) && stat(path, &status) == 0;
    if (is_standard_stream(path) || (exists && is_standard_output(&status))) {
        *self = (output){.stream = stdout, .path = "standard output"};
        return;
    }
    *self = (output){.path = path};
    self->stream = exists && !S_ISREG(status.st_mode)
                       ? fopen(path, "wb")
                       : open_temporary(self, exists ? &status : NULL);
    if (!self->stream)
        fail(self, errno);
}

/* A pipe or a device is not tried, since opening it may block or have effects. */
void output_check(output *self, const char *path)
{
    struct stat status;
    if (is_standard_stream(path) ||
        (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)))
        return;
    output_open(self, path);
    output_discard(self);
}

/* Of the file or, if there is none yet, of its folder; returns the name within that folder, or "".
 */
static const char *locate(const char *path, struct stat *status)
{
    if (strcmp(path, "-") == 0)
        return NULL;
    if (stat(path, status) == 0)
        return S_ISREG(status->st_mode) ? "" : NULL;
    const char *slash = strrchr(path, '/');
    char *folder = slash ? strndup(path, (size_t)(slash - path) + 1) : strdup(".");
    const bool found = folder && stat(folder, status) == 0;
    free(folder);
    return !found ? NULL : slash ? slash + 1 : path;
}

bool output_same_file(const char *first, const char *second)
{
    struct stat one;
    struct stat other;
    const char *name = first && second ? locate(first, &one) : NULL;
    const char *other_name = name ? locate(second, &other) : NULL;
    return other_name && strcmp(name, other_name) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

int output_write(void *self, const char *bytes, size_t size)
{
    output *target = self;
    if (fwrite(bytes, 1, size, target->stream) != size)
        target->error = errno;
    return target->error;
}

void output_close(output *self)
{
    if (!self->stream)
        return;
    if (!self->error && (fflush(self->stream) != 0 || ferror(self->stream) ||
                         (self->temporary && fsync(fileno(self->stream)) != 0)))
        self->error = errno ? errno : EIO;
    if (self->stream != stdout && fclose(self->stream) != 0 && !self->error)
        self->error = errno;
    self->stream = NULL;
    if (self->error)
        fail(self, self->error);
}

void output_commit(output *self)
{
    if (self->temporary && rename(self->temporary, self->target) != 0)
        fail(self, errno);
    self->temporary = NULL;
}

void output_discard(output *self)
{
    if (self->stream && self->stream != stdout)
        fclose(self->stream);
    if (self->temporary)
        unlink(self->temporary);
    free(self->target);
    *self = (output){0};
}
