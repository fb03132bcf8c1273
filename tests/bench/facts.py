"""A generated shop as arrays, read without any of the product's code.

It knows the fields that the generators use: single units, whole numbers, and dates in minutes.
"""

from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np
from numpy.typing import NDArray

from generate import Json

Numbers = NDArray[np.int64]
Flags = NDArray[np.bool_]

NEVER = 2**60
DAY_NAMES = "mon tue wed thu fri sat sun".split()


@dataclass
class Facts:
    job_ids: list[str]
    machine_ids: list[str]
    release: Numbers  # of each job
    job_of: Numbers  # of each operation; ascending
    duration: Numbers  # of each operation; the least, where that depends on the machine
    choice_operation: Numbers  # with choice_machine, a pair for each eligible machine
    choice_machine: Numbers
    choice_duration: Numbers
    due: Numbers  # of each job, or NEVER
    usable: Flags | None = None  # [machine, period], where the shop has windows
    operators: Numbers | None = None  # [period], where the shop has crews


class Clock:
    """Turns the points in time of a shop into periods, up to `end`."""

    def __init__(self, shop: Json, end: int) -> None:
        self.shop, self.end = shop, end
        self.zone = ZoneInfo(shop.get("timezone", "UTC"))

    def period(self, point: int | str | datetime) -> int:
        if isinstance(point, int):
            return point
        wall = datetime.fromisoformat(point) if isinstance(point, str) else point
        origin = datetime.fromisoformat(self.shop["start"])
        stamps = [moment.replace(tzinfo=self.zone).timestamp() for moment in (wall, origin)]
        return max(0, round((stamps[0] - stamps[1]) / 60))

    def due(self, job: Json) -> int:
        """A date means the end of that day."""
        point = job.get("due", NEVER)
        return self.period(point if isinstance(point, int)
                           else datetime.fromisoformat(point) + timedelta(1))

    def operators(self) -> Numbers:
        crews = self.shop["operators"]
        crews = crews if isinstance(crews, list) else [{"count": crews}]
        return np.sum([crew["count"] * self.on_shift(crew.get("calendar")) for crew in crews], 0)

    def on_shift(self, name: str | None) -> Flags:
        periods = np.full(self.end, name is None)
        if name is None:
            return periods
        calendar = next(c for c in self.shop["calendars"] if c["id"] == name)
        first = date.fromisoformat(self.shop["start"][:10])
        for day in (first + timedelta(days) for days in range(self.end // (24 * 60) + 2)):
            for shift in calendar["shifts"]:
                if DAY_NAMES[day.weekday()] in shift["days"] and str(day) not in calendar["closed"]:
                    begin, end = (self.period(datetime.combine(day, time.fromisoformat(shift[key])))
                                  for key in ("from", "to"))
                    periods[begin:end] = True
        return periods

    def usable(self, machine: Json) -> Flags:
        periods = self.on_shift(machine.get("calendar"))
        periods[:self.period(machine.get("ready", 0))] = False
        for stop in machine.get("downtime", []):
            periods[self.period(stop["start"]):self.period(stop["end"])] = False
        return periods


def matrix_facts(matrix: list[list[int]]) -> Facts:
    jobs, machines = len(matrix), len(matrix[0])
    cells = np.arange(jobs * machines)
    return Facts([f"J{j + 1}" for j in range(jobs)], [f"M{m + 1}" for m in range(machines)],
                 np.zeros(jobs, np.int64), cells // machines, np.ravel(matrix),
                 cells, cells % machines, np.ravel(matrix), np.full(jobs, NEVER))


def durations_of(step: Json) -> dict[str, int]:
    """By eligible machine."""
    return step.get("durations") or dict.fromkeys(step.get("machines") or [step["machine"]],
                                                  step["duration"])


def read_facts(shop: Json, end: int) -> Facts:
    """The shop with its windows in the periods before `end`."""
    if "matrix" in shop:
        return matrix_facts(shop["matrix"])
    clock = Clock(shop, end)
    numbers = {machine["id"]: m for m, machine in enumerate(shop.get("machines", []))}
    work = [(j, step) for j, job in enumerate(shop["jobs"]) for step in job["operations"]]
    choices = np.array([(o, numbers.setdefault(name, len(numbers)), duration)
                        for o, (_, step) in enumerate(work)
                        for name, duration in durations_of(step).items()])
    least = np.full(len(work), NEVER)
    np.minimum.at(least, choices[:, 0], choices[:, 2])
    facts = Facts([job["id"] for job in shop["jobs"]], list(numbers),
                  np.array([clock.period(job.get("release", 0)) for job in shop["jobs"]]),
                  np.array([j for j, _ in work]), least, choices[:, 0], choices[:, 1],
                  choices[:, 2], np.array([clock.due(job) for job in shop["jobs"]]))
    if "machines" in shop:
        facts.usable = np.array([clock.usable(machine) for machine in shop["machines"]])
    if "operators" in shop:
        facts.operators = clock.operators()
    return facts


@dataclass
class Changeovers:
    """The setup rules of the generated shops, which always name both families."""
    initial: list[str | None]  # by machine
    durations: list[dict[tuple[str | None, str | None], int]]


def read_changeovers(shop: Json, facts: Facts) -> Changeovers:
    machines = shop.get("machines") or [{} for _ in facts.machine_ids]
    return Changeovers([machine.get("initial_family") for machine in machines],
                       [{(rule["from"], rule["to"]): rule["duration"]
                         for rule in machine.get("setups", [])} for machine in machines])


def is_unbroken(shop: Json, step: Json) -> bool:
    return step.get("preemption", shop.get("options", {}).get("preemption")) == "none"


def has_resources(shop: Json) -> bool:
    """Whether it has tools, skills, ovens or parallel jobs, of which Facts know nothing."""
    return ("tools" in shop or "parallel" in shop
            or any("capacity" in machine for machine in shop.get("machines", [])))


def is_sequenced(shop: Json) -> bool:
    """Every such shop of the benchmark says whether it is ordered."""
    return "ordered" in shop
