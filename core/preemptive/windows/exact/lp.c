/* The interval program of Vairaktarakis and Sahni (1995), in GLPK: place as much work as the cells
 * hold. It has a column for each task, machine and interval, and the simplex method is exponential
 * at worst. Its answers are floats, so amounts are rounded down and checked in ticks, and a "no" is
 * rechecked in integers from the duals.
 *
 * The one file that includes GLPK. Left to itself GLPK prints, aborts on any error and overruns its
 * time limit, so each call gets a fresh environment that is hooked, capped, and freed afterwards.
 */
#include "core/preemptive/windows/exact/exact.h"

#include "core/preemptive/windows/exact/program.h"

#include <errno.h>
#include <glpk.h>
#include <math.h>
#include <setjmp.h>

enum {
    BASE_MEGABYTES = 16,
    BYTES_PER_LINE = 1024, /* a row or a column, with its share of the factorisation */
    SLICE_WORK = 10000000, /* iterations times columns between looks at the timer */
    LEAST_SLICE = 50,
    CONTINUOUS_NODES = 500, /* a finer answer than the nearest ticks is not worth a long search */
};

/* Beyond this, GLPK's tolerances could hide a tick, and its "no" would be no proof. */
#define EXACT_TICKS (INT64_C(1) << 31)

typedef struct {
    Program program;
    const Timer *timer;
    bool whole;     /* branch and bound, with all work to be placed */
    double *values; /* per column */
    double *prices; /* per row */
    Fit fit;        /* GLPK's own word */
    jmp_buf escape;
} Run;

static int stay_silent(void *info, const char *text) {
    (void)info;
    (void)text;
    return 1;
}

static void note_refusal(const Run *run) {
    run->program.allocation->model->memory->fault = MEMORY_REFUSED;
}

/* Reaching our own cap only leaves the target undecided; a failed malloc fails the request. */
static void escape(void *info) {
    Run *run = info;
    if (errno == ENOMEM)
        note_refusal(run);
    longjmp(run->escape, 1);
}

static int milliseconds_left(const Run *run) {
    return (int)fmin(ceil(timer_left(run->timer) * 1000), 1e9);
}

static void load(const Run *run, glp_prob *problem) {
    const Program *program = &run->program;
    glp_set_obj_dir(problem, GLP_MAX);
    glp_add_rows(problem, program->row_count);
    for (int32_t row = 0; row < program->row_count; row++) {
        double limit = (double)program_limit(program, row);
        glp_set_row_bnds(problem, row + 1, GLP_UP, 0, limit);
    }
    glp_add_cols(problem, (int)program->column_count);
    for (int c = 1; c <= (int)program->column_count; c++) {
        const Column *column = &program->columns[c - 1];
        double sign = column->placed > 0 ? -1 : 1;
        int32_t rows[2 + CELL_KINDS] = {0}; /* GLPK counts from 1 */
        double signs[2 + CELL_KINDS] = {0};
        int32_t count = program_rows(program, column, rows + 1);
        for (int32_t r = 1; r <= count; r++) {
            rows[r]++;
            signs[r] = sign;
        }
        glp_set_mat_col(problem, c, count, rows, signs);
        glp_set_obj_coef(problem, c, sign);
        glp_set_col_bnds(problem, c, column->placed > 0 ? GLP_DB : GLP_LO, 0,
                         (double)column->placed);
    }
}

/* Slices are counted in iterations, so that the answer does not depend on the clock. */
static bool run_simplex(const Run *run, glp_prob *problem) {
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.it_lim = LEAST_SLICE + SLICE_WORK / (int)run->program.column_count;
    int result = GLP_EITLIM;
    while (result == GLP_EITLIM && (options.tm_lim = milliseconds_left(run)) > 0)
        result = glp_simplex(problem, &options);
    return result == 0;
}

static void watch_tree(glp_tree *tree, void *info) {
    const Run *run = info;
    int nodes = 0;
    glp_ios_tree_size(tree, NULL, NULL, &nodes);
    bool continuous = run->program.allocation->model->shop->continuous;
    if (timer_expired(run->timer) || (continuous && nodes > CONTINUOUS_NODES))
        glp_ios_terminate(tree);
}

