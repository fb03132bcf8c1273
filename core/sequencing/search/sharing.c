#include "core/sequencing/search/sharing.h"

static const Post *copy_post(Post *to, Post from, const Problem *problem) {
    plan_copy(&to->plan, &from.plan, problem);
    from.plan = to->plan;
    *to = from;
    return to;
}

void sharing_write(const Search *search, Topic topic, Post post) {
    if (!search->sharing || arena_failed(search->budget.arena))
        return;
    Posts *shared = search->sharing->shared;
    pthread_mutex_lock(&shared->lock);
    if (topic != TOPIC_BEST || shared->counts[topic] == 0 ||
        score_compare(search->problem, &post.score, &shared->posts[topic].score) < 0) {
        copy_post(&shared->posts[topic], post, search->problem);
        search->sharing->seen[topic] = ++shared->counts[topic];
    }
    pthread_mutex_unlock(&shared->lock);
}

const Post *sharing_read(const Search *search, Topic topic) {
    Sharing *sharing = search->sharing;
    if (!sharing)
        return NULL;
    const Post *post = NULL;
    pthread_mutex_lock(&sharing->shared->lock);
    if (sharing->seen[topic] < sharing->shared->counts[topic])
        post = copy_post(&sharing->read, sharing->shared->posts[topic], search->problem);
    sharing->seen[topic] = sharing->shared->counts[topic];
    pthread_mutex_unlock(&sharing->shared->lock);
    return post;
}
