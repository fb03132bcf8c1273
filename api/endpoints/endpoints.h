/* The endpoints, and the steps that they share. */
#ifndef API_ENDPOINTS_ENDPOINTS_H
#define API_ENDPOINTS_ENDPOINTS_H

#include "api/json/read.h"
#include "api/plan.h"
#include "api/shop/spec.h"

/* call.c: one request on its way through an endpoint. Each endpoint reads its document, which is
 * then freed, and answers into `out`; both steps are false after a fault. */

typedef enum {
    MEDIA_JSON,
    MEDIA_CSV,
    MEDIA_SVG,
    MEDIA_XLSX,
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
    struct Posted *posted;               /* the schedule of validate and render */
    const struct PreviousPlan *previous; /* or NULL */
    Buffer shop_text;                    /* as JSON, for the improvements to patch */
    Buffer out;
    double begun_at; /* the time limit counts from here */
    double solve_seconds;
    const char *outcome, *method;
} Call;

/* Both are false after a fault. The second writes in the call's media. */
bool call_read_shop(Call *call, const Node *document);
bool call_write_plan(Call *call);

/* negotiate.c: which format an answer takes. */

/* Chooses the call's media, and refuses the query parameters that nothing would read. */
bool negotiate(Call *call);

/* solve.c: runs the core on a call's shop, with as much of its calendars as the answer needs. */

/* Calls the core, and leaves in the call's solution what the outcome rests on. */
typedef void (*Solver)(Call *call, const Settings *settings, void *result);

/* Whether there is a schedule. Otherwise the call's report says why not. */
bool solve_call(Call *call, Solver solver, void *result);

/* outcome.c: turns the outcome of a solve into the request's status, or into its problem. */

/* Whether the call's solution has a schedule to answer with; otherwise it reports why not. */
bool report_outcome(Call *call);

/* posted.c: a schedule that came with a request, for validate and render. */

/* The call's solution holds the spans whose ids are known, in ticks fine enough for all of them. */
typedef struct Posted {
    size_t *segment_places, *service_places, *setup_places,
        *assignment_places; /* where each stood in its list */
    Report unknown;         /* the ids that are not the shop's */
    bool is_matrix;
} Posted;

bool read_posted(Call *call, const Node *document);

/* claims.c: what a posted schedule says of itself. Writers give it as a claim, or not at all. */

/* Its status, bounds and bottleneck, into the call's solution; what is missing or odd is left out.
 * The shop is built. */
void read_claims(Call *call, const cJSON *schedule);

/* Adds what the verifier measured, and lowers any claimed bound that the schedule itself beats. */
void settle_claims(Call *call, const Figures *figures);

/* Numbers the loads of a valid schedule, and works out what each setup changes from and to. False
 * without memory. */
bool settle_loads_and_setups(Call *call);

/* schedule.c: /v1/schedule, the best plan for a shop; and /v1/quote, the best for its new jobs. */
bool read_shop_and_previous(Call *call, const Node *document);
bool read_quote(Call *call, const Node *document);
void solve_schedule(Call *call, const Settings *settings, void *result); /* a Solver */
bool answer_schedule(Call *call);

/* improvements.c: /v1/improvements: which one change would help the first goal most. */
bool read_improvements(Call *call, const Node *document);
bool answer_improvements(Call *call);

/* frontier.c: /v1/frontier: what each number of operators achieves. */
bool answer_frontier(Call *call);

/* compare.c: /v1/maintenance/compare: maintenance after production, against maintenance in between.
 */
bool read_comparison(Call *call, const Node *document);
bool answer_comparison(Call *call);

/* convert.c: /v1/convert: any input as a JSON shop, checked as a solve would check it. */
bool read_and_convert(Call *call, const Node *document);

/* validate.c: /v1/validate, /v1/render and /v1/dispatch, which check a posted schedule. */
bool answer_validation(Call *call);
bool answer_rendering(Call *call);

/* labels.c: /v1/labels: times and durations in the words of the chart, for a client that shows a
 * plan. */
bool read_and_label(Call *call, const Node *document);

#endif
