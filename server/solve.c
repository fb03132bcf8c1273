#include "server/runtime/runtime.h"

#include <errno.h>
#include <strings.h>
#include <unistd.h>

#include "api/input/query.h"

enum {
    MOST_PARAMETERS = 64
};

typedef struct {
    Config config;
    const char *files[API_MOST_FILES];
    size_t file_count;
    const char *plant_file, *previous_file;
    Option options[MOST_PARAMETERS];
    Parameter parameters[MOST_PARAMETERS];
    size_t parameter_count;
} Invocation;

/* A switch needs no value, and must not take the file's name for one. */
static bool is_bare_switch(char **arguments) {
    return g_str_has_prefix(arguments[0], "--") && query_is_flag(arguments[0] + strlen("--")) &&
           g_strcmp0(arguments[1], "true") != 0 && g_strcmp0(arguments[1], "false") != 0;
}

static bool read_option(Invocation *call, char ***arguments) {
    Option option = {.value = "true"};
    if (is_bare_switch(*arguments))
        snprintf(option.name, sizeof option.name, "%s", *(*arguments)++ + strlen("--"));
    else if (!option_read(arguments, &option))
        return false;
    if (config_knows(option.name, FLAGS_OF_LIMITS))
        return config_set(&call->config, &option);
    if (!option.value)
        return complain("--%s is not a flag, or needs a value; see openshop --help", option.name);
    if (strcmp(option.name, "shop") == 0) {
        call->plant_file = option.value;
    } else if (strcmp(option.name, "previous") == 0) {
        call->previous_file = option.value;
    } else if (call->parameter_count == MOST_PARAMETERS) {
        return complain("more than %d flags", MOST_PARAMETERS);
    } else {
        Option *kept = &call->options[call->parameter_count];
        *kept = option;
        call->parameters[call->parameter_count++] =
            (Parameter){g_strdelimit(kept->name, "-", '_'), kept->value};
    }
    return true;
}

static bool read_arguments(Invocation *call, char **arguments) {
    while (*arguments) {
        const char *word = *arguments;
        if (word[0] == '-' && word[1]) {
            if (!read_option(call, &arguments))
                return false;
        } else if (call->file_count == API_MOST_FILES) {
            return complain("more than %d files", API_MOST_FILES);
        } else {
            call->files[call->file_count++] = *arguments++;
        }
    }
    return call->file_count > 0 || complain("give the shop's file, or - for standard input");
}

/* NULL leaves it to the contents. */
static const char *media_type_of(const char *path) {
    const char *extension = strrchr(path, '.');
    if (extension && strcasecmp(extension, ".json") == 0)
        return "application/json";
    if (extension && text_is_one_of(text_bytes(extension), ".csv|.tsv"))
        return "text/csv";
    return NULL;
}

/* A problem goes to standard error, so that `> plan.csv` never holds one. */
static ExitStatus print_response(const ApiResponse *response) {
    ProblemCode problem = response->problem;
    FILE *stream = problem == PROBLEM_NONE ? stdout : stderr;
    Bytes body = response->body;
    if (strcmp(response->content_type, XLSX_CONTENT_TYPE) == 0 && isatty(STDOUT_FILENO)) {
        complain("a workbook is not for a terminal; add > plan.xlsx");
        return STATUS_BAD_INPUT;
    }
    if (fwrite(body.data, 1, body.size, stream) != body.size || fflush(stream) != 0)
        return give_up(STATUS_FAILED, "cannot write the answer: %s", strerror(errno));
    if (response->reading)
        print_note("%s", response->reading);
    if (problem == PROBLEM_NONE && strcmp(response->content_type, "application/json") != 0)
        print_warnings_and_status(response);
    if (problem == PROBLEM_INFEASIBLE || problem == PROBLEM_UNDECIDED)
        return STATUS_NO_SCHEDULE;
    if (problem == PROBLEM_INTERNAL || problem == PROBLEM_OVERLOADED)
        return STATUS_FAILED;
    return problem == PROBLEM_NONE ? STATUS_DONE : STATUS_BAD_INPUT;
}

/* `path` may be NULL. */
static bool read_input(const char *path, size_t limit, Arena *arena, Bytes *bytes) {
    return !path ||
           (read_file(path, limit, arena, bytes) &&
            (bytes->size <= limit ||
             complain("%s is larger than the limit of %zu bytes (--max-body)", path, limit)));
}

/* One file is the request's body; several are the tables of one shop. */
static bool read_shop_files(const Invocation *call, Arena *arena, ApiRequest *request) {
    size_t limit = request->limits.body_bytes;
    if (call->file_count == 1)
        return read_input(call->files[0], limit, arena, &request->body);
    ApiFile *files = ARENA_NEW(arena, ApiFile, call->file_count);
    request->files = files;
    for (; files && request->file_count < call->file_count; files++) {
        files->name = call->files[request->file_count++];
        if (!read_input(files->name, limit, arena, &files->text))
            return false;
    }
    return files != NULL;
}

static ExitStatus answer(const Invocation *call, Endpoint endpoint, Arena *input, Arena *work) {
    ApiRequest request = {.endpoint = endpoint,
                          .content_type = media_type_of(call->files[0]),
                          .parameters = call->parameters,
                          .parameter_count = call->parameter_count,
                          .limits = call->config.limits};
    size_t limit = request.limits.body_bytes;
    if (!read_shop_files(call, input, &request) ||
        !read_input(call->plant_file, limit, input, &request.plant) ||
        !read_input(call->previous_file, limit, input, &request.previous))
        return arena_failed(input) ? STATUS_FAILED : STATUS_BAD_INPUT;
    if (call->plant_file && request.plant.size == 0)
        return give_up(STATUS_BAD_INPUT, "%s is empty", call->plant_file);
    Pool pool; /* of the other processors; a search does without them if they cannot start */
    if (pool_start(&pool, processor_count() - 1, 0, (TaskSteps){0}))
        request.lender = &pool.lender;
    ApiResponse response = handle_with_progress(request, work);
    pool_stop(&pool);
    return print_response(&response);
}

ExitStatus command_solve(Endpoint endpoint, char **arguments) {
    Invocation call = {0};
    if (!config_start(&call.config, FLAGS_OF_LIMITS) || !read_arguments(&call, arguments))
        return STATUS_BAD_INPUT;
    Memory input_memory = {0};
    Memory work_memory = {.limit = call.config.request_memory};
    Arena input = arena_open(&input_memory);
    Arena work = arena_open(&work_memory);
    ExitStatus status = answer(&call, endpoint, &input, &work);
    arena_close(&work);
    arena_close(&input);
    return status;
}
