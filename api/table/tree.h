/* JSON nodes in an arena, each of which remembers the cell that it came from. */
#ifndef API_TABLE_TREE_H
#define API_TABLE_TREE_H

#include "api/json/parse.h"

/* All count from 1; 0 is none. In a benchmark file the row is a line. */
typedef struct {
    uint32_t row;
    uint32_t column : 24; /* a row has fewer bytes than these bits can count */
    uint32_t table : 8;   /* of several */
} Cell;

static inline Cell cell_at(size_t row, size_t column) {
    return (Cell){(uint32_t)row, column & 0xFFFFFF};
}

typedef struct {
    Arena *arena;
    struct TreeNode *spare;
    size_t spare_count;
    uint8_t table; /* of the next nodes whose cells name none */
} Tree;

/* Each appends a node to `parent`, under `key` unless that is NULL, and returns it. No string is
 * copied. Without memory they return NULL, and a NULL parent just leaves the node loose, so a
 * caller may build on and ask the arena at the end. */
cJSON *tree_add(Tree *tree, cJSON *parent, const char *key, int type, Cell cell);
cJSON *tree_add_number(Tree *tree, cJSON *parent, const char *key, double number, Cell cell);
cJSON *tree_add_string(Tree *tree, cJSON *parent, const char *key, const char *text, Cell cell);

/* The same, from the cell of `parent`. */
cJSON *tree_put(Tree *tree, cJSON *parent, const char *key, int type);
cJSON *tree_put_number(Tree *tree, cJSON *parent, const char *key, double number);
cJSON *tree_put_string(Tree *tree, cJSON *parent, const char *key, const char *text);

/* The member of `object`, which is made with that type and cell if it is absent or null. */
cJSON *tree_member(Tree *tree, cJSON *object, const char *key, int type, Cell cell);

/* Both take any loose node; the second drops a member of the same key. */
void tree_attach(cJSON *parent, const char *key, cJSON *node);
void tree_replace(cJSON *parent, const char *key, cJSON *node);

/* Appends a node and those that follow it, with their keys. They must leave their old parent. */
void tree_attach_all(cJSON *parent, cJSON *first);

/* Appends a node like `original`, of the same cell. The two share their children. */
cJSON *tree_add_copy(Tree *tree, cJSON *parent, const char *key, const cJSON *original);

/* Zeros for NULL, and for a node that no Tree made. */
Cell tree_cell(const cJSON *node);

static inline Place cell_place(Cell cell) {
    return (Place){.row = cell.row, .column = cell.column};
}

#endif
