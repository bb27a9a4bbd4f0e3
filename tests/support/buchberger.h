/* The reference, included once per kind of FLINT polynomial. The includer defines MPOLY(name),
 * which prefixes a FLINT name, and OWN(name), which prefixes one of these. */

typedef struct OWN(list) {
    MPOLY(struct) * *items;
    slong count;
} OWN(list);

static MPOLY(struct) * OWN(append)(OWN(list) * list, const MPOLY(ctx_t) ring)
{
    MPOLY(struct) **items = realloc(list->items, (size_t)(list->count + 1) * sizeof(void *));
    if (!items)
        abort();
    list->items = items;
    MPOLY(struct) *item = items[list->count++] = malloc(sizeof *item);
    MPOLY(init)(item, ring);
    return item;
}

static void OWN(remove)(OWN(list) * list, slong index, const MPOLY(ctx_t) ring)
{
    MPOLY(clear)(list->items[index], ring);
    free(list->items[index]);
    list->count--;
    memmove(list->items + index, list->items + index + 1,
            (size_t)(list->count - index) * sizeof(void *));
}

static void OWN(clear)(OWN(list) * list, const MPOLY(ctx_t) ring)
{
    while (list->count)
        OWN(remove)(list, list->count - 1, ring);
    free(list->items);
}

static OWN(list) OWN(read)(const char *text, bool keep_zeros, const MPOLY(ctx_t) ring)
{
    OWN(list) list = {NULL, 0};
    char *body = strdup(strchr(strchr(text, '\n') + 1, '\n') + 1);
    char *rest;
    for (char *line = strtok_r(body, ",\n", &rest); line; line = strtok_r(NULL, ",\n", &rest)) {
        MPOLY(struct) *item = OWN(append)(&list, ring);
        assert_int_equal(MPOLY(set_str_pretty)(item, line, NULL, ring), 0);
        if (!keep_zeros && MPOLY(is_zero)(item, ring))
            OWN(remove)(&list, list.count - 1, ring);
    }
    free(body);
    return list;
}

static void OWN(reduce)(MPOLY(t) polynomial, MPOLY(struct) *const *divisors, slong count,
                        const MPOLY(ctx_t) ring)
{
    if (count == 0)
        return;
    OWN(list) results = {NULL, 0};
    while (results.count <= count)
        OWN(append)(&results, ring);
    MPOLY(divrem_ideal)(results.items, results.items[count], polynomial, divisors, count, ring);
    MPOLY(swap)(polynomial, results.items[count], ring);
    OWN(clear)(&results, ring);
}

/* Adds to `result` the multiple of `first` whose lead is the least common multiple of the two. */
static void OWN(add_half)(MPOLY(t) result, const MPOLY(t) first, const MPOLY(t) second,
                          const MPOLY(ctx_t) ring)
{
    ulong own[MOST_VARIABLES];
    ulong other[MOST_VARIABLES];
    MPOLY(get_term_exp_ui)(own, first, 0, ring);
    MPOLY(get_term_exp_ui)(other, second, 0, ring);
    for (slong i = 0; i < MPOLY(ctx_nvars)(ring); i++)
        own[i] = other[i] > own[i] ? other[i] - own[i] : 0;
    MPOLY(t) multiple;
    MPOLY(init)(multiple, ring);
    MPOLY(one)(multiple, ring);
    MPOLY(set_term_exp_ui)(multiple, 0, own, ring);
    MPOLY(mul)(multiple, multiple, first, ring);
    MPOLY(add)(result, result, multiple, ring);
    MPOLY(clear)(multiple, ring);
}

/* Keeps the last polynomial, reduced and monic, unless the others reduce it to zero. */
static void OWN(admit_last)(OWN(list) * basis, leads *known, const MPOLY(ctx_t) ring)
{
    MPOLY(struct) *last = basis->items[basis->count - 1];
    OWN(reduce)(last, basis->items, basis->count - 1, ring);
    if (MPOLY(is_zero)(last, ring)) {
        OWN(remove)(basis, basis->count - 1, ring);
        return;
    }
    MPOLY(make_monic)(last, last, ring);
    MPOLY(get_term_exp_ui)(add_lead(known), last, 0, ring);
}

