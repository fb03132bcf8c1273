#include "server/http/http.h"

#include <malloc.h>
#include <math.h>
#include <signal.h>

/* In seconds. */
static const double CHECK_PERIOD = 0.05;
static const double QUIET_BEFORE_TRIM = 2;
static const double LONGEST_CANCELLING = 5;
static const double LONGEST_ABANDONING = 3;
static const double LONGEST_LAST_REPLY = 1;

static sigset_t stop_signals(void) {
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    return signals;
}

void supervisor_claim_signals(void) {
    sigset_t signals = stop_signals();
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
}

static bool take_stop_signal(void) {
    sigset_t signals = stop_signals();
    return sigtimedwait(&signals, NULL, &(struct timespec){0}) > 0;
}

static void check_deadlines(Service *service) {
    Stage stage = service->stage;
    clients_check(&service->clients, stage >= STAGE_CANCELLING, stage == STAGE_ABANDONING);
    streams_resume_due();
    withdraw_stale_requests(service);
    linger_drain(CHECK_PERIOD);
}

static void serve_until_signal(Service *service) {
    double trim_at = INFINITY;
    while (!take_stop_signal()) {
        check_deadlines(service);
        double now = monotonic_now();
        if (atomic_exchange(&service->worked, false)) {
            trim_at = now + QUIET_BEFORE_TRIM;
        } else if (now > trim_at) {
            trim_at = INFINITY;
#ifdef __GLIBC__
            malloc_trim(0); /* an idle service gives back what a burst left in the heap */
#endif
        }
    }
}

static bool accepted_are_answered(Service *service) {
    return service->accepted_requests == 0;
}

static bool workers_are_idle(Service *service) {
    return pool_load(&service->pool).running == 0;
}

static bool all_are_answered(Service *service) {
    return service->open_requests == 0 && linger_count() == 0;
}

/* Stays in a stage until `is_done`, if given, or the deadline; before solves are cancelled, also
 * until another signal. */
static void run_stage(Service *service, Stage stage, bool (*is_done)(Service *), double deadline) {
    service->stage = stage;
    while (!(is_done && is_done(service)) && monotonic_now() < deadline) {
        if (stage < STAGE_CANCELLING && take_stop_signal())
            return;
        check_deadlines(service);
    }
}

bool supervise(Service *service, struct MHD_Daemon *daemon) {
    serve_until_signal(service);
    log_message("info", "shutting down");
    const Config *config = &service->config;
    run_stage(service, STAGE_UNREADY, NULL, monotonic_now() + config->drain_delay);

    double end = monotonic_now() + config->grace;
    double cancelling = fmin(config->grace / 2, LONGEST_CANCELLING);
    run_stage(service, STAGE_DRAINING, accepted_are_answered, end - cancelling);
    end = fmin(end, monotonic_now() + cancelling);
    run_stage(service, STAGE_CANCELLING, accepted_are_answered, end - cancelling / 2);
    pool_close(&service->pool);
    run_stage(service, STAGE_CLOSING, accepted_are_answered, end);
    if (!workers_are_idle(service)) {
        run_stage(service, STAGE_ABANDONING, workers_are_idle,
                  monotonic_now() + LONGEST_ABANDONING);
        end = monotonic_now() + LONGEST_LAST_REPLY;
    }

    /* Requests that are already on the wire still get their refusal. */
    daemon_stop_accepting(daemon);
    check_deadlines(service);
    run_stage(service, service->stage, all_are_answered,
              fmin(end, monotonic_now() + LONGEST_LAST_REPLY));
    return workers_are_idle(service);
}
