/* The API's tests, run from the top of the project. CK_RUN_SUITE=name runs one suite. */
#include <stdlib.h>

#include "tests/api/suites.h"
#include "tests/api/table/support.h"

int main(void) {
    api_init();
    SRunner *runner = srunner_create(json_suite());
    srunner_add_suite(runner, dated_suite());
    srunner_add_suite(runner, endpoints_suite());
    srunner_add_suite(runner, sequenced_suite());
    srunner_add_suite(runner, resources_suite());
    srunner_add_suite(runner, long_lists_suite());
    srunner_add_suite(runner, surprises_suite());
    srunner_add_suite(runner, table_suite());
    srunner_add_suite(runner, workbook_suite());
    srunner_add_suite(runner, benchmark_suite());
    srunner_add_suite(runner, chart_suite());
    srunner_add_suite(runner, sequenced_chart_suite());
    srunner_add_suite(runner, resources_chart_suite());
    srunner_add_suite(runner, labels_suite());
    srunner_add_suite(runner, position_suite());
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
