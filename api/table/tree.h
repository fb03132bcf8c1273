/* JSON nodes in an arena, each of which remembers the cell that it came from. */
#ifndef API_TABLE_TREE_H
#define API_TABLE_TREE_H

#include <cjson/cJSON.h>
#include <stdint.h>

#include "api/report.h"

/* Both count from 1; 0 is none. In a benchmark file the row is a line. */
typedef struct {
    uint32_t row, column;
} Cell;

typedef struct {
    Arena *arena;
    struct TreeNode *spare;
    size_t spare_count;
    uint8_t table; /* of several, the one that the next nodes come from, from 1; or 0 */
} Tree;

/* Each appends a node to `parent`, under `key` unless that is NULL, and returns it. No string is
 * copied. Without memory they return NULL, and a NULL parent just leaves the node loose, so a
 * caller may build on and ask the arena at the end. */
cJSON *tree_add(Tree *tree, cJSON *parent, const char *key, int type, Cell cell);
cJSON *tree_add_number(Tree *tree, cJSON *parent, const char *key, double number, Cell cell);
cJSON *tree_add_string(Tree *tree, cJSON *parent, const char *key, const char *text, Cell cell);

/* Both take any loose node; the second drops a member of the same key. */
void tree_attach(cJSON *parent, const char *key, cJSON *node);
void tree_replace(cJSON *parent, const char *key, cJSON *node);

/* Appends a node and those that follow it, with their keys. They must leave their old parent. */
void tree_attach_all(cJSON *parent, cJSON *first);

/* Appends a node like `original`, of the same cell. The two share their children. */
cJSON *tree_add_copy(Tree *tree, cJSON *parent, const char *key, const cJSON *original);

/* Zeros for a node that no Tree made. */
Cell tree_cell(const cJSON *node);
uint8_t tree_table(const cJSON *node);

static inline Place cell_place(Cell cell) {
    return (Place){.row = cell.row, .column = cell.column};
}

#endif
