#include "server/command.h"

#include <ctype.h>

typedef struct Flag Flag;

typedef struct {
    bool (*parse)(const Flag *flag, const char *text, void *field);
    const char *placeholder;
    const char *expected;
} FlagType;

struct Flag {
    const char *name;
    FlagGroups group;
    const FlagType *type;
    size_t offset;
    const char *preset; /* the default, as a user would write it; or NULL */
    double least, most; /* both 0 unless it is a number */
    const char *help;
};

static bool parse_text(const Flag *flag, const char *text, void *field) {
    (void)flag;
    *(const char **)field = text;
    return *text != '\0';
}

static bool parse_size(const Flag *flag, const char *text, void *field) {
    static const char PREFIXES[] = "KMG";
    const char *unit = text + strspn(text, G_CSET_DIGITS);
    double bytes = (double)strtoull(text, NULL, 10);
    if (*unit) {
        const char *prefix = strchr(PREFIXES, toupper((unsigned char)*unit));
        const char *rest = unit + 1;
        if (!prefix || (*rest && strcmp(rest, "i") != 0 && strcmp(rest, "iB") != 0))
            return false;
        bytes *= (double)(1 << 10 * (prefix - PREFIXES + 1));
    }
    *(size_t *)field = (size_t)MIN(bytes, flag->most);
    return unit > text && bytes >= flag->least && bytes <= flag->most;
}

/* A size without a unit. */
static bool parse_count(const Flag *flag, const char *text, void *field) {
    return !text[strspn(text, G_CSET_DIGITS)] && parse_size(flag, text, field);
}

static bool parse_seconds(const Flag *flag, const char *text, void *field) {
    char *end = NULL;
    double seconds = strtod(text, &end);
    *(double *)field = seconds;
    return end != text && !*end && seconds >= flag->least && seconds <= flag->most;
}

static bool parse_log_level(const Flag *flag, const char *text, void *field) {
    (void)flag;
    static const char *const NAMES[] = {
        [LOG_ALL] = "all", [LOG_ERRORS] = "errors", [LOG_NONE] = "none", NULL};
    int level = string_index(NAMES, text);
    if (level >= 0)
        *(LogLevel *)field = (LogLevel)level;
    return level >= 0;
}

/* A browser sends scheme://host[:port] and no more, so anything else would never match. */
static bool is_origin(Bytes text) {
    if (text.size == 1 && text.data[0] == '*')
        return true;
    const char *mark = memmem(text.data, text.size, "://", 3);
    if (!mark || mark == text.data)
        return false;
    size_t host = text.size - (size_t)(mark + 3 - text.data);
    return host > 0 && strcspn(mark + 3, "/*?#") >= host;
}

static bool parse_origins(const Flag *flag, const char *text, void *field) {
    (void)flag;
    Origins *origins = field;
    if (origins->from_environment)
        *origins = (Origins){0};
    for (text += strspn(text, ", "); *text; text += strspn(text, ", ")) {
        Bytes origin = {text, strcspn(text, ", ")};
        text += origin.size;
        if (origin.data[origin.size - 1] == '/')
            origin.size--;
        if (origins->count == MOST_ORIGINS || !is_origin(origin))
            return false;
        origins->items[origins->count++] = origin;
    }
    return true;
}

static const FlagType ADDRESS = {parse_text, "ADDRESS", "an address or a host name"};
static const FlagType PATH = {parse_text, "FILE", "the path of a file"};
static const FlagType COUNT = {parse_count, "N", "a whole number"};
static const FlagType SIZE = {parse_size, "SIZE", "a size such as 64M, in bytes"};
static const FlagType SECONDS = {parse_seconds, "S", "a number of seconds"};
static const FlagType LEVEL = {parse_log_level, "LEVEL", "all, errors or none"};
static const FlagType ORIGINS = {parse_origins, "LIST",
                                 "up to 32 origins such as https://erp.example.com, or *"};

#define SERVE(type, field) FLAGS_OF_SERVE, &(type), offsetof(Config, field)
#define LIMIT(type, field) FLAGS_OF_LIMITS, &(type), offsetof(Config, field)
#define MIB 1048576.0
#define DAY 86400.0

