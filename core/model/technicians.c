/* Gives each service to the free technician with the lowest number, so that no more are used than
 * ever work at once. */
#include "core/model/solution.h"

#include "core/base/heap.h"

bool technicians_name(Schedule *schedule, int32_t unit_count, Memory *memory) {
    Arena scratch = arena_open(memory);
    Heap busy = heap_make(&scratch, unit_count);
    Heap idle = heap_make(&scratch, unit_count);
    bool made = !arena_failed(&scratch);
    for (size_t i = 0; made && i < schedule->service_count; i++) {
        Service *service = &schedule->services[i];
        while (heap_least(&busy) <= service->start) {
            int32_t technician = heap_pop(&busy);
            heap_set(&idle, technician, technician);
        }
        service->technician = idle.count ? heap_pop(&idle) : busy.count;
        heap_set(&busy, service->technician, service->end);
    }
    arena_close(&scratch);
    return made;
}
