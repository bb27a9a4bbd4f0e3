/* A set of monomials, numbered from 0 as they arrive, with a hash table to find them. */
#ifndef F4_MONOMIAL_TABLE_H
#define F4_MONOMIAL_TABLE_H

#include "monomial/layout.h"

typedef struct f4_table {
    const f4_layout *layout;
    size_t count;
    size_t capacity;
    /* Entry 0 matches no monomial; monomial i is entry i + 1. An empty slot names entry 0, so a
     * look-up can compare before it knows whether the slot is in use. */
    uint64_t *entries;
    uint32_t *slots;
    unsigned slot_bits;
    uint64_t *spare; /* room for one monomial */
} f4_table;

/* An empty table with a layout of its own. The order must outlive it. */
f4_table *f4_table_new(f4_job *job, void *owner, const f4_order *order, unsigned bits);

/* An empty table that borrows a layout. */
f4_table *f4_table_on(f4_job *job, void *owner, const f4_layout *layout);

/* An empty table of any keys of so many words, for insertion and look-up only. */
f4_table *f4_table_of_words(f4_job *job, void *owner, size_t words);

/* Valid until the table next changes. */
static inline const uint64_t *f4_monomial(const f4_table *table, uint32_t number)
{
    return table->entries + ((size_t)number + 1) * table->layout->words;
}

static inline void f4_table_unpack(const f4_table *table, uint32_t *exponents, uint32_t number)
{
    f4_unpack(table->layout, exponents, f4_monomial(table, number));
}

static inline int f4_table_compare(const f4_table *table, uint32_t first, uint32_t second)
{
    return f4_compare(table->layout, f4_monomial(table, first), f4_monomial(table, second));
}

/* Returns F4_NONE if the monomial is absent. */
uint32_t f4_table_find(const f4_table *table, const uint64_t *monomial);

/* The same for a monomial of another table. `spare` has a word for each variable and each of this
 * table's words. */
uint32_t f4_table_find_from(const f4_table *table, uint64_t *spare, const f4_table *source,
                            uint32_t monomial);

/* The monomial must be valid, and not lie in this table's own entries. */
uint32_t f4_table_insert(f4_job *job, f4_table *table, const uint64_t *monomial);

/* Widens the table as far as needed. */
uint32_t f4_table_insert_exponents(f4_job *job, f4_table *table, const uint32_t *exponents);

/* The same as inserting consecutive monomials one by one, but faster. */
void f4_table_insert_all(f4_job *job, f4_table *table, uint32_t *numbers, const uint64_t *monomials,
                         size_t count);

/* Frees the slots and spare room of a table that is only to be read by number from now on. */
void f4_table_seal(f4_job *job, f4_table *table);

/* Room at the end of a sealed table for so many new monomials. */
uint64_t *f4_table_extend(f4_job *job, f4_table *table, size_t count);

/* Doubles the width of the fields, keeping the numbers. Fails with F4_LIMIT at the widest. */
void f4_table_widen(f4_job *job, f4_table *table);

/* How many of some decreasing monomials are at least `bound`. */
size_t f4_table_count_above(const f4_table *table, const uint32_t *numbers, size_t count,
                            uint32_t bound);

/* By decreasing monomial; stable. */
void f4_table_sort(f4_job *job, void *owner, const f4_table *table, uint32_t *numbers,
                   size_t count);

/* Copies monomials from one table to another on the same variables, each only once. */
typedef struct f4_importer {
    f4_job *job;
    f4_table *target;
    const f4_table *source;
    uint32_t *numbers; /* per monomial of the source, its number in the target plus one, or 0 */
    uint32_t *exponents;
} f4_importer;

f4_importer *f4_importer_new(f4_job *job, void *owner, f4_table *target, const f4_table *source);

/* The monomial's number in the target. */
uint32_t f4_import(const f4_importer *importer, uint32_t monomial);

#endif