static void OWN(make_reduced)(OWN(list) * basis, const leads *known, const MPOLY(ctx_t) ring)
{
    for (slong i = basis->count; i-- > 0;)
        if (is_redundant(known, (size_t)i))
            OWN(remove)(basis, i, ring);
    for (slong i = 0; i < basis->count; i++) {
        MPOLY(swap)(basis->items[0], basis->items[i], ring);
        OWN(reduce)(basis->items[0], basis->items + 1, basis->count - 1, ring);
    }
}

static OWN(list) OWN(buchberger)(const OWN(list) * system, const MPOLY(ctx_t) ring)
{
    OWN(list) basis = {NULL, 0};
    leads known = {.variables = (size_t)MPOLY(ctx_nvars)(ring)};
    for (slong i = 0; i < system->count; i++) {
        MPOLY(set)(OWN(append)(&basis, ring), system->items[i], ring);
        OWN(admit_last)(&basis, &known, ring);
    }
    for (size_t i = 0, j = 0; next_pair(&known, &i, &j, MPOLY(ctx_ord)(ring));) {
        MPOLY(struct) *difference = OWN(append)(&basis, ring);
        OWN(add_half)(difference, basis.items[i], basis.items[j], ring);
        MPOLY(neg)(difference, difference, ring);
        OWN(add_half)(difference, basis.items[j], basis.items[i], ring);
        OWN(admit_last)(&basis, &known, ring);
    }
    OWN(make_reduced)(&basis, &known, ring);
    free_leads(&known);
    return basis;
}

static bool OWN(is_basis)(const char *const *texts, const MPOLY(ctx_t) ring)
{
    OWN(list) system = OWN(read)(texts[0], false, ring);
    OWN(list) claimed = OWN(read)(texts[1], false, ring);
    OWN(list) expected = OWN(buchberger)(&system, ring);
    bool same = claimed.count == expected.count;
    for (slong i = 0; i < expected.count && same; i++) {
        same = false;
        for (slong j = 0; j < claimed.count; j++)
            same |= MPOLY(equal)(expected.items[i], claimed.items[j], ring) != 0;
    }
    OWN(clear)(&system, ring);
    OWN(clear)(&claimed, ring);
    OWN(clear)(&expected, ring);
    return same;
}

static bool OWN(are_remainders)(const char *const *texts, const MPOLY(ctx_t) ring)
{
    OWN(list) polynomials = OWN(read)(texts[0], true, ring);
    OWN(list) basis = OWN(read)(texts[1], false, ring);
    OWN(list) claimed = OWN(read)(texts[2], true, ring);
    bool same = claimed.count == polynomials.count;
    for (slong i = 0; i < polynomials.count && same; i++) {
        OWN(reduce)(polynomials.items[i], basis.items, basis.count, ring);
        same = MPOLY(equal)(polynomials.items[i], claimed.items[i], ring);
    }
    OWN(clear)(&polynomials, ring);
    OWN(clear)(&basis, ring);
    OWN(clear)(&claimed, ring);
    return same;
}

static bool OWN(is_product)(const char *const *texts, const MPOLY(ctx_t) ring)
{
    OWN(list) matrix = OWN(read)(texts[0], true, ring);
    OWN(list) system = OWN(read)(texts[1], true, ring);
    OWN(list) basis = OWN(read)(texts[2], false, ring);
    bool same = basis.count == 0 || matrix.count == basis.count * system.count;
    for (slong i = 0, next = 0; i < basis.count && same; i++) {
        for (slong j = 0; j < system.count && next < matrix.count; j++) {
            MPOLY(struct) *entry = matrix.items[next++];
            MPOLY(mul)(entry, entry, system.items[j], ring);
            MPOLY(sub)(basis.items[i], basis.items[i], entry, ring);
        }
        same = MPOLY(is_zero)(basis.items[i], ring);
    }
    OWN(clear)(&matrix, ring);
    OWN(clear)(&system, ring);
    OWN(clear)(&basis, ring);
    return same;
}

static bool OWN(holds)(claim kind, const char *const *texts, const MPOLY(ctx_t) ring)
{
    return kind == IS_BASIS         ? OWN(is_basis)(texts, ring)
           : kind == ARE_REMAINDERS ? OWN(are_remainders)(texts, ring)
                                    : OWN(is_product)(texts, ring);
}
