/* The endpoints, and the steps that they share. */
#ifndef API_ENDPOINTS_ENDPOINTS_H
#define API_ENDPOINTS_ENDPOINTS_H

#include "api/chart/chart.h"
#include "api/replan/replan.h"
#include "api/shop/read/read.h"
#include "api/vocabulary.h"

/* call.c: one request on its way through an endpoint. Each endpoint reads its document, which is
 * then freed, and answers into `out`; both steps are false after a fault. */

/* In the order of preference. */
typedef enum {
    MEDIA_JSON,
    MEDIA_SVG,
    MEDIA_CSV,
    MEDIA_XLSX,
    MEDIA_COUNT,
} Media;

/* Of a schedule that came with the request. The call's solution holds the spans whose ids are
 * known, in ticks fine enough for all of them. */
typedef struct {
    size_t *places[ACTIVITY_KINDS]; /* where each stood in its list */
    Report unknown;                 /* the ids that are not the shop's */
    bool is_matrix;
} Posted;

typedef struct {
    const ApiRequest *request;
    Media media; /* of the answer */
    TableOptions table;
    ChartOptions chart;
    Arena *scratch;
    Report report;
    Reader reader;
    ShopSpec spec;
    NamedShop named;
    Solution solution;
    Plan plan;          /* of `named` and `solution`; its detail is set once they are */
    int64_t millionths; /* of a comparison */
    int32_t technicians;
    Posted posted;
    const PreviousPlan *previous; /* or NULL */
    Buffer shop_text;             /* as JSON, for the improvements to patch */
    Buffer out;
    double begun_at; /* the time limit counts from here */
    double solve_seconds;
    const char *outcome, *method;
} Call;

void call_open(Call *call, const ApiRequest *request, Arena *scratch);

/* Both are false after a fault. The second writes in the call's media. */
bool call_read_shop(Call *call, const Node *document);
bool call_write_plan(Call *call);

/* negotiate.c: which format an answer takes. */

/* Chooses the call's media and reads its options, so that a bad value costs no solve. It refuses
 * the query parameters that nothing would read. */
bool negotiate(Call *call);

const char *media_content_type(Media media);

/* solve.c: runs the core on a call's shop, with as much of its calendars as the answer needs. */

/* Calls the core, and leaves in the call's solution what the outcome rests on. */
typedef void (*Solver)(Call *call, const Settings *settings, void *result);

/* Whether there is a schedule. Otherwise the call's report says why not. */
bool solve_call(Call *call, Solver solver, void *result);

/* outcome.c: turns the outcome of a solve into the request's status, or into its problem. */

/* Whether the call's solution has a schedule to answer with; otherwise it reports why not. */
bool report_outcome(Call *call);

/* posted.c: a schedule that came with a request, for validate and render. */
bool read_posted(Call *call, const Node *document);

/* claims.c: what a posted schedule says of itself. Writers give it as a claim, or not at all. */

/* Its status, bounds and bottleneck, into the call's solution; what is missing or odd is left out.
 * The shop is built. */
void read_claims(Call *call, const cJSON *schedule);

/* For a valid schedule: adds what the verifier measured, lowers any claimed bound that the schedule
 * itself beats, numbers the loads, and works out what each setup changes from and to. False without
 * memory. */
bool settle_claims(Call *call, const Figures *figures);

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
