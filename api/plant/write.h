/* Any shop as the workbook that plant.h reads. */
#ifndef API_PLANT_WRITE_H
#define API_PLANT_WRITE_H

#include <cjson/cJSON.h>

#include "api/report.h"
#include "api/shop/spec.h"

/* `spec` is what the shop's reader made of `shop`. `out` is empty. False after a fault. */
bool plant_write(const cJSON *shop, const ShopSpec *spec, Report *report, Buffer *out);

#endif
