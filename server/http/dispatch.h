/* The hand-off between the HTTP thread and the workers. */
#ifndef SERVER_HTTP_DISPATCH_H
#define SERVER_HTTP_DISPATCH_H

#include "server/http/exchange.h"

extern const TaskSteps DISPATCH_STEPS;

/* True: the connection is suspended, and resumes with the answer settled. False: it is settled
 * already, as a refusal. */
bool dispatch(Exchange *exchange);

/* Refuses the waiting requests that are too old, have lost their client or are too late to run. */
void dispatch_withdraw_stale(Service *service);

#endif
