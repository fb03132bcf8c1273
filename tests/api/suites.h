#ifndef TESTS_API_SUITES_H
#define TESTS_API_SUITES_H

#include <check.h>

Suite *json_suite(void);
Suite *dated_suite(void);
Suite *endpoints_suite(void);
Suite *sequenced_suite(void);
Suite *resources_suite(void);
Suite *long_lists_suite(void);
Suite *surprises_suite(void);
Suite *workbook_suite(void);
Suite *benchmark_suite(void);
Suite *chart_suite(void);
Suite *sequenced_chart_suite(void);
Suite *resources_chart_suite(void);
Suite *labels_suite(void);
Suite *position_suite(void);

#endif
