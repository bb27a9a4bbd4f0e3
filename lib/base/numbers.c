#include "base/numbers.h"

static void clear_integers(void *block, size_t size)
{
    fmpz *integers = block;
    for (size_t i = 0; i < size / sizeof *integers; i++)
        fmpz_clear(&integers[i]);
}

fmpz *f4_new_integers(f4_job *job, void *owner, size_t count)
{
    fmpz *integers = F4_ZEROED(job, owner, fmpz, count);
    f4_set_finalizer(integers, clear_integers);
    return integers;
}

fmpq *f4_new_rationals(f4_job *job, void *owner, size_t count)
{
    fmpq *rationals = F4_ZEROED(job, owner, fmpq, count);
    f4_set_finalizer(rationals, clear_integers);
    for (size_t i = 0; i < count; i++)
        fmpq_init(&rationals[i]);
    return rationals;
}
