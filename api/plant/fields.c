#include "api/plant/fields.h"

#include "api/table/columns/role.h"

#define ROLE(name) (UINT64_C(1) << ROLE_##name)
#define KEY (SIGN_1 | FIELD_ID | FIELD_ALWAYS)

#define PRODUCTS "product item part sku article material model artikel produkt itemtype parttype"
#define MACHINES "asset anlage"
#define PERSONS "operator employee worker staff technician crew team mitarbeiter"
#define TOOLS_WORDS "mould mold die fixture werkzeug"
#define CALENDARS "shift shifts shiftpattern shiftcalendar shifttype schedule schicht kalender"
#define COUNTS "units quantity qty number copies anzahl"
#define STARTS "from start starttime startsat begin begins von beginn"
#define ENDS "to end endtime endsat until finish bis ende"
#define OPENS "opens opensat open opentime openingtime shiftstart shiftstarttime availablefrom"
#define CLOSES "closes closesat close closetime closingtime shiftend shiftendtime availableto"

#define METADATA                                                                                   \
    { "metadata", "Metadata", CELL_JSON, FIELD_EXTRA, "" }
#define WEEKDAY(key, header, aliases)                                                              \
    { key, header, CELL_FLAG, FIELD_DERIVED, key " " aliases }
#define WEEKDAY_COLUMNS                                                                            \
    WEEKDAY("mon", "Monday", "mo montag"), WEEKDAY("tue", "Tuesday", "tu tues di dienstag"),       \
        WEEKDAY("wed", "Wednesday", "we mi mittwoch"),                                             \
        WEEKDAY("thu", "Thursday", "th thur thurs do donnerstag"),                                 \
        WEEKDAY("fri", "Friday", "fr freitag"), WEEKDAY("sat", "Saturday", "sa samstag"),          \
        WEEKDAY("sun", "Sunday", "su so sonntag")

const char *const WEEKDAYS[] = {"mon", "tue", "wed", "thu", "fri", "sat", "sun", NULL};

static const Field ORDERS[] = {
    {"id", "Order", CELL_TEXT, KEY, "salesorder customerorder so", ROLE(JOB), "Its name."},
    {"product", "Product", CELL_TEXT, SIGN_2 | FIELD_DERIVED, PRODUCTS, 0,
     "The order gets the operations of this product."},
    {"routing", "Routing", CELL_TEXT, FIELD_DERIVED, "route deliveryoperation operation"},
    {"quantity", "Quantity", CELL_NUMBER, SIGN_2 | FIELD_DERIVED, "demand demandqty units",
     ROLE(QUANTITY), "Multiplies each time per piece."},
    {"completed", "Completed quantity", CELL_NUMBER, FIELD_DERIVED,
     "completedqty quantitycompleted qtycompleted quantitydone qtydone producedqty"},
    {"remaining", "Remaining quantity", CELL_NUMBER, FIELD_DERIVED, "", ROLE(REMAINING)},
    {"release", "Release", CELL_MOMENT, SIGN_2 | FIELD_ALWAYS, "", ROLE(RELEASE),
     "It starts no earlier."},
    {"due", "Due", CELL_MOMENT, SIGN_2 | FIELD_ALWAYS, "", ROLE(DUE),
     "It should end by then. A date alone means the end of that day."},
    {"deadline", "Deadline", CELL_MOMENT, SIGN_2, "", ROLE(DEADLINE), "It must end by then."},
    {"weight", "Priority weight", CELL_NUMBER, 0, "", ROLE(WEIGHT),
     "What it counts in a total, from 1."},
    {"priority", "Priority", CELL_OF_ROLE, SIGN_2 | FIELD_DERIVED, "", ROLE(PRIORITY),
     "Low, normal, high or urgent."},
    {"status", "Status", CELL_OF_ROLE, FIELD_DERIVED, "", ROLE(JOB_STATUS),
     "A finished or cancelled order is left out."},
    {"family", "Family", CELL_TEXT, 0, "", ROLE(FAMILY), "What a machine must be set up for."},
    {"size", "Load size", CELL_NUMBER, 0, "size", 0, "What it takes of an oven's capacity."},
    {"ordered", "In order", CELL_FLAG, 0, "ordered", 0,
     "Yes: its operations run in the order of their rows."},
    {"parallel", "Parallel", CELL_FLAG, 0, "", 0, "Yes: its operations may run at once."},
    {"after", "After", CELL_NAMES, 0, "", ROLE(BLOCKED_BY), "Orders that must end first."},
    METADATA,
    {0},
};

