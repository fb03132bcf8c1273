/* Request bytes to response bytes, for the daemon and the command line alike. */
#ifndef API_API_H
#define API_API_H

#include <stdint.h>

#include "core/arena.h"
#include "core/lender.h"

typedef struct {
    const char *data;
    size_t size;
} Bytes;

typedef enum {
    ENDPOINT_SCHEDULE,
    ENDPOINT_VALIDATE,
    ENDPOINT_FRONTIER,
    ENDPOINT_COMPARE,
    ENDPOINT_CONVERT, /* any input that /v1/schedule takes, as a JSON shop */
    ENDPOINT_RENDER,  /* a shop and its schedule, as SVG, CSV or a workbook */
    ENDPOINT_LABELS,  /* times and durations in words */
    ENDPOINT_QUOTE,
    ENDPOINT_IMPROVEMENTS,
    ENDPOINT_DISPATCH, /* a shop and its schedule, as a list for each machine and person */
} Endpoint;

typedef enum {
    PROBLEM_NONE,
    PROBLEM_MALFORMED,
    PROBLEM_UNAUTHORIZED,
    PROBLEM_NOT_FOUND,
    PROBLEM_METHOD_NOT_ALLOWED,
    PROBLEM_NOT_ACCEPTABLE,
    PROBLEM_TOO_LARGE,
    PROBLEM_UNSUPPORTED_MEDIA_TYPE,
    PROBLEM_INVALID,
    PROBLEM_INFEASIBLE,
    PROBLEM_UNDECIDED,
    PROBLEM_INTERNAL,
    PROBLEM_OVERLOADED,
} ProblemCode;

#define XLSX_CONTENT_TYPE "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

typedef struct {
    size_t body_bytes;
    size_t nesting;
    size_t operations;
    size_t units;
    size_t id_bytes;
    double time_limit; /* seconds; caps options.time_limit */
} ApiLimits;

#define API_DEFAULT_LIMITS ((ApiLimits){(size_t)64 << 20, 32, 2000000, 10000, 256, 60})

/* A query parameter, already percent-decoded. */
typedef struct {
    const char *name, *value;
} Parameter;

/* The goals of a solve, in the caller's units. Both are empty before it has any. */
typedef struct {
    char json[640]; /* the items of the answer's `goals` */
    /* Such as "makespan 955 (bound 930, gap 2.6%), operators 4". Only the first goal that is
     * unproven has its bound shown, since that is the one being pursued. */
    char words[384];
} ApiGoals;

/* Called on the solving thread, whenever a search has a better schedule or bound. */
typedef void (*ApiProgressCallback)(void *context, const ApiGoals *best);

/* One of the several files of a command. */
typedef struct {
    const char *name;
    Bytes text;
} ApiFile;

enum {
    API_MOST_FILES = 40
};

typedef struct {
    Endpoint endpoint;
    Bytes body;           /* a NUL follows it */
    Bytes plant;          /* the command line's --shop file, a NUL after it; or empty */
    const ApiFile *files; /* in place of a body: the tables of one shop */
    size_t file_count;
    const char *content_type; /* or NULL: told from the body */
    const char *accept;       /* or NULL */
    const Parameter *parameters;
    size_t parameter_count;
    ApiLimits limits;
    const atomic_bool *cancelled;    /* or NULL; once set, as if the time limit had passed */
    ApiProgressCallback on_progress; /* or NULL */
    void *progress_context;
    Bytes previous; /* the command line's --previous file, a NUL after it; or NULL data */
    const ThreadLender *lender; /* or NULL */
} ApiRequest;

typedef struct {
    int status;
    ProblemCode problem;
    const char *content_type; /* static */
    Bytes body;               /* in the arena, or static */
    const char *outcome;      /* static: "optimal", "feasible" or the problem's code; or NULL */
    const char *method;       /* static: the first method of a solve; or NULL */
    double read_ms, solve_ms, write_ms;
    /* What a JSON body says too, for the formats that have no place for it. */
    const char *const *warnings; /* in the arena; they may hold any bytes */
    size_t warning_count;
    const char *reading; /* in the arena: how a table was read, in ASCII; or NULL */
    ApiGoals goals;      /* of a solve */
    int64_t steps;       /* that a search took */
} ApiResponse;

/* Once, before any thread starts. */
void api_init(void);

/* Only the response stays in `arena`. There is always one, even without memory. */
ApiResponse api_handle(const ApiRequest *request, Arena *arena);

/* Whether Accept names `type`, and weighs it above every format that the endpoint gives. The
 * parameter `format` overrides Accept. */
bool api_prefers(const ApiRequest *request, const char *type);

/* A problem document for a fault that the caller found. `detail` may hold any bytes. */
ApiResponse api_problem(ProblemCode code, const char *detail, Arena *arena);

/* Seconds since some fixed moment. Never goes back. */
double monotonic_now(void);

/* The value of the last parameter of that name, which is "" if it has none; NULL if it is absent.
 */
const char *request_parameter(const ApiRequest *request, const char *name);

#endif