/* clang-format off */
static const Flag FLAGS[] = {
    {"host", SERVE(ADDRESS, host), "127.0.0.1", 0, 0,
     "where to listen; 0.0.0.0 or :: for everywhere"},
    {"port", SERVE(COUNT, port), "8080", 0, 65535,
     "the port; 0 takes a free one and prints it"},
    {"workers", SERVE(COUNT, workers), NULL, 1, 1024,
     "solves at once (one per processor, at least 2)"},
    {"queue", SERVE(COUNT, queue), "256", 0, 1e6,
     "requests that may wait for a worker; more get 503"},
    {"queue-timeout", SERVE(SECONDS, queue_timeout), "30", 0.01, DAY,
     "the longest wait for a worker, then 503"},
    {"connections", SERVE(COUNT, connections), "2048", 8, 65536,
     "open connections"},
    {"client-timeout", SERVE(SECONDS, client_timeout), "30", 0.1, DAY,
     "patience with a silent or trickling client"},
    {"memory", SERVE(SIZE, memory), "2G", MIB, MIB * MIB,
     "memory for all requests together"},
    {"drain-delay", SERVE(SECONDS, drain_delay), "0.2", 0, DAY,
     "after SIGTERM, how long new work is still taken"},
    {"grace", SERVE(SECONDS, grace), "20", 0.1, DAY,
     "after that, the time to answer what was taken"},
    {"token-file", SERVE(PATH, token_file), NULL, 0, 0,
     "require this bearer token under /v1"},
    {"tls-cert", SERVE(PATH, tls_cert), NULL, 0, 0,
     "serve HTTPS with this PEM certificate chain"},
    {"tls-key", SERVE(PATH, tls_key), NULL, 0, 0,
     "the certificate's PEM key"},
    {"cors-origin", SERVE(ORIGINS, origins), NULL, 0, 0,
     "origins whose pages may call the API, or *"},
    {"log", SERVE(LEVEL, log), "all", 0, 0,
     "which requests are logged: all, errors or none"},
    {"max-body", LIMIT(SIZE, limits.body_bytes), "64M", 1, 2047 * MIB,
     "the size of a request"},
    {"max-nesting", LIMIT(COUNT, limits.nesting), "32", 1, 1000,
     "the depth of JSON"},
    {"max-operations", LIMIT(COUNT, limits.operations), "2000000", 1, 1e8,
     "operations in a shop"},
    {"max-units", LIMIT(COUNT, limits.units), "10000", 1, 1e7,
     "machine units in a shop"},
    {"max-id-bytes", LIMIT(COUNT, limits.id_bytes), "256", 1, 65536,
     "the length of an id"},
    {"max-time-limit", LIMIT(SECONDS, limits.time_limit), "60", 0.001, DAY,
     "the cap on options.time_limit"},
    {"max-request-memory", LIMIT(SIZE, request_memory), "1G", MIB, MIB * MIB,
     "memory to solve and answer one request"},
};
/* clang-format on */

static const Flag *const FLAGS_END = FLAGS + sizeof FLAGS / sizeof *FLAGS;

static const Flag *find_flag(const char *name) {
    for (const Flag *flag = FLAGS; flag < FLAGS_END; flag++)
        if (strcmp(flag->name, name) == 0)
            return flag;
    return NULL;
}

/* `source` is the flag or the variable, as the user wrote it. */
static bool assign(Config *config, const Flag *flag, const char *source, const char *text) {
    const FlagType *type = flag->type;
    if (type->parse(flag, text, (char *)config + flag->offset))
        return true;
    if (flag->most == 0)
        return complain("%s must be %s, not '%s'", source, type->expected, text);
    return complain("%s must be %s from %.13g to %.13g, not '%s'", source, type->expected,
                    flag->least, flag->most, text);
}

static bool assign_from_environment(Config *config, const Flag *flag) {
    Phrase variable = phrase_format("OPENSHOP_%s", flag->name);
    for (char *c = variable.text; *c; c++)
        *c = (char)(*c == '-' ? '_' : toupper((unsigned char)*c));
    const char *text = getenv(variable.text);
    return !text || !*text || assign(config, flag, variable.text, text);
}

bool config_start(Config *config, FlagGroups groups) {
    *config = (Config){.limits = API_DEFAULT_LIMITS};
    for (const Flag *flag = FLAGS; flag < FLAGS_END; flag++) {
        if (flag->preset && !assign(config, flag, flag->name, flag->preset))
            return false;
        if ((flag->group & groups) && !assign_from_environment(config, flag))
            return false;
    }
    config->origins.from_environment = true;
    return true;
}

bool config_knows(const char *name, FlagGroups groups) {
    const Flag *flag = find_flag(name);
    return flag && (flag->group & groups);
}

bool config_set(Config *config, const Option *option) {
    const Flag *flag = find_flag(option->name);
    if (!flag)
        return complain("unknown flag --%s; see openshop --help", option->name);
    if (!option->value)
        return complain("--%s needs %s", flag->name, flag->type->expected);
    return assign(config, flag, phrase_format("--%s", flag->name).text, option->value);
}

void config_describe(FlagGroups groups) {
    for (const Flag *flag = FLAGS; flag < FLAGS_END; flag++) {
        Phrase usage = phrase_format("--%s %s", flag->name, flag->type->placeholder);
        if (flag->group & groups)
            printf("  %-27s %s%s\n", usage.text, flag->help,
                   flag->preset ? phrase_format(" (%s)", flag->preset).text : "");
    }
}

bool option_read(char ***arguments, Option *option) {
    const char *word = *(*arguments)++;
    size_t length = strcspn(word, "=");
    if (strncmp(word, "--", 2) != 0 || length == 2 || length - 2 >= sizeof option->name)
        return complain("unexpected argument '%s'; see openshop --help", word);
    *option = (Option){0};
    memcpy(option->name, word + 2, length - 2);
    const char *next = **arguments;
    if (word[length] == '=')
        option->value = word + length + 1;
    else if (next && strncmp(next, "--", 2) != 0)
        option->value = *(*arguments)++;
    return true;
}
