/* What the threads of one stage tell each other. Each has a Search of its own, so the methods need
 * no locks: they only write and read whole plans here. */
#ifndef CORE_SEQUENCING_SEARCH_SHARING_H
#define CORE_SEQUENCING_SEARCH_SHARING_H

#include <pthread.h>

#include "core/sequencing/search/search.h"

typedef enum {
    TOPIC_BEST, /* the best plan of all threads */
    TOPIC_TABU, /* the record of the latest run of a tabu search */
    TOPIC_COUNT,
} Topic;

typedef struct {
    Plan plan;
    Score score;      /* of a best plan */
    unsigned methods; /* that led to it */
} Post;

/* Nothing is allocated while the lock is held, since an allocation may wait for other threads. */
typedef struct {
    pthread_mutex_t lock;
    Post posts[TOPIC_COUNT];     /* the latest of each */
    int64_t counts[TOPIC_COUNT]; /* of the posts so far */
} Posts;

/* One thread's part. */
typedef struct Sharing {
    Posts *shared;
    struct Helpers *helpers;
    bool is_helper;
    Post read;
    int64_t seen[TOPIC_COUNT]; /* the count of the latest post that it has read or written */
} Sharing;

/* Replaces the topic's post; a best plan only by a better one. */
void sharing_write(const Search *search, Topic topic, Post post);

/* A copy of the topic's post, which lasts until the next call; NULL if the thread has seen it. */
const Post *sharing_read(const Search *search, Topic topic);

#endif
