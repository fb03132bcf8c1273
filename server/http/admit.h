/* Deciding whether a request reaches a worker. Each step settles the answer if it does not. */
#ifndef SERVER_HTTP_ADMIT_H
#define SERVER_HTTP_ADMIT_H

#include "server/http/exchange.h"

/* The Content-Length, or 0 where there is none or chunks override it. */
uint64_t declared_length(const Exchange *exchange);

/* False when the end of the body cannot be told, so that it must not be waited for. */
bool admit_framing(Exchange *exchange);

void admit_headers(Exchange *exchange);

/* Keeps the next part of the body. */
void admit_upload(Exchange *exchange, const char *bytes, size_t size);

#endif
