#include "api/table/names.h"

#include <glib.h>

static bool is_ascii(Bytes text) {
    for (size_t at = 0; at < text.size; at++)
        if ((unsigned char)text.data[at] >= 0x80)
            return false;
    return true;
}

static Name *add_name(Names *names, Bytes text, Cell cell, Arena *lasting, Arena *scratch) {
    Name *name = ARENA_NEW(scratch, Name, 1);
    const char *copy = text_copy(lasting, text);
    void **first = text_map_slot(&names->folded, spelling_outline(text, scratch), scratch);
    if (!name || !copy || !first)
        return NULL;
    *name = (Name){.text = copy, .cell = cell, .lookalike = *first};
    if (!*first)
        *first = name;
    names->count++;
    return name;
}

Name *names_find(Names *names, Bytes text, Cell cell, Arena *lasting, Arena *scratch) {
    void **slot = text_map_slot(&names->spellings, text, scratch);
    if (!slot || *slot)
        return slot ? *slot : NULL;
    if (is_ascii(text))
        return *slot = add_name(names, text, cell, lasting, scratch);
    char *normal = g_utf8_normalize(text.data, (gssize)text.size, G_NORMALIZE_NFC);
    const char *composed = string_copy(scratch, normal);
    g_free(normal);
    slot = composed ? text_map_slot(&names->spellings, text_bytes(composed), scratch) : NULL;
    if (!slot)
        return NULL;
    Name *name = *slot ? *slot : add_name(names, text, cell, lasting, scratch);
    *slot = name;
    slot = text_map_slot(&names->spellings, text, scratch); /* the map may have moved */
    return slot ? (*slot = name) : NULL;
}
