/* The Accept header (RFC 9110, section 12.5.1). */
#ifndef API_INPUT_ACCEPT_H
#define API_INPUT_ACCEPT_H

#include <stdbool.h>

/* How much the caller wants a media type, by the most specific range that covers it; 0 is not at
 * all. Of two types with the same weight, the one that is named more exactly ranks higher. */
int accept_rank(const char *accept, const char *type);

/* Of two ranks: whether the first is of a type that is named itself, and has the greater weight. */
bool accept_outweighs(int rank, int other);

#endif
