/* Keeps the host's thread state apart from that of a call. */
#include <pthread.h>

#include "api/context.h"
#include "base/flint.h"

/* FLINT keeps caches per thread, which are lost unless the thread frees them before it ends.
 * Freeing them after each call would be slow, and would leave a block of 70 KB pinned under every
 * number that the host keeps. So a destructor does it; its key is the library's only global state.
 */
static struct {
    pthread_once_t once;
    pthread_key_t key;
    bool has_key;
} thread_exit = {.once = PTHREAD_ONCE_INIT};

static void free_caches(F4_UNUSED void *unused)
{
    flint_cleanup();
}

static void make_key(void)
{
    thread_exit.has_key = pthread_key_create(&thread_exit.key, free_caches) == 0;
}

/* After dlclose there is no destructor left to call. */
__attribute__((destructor)) static void delete_key(void)
{
    if (thread_exit.has_key) {
        pthread_key_delete(thread_exit.key);
        _fmpz_cleanup();
    }
}

void f4_host_save(f4_host *host)
{
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &host->cancel_state);
    f4_host_reclaim(host);
    pthread_once(&thread_exit.once, make_key);
    if (thread_exit.has_key)
        pthread_setspecific(thread_exit.key, &thread_exit);
}

void f4_host_restore(const f4_host *host)
{
    int ours;
    f4_host_lend(host);
    pthread_setcancelstate(host->cancel_state, &ours);
}

void f4_host_lend(const f4_host *host)
{
    fesetenv(&host->arithmetic);
}

void f4_host_reclaim(f4_host *host)
{
    fegetenv(&host->arithmetic);
    fesetenv(FE_DFL_ENV);
}
