#include "core/arena.h"

#include <stdalign.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* Small allocations share a block. A large one has a block to itself, so that it can grow in
 * place; under AddressSanitizer all do, so that an overrun is seen. */
#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ARENA_SANITIZED
#endif
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(ARENA_SANITIZED)
enum {
    LARGEST_SHARED = 16
};
#else
enum {
    LARGEST_SHARED = 4096
};
#endif

enum {
    FIRST_SHARED_BLOCK = 8192,
    LAST_SHARED_BLOCK = 1 << 20,
    HUGE_BLOCK = 4 << 20,
    ALIGNMENT = alignof(max_align_t),
};

typedef struct ArenaBlock {
    struct ArenaBlock *next;
    struct ArenaBlock *previous;
    size_t size; /* bytes, with this header */
    alignas(max_align_t) char bytes[];
} ArenaBlock;

static bool fail(Memory *memory, MemoryFault fault) {
    if (memory->fault == MEMORY_OK)
        memory->fault = fault;
    return false;
}

static size_t limit_of(const Memory *memory) {
    return memory->limit ? memory->limit : SIZE_MAX / 4;
}

bool memory_allows(const Memory *memory, size_t bytes) {
    return bytes <= limit_of(memory) && memory->used <= limit_of(memory) - bytes;
}

static size_t room(size_t limit, size_t used) {
    return used < limit ? limit - used : 0;
}

size_t memory_left(const Memory *memory) {
    size_t own = room(limit_of(memory), memory->used);
    size_t pooled = memory->pool ? room(memory->pool->limit, memory->pool->used) : own;
    return own < pooled ? own : pooled;
}

/* Returns bytes to the pool and to its parents below `end`. */
static void refill(MemoryPool *pool, const MemoryPool *end, size_t bytes) {
    for (; pool != end; pool = pool->parent)
        atomic_fetch_sub(&pool->used, bytes);
}

static MemoryFault draw(const Memory *memory, size_t bytes) {
    if (!memory_allows(memory, bytes))
        return MEMORY_OVER_LIMIT;
    for (MemoryPool *pool = memory->pool; pool; pool = pool->parent)
        if (atomic_fetch_add(&pool->used, bytes) + bytes > pool->limit) {
            refill(memory->pool, pool->parent, bytes);
            return MEMORY_POOL_EMPTY;
        }
    return MEMORY_OK;
}

bool memory_reserve(Memory *memory, size_t bytes) {
    if (memory->fault != MEMORY_OK)
        return false;
    MemoryFault fault = draw(memory, bytes);
    if (fault != MEMORY_OK && memory->reclaim) {
        memory->reclaim(memory->reclaim_context);
        fault = draw(memory, bytes);
    }
    if (fault != MEMORY_OK)
        return fail(memory, fault);
    memory->used += bytes;
    if (memory->used > memory->peak)
        memory->peak = memory->used;
    return true;
}

void memory_release(Memory *memory, size_t bytes) {
    memory->used -= bytes;
    refill(memory->pool, NULL, bytes);
}

Arena arena_open(Memory *memory) {
    return (Arena){.memory = memory, .shared_size = FIRST_SHARED_BLOCK};
}

void arena_close(Arena *arena) {
    for (ArenaBlock *block = arena->blocks, *next = NULL; block; block = next) {
        next = block->next;
        memory_release(arena->memory, block->size);
        free(block);
    }
    *arena = arena_open(arena->memory);
}

/* Whether an allocation of `count` items may go ahead, and its size. */
static bool admit(const Arena *arena, size_t count, size_t size, size_t *bytes) {
    Memory *memory = arena->memory;
    if (memory->fail_in && --memory->fail_in == 0)
        return fail(memory, MEMORY_REFUSED);
    if (__builtin_mul_overflow(count, size, bytes) || *bytes > SIZE_MAX / 4)
        return fail(memory, MEMORY_OVER_LIMIT);
    return !arena_should_stop(arena);
}

