/* Text in any encoding that a spreadsheet or a shell saves, as UTF-8. */
#ifndef API_INPUT_CHARSET_H
#define API_INPUT_CHARSET_H

#include "api/report.h"

/* Follows a byte-order mark, the look of UTF-16, or else `declared` (which may be NULL). Other text
 * is left as it is, uncopied and unchecked. A copy has a NUL after it. False after a fault. */
bool charset_decode(Bytes *text, const char *declared, Arena *arena, Report *report);

/* For text that charset_decode() has left: what is not UTF-8 is read as Windows-1252, unless it
 * plainly is something else. The result is valid UTF-8, but for any NULs. */
bool charset_fall_back(Bytes *text, Arena *arena, Report *report);

#endif
