#include "api/table/columns/aliases.h"

#define WHOLE_ORDER (TRAIT_ALL_PIECES | TRAIT_WITH_SETUP)

/* Words such as "planned" and "estimated", units, and a final "ID" or "No" need not be listed:
 * meaning.c takes them off. */
const Alias ALIASES[] = {
    {ROLE_JOB, 0, 0, "job"},
    {ROLE_JOB, 1, TRAIT_ODOO, "manufacturingorder productionid mo fertigungsauftrag"},
    {ROLE_JOB, 2, 0, "workorder wo productionorder jobs auftrag auftragsnummer"},
    {ROLE_JOB, 3, 0, "order reference"},
    {ROLE_JOB, 4, TRAIT_LOOSE,
     "shoporder joborder worksorder mfgorder processorder aufnr jobnum ordernum lot batch orden "
     "ordem ordre pedido commessa"},
    {ROLE_JOB, 20, TRAIT_ROW_ID, "id demand"},
    {ROLE_JOB, 21, TRAIT_ROW_ID, "name"},

    {ROLE_MACHINE, 0, 0, "machine machines"},
    {ROLE_MACHINE, 1, 0,
     "workstation workcenter workcentre workcenterid resource resources maschine arbeitsplatz "
     "ressource máquina maquina"},
    {ROLE_MACHINE, 2, 0, "workstationtype"},
    {ROLE_MACHINE, 3, TRAIT_LOOSE | TRAIT_LISTS,
     "eligiblemachines eligiblemachine allowedmachines allowedmachine usablemachines "
     "compatiblemachines compatiblemachine candidatemachines candidatemachine capablemachines "
     "machineoptions machinelist"},
    {ROLE_MACHINE, 3, TRAIT_LOOSE, "workctr wc arbpl mc mach macchina"},
    {ROLE_MACHINE, 4, TRAIT_LOOSE,
     "equipment eqp equip station line cell workcell machinetype machinegroup resourcegroup "
     "resourcetype"},
    {ROLE_MACHINE, 5, TRAIT_LOOSE, "tool toolgroup"},

    {ROLE_DURATION, -1, WHOLE_ORDER | TRAIT_WHAT_IS_LEFT, "netduration"},
    {ROLE_DURATION, 0, WHOLE_ORDER | TRAIT_MINUTES | TRAIT_ODOO,
     "expectedduration durationexpected erwartetedauer"},
    {ROLE_DURATION, 1, TRAIT_ALL_PIECES | TRAIT_MINUTES,
     "timeinmins timerequired expectedtimerequired operationtime timeoperations"},
    {ROLE_DURATION, 1, 0, "duration plannedduration dauer durée duree duración"},
    {ROLE_DURATION, 1, TRAIT_MAY_BE_PER_PIECE, "processingtime"},
    {ROLE_DURATION, 2, 0, "time"},
    {ROLE_DURATION, 2, TRAIT_MAY_BE_PER_PIECE, "runtime bearbeitungszeit"},
    {ROLE_DURATION, 2, TRAIT_MINUTES, "minutes mins"},
    {ROLE_DURATION, 2, TRAIT_HOURS, "hours"},
    {ROLE_DURATION, 0, TRAIT_LOOSE | TRAIT_WHAT_IS_LEFT | TRAIT_ALL_PIECES,
     "remainingtime timeremaining remainingduration"},
    {ROLE_DURATION, 0, TRAIT_LOOSE | TRAIT_WHAT_IS_LEFT | TRAIT_ALL_PIECES | TRAIT_NEEDS_UNIT,
     "remaining"},
    {ROLE_DURATION, 2, TRAIT_LOOSE,
     "taskduration jobduration operationduration opduration tasktime jobtime worktime dur duracion "
     "duração duracao durata tiempo tempo"},
    {ROLE_DURATION, 2, TRAIT_LOOSE | TRAIT_MAY_BE_PER_PIECE,
     "processtime proctime ptime machinetime machiningtime optime standardtime stdtime runningtime "
     "processingduration runduration beaze"},
    {ROLE_DURATION, 2, TRAIT_LOOSE | TRAIT_ALL_PIECES, "bearz"},
    {ROLE_DURATION, 2, TRAIT_LOOSE | TRAIT_NEEDS_UNIT | TRAIT_MAY_BE_PER_PIECE,
     "run processing process proc machine machining"},
    {ROLE_DURATION, 2, TRAIT_LOOSE | TRAIT_NEEDS_UNIT, "task job work operation op length"},
    {ROLE_DURATION, 20, TRAIT_LOOSE | WHOLE_ORDER, "totaltime totalduration totalprocessingtime"},
    {ROLE_DURATION, 20, TRAIT_LOOSE | WHOLE_ORDER | TRAIT_NEEDS_UNIT, "total"},

    {ROLE_OPERATION, 0, 0, "operation"},
    {ROLE_OPERATION, 1, TRAIT_ODOO, "workorder name arbeitsauftrag"},
    {ROLE_OPERATION, 2, 0, "op task vorgang arbeitsgang"},
    {ROLE_OPERATION, 3, TRAIT_LOOSE,
     "step activity process processstep stage operationdescription opdescription opdesc "
     "operationshorttext opération operación operacion operação"},

    {ROLE_RELEASE, 0, 0, "release releasedate releasetime releaseat"},
    {ROLE_RELEASE, 1, 0, "earlieststart earlieststartdate notbefore availablefrom"},
    {ROLE_RELEASE, 2, TRAIT_LOOSE,
     "arrival arrivaltime arrivaldate arrivt readytime readydate earlieststarttime "
     "materialavailable materialavailabledate materialreadydate"},
    {ROLE_DUE, 0, 0, "due duedate duetime dueat dueby dueon"},
    {ROLE_DUE, 1, 0, "expecteddeliverydate deliverydate promiseddate promisedate liefertermin"},
    {ROLE_DUE, 2, TRAIT_TENTATIVE, "manufacturingorderdeadline productioniddatedeadline"},
    {ROLE_DUE, 3, TRAIT_LOOSE,
     "needby needbydate needdate requireddate daterequired requiredby shipdate shipby datedue "
     "duedatetime orderduedate jobduedate customerduedate targetdate"},
    {ROLE_DEADLINE, 0, 0, "deadline deadlinedate datedeadline harddeadline frist"},

    {ROLE_SEQUENCE, 0, 0,
     "opseq oprseq operseq operationseq opsequence operationsequence stepsequence stepseq "
     "tasksequence taskseq processsequence processseq routingsequence routingseq operationorder "
     "oporder steporder taskorder processorder"},
    {ROLE_SEQUENCE, 1, 0, "sequence seq reihenfolge secuencia sequência séquence"},
    {ROLE_SEQUENCE, 2, 0,
     "operationno operationnr operationnumber operationnum opno opnr opnum opnumber operno "
     "operationindex opindex opidx stepindex vornr vorgangsnummer"},
    {ROLE_SEQUENCE, 2, 0, "step routingstep processstep operationstep schritt"},
    {ROLE_SEQUENCE, 3, TRAIT_BARE_NUMBERS, "activity operationactivity stage"},

    {ROLE_SETUP, 0, 0, "setup setuptime setupduration rüstzeit ruestzeit ruest rstze"},
    {ROLE_SETUP, 1, TRAIT_SUGGESTED, "changeover changeovertime"},
    {ROLE_CLEANUP, 0, 0, "cleanup teardown abrüstzeit abrue aruze"},
    {ROLE_PIECE_TIME, 0, 0,
     "piecetime unittime unitprocessingtime unitruntime stückzeit standardvalue"},
    {ROLE_PIECE_TIME, 1, 0, "cycletime taktzeit"},
    {ROLE_PIECE_TIME, 1, TRAIT_NEEDS_UNIT, "cycle"},
    {ROLE_QUANTITY, 0, 0, "operationquantity operationqty opqty inputquantity mgvrg"},
    {ROLE_QUANTITY, 1, 0,
     "quantity qty orderquantity orderqty qtyordered quantityordered jobqty jobquantity "
     "qtytomanufacture forquantity quantitytoproduce qtytoproduce originalproductionquantity "
     "qtyproduction menge cantidad quantidade quantité qtypcs quantitypcs qtyunits quantityunits"},
    {ROLE_QUANTITY, 2, 0,
     "pieces pcs lotsize lotqty batchqty batchquantity demandunits demandqty demandquantity"},
    {ROLE_BASE_QUANTITY, 0, 0, "basequantity baseqty basismenge bmsch"},
    {ROLE_BASE_QUANTITY, 1, TRAIT_LOOSE, "lotsize"},
    {ROLE_COMPLETED, 0, 0,
     "completedquantity completedqty quantitycompleted qtycompleted qtycomplete totalcompletedqty "
     "quantitydone qtydone doneqty"},
    {ROLE_COMPLETED, 1, 0,
     "quantityproduced qtyproduced producedqty producedquantity manufacturedqty finishedquantity "
     "finishedqty confirmedyield gutmenge"},
    {ROLE_COMPLETED, 2, 0, "completed complete done percentcomplete pctcomplete progress"},
    {ROLE_REMAINING, 0, 0,
     "remainingquantity remainingqty quantityremaining qtyremaining quantitytobeproduced "
     "openquantity openqty qtyopen balanceqty restmenge"},

    {ROLE_STATUS, 0, 0, "routingstatus operationstatus opstatus taskstatus stepstatus"},
    {ROLE_STATUS, 0, TRAIT_SAP, "systemstatus systemstatusvorgang"},
    {ROLE_STATUS, 1, 0, "status state estado statut"},
    {ROLE_STATUS, 2, TRAIT_YES_OR_NO,
     "done finished completed complete isdone iscompleted erledigt"},
    {ROLE_JOB_STATUS, 0, 0,
     "jobstatus orderstatus workorderstatus wostatus productionstate manufacturingorderstate "
     "manufacturingorderstatus"},
    {ROLE_JOB_STATUS, 1, 0, "status state"},

    {ROLE_WAIT, 0, 0, "wait waittime waitafter postoptime operationpostoptime posttime liegezeit"},
    {ROLE_WAIT, 1, TRAIT_SUGGESTED,
     "waitingtime queuetime dryingtime coolingtime curetime curingtime lag"},
    {ROLE_MOVE, 0, 0, "movetime transporttime transfertime transportzeit tranz traze"},
    {ROLE_MOVE, 0, TRAIT_NEEDS_UNIT, "move transport transfer"},
    {ROLE_PRIORITY, 0, 0,
     "priority prio jobpriority orderpriority prioritylevel urgency manufacturingorderpriority "
     "priorität prioridad prioridade priorité"},
    {ROLE_WEIGHT, 0, 0, "tardinessweight priorityweight"},
    {ROLE_WEIGHT, 1, TRAIT_SUGGESTED, "weight weights jobweight tardinesspenalty"},
    {ROLE_BLOCKED_BY, 0, 0,
     "blockedby blockedbyoperation blockedbyworkorderids predecessor predecessors predecessorids "
     "predecessorjob predecessoroperation dependson dependency dependencies after vorgänger"},
    {ROLE_FAMILY, 0, 0,
     "family setupfamily setupgroup changeovergroup changeoverfamily rüstgruppe"},
    {ROLE_FAMILY, 1, 0, "productfamily partfamily jobfamily"},
    {ROLE_FAMILY, 2, TRAIT_SUGGESTED, "color colour material farbe"},
    {ROLE_MACHINE_TYPE, 0, 0, "workstationtype machinetype machinegroup resourcegroup"},
    {ROLE_REFERENCE, 0, 0, "externalid jobcard rowid"},
    {ROLE_REFERENCE, 1, 0, "id"},
    {ROLE_REFERENCE, 2, 0, "reference confirmation"},

    {ROLE_SKILL, 0, 0,
     "skill skills requiredskill requiredskills skillrequired operatorskill qualification"},
    {ROLE_OPERATORS, 0, 0,
     "operators workers people crewsize headcount manning operatorcount numberofoperators "
     "operatorsrequired operatorsneeded workersrequired workersneeded requiredoperators"},
    {ROLE_ATTENDED, 0, 0, "attended attendedtime attendance operatortime"},
    {ROLE_TOOLS, 0, 0,
     "tool tools tooling requiredtool toolrequired mould moulds mold molds fixture fixtures jig "
     "werkzeug"},
    {ROLE_SIZE, 0, 0, "size loadsize"},
    {ROLE_TRANSFER_LOTS, 0, 0, "transferlots sublots"},
    {ROLE_TRANSFER_QUANTITY, 0, 0,
     "transferquantity transferqty transferbatch transferbatchsize transferlotsize "
     "sendaheadquantity sendaheadqty"},
};

