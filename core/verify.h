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
    /* The rules of sequenced shops. */
    VIOLATION_OUT_OF_ORDER,           /* `other` must end first; it may start at `allowed` */
    VIOLATION_JOB_OUT_OF_ORDER,       /* the same between jobs, where `allowed` includes a wait */
    VIOLATION_DURING_WAIT,            /* the wait after `other` lasts until `allowed` */
    VIOLATION_WRONG_MACHINE_DURATION, /* of an operation with durations by machine, on `other` */
    VIOLATION_OFF_PIN,                /* another unit, or another start than `allowed` */
    VIOLATION_INTERRUPTED,            /* unbroken work goes on after `other` */
    VIOLATION_CHANGED_UNIT,           /* work that may only pause was elsewhere in `other` */
    VIOLATION_WORK_DURING_PAUSE,      /* `other` took the unit or the job before this resumed */
    VIOLATION_NEEDLESS_PAUSE,         /* since `other`; it could have run at `at` */
    VIOLATION_MISSING_SETUP,          /* before a segment, which needs `allowed` ticks of it */
    VIOLATION_WRONG_SETUP,            /* the pieces of a setup add up to the wrong length */
    VIOLATION_MISPLACED_SETUP,        /* not between `other` and the operation before on its unit */
    VIOLATION_NEEDLESS_SETUP,
    /* People by name, tools, loads and lots. People are counted in hundredths. */
    VIOLATION_UNDERSTAFFED,      /* a unit lacks `found` people for the skill `resource` */
    VIOLATION_OVERSTAFFED,       /* it has `found` more than it needs */
    VIOLATION_UNSKILLED,         /* the assignment's crew lacks the skill `resource` */
    VIOLATION_OPERATOR_ABSENT,   /* the crew `resource` is off */
    VIOLATION_OPERATOR_OVERLAP,  /* `found` are taken of the crew `resource`, which has `allowed` */
    VIOLATION_SPLIT_SHARE,       /* two assignments of one need are both not whole people */
    VIOLATION_NEEDLESS_HANDOVER, /* the crew `resource` is in, and leaves within a segment */
    VIOLATION_TOO_FEW_TOOLS,     /* `found` are held of the tool `resource`, which has `allowed` */
    VIOLATION_TOOL_DOWN,         /* the tool `resource` is held in its downtime */
    VIOLATION_OVERFULL_LOAD,     /* its sizes come to `found`, and the capacity is `allowed` */
    VIOLATION_MIXED_LOAD,        /* `other` is in the same load, and of another family */
    VIOLATION_BEFORE_FIRST_LOT,  /* `other` passes its first lot on at `allowed` */
    VIOLATION_BEFORE_LAST_LOT, /* less than a lot is left when `other` passes its last, at `allowed`
                                */
    VIOLATION_COUNT,
} ViolationCode;

/* Whether a violation of that code names a second subject. */
bool violation_has_other(ViolationCode code);

typedef enum {
    SUBJECT_SEGMENT,
    SUBJECT_SERVICE,
    SUBJECT_OPERATION,
    SUBJECT_MACHINE,
    SUBJECT_SETUP,
    SUBJECT_ASSIGNMENT,
} SubjectKind;

typedef struct {
    SubjectKind kind;
    size_t index;
} Subject;

typedef struct {
    ViolationCode code;
    Subject subject;
    Subject other; /* see violation_has_other() */
    int32_t unit;  /* of wrong maintenance */
    Ticks at;      /* when it goes wrong, where that is a moment */
    int64_t found; /* ticks or people, for a wrong amount or too few people */
    int64_t allowed;
    int32_t resource; /* a skill, a crew or a tool, where the code says so */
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

/* Operation, machine, crew and skill indices must exist and times lie within TICKS_MAX of 0; all
 * else may be wrong. No circle may run through the order of a sequenced shop. False when memory ran
 * out. */
bool verify_schedule(const Shop *shop, const Schedule *schedule, VerifyRules rules, Arena *arena,
                     Verdict *verdict);

#endif
