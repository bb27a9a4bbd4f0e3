/* Finds or copies monomials of one table in another on the same variables, each only once. */
#ifndef F4_MONOMIAL_IMPORTER_H
#define F4_MONOMIAL_IMPORTER_H

#include "monomial/table.h"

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
