/* Settings: a default, then the environment, then the command line. Each failure complains. */
#ifndef SERVER_CONFIG_H
#define SERVER_CONFIG_H

#include <stdbool.h>
#include <stdio.h>

#include "api/api.h"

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
void config_describe(FlagGroups groups, FILE *stream);

#endif
