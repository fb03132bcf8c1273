/* Checks a schedule against its shop. It shares no logic with the solver. */
#ifndef CORE_VERIFY_H
#define CORE_VERIFY_H

#include "core/openshop.h"

typedef enum {
    VIOLATION_EMPTY_SPAN, /* starts before 0, or does not end after it starts */
    VIOLATION_OFF_STEP,
    VIOLATION_NO_SUCH_UNIT,
    VIOLATION_NOT_ELIGIBLE,
    VIOLATION_MACHINE_DOWN,
    VIOLATION_BEFORE_RELEASE,
    VIOLATION_AFTER_DEADLINE,
    VIOLATION_AFTER_HORIZON,
    VIOLATION_JOB_OVERLAP,
    VIOLATION_UNIT_OVERLAP,
    VIOLATION_TECHNICIAN_OVERLAP,
    VIOLATION_WRONG_DURATION,    /* of an operation */
    VIOLATION_WRONG_MAINTENANCE, /* of a machine's unit */
    VIOLATION_TOO_FEW_OPERATORS,
    VIOLATION_TOO_FEW_TECHNICIANS,
    VIOLATION_COUNT,
} ViolationCode;

typedef enum {
    SUBJECT_SEGMENT,
    SUBJECT_SERVICE,
    SUBJECT_OPERATION,
    SUBJECT_MACHINE,
} SubjectKind;

typedef struct {
    SubjectKind kind;
    size_t index;
} Subject;

typedef struct {
    ViolationCode code;
    Subject subject;
    Subject other; /* of an overlap */
    int32_t unit;  /* of wrong maintenance */
    Ticks at;      /* when it goes wrong, where that is a moment */
    int64_t found; /* ticks or people, for a wrong amount or too few people */
    int64_t allowed;
} Violation;

typedef struct {
    Ticks step;             /* every start and end is a multiple of it; at least 1 */
    Ticks slack;            /* rounding forgiven at each start and end */
    size_t most_violations; /* that are listed */
} VerifyRules;

typedef struct {
    Violation *violations;
    size_t listed, found;
    Figures figures;
} Verdict;

/* Operation and machine indices must exist and times lie within TICKS_MAX of 0; all else may be
 * wrong. False when memory ran out. */
bool verify_schedule(const Shop *shop, const Schedule *schedule, VerifyRules rules, Arena *arena,
                     Verdict *verdict);

#endif
