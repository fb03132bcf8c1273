/* The jobs or machines that a table has named so far. */
#ifndef API_TABLE_NAMES_H
#define API_TABLE_NAMES_H

#include "api/strings.h"
#include "api/table/tree.h"

typedef struct Name {
    const char *text;
    Cell cell;                    /* where it first appears */
    void *data;                   /* the caller's */
    uint32_t mark;                /* also the caller's */
    const struct Name *lookalike; /* an earlier name that differs only in case or spacing */
} Name;

typedef struct {
    struct TextSlot *slots;
    size_t count, capacity;
} TextMap;

/* Where the value of `key` is kept, which is NULL at first; or NULL without memory. */
void **text_map_slot(TextMap *map, Bytes key, Arena *arena);

/* The value of `key`, or NULL. */
void *text_map_get(const TextMap *map, Bytes key);

typedef struct {
    TextMap spellings;
    TextMap folded; /* the same without case and spacing */
    size_t count;
} Names;

/* Finds or adds a name; NULL without memory. Spellings that Unicode calls equal are one name. Its
 * text goes to `lasting` and the rest to `scratch`. The caller bounds the size of `text`. */
Name *names_find(Names *names, Bytes text, Cell cell, Arena *lasting, Arena *scratch);

#endif
