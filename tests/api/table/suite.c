#include "tests/api/table/support.h"

Suite *table_suite(void) {
    Suite *suite = suite_create("tables");
    add_notation_tests(suite);
    add_layout_tests(suite);
    add_column_tests(suite);
    add_scoring_tests(suite);
    add_input_tests(suite);
    add_output_tests(suite);
    return suite;
}
