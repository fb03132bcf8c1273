#include "server/http/http.h"

#include <ctype.h>
#include <sys/random.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>

enum {
    LONGEST_TOKEN = 4096,
    LARGEST_PEM = 1 << 20,
    SPARE_DESCRIPTORS = MOST_LINGERING + 32,
    FEWEST_DEFAULT_WORKERS = 2, /* so that one long solve never holds up every other */
    UPLOAD_SHARE = 4,           /* one part in so many of --memory is for uploads */
    PROCESS_ID_BITS = 24,
};

static Bytes trimmed(Bytes text) {
    while (text.size && isspace((unsigned char)text.data[text.size - 1]))
        text.size--;
    while (text.size && isspace((unsigned char)text.data[0]))
        text = (Bytes){text.data + 1, text.size - 1};
    return text;
}

/* There is no --token: other users can read a command line. An empty token is a mistake, not a
 * wish for none. */
static bool load_token(const Config *config, Arena *arena, Bytes *token) {
    const char *variable = getenv("OPENSHOP_TOKEN");
    if (!config->token_file && !variable)
        return true;
    if (!config->token_file)
        *token = text_bytes(variable);
    else if (!read_file(config->token_file, LONGEST_TOKEN, arena, token))
        return false;
    *token = trimmed(*token);
    bool usable = token->size > 0 && token->size <= LONGEST_TOKEN;
    for (size_t i = 0; usable && i < token->size; i++)
        usable = isgraph((unsigned char)token->data[i]);
    return usable ||
           complain("%s must hold a token of 1 to %d visible ASCII characters",
                    config->token_file ? config->token_file : "OPENSHOP_TOKEN", LONGEST_TOKEN);
}

static bool load_tls(const Config *config, Arena *arena, Tls *tls) {
    if (!config->tls_cert && !config->tls_key)
        return true;
    if (!config->tls_cert || !config->tls_key)
        return complain("--tls-cert and --tls-key go together");
    return read_file(config->tls_cert, LARGEST_PEM, arena, &tls->certificate) &&
           read_file(config->tls_key, LARGEST_PEM, arena, &tls->key);
}

/* Raises the limit on descriptors, and returns how many of the wanted connections fit it. */
static size_t fit_connections(size_t wanted) {
    struct rlimit files;
    rlim_t needed = wanted + SPARE_DESCRIPTORS;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0 || files.rlim_cur >= needed)
        return wanted;
    struct rlimit raised = {needed < files.rlim_max ? needed : files.rlim_max, files.rlim_max};
    size_t limit = setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : files.rlim_cur;
    size_t room = limit / 2 > SPARE_DESCRIPTORS ? limit - SPARE_DESCRIPTORS : limit / 2;
    return room < wanted ? room : wanted;
}

static void prepare(Service *service) {
    Config *config = &service->config;
    if (config->workers == 0)
        config->workers = MAX(processor_count(), FEWEST_DEFAULT_WORKERS);
    config->connections = fit_connections(config->connections);
    service->upload_memory.limit = config->memory / UPLOAD_SHARE;
    service->work_memory.limit = config->memory - service->upload_memory.limit;
    service->clients = (Clients){PTHREAD_MUTEX_INITIALIZER, .limit = config->connections,
                                 .timeout = config->client_timeout};
    if (getrandom(&service->id_prefix, sizeof service->id_prefix, GRND_NONBLOCK) < 0)
        service->id_prefix = (uint64_t)time(NULL) << PROCESS_ID_BITS ^ (uint64_t)getpid();
}

static void announce(const Service *service, const Listener *listener) {
    const char *scheme = service->config.tls_cert ? "https" : "http";
    if (!listener->loopback && service->token.size == 0)
        log_message("warning", "listening beyond loopback without a token: anyone who can reach "
                               "the port can use the service; see --token-file");
    printf("openshop is listening on %s://%s\n", scheme, listener->authority);
    printf("Open that address in a browser, or try:\n"
           "  curl %s-d '{\"matrix\": [[3, 2], [1, 4]]}' %s://%s/v1/schedule\n",
           service->token.size ? "-H \"Authorization: Bearer $OPENSHOP_TOKEN\" " : "", scheme,
           listener->authority);
    fflush(stdout);
}

static ExitStatus run(Service *service, const Listener *listener, const Tls *tls) {
    const Config *config = &service->config;
    if (!pool_start(&service->pool, config->workers, config->queue, WORKER_STEPS)) {
        pool_stop(&service->pool);
        return give_up(STATUS_FAILED, "cannot start %zu workers", config->workers);
    }
    struct MHD_Daemon *daemon = daemon_start(service, listener->socket, tls);
    if (!daemon) {
        pool_stop(&service->pool);
        if (!config->tls_cert)
            return give_up(STATUS_FAILED, "cannot start the HTTP thread");
        return give_up(STATUS_BAD_INPUT,
                       "%s and %s are not a PEM certificate and its unencrypted key",
                       config->tls_cert, config->tls_key);
    }
    announce(service, listener);
    if (!supervise(service, daemon)) {
        log_message("error", "a request was still being solved after the grace time");
        log_stop();
        _exit(STATUS_FAILED); /* exit() would tear libraries down under the worker */
    }
    pool_stop(&service->pool);
    daemon_stop(service, daemon);
    close(listener->socket);
    return STATUS_DONE;
}

ExitStatus command_serve(char **arguments) {
    static Service service;
    static Memory memory;
    static Arena secrets; /* which last as long as the process */
    Config *config = &service.config;
    Tls tls = {0};
    secrets = arena_open(&memory);
    bool usable = config_start(config, FLAGS_OF_SERVE | FLAGS_OF_LIMITS);
    for (Option option; usable && *arguments;)
        usable = option_read(&arguments, &option) && config_set(config, &option);
    if (!usable || !load_token(config, &secrets, &service.token) ||
        !load_tls(config, &secrets, &tls))
        return STATUS_BAD_INPUT;
    Listener listener;
    if (!listener_open(&listener, config->host, config->port))
        return STATUS_FAILED;
    prepare(&service);
    supervisor_claim_signals();
    if (!log_start())
        return give_up(STATUS_FAILED, "cannot start the log's thread");
    ExitStatus status = run(&service, &listener, &tls);
    log_stop();
    return status;
}