const size_t ALIAS_COUNT = sizeof ALIASES / sizeof *ALIASES;

const TopicWords TOPICS[] = {
    {TOPIC_JOB, "job order wo mo po so lot batch ticket project auftrag orden ordem pedido"},
    {TOPIC_ITEM,
     "task part item product article sku routing patient sample artikel teil produto producto"},
    {TOPIC_MACHINE,
     "machine mach mc resource workcenter workcentre workstation center centre wc station cell "
     "line equipment equip eqp asset device room bay department dept division subdivision maschine "
     "anlage máquina "
     "maquina recurso mesin"},
    {TOPIC_STEP, "o op oper operation step stage process"},
    {TOPIC_PERSON, "operator operators worker workers employee technician staff crew labor labour"},
    {TOPIC_CODE, "id no nr num number code ref key index"},
    {TOPIC_KIND, "type group class category status state flag level mode die"},
    {TOPIC_MEASURE,
     "qty quantity count amount units pieces pcs demand stock inventory size volume weight length "
     "width height thickness diameter temp temperature pressure cost price profit revenue penalty "
     "value rate per capacity efficiency utilization yield scrap percent pct score rank priority "
     "energy kg mm cm kw kwh usd eur age"},
    {TOPIC_TIME, "time times duration dur runtime processing hr hrs hours mins minutes secs "
                 "seconds days zeit dauer tiempo tempo temps waktu"},
    {TOPIC_MOMENT, "date day week month year start starts end ends finish completion at timestamp"},
    {TOPIC_OTHER_TIME, "actual real spent last idle down downtime delay lead slack wait waiting "
                       "queue flow turnaround available availability shift maintenance repair "
                       "tardiness lateness makespan"},
    {TOPIC_DUE, "due duedate deadline fällig prazo échéance vencimiento"},
    {TOPIC_NEED, "need needed required wanted promise promised commit committed ship shipping "
                 "shipment dispatch deliver delivery target latest entrega livraison lieferdatum"},
    {TOPIC_RELEASE, "release arrival earliest ready"},
    {TOPIC_SETUP, "setup changeover"},
    {TOPIC_CLEANUP, "cleanup cleaning clean teardown tear washdown abrüsten"},
    {TOPIC_WITHOUT, "without excl excluding ex"},
    {0},
};

