"""Seeded shops as requests. Changing the order of the draws changes every published figure."""

from collections.abc import Callable
from random import Random
from typing import Any

Json = dict[str, Any]

LONGEST = 99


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
    shop["calendars"] = [
        {"id": name,
         "shifts": [{"days": "mon tue wed thu fri".split(), "from": begin, "to": end}],
         "closed": ["2027-03-26"]}
        for name, (begin, end) in SHIFTS.items()]
    shop["operators"] = [{"count": max(tenths * machines // 10, 1), "calendar": name}
                         for name, tenths in STAFFED_TENTHS.items()]
    shop["machines"] = [plant_machine(draw, number) for number in range(machines)]
    shop["jobs"] = [work_order(draw, number, machines) for number in range(jobs)]
    return shop


GENERATORS: dict[str, Callable[[Random, int, int], Json]] = {
    "dense": dense, "tight": tight, "flexible": flexible,
    "windows": windows, "maintained": maintained, "plant": plant,
}


def generate(name: str, seed: int = 1) -> Json:
    """The shop of a name such as "dense 100 20": its kind, jobs and machines."""
    kind, jobs, machines = name.split()
    return GENERATORS[kind](Random(seed), int(jobs), int(machines))
