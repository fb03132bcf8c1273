/* JSON written straight into a buffer: cJSON's printer loses digits and is 40 times slower. */
#ifndef API_JSON_WRITE_H
#define API_JSON_WRITE_H

#include <cjson/cJSON.h>

#include "api/buffer.h"
#include "api/strings.h"

enum {
    ESCAPED_BYTES = 6, /* the most that a byte of text can take */
    INTEGER_BYTES = 20,
};

/* These write into room that the caller has made, and return the end. */
#define PUT_LITERAL(out, text) ((char *)memcpy(out, text, sizeof(text) - 1) + sizeof(text) - 1)
char *put_integer(char *out, uint64_t number);
char *put_decimal(char *out, uint64_t whole, uint32_t millionths); /* no zeros at the end */
char *put_escaped(char *out, const char *text); /* without the quotes; bad UTF-8 is replaced */

Phrase phrase_count(int64_t count); /* not negative */
Phrase phrase_ratio(double ratio);  /* not negative; up to six decimals */

void json_write_string(Buffer *out, const char *text);
void json_write_tree(Buffer *out, const cJSON *tree);

/* Each adds a member to the open object or, with a NULL key, an item to the open list; and a comma
 * before it, unless it is the first. `json` is written as it is, and may be an opening bracket. */
void json_add(Buffer *out, const char *key, const char *json);
void json_add_string(Buffer *out, const char *key, const char *text); /* NULL gives null */
void json_add_strings(Buffer *out, const char *key, const char *const *texts, size_t count);
void json_add_flag(Buffer *out, const char *key, bool flag);

#endif
