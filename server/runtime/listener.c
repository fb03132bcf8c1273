#include "server/runtime/runtime.h"

#include <errno.h>
#include <netdb.h>
#include <sys/socket.h>
#include <unistd.h>

/* -1 with errno set when it fails. */
static int listen_at(const struct addrinfo *address) {
    int fd = socket(address->ai_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (fd < 0)
        return -1;
    const int on = 1, off = 0;
    setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    if (address->ai_family == AF_INET6)
        setsockopt(fd, IPPROTO_IPV6, IPV6_V6ONLY, &off, sizeof off);
    if (bind(fd, address->ai_addr, address->ai_addrlen) == 0 && listen(fd, SOMAXCONN) == 0)
        return fd;
    int error = errno;
    close(fd);
    errno = error;
    return -1;
}

static bool describe(Listener *listener) {
    struct sockaddr_storage address;
    socklen_t size = sizeof address;
    char host[64], port[8];
    if (getsockname(listener->socket, (struct sockaddr *)&address, &size) != 0 ||
        getnameinfo((struct sockaddr *)&address, size, host, sizeof host, port, sizeof port,
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0)
        return complain("cannot tell the listening address");
    listener->loopback = strncmp(host, "127.", 4) == 0 || strcmp(host, "::1") == 0;
    bool everywhere = strcmp(host, "0.0.0.0") == 0 || strcmp(host, "::") == 0;
    if (!everywhere && strchr(host, ':'))
        snprintf(listener->authority, sizeof listener->authority, "[%s]:%s", host, port);
    else
        snprintf(listener->authority, sizeof listener->authority, "%s:%s",
                 everywhere ? "127.0.0.1" : host, port);
    return true;
}

bool listener_open(Listener *listener, const char *host, size_t port) {
    char service[24];
    snprintf(service, sizeof service, "%zu", port);
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *addresses = NULL;
    int failure = getaddrinfo(host, service, &hints, &addresses);
    if (failure)
        return complain("cannot listen on %s: %s", host, gai_strerror(failure));

    /* A busy port is not tried on the name's other addresses: clients would reach either. */
    int error = 0;
    listener->socket = -1;
    for (const struct addrinfo *address = addresses;
         address && listener->socket < 0 && error != EADDRINUSE; address = address->ai_next) {
        listener->socket = listen_at(address);
        error = errno;
    }
    freeaddrinfo(addresses);
    if (listener->socket < 0)
        return complain("cannot listen on %s port %zu: %s%s", host, port, strerror(error),
                        error == EADDRINUSE ? "; choose another with --port or OPENSHOP_PORT" : "");
    return describe(listener);
}
