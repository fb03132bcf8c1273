#include "api/report.h"

#include <stdarg.h>
#include <stdio.h>

#include "api/buffer.h"

enum {
    LONGEST_TEXT = 4096,
};

bool report_fault(Report *report, ProblemCode code, Place place, const char *format, ...) {
    if (!report)
        return false;
    if (report->code == PROBLEM_NONE)
        report->code = code;
    if (report->fault_count == REPORT_MOST_LISTED) {
        report->faults_left_out++;
        return false;
    }
    char text[LONGEST_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    place.pointer = string_copy(report->arena, place.pointer);
    place.parameter = string_copy(report->arena, place.parameter);
    Fault fault = {place, string_copy(report->arena, text)};
    APPEND(report->arena, report->faults, report->fault_count, report->fault_capacity, fault);
    return false;
}

bool report_warning(Report *report, const char *format, ...) {
    char text[LONGEST_TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (report->warning_count >= REPORT_MOST_LISTED)
        return true;
    for (size_t i = 0; i < report->warning_count; i++)
        if (strcmp(report->warnings[i], text) == 0)
            return true;
    const char *copy = string_copy(report->arena, text);
    APPEND(report->arena, report->warnings, report->warning_count, report->warning_capacity, copy);
    return true;
}