static const Field OPERATIONS[] = {
    {"job", "Order", CELL_TEXT, SIGN_1 | FIELD_ALWAYS, "salesorder customerorder so", ROLE(JOB),
     "The order that it belongs to."},
    {"product", "Product", CELL_TEXT, SIGN_1 | FIELD_DERIVED, PRODUCTS, 0,
     "In place of the order: each order of this product gets the operation."},
    {"routing", "Routing", CELL_TEXT, SIGN_1 | FIELD_DERIVED, "route"},
    {"step", "Step", CELL_OF_ROLE, FIELD_DERIVED, "", ROLE(SEQUENCE),
     "Operations run in the order of these numbers."},
    {"id", "Operation", CELL_TEXT, FIELD_ALWAYS, "", ROLE(OPERATION), "Its name."},
    {"machine", "Machine", CELL_MACHINES, SIGN_2 | FIELD_ALWAYS, "", ROLE(MACHINE),
     "A machine, a group, or a choice: Saw 1; Saw 2"},
    {"duration", "Duration", CELL_DURATION, SIGN_3 | FIELD_ALWAYS, "", ROLE(DURATION),
     "For the whole order."},
    {"setup", "Setup time", CELL_OF_ROLE, FIELD_DERIVED, "", ROLE(SETUP),
     "Added once for each order."},
    {"piece_time", "Time per piece", CELL_OF_ROLE, SIGN_3 | FIELD_DERIVED, "", ROLE(PIECE_TIME),
     "Added for each piece of the order's quantity."},
    {"durations", "Machines and times", CELL_DURATIONS, 0, "", 0,
     "In place of Machine and Duration: Saw: 15; Laser: 5"},
    {"after", "After", CELL_NAMES, 0, "", 0, "Operations of the same order that must end first."},
    {"wait", "Wait", CELL_DURATION, 0, "", 0, "Time to dry or travel after its end."},
    {"family", "Family", CELL_TEXT, 0, "", 0, "In place of its order's."},
    {"operators", "Operators", CELL_OPERATORS, 0, "", 0,
     "How many people it takes, or of which skills: weld: 1; set: 0.5"},
    {"attended", "Attended", CELL_DURATION, 0, "", 0,
     "Only this much of its beginning needs them."},
    {"tools", "Tools", CELL_AMOUNTS, 0, "", 0, "What it holds meanwhile: Mould 7; Clamp: 2"},
    {"size", "Load size", CELL_NUMBER, 0, "", 0, "In place of its order's."},
    {"transfer_lots", "Transfer lots", CELL_NUMBER, 0, "", 0,
     "It is passed on in so many equal lots."},
    {"preemption", "Interruptions", CELL_TEXT, FIELD_EXTRA, "preemption", 0, "any, pause or none"},
    {"start", "Pinned start", CELL_MOMENT, FIELD_PIN | FIELD_EXTRA, "", 0,
     "It starts exactly then."},
    {"machine", "Pinned machine", CELL_TEXT, FIELD_PIN | FIELD_EXTRA, "", 0,
     "There, if it has a choice."},
    {"unit", "Pinned unit", CELL_NUMBER, FIELD_PIN | FIELD_EXTRA, "", 0, "On this unit, from 1."},
    {"running", "Running", CELL_FLAG, FIELD_EXTRA, "", 0,
     "Yes: it is under way, and its duration is what is left."},
    {"reference", "Reference", CELL_TEXT, 0, "", 0,
     "An id of your own, which comes back in the plan."},
    METADATA,
    {0},
};

/* Only its family makes a list of products worth reading. */
static const Field PRODUCTS_FIELDS[] = {
    {"family", "Family", CELL_TEXT, SIGN_1 | FIELD_ALWAYS, "", ROLE(FAMILY),
     "That of its orders, unless they have their own."},
    {"product", "Product", CELL_TEXT, FIELD_ID | FIELD_ALWAYS, PRODUCTS, 0, "Its name."},
    {0},
};

