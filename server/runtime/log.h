/* JSON lines on standard error. A thread of its own writes them, so a stalled reader costs lines,
 * which are counted, and never requests. */
#ifndef SERVER_RUNTIME_LOG_H
#define SERVER_RUNTIME_LOG_H

#include <stdbool.h>
#include <stdint.h>

bool log_start(void);

/* Adds {"time": …, "level": level, MEMBERS}. The caller passes only text that needs no escapes. */
void log_line(const char *level, const char *members, ...) __attribute__((format(printf, 2, 3)));

void log_message(const char *level, const char *message);

uint64_t log_dropped_lines(void);

/* Writes what is left, unless the reader has stalled. */
void log_stop(void);

#endif
