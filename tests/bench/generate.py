"""Seeded shops as requests. Changing the order of the draws changes every published figure."""

from collections.abc import Callable
from datetime import date, timedelta
from random import Random
from typing import Any

Json = dict[str, Any]

LONGEST = 99


def visit(machine: int, duration: int) -> Json:
    return {"machine": f"M{machine}", "duration": duration}


def numbered(work: list[list[Json]]) -> list[Json]:
    return [{"id": f"J{job}", "operations": operations} for job, operations in enumerate(work)]


def unbroken(work: list[list[Json]], ordered: bool) -> Json:
    return {"ordered": ordered, "jobs": numbered(work), "options": {"preemption": "none"}}


def with_options(shop: Json, **options: object) -> Json:
    return shop | {"options": shop.get("options", {}) | options}


def dense(draw: Random, jobs: int, machines: int) -> Json:
    """Each job needs each machine, for a time that is uniform as in Taillard's instances."""
    cells = [draw.randint(1, LONGEST) for _ in range(jobs * machines)]
    return {"matrix": [cells[at:at + machines] for at in range(0, len(cells), machines)]}


def tight(draw: Random, jobs: int, machines: int) -> Json:
    """A sum of weighted permutations, so that an optimal schedule has no idle time at all."""
    if jobs != machines:
        raise ValueError("a tight shop is square")
    rows = [[0] * machines for _ in range(jobs)]
    for _ in range(3 * jobs):
        length = draw.randint(1, LONGEST // 3)
        for row, column in zip(rows, draw.sample(range(machines), machines)):
            row[column] += length
    return {"matrix": rows}


def sparse(draw: Random, size: int, layers: int) -> Json:
    """`tight` with as many machines as jobs, but only a few long operations for each."""
    rows: list[dict[int, int]] = [{} for _ in range(size)]
    for _ in range(layers):
        length = draw.randint(1, 10**6)
        for row, column in zip(rows, draw.sample(range(size), size)):
            row[column] = row.get(column, 0) + length
    return {"jobs": numbered([[visit(*cell) for cell in row.items()] for row in rows])}


def routed(draw: Random, jobs: int, machines: int) -> Json:
    """A job shop like Taillard's: each job visits every machine, in an order of its own."""
    routes = (draw.sample(range(machines), machines) for _ in range(jobs))
    return unbroken([[visit(machine, draw.randint(1, LONGEST)) for machine in route]
                     for route in routes], ordered=True)


def neighbours(first: int, count: int, machines: int) -> list[str]:
    return sorted({f"M{m % machines}" for m in range(first, first + count)})


def flexible(draw: Random, jobs: int, machines: int) -> Json:
    """Jobs of ten operations with up to four choices each; low machines are in more demand."""
    orders = []
    for job in range(jobs):
        operations = []
        for _ in range(10):
            first = int(draw.random() ** 1.3 * machines)
            choices = neighbours(first, draw.randint(1, 4), machines)
            operations.append({"machines": choices, "duration": draw.randint(1, LONGEST)})
        orders.append({"id": f"J{job}", "operations": operations})
    return {"jobs": orders}


def windows(draw: Random, jobs: int, machines: int) -> Json:
    """A dense shop whose jobs arrive in eight batches and whose machines each stop three times."""
    length = 50 * max(jobs, machines)
    arrivals = [0, *(draw.randrange(length // 2) for _ in range(7))]
    shop: Json = {"machines": [], "jobs": []}
    for machine in range(machines):
        late = draw.randrange(length // 10)
        ready = draw.choice((0, 0, late))
        stops = []
        for start in sorted(draw.sample(range(length), 3)):
            stops.append({"start": start, "end": start + draw.randint(1, length // 12)})
        shop["machines"].append({"id": f"M{machine}", "ready": ready, "downtime": stops})
    for job in range(jobs):
        release = draw.choice(arrivals)
        visits = [{"machine": machine["id"], "duration": draw.randint(1, LONGEST)}
                  for machine in shop["machines"]]
        shop["jobs"].append({"id": f"J{job}", "release": release, "operations": visits})
    return shop


def maintained(draw: Random, jobs: int, machines: int) -> Json:
    """`windows` with its downtime alone: the fixed maintenance of the paper's experiment."""
    shop = windows(draw, jobs, machines)
    for machine in shop["machines"]:
        del machine["ready"]
    for job in shop["jobs"]:
        del job["release"]
    return shop


SHIFTS = {"early": ("06:00", "14:00"), "late": ("14:00", "22:00"), "both": ("06:00", "22:00")}
STAFFED_TENTHS = {"early": 9, "late": 6}


def in_march(day: int, hour: int) -> str:
    return f"2027-03-{day}T{hour:02}:00"


def calendar(name: str) -> Json:
    begin, end = SHIFTS[name]
    shift = {"days": "mon tue wed thu fri".split(), "from": begin, "to": end}
    return {"id": name, "shifts": [shift], "closed": ["2027-03-26"]}


def plant_machine(draw: Random, number: int) -> Json:
    calendar = draw.choice(("both", "both", "both", "both", "early"))
    day = draw.randint(22, 31)
    hour = draw.randint(6, 14)
    repair = {"start": in_march(day, hour), "end": in_march(day, hour + draw.randint(1, 6))}
    return {"id": f"M{number}", "calendar": calendar, "downtime": [repair]}


def work_order(draw: Random, number: int, machines: int) -> Json:
    release = in_march(draw.randint(22, 25), 6)
    operations = []
    for _ in range(draw.randint(3, 7)):
        first = draw.randrange(machines)
        choices = neighbours(first, draw.choice((1, 1, 2)), machines)
        operations.append({"machines": choices, "duration": draw.randint(2, 36) * 5})
    return {"id": f"WO-{number}", "release": release, "operations": operations}


def plant(draw: Random, jobs: int, machines: int) -> Json:
    """A two-shift factory that is short of operators, over Good Friday and a clock change."""
    shop: Json = {"start": in_march(22, 6), "timezone": "Europe/Berlin", "time_unit": "minutes"}
    shop["calendars"] = [calendar(name) for name in SHIFTS]
    shop["operators"] = [{"count": max(tenths * machines // 10, 1), "calendar": name}
                         for name, tenths in STAFFED_TENTHS.items()]
    shop["machines"] = [plant_machine(draw, number) for number in range(machines)]
    shop["jobs"] = [work_order(draw, number, machines) for number in range(jobs)]
    return shop


def release_day(job: Json) -> date:
    return date.fromisoformat(job["release"].partition("T")[0])


def overbooked(draw: Random, jobs: int, machines: int) -> Json:
    """A `plant` that has promised every order within four fifths of the time that all need."""
    shop = plant(draw, jobs, machines)
    days_needed = 1.2 * jobs / machines
    for job in shop["jobs"]:
        promised = date(2027, 3, 22) + timedelta(days_needed * draw.uniform(0.2, 0.8))
        job["due"] = max(promised, release_day(job) + timedelta(1)).isoformat()
    return shop


COLOURS = ("white", "yellow", "red", "blue", "black")


def cleaning(old: int, new: int) -> Json:
    """Going darker is quick. Going lighter takes longer with every shade."""
    minutes = 10 if new > old else 15 + 15 * (old - new)
    return {"from": COLOURS[old], "to": COLOURS[new], "duration": minutes}


def add_operation_rules(draw: Random, operation: Json) -> None:
    if len(operation["machines"]) == 2:
        usual, spare = operation.pop("machines")
        minutes = operation.pop("duration")
        penalty = 5 * draw.randint(0, minutes // 10)
        operation["durations"] = {usual: minutes, spare: minutes + penalty}
    hours, tenth = draw.randint(1, 8), int(10 * draw.random())
    if tenth == 8:
        operation["wait"] = 60 * hours
    elif tenth == 9:
        operation["preemption"] = "none"


def pin_if_possible(shop: Json, job: Json, running: set[str]) -> None:
    """Makes the job's first operation running work, on at most half of the machines."""
    first = job["operations"][0]
    if "machines" not in first or "preemption" in first:
        return
    name = first["machines"][0]
    repair = shop["machines"][int(name.removeprefix("M"))]["downtime"][0]["start"]
    if (name not in running and 2 * len(running) < len(shop["machines"])
            and repair >= in_march(23, 0)):
        running.add(name)
        job["release"] = shop["start"]
        first["pinned"] = {"machine": name, "start": 0}


def factory(draw: Random, jobs: int, machines: int) -> Json:
    """A `plant` with every rule of a sequenced shop, and too much work for its due dates."""
    shop = plant(draw, jobs, machines)
    shop["ordered"] = True
    shades = range(len(COLOURS))
    for booth in shop["machines"][::3]:
        booth["initial_family"] = draw.choice(COLOURS)
        booth["setups"] = [cleaning(old, new) for old in shades for new in shades if old != new]
    running: set[str] = set()
    for number, job in enumerate(shop["jobs"]):
        lead_time = timedelta(1 + 1.5 * jobs / machines * draw.random())
        job["due"] = (release_day(job) + lead_time).isoformat()
        job["weight"] = draw.choice((1, 1, 1, 2, 4))
        job["family"] = draw.choice(COLOURS)
        for operation in job["operations"]:
            add_operation_rules(draw, operation)
        if number > 10 and draw.random() < 0.1:
            parts = draw.sample(shop["jobs"][number - 10:number], 2)
            job["after"] = [part["id"] for part in parts]
        elif draw.random() < 0.03:
            pin_if_possible(shop, job, running)
    return shop


# The departments of a `works`, in the order of every route: the rules of their machines, and the
# least and most minutes of an operation.
DEPARTMENTS: dict[str, tuple[Json, int, int]] = {
    "press": ({"operators": {"moulding": 0.5}, "setup_operators": {"setting": 1},
               "setups": [{"duration": 25}]}, 30, 180),
    "mill": ({"operators": {"milling": 1}, "attended": 15}, 60, 300),
    "booth": ({"operators": {"painting": 1}}, 20, 150),
    "oven": ({"capacity": 10, "attended": 10}, 180, 420),
    "bench": ({}, 20, 160),
}
SKILLS = ("moulding", "setting", "milling", "painting")


def works_operation(draw: Random, department: str, size: int, moulds: list[Json]) -> Json:
    """On either of two of the department's `size` machines."""
    _, least, most = DEPARTMENTS[department]
    operation: Json = {"machines": [f"{department}-{n}" for n in draw.sample(range(size), 2)],
                       "duration": 5 * draw.randint(least // 5, most // 5)}
    if department == "press":
        operation |= {"tools": [draw.choice(moulds)["id"]], "transfer_lots": draw.choice((1, 3))}
    elif department == "oven":
        operation["size"] = draw.randint(1, 5)
    elif department == "bench":
        operation["operators"] = draw.choice((1, 1, 1, 2))
    return operation


def works(draw: Random, jobs: int, machines: int) -> Json:
    """Two shifts of people with two skills each, shared moulds, ovens and transfer lots. The
    machines are always up, so the mills and ovens can run into the night."""
    size = machines // len(DEPARTMENTS)
    if size < 2:
        raise ValueError(f"a works has at least {2 * len(DEPARTMENTS)} machines")
    shop: Json = {"start": in_march(22, 6), "timezone": "Europe/Berlin", "time_unit": "minutes",
                  "ordered": True, "calendars": [calendar("early"), calendar("late")], "jobs": []}
    shop["machines"] = [{"id": f"{department}-{n}"} | rules
                        for department, (rules, _, _) in DEPARTMENTS.items() for n in range(size)]
    shop["tools"] = [{"id": f"mould-{n}", "count": draw.randint(1, 2)} for n in range(2 * size)]
    shop["operators"] = []
    for shift, count in (("early", 3 * size), ("late", 2 * size)):
        for number in range(count):
            first = number % len(SKILLS)
            second = (first + draw.randrange(1, len(SKILLS))) % len(SKILLS)
            shop["operators"].append({"id": f"{shift}-{number}", "calendar": shift,
                                      "skills": [SKILLS[first], SKILLS[second]]})
    for number in range(jobs):
        route = [name for name in DEPARTMENTS if name == "bench" or draw.random() < 0.8]
        job: Json = {
            "id": f"WO-{number}", "release": in_march(draw.randint(22, 25), 6),
            "family": draw.choice(COLOURS[:3]), "weight": draw.choice((1, 1, 1, 2, 4)),
            "operations": [works_operation(draw, name, size, shop["tools"]) for name in route]}
        lead_time = timedelta(1 + 0.8 * jobs / machines * draw.random())
        shop["jobs"].append(job | {"due": (release_day(job) + lead_time).isoformat()})
    return shop


def on_two_shifts(shop: Json) -> Json:
    """The job shop in minutes, with every machine open 16 hours on weekdays. Work may pause."""
    names = sorted({step["machine"] for job in shop["jobs"] for step in job["operations"]})
    dated = {"start": in_march(22, 6), "time_unit": "minutes", "calendars": [calendar("both")],
             "machines": [{"id": name, "calendar": "both"} for name in names]}
    return with_options(shop | dated, preemption="pause")


def with_due_dates(shop: Json) -> Json:
    """Each job is due after one and a half times its own work."""
    return shop | {"jobs": [
        job | {"due": 3 * sum(step["duration"] for step in job["operations"]) // 2}
        for job in shop["jobs"]]}


def with_weights(shop: Json) -> Json:
    """Due dates, and of every five jobs one weighs 4, three weigh 2 and one weighs 1."""
    return shop | {"jobs": [job | {"weight": (4, 2, 2, 2, 1)[number % 5]}
                            for number, job in enumerate(with_due_dates(shop)["jobs"])]}


GENERATORS: dict[str, Callable[[Random, int, int], Json]] = {
    kind.__name__: kind for kind in (dense, tight, sparse, flexible, windows, maintained, plant,
                                     overbooked, routed, factory, works)}


def generate(name: str, seed: int = 1) -> Json:
    """The shop of a name such as "dense 100 20": its kind, jobs and machines."""
    kind, jobs, machines = name.split()
    return GENERATORS[kind](Random(seed), int(jobs), int(machines))
