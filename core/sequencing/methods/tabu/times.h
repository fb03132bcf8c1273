/* Works out the graph's ends, tails and lateness, in one pass over the tasks each way. */
#ifndef CORE_SEQUENCING_METHODS_TABU_TIMES_H
#define CORE_SEQUENCING_METHODS_TABU_TIMES_H

#include "core/sequencing/methods/tabu/graph.h"

/* After a change between those places of the order, within the window. */
void graph_renew(Graph *graph, Places changed);

/* What `ready` and `rest` would be in other hours. */
Ticks graph_ready_in(const Graph *graph, int32_t task, const WorkingTime *hours);
Ticks graph_rest_in(const Graph *graph, int32_t task, const WorkingTime *hours);

/* The task that sets its `ready`, or NONE. */
int32_t graph_job_predecessor(const Graph *graph, int32_t task);

/* The lateness of the task's own end, if it is the last of its job or pinned. */
Ticks graph_own_lateness(const Graph *graph, int32_t task);

#endif
