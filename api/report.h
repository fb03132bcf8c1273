/* What a request has to be told: its faults, each with a place, and its warnings. */
#ifndef API_REPORT_H
#define API_REPORT_H

#include "api/strings.h"

enum {
    REPORT_MOST_LISTED = 100 /* faults, of which later ones are only counted; and warnings */
};

/* Any part may be absent (NULL or 0). Rows, lines and columns count from 1. */
typedef struct {
    const char *pointer;   /* RFC 6901 */
    const char *parameter; /* of the query */
    size_t row, line, column;
    const char *sheet; /* of a workbook; not copied */
} Place;

/* In characters. */
typedef struct {
    bool known;
    size_t offset, length;
} TextRange;

typedef struct {
    Place place;
    const char *detail;
    TextRange range; /* of the cell, in a table that came as text */
} Fault;

typedef struct {
    Arena *arena;
    ProblemCode code; /* of the first fault; PROBLEM_NONE while there is none */
    Fault *faults;    /* the first hundred */
    size_t fault_count, fault_capacity, faults_left_out;
    const char **warnings;
    size_t warning_count, warning_capacity;
    const char *table;   /* how a table's columns were read, as JSON; or NULL */
    const char *tables;  /* the same for a shop's several tables */
    const char *reading; /* what a table came to, as one sentence in ASCII; or NULL */
    bool strict;         /* the request wants no guesses */
} Report;

/* Both copy their strings. report_fault() returns false and report_warning() true. A fault's report
 * may be NULL, which drops the fault. Each reader has a macro around it that supplies the place. */
bool report_fault(Report *report, ProblemCode code, Place place, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
bool report_warning(Report *report, const char *format, ...) __attribute__((format(printf, 2, 3)));

#define parameter_invalid(report, name, ...)                                                       \
    report_fault(report, PROBLEM_INVALID, (Place){.parameter = (name)}, __VA_ARGS__)

/* A reading that may not be what was meant: a warning, or a fault if the report is strict. False
 * after a fault. */
#define report_guess(report, place, ...)                                                           \
    ((report)->strict ? report_fault(report, PROBLEM_INVALID, place, __VA_ARGS__)                  \
                      : report_warning(report, __VA_ARGS__))

#endif