static const Field MACHINES_FIELDS[] = {
    {"id", "Machine", CELL_TEXT, KEY, MACHINES, ROLE(MACHINE), "Its name."},
    {"group", "Group", CELL_NAMES, SIGN_2 | FIELD_DERIVED,
     "groups type pool workcenter workcentre workcentergroup gruppe", ROLE(MACHINE_TYPE),
     "An operation that names the group may use any of its machines."},
    {"count", "Count", CELL_NUMBER, SIGN_2 | FIELD_ALWAYS,
     COUNTS " machinecount numberofmachines nummachines parallelmachines", 0,
     "Identical units; 1 if empty."},
    {"calendar", "Calendar", CELL_TEXT, SIGN_2 | FIELD_ALWAYS, CALENDARS, 0,
     "It works only in the shifts of this calendar, or of several; always, if empty."},
    {"speed", "Speed factor", CELL_NUMBER, SIGN_2, "speed relativespeed", 0,
     "Divides every duration there."},
    {"efficiency", "Efficiency", CELL_PERCENT, SIGN_2 | FIELD_DERIVED,
     "efficiencypct efficiencypercent efficiencyfactor effizienz", 0, "The same, in percent."},
    {"capacity", "Load capacity", CELL_NUMBER, SIGN_2, "capacity batchcapacity ovencapacity", 0,
     "An oven: it runs operations of one family together, up to this size."},
    {"operators", "Operators", CELL_OPERATORS, SIGN_2 | FIELD_ALWAYS, "", ROLE(OPERATORS),
     "Whom its work takes; 1 if empty."},
    {"skill", "Skill", CELL_OF_ROLE, SIGN_2 | FIELD_DERIVED, "", ROLE(SKILL)},
    {"attended", "Attended", CELL_DURATION, 0, "", ROLE(ATTENDED),
     "Only this much of each operation needs them."},
    {"setup_operators", "Setup operators", CELL_OPERATORS, 0, "setupskill setters", 0,
     "Whom a changeover takes."},
    {"changeover", "Changeover time", CELL_DURATION, FIELD_DERIVED, "changeover", ROLE(SETUP),
     "From any family to another, unless a row of Changeovers names them."},
    {"initial_family", "Initial family", CELL_TEXT, 0, "currentfamily currentsetup initialsetup", 0,
     "What it is set up for at the start."},
    {"from", "Opens", CELL_CLOCK, SIGN_2 | FIELD_DERIVED, OPENS " " STARTS},
    {"to", "Closes", CELL_CLOCK, FIELD_DERIVED, CLOSES " " ENDS},
    {"days", "Days", CELL_DAYS, FIELD_DERIVED, "workingdays workdays weekdays"},
    {"ready", "Ready", CELL_MOMENT, SIGN_2, "readyat readytime availablefrom availableat", 0,
     "It is unusable before then."},
    {"maintenance", "Maintenance to place", CELL_DURATION, 0, "", 0,
     "An amount that the plan finds room for."},
    METADATA,
    {0},
};

static const Field SHIFTS[] = {
    {"calendar", "Calendar", CELL_TEXT, FIELD_ID | FIELD_ALWAYS, CALENDARS, 0,
     "A calendar has all the rows with its name."},
    {"machine", "Machine", CELL_TEXT, FIELD_DERIVED, MACHINES, ROLE(MACHINE)},
    {"person", "Person", CELL_TEXT, FIELD_DERIVED, PERSONS},
    {"days", "Days", CELL_DAYS, FIELD_ALWAYS,
     "day weekday weekdays dayofweek workingdays workdays tage", 0, "Mon-Fri, or Mon, Wed"},
    {"from", "From", CELL_CLOCK, SIGN_1 | FIELD_ALWAYS, STARTS " " OPENS, 0, "06:00"},
    {"to", "To", CELL_CLOCK, SIGN_2 | FIELD_ALWAYS, ENDS " " CLOSES, 0,
     "If not after From, on the next day."},
    {"date", "Date", CELL_MOMENT, FIELD_DERIVED, "day shiftdate datum"},
    {"start", "Overtime from", CELL_MOMENT, SIGN_1, STARTS " " OPENS, 0,
     "In place of Days, From and To: a dated stretch of working time."},
    {"end", "Overtime to", CELL_MOMENT, SIGN_2, ENDS " " CLOSES},
    {"working", "Working", CELL_FLAG, FIELD_DERIVED,
     "isworking workingday isworkingday available isavailable active"},
    WEEKDAY_COLUMNS,
    {0},
};

