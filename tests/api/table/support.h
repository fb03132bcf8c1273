/* Runs input_read() on a made-up request, and shows the result as text. */
#ifndef TESTS_API_TABLE_SUPPORT_H
#define TESTS_API_TABLE_SUPPORT_H

#include <check.h>

#include "api/input/input.h"

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

typedef struct {
    const char *body;
    size_t size;       /* or 0 for strlen(body) */
    const char *query; /* "a=1&b=2", or NULL */
    const char *content_type, *plant;
    Endpoint endpoint;
    ApiLimits limits; /* or zeros for the defaults */
    size_t fail_in;
} Upload;

typedef struct {
    bool read;
    Input input;
    Report report;
    const Memory *memory;
    const char *json;     /* the document, compact, with ' for " */
    const char *warnings; /* joined */
} Received;

/* The result lasts until the next call. */
Received receive(Upload upload);
ApiRequest request_for(Upload upload, Arena *in);

/* A test case that frees what receive() holds. */
TCase *receiving_case(Suite *suite, const char *name);

typedef struct {
    const char *body, *query;
    const char *json;    /* a part of the document */
    const char *warning; /* a part of the warnings; NULL when there must be none */
} Accepted;

typedef struct {
    const char *body, *query;
    ProblemCode code;
    size_t row, column; /* or the line */
    const char *words;
} Refused;

void assert_accepted(const Accepted *expected);
void assert_refused(const Refused *expected);
void assert_contains(const char *text, const char *part);

Suite *table_suite(void);
void add_notation_tests(Suite *suite);
void add_layout_tests(Suite *suite);
void add_column_tests(Suite *suite);
void add_scoring_tests(Suite *suite);
void add_input_tests(Suite *suite);
void add_output_tests(Suite *suite);

#endif
