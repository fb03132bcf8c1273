#include "server/http/http.h"

#include <strings.h>

uint64_t declared_length(const Exchange *exchange) {
    const char *length = exchange_header(exchange, MHD_HTTP_HEADER_CONTENT_LENGTH);
    if (!length || exchange_header(exchange, MHD_HTTP_HEADER_TRANSFER_ENCODING))
        return 0;
    return strtoull(length, NULL, 10);
}

/* The same length may be repeated, but two different ones leave it unknown (RFC 9112, 6.3). */
static bool admit_lengths(Exchange *exchange) {
    const char *lengths = exchange_header_list(exchange, MHD_HTTP_HEADER_CONTENT_LENGTH);
    for (const char *next = lengths ? strchr(lengths, ',') : NULL; next;
         next = strchr(next + 1, ',')) {
        if (strtoull(next + 1, NULL, 10) != declared_length(exchange)) {
            exchange_refuse(exchange, PROBLEM_MALFORMED,
                            "Content-Length has different values: %.100s.", lengths);
            return false;
        }
    }
    return true;
}

bool admit_framing(Exchange *exchange) {
    const char *coding = exchange_header_list(exchange, MHD_HTTP_HEADER_TRANSFER_ENCODING);
    if (!coding)
        return admit_lengths(exchange);
    /* A proxy may have gone by the length instead, and then disagrees on what follows. */
    if (exchange_header(exchange, MHD_HTTP_HEADER_CONTENT_LENGTH))
        exchange->closes_connection = true;
    if (strcasecmp(coding, "chunked") == 0)
        return true;
    exchange_refuse(exchange, PROBLEM_MALFORMED,
                    "Transfer-Encoding must be \"chunked\" alone, not \"%.100s\".", coding);
    return false;
}

/* The time depends on the length of `given` alone, which its sender knows already. */
static bool is_token(Bytes token, const char *given) {
    size_t size = strlen(given);
    volatile size_t difference = size ^ token.size;
    for (size_t i = 0; i < size; i++)
        difference |= (unsigned char)(given[i] ^ token.data[i % token.size]);
    return difference == 0;
}

static bool is_authorized(const Exchange *exchange) {
    static const char SCHEME[] = "Bearer ";
    Bytes token = exchange->service->token;
    if (token.size == 0)
        return true;
    const char *header = exchange_header(exchange, MHD_HTTP_HEADER_AUTHORIZATION);
    if (!header || strncasecmp(header, SCHEME, strlen(SCHEME)) != 0)
        return false;
    const char *given = header + strlen(SCHEME);
    return is_token(token, given + strspn(given, " "));
}

static void refuse_large_body(Exchange *exchange) {
    exchange_refuse(exchange, PROBLEM_TOO_LARGE,
                    "The body is larger than the limit of %zu bytes (--max-body).",
                    exchange->service->config.limits.body_bytes);
}

static void admit_work(Exchange *exchange) {
    Service *service = exchange->service;
    const char *coding = exchange_header_list(exchange, MHD_HTTP_HEADER_CONTENT_ENCODING);
    if (!is_authorized(exchange)) {
        exchange_refuse(exchange, PROBLEM_UNAUTHORIZED,
                        "This service needs its token, as \"Authorization: Bearer TOKEN\".");
    } else if (coding && *coding && strcasecmp(coding, "identity") != 0) {
        exchange_refuse(exchange, PROBLEM_UNSUPPORTED_MEDIA_TYPE,
                        "Content-Encoding \"%.100s\" is not read; send the body uncompressed.",
                        coding);
    } else if (declared_length(exchange) > service->config.limits.body_bytes) {
        refuse_large_body(exchange);
    } else if (service->stage >= STAGE_DRAINING) {
        exchange_refuse(exchange, PROBLEM_OVERLOADED, "The service is shutting down.");
    } else {
        exchange->accepted = true;
        service->accepted_requests++;
    }
}

void admit_headers(Exchange *exchange) {
    const Route *route = exchange->route;
    bool is_whole_server = strcmp(exchange->path, "*") == 0; /* RFC 9112, section 3.2.4 */
    if ((route_is_known(route) || is_whole_server) && exchange_method_is(exchange, "OPTIONS"))
        exchange->response = (ApiResponse){.status = MHD_HTTP_NO_CONTENT};
    else if (route_is_known(route) && !strstr(route_methods(route), exchange->method))
        exchange_refuse(exchange, PROBLEM_METHOD_NOT_ALLOWED, "%.200s takes only %s.",
                        exchange->path, route_methods(route));
    else if (route->answer)
        route->answer(exchange);
    else
        admit_work(exchange);
}

/* Memory is taken as the bytes come, so that a length alone holds none. */
void admit_upload(Exchange *exchange, const char *bytes, size_t size) {
    Service *service = exchange->service;
    if (size > service->config.limits.body_bytes - exchange->body.size) {
        refuse_large_body(exchange);
        return;
    }
    buffer_add(&exchange->body, bytes, size);
    if (exchange->upload_memory.fault == MEMORY_OVER_LIMIT)
        exchange_refuse(exchange, PROBLEM_TOO_LARGE,
                        "The body does not fit the limit of %zu bytes of memory for uploads (a "
                        "quarter of --memory).",
                        service->upload_memory.limit);
    else if (arena_failed(&exchange->upload))
        exchange_refuse(exchange, PROBLEM_OVERLOADED,
                        "Other requests hold the memory that this body needs.");
}