#define NO_TIME (TOPIC_CODE | TOPIC_KIND | TOPIC_MEASURE | TOPIC_OTHER_TIME | TOPIC_WITHOUT)
#define NO_LIMIT (NO_TIME | TOPIC_MACHINE | TOPIC_PERSON | TOPIC_SETUP)
#define NO_WORK (NO_TIME | TOPIC_MOMENT | TOPIC_DUE | TOPIC_RELEASE)
#define NO_NAME (TOPIC_TIME | TOPIC_MEASURE | TOPIC_PERSON | TOPIC_MOMENT | TOPIC_OTHER_TIME)

const Clue CLUES[] = {
    {ROLE_JOB, TOPIC_JOB, 0, NO_NAME | TOPIC_KIND | TOPIC_STEP | TOPIC_MACHINE},
    {ROLE_JOB, TOPIC_ITEM, 0, NO_NAME | TOPIC_KIND},
    {ROLE_MACHINE, TOPIC_MACHINE, 0, NO_NAME | TOPIC_JOB},
    {ROLE_MACHINE, TOPIC_STEP, 0, NO_NAME | TOPIC_CODE, CELLS_WORDS},
    {ROLE_DURATION, 0, TOPIC_TIME, NO_WORK | TOPIC_SETUP | TOPIC_CLEANUP | TOPIC_NEED},
    {ROLE_DUE, 0, TOPIC_DUE, NO_LIMIT | TOPIC_RELEASE, CELLS_DATES, .is_read = true},
    {ROLE_DUE, 0, TOPIC_NEED, NO_LIMIT | TOPIC_RELEASE, CELLS_DATES, .is_read = true},
    {ROLE_DUE, 0, TOPIC_DUE, NO_LIMIT},
    {ROLE_DUE, 0, TOPIC_NEED | TOPIC_MOMENT, NO_LIMIT},
    {ROLE_RELEASE, 0, TOPIC_RELEASE, NO_LIMIT | TOPIC_NEED, CELLS_DATES, .is_read = true},
    {ROLE_RELEASE, 0, TOPIC_RELEASE, NO_LIMIT},
    {ROLE_SETUP, 0, TOPIC_SETUP | TOPIC_TIME, NO_WORK, .is_read = true},
    {ROLE_SETUP, 0, TOPIC_SETUP | TOPIC_TIME, TOPIC_OTHER_TIME | TOPIC_MOMENT | TOPIC_WITHOUT},
    {ROLE_CLEANUP, 0, TOPIC_CLEANUP | TOPIC_TIME, NO_WORK, .is_read = true},
    {ROLE_CLEANUP, 0, TOPIC_CLEANUP | TOPIC_TIME, TOPIC_OTHER_TIME | TOPIC_MOMENT},
    {0},
};
