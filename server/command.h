/* What the program's commands share: exit statuses, error lines and reading a file. */
#ifndef SERVER_COMMAND_H
#define SERVER_COMMAND_H

#include <glib.h>
#include <stdio.h>
#include <stdlib.h>

#include "api/buffer.h"
#include "api/strings.h"

/* A file that is built into the binary: the page, an example or the contract. */
typedef struct {
    const char *path; /* as it is served */
    const unsigned char *bytes;
    size_t size;
} Asset;

/* scripts/embed.sh writes both. The version is copied from info.version in openapi.yaml. */
extern const Asset ASSETS[]; /* ends with a NULL path */
extern const char OPENSHOP_VERSION[];

typedef enum {
    STATUS_DONE = 0,
    STATUS_NO_SCHEDULE = 1, /* infeasible, or undecided within the time limit */
    STATUS_BAD_INPUT = 2,   /* or bad usage */
    STATUS_FAILED = 3,      /* through no fault of the input: no memory, a busy port, a full disk */
} ExitStatus;

/* Writes one line to standard error, in which text stays text. Always false, so that a check can
 * return it. */
bool complain(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same for a line that is no error, and for one that ends a command with that status. */
#define print_note(...) ((void)complain(__VA_ARGS__))
#define give_up(status, ...) (print_note(__VA_ARGS__), status)

/* Reads a file ("-" is standard input) into `arena`, with a NUL after it, and stops once it has
 * more than `limit` bytes. Complains if it cannot. */
bool read_file(const char *path, size_t limit, Arena *arena, Bytes *contents);

/* serve.c and solve.c: the commands. `arguments` are those after the name, and end with NULL. */

/* From flags to a running service, and back down. */
ExitStatus command_serve(char **arguments);

/* Any other command: one request through the API, from files to standard output. */
ExitStatus command_solve(Endpoint endpoint, char **arguments);

/* terminal.c: how a solve stands, for the person who started it: on standard error, never in the
 * answer. */

/* As api_handle(), with a line of progress if standard error is a terminal that can redraw one. */
ApiResponse handle_with_progress(ApiRequest request, Arena *arena);

/* The warnings and the status of an answer, a line each. */
void print_warnings_and_status(const ApiResponse *response);

/* config.c: settings: a default, then the environment, then the command line. Each failure
 * complains. */

enum {
    MOST_ORIGINS = 32
};

typedef struct {
    Bytes items[MOST_ORIGINS];
    size_t count;
    bool from_environment; /* the first flag then replaces them */
} Origins;

typedef enum {
    LOG_ALL,
    LOG_ERRORS,
    LOG_NONE,
} LogLevel;

typedef struct {
    const char *host;
    size_t port;
    size_t workers; /* 0 for one per processor */
    size_t queue;
    size_t connections;
    size_t memory, request_memory;                            /* bytes */
    double queue_timeout, client_timeout, drain_delay, grace; /* seconds */
    const char *token_file, *tls_cert, *tls_key;              /* or NULL */
    Origins origins;
    LogLevel log;
    ApiLimits limits;
} Config;

typedef enum {
    FLAGS_OF_SERVE = 1,
    FLAGS_OF_LIMITS = 2,
} FlagGroups;

/* "--name=value" or "--name value". */
typedef struct {
    char name[64];
    const char *value; /* or NULL */
} Option;

/* Reads the option at `*arguments` and moves past it. */
bool option_read(char ***arguments, Option *option);

/* The defaults of every flag, and the environment's values for those in `groups`. */
bool config_start(Config *config, FlagGroups groups);

bool config_knows(const char *name, FlagGroups groups);
bool config_set(Config *config, const Option *option);
void config_describe(FlagGroups groups);

#endif
