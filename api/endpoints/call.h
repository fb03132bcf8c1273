/* One request on its way through an endpoint. */
#ifndef API_ENDPOINTS_CALL_H
#define API_ENDPOINTS_CALL_H

#include "api/shop/build.h"

typedef enum {
    MEDIA_JSON,
    MEDIA_CSV,
    MEDIA_SVG,
    MEDIA_COUNT,
} Media;

typedef struct {
    const ApiRequest *request;
    Media media; /* of the answer */
    Arena *scratch;
    Report report;
    Reader reader;
    ShopSpec spec;
    NamedShop named;
    Solution solution;
    Plan plan;          /* of `named` and `solution`; its detail is set once they are */
    int64_t millionths; /* of a comparison */
    int32_t technicians;
    struct Posted *posted; /* the schedule of validate and render */
    Buffer out;
    double solve_ms;
    const char *outcome, *method;
} Call;

/* Each endpoint reads its document, which is then freed, and answers into `out`. Both are false
 * after a fault. */
bool read_shop(Call *call, const Node *document);
bool read_comparison(Call *call, const Node *document);
bool read_posted(Call *call, const Node *document);
bool read_and_convert(Call *call, const Node *document);

bool answer_schedule(Call *call);
bool answer_frontier(Call *call);
bool answer_comparison(Call *call);
bool answer_validation(Call *call);
bool answer_rendering(Call *call);

/* Chooses the call's media, and refuses the query parameters that nothing would read. */
bool negotiate(Call *call);

/* Writes the call's plan in the call's media. */
bool write_plan(Call *call);

/* Milliseconds on a monotonic clock. */
static inline double now_ms(void) {
    return (double)g_get_monotonic_time() / 1000;
}

#endif
