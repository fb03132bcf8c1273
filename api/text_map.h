/* A hash table from texts to pointers, or from ids to indices. */
#ifndef API_TEXT_MAP_H
#define API_TEXT_MAP_H

#include "api/strings.h"

enum {
    NO_ID = -1
};

/* All zeros is empty. */
typedef struct {
    struct TextSlot *slots;
    size_t count, capacity;
} TextMap;

/* Seeds the hash, so that nobody can send keys that collide. Once, before any thread starts. */
void text_map_init(void);

/* Where the value of `key` is kept, which is NULL at first; or NULL without memory. Copies the key.
 */
void **text_map_slot(TextMap *map, Bytes key, Arena *arena);

/* The value of `key`, or NULL. */
void *text_map_get(const TextMap *map, Bytes key);

/* The id's index, or NO_ID. Ids in different scopes (the operations of different jobs) do not meet.
 */
int32_t ids_find(const TextMap *ids, int32_t scope, const char *id);

/* The id is not copied. False without memory. */
bool ids_add(TextMap *ids, int32_t scope, const char *id, int32_t index, Arena *arena);

#endif
