/* The core starts no thread. A caller that has idle ones can lend them to a search. */
#ifndef CORE_LENDER_H
#define CORE_LENDER_H

#include <stdatomic.h>
#include <stdbool.h>

/* It returns soon after the lender sets `recalled`. */
typedef void (*BorrowedWork)(void *context, const atomic_bool *recalled);

typedef struct ThreadLender {
    /* Has an idle thread begin the work, or returns false. Any thread may call it. */
    bool (*lend)(void *context, BorrowedWork work, void *work_context);
    void *context;
} ThreadLender;

#endif
