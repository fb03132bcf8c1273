/* The moves of the list annealing. Each takes a task, which is drawn at random or from what holds a
 * late job up, and changes its place, its job's, or its campaign's. */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_LIST_MOVES_H
#define CORE_SEQUENCING_METHODS_ANNEALING_LIST_MOVES_H

#include "core/sequencing/methods/annealing/trial.h"

typedef struct {
    const Problem *problem;
    List *list;
    const Trial *current; /* with the times of the list before the move */
    Random *random;
    Timetable *mirror; /* of the shop with time reversed; or NULL */
    Ticks *keys;       /* per task, with a mirror */
} Mover;

/* A task, and the one that it waited for; or NONE. */
typedef struct {
    int32_t task, blocker;
} Conflict;

typedef enum {
    DRAW_CRITICAL, /* on the critical path to a late job's end */
    DRAW_WAITING,  /* a step of a late job that had to wait */
    DRAW_ANY,
    DRAW_COUNT,
} Draw;

Conflict conflict_draw(const Mover *mover, Draw draw);

typedef struct {
    bool (*suits)(const Mover *mover);
    void (*make)(const Mover *mover, Conflict conflict);
} MoveKind;

enum {
    MOVE_KIND_COUNT = 16
};

extern const MoveKind MOVE_KINDS[MOVE_KIND_COUNT];

#endif
