/* Memory that belongs to one request: counted, capped, and freed in one call. */
#ifndef CORE_ARENA_H
#define CORE_ARENA_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

/* A cap that several threads draw on. */
typedef struct MemoryPool {
    atomic_size_t used;        /* bytes */
    size_t limit;              /* bytes */
    struct MemoryPool *parent; /* which is drawn on too; or NULL */
} MemoryPool;

typedef enum {
    MEMORY_OK,
    MEMORY_OVER_LIMIT, /* the request passed its own cap */
    MEMORY_POOL_EMPTY, /* other requests hold the rest; a retry may succeed */
    MEMORY_REFUSED,    /* malloc failed, or a test said that it should */
    MEMORY_ABANDONED,  /* nobody waits for the answer any more; see Memory.abandoned */
} MemoryFault;

/* One request's account, used by one thread at a time. All zeros is an account without caps.
 * A fault sticks: every later allocation fails too, so a caller may make several and then ask
 * arena_failed() once, before it touches any of them. */
typedef struct {
    MemoryPool *pool; /* or NULL */
    size_t limit;     /* bytes, or 0 for no cap */
    size_t used;      /* bytes */
    size_t peak;      /* bytes */
    size_t fail_in;   /* for tests: the allocation this many from now fails; 0 for none */
    MemoryFault fault;
    /* Or NULL. Another thread sets it to end the request without an answer: that becomes a fault at
     * the next allocation or arena_should_stop(), and the work unwinds as it does without memory.
     */
    const atomic_bool *abandoned;
    /* Or NULL. Frees memory that the request can do without, before a cap becomes a fault. */
    void (*reclaim)(void *context);
    void *reclaim_context;
} Memory;

/* Whether the request's own cap has that much room. Asking is no fault. */
bool memory_allows(const Memory *memory, size_t bytes);

/* The bytes that its cap and its pool both have room for now. */
size_t memory_left(const Memory *memory);

/* Books bytes that a library allocates by itself. */
bool memory_reserve(Memory *memory, size_t bytes);
void memory_release(Memory *memory, size_t bytes);

/* A group of allocations that are freed together. Opening one costs nothing, so a function opens
 * its own for scratch space. */
typedef struct {
    Memory *memory;
    struct ArenaBlock *blocks;
    char *next; /* the unused end of the newest shared block */
    size_t left;
    size_t shared_size;
} Arena;

Arena arena_open(Memory *memory);
void arena_close(Arena *arena);

/* Zeroed room for `count` items. NULL only on a fault, never for a count of zero. */
void *arena_alloc(Arena *arena, size_t count, size_t size);

/* Makes room for `needed` items in an array of `*capacity` (NULL and 0 at first) from this arena.
 * Returns the array, which may have moved and whose new part is not zeroed; or NULL on a fault,
 * leaving the old one as it was. */
void *arena_grow(Arena *arena, void *items, size_t *capacity, size_t needed, size_t size);

/* An array that grows in an arena; its `items`, `count` and `capacity` start at zero. This adds a
 * copy of the item, and returns the items, which may have moved. Without memory it changes nothing.
 */
void *arena_append(Arena *arena, void *items, size_t *count, size_t *capacity, const void *item,
                   size_t size);

#define APPEND(arena, items, count, capacity, item)                                                \
    ((items) = arena_append(arena, items, &(count), &(capacity), &(item), sizeof(item)))

/* A copy of `count` items; NULL on a fault. */
void *arena_copy(Arena *arena, const void *items, size_t count, size_t size);

static inline bool arena_failed(const Arena *arena) {
    return arena->memory->fault != MEMORY_OK;
}

/* For a loop that can run long without allocating: true after a fault, and once the request is
 * abandoned, which arena_failed() then reports too. It costs a few loads. */
static inline bool arena_should_stop(const Arena *arena) {
    Memory *memory = arena->memory;
    if (memory->fault == MEMORY_OK && memory->abandoned &&
        atomic_load_explicit(memory->abandoned, memory_order_relaxed))
        memory->fault = MEMORY_ABANDONED;
    return memory->fault != MEMORY_OK;
}

#define ARENA_NEW(arena, Type, count) ((Type *)arena_alloc((arena), (count), sizeof(Type)))

#endif
