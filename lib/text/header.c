/* Reads what precedes the polynomials: the variables and the field. */
#include "text/parser.h"

typedef struct name_list {
    void *owner;
    const char **names;
    size_t count;
    f4_table *hashes;
} name_list;

static void read_name(f4_lexer *lexer, name_list *list)
{
    const f4_token token = lexer->token;
    if (token.kind != F4_TOKEN_NAME)
        f4_lexer_expected(lexer, "a variable name: the first line lists the variables");
    if (list->count == F4_MAX_VARIABLES)
        f4_lexer_fail(lexer, token.text, "there are more than %d variables", F4_MAX_VARIABLES);
    f4_buffer name = {lexer->job, list->owner, NULL, 0};
    f4_append_name(&name, token.text, token.size);
    uint64_t hash = 0;
    for (size_t i = 0; i < name.size; i++)
        hash = f4_mix(hash + (uint8_t)name.bytes[i]);
    f4_lexer_advance(lexer);
    const uint32_t twin = f4_table_insert(lexer->job, list->hashes, &hash);
    if (twin < list->count && strcmp(list->names[twin], name.bytes) == 0)
        f4_lexer_fail(lexer, token.text, "variable '%.100s' is declared twice", name.bytes);
    F4_PUSH(lexer->job, list->owner, list->names, list->count) = name.bytes;
}

/* After a comma, the next line has more variables, unless it is a field's name with no
 * characteristic after it. */
static bool continues_variables(f4_lexer lexer)
{
    if (!f4_names_a_field(lexer.token))
        return lexer.token.kind == F4_TOKEN_NAME;
    do
        f4_lexer_advance(&lexer);
    while (lexer.token.kind == F4_TOKEN_NAME || lexer.token.kind == ',' || lexer.token.kind == ';');
    if (lexer.token.kind != F4_TOKEN_NUMBER || !lexer.token.starts_line)
        return false;
    f4_lexer_advance(&lexer);
    f4_accept_separator(&lexer);
    return lexer.token.starts_line || lexer.token.kind == F4_TOKEN_END;
}

const char **f4_read_variables(f4_lexer *lexer, void *owner, size_t *count)
{
    f4_job *job = lexer->job;
    name_list list = {.owner = owner, .hashes = f4_table_of_words(job, owner, 1)};
    const int closing = f4_closing_bracket(lexer->token.kind);
    if (closing)
        f4_lexer_advance(lexer);
    for (bool more = true; more;) {
        read_name(lexer, &list);
        const bool separated = f4_accept_separator(lexer);
        if (closing && lexer->token.kind != F4_TOKEN_NAME && lexer->token.kind != closing)
            f4_lexer_expected(lexer, "the bracket that closes the variables");
        more = closing                    ? !f4_lexer_accept(lexer, closing)
               : lexer->token.starts_line ? separated && continues_variables(*lexer)
                                          : lexer->token.kind != F4_TOKEN_END;
    }
    if (closing)
        f4_accept_separator(lexer);
    *count = list.count;
    return list.names;
}

/* The rest of the line that has the label, among the comments before the first token. */
static bool find_comment(const f4_lexer *lexer, f4_lexer *line, const char *label)
{
    const char *found =
        memmem(lexer->begin, (size_t)(lexer->token.text - lexer->begin), label, strlen(label));
    if (found)
        *line = f4_lexer_within(lexer, found + strlen(label), found + strcspn(found, "\r\n"));
    return found != NULL;
}

const f4_ring *f4_read_header(f4_lexer *lexer, void *owner, f4_named_field *field,
                              const char *order)
{
    if (lexer->token.kind == F4_TOKEN_END)
        f4_lexer_fail(lexer, lexer->begin, "the input is empty: expected a line of variables");
    /* The bases that msolve prints have their header in comments. */
    f4_lexer variables;
    f4_lexer characteristic;
    const bool is_in_comments = lexer->token.kind == '[' &&
                                find_comment(lexer, &variables, "#variable order:") &&
                                find_comment(lexer, &characteristic, "#field characteristic:");
    size_t count;
    const char **names = f4_read_variables(is_in_comments ? &variables : lexer, owner, &count);
    *field = f4_read_field(is_in_comments ? &characteristic : lexer, owner, *field);
    return f4_extended_ring(lexer->job, owner, count, names, order, field->extension);
}
