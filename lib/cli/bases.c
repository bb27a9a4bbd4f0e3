/* The commands that compute a basis. */
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"

bool command_basis(run *self, char **files)
{
    return run_compute(self, files[0]) && run_write_basis(self, self->basis);
}

bool command_learn(run *self, char **files)
{
    const char *trace = self->given->values[OPTION_TRACE];
    const char *result = self->given->values[OPTION_OUTPUT];
    if (strcmp(trace, "-") == 0 && (!result || strcmp(result, "-") == 0))
        return complain("the trace and the basis cannot both go to standard output") ||
               run_fail(self, EXIT_BAD_INPUT);
    if (!output_check(trace))
        return run_fail(self, EXIT_LIMIT);
    return run_read_input(self, files[0]) &&
           run_computed(self,
                        f4_learn(run_context(self), &self->basis, &self->trace, self->system)) &&
           run_write_trace(self) && run_write_basis(self, self->basis);
}

/* The trace decides the order and the variant, so options may only repeat them. */
static bool agrees_with_trace(run *self)
{
    const char *const *values = self->given->values;
    const char *order = f4_trace_order(self->trace);
    if (values[OPTION_ORDER] && strcmp(f4_basis_order(self->system), order) != 0)
        complain("the trace was learned under the order %s, not %s", order, values[OPTION_ORDER]);
    else if (values[OPTION_TOP_REDUCE] && !f4_trace_get(self->trace, F4_TRACE_TOP_REDUCES))
        complain("the trace was learned without --top-reduce");
    else
        return true;
    return run_fail(self, EXIT_BAD_INPUT);
}

bool command_replay(run *self, char **files)
{
    return run_read_trace(self, self->given->values[OPTION_TRACE]) &&
           run_read_input(self, files[0]) && agrees_with_trace(self) &&
           run_computed(self,
                        f4_replay(run_context(self), &self->basis, self->trace, self->system)) &&
           run_write_basis(self, self->basis);
}

/* A printed basis has at least three lines, and ends with a newline that follows no comma. No
 * proper beginning of it does, so this tells every file that was cut short. */
static bool is_whole(const char *text, size_t size)
{
    size_t lines = 0;
    for (size_t i = 0; i < size && lines < 3; i++)
        lines += text[i] == '\n';
    if (lines < 3 || text[size - 1] != '\n')
        return false;
    return text[size - 2 - (text[size - 2] == '\r')] != ',';
}

/* Leaves the image NULL if the file is truncated. */
static bool read_image(run *self, f4_basis **image, const char *path)
{
    char *text;
    size_t size;
    if (!run_read_bytes(self, &text, &size, path))
        return false;
    f4_status status = F4_OK;
    if (is_whole(text, size))
        status = f4_basis_read(run_context(self), image, text, size,
                               self->given->values[OPTION_ORDER], F4_SAME_CHARACTERISTIC);
    else
        complain("%s: the image is truncated, and is left out", path);
    free(text);
    return run_check(self, status, path);
}

static bool lift(run *self, f4_basis **images, int *used, char **files, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!read_image(self, &images[i], files[i]))
            return false;
    if (!run_computed(self, f4_lift(run_context(self), &self->basis, used,
                                    (const f4_basis *const *)images, count)))
        return false;
    for (size_t i = 0; i < count; i++)
        if (images[i] && !used[i])
            complain(
                "%s: the image repeats a prime or disagrees with the majority, and is left out",
                files[i]);
    return true;
}

bool command_lift(run *self, char **files)
{
    const size_t count = self->given->word_count - 1;
    f4_basis **images = calloc(count, sizeof *images);
    int *used = calloc(count, sizeof *used);
    const bool lifted =
        images && used ? lift(self, images, used, files, count) : run_out_of_memory(self);
    for (size_t i = 0; images && i < count; i++)
        f4_basis_free(images[i]);
    free(images);
    free(used);
    return lifted && run_write_basis(self, self->basis);
}
