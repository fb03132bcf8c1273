/* What the program's commands share: exit statuses, error lines and reading a file. */
#ifndef SERVER_COMMAND_H
#define SERVER_COMMAND_H

#include <stdbool.h>
#include <stdio.h>

#include "api/api.h"

typedef enum {
    STATUS_DONE = 0,
    STATUS_NO_SCHEDULE = 1, /* infeasible, or undecided within the time limit */
    STATUS_BAD_INPUT = 2,   /* or bad usage */
    STATUS_FAILED = 3,      /* through no fault of the input: no memory, a busy port, a full disk */
} ExitStatus;

/* Writes one line to standard error, in which text stays text. Always false, so that a check can
 * return it. */
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same for a line that is no error. */
#define print_note(...) ((void)complain(__VA_ARGS__))

/* Reads a file ("-" is standard input) into `arena`, with a NUL after it, and stops once it has
 * more than `limit` bytes. Complains if it cannot. */
bool read_file(const char *path, size_t limit, Arena *arena, Bytes *contents);

/* serve.c: `openshop serve`: from flags to a running service, and back down. */

/* `arguments` are those after the command's name, and end with NULL. */
ExitStatus command_serve(char **arguments);

/* solve.c: `openshop solve`, `frontier` and `convert`: one request through the API, from files to
 * standard output. */

/* `arguments` are those after the command's name, and end with NULL. */
ExitStatus command_solve(Endpoint endpoint, char **arguments);

#endif
