/* Reads the files of a run. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "cli/run.h"

/* Returns 0 or the cause. */
static int read_stream(FILE *stream, char **bytes, size_t *size, uint64_t limit)
{
    for (size_t capacity = (size_t)1 << 16;; capacity *= 2) {
        char *grown = realloc(*bytes, capacity);
        if (!grown)
            return ENOMEM;
        *bytes = grown;
        *size += fread(grown + *size, 1, capacity - *size, stream);
        if (run.signal)
            return EINTR;
        if (limit && *size > limit)
            return EFBIG;
        if (*size < capacity)
            return ferror(stream) ? errno : 0;
    }
}

char *run_read_bytes(size_t *size, const char *path)
{
    char *bytes = NULL;
    *size = 0;
    FILE *stream = is_standard_stream(path) ? stdin : fopen(path, "rb");
    const int error =
        stream ? read_stream(stream, &bytes, size, run.given->numbers[OPTION_MAX_MEMORY]) : errno;
    if (stream && stream != stdin)
        fclose(stream);
    if (stream && !error)
        return bytes;
    free(bytes);
    FAIL(EXIT_LIMIT, "cannot read %s: %s", path,
         error == EFBIG ? "it is larger than the memory limit" : strerror(error));
}

void run_read_system(f4_basis **system, const char *path, const char *order)
{
    size_t size;
    char *text = run_read_bytes(&size, path);
    const f4_status status = f4_basis_read_over(run_context(), system, text, size, order,
                                                run.given->values[OPTION_PRIME]);
    free(text);
    run_check(status, path);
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

size_t find_variables(const f4_basis *system, size_t *variables, const char *list, const char *rule)
{
    const size_t total = f4_basis_get(system, F4_PROPERTY_VARIABLES);
    size_t count = 0;
    while (*list && count < total)
        if ((variables[count++] = find_variable(system, &list)) == total)
            REFUSE("%s, not '%s'", rule, list);
    return count;
}

/* Without a list of variables, the parameters count as declared. */
static void read_expression(const char *text, const char *order)
{
    const char *const *values = run.given->values;
    uint64_t count;
    const bool has_names =
        values[OPTION_VARIABLES] && !parse_whole(values[OPTION_VARIABLES], &count);
    const char *declared = values[has_names ? OPTION_VARIABLES : OPTION_PARAMETERS];
    run_check(f4_basis_read_bare(run_context(), &run.system, text, strlen(text), declared, order,
                                 values[OPTION_PRIME]),
              "-e");
}

void run_read_input(const char *path)
{
    static size_t parameters[F4_MAX_VARIABLES];
    const char *order = run.given->values[OPTION_ORDER];
    const char *list = run.given->values[OPTION_PARAMETERS];
    const char *text = run.given->values[OPTION_EXPRESSION];
    if (text)
        read_expression(text, list ? NULL : order);
    else
        run_read_system(&run.system, path, list ? NULL : order);
    if (!list)
        return;
    f4_basis *plain = run.system;
    const size_t count =
        find_variables(plain, parameters, list, "--parameters takes names from the file");
    const f4_status status =
        f4_basis_with_parameters(run_context(), &run.system, plain, parameters, count, order);
    f4_basis_free(plain);
    run_check(status, text ? "-e" : path);
}

void run_compute(const char *path)
{
    run_read_input(path);
    run_computed(f4_compute(run_context(), &run.basis, run.system));
}

void run_read_trace(const char *path)
{
    const char *file = is_standard_stream(path) ? "/dev/stdin" : path;
    const f4_status status = f4_trace_load(run_context(), &run.trace, file);
    run_check(status, status == F4_IO ? NULL : path);
}
