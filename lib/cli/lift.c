/* The command that combines images: bases as text, or parametrisations as JSON. */
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"

typedef struct images {
    size_t count;
    f4_basis **bases;
    f4_solutions **solutions;
    int *used;
    size_t basis_count;
    size_t solutions_count;
} images;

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

/* A list of variables in braces has no quote. */
static bool is_json(const char *text, size_t size)
{
    size_t next = 0;
    while (next < size && strchr("{ \t\r\n\xef\xbb\xbf", text[next]))
        next++;
    return next < size && text[next] == '"';
}

/* The object has no string with a brace that is not matched. */
static bool is_whole_json(const char *text, size_t size)
{
    size_t depth = 0;
    for (size_t i = 0; i < size; i++)
        depth = depth + (text[i] == '{') - (text[i] == '}');
    return depth == 0;
}

/* Leaves the image NULL if the file is truncated. */
static bool read_image(run *self, images *all, size_t index, const char *path)
{
    char *text;
    size_t size;
    if (!run_read_bytes(self, &text, &size, path))
        return false;
    f4_status status = F4_OK;
    if (!(is_json(text, size) ? is_whole_json : is_whole)(text, size))
        complain("%s: the image is truncated, and is left out", path);
    else if (is_json(text, size))
        status = f4_solutions_read(run_context(self), &all->solutions[index], text, size,
                                   F4_PARAMETRIZATION);
    else
        status = f4_basis_read(run_context(self), &all->bases[index], text, size,
                               self->given->values[OPTION_ORDER], F4_SAME_CHARACTERISTIC);
    free(text);
    all->basis_count += all->bases[index] != NULL;
    all->solutions_count += all->solutions[index] != NULL;
    return run_check(self, status, path);
}

static bool suits_options(run *self, const images *all)
{
    if (all->basis_count && all->solutions_count)
        return complain("some images are bases and others are parametrizations") ||
               run_fail(self, EXIT_BAD_INPUT);
    for (option_key key = 0; key < OPTION_COUNT; key++) {
        const bool is_for_bases = key == OPTION_ORDER || key == OPTION_LEADING;
        const bool is_for_solutions = key >= OPTION_JSON && key <= OPTION_PARAMETRIZATION;
        if (self->given->values[key] &&
            (is_for_bases ? all->solutions_count : is_for_solutions && all->basis_count))
            return complain("%s does not apply to images of this kind", option_name(key)) ||
                   run_fail(self, EXIT_BAD_INPUT);
    }
    return true;
}

static bool lift(run *self, images *all, char **files)
{
    for (size_t i = 0; i < all->count; i++)
        if (!read_image(self, all, i, files[i]))
            return false;
    if (!suits_options(self, all) ||
        !run_computed(self, all->solutions_count
                                ? f4_solutions_lift(run_context(self), &self->solutions, all->used,
                                                    (const f4_solutions *const *)all->solutions,
                                                    all->count, run_wanted(self))
                                : f4_lift(run_context(self), &self->basis, all->used,
                                          (const f4_basis *const *)all->bases, all->count)))
        return false;
    for (size_t i = 0; i < all->count; i++)
        if ((all->bases[i] || all->solutions[i]) && !all->used[i])
            complain(
                "%s: the image repeats a prime or disagrees with the majority, and is left out",
                files[i]);
    return true;
}

bool command_lift(run *self, char **files)
{
    const size_t count = self->given->word_count - 1;
    images all = {.count = count,
                  .bases = calloc(count, sizeof *all.bases),
                  .solutions = calloc(count, sizeof *all.solutions),
                  .used = calloc(count, sizeof *all.used)};
    const bool has_room = all.bases && all.solutions && all.used;
    const bool lifted = has_room ? lift(self, &all, files) : run_out_of_memory(self);
    for (size_t i = 0; has_room && i < count; i++) {
        f4_basis_free(all.bases[i]);
        f4_solutions_free(all.solutions[i]);
    }
    free(all.bases);
    free(all.solutions);
    free(all.used);
    return lifted &&
           (self->solutions ? run_write_solutions(self) : run_write_basis(self, self->basis));
}
