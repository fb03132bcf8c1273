/* The solver's tests. CK_RUN_SUITE=name runs one suite. */
#include <stdlib.h>

#include "tests/core/sketch.h"
#include "tests/core/suites.h"

enum {
    HANG_SECONDS = 600 /* catches a hang; no test depends on speed */
};

static Suite *(*const SUITES[])(void) = {
    arena_suite,
    verify_suite,
    plain_suite,
    flexible_suite,
    operators_suite,
    maintenance_suite,
    windows_suite,
    due_suite,
    interruptions_suite,
    limits_suite,
    prover_suite,
    properties_suite,
    released_suite,
    verify_sequenced_suite,
    sequenced_properties_suite,
    sequenced_resources_suite,
    sequenced_combinations_suite,
    sequenced_search_suite,
    sequenced_annealing_suite,
    sequenced_studies_suite,
    replanning_suite,
    sequenced_threads_suite,
    plants_suite,
    large_suite,
};

Suite *suite_of(const char *name, const TTest *const *tests) {
    TCase *cases = tcase_create(name);
    tcase_set_timeout(cases, HANG_SECONDS);
    tcase_add_checked_fixture(cases, NULL, test_arena_clear);
    for (; *tests; tests++)
        tcase_add_test(cases, *tests);
    Suite *suite = suite_create(name);
    suite_add_tcase(suite, cases);
    return suite;
}

int main(void) {
    SRunner *runner = srunner_create(NULL);
    for (size_t i = 0; i < COUNT_OF(SUITES); i++)
        srunner_add_suite(runner, SUITES[i]());
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