static void relink(Arena *arena, ArenaBlock *block) {
    if (block->next)
        block->next->previous = block;
    if (block->previous)
        block->previous->next = block;
    else
        arena->blocks = block;
}

/* A large shop is read in no order, and with small pages most of its time goes on faults and TLB
 * misses. The advice covers all the block's pages, so that it can still be remapped as one. */
static void prefer_huge_pages(ArenaBlock *block) {
#ifdef MADV_HUGEPAGE
    if (block->size < HUGE_BLOCK)
        return;
    size_t before = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)block - before, before + block->size, MADV_HUGEPAGE);
#else
    (void)block;
#endif
}

static char *add_block(Arena *arena, size_t bytes, bool zeroed) {
    size_t size = sizeof(ArenaBlock) + bytes;
    if (!memory_reserve(arena->memory, size))
        return NULL;
    ArenaBlock *block = zeroed ? calloc(1, size) : malloc(size);
    if (!block) {
        memory_release(arena->memory, size);
        fail(arena->memory, MEMORY_REFUSED);
        return NULL;
    }
    *block = (ArenaBlock){.next = arena->blocks, .size = size};
    relink(arena, block);
    prefer_huge_pages(block);
    return block->bytes;
}

static char *resize_block(Arena *arena, void *items, size_t bytes) {
    ArenaBlock *block = (ArenaBlock *)((char *)items - offsetof(ArenaBlock, bytes));
    size_t size = sizeof(ArenaBlock) + bytes;
    size_t more = size - block->size;
    if (!memory_reserve(arena->memory, more))
        return NULL;
    ArenaBlock *moved = realloc(block, size);
    if (!moved) {
        memory_release(arena->memory, more);
        fail(arena->memory, MEMORY_REFUSED);
        return NULL;
    }
    moved->size = size;
    relink(arena, moved);
    return moved->bytes;
}

static void *take(Arena *arena, size_t bytes, bool zeroed) {
    if (bytes > LARGEST_SHARED)
        return add_block(arena, bytes, zeroed);
    size_t padded = bytes ? (bytes + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT : ALIGNMENT;
    if (padded > arena->left) {
        char *fresh = add_block(arena, arena->shared_size, false);
        if (!fresh)
            return NULL;
        arena->next = fresh;
        arena->left = arena->shared_size;
        if (arena->shared_size < LAST_SHARED_BLOCK)
            arena->shared_size *= 2;
    }
    char *taken = arena->next;
    arena->next += padded;
    arena->left -= padded;
    return zeroed ? memset(taken, 0, bytes) : taken;
}

void *arena_alloc(Arena *arena, size_t count, size_t size) {
    size_t bytes = 0;
    return admit(arena, count, size, &bytes) ? take(arena, bytes, true) : NULL;
}

void *arena_copy(Arena *arena, const void *items, size_t count, size_t size) {
    size_t bytes = 0;
    void *copy = admit(arena, count, size, &bytes) ? take(arena, bytes, false) : NULL;
    return copy && bytes ? memcpy(copy, items, bytes) : copy;
}

void *arena_grow(Arena *arena, void *items, size_t *capacity, size_t needed, size_t size) {
    if (items && needed <= *capacity)
        return items;
    size_t count = *capacity + *capacity / 2 + 8;
    if (count < needed)
        count = needed;
    size_t bytes = 0;
    if (!admit(arena, count, size, &bytes))
        return NULL;
    size_t old_bytes = items ? *capacity * size : 0;
    bool own_block = old_bytes > LARGEST_SHARED;
    void *grown = own_block ? resize_block(arena, items, bytes) : take(arena, bytes, false);
    if (!grown)
        return NULL;
    if (!own_block && old_bytes)
        memcpy(grown, items, old_bytes);
    *capacity = count;
    return grown;
}

void *arena_append(Arena *arena, void *items, size_t *count, size_t *capacity, const void *item,
                   size_t size) {
    char *grown = arena_failed(arena) ? NULL : arena_grow(arena, items, capacity, *count + 1, size);
    if (!grown)
        return items;
    memcpy(grown + (*count)++ * size, item, size);
    return grown;
}
