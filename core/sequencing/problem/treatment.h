/* How faithfully each method with a model of its own treats the rules that a shop has. The table is
 * in treatment.c, and a new rule is one row there.
 *
 * The dispatcher and the annealers have no column, because the timetable, which knows every rule,
 * is their model. Nor have the earliest times and the loads in bounds/: every shop gets those
 * bounds, so they must stay valid under every rule. */
#ifndef CORE_SEQUENCING_PROBLEM_TREATMENT_H
#define CORE_SEQUENCING_PROBLEM_TREATMENT_H

#include "core/sequencing/problem/problem.h"

/* From worst to best. */
typedef enum {
    UNUSABLE, /* the model forbids schedules that the shop allows, so the method must not run */
    RELAXED,  /* the model leaves the rule out: its bounds hold, but its times may be too early */
    CLOSE,    /* relaxed too, but the method gets as much of the search's work as an exact one */
    EXACT,
} Treatment;

typedef enum {
    MODEL_TABU,       /* methods/tabu/; it proves nothing, so exact means the timetable's times */
    MODEL_BRANCHING,  /* methods/branching_prover/, whose relax() drops what is RELAXED */
    MODEL_CLAUSES,    /* methods/clause_prover/ */
    MODEL_PREEMPTIVE, /* bounds/relaxation.c */
    MODEL_COUNT,
} MethodModel;

/* The model's worst treatment of any rule that the shop has, if at most `operators` (or UNLIMITED)
 * may work at once. The pins must be settled. Linear in the jobs and units. */
Treatment treatment_by(MethodModel model, const Problem *problem, int32_t operators);

/* True if operators are scarce and a setup or a task may pause to lend its operator to another
 * task. The timetable never tries that. */
bool may_lend_operators(const Problem *problem, int32_t operators);

/* True if it matters when a unit is maintained, because technicians are scarce or work other hours
 * than operators. Otherwise maintenance needs only enough idle time, wherever that lies. */
bool maintenance_competes(const Problem *problem);

#endif
