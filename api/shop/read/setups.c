#include "api/shop/read/read.h"

#include <stdlib.h>

enum {
    MOST_SETUP_RULES = 1000000, /* in a shop */
    MOST_UNUSED = 10,           /* families that get a warning of their own */
};

FamilyIndex spec_read_family(const Reader *reader, const Node *node, ShopSpec *spec) {
    char digits[ID_DIGITS];
    const char *id = node->json ? read_id(reader, node, digits) : NULL;
    return name_list_add(&spec->family_ids, id, reader->arena) + 1;
}

/* Either side is NO_FAMILY after a fault. */
static void read_setup(const Reader *reader, const Node *node, ShopSpec *spec, SetupSpec *setup) {
    Node from, to, duration;
    const Member fields[] = {{"from", &from}, {"to", &to}, {"duration", &duration}, {0}};
    if (!read_object(reader, node, fields))
        return;
    setup->from = from.json ? spec_read_family(reader, &from, spec) : ANY_FAMILY;
    setup->to = to.json ? spec_read_family(reader, &to, spec) : ANY_FAMILY;
    if (!duration.json)
        node_invalid(reader, &duration, "a setup needs a \"duration\"");
    spec_read_time(reader, &duration, TIME_AMOUNT, spec, &setup->duration);
}

/* For pointers into one list of rules. */
static int compare_sides(const void *first, const void *second) {
    const SetupSpec *a = *(const SetupSpec *const *)first;
    const SetupSpec *b = *(const SetupSpec *const *)second;
    if (a->from != b->from)
        return a->from - b->from;
    return a->to != b->to ? a->to - b->to : COMPARE(a, b);
}

static const char *side_name(const ShopSpec *spec, FamilyIndex family) {
    return family == ANY_FAMILY ? "any family" : spec->family_ids.items[family - 1];
}

static void refuse_twin_rules(const Reader *reader, const Node *list, const ShopSpec *spec,
                              const SetupSpec *rules, size_t count) {
    Arena scratch = arena_open(reader->arena->memory);
    const SetupSpec **sorted = ARENA_NEW(&scratch, const SetupSpec *, count);
    size_t sound = 0;
    for (size_t i = 0; sorted && i < count; i++)
        if (rules[i].from != NO_FAMILY && rules[i].to != NO_FAMILY)
            sorted[sound++] = &rules[i];
    if (sorted)
        qsort((void *)sorted, sound, sizeof(void *), compare_sides);
    for (size_t i = 1; i < sound; i++) {
        Node rule = node_item(list, (size_t)(sorted[i] - rules));
        if (sorted[i]->from == sorted[i - 1]->from && sorted[i]->to == sorted[i - 1]->to)
            node_invalid(reader, &rule,
                         "the setup from %s to %s is given twice, here and at index %td; keep one",
                         side_name(spec, sorted[i]->from), side_name(spec, sorted[i]->to),
                         sorted[i - 1] - rules);
    }
    arena_close(&scratch);
}

void spec_read_setups(const Reader *reader, const Node *list, ShopSpec *spec,
                      MachineSpec *machine) {
    size_t count = 0;
    if (!list->json || spec->setup_count > MOST_SETUP_RULES || !read_list(reader, list, &count))
        return;
    spec->setup_count += count;
    if (spec->setup_count > MOST_SETUP_RULES) {
        node_fault(reader, list, PROBLEM_TOO_LARGE, "the shop passes the limit of %d setup rules",
                   MOST_SETUP_RULES);
        return;
    }
    spec->sequenced |= count > 0;
    machine->setups = ARENA_NEW(reader->arena, SetupSpec, count);
    if (!machine->setups)
        return;
    machine->rules.setup_count = (int32_t)count;
    FOR_EACH_ITEM (item, list)
        read_setup(reader, &item, spec, &machine->setups[item.index]);
    refuse_twin_rules(reader, list, spec, machine->setups, count);
}

typedef struct {
    const ShopSpec *spec;
    Report *report;
    bool *settled; /* by FamilyIndex: some work has it, or it has been counted as unused */
    const char **used_names;
    size_t used_count, warning_count;
} FamilyUse;

static void mark_used(FamilyUse *use, FamilyIndex family) {
    if (family == NO_FAMILY || use->settled[family])
        return;
    use->settled[family] = true;
    use->used_names[use->used_count++] = side_name(use->spec, family);
}

static void warn_if_unused(FamilyUse *use, FamilyIndex family, MachineIndex machine) {
    if (family == ANY_FAMILY || family == use->spec->machines[machine].rules.initial_family ||
        use->settled[family])
        return;
    use->settled[family] = true;
    if (++use->warning_count > MOST_UNUSED)
        return;
    const char *name = side_name(use->spec, family);
    bool is_wildcard = strcmp(name, "*") == 0 || g_ascii_strcasecmp(name, "any") == 0;
    report_warning(use->report, "the setups of %s name the family \"%s\", which no operation has%s",
                   use->spec->machine_ids.items[machine], name,
                   is_wildcard
                       ? "; leave \"from\" or \"to\" out to match any family"
                       : suggest_name(name, use->used_names, use->used_count, use->report->arena));
}

static void compare_use_with_setups(FamilyUse *use) {
    const ShopSpec *spec = use->spec;
    for (size_t j = 0; j < spec->job_ids.count; j++)
        mark_used(use, spec->jobs[j].family);
    for (size_t d = 0; d < spec->detail_count; d++)
        mark_used(use, spec->details[d].rules.family);
    for (MachineIndex m = 0; m < (MachineIndex)spec->machine_ids.count; m++)
        for (int32_t s = 0; s < spec->machines[m].rules.setup_count; s++) {
            warn_if_unused(use, spec->machines[m].setups[s].from, m);
            warn_if_unused(use, spec->machines[m].setups[s].to, m);
        }
    if (use->warning_count > MOST_UNUSED)
        report_warning(use->report, "no operation has %zu more of the families in setups",
                       use->warning_count - MOST_UNUSED);
}

void warn_of_unused_families(const Reader *reader, const ShopSpec *spec) {
    size_t count = spec->family_ids.count;
    if (count > 0 && spec->setup_count == 0 && !spec->has_ovens)
        report_warning(reader->report, "families have no effect, since no machine has \"setups\"");
    if (spec->setup_count == 0)
        return;
    Arena scratch = arena_open(reader->arena->memory);
    FamilyUse use = {spec, reader->report, ARENA_NEW(&scratch, bool, count + 1),
                     ARENA_NEW(&scratch, const char *, count)};
    if (!arena_failed(&scratch))
        compare_use_with_setups(&use);
    arena_close(&scratch);
}
