#include "monomial/order.h"

#include "base/buffer.h"

static const char *const kind_names[] = {"grevlex", "grlex", "lex"};

typedef struct parser {
    f4_job *job;
    const char *name;
    const char *next;
    f4_order *order;
    size_t covered;
} parser;

_Noreturn static void refuse(const parser *self, const char *cause)
{
    f4_fail(self->job, F4_INVALID, "order '%.100s' on %zu variables: %s", self->name,
            self->order->variable_count, cause);
}

static bool accept(parser *self, const char *word)
{
    const size_t length = strlen(word);
    if (strncmp(self->next, word, length) != 0)
        return false;
    self->next += length;
    return true;
}

/* From 1 to `largest`. */
static size_t read_number(parser *self, size_t largest, const char *complaint)
{
    size_t value = 0;
    for (; *self->next >= '0' && *self->next <= '9' && value <= largest; self->next++)
        value = 10 * value + (size_t)(*self->next - '0');
    if (value < 1 || value > largest)
        refuse(self, complaint);
    return value;
}

static void add_block(parser *self, f4_block_kind kind, size_t size)
{
    F4_PUSH(self->job, self->order, self->order->blocks, self->order->block_count) =
        (f4_block){kind, size};
    self->covered += size;
}

static void read_weights(parser *self)
{
    size_t size = 0;
    do {
        if (self->covered + size == self->order->variable_count)
            refuse(self, "there are more weights than variables");
        self->order->weights[self->covered + size++] =
            (uint32_t)read_number(self, F4_MAX_WEIGHT, "weights run from 1 to 65535");
    } while (accept(self, ","));
    add_block(self, F4_GREVLEX, size);
}

static void read_block(parser *self)
{
    const size_t left = self->order->variable_count - self->covered;
    if (left == 0)
        refuse(self, "the blocks cover more variables than there are");
    if (accept(self, "weights:")) {
        read_weights(self);
        return;
    }
    for (f4_block_kind kind = F4_GREVLEX; kind <= F4_LEX; kind++) {
        if (accept(self, kind_names[kind])) {
            const char *complaint = "a block's size runs from 1 to the number of variables left";
            add_block(self, kind, accept(self, ":") ? read_number(self, left, complaint) : left);
            return;
        }
    }
    refuse(self, "expected grevlex, grlex, lex, elim:K or weights:W1,...,Wn");
}

static bool any_weight(const uint32_t *weights, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (weights[i] != 1)
            return true;
    return false;
}

bool f4_order_has_weights(const f4_order *order)
{
    return any_weight(order->weights, order->variable_count);
}

static void name_block(f4_buffer *name, f4_block_kind kind, const uint32_t *weights, size_t size)
{
    const char *separator = name->size ? "/" : "";
    if (!any_weight(weights, size)) {
        f4_buffer_format(name, "%s%s:%zu", separator, kind_names[kind], size);
        return;
    }
    f4_buffer_format(name, "%sweights", separator);
    for (size_t i = 0; i < size; i++)
        f4_buffer_format(name, "%c%u", i ? ',' : ':', weights[i]);
}

char *f4_order_restricted_name(f4_job *job, void *owner, const f4_order *order,
                               const uint32_t *places)
{
    f4_buffer name = {job, owner, NULL, 0};
    uint32_t *weights = F4_NEW(job, owner, uint32_t, order->variable_count);
    for (size_t b = 0, first = 0; b < order->block_count; first += order->blocks[b++].size) {
        size_t size = 0;
        for (size_t i = first; i < first + order->blocks[b].size; i++)
            if (!places || places[i] != F4_NONE)
                weights[size++] = order->weights[i];
        if (size)
            name_block(&name, order->blocks[b].kind, weights, size);
    }
    f4_release(weights);
    return name.bytes;
}

char *f4_order_graded_name(f4_job *job, void *owner, const f4_order *order, size_t more)
{
    f4_buffer name = {job, owner, NULL, 0};
    for (size_t i = 0; i < order->variable_count + more; i++)
        f4_buffer_format(&name, i ? ",%u" : "weights:%u",
                         i < order->variable_count ? order->weights[i] : 1);
    return name.bytes;
}

static char *canonical_name(f4_job *job, f4_order *order)
{
    const f4_block *blocks = order->blocks;
    const bool plain = !f4_order_has_weights(order);
    if (plain && order->block_count == 1) {
        const char *name = kind_names[blocks[0].kind];
        return F4_COPY(job, order, char, name, strlen(name) + 1);
    }
    if (plain && order->block_count == 2 && blocks[0].kind == F4_GREVLEX &&
        blocks[1].kind == F4_GREVLEX) {
        f4_buffer name = {job, order, NULL, 0};
        f4_buffer_format(&name, "elim:%zu", blocks[0].size);
        return name.bytes;
    }
    return f4_order_restricted_name(job, order, order, NULL);
}

f4_order *f4_order_parse(f4_job *job, void *owner, const char *name, size_t variable_count)
{
    f4_order *order = F4_ZEROED(job, owner, f4_order, 1);
    order->variable_count = variable_count;
    order->weights = F4_NEW(job, order, uint32_t, variable_count);
    for (size_t i = 0; i < variable_count; i++)
        order->weights[i] = 1;

    name = name ? name : kind_names[F4_GREVLEX];
    parser self = {.job = job, .name = name, .next = name, .order = order};
    if (accept(&self, "elim:")) {
        const size_t size = read_number(&self, variable_count - 1,
                                        "K must be at least 1 and leave at least one variable");
        add_block(&self, F4_GREVLEX, size);
        add_block(&self, F4_GREVLEX, variable_count - size);
    } else {
        do
            read_block(&self);
        while (accept(&self, "/"));
    }
    if (*self.next)
        refuse(&self, "unexpected text at its end");
    if (self.covered < variable_count)
        refuse(&self, "it covers too few of them");
    order->name = canonical_name(job, order);
    return order;
}
