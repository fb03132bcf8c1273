#include "api/shop/read/read.h"

enum {
    MOST_LOOKALIKES = 10 /* of one kind that are told */
};

int32_t spec_declare_name(const Reader *reader, const Node *node, NameList *names) {
    char digits[ID_DIGITS];
    const char *id = read_id(reader, node, digits);
    if (name_list_find(names, id) == NO_ID)
        return name_list_add(names, id, reader->arena);
    node_invalid(reader, node, "the id \"%s\" is used twice", id);
    return NO_ID;
}

int32_t spec_find_name(const Reader *reader, const Node *node, const NameList *names,
                       const char *kind) {
    char digits[ID_DIGITS];
    const char *id = read_id(reader, node, digits);
    int32_t index = name_list_find(names, id);
    if (id && index == NO_ID)
        node_invalid(reader, node, "the %s \"%s\" is not listed in \"%ss\"%s", kind, id, kind,
                     suggest_id(reader, id, names->items, names->count));
    return index;
}

void warn_of_lookalikes(const Reader *reader, const Node *list, const NameList *names,
                        const char *kinds) {
    Arena scratch = arena_open(reader->arena->memory);
    TextMap outlines = {0};
    size_t told = 0;
    for (size_t i = 0; i < names->count && told < MOST_LOOKALIKES && !arena_failed(&scratch); i++) {
        const char *name = names->items[i];
        const char *outline = spelling_outline(text_bytes(name), &scratch).data;
        int32_t earlier = ids_find(&outlines, 0, outline);
        if (earlier == NO_ID) {
            ids_add(&outlines, 0, outline, (int32_t)i, &scratch);
            continue;
        }
        Node item = node_item(list, i);
        Node id = node_member(&item, "id");
        told++;
        report_guess(reader->report, list ? node_place(reader, &id) : (Place){0},
                     "\"%s\" and \"%s\" are planned as two %s; spell them alike if they are one",
                     names->items[earlier], name, kinds);
    }
    arena_close(&scratch);
}
