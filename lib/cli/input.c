#include "cli/input.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/progress.h"

/* Returns 0 or the cause. */
static int read_stream(FILE *stream, char **bytes, size_t *size, uint64_t limit)
{
    for (size_t capacity = (size_t)1 << 16;; capacity *= 2) {
        char *grown = realloc(*bytes, capacity);
        if (!grown)
            return ENOMEM;
        *bytes = grown;
        *size += fread(grown + *size, 1, capacity - *size, stream);
        if (progress_signal())
            return EINTR;
        if (limit && *size > limit)
            return EFBIG;
        if (*size < capacity)
            return ferror(stream) ? errno : 0;
    }
}

bool run_read_bytes(run *self, char **bytes, size_t *size, const char *path)
{
    *bytes = NULL;
    *size = 0;
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    const int error =
        stream ? read_stream(stream, bytes, size, self->given->numbers[OPTION_MAX_MEMORY]) : errno;
    if (stream && stream != stdin)
        fclose(stream);
    if (stream && !error)
        return true;
    free(*bytes);
    *bytes = NULL;
    complain("cannot read %s: %s", path,
             error == EFBIG ? "it is larger than the memory limit" : strerror(error));
    return run_fail(self, EXIT_LIMIT);
}

bool run_read_system(run *self, f4_basis **system, const char *path, const char *order)
{
    const arguments *given = self->given;
    char *text;
    size_t size;
    if (!run_read_bytes(self, &text, &size, path))
        return false;
    const f4_status status = f4_basis_read_over(run_context(self), system, text, size, order,
                                                given->values[OPTION_PRIME]);
    free(text);
    return run_check(self, status, path);
}

/* The variable whose name, blanks aside, starts the list and ends at a comma or at its end; the
 * count if there is none. */
static size_t find_variable(const f4_basis *system, const char **list)
{
    size_t index = 0;
    for (const char *name; (name = f4_basis_variable(system, index)) != NULL; index++) {
        const char *next = *list;
        for (; *next == ' ' || (*name && *next == *name); next++)
            name += *next != ' ';
        if (!*name && (!*next || *next == ',')) {
            *list = next + strspn(next, ", ");
            break;
        }
    }
    return index;
}

size_t find_variables(const f4_basis *system, size_t *variables, const char **list)
{
    const size_t total = f4_basis_get(system, F4_PROPERTY_VARIABLES);
    size_t count = 0;
    while (**list && count < total)
        if ((variables[count++] = find_variable(system, list)) == total)
            return SIZE_MAX;
    return count;
}

bool run_read_input(run *self, const char *path)
{
    const char *order = self->given->values[OPTION_ORDER];
    const char *list = self->given->values[OPTION_PARAMETERS];
    if (!list)
        return run_read_system(self, &self->system, path, order);
    static size_t parameters[F4_MAX_VARIABLES];
    f4_basis *plain = NULL;
    if (!run_read_system(self, &plain, path, NULL))
        return false;
    const size_t count = find_variables(plain, parameters, &list);
    const bool done = count == SIZE_MAX
                          ? run_refuse(self, "--parameters takes names from the file", list)
                          : run_check(self,
                                      f4_basis_with_parameters(run_context(self), &self->system,
                                                               plain, parameters, count, order),
                                      path);
    f4_basis_free(plain);
    return done;
}

bool run_compute(run *self, const char *path)
{
    return run_read_input(self, path) &&
           run_computed(self, f4_compute(run_context(self), &self->basis, self->system));
}

bool run_read_trace(run *self, const char *path)
{
    const char *file = strcmp(path, "-") == 0 ? "/dev/stdin" : path;
    const f4_status status = f4_trace_load(run_context(self), &self->trace, file);
    return run_check(self, status, status == F4_IO ? NULL : path);
}
