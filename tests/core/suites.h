#ifndef TESTS_CORE_SUITES_H
#define TESTS_CORE_SUITES_H

#include <check.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A suite of the tests up to the NULL, each with a fresh test arena. */
Suite *suite_of(const char *name, const TTest *const *tests);
#define SUITE_OF(name, ...) suite_of(name, (const TTest *const[]){__VA_ARGS__, NULL})

Suite *arena_suite(void);
Suite *verify_suite(void);
Suite *released_suite(void);
Suite *verify_sequenced_suite(void);
Suite *sequenced_properties_suite(void);
Suite *sequenced_resources_suite(void);
Suite *sequenced_combinations_suite(void);
Suite *sequenced_search_suite(void);
Suite *sequenced_annealing_suite(void);
Suite *sequenced_studies_suite(void);
Suite *replanning_suite(void);
Suite *sequenced_threads_suite(void);
Suite *plain_suite(void);
Suite *flexible_suite(void);
Suite *operators_suite(void);
Suite *maintenance_suite(void);
Suite *windows_suite(void);
Suite *due_suite(void);
Suite *interruptions_suite(void);
Suite *plants_suite(void);
Suite *large_suite(void);
Suite *limits_suite(void);
Suite *prover_suite(void);
Suite *properties_suite(void);

#endif
