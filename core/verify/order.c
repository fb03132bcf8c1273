/* The same check runs on two graphs, of operations and of jobs. A node with work is held against
 * the ends of its predecessors. A node without work ends when its predecessors have; those ends are
 * found by a depth-first search with a stack of its own. Linear in the nodes and arcs. */
#include "core/verify/rules.h"

/* When successors may start, and the segment that sets that time; NULL where none does. */
typedef struct {
    Ticks time;
    const Segment *segment;
} End;

typedef struct {
    Predecessors after;
    const Segment *first; /* NULL without work */
    End end;
    int32_t arcs_followed; /* by the search */
    bool after_previous;   /* the node before it is one more predecessor */
    bool reached;
} Node;

static int32_t predecessor_count(const Node *node) {
    return node->after.count + node->after_previous;
}

static Node *predecessor(Node *nodes, Node *node, int32_t arc) {
    return arc < node->after.count ? &nodes[node->after.items[arc]] : node - 1;
}

/* With `verifier`, the nodes are operations, and those that pass lots on are left to lots.c. */
static End latest_end_before(Node *nodes, Node *node, const Verifier *verifier) {
    End latest = {0};
    for (int32_t arc = 0; arc < predecessor_count(node); arc++) {
        const Node *before = predecessor(nodes, node, arc);
        if (before->end.time > latest.time &&
            !(verifier && lots_are_passed(verifier, before->first, node->first)))
            latest = before->end;
    }
    return latest;
}

/* Settles the end of `root`, and of the nodes without work that it rests on. */
static void pass_order_on(Node *nodes, int32_t root, int32_t *stack) {
    int32_t depth = 0;
    stack[depth++] = root;
    nodes[root].reached = true;
    while (depth > 0) {
        Node *node = &nodes[stack[depth - 1]];
        if (node->arcs_followed == predecessor_count(node)) {
            node->end = latest_end_before(nodes, node, NULL);
            depth--;
            continue;
        }
        Node *next = predecessor(nodes, node, node->arcs_followed++);
        if (!next->first && !next->reached) {
            next->reached = true;
            stack[depth++] = (int32_t)(next - nodes);
        }
    }
}

static void check_graph(Verifier *verifier, Node *nodes, int32_t count, int32_t *stack,
                        ViolationCode code) {
    for (int32_t n = 0; n < count; n++)
        if (!nodes[n].first && !nodes[n].reached)
            pass_order_on(nodes, n, stack);
    for (int32_t n = 0; n < count; n++) {
        const Segment *first = nodes[n].first;
        End end =
            latest_end_before(nodes, &nodes[n], code == VIOLATION_OUT_OF_ORDER ? verifier : NULL);
        if (first && end.segment && starts_before(verifier, first->start, end.time))
            verifier_report(verifier, (Violation){code, subject_of(verifier, first),
                                                  .other = subject_of(verifier, end.segment),
                                                  .at = first->start, .allowed = end.time});
    }
}

static Node operation_node(const Verifier *verifier, OperationIndex index) {
    const Shop *shop = verifier->shop;
    JobIndex job = shop->operations[index].job;
    const Segment *last = verifier->extents[index].last;
    Ticks wait = is_parallel(verifier, job) ? shop->sequencing->operations[index].wait : 0;
    return (Node){
        .after = shop->sequencing->operations[index].after,
        .first = verifier->extents[index].first,
        .end = {last ? last->end + wait : 0, last},
        .after_previous =
            shop->sequencing->jobs[job].ordered && index > shop->jobs[job].first_operation,
    };
}

static Node job_node(const Shop *shop, const Extent *extents, JobIndex index) {
    const Job *job = &shop->jobs[index];
    Node node = {.after = shop->sequencing->jobs[index].after};
    for (OperationIndex o = job->first_operation; o < job->first_operation + job->operation_count;
         o++) {
        Extent extent = extents[o];
        if (!extent.first)
            continue;
        if (!node.first || extent.first->start < node.first->start)
            node.first = extent.first;
        End end = {extent.last->end + shop->sequencing->operations[o].wait, extent.last};
        node.end = end.time > node.end.time ? end : node.end;
    }
    return node;
}

void order_check(Verifier *verifier) {
    const Shop *shop = verifier->shop;
    size_t most = (size_t)ticks_max(shop->operation_count, shop->job_count);
    Arena scratch = arena_open(verifier->scratch->memory);
    Node *nodes = ARENA_NEW(&scratch, Node, most);
    int32_t *stack = ARENA_NEW(&scratch, int32_t, most);
    if (nodes && stack) {
        for (OperationIndex o = 0; o < shop->operation_count; o++)
            nodes[o] = operation_node(verifier, o);
        check_graph(verifier, nodes, shop->operation_count, stack, VIOLATION_OUT_OF_ORDER);
        for (JobIndex j = 0; j < shop->job_count; j++)
            nodes[j] = job_node(shop, verifier->extents, j);
        check_graph(verifier, nodes, shop->job_count, stack, VIOLATION_JOB_OUT_OF_ORDER);
    }
    arena_close(&scratch);
}