static const Field DOWNTIME[] = {
    {"machine", "Machine", CELL_TEXT, FIELD_ALWAYS, MACHINES, ROLE(MACHINE),
     "Or a group. A row that names nothing is a holiday for all."},
    {"person", "Person", CELL_TEXT, 0, PERSONS, 0,
     "Who is absent; #2 is the second crew, if it has no name."},
    {"tool", "Tool", CELL_TEXT, 0, TOOLS_WORDS, 0, "A tool that is away."},
    {"calendar", "Calendar", CELL_TEXT, 0, CALENDARS, 0,
     "Its shifts that begin on these days are dropped."},
    {"start", "Start", CELL_MOMENT, SIGN_1 | FIELD_ALWAYS,
     STARTS " startdate startdatetime downtimestart maintenancestart"},
    {"end", "End", CELL_MOMENT, SIGN_2 | FIELD_ALWAYS,
     ENDS " enddate enddatetime downtimeend maintenanceend", 0, "A date alone includes that day."},
    {"date", "Date", CELL_MOMENT, SIGN_1 | FIELD_DERIVED, "day holiday holidaydate datum"},
    {"from", "From", CELL_CLOCK, FIELD_DERIVED, STARTS},
    {"to", "To", CELL_CLOCK, SIGN_2 | FIELD_DERIVED, ENDS},
    {"duration", "Duration", CELL_DURATION, SIGN_2 | FIELD_DERIVED, "downtime", ROLE(DURATION)},
    {0},
};

static const Field CHANGEOVERS[] = {
    {"machine", "Machine", CELL_TEXT, FIELD_ALWAYS, MACHINES, ROLE(MACHINE),
     "Or a group; all, if empty."},
    {"from", "From", CELL_TEXT, SIGN_1 | FIELD_ALWAYS,
     "fromto fromfamily fromproduct fromproductfamily frompartfamily fromitem frompart fromsku "
     "fromtype fromjob fromcolor fromcolour familyfrom productfrom previous previousfamily "
     "previousproduct prevproduct von",
     0, "A family or a product; any, if empty."},
    {"to", "To", CELL_TEXT, SIGN_2 | FIELD_ALWAYS,
     "tofamily toproduct toproductfamily topartfamily toitem topart tosku totype tojob tocolor "
     "tocolour familyto productto next nextfamily nextproduct nach",
     0, "The same. Within one family there is none, unless a row says so."},
    {"duration", "Time", CELL_DURATION, SIGN_3 | FIELD_ALWAYS,
     "changeover changeovertime changeoverduration cleaningtime transitiontime",
     ROLE(DURATION) | ROLE(SETUP)},
    {0},
};

static const Field PEOPLE[] = {
    {"id", "Person", CELL_TEXT, KEY, PERSONS " people", 0, "A person's or a crew's name."},
    {"count", "Count", CELL_NUMBER, SIGN_2 | FIELD_ALWAYS,
     COUNTS " headcount crewsize operators workers people", 0, "1 if empty."},
    {"calendar", "Calendar", CELL_TEXT, SIGN_2 | FIELD_ALWAYS, CALENDARS, 0,
     "When they are in; always, if empty."},
    {"skills", "Skills", CELL_NAMES, SIGN_1 | SIGN_2 | FIELD_ALWAYS,
     "qualifications qualifiedmachines machines machine", ROLE(SKILL), "weld; set"},
    {"from", "From", CELL_CLOCK, FIELD_DERIVED, OPENS " " STARTS},
    {"to", "To", CELL_CLOCK, FIELD_DERIVED, CLOSES " " ENDS},
    {"days", "Days", CELL_DAYS, FIELD_DERIVED, "workingdays workdays weekdays"},
    METADATA,
    {0},
};

static const Field TOOLS[] = {
    {"id", "Tool", CELL_TEXT, KEY, TOOLS_WORDS, ROLE(TOOLS), "A mould, a fixture, a crane."},
    {"count", "Count", CELL_NUMBER, SIGN_2 | FIELD_ALWAYS,
     COUNTS " available quantityavailable availablequantity", 0, "1 if empty."},
    METADATA,
    {0},
};

static const Field SETTINGS[] = {
    {"name", "Setting", CELL_TEXT, KEY, "parameter param key option", 0,
     "Any parameter, such as start, timezone, time_unit, ordered or objective."},
    {"value", "Value", CELL_TEXT, SIGN_2 | FIELD_ALWAYS, "wert"},
    {0},
};

