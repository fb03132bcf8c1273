#include <stdalign.h>
#include <stdint.h>
#include <string.h>

#include "core/arena.h"
#include "tests/core/suites.h"

START_TEST(allocations_are_zeroed_aligned_and_apart) {
    Memory memory = {0};
    Arena arena = arena_open(&memory);
    for (size_t size = 0; size < 100000; size = 2 * size + 1) {
        unsigned char *bytes = ARENA_NEW(&arena, unsigned char, size);
        ck_assert_ptr_nonnull(bytes);
        ck_assert_uint_eq((uintptr_t)bytes % alignof(max_align_t), 0);
        size_t set = 0;
        for (size_t i = 0; i < size; i++)
            set += bytes[i];
        ck_assert_uint_eq(set, 0);
        memset(bytes, 0xff, size);
    }
    arena_close(&arena);
}

START_TEST(closing_returns_all_memory_and_keeps_the_peak) {
    MemoryPool pool = {.limit = 1 << 20};
    Memory memory = {.pool = &pool};
    Arena arena = arena_open(&memory);
    ck_assert_ptr_nonnull(arena_alloc(&arena, 50000, 2));
    ck_assert_uint_ge(memory.used, 100000);
    ck_assert_uint_eq(pool.used, memory.used);
    arena_close(&arena);
    ck_assert_uint_eq(memory.used, 0);
    ck_assert_uint_eq(pool.used, 0);
    ck_assert_uint_ge(memory.peak, 100000);
}

START_TEST(arrays_that_grow_side_by_side_keep_their_items) {
    Memory memory = {0};
    Arena arena = arena_open(&memory);
    size_t *arrays[2] = {NULL, NULL};
    size_t capacities[2] = {0, 0};
    for (size_t i = 0; i < 40000; i++) {
        size_t side = i % 2;
        arrays[side] = arena_grow(&arena, arrays[side], &capacities[side], i / 2 + 1, sizeof i);
        arrays[side][i / 2] = i;
    }
    size_t wrong = 0;
    for (size_t i = 0; i < 40000; i++)
        wrong += arrays[i % 2][i / 2] != i;
    ck_assert_uint_eq(wrong, 0);
    arena_close(&arena);
    ck_assert_uint_eq(memory.used, 0);
}

START_TEST(an_array_that_cannot_grow_stays_as_it_was) {
    Memory memory = {.limit = 100000};
    Arena arena = arena_open(&memory);
    size_t capacity = 0;
    char *text = arena_grow(&arena, NULL, &capacity, 10000, 1);
    memcpy(text, "kept", sizeof "kept");
    ck_assert_ptr_null(arena_grow(&arena, text, &capacity, 200000, 1));
    ck_assert_uint_eq(capacity, 10000);
    ck_assert_str_eq(text, "kept");
    arena_close(&arena);
}

START_TEST(a_fault_sticks) {
    Memory memory = {.limit = 100000};
    Arena arena = arena_open(&memory);
    ck_assert_ptr_null(arena_alloc(&arena, 100001, 1));
    ck_assert_ptr_null(arena_alloc(&arena, 1, 1));
    ck_assert(arena_failed(&arena));
    ck_assert_int_eq(memory.fault, MEMORY_OVER_LIMIT);
    arena_close(&arena);
}

START_TEST(a_size_that_would_wrap_is_refused) {
    Memory memory = {0};
    Arena arena = arena_open(&memory);
    ck_assert_ptr_null(arena_alloc(&arena, SIZE_MAX / 2 + 2, 2));
    ck_assert_int_eq(memory.fault, MEMORY_OVER_LIMIT);
}

START_TEST(a_full_pool_fails_only_the_request_that_asks) {
    MemoryPool pool = {.limit = 1000};
    Memory first = {.pool = &pool};
    Memory second = {.pool = &pool};
    ck_assert(memory_reserve(&first, 600));
    ck_assert(!memory_reserve(&second, 600));
    ck_assert_int_eq(second.fault, MEMORY_POOL_EMPTY);
    ck_assert(memory_reserve(&first, 400));
    memory_release(&first, 1000);
    ck_assert_uint_eq(pool.used, 0);
}

START_TEST(an_injected_failure_hits_the_chosen_allocation) {
    Memory memory = {.fail_in = 2};
    Arena arena = arena_open(&memory);
    ck_assert_str_eq(arena_copy(&arena, "copy", sizeof "copy", 1), "copy");
    ck_assert_ptr_null(arena_copy(&arena, "copy", sizeof "copy", 1));
    ck_assert_int_eq(memory.fault, MEMORY_REFUSED);
    arena_close(&arena);
}

START_TEST(an_abandoned_request_stops_at_its_next_allocation_or_question) {
    atomic_bool abandoned = false;
    Memory allocating = {.abandoned = &abandoned};
    Memory asking = {.abandoned = &abandoned};
    Arena first = arena_open(&allocating);
    Arena second = arena_open(&asking);
    ck_assert_ptr_nonnull(arena_alloc(&first, 1, 1));
    ck_assert(!arena_should_stop(&second));
    abandoned = true;
    ck_assert_ptr_null(arena_alloc(&first, 1, 1));
    ck_assert(arena_should_stop(&second));
    ck_assert_int_eq(allocating.fault, MEMORY_ABANDONED);
    ck_assert_int_eq(asking.fault, MEMORY_ABANDONED);
    arena_close(&first);
}

START_TEST(a_pool_draws_on_its_parent_too) {
    MemoryPool parent = {.limit = 100};
    MemoryPool child = {.limit = 80, .parent = &parent};
    Memory inner = {&child};
    Memory outer = {&parent};
    ck_assert(memory_reserve(&inner, 30) && memory_reserve(&outer, 50));
    ck_assert_uint_eq(memory_left(&outer), 20);
    ck_assert(!memory_reserve(&inner, 30));
    ck_assert(child.used == 30 && parent.used == 80);
    memory_release(&inner, 30);
    ck_assert(child.used == 0 && parent.used == 50);
}

static void raise_limit(void *context) {
    ((Memory *)context)->limit = 100;
}

START_TEST(memory_is_reclaimed_before_a_cap_becomes_a_fault) {
    Memory memory = {.limit = 50, .reclaim = raise_limit, .reclaim_context = &memory};
    ck_assert(memory_reserve(&memory, 40));
    ck_assert_uint_eq(memory.limit, 50);
    ck_assert(memory_reserve(&memory, 40));
    ck_assert(!memory_reserve(&memory, 40));
    ck_assert_int_eq(memory.fault, MEMORY_OVER_LIMIT);
}

Suite *arena_suite(void) {
    return SUITE_OF("arena", allocations_are_zeroed_aligned_and_apart,
                    closing_returns_all_memory_and_keeps_the_peak,
                    arrays_that_grow_side_by_side_keep_their_items,
                    an_array_that_cannot_grow_stays_as_it_was, a_fault_sticks,
                    a_size_that_would_wrap_is_refused, a_full_pool_fails_only_the_request_that_asks,
                    a_pool_draws_on_its_parent_too,
                    memory_is_reclaimed_before_a_cap_becomes_a_fault,
                    an_injected_failure_hits_the_chosen_allocation,
                    an_abandoned_request_stops_at_its_next_allocation_or_question);
}
