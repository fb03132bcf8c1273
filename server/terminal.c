#include "server/command.h"

#include <pthread.h>
#include <semaphore.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define ERASE_REST_OF_LINE "\033[K"

enum {
    LINE_BYTES = 512,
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

/* Such as "makespan 955 (bound 930, gap 2.6%), operators 4". Only the first goal that is unproven
 * has its bound shown, since that is the one being pursued. */
static void describe_goals(const ApiGoals *goals, char text[LINE_BYTES]) {
    text[0] = '\0';
    bool proven = true;
    for (size_t i = 0; i < goals->count; i++) {
        const ApiGoal *goal = &goals->items[i];
        double value = strtod(goal->value, NULL);
        double bound = strtod(goal->lower_bound, NULL);
        size_t size = strlen(text);
        snprintf(text + size, LINE_BYTES - size, "%s%s %s", i ? ", " : "", goal->name, goal->value);
        size = strlen(text);
        if (proven && bound < value)
            snprintf(text + size, LINE_BYTES - size, " (bound %s, gap %.1f%%)", goal->lower_bound,
                     100 * (value - bound) / value);
        proven = proven && bound >= value;
    }
}

static bool is_in_background(void) {
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

/* A line that wrapped could not be redrawn, so it is cut to the terminal's width. */
static void draw(const ApiGoals *goals, double elapsed) {
    struct winsize window = {0};
    bool has_width = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    char described[LINE_BYTES];
    describe_goals(goals, described);
    char text[2 * LINE_BYTES];
    snprintf(text, sizeof text, "%.1f s: %s", elapsed, goals->count ? described : "working");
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
    char goals[LINE_BYTES];
    describe_goals(&response->goals, goals);
    if (response->outcome)
        print_note("%s%s%s", response->outcome, *goals ? ": " : "", goals);
}
