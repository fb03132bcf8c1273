"""Sets of public instances without preemption, from a folder that is not part of the project.

The folder's best.csv has the columns set, file, operators and upper: the best known value of the
first goal. The name of a file's own folder gives its layout: one of layouts.py, or a stream of
numbers that opens with the jobs and machines.
"""

import csv
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from generate import Json, unbroken, visit
from layouts import TEXT_LAYOUTS

SET_FILE = "best.csv"


@dataclass
class Instance:
    shop: Json
    best: int | None = None  # the best known value of its first goal


def take(numbers: Iterator[int], count: int) -> list[int]:
    taken = list(islice(numbers, count))
    if len(taken) < count:
        raise ValueError("the file ends too soon")
    return taken


def pairs(numbers: Iterator[int], count: int) -> Iterator[tuple[int, int]]:
    taken = take(numbers, 2 * count)
    return zip(taken[::2], taken[1::2])


def open_shop(numbers: Iterator[int], jobs: int, machines: int) -> Json:
    """A row of times for each job."""
    return unbroken([[visit(*cell) for cell in enumerate(take(numbers, machines))]
                     for _ in range(jobs)], ordered=False)


def job_shop(numbers: Iterator[int], jobs: int, machines: int) -> Json:
    """For each job its route, as pairs of machine and time."""
    return unbroken([[visit(*step) for step in pairs(numbers, machines)] for _ in range(jobs)],
                    ordered=True)


def flexible_job_shop(numbers: Iterator[int], jobs: int, _: int) -> Json:
    """For each job a count of operations, and for each of those a count of such pairs."""
    work = []
    for _ in range(jobs):
        choices = [list(pairs(numbers, *take(numbers, 1))) for _ in range(*take(numbers, 1))]
        work.append([{"durations": {f"M{machine}": time for machine, time in choice}}
                     for choice in choices])
    return unbroken(work, ordered=True)


def flow_shop_with_setups(numbers: Iterator[int], jobs: int, machines: int) -> Json:
    """A row of times for each job; then for each machine the setups from each job to each."""
    shop = open_shop(numbers, jobs, machines)
    shop |= {"ordered": True, "machines": []}
    names = [job.setdefault("family", job["id"]) for job in shop["jobs"]]
    for machine in range(machines):
        rules = [{"from": old, "to": new, "duration": time} for old in names
                 for new, time in zip(names, take(numbers, jobs)) if new != old]
        shop["machines"].append({"id": f"M{machine}", "setups": rules})
    return shop


LAYOUTS: dict[str, Callable[[Iterator[int], int, int], Json]] = {
    "jobshop": job_shop, "flexible": flexible_job_shop, "flowshop-setups": flow_shop_with_setups}


def read_instance(path: Path) -> Json:
    layout = LAYOUTS.get(path.parent.name, open_shop)
    first_line, _, rest = path.read_text().partition("\n")
    # A flexible shop's first line goes on with the mean number of choices.
    words = first_line.split()[:2 if layout is flexible_job_shop else None] + rest.split()
    try:
        if path.parent.name in TEXT_LAYOUTS:
            return TEXT_LAYOUTS[path.parent.name](path.read_text())
        numbers = map(int, words)
        return layout(numbers, *take(numbers, 2))
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from error


def read_catalogue(folder: Path) -> dict[str, list[Instance]]:
    sets: dict[str, list[Instance]] = {}
    with open(folder / SET_FILE, encoding="utf-8-sig", newline="") as file:
        rows = csv.DictReader(file, restval="")
        if not {"set", "file", "upper"} <= set(rows.fieldnames or ()):
            raise ValueError(f"{folder / SET_FILE}: expected the columns set, file and upper")
        for row in rows:
            shop = read_instance(folder / row["file"])
            if row.get("operators"):
                shop["operators"] = int(row["operators"])
            sets.setdefault(row["set"], []).append(Instance(shop, int(row["upper"])))
    return sets
