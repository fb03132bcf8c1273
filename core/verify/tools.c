#include "core/verify/rules.h"

/* When each operation takes its tools: at its setup, or else at its start. NULL without memory. */
static Ticks *find_starts(const Verifier *verifier, Arena *arena) {
    Ticks *starts = ARENA_NEW(arena, Ticks, (size_t)verifier->shop->operation_count);
    for (OperationIndex o = 0; starts && o < verifier->shop->operation_count; o++)
        starts[o] = verifier->extents[o].first ? verifier->extents[o].first->start : 0;
    for (size_t s = 0; starts && s < verifier->schedule->setup_count; s++) {
        const Setup *setup = &verifier->schedule->setups[s];
        starts[setup->operation] = ticks_min(starts[setup->operation], setup->start);
    }
    return starts;
}

static void hold_tools(Verifier *verifier, Levels *held, const OperationRules *rules,
                       const Span *span) {
    for (int32_t t = 0; t < rules->tool_count; t++) {
        ToolUse use = rules->tools[t];
        verifier_check_windows(verifier, span, verifier->shop->sequencing->tools[use.tool].down,
                               VIOLATION_TOOL_DOWN, use.tool);
        levels_add(held, (LevelKey){.owner = use.tool}, certain_part(verifier, span), use.count,
                   span->subject);
    }
}

void tools_check(Verifier *verifier) {
    const Sequencing *sequencing = verifier->shop->sequencing;
    Levels held = {arena_open(verifier->scratch->memory)};
    const Ticks *starts = find_starts(verifier, &held.arena);
    for (OperationIndex o = 0; starts && o < verifier->shop->operation_count; o++)
        if (verifier->extents[o].first)
            hold_tools(verifier, &held, &sequencing->operations[o],
                       &(Span){starts[o], verifier->extents[o].last->end,
                               .subject = subject_of(verifier, verifier->extents[o].first)});
    levels_settle(&held);
    for (size_t i = 0; i < held.count; i++) {
        const Level *level = &held.items[i];
        int32_t count = sequencing->tools[level->key.owner].count;
        if (level->amount > count && level_before(&held, level) <= count)
            verifier_report(verifier, (Violation){VIOLATION_TOO_FEW_TOOLS, level->subject,
                                                  .at = level->time, .found = level->amount,
                                                  .allowed = count, .resource = level->key.owner});
    }
    arena_close(&held.arena);
}
