#include "api/shop/read/read.h"

#include <stdlib.h>

FamilyIndex spec_read_family(const Reader *reader, const Node *node, ShopSpec *spec) {
    char digits[ID_DIGITS];
    const char *id = node->json ? read_id(reader, node, digits) : NULL;
    if (!id)
        return NO_FAMILY;
    int32_t index = name_list_find(&spec->family_ids, id);
    if (index == NO_ID)
        index = name_list_add(&spec->family_ids, id, reader->arena);
    return index == NO_ID ? NO_FAMILY : index + 1;
}

/* Whether both its sides could be read. */
static bool read_setup(const Reader *reader, const Node *node, ShopSpec *spec, SetupSpec *setup) {
    enum {
        FROM,
        TO,
        DURATION,
        FIELDS
    };
    static const char *const NAMES[FIELDS + 1] = {
        [FROM] = "from", [TO] = "to", [DURATION] = "duration"};
    Node fields[FIELDS];
    if (!read_object(reader, node, NAMES, fields))
        return false;
    setup->from = fields[FROM].json ? spec_read_family(reader, &fields[FROM], spec) : ANY_FAMILY;
    setup->to = fields[TO].json ? spec_read_family(reader, &fields[TO], spec) : ANY_FAMILY;
    if (!fields[DURATION].json)
        node_invalid(reader, &fields[DURATION], "a setup needs a \"duration\"");
    spec_read_time(reader, &fields[DURATION], TIME_AMOUNT, spec, &setup->duration);
    return setup->from != NO_FAMILY && setup->to != NO_FAMILY;
}

typedef struct {
    FamilyIndex from, to;
    int32_t position;
} Sides;

static int compare_sides(const void *first, const void *second) {
    const Sides *a = first, *b = second;
    if (a->from != b->from)
        return a->from < b->from ? -1 : 1;
    if (a->to != b->to)
        return a->to < b->to ? -1 : 1;
    return a->position - b->position;
}

static const char *side_name(const ShopSpec *spec, FamilyIndex family) {
    return family == ANY_FAMILY ? "any family" : spec->family_ids.items[family - 1];
}

static void refuse_twin_rules(const Reader *reader, const Node *list, const ShopSpec *spec,
                              Sides *rules, size_t count) {
    qsort(rules, count, sizeof *rules, compare_sides);
    for (size_t i = 1; i < count; i++) {
        Node rule = node_item(list, (size_t)rules[i].position);
        if (rules[i].from == rules[i - 1].from && rules[i].to == rules[i - 1].to)
            node_invalid(reader, &rule,
                         "the setup from %s to %s is given twice, here and at index %d; keep one",
                         side_name(spec, rules[i].from), side_name(spec, rules[i].to),
                         rules[i - 1].position);
    }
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
    Arena scratch = arena_open(reader->arena->memory);
    machine->setups = ARENA_NEW(reader->arena, SetupSpec, count);
    Sides *rules = ARENA_NEW(&scratch, Sides, count);
    if (!arena_failed(&scratch)) {
        FOR_EACH_ITEM (item, list) {
            SetupSpec *setup = &machine->setups[machine->setup_count];
            if (read_setup(reader, &item, spec, setup))
                rules[machine->setup_count++] =
                    (Sides){setup->from, setup->to, (int32_t)item.index};
        }
        refuse_twin_rules(reader, list, spec, rules, machine->setup_count);
    }
    arena_close(&scratch);
}

enum {
    MOST_UNUSED = 10 /* families that get a warning of their own */
};

typedef struct {
    const ShopSpec *spec;
    Report *report;
    bool *used; /* by FamilyIndex: some work has it */
    bool *warned;
    const char **used_names;
    size_t used_count, warning_count;
} FamilyUse;

static void mark_used(FamilyUse *use, FamilyIndex family) {
    if (family == NO_FAMILY || use->used[family])
        return;
    use->used[family] = true;
    use->used_names[use->used_count++] = side_name(use->spec, family);
}

static void warn_if_unused(FamilyUse *use, FamilyIndex family, MachineIndex machine) {
    if (family == ANY_FAMILY || use->used[family] || use->warned[family])
        return;
    use->warned[family] = true;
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
        mark_used(use, spec->details[d].family);
    for (MachineIndex m = 0; m < (MachineIndex)spec->machine_ids.count; m++) {
        const MachineSpec *machine = &spec->machines[m];
        for (size_t s = 0; s < machine->setup_count; s++) {
            if (machine->setups[s].from != machine->initial_family)
                warn_if_unused(use, machine->setups[s].from, m);
            if (machine->setups[s].to != machine->initial_family)
                warn_if_unused(use, machine->setups[s].to, m);
        }
    }
    if (use->warning_count > MOST_UNUSED)
        report_warning(use->report, "no operation has %zu more of the families in setups",
                       use->warning_count - MOST_UNUSED);
}

void warn_of_unused_families(const Reader *reader, const ShopSpec *spec) {
    size_t count = spec->family_ids.count;
    if (count == 0)
        return;
    if (spec->setup_count == 0) {
        if (!spec->has_ovens)
            report_warning(reader->report,
                           "families have no effect, since no machine has \"setups\"");
        return;
    }
    Arena scratch = arena_open(reader->arena->memory);
    FamilyUse use = {spec, reader->report, .used = ARENA_NEW(&scratch, bool, count + 1),
                     .warned = ARENA_NEW(&scratch, bool, count + 1),
                     .used_names = ARENA_NEW(&scratch, const char *, count)};
    if (!arena_failed(&scratch))
        compare_use_with_setups(&use);
    arena_close(&scratch);
}
