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
     "equipment station line cell workcell machinetype machinegroup resourcegroup resourcetype"},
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
    {ROLE_DURATION, 2, TRAIT_LOOSE | TRAIT_NEEDS_UNIT | TRAIT_MAY_BE_PER_PIECE,
     "run processing process proc machine machining"},
    {ROLE_DURATION, 2, TRAIT_LOOSE | TRAIT_NEEDS_UNIT, "task job work operation op"},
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

    {ROLE_SETUP, 0, 0, "setup setuptime setupduration rüstzeit ruestzeit rstze"},
    {ROLE_SETUP, 1, TRAIT_SUGGESTED, "changeover changeovertime"},
    {ROLE_PIECE_TIME, 0, 0,
     "piecetime unittime unitprocessingtime unitruntime stückzeit standardvalue"},
    {ROLE_PIECE_TIME, 1, 0, "cycletime taktzeit"},
    {ROLE_PIECE_TIME, 1, TRAIT_NEEDS_UNIT, "cycle"},
    {ROLE_QUANTITY, 0, 0, "operationquantity operationqty opqty inputquantity"},
    {ROLE_QUANTITY, 1, 0,
     "quantity qty orderquantity orderqty qtyordered quantityordered jobqty jobquantity "
     "qtytomanufacture forquantity quantitytoproduce qtytoproduce originalproductionquantity "
     "qtyproduction menge cantidad quantidade quantité qtypcs quantitypcs qtyunits quantityunits"},
    {ROLE_QUANTITY, 2, 0, "pieces pcs lotsize lotqty batchqty batchquantity"},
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
    {ROLE_MOVE, 0, 0, "movetime transporttime transfertime transportzeit traze"},
    {ROLE_MOVE, 0, TRAIT_NEEDS_UNIT, "move transport transfer"},
    {ROLE_PRIORITY, 0, 0,
     "priority prio jobpriority orderpriority prioritylevel urgency manufacturingorderpriority "
     "priorität prioridad prioridade priorité"},
    {ROLE_WEIGHT, 0, 0, "tardinessweight priorityweight"},
    {ROLE_WEIGHT, 1, TRAIT_SUGGESTED, "weight jobweight tardinesspenalty"},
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
