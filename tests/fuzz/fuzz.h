/* libFuzzer targets that run from a reader through the solver and the verifier to a writer.
 *
 * An input is a request's body. A first line such as "/v1/frontier?operators=2" gives another route
 * and parameters, and a body that begins with "--b" is a form with that boundary. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerInitialize(int *count, char ***arguments);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Aborts on a 500, on an answer that is not UTF-8, and on memory that is not given back. */
int fuzz_request(const char *media_type, const uint8_t *data, size_t size);

#endif