static Fit run_branch_and_bound(Run *run, glp_prob *problem) {
    const Program *program = &run->program;
    for (int32_t t = 0; t < program->allocation->model->task_count; t++) {
        double work = (double)program_limit(program, t);
        glp_set_row_bnds(problem, t + 1, GLP_FX, work, work);
    }
    for (int c = 1; c <= (int)program->column_count; c++) {
        glp_set_col_kind(problem, c, GLP_IV);
        glp_set_obj_coef(problem, c, 0);
    }
    if (!run_simplex(run, problem) || glp_get_status(problem) != GLP_OPT)
        return FIT_UNKNOWN;
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.br_tech = GLP_BR_MFV;
    options.bt_tech = GLP_BT_DFS;
    options.cb_func = watch_tree;
    options.cb_info = run;
    options.tm_lim = milliseconds_left(run);
    int result = glp_intopt(problem, &options);
    int status = glp_mip_status(problem);
    for (int c = 1; c <= (int)program->column_count; c++)
        run->values[c - 1] = glp_mip_col_val(problem, c);
    if (status == GLP_OPT || status == GLP_FEAS)
        return FIT_YES;
    return result == 0 && status == GLP_NOFEAS ? FIT_NO : FIT_UNKNOWN;
}

static Fit solve(Run *run) {
    glp_prob *problem = glp_create_prob();
    load(run, problem);
    if (!run_simplex(run, problem) || glp_get_status(problem) != GLP_OPT)
        return FIT_UNKNOWN;
    if (run->whole)
        return run_branch_and_bound(run, problem);
    for (int c = 1; c <= (int)run->program.column_count; c++)
        run->values[c - 1] = glp_get_col_prim(problem, c);
    for (int32_t row = 0; row < run->program.row_count; row++)
        run->prices[row] = glp_get_row_dual(problem, row + 1);
    return FIT_YES;
}

static void solve_guarded(Run *run, int megabytes) {
    if (glp_init_env() > 1) {
        note_refusal(run);
        return;
    }
    errno = 0;
    glp_term_hook(stay_silent, NULL);
    glp_error_hook(escape, run);
    if (setjmp(run->escape) == 0) {
        glp_mem_limit(megabytes);
        run->fit = solve(run);
    }
    glp_free_env();
}

static void run_glpk(Run *run, Allocation *allocation, Arena *scratch) {
    const Program *program = &run->program;
    run->fit = FIT_UNKNOWN;
    if (timer_expired(run->timer) || !program_make(&run->program, allocation, scratch))
        return;
    run->values = ARENA_NEW(scratch, double, program->column_count);
    run->prices = ARENA_NEW(scratch, double, (size_t)program->row_count);
    size_t lines = program->column_count + (size_t)program->row_count;
    size_t megabytes = BASE_MEGABYTES + (lines * BYTES_PER_LINE >> 20);
    if (!memory_allows(scratch->memory, megabytes << 20) ||
        !memory_reserve(scratch->memory, megabytes << 20))
        return;
    if (program->column_count == 0)
        run->fit = FIT_YES;
    else
        solve_guarded(run, (int)megabytes);
    memory_release(scratch->memory, megabytes << 20);
}

Fit lp_relax(Allocation *allocation, const Timer *timer, bool *set) {
    Arena scratch = arena_open(allocation->model->memory);
    Run run = {.timer = timer};
    run_glpk(&run, allocation, &scratch);
    if (run.fit == FIT_YES && program_refuted(&run.program, run.prices, set, &scratch))
        run.fit = FIT_NO;
    else if (run.fit == FIT_YES && !program_apply(&run.program, run.values))
        run.fit = FIT_UNKNOWN;
    arena_close(&scratch);
    return run.fit;
}

Fit lp_branch(Allocation *allocation, const Timer *timer) {
    Arena scratch = arena_open(allocation->model->memory);
    Run run = {.timer = timer, .whole = true};
    run_glpk(&run, allocation, &scratch);
    if (run.fit == FIT_NO && allocation->total_missing > EXACT_TICKS)
        run.fit = FIT_UNKNOWN;
    if (run.fit == FIT_YES &&
        (!program_apply(&run.program, run.values) || allocation->total_missing > 0))
        run.fit = FIT_UNKNOWN;
    arena_close(&scratch);
    return run.fit;
}
