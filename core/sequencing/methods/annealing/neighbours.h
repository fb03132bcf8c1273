/* Each task's neighbours in the list among the tasks of its unit, and among those of its job. They
 * follow a move in a time that depends on the tasks that it moved, not on those that they passed. A
 * task is *due* while the estimate has yet to time it again. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_NEIGHBOURS_H
#define CORE_SEQUENCING_METHODS_ANNEALING_NEIGHBOURS_H

#include "core/sequencing/methods/annealing/list.h"

enum {
    MOST_FOLLOWED = 2000 /* tasks of one move; a larger move must be undone instead */
};

/* Tasks, or NONE. */
typedef struct {
    int32_t before, after;
} Links;

typedef struct {
    List *list;
    Links *on_unit, *in_job; /* per task; both have a spare entry at NONE */
    uint64_t *due;           /* a bit for each place whose task is due */
    int32_t *latest;         /* scratch space: per unit, then per job */
    struct OldLinks *old;    /* what the latest move overwrote */
    int32_t old_count;
} Neighbours;

/* The caller asks arena_failed(). */
Neighbours neighbours_make(List *list, Arena *arena);

/* These two make every task due that gets another neighbour before it. */
void neighbours_load(Neighbours *neighbours);
void neighbours_follow_move(Neighbours *neighbours);

/* Also leaves no task due. */
void neighbours_undo_move(Neighbours *neighbours);

/* Does nothing for NONE, or unless `is_due`. A branch on either would be hard to predict. */
static inline void make_due(Neighbours *neighbours, int32_t task, bool is_due) {
    uint32_t place = (uint32_t)neighbours->list->places[task < 0 ? 0 : task];
    neighbours->due[place / 64] |= (uint64_t)(is_due & (task >= 0)) << place % 64;
}

/* The first place from `from` on that is due, which it then is no more; or NONE. None before `from`
 * may be due. */
static inline int32_t take_due(Neighbours *neighbours, int32_t from) {
    int32_t words = neighbours->list->problem->task_count / 64 + 1;
    for (int32_t w = from / 64; w < words; w++) {
        uint64_t word = neighbours->due[w];
        if (word) {
            neighbours->due[w] = word & (word - 1);
            return w * 64 + __builtin_ctzll(word);
        }
    }
    return NONE;
}

#endif
