#include "api/table/cells/cells.h"

#include <math.h>

#include "api/table/columns/columns.h"

#define BLANKS " \t"
#define LOT_TOLERANCE 1e-9

const char *cell_take_quoted(const char **text, Arena *arena) {
    Buffer name = {.arena = arena};
    if (**text != '"')
        return NULL;
    for (const char *at = *text + 1; *at; at++) {
        if (*at == '"') {
            *text = at + 1;
            return buffer_string(&name);
        }
        bool escaped = *at == '\\' && at[1];
        at += escaped;
        buffer_add(&name, escaped && *at == 'r' ? "\r" : at, 1);
    }
    return NULL;
}

/* The number after an entry's last colon, which is then cut off; or NAN. */
static double take_amount(char *entry) {
    char *colon = strrchr(entry, ':');
    char *end = NULL;
    if (!colon || !g_ascii_isdigit(colon[1 + strspn(colon + 1, BLANKS)]))
        return NAN;
    char digits[PLAIN_SIZE];
    g_strlcpy(digits, colon + 1, sizeof digits);
    double amount = g_ascii_strtod(g_strdelimit(digits, ",", '.'), &end);
    if (*end || !isfinite(amount))
        return NAN;
    *colon = '\0';
    return amount;
}

cJSON *cells_list(Sheet *sheet, size_t column, ListForm form) {
    Tree *tree = sheet->tree;
    Cell cell = sheet_cell(sheet, column);
    const char *text = grid_cell(&sheet->grid, column);
    const char *separators = strpbrk(text, ";|") ? ";|\n" : ",\n";
    cJSON *list = tree_add(tree, NULL, NULL, cJSON_Object, cell);
    bool has_amounts = form == LIST_OF_AMOUNTS;
    for (; list && *text; text += *text != '\0') {
        text += strspn(text, BLANKS);
        const char *quoted = cell_take_quoted(&text, tree->arena);
        Bytes rest = {text, strcspn(text, separators)};
        char *entry = (char *)text_copy(tree->arena, rest);
        if (!entry)
            return NULL;
        text += rest.size;
        double amount = form == LIST_OF_NAMES ? NAN : take_amount(g_strchomp(entry));
        if (*g_strchomp(entry) && quoted) {
            sheet_refuse_cell(sheet, column, "has text after a name in quotes");
            return NULL;
        }
        has_amounts |= !isnan(amount);
        if (quoted || *entry)
            tree_add_number(tree, list, quoted ? quoted : entry, isnan(amount) ? 1 : amount, cell);
    }
    if (!list || has_amounts)
        return list;
    cJSON *names = tree_add(tree, NULL, NULL, cJSON_Array, cell);
    for (const cJSON *entry = list->child; entry; entry = entry->next)
        tree_add_string(tree, names, NULL, entry->string, cell);
    return names;
}

static cJSON *read_number(Sheet *sheet, size_t column) {
    double number = cells_optional(sheet, column, NAN);
    return isnan(number)
               ? NULL
               : tree_add_number(sheet->tree, NULL, NULL, number, sheet_cell(sheet, column));
}

cJSON *cells_operators(Sheet *sheet, size_t operators, size_t skill) {
    const char *text = grid_cell(&sheet->grid, operators);
    if (!cell_means_none(text) && (!g_ascii_isdigit(*text) || strchr(text, ':')))
        return cells_list(sheet, operators, LIST_OF_AMOUNTS);
    cJSON *count = read_number(sheet, operators);
    if (cell_means_none(grid_cell(&sheet->grid, skill)) || (count && count->valuedouble == 0))
        return count;
    cJSON *skills = cells_list(sheet, skill, LIST_OF_AMOUNTS);
    for (cJSON *each = skills && count ? skills->child : NULL; each; each = each->next)
        cJSON_SetNumberHelper(each, each->valuedouble * count->valuedouble);
    return skills;
}

bool plant_gives(const Sheet *sheet, const char *list_name, const char *field) {
    const cJSON *list = json_member(sheet->settings->plant, list_name);
    for (const cJSON *item = list ? list->child : NULL; item; item = item->next)
        if (json_member(item, field))
            return true;
    return false;
}

