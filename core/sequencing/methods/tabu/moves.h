/* Makes, loads and changes the graph. A move mends the topological order only between the task's
 * old and new place, then renews the ends after it and the tails before it (Nowicki and Smutnicki
 * 2005). */
#ifndef CORE_SEQUENCING_METHODS_TABU_MOVES_H
#define CORE_SEQUENCING_METHODS_TABU_MOVES_H

#include "core/sequencing/methods/tabu/graph.h"

/* False without memory. */
bool graph_open(Graph *graph, const Problem *problem, Arena *arena);

/* Takes the plan's sequences, and works out all times for the graph's limits. */
void graph_load(Graph *graph, const Plan *plan);

/* Until the next load. */
void graph_narrow(Graph *graph, Places window);

/* Lists the window's tasks at their places, and leaves the rest of the plan as it is. */
void graph_save(const Graph *graph, Plan *plan);

/* False, with nothing changed, if the move would close a circle. */
bool graph_move(Graph *graph, Move move);

#endif
