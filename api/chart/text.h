/* Users' text inside SVG: always well-formed, and unable to reorder the text around it. */
#ifndef API_CHART_TEXT_H
#define API_CHART_TEXT_H

#include "api/buffer.h"

/* An estimate for Helvetica and its look-alikes, in ems. */
double text_width(const char *text);

/* Writes a name in at most `room` ems; one that is longer loses its middle. */
void text_write_name(Buffer *out, const char *name, double room);

/* Writes as much of the start of a name as fits `room` ems. */
void text_write_start(Buffer *out, const char *name, double room);

/* Writes the words of a sentence that fit one line, and returns the rest. */
const char *text_write_line(Buffer *out, const char *sentence, double room);

/* The bytes that all names share at their start, in whole words: "WO-" of WO-17 and WO-18. */
size_t text_shared_prefix(const char *const *names, size_t count);

#endif