static void drop_unless_chosen(Sheet *sheet, Role role) {
    if (!sheet->settings->columns[role])
        sheet_drop_role(sheet, role);
}

void resources_prepare(Sheet *sheet) {
    if (!plant_gives(sheet, "machines", "capacity"))
        drop_unless_chosen(sheet, ROLE_SIZE);
    if (plant_gives(sheet, "operators", "skills"))
        return;
    if (sheet_has(sheet, ROLE_OPERATORS)) {
        const Profile *profile = &sheet_column(sheet, ROLE_OPERATORS)->profile;
        if (!profile_mostly(profile, profile->amounts))
            drop_unless_chosen(sheet, ROLE_OPERATORS);
    }
    if (sheet_has(sheet, ROLE_SKILL) && !sheet->settings->columns[ROLE_SKILL]) {
        sheet_column(sheet, ROLE_SKILL)->mentioned = true;
        report_warning(sheet->report,
                       "the skills under \"%.60s\" are not read until the plant lists people who "
                       "have skills",
                       sheet_column(sheet, ROLE_SKILL)->header);
        sheet_drop_role(sheet, ROLE_SKILL);
    }
}

static void note_tools(Sheet *sheet, ResourceReader *reader, const cJSON *tools) {
    Tree *tree = sheet->tree;
    for (const cJSON *tool = tools->child; tool; tool = tool->next) {
        const char *id = tool->string ? tool->string : tool->valuestring;
        void **slot = text_map_slot(&reader->tool_ids, text_bytes(id), sheet->scratch);
        if (!slot || *slot)
            continue;
        cJSON *list = tree_member(tree, reader->shop, "tools", cJSON_Array, tree_cell(tool));
        *slot = tree_add(tree, list, NULL, cJSON_Object, tree_cell(tool));
        tree_put_string(tree, *slot, "id", id);
    }
}

double transfer_lots(double pieces, double transfer_quantity) {
    return transfer_quantity > 0 ? fmax(ceil(pieces / transfer_quantity - LOT_TOLERANCE), 1) : 1;
}

cJSON *resources_read(Sheet *sheet, ResourceReader *reader, double pieces) {
    const size_t *column_of = sheet->column_of;
    cJSON fields = {0};
    tree_attach(&fields, "operators",
                cells_operators(sheet, column_of[ROLE_OPERATORS], column_of[ROLE_SKILL]));
    tree_attach(&fields, "attended", read_number(sheet, column_of[ROLE_ATTENDED]));
    cJSON *tools = cell_means_none(sheet_text(sheet, ROLE_TOOLS))
                       ? NULL
                       : cells_list(sheet, column_of[ROLE_TOOLS], LIST_OF_EITHER);
    if (tools && !json_member(sheet->settings->plant, "tools"))
        note_tools(sheet, reader, tools);
    tree_attach(&fields, "tools", tools);
    tree_attach(&fields, "size", read_number(sheet, column_of[ROLE_SIZE]));
    cJSON *lots = read_number(sheet, column_of[ROLE_TRANSFER_LOTS]);
    cJSON *quantity = lots ? NULL : read_number(sheet, column_of[ROLE_TRANSFER_QUANTITY]);
    if (quantity && sheet->settings->is_routing)
        tree_attach(&fields, "transfer_quantity", quantity);
    else if (quantity && isnan(pieces))
        sheet_refuse_cell(sheet, column_of[ROLE_TRANSFER_QUANTITY], "needs the row's quantity");
    else if (quantity)
        lots = tree_add_number(sheet->tree, NULL, NULL,
                               transfer_lots(pieces, quantity->valuedouble), tree_cell(quantity));
    tree_attach(&fields, "transfer_lots", lots);
    return fields.child;
}

void resources_finish(Sheet *sheet, const ResourceReader *reader) {
    if (reader->tool_ids.count > 0)
        report_warning(sheet->report,
                       "each tool under \"%.60s\" is taken to exist once; a table of tools gives "
                       "other counts, and ignore_columns=%s leaves them out",
                       sheet_column(sheet, ROLE_TOOLS)->header,
                       sheet_column_name(sheet, sheet->column_of[ROLE_TOOLS]));
}
