/* What the fuzzers do with their bytes; the tests repeat it. A fault that no sanitizer would see
 * aborts. */
#ifndef F4_TESTS_FUZZ_TARGETS_H
#define F4_TESTS_FUZZ_TARGETS_H

#include <stdbool.h>

#include <f4/f4.h>

/* If the text can be read, what it prints as must read back as the same. Returns whether it could.
 */
bool exercise_text(const uint8_t *bytes, size_t size);

/* Gives the bytes of a trace a valid size and checksum, and, if they then load, inspects the trace
 * and replays it in every way on systems with its own monomials. Returns whether they loaded. */
bool exercise_trace(const uint8_t *bytes, size_t size);

/* Reads a parametrisation in JSON, finds its points and prints them. */
bool exercise_solutions(const uint8_t *bytes, size_t size);

#endif
