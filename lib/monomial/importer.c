/* Between two tables on the same variables, which may pack them differently. */
#include "monomial/table.h"

f4_importer *f4_importer_new(f4_job *job, void *owner, f4_table *target, const f4_table *source)
{
    f4_importer *importer = F4_NEW(job, owner, f4_importer, 1);
    *importer =
        (f4_importer){.job = job,
                      .target = target,
                      .source = source,
                      .numbers = F4_ZEROED(job, importer, uint32_t, source->count),
                      .exponents = F4_NEW(job, importer, uint32_t, source->layout->variable_count)};
    return importer;
}

uint32_t f4_import(const f4_importer *importer, uint32_t monomial)
{
    if (!importer->numbers[monomial]) {
        f4_table_unpack(importer->source, importer->exponents, monomial);
        importer->numbers[monomial] =
            f4_table_insert_exponents(importer->job, importer->target, importer->exponents) + 1;
    }
    return importer->numbers[monomial] - 1;
}

uint32_t f4_table_find_from(const f4_table *table, uint64_t *spare, const f4_table *source,
                            uint32_t monomial)
{
    uint32_t *exponents = (uint32_t *)(spare + table->layout->words);
    f4_table_unpack(source, exponents, monomial);
    return f4_pack(table->layout, spare, exponents) ? f4_table_find(table, spare) : F4_NONE;
}
