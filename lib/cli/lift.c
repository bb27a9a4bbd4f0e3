/* The command that combines images: bases as text, or parametrisations as JSON. */
#include <stdlib.h>
#include <string.h>

#include "cli/commands.h"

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
static void read_image(size_t index, const char *path)
{
    size_t size;
    char *text = run_read_bytes(&size, path);
    f4_status status = F4_OK;
    if (!(is_json(text, size) ? is_whole_json : is_whole)(text, size))
        complain("%s: the image is truncated, and is left out", path);
    else if (is_json(text, size))
        status = f4_solutions_read(run_context(), &run.solution_images[index], text, size,
                                   F4_PARAMETRIZATION);
    else
        status = f4_basis_read(run_context(), &run.basis_images[index], text, size,
                               run.given->values[OPTION_ORDER], F4_SAME_CHARACTERISTIC);
    free(text);
    run_check(status, path);
}

static void check_options(const arguments *given, bool has_bases, bool has_solutions)
{
    if (has_bases && has_solutions)
        REFUSE("some images are bases and others are parametrizations");
    for (option_key key = 0; key < OPTION_COUNT; key++) {
        const bool is_for_bases = key == OPTION_ORDER || key == OPTION_LEADING;
        const bool is_for_solutions = key >= OPTION_JSON && key <= OPTION_PARAMETRIZATION;
        if (given->values[key] && (is_for_bases ? has_solutions : is_for_solutions && has_bases))
            REFUSE("%s does not apply to images of this kind", option_name(key));
    }
}

void command_lift(char **files)
{
    const size_t count = run.given->word_count - 1;
    const f4_basis **bases = run_allocate(count, sizeof *bases);
    const f4_solutions **solutions = run_allocate(count, sizeof *solutions);
    int *used = run_allocate(count, sizeof *used);
    run.basis_images = (f4_basis **)bases;
    run.solution_images = (f4_solutions **)solutions;
    run.image_count = count;
    bool has_bases = false;
    bool has_solutions = false;
    for (size_t i = 0; i < count; i++) {
        read_image(i, files[i]);
        has_bases |= bases[i] != NULL;
        has_solutions |= solutions[i] != NULL;
    }
    check_options(run.given, has_bases, has_solutions);
    const f4_status status = has_solutions ? f4_solutions_lift(run_context(), &run.solutions, used,
                                                               solutions, count, run_wanted())
                                           : f4_lift(run_context(), &run.basis, used, bases, count);
    const char *message = f4_ctx_message(run.ctx);
    if (status == F4_INVALID && strncmp(message, "image ", strlen("image ")) == 0)
        run_check(status, files[strtoul(message + strlen("image "), NULL, 10) - 1]);
    run_computed(status);
    for (size_t i = 0; i < count; i++)
        if ((bases[i] || solutions[i]) && !used[i])
            complain(
                "%s: the image repeats a prime or disagrees with the majority, and is left out",
                files[i]);
    if (has_solutions)
        run_write_solutions();
    else
        run_write_basis(run.basis);
}
