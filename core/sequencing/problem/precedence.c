#include "core/sequencing/problem/precedence.h"

enum {
    MOST_ARCS = 1 << 24,
    MOST_STEPS = 1 << 28, /* calls of add_arc(), duplicates included */
    UNSEEN = 0,
    ON_STACK = -1,
};

typedef struct {
    const PrecedenceNode *nodes;
    Precedences *resolved;
    Arena *arena;
    int32_t *place;     /* per node: UNSEEN, ON_STACK, or one more than its place in the order */
    int32_t *explored;  /* per node: how many of its predecessors have been visited */
    int32_t *listed_by; /* per node: one more than the last place whose list holds it */
    int32_t *stack;
    int32_t placed;
    size_t arc_count, capacity;
    int64_t steps;
} Resolver;

static bool add_arc(Resolver *resolver, int32_t from) {
    if (++resolver->steps > MOST_STEPS || resolver->arc_count >= MOST_ARCS)
        return false;
    if (resolver->listed_by[from] == resolver->placed + 1)
        return true;
    Arcs *before = &resolver->resolved->before;
    int32_t *items = arena_grow(resolver->arena, before->items, &resolver->capacity,
                                resolver->arc_count + 1, sizeof *items);
    if (!items)
        return false;
    before->items = items;
    items[resolver->arc_count++] = from;
    resolver->listed_by[from] = resolver->placed + 1;
    return true;
}

/* Appends the node, whose predecessors are all placed, to the order and lists its arcs. A
 * predecessor without work is replaced by that predecessor's own list. */
static bool place_node(Resolver *resolver, int32_t node) {
    Arcs *before = &resolver->resolved->before;
    Predecessors given = resolver->nodes[node].given;
    bool added = true;
    for (int32_t i = 0; added && i < given.count; i++) {
        int32_t other = given.items[i];
        int32_t place = resolver->place[other] - 1;
        if (resolver->nodes[other].has_work)
            added = add_arc(resolver, other);
        else
            for (int32_t k = 0; added && k < arcs_count(before, place); k++)
                added = add_arc(resolver, arcs_item(before, place, k));
    }
    resolver->resolved->order[resolver->placed++] = node;
    resolver->place[node] = resolver->placed;
    before->first[resolver->placed] = (int32_t)resolver->arc_count;
    return added;
}

static const char *explore(Resolver *resolver, int32_t root) {
    int32_t depth = 0;
    resolver->stack[depth++] = root;
    while (depth > 0) {
        int32_t node = resolver->stack[depth - 1];
        Predecessors given = resolver->nodes[node].given;
        resolver->place[node] = ON_STACK;
        if (resolver->explored[node] == given.count) {
            depth--;
            if (!place_node(resolver, node))
                return "the shop's dependencies pass the limit of 16,777,216, counting those that "
                       "work of no duration passes on";
            continue;
        }
        int32_t other = given.items[resolver->explored[node]++];
        if (resolver->place[other] == ON_STACK)
            return "the shop's dependencies run in a circle";
        if (resolver->place[other] == UNSEEN)
            resolver->stack[depth++] = other;
    }
    return NULL;
}

const char *precedences_resolve(const PrecedenceNode *nodes, int32_t count, Arena *arena,
                                Precedences *resolved) {
    size_t size = (size_t)count;
    *resolved =
        (Precedences){ARENA_NEW(arena, int32_t, size), {ARENA_NEW(arena, int32_t, size + 1)}};
    Arena scratch = arena_open(arena->memory);
    Resolver resolver = {
        .nodes = nodes,
        .resolved = resolved,
        .arena = arena,
        .place = ARENA_NEW(&scratch, int32_t, size),
        .explored = ARENA_NEW(&scratch, int32_t, size),
        .listed_by = ARENA_NEW(&scratch, int32_t, size),
        .stack = ARENA_NEW(&scratch, int32_t, size),
    };
    const char *fault = NULL;
    for (int32_t node = 0; node < count && !fault && !arena_failed(arena); node++)
        if (resolver.place[node] == UNSEEN)
            fault = explore(&resolver, node);
    arena_close(&scratch);
    return fault;
}

Arcs arcs_make(const Arc *arcs, size_t arc_count, int32_t node_count, bool reversed, Arena *arena) {
    if (arc_count == 0)
        return (Arcs){0};
    Arcs lists = {ARENA_NEW(arena, int32_t, (size_t)node_count + 1),
                  ARENA_NEW(arena, int32_t, arc_count)};
    if (arena_failed(arena))
        return (Arcs){0};
    for (size_t a = 0; a < arc_count; a++)
        lists.first[reversed ? arcs[a].to : arcs[a].from]++;
    for (int32_t node = 0; node < node_count; node++)
        lists.first[node + 1] += lists.first[node];
    for (size_t a = arc_count; a-- > 0;) {
        Arc arc = reversed ? (Arc){arcs[a].to, arcs[a].from} : arcs[a];
        lists.items[--lists.first[arc.from]] = arc.to;
    }
    return lists;
}
