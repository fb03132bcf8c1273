"""The layouts of the public sets that are more than a stream of numbers."""

import re

from generate import Json, numbered, unbroken, visit, with_options


def number_rows(text: str) -> list[list[int]]:
    """Skips every line that has anything but whole numbers."""
    lines = (line.split() for line in text.splitlines())
    return [[int(word) for word in words] for words in lines
            if words and all(word.removeprefix("-").isdecimal() for word in words)]


def section(text: str, heading: str, next_heading: str) -> list[list[int]]:
    _, found, rest = text.partition(heading)
    if not found:
        raise ValueError(f"expected {heading!r}")
    return number_rows(rest.partition(next_heading)[0])


def job_shop_with_due_dates(text: str) -> Json:
    """After the sizes, a line for each job: its weight, its due date and its route."""
    lines = number_rows(text)[1:]
    shop = unbroken([[visit(*step) for step in zip(line[2::2], line[3::2])] for line in lines],
                    ordered=True)
    for job, line in zip(shop["jobs"], lines):
        job["weight"], job["due"] = line[:2]
    return shop


def one_machine_with_setups(text: str) -> Json:
    """Cicirello's: three lists, then the setups. The machine begins as if after job -1."""
    shop = unbroken([[visit(0, time)] for time, in section(text, "Process Times:", "Weights:")],
                    ordered=True)
    for job, (weight,), (due,) in zip(shop["jobs"], section(text, "Weights:", "Duedates:"),
                                      section(text, "Duedates:", "Setup Times:"), strict=True):
        job["family"] = job["id"]
        if weight > 0:
            job |= {"weight": weight, "due": due}
    rules = [{"from": f"J{old}", "to": f"J{new}", "duration": time}
             for old, new, time in section(text, "Setup Times:", "End Problem")]
    return shop | {"machines": [{"id": "M0", "initial_family": "J-1", "setups": rules}]}


def project(activities: list[Json], successors: list[tuple[int, int]]) -> Json:
    """One job whose operations may run at once, each on a machine of its own. Activities count
    from 1, and the first and the last only mark the project's start and end."""
    operations: dict[int, Json] = {
        number: activity | {"id": str(number), "machine": f"M{number}", "after": []}
        for number, activity in enumerate(activities[1:-1], 2)}
    for earlier, later in successors:
        if earlier in operations and later in operations:
            operations[later]["after"].append(str(earlier))
    return {"parallel": True, "jobs": numbered([list(operations.values())]),
            "options": {"preemption": "none"}}


def amounts(prefix: str, counts: list[int]) -> dict[str, int]:
    return {f"{prefix}{number}": count for number, count in enumerate(counts) if count > 0}


def project_with_resources(text: str) -> Json:
    """PSPLIB's, with one mode. Its resources become tools."""
    activities = [{"duration": duration, "tools": amounts("R", demands)}
                  for _, _, duration, *demands in section(text, "REQUESTS/DURATIONS:", "***")]
    successors = [(line[0], later) for line in section(text, "PRECEDENCE RELATIONS:", "***")
                  for later in line[3:]]
    counts, = section(text, "RESOURCEAVAILABILITIES:", "***")
    tools = [{"id": name, "count": count} for name, count in amounts("R", counts).items()]
    return project(activities, successors) | {"tools": tools}


def project_with_skills(text: str) -> Json:
    """MiniZinc data: `name = value;`, with bars between the rows of a table."""
    values = dict(re.findall(r"(\w+)\s*=([^;]*);", re.sub("%.*", "", text)))

    def table(name: str) -> list[list[int]]:
        if name not in values:
            raise ValueError(f"expected {name!r}")
        rows = (re.findall(r"\w+", row) for row in values[name].split("|"))
        return [[int(cell) if cell.isdecimal() else int(cell == "true") for cell in row]
                for row in rows if row]

    activities = [{"duration": duration, "operators": amounts("S", needs) or 0}
                  for duration, needs in zip(table("dur")[0], table("sreq"), strict=True)]
    people = [{"id": f"P{number}", "skills": list(amounts("S", marks))}
              for number, marks in enumerate(table("mastery"))]
    successors = list(zip(table("pred")[0], table("succ")[0], strict=True))
    return project(activities, successors) | {"operators": people}


def oven(text: str) -> Json:
    """The number of jobs, the capacity, and for each job its time, size, weight and due date. The
    goal is the worst lateness, so the weights are not used."""
    (count,), (capacity,), *lines = number_rows(text)
    if len(lines) != count:
        raise ValueError(f"expected {count} jobs")
    jobs = numbered([[visit(0, line[0])] for line in lines])
    for job, (_, size, _, due) in zip(jobs, lines):
        job |= {"size": size, "due": due}
    return with_options({"machines": [{"id": "M0", "capacity": capacity}], "jobs": jobs},
                        preemption="none")


# By the name of a file's folder.
TEXT_LAYOUTS = {
    "tardiness": job_shop_with_due_dates, "tardiness-setups": one_machine_with_setups,
    "projects": project_with_resources, "skills": project_with_skills, "ovens": oven}