static const Field FREPPLE[] = {
    {"name", "Name", CELL_TEXT, 0, ""},
    {"type", "Type", CELL_TEXT, 0, ""},
    {"owner", "Owner", CELL_TEXT, 0, ""},
    {"subcategory", "Subcategory", CELL_TEXT, 0, ""},
    {"item", "Item", CELL_TEXT, 0, ""},
    {"location", "Location", CELL_TEXT, 0, ""},
    {"operation", "Operation", CELL_TEXT, 0, ""},
    {"blocker", "Blocked by operation", CELL_TEXT, 0, "blockedby"},
    {"resource", "Resource", CELL_TEXT, 0, ""},
    {"skill", "Skill", CELL_TEXT, 0, ""},
    {"calendar", "Available", CELL_TEXT, 0, "calendar"},
    {"priority", "Priority", CELL_SIGNED, 0, ""},
    {"quantity", "Quantity", CELL_SIGNED, 0, "maximum value defaultvalue"},
    {"efficiency", "Efficiency", CELL_PERCENT, 0, ""},
    {"duration", "Duration", CELL_DURATION, 0, ""},
    {"per_piece", "Duration per unit", CELL_DURATION, 0, "durationper"},
    {"wait", "Post-op time", CELL_DURATION, 0, "posttime"},
    {"start", "Start date", CELL_MOMENT, 0, ""},
    {"end", "End date", CELL_MOMENT, 0, ""},
    {"from", "Start time", CELL_CLOCK, 0, ""},
    {"to", "End time", CELL_CLOCK, 0, ""},
    WEEKDAY_COLUMNS,
    {0},
};

static const Field NONE[] = {{0}};

const TableKindInfo TABLE_KINDS[TABLE_UNKNOWN + 1] = {
    [TABLE_ORDERS] = {"orders", "Orders",
                      "orders order jobs demand demands workorders salesorders aufträge", ORDERS,
                      "A row for each job."},
    [TABLE_OPERATIONS] = {"operations", "Operations",
                          "operations routings routing routes steps arbeitsplan arbeitspläne",
                          OPERATIONS, "A row for each step of an order, or of a product."},
    [TABLE_PRODUCTS] = {"products", "Products",
                        "products product items parts skus articles artikel", PRODUCTS_FIELDS,
                        "It may stay empty."},
    [TABLE_MACHINES] = {"machines", "Machines",
                        "machines machine resources workcenters workcentres centers centres "
                        "workstations equipment lines maschinen",
                        MACHINES_FIELDS, "If it has rows, operations may name no other machines."},
    [TABLE_SHIFTS] = {"shifts", "Shifts",
                      "shifts shift calendar calendars availability overtime hours schichten",
                      SHIFTS, "Working time. It needs the setting start."},
    [TABLE_DOWNTIME] = {"downtime", "Downtime",
                        "downtime downtimes holidays maintenance absences absence outages "
                        "breakdowns unavailability feiertage",
                        DOWNTIME, "Stops, absences and holidays."},
    [TABLE_CHANGEOVERS] = {"changeovers", "Changeovers",
                           "changeovers changeover setups setup rüstmatrix rüstzeiten", CHANGEOVERS,
                           "The time to set a machine up from one family to another."},
    [TABLE_PEOPLE] = {"people", "People",
                      "people operators operator employees workers staff crews personnel workforce "
                      "skills mitarbeiter",
                      PEOPLE, "Without rows, there are always enough."},
    [TABLE_TOOLS] = {"tools", "Tools", "tools tooling moulds molds dies fixtures werkzeuge", TOOLS,
                     "What operations share besides machines and people."},
    [TABLE_SETTINGS] = {"settings", "Settings",
                        "settings parameters parameter options config einstellungen", SETTINGS,
                        "The request's own parameters override these."},
    [TABLE_IGNORED] = {"ignore", "Help", "help readme instructions notes", NONE,
                       "Not read. Add any column below to its sheet; the order of columns is free. "
                       "Put a name that holds ; or , in double quotes."},
    [TABLE_FREPPLE] = {NULL, NULL, "", FREPPLE},
    [TABLE_UNKNOWN] = {NULL, NULL, "", NONE},
};
