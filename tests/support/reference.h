/* An independent reference: Buchberger's algorithm and polynomial division on FLINT's nmod_mpoly
 * and fmpq_mpoly. It shares no code with the library, and meets it only through text whose
 * variables are x1, x2, ... Orders are grevlex, grlex and lex. */
#ifndef F4_TESTS_REFERENCE_H
#define F4_TESTS_REFERENCE_H

/* Fails the test unless `basis` is the reduced Gröbner basis of `system`. */
void reference_check_basis(const char *system, const char *basis, const char *order);

/* Fails the test unless `remainders` are those of `polynomials` on division by `basis`. */
void reference_check_remainders(const char *polynomials, const char *basis, const char *remainders,
                                const char *order);

/* Fails the test unless `matrix`, row by row, times `system` is `basis`. */
void reference_check_product(const char *matrix, const char *system, const char *basis);

#endif
