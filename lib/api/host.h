/* The state of the calling thread that belongs to the host program, and that a call must neither
 * depend on nor disturb. */
#ifndef F4_API_HOST_H
#define F4_API_HOST_H

#include <fenv.h>

typedef struct f4_host {
    fenv_t arithmetic;
    int cancel_state;
} f4_host;

/* Switches to default floating-point arithmetic, on which FLINT's integer routines rely, and defers
 * pthread_cancel, which would abandon the workers. */
void f4_host_save(f4_host *host);
void f4_host_restore(const f4_host *host);

/* Around a callback: the arithmetic is the host's again, but cancellation stays deferred. */
void f4_host_lend(const f4_host *host);
void f4_host_reclaim(f4_host *host);

#endif
