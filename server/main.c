#include "server/command.h"

#include <malloc.h>

enum {
    SMALLEST_MAPPED_BLOCK = 16 << 20,
    MOST_FREE_BYTES_KEPT = 64 << 20,
};

static const char USAGE[] =
    "openshop schedules jobs on machines, and says how far from the best its plan can be.\n"
    "\n"
    "Usage:\n"
    "  openshop serve [FLAG...]             run the HTTP service and the planner page\n"
    "  openshop solve FILE|- [FLAG...]      print the schedule of a JSON, CSV, .xlsx or text shop\n"
    "  openshop frontier FILE|- [FLAG...]   print makespan against operators\n"
    "  openshop quote FILE|- [FLAG...]      the same as solve, but no --previous job ends later\n"
    "  openshop improvements FILE|- [FLAG...]\n"
    "                                       print the single changes that would help most\n"
    "  openshop convert FILE|- [FLAG...]    print the shop as JSON, or as a workbook\n"
    "  openshop --help | --version\n"
    "\n"
    "Several FILEs are the tables of one shop: orders, routings, machines, shifts and so on.\n"
    "\n"
    "Flags of every command but serve:\n"
    "  --shop FILE             the rest of the shop as JSON: machines, calendars, crews\n"
    "  --previous FILE         the plan to start from, as JSON, CSV or .xlsx; see also\n"
    "                          --change-cost COST and --frozen MOMENT\n"
    "  --format FORMAT         of the schedule: json (the default), csv, xlsx or svg;\n"
    "                          of a converted shop: json or xlsx\n"
    "  --ordered               each job's operations run in the order listed\n"
    "  --parallel              a job's operations may run at once, as their order allows\n"
    "  --preemption any|pause|none\n"
    "                          how far an operation may be interrupted\n"
    "  --objective makespan|total_tardiness|total_flow_time\n"
    "                          what to minimise\n"
    "  --threads N             the most that a search with --time-limit uses (all cores)\n"
    "  --strict                refuse input that would be read by a guess\n"
    "  --NAME VALUE            any query parameter of the API, such as --operators 3,\n"
    "                          --time-limit 30, --start 2027-03-22T06:00 or --balance\n";

static const char EPILOGUE[] =
    "\n"
    "A flag of serve or a limit can also be set in the environment: --max-body is\n"
    "OPENSHOP_MAX_BODY. OPENSHOP_TOKEN holds the token itself. A SIZE may end in K, M or G.\n"
    "\n"
    "Exit status: 0 solved, 1 infeasible or undecided, 2 bad input or usage, 3 other failure.\n";

static const struct {
    const char *name;
    Endpoint endpoint;
} SHOP_COMMANDS[] = {
    {"solve", ENDPOINT_SCHEDULE},  {"frontier", ENDPOINT_FRONTIER},
    {"quote", ENDPOINT_QUOTE},     {"improvements", ENDPOINT_IMPROVEMENTS},
    {"convert", ENDPOINT_CONVERT},
};

static void print_help(void) {
    fputs(USAGE, stdout);
    puts("\nFlags of serve:");
    config_describe(FLAGS_OF_SERVE);
    puts("\nLimits, for every command:");
    config_describe(FLAGS_OF_LIMITS);
    fputs(EPILOGUE, stdout);
}

static bool mentions(char **arguments, const char *word) {
    return string_index((const char *const *)arguments, word) >= 0;
}

/* Left alone, glibc raises its thresholds after each large free, and then keeps hundreds of
 * megabytes. Fixed ones let an everyday request reuse warm pages, while the arrays of a huge one
 * are mapped, grow without a copy and go back to the system when freed. */
static void tune_allocator(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, SMALLEST_MAPPED_BLOCK);
    mallopt(M_TRIM_THRESHOLD, MOST_FREE_BYTES_KEPT);
#endif
}

static ExitStatus run(const char *command, char **arguments) {
    if (strcmp(command, "serve") == 0)
        return command_serve(arguments);
    for (size_t i = 0; i < G_N_ELEMENTS(SHOP_COMMANDS); i++)
        if (strcmp(command, SHOP_COMMANDS[i].name) == 0)
            return command_solve(SHOP_COMMANDS[i].endpoint, arguments);
    complain("unknown command '%s'; see openshop --help", command);
    return STATUS_BAD_INPUT;
}

int main(int count, char **arguments) {
    if (count < 2) {
        complain("give a command, such as serve or solve; see openshop --help");
        return STATUS_BAD_INPUT;
    }
    if (mentions(arguments, "--help") || mentions(arguments, "-h") ||
        strcmp(arguments[1], "help") == 0) {
        print_help();
        return STATUS_DONE;
    }
    if (mentions(arguments, "--version")) {
        printf("openshop %s\n", OPENSHOP_VERSION);
        return STATUS_DONE;
    }
    tune_allocator();
    api_init();
    return (int)run(arguments[1], arguments + 2);
}
