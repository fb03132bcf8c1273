#include "api/json/parse.h"

#include <glib.h>
#include <stdlib.h>

#include "api/buffer.h"

enum {
    FIRST_SLAB = 4096,
    LAST_SLAB = 16 << 20,
    LONG_LIST_BYTES = 1 << 16, /* a shorter list is parsed with the rest */
};

/* cJSON's hooks take no argument, so the parse in hand is the thread's. */
typedef struct {
    Arena *arena;
    char *first, *next; /* of the newest slab: its start, and its unused end */
    size_t left, slab;
} Slabs;

static _Thread_local Slabs slabs;

static void *hook_malloc(size_t size) {
    if (!slabs.arena)
        return malloc(size);
    size = (size + _Alignof(cJSON) - 1) & ~(_Alignof(cJSON) - 1);
    if (size > slabs.left) {
        slabs.left = MAX(size, slabs.slab);
        slabs.slab = MIN(2 * slabs.slab, LAST_SLAB);
        slabs.first = slabs.next = arena_alloc(slabs.arena, slabs.left, 1);
        if (!slabs.next) {
            slabs.left = 0;
            return NULL;
        }
    }
    slabs.left -= size;
    slabs.next += size;
    return slabs.next - size;
}

static void hook_free(void *pointer) {
    if (!slabs.arena)
        free(pointer);
}

void json_init(void) {
    cJSON_InitHooks(&(cJSON_Hooks){hook_malloc, hook_free});
}

/* Parses one value into `memory`; `whole` if nothing may follow it. `at` moves past it, or to the
 * fault. */
static cJSON *parse_value(const char **at, const char *end, bool whole, Slabs *memory) {
    slabs = *memory;
    cJSON *value = cJSON_ParseWithLengthOpts(*at, (size_t)(end - *at) + 1, at, whole);
    *memory = slabs;
    slabs = (Slabs){0};
    return value;
}

/* `report` may be NULL. */
static cJSON *parse_whole(Bytes text, Arena *arena, Report *report) {
    const char *at = text.data;
    cJSON *tree =
        parse_value(&at, text.data + text.size, true, &(Slabs){.arena = arena, .slab = FIRST_SLAB});
    if (!tree && !arena_failed(arena))
        json_refuse_grammar(text, at, report);
    return tree;
}

cJSON *json_parse(Bytes text, const ApiLimits *limits, Arena *arena, Report *report) {
    ListText lists[LONG_LISTS];
    return json_scan(text, limits, report, lists) ? parse_whole(text, arena, report) : NULL;
}

/* What the `valuestring` of a lazy list points to. */
typedef struct {
    Bytes text;
    ListText list;
    const char *at; /* the bracket or comma before the next item */
    Slabs memory;   /* of one item at a time */
    Report *report;
} LazyList;

static LazyList *lazy_list(const cJSON *list) {
    return (LazyList *)(void *)list->valuestring;
}

size_t json_lazy_count(const cJSON *list) {
    return lazy_list(list)->list.count;
}

/* Broken JSON is the one fault to tell, as if it had been seen before any field was read. */
static const cJSON *refuse_item(const LazyList *lazy) {
    Report *report = lazy->report;
    if (!arena_failed(lazy->memory.arena)) {
        *report = (Report){.arena = report->arena};
        json_refuse_grammar(lazy->text, lazy->at, report);
    }
    return NULL;
}

const cJSON *json_lazy_next(const cJSON *list) {
    LazyList *lazy = lazy_list(list);
    Slabs *memory = &lazy->memory;
    if (*lazy->at == ']' || arena_should_stop(memory->arena))
        return NULL;
    if (*lazy->at != ',' && lazy->at != lazy->list.open)
        return refuse_item(lazy);
    if (memory->first) {
        memory->left += (size_t)(memory->next - memory->first);
        memory->next = memory->first;
    }
    lazy->at++;
    const cJSON *item = parse_value(&lazy->at, lazy->list.close, false, memory);
    if (!item)
        return refuse_item(lazy);
    lazy->at += strspn(lazy->at, " \n\r\t");
    return item;
}

const cJSON *json_lazy_first(const cJSON *list) {
    lazy_list(list)->at = lazy_list(list)->list.open;
    return json_lazy_next(list);
}

static bool is_long(const ListText *list) {
    return list->close && list->close - list->open > LONG_LIST_BYTES;
}

/* The text with nothing between the brackets of its long lists. */
static Bytes without_long_lists(Bytes text, const ListText *lists, Arena *arena) {
    Buffer out = {.arena = arena};
    for (const char *at = text.data;;) {
        const ListText *next = NULL;
        for (const ListText *list = lists; list < lists + LONG_LISTS; list++)
            if (is_long(list) && list->open > at && (!next || list->open < next->open))
                next = list;
        buffer_add(&out, at, (size_t)((next ? next->open + 1 : text.data + text.size) - at));
        if (!next)
            break;
        at = next->close;
    }
    const char *rest = buffer_string(&out);
    return (Bytes){rest, arena_failed(arena) ? 0 : out.size};
}

/* False if the path leads elsewhere, as it can where a key comes twice. */
static bool make_lazy(cJSON *tree, const ListPath *path, const LazyList *lazy, Arena *arena) {
    cJSON *parent = path->parent ? cJSON_GetObjectItemCaseSensitive(tree, path->parent) : tree;
    cJSON *node = cJSON_GetObjectItemCaseSensitive(parent, path->key);
    if (!cJSON_IsArray(node) || node->child)
        return false;
    node->type = cJSON_Raw;
    node->valuestring = arena_copy(arena, lazy, 1, sizeof *lazy);
    return node->valuestring != NULL;
}

cJSON *json_parse_lazily(Bytes text, const ApiLimits *limits, Arena *arena, Report *report) {
    ListText lists[LONG_LISTS];
    if (!json_scan(text, limits, report, lists))
        return NULL;
    bool has_long_list = false;
    for (size_t name = 0; name < LONG_LISTS; name++)
        has_long_list |= is_long(&lists[name]);
    cJSON *tree =
        has_long_list ? parse_whole(without_long_lists(text, lists, arena), arena, NULL) : NULL;
    for (size_t name = 0; tree && name < LONG_LISTS; name++) {
        LazyList lazy = {text, lists[name], .memory = {.arena = arena, .slab = FIRST_SLAB},
                         .report = report};
        if (is_long(&lists[name]) && !make_lazy(tree, &LIST_PATHS[name], &lazy, arena))
            tree = NULL;
    }
    return tree ? tree : parse_whole(text, arena, report);
}
