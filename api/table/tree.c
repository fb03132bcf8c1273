#include "api/table/tree.h"

enum {
    NODES_PER_BATCH = 256
};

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
    node->json.type = type;
    node->cell = cell;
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

Cell tree_cell(const cJSON *node) {
    return ((const TreeNode *)node)->cell;
}

void tree_replace(cJSON *parent, const char *key, cJSON *node) {
    if (!parent || !node)
        return;
    cJSON_DetachItemViaPointer(parent, cJSON_GetObjectItemCaseSensitive(parent, key));
    tree_attach(parent, key, node);
}
