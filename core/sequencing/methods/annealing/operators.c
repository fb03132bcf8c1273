#include "core/sequencing/methods/annealing/operators.h"

#include <math.h>

enum {
    WORK_PER_MOVE = 220
};

#define EVEN_SHARE 0.4 /* the work that is shared out evenly, if that shared by the gains is 1 */
#define FADING 0.98    /* of what an operator has gained and spent, with each review */

void operators_open(Operators *operators, const Mover *mover) {
    for (const MoveKind *kind = MOVE_KINDS; kind < MOVE_KINDS + MOVE_KIND_COUNT; kind++) {
        for (Draw draw = 0; draw < DRAW_COUNT && kind->suits(mover); draw++) {
            operators->items[operators->count] =
                (Operator){kind, draw, .weight_up_to = operators->count + 1};
            operators->count++;
        }
    }
}

static double gain_for_work(const Operator *op) {
    return fmax(0, op->gain) / (op->work + 1);
}

void operators_review(Operators *operators) {
    Operator *end = operators->items + operators->count;
    double rates = 0;
    for (Operator *op = operators->items; op < end; op++)
        rates += gain_for_work(op);
    double total = 0;
    for (Operator *op = operators->items; op < end; op++) {
        double share = EVEN_SHARE / operators->count + (rates > 0 ? gain_for_work(op) / rates : 0);
        double mean_work = (op->work + WORK_PER_MOVE) / (op->tries + 1);
        op->weight_up_to = total += share / mean_work;
        op->gain *= FADING;
        op->work *= FADING;
        op->tries *= FADING;
    }
}

Operator *operators_draw(Operators *operators, Random *random) {
    Operator *op = operators->items;
    double drawn = random_fraction(random) * op[operators->count - 1].weight_up_to;
    for (int32_t count = operators->count; count > 1; count -= count / 2)
        op += op[count / 2 - 1].weight_up_to < drawn ? count / 2 : 0;
    return op;
}

bool operator_move(const Operator *op, const Mover *mover) {
    List *list = mover->list;
    op->kind->make(mover, conflict_draw(mover, op->draw));
    budget_spend(&mover->current->search->budget, WORK_PER_MOVE + list->work);
    list->work = 0;
    return list->changed.last != NONE;
}
