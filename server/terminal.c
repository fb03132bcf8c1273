#include "server/command.h"

#include <pthread.h>
#include <semaphore.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define ERASE_REST_OF_LINE "\033[K"

enum {
    USUAL_COLUMNS = 80,
    NANOSECONDS = 1000000000,
    REDRAW_NANOSECONDS = NANOSECONDS / 10,
};

/* A thread of its own redraws it, so that its clock runs while the search has no news. */
typedef struct {
    pthread_mutex_t lock; /* of the goals */
    ApiGoals goals;
    sem_t stopped;
} ProgressLine;

static const double QUIET_SECONDS = 0.25; /* a solve that is quicker shows nothing */

static bool is_in_background(void) {
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

/* A line that wrapped could not be redrawn, so it is cut to the terminal's width. */
static void draw(const ApiGoals *goals, double elapsed) {
    struct winsize window = {0};
    bool has_width = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    char text[2 * sizeof goals->words];
    snprintf(text, sizeof text, "%.1f s: %s", elapsed, *goals->words ? goals->words : "working");
    fprintf(stderr, "\r%.*s" ERASE_REST_OF_LINE, (has_width ? window.ws_col : USUAL_COLUMNS) - 1,
            text);
}

/* False once the line is stopped. */
static bool await_redraw(ProgressLine *line, ApiGoals *goals) {
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += REDRAW_NANOSECONDS;
    until.tv_sec += until.tv_nsec / NANOSECONDS;
    until.tv_nsec %= NANOSECONDS;
    bool running = sem_timedwait(&line->stopped, &until) != 0;
    pthread_mutex_lock(&line->lock);
    *goals = line->goals;
    pthread_mutex_unlock(&line->lock);
    return running;
}

static void *redraw(void *line) {
    double begun_at = monotonic_now();
    bool drawn = false;
    for (ApiGoals goals; await_redraw(line, &goals);) {
        double elapsed = monotonic_now() - begun_at;
        if (elapsed >= QUIET_SECONDS && !is_in_background()) {
            draw(&goals, elapsed);
            drawn = true;
        }
    }
    if (drawn && !is_in_background())
        fputs("\r" ERASE_REST_OF_LINE, stderr);
    return NULL;
}

static void update(void *context, const ApiGoals *goals) {
    ProgressLine *line = context;
    pthread_mutex_lock(&line->lock);
    line->goals = *goals;
    pthread_mutex_unlock(&line->lock);
}

ApiResponse handle_with_progress(ApiRequest request, Arena *arena) {
    ProgressLine line = {PTHREAD_MUTEX_INITIALIZER};
    pthread_t thread;
    if (!isatty(STDERR_FILENO) || g_strcmp0(getenv("TERM"), "dumb") == 0 ||
        sem_init(&line.stopped, 0, 0) != 0 || pthread_create(&thread, NULL, redraw, &line) != 0)
        return api_handle(&request, arena);
    request.on_progress = update;
    request.progress_context = &line;
    ApiResponse response = api_handle(&request, arena);
    sem_post(&line.stopped);
    pthread_join(thread, NULL);
    return response;
}

void print_warnings_and_status(const ApiResponse *response) {
    for (size_t i = 0; i < response->warning_count; i++)
        print_note("warning: %s", response->warnings[i]);
    const char *goals = response->goals.words;
    if (response->outcome)
        print_note("%s%s%s", response->outcome, *goals ? ": " : "", goals);
}
