/* JSON written straight into a buffer: cJSON's printer loses digits and is 40 times slower. */
#ifndef API_JSON_WRITE_H
#define API_JSON_WRITE_H

#include <cjson/cJSON.h>

#include "api/buffer.h"

enum {
    ESCAPED_BYTES = 6, /* the most that a byte of text can take */
    INTEGER_BYTES = 20,
};

/* These write into room that the caller has made, and return the end. */
#define PUT_LITERAL(out, text) ((char *)memcpy(out, text, sizeof(text) - 1) + sizeof(text) - 1)
char *put_integer(char *out, uint64_t number);
char *put_escaped(char *out, const char *text); /* without the quotes; bad UTF-8 is replaced */

void json_write_string(Buffer *out, const char *text);
void json_write_strings(Buffer *out, const char *const *texts, size_t count);
void json_write_integer(Buffer *out, uint64_t number);
void json_write_ratio(Buffer *out, double ratio); /* not negative; up to six decimals */
void json_write_tree(Buffer *out, const cJSON *tree);

/* `json` as it is, such as a comma and a key, and then `text` as a string. */
void json_write_after(Buffer *out, const char *json, const char *text);

/* Whole and millionths, with no zeros at the end. */
char *put_decimal(char *out, uint64_t whole, uint32_t millionths);

#endif
