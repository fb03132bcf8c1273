#include "api/table/tree.h"

enum {
    NODES_PER_BATCH = 256,
    COLUMN_BITS = 24, /* a row has fewer bytes than these can count */
};

/* Its type has the flag cJSON_StringIsConst, which a parsed node lacks. */
typedef struct TreeNode {
    cJSON json;
    uint32_t row;
    uint32_t column : COLUMN_BITS, table : 32 - COLUMN_BITS;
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
    node->row = cell.row;
    node->column = cell.column & ((1U << COLUMN_BITS) - 1);
    node->table = tree->table;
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
    ((TreeNode *)node)->table = tree_table(original);
    tree_attach(parent, key, node);
    return node;
}

Cell tree_cell(const cJSON *node) {
    const TreeNode *own = node->type & cJSON_StringIsConst ? (const TreeNode *)node : NULL;
    return own ? (Cell){own->row, own->column} : (Cell){0};
}

uint8_t tree_table(const cJSON *node) {
    return node->type & cJSON_StringIsConst ? (uint8_t)((const TreeNode *)node)->table : 0;
}

void tree_replace(cJSON *parent, const char *key, cJSON *node) {
    if (!parent || !node)
        return;
    cJSON_DetachItemViaPointer(parent, cJSON_GetObjectItemCaseSensitive(parent, key));
    tree_attach(parent, key, node);
}
