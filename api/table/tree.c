#include "api/table/tree.h"

#include <float.h>
#include <math.h>

enum {
    NODES_PER_BATCH = 256
};

/* Its type has the flag cJSON_StringIsConst, which a parsed node lacks. */
typedef struct TreeNode {
    cJSON json;
    Cell cell;
} TreeNode;

/* cJSON keeps the last child in the first one's `prev`. */
void tree_attach(cJSON *parent, const char *key, cJSON *node) {
    if (!parent || !node)
        return;
    node->string = (char *)key;
    node->next = NULL;
    if (parent->child) {
        node->prev = parent->child->prev;
        node->prev->next = node;
    } else {
        parent->child = node;
    }
    parent->child->prev = node;
}

cJSON *tree_add(Tree *tree, cJSON *parent, const char *key, int type, Cell cell) {
    if (tree->spare_count == 0) {
        tree->spare = ARENA_NEW(tree->arena, TreeNode, NODES_PER_BATCH);
        if (!tree->spare)
            return NULL;
        tree->spare_count = NODES_PER_BATCH;
    }
    TreeNode *node = tree->spare++;
    tree->spare_count--;
    node->json.type = type | cJSON_StringIsConst;
    node->cell = cell;
    if (!cell.table)
        node->cell.table = tree->table;
    tree_attach(parent, key, &node->json);
    return &node->json;
}

cJSON *tree_add_number(Tree *tree, cJSON *parent, const char *key, double number, Cell cell) {
    cJSON *node = tree_add(tree, parent, key, cJSON_Number, cell);
    if (node)
        cJSON_SetNumberHelper(node, number);
    return node;
}

cJSON *tree_add_string(Tree *tree, cJSON *parent, const char *key, const char *text, Cell cell) {
    cJSON *node = text ? tree_add(tree, parent, key, cJSON_String, cell) : NULL;
    if (node)
        node->valuestring = (char *)text;
    return node;
}

cJSON *tree_put(Tree *tree, cJSON *parent, const char *key, int type) {
    return tree_add(tree, parent, key, type, tree_cell(parent));
}

cJSON *tree_put_number(Tree *tree, cJSON *parent, const char *key, double number) {
    return tree_add_number(tree, parent, key, fmin(number, DBL_MAX), tree_cell(parent));
}

cJSON *tree_put_string(Tree *tree, cJSON *parent, const char *key, const char *text) {
    return tree_add_string(tree, parent, key, text, tree_cell(parent));
}

cJSON *tree_member(Tree *tree, cJSON *object, const char *key, int type, Cell cell) {
    if (object && !json_member(object, key))
        tree_replace(object, key, tree_add(tree, NULL, NULL, type, cell));
    return json_member(object, key);
}

void tree_attach_all(cJSON *parent, cJSON *first) {
    while (first) {
        cJSON *next = first->next;
        tree_attach(parent, first->string, first);
        first = next;
    }
}

cJSON *tree_add_copy(Tree *tree, cJSON *parent, const char *key, const cJSON *original) {
    cJSON *node = original ? tree_add(tree, NULL, NULL, 0, tree_cell(original)) : NULL;
    if (!node)
        return NULL;
    *node = *original;
    node->type |= cJSON_StringIsConst;
    node->next = node->prev = NULL;
    tree_attach(parent, key, node);
    return node;
}

Cell tree_cell(const cJSON *node) {
    return node && (node->type & cJSON_StringIsConst) ? ((const TreeNode *)node)->cell : (Cell){0};
}

void tree_replace(cJSON *parent, const char *key, cJSON *node) {
    if (!parent || !node)
        return;
    cJSON_DetachItemViaPointer(parent, cJSON_GetObjectItemCaseSensitive(parent, key));
    tree_attach(parent, key, node);
}
