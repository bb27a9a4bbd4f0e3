/* What the search for components hands on. It treats parameters, and the generator of an extension,
 * as further variables. */
#ifndef F4_COMPONENTS_PIECE_H
#define F4_COMPONENTS_PIECE_H

#include "poly/multivariate.h"

/* The ideal of the chain and the core, saturated by the initials. Each polynomial of the chain has
 * a main variable that no later one has, nor the core. The core is a Gröbner basis in the other
 * main variables, over the rational functions in those that are not main, with a finite staircase.
 * So every component of the piece has as its codimension the number of main variables. */
typedef struct f4_triangle {
    f4_multivariates chain;
    uint32_t *mains; /* those of the chain, and then those of the core */
    size_t codimension;
    f4_multivariates core;
    size_t core_degree; /* the size of its staircase */
    f4_multivariates
        initials; /* irreducible; they include the factors of all leading coefficients */
} f4_triangle;

typedef struct f4_decomposition {
    f4_job *job;
    const f4_multivariate_ring *ring;
    size_t unknown_count; /* the variables after these are parameters */
    f4_random random;     /* affects only the time */
    /* Takes a piece that is prime or the unit ideal, and that lasts for the call. */
    void (*deliver)(struct f4_decomposition *self, const f4_triangle *prime);
    void *data;
} f4_decomposition;

/* Delivers primes that contain the equations. Among them is every minimal one that has at most that
 * codimension and none of the irreducible `nonzero` polynomials. */
void f4_search_primes(f4_decomposition *self, void *owner, f4_multivariates equations,
                      f4_multivariates nonzero, size_t most_codimension);

/* Delivers the minimal primes of a piece. */
void f4_split_triangle(f4_decomposition *whole, void *owner, const f4_triangle *piece);

/* ---- frames.c: some of the variables, as a ring for the engine ---- */

typedef struct f4_frame {
    uint32_t *places; /* per variable of the ring; F4_NONE for a new one */
    size_t count;
    size_t main_count; /* these come first */
} f4_frame;

/* The main variables, in that sequence, and then the others that the lists have. */
f4_frame f4_frame_of(const f4_decomposition *self, void *owner, const uint32_t *mains,
                     size_t main_count, f4_multivariates list);

/* Adds to the list those factors of a polynomial that it lacks. */
void f4_add_factors(void *owner, f4_multivariates *list, f4_multivariate *polynomial);

bool f4_lies_in(const f4_decomposition *self, void *owner, f4_frame frame,
                f4_multivariate *polynomial);
bool f4_has_unknown(const f4_decomposition *self, f4_multivariate *polynomial);

/* Makes a minimal basis over the rational functions in all but the frame's main variables the core
 * of a piece, which must have those as its last main ones. */
void f4_set_core(const f4_decomposition *self, void *owner, f4_triangle *piece, f4_frame frame,
                 const f4_basis *basis);

#endif
