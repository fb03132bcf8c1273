/* Which moves help depends on the shop, so each is drawn as often as it has lately gained for its
 * work (adaptive operator selection, Ropke and Pisinger 2006). */
#ifndef CORE_SEQUENCING_METHODS_ANNEALING_OPERATORS_H
#define CORE_SEQUENCING_METHODS_ANNEALING_OPERATORS_H

#include "core/sequencing/methods/annealing/mover.h"

/* A kind of move with a way to draw its task. */
typedef struct {
    const MoveKind *kind;
    Draw draw;
    double gain, work, tries; /* lately; they fade with each review */
    double weight_up_to;      /* its weight and those of the operators before it */
    double batch_gain;        /* of its moves in the batch, by the estimate */
    int32_t batch_moves;
} Operator;

typedef struct {
    Operator items[MOVE_KIND_COUNT * DRAW_COUNT];
    int32_t count;
} Operators;

/* Those that suit the shop, with equal weights. */
void operators_open(Operators *operators, const Mover *mover);

/* Gives each a share of the work that follows its gain for its work, and some in any case. */
void operators_review(Operators *operators);

Operator *operators_draw(Operators *operators, Random *random);

/* Makes a move of the list, and charges for it. False if that has changed nothing. */
bool operator_move(const Operator *op, const Mover *mover);

#endif
