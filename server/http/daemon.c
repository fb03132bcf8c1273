#include "server/http/http.h"

#include <netdb.h>
#include <sys/socket.h>

enum {
    /* A refused body up to this size is read to its end, which keeps the connection usable. */
    LARGEST_BODY_AWAITED = 1 << 16,
};

static Client *open_client(Service *service, struct MHD_Connection *connection) {
    int socket = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    Client *client = clients_add(&service->clients, socket);
    if (!client) {
        shutdown(socket, SHUT_RDWR); /* nothing could time it out */
        return NULL;
    }
    const struct sockaddr *peer =
        MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr;
    socklen_t size =
        peer->sa_family == AF_INET6 ? sizeof(struct sockaddr_in6) : sizeof(struct sockaddr_in);
    getnameinfo(peer, size, client->address, sizeof client->address, NULL, 0, NI_NUMERICHOST);
    return client;
}

static void on_connection(void *context, struct MHD_Connection *connection, void **client,
                          enum MHD_ConnectionNotificationCode event) {
    Service *service = context;
    if (event == MHD_CONNECTION_NOTIFY_STARTED)
        *client = open_client(service, connection);
    else if (*client)
        clients_remove(&service->clients, *client);
}

/* libmicrohttpd takes an answer now, and then closes the connection, or after the whole body;
 * never in between. */
static enum MHD_Result on_headers(Exchange *exchange) {
    Service *service = exchange->service;
    clients_await(&service->clients, exchange->client, NULL);
    bool framed = admit_framing(exchange);
    if (framed)
        admit_headers(exchange);
    if (!exchange_is_settled(exchange))
        return MHD_YES;
    bool cannot_wait = !framed || exchange_header(exchange, MHD_HTTP_HEADER_EXPECT);
    if (!cannot_wait && declared_length(exchange) <= LARGEST_BODY_AWAITED)
        return MHD_YES;
    bool lingers = linger_adopt(exchange->client->socket, service->config.client_timeout);
    return lingers || cannot_wait ? reply(exchange, false) : MHD_YES;
}

/* The bytes of a refused body earn no time, so an endless one is cut off. */
static void on_upload(Exchange *exchange, const char *bytes, size_t size) {
    exchange->received += size;
    if (exchange_is_settled(exchange))
        return;
    admit_upload(exchange, bytes, size);
    clients_count_bytes(&exchange->service->clients, exchange->client, size);
}

/* A problem that is known before the first event keeps its own status, for proxies to act on. */
static enum MHD_Result on_resume(Exchange *exchange) {
    if (exchange->streamed && exchange->stream.solving)
        return reply(exchange, true);
    exchange_take_result(exchange);
    return reply(exchange, exchange->streamed && exchange->response.problem == PROBLEM_NONE);
}

/* Called for the headers, for each part of the body, for its end, and again after a resume. */
static enum MHD_Result on_request(void *context, struct MHD_Connection *connection,
                                  const char *target, const char *method, const char *version,
                                  const char *upload, size_t *upload_size, void **state) {
    (void)version;
    Exchange *exchange = *state;
    if (!exchange) {
        Client *client =
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
        *state = client ? exchange_begin(context, connection, client, method, target) : NULL;
        return *state ? on_headers(*state) : reply_no_memory(context, connection);
    }
    if (*upload_size) {
        on_upload(exchange, upload, *upload_size);
        *upload_size = 0;
        return exchange->client->timed_out ? MHD_NO : MHD_YES;
    }
    if (exchange->submitted)
        return on_resume(exchange);
    if (!exchange_is_settled(exchange) && submit_request(exchange))
        return MHD_YES;
    return reply(exchange, false);
}

/* The one place to free a request: on_request is not called again for a client that left. */
static void on_completed(void *context, struct MHD_Connection *connection, void **state,
                         enum MHD_RequestTerminationCode reason) {
    (void)connection;
    Service *service = context;
    Exchange *exchange = *state;
    if (!exchange)
        return;
    *state = NULL;
    clients_await(&service->clients, exchange->client, NULL);
    exchange_end(exchange, reason == MHD_REQUEST_TERMINATED_COMPLETED_OK);
}

struct MHD_Daemon *daemon_start(Service *service, int listener, const Tls *tls) {
    service->no_memory = reply_prepare_no_memory();
    if (!service->no_memory)
        return NULL;
    struct MHD_OptionItem secure[] = {
        {MHD_OPTION_HTTPS_MEM_CERT, 0, (void *)tls->certificate.data},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, (void *)tls->key.data},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {MHD_OPTION_END, 0, NULL},
    };
    struct MHD_OptionItem plain[] = {{MHD_OPTION_END, 0, NULL}};
    /* poll, not epoll: in 0.9.75 that loop stalls on exactly 128 ready sockets, and misses clients
     * that close in the middle of a body. */
    unsigned flags = MHD_USE_POLL_INTERNAL_THREAD | MHD_ALLOW_SUSPEND_RESUME |
                     (tls->certificate.data ? MHD_USE_TLS : 0);
    /* clang-format off */
    struct MHD_Daemon *daemon = MHD_start_daemon(flags, 0, NULL, NULL, on_request, service,
        MHD_OPTION_LISTEN_SOCKET, listener,
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)service->config.connections,
        MHD_OPTION_NOTIFY_CONNECTION, on_connection, service,
        MHD_OPTION_NOTIFY_COMPLETED, on_completed, service,
        MHD_OPTION_ARRAY, tls->certificate.data ? secure : plain,
        MHD_OPTION_END);
    /* clang-format on */
    if (!daemon)
        MHD_destroy_response(service->no_memory);
    return daemon;
}

void daemon_stop_accepting(struct MHD_Daemon *daemon) {
    /* The descriptor has to stay open until the daemon stops; this refuses newcomers meanwhile. */
    shutdown(MHD_quiesce_daemon(daemon), SHUT_RDWR);
}

void daemon_stop(Service *service, struct MHD_Daemon *daemon) {
    MHD_stop_daemon(daemon);
    MHD_destroy_response(service->no_memory);
}
