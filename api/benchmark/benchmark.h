/* A shop from the text of a published instance: an open, job, flow or flexible job shop. */
#ifndef API_BENCHMARK_BENCHMARK_H
#define API_BENCHMARK_BENCHMARK_H

#include "api/table/settings.h"

/* benchmark.c: finds the instance in a file, tells its layout by trying each, and reads it. */

typedef struct {
    const char *instance; /* its name or position, in a file with several; or NULL */
    const cJSON *shop;    /* what the plant and the parameters say */
} BenchmarkSettings;

/* Takes UTF-8. Returns part of a shop, made of nodes of `tree`: a `matrix`, or `jobs` and
 * `machines`; and `ordered` and `options` where the layout implies what `shop` leaves open. NULL
 * after a fault. */
cJSON *benchmark_read(Bytes text, BenchmarkSettings own, const TableSettings *settings, Tree *tree,
                      Report *report);

/* lines.c: the lines of numbers in a benchmark file. Lines of words are labels, and # begins a
 * comment. */

/* A place in the text; a copy reads ahead. Set `text` and `report`, and leave the rest zero. */
typedef struct {
    Bytes text;
    Report *report; /* or NULL, to read without faults */
    size_t offset;
    Bytes line;  /* what is left of it, without a comment */
    Bytes label; /* the last one between this line and the numbers before; or empty */
    Bytes name;  /* from the last line such as "instance la01"; or empty */
    uint32_t line_number, word_number;
} Lines;

/* Moves to the next line that begins with a number. */
bool lines_next(Lines *lines);

/* The line's next word as a number from 0 up, or a whole one from `least` to `most`; `what` names
 * that in the fault. */
bool lines_take_number(Lines *lines, double *value);
bool lines_take_whole(Lines *lines, size_t least, size_t most, const char *what, size_t *value);

/* A fault of the current line. Returns false. */
#define lines_fault(lines, code, ...)                                                              \
    report_fault((lines)->report, code, (Place){.line = (lines)->line_number}, __VA_ARGS__)

Bytes words_take(Bytes *line); /* empty after the last */
size_t words_count(Bytes line);
bool words_begin_with(Bytes line, const char *prefix); /* in any letter case */
bool word_is_number(Bytes word, double *value);        /* from 0 up */

/* instance.c: one instance while it is being read, and the shop that grows from it. */

/* A machine, by its number in the file, and an operation's time on it. */
typedef struct {
    size_t machine;
    double time;
} Option;

typedef struct {
    Lines lines;
    uint32_t head_line;
    size_t job_count, machine_count; /* as its first line announces */
    size_t most_operations;
    double scale; /* of the times */
    Arena *scratch;
    Option *options; /* room for machine_count + 1 */
    size_t *places;  /* likewise, for a layout's own use */
    Tree *tree;      /* NULL on a trial, which only checks the lines */
    cJSON *work;     /* the shop's `matrix` or `jobs` */
    /* Of a shop with `jobs`. */
    cJSON *operations;        /* of the last job */
    const char **machine_ids; /* by number */
    size_t jobs_added, operations_added;
    bool names_first, names_last; /* machine 0, and machine `machine_count` */
} Instance;

/* Moves to the line of job `index`, from 0; `what` says what it holds. Like all below, false after
 * a fault. */
bool instance_next_line(Instance *instance, size_t index, const char *what);

/* Reads a machine's number. A file counts them from 0 or from 1. */
bool instance_take_machine(Instance *instance, size_t *machine);

bool instance_add_job(Instance *instance);
bool instance_add_operation(Instance *instance, const Option *options, size_t count);

/* Lists them in `shop`, once every job has been added. */
void instance_add_machines(Instance *instance, cJSON *shop);

/* head.c: the line that opens an instance: its numbers of jobs and of machines, and perhaps more.
 */

/* Each is its count of numbers. */
typedef enum {
    HEAD_NONE,
    HEAD_JOBS,              /* alone; the machines follow on the next line */
    HEAD_SIZES,             /* just the two */
    HEAD_FLEXIBLE,          /* and the mean number of machines for an operation */
    HEAD_FLOW_TAILLARD = 5, /* and a seed and two bounds */
    HEAD_TAILLARD,          /* and two seeds and two bounds */
} HeadKind;

HeadKind head_kind(const Lines *lines);

/* Moves to the next line of numbers; or past the OR-Library's prose, some of whose lines begin with
 * a number, to the head of a named instance. */
bool head_find(Lines *lines);

/* Begins on the head's line, and sets the instance's sizes. HEAD_NONE after a fault. */
HeadKind head_read(Instance *instance, size_t most_machines);

/* Whether the text's first numbers are a head, rather than cells of a table. */
bool head_opens_benchmark(Bytes text);

/* layouts.c: the ways in which published instances list their jobs, below the line with their
 * sizes. */

typedef enum {
    INSTANCE_NONE,
    /* These fill a `matrix`. */
    INSTANCE_MATRIX,          /* a line per job, with its time on each machine */
    INSTANCE_OPEN_TAILLARD,   /* such lines, then lines that name each time's machine, from 1 */
    INSTANCE_EITHER_TAILLARD, /* the same, with nothing to say that it is an open shop */
    /* These fill `jobs`, whose order counts unless the request says otherwise. */
    INSTANCE_ORDERED_TAILLARD, /* the same, with each job's operations in the order of the file */
    INSTANCE_FLOW_TAILLARD,    /* a line per machine, with each job's time on it */
    INSTANCE_PAIRS,            /* a line per job, with a machine and a time for each machine */
    INSTANCE_UNEVEN_PAIRS,     /* any number of those pairs, perhaps closed by -1 -1 */
    INSTANCE_FLEXIBLE, /* per job its number of operations; per operation that of its pairs, and
                        * those
                        */
} InstanceLayout;

/* False after a fault. It leaves the instance on its last line. */
bool layout_read(Instance *instance, InstanceLayout layout);

#endif
