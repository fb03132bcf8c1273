#include "core/verify/rules.h"

void pins_check(Verifier *verifier) {
    const Shop *shop = verifier->shop;
    for (OperationIndex o = 0; o < shop->operation_count; o++) {
        const Pin *pin = shop->sequencing->operations[o].pin;
        const Segment *first = verifier->extents[o].first;
        if (pin && first &&
            (first->machine != pin->machine || first->unit != pin->unit ||
             llabs(first->start - pin->start) > verifier->rules.slack))
            verifier_report(verifier, (Violation){VIOLATION_OFF_PIN, subject_of(verifier, first),
                                                  .at = first->start, .allowed = pin->start});
    }
}
