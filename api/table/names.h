/* The jobs or machines that a table has named so far. */
#ifndef API_TABLE_NAMES_H
#define API_TABLE_NAMES_H

#include "api/table/tree.h"
#include "api/text_map.h"

typedef struct Name {
    const char *text;
    Cell cell;                    /* where it first appears */
    void *data;                   /* the caller's */
    uint32_t mark;                /* also the caller's */
    const struct Name *lookalike; /* an earlier name that differs only in case or spacing */
} Name;

typedef struct {
    TextMap spellings;
    TextMap folded; /* the same without case and spacing */
    size_t count;
} Names;

/* Finds or adds a name; NULL without memory. Spellings that Unicode calls equal are one name. Its
 * text goes to `lasting` and the rest to `scratch`. The caller bounds the size of `text`. */
Name *names_find(Names *names, Bytes text, Cell cell, Arena *lasting, Arena *scratch);

#endif
