"""Seeded shops that use every field, with names that a reader of tables could spoil."""

from datetime import datetime, timezone
from zoneinfo import ZoneInfo

ODD_NAMES = ["a, b", "x;y", "p|q", "k: 2", "=1+1", "'=A1", "007", "1,5", "-", "n/a", "none",
             " lead",
             "trail\u00a0", '"quoted"', "back\\slash", "two\nlines", "cr\rlf", "06:00",
             "2027-03-01",
             "#2", "#N/A", "Gehäuse", "機械", "<b>&amp;", "_x0041_", "Total", "all", "Machine", "[1]"]
DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]
MOMENTS = {"start", "end", "release", "due", "deadline", "ready", "horizon", "frozen"}


class RandomShop:
    def __init__(self, random):
        self.random = random
        self.dated = random.random() < 0.7
        self.families = self.names("family", 3)
        self.skills = self.names("skill", 3) if random.random() < 0.6 else []
        self.calendars = self.names("calendar", 3) if self.dated else []
        self.tools = self.names("tool", 2)
        *self.machines, self.oven = self.names("machine", 4)

    def names(self, word, count):
        return self.random.sample(ODD_NAMES + [f"{word} {n}" for n in range(20)], count)

    def some(self, chance=0.4, **fields):
        return {key: value for key, value in fields.items()
                if value not in (None, [], {}) and self.random.random() < chance}

    def pick(self, items):
        return self.random.choice(items) if items else None

    def subset(self, items):
        return self.random.sample(items, self.random.randint(1, len(items))) if items else []

    def amount(self):
        return self.pick([self.random.randint(1, 9), 1.125, 2.25, 4 / 3])

    def moment(self, day, dates_only=False):
        date = f"2027-{3 + day // 28:02}-{1 + day % 28:02}"
        forms = [date, date + "T00:00", date + "T07:30", date + "T07:30:15", date + "T05:00Z"]
        return self.pick(forms * self.dated + [day * 1500] * (not self.dated or not dates_only))

    def windows(self):
        return [{"start": self.moment(3, dates_only=True), "end": self.moment(4, dates_only=True)},
                {"start": 9000, "end": 45000}]

    def metadata(self):
        return self.pick([{"note": self.pick(ODD_NAMES), "n": [1, None]}, "text", 20270101, True])

    def needs(self):
        return self.pick([0, 1, 0.5, {skill: self.pick([1, 0.25]) for skill in self.skills[:2]}
                          or 1])

    def calendar(self, name):
        shifts = [{"days": self.subset(DAYS), "from": start, "to": end}
                  for start,
                  end in self.subset([("06:00", "14:00"), ("22:00", "06:00"), ("00:00", "24:00")])]
        return {"id": name, "shifts": shifts} | self.some(
            closed=["2027-03-05", "2027-04-02"],
            overtime=[{"start": "2027-03-06T06:00", "end": "2027-03-06T12:00"}])

    def machine(self, name):
        first, second, _ = self.families
        rules = [{"from": first, "to": second}, {"to": first}, {"from": second}, {}]
        return {"id": name} | self.some(
            count=2, maintenance=self.amount(), ready=self.moment(0), downtime=self.windows(),
            calendar=self.pick(self.calendars), initial_family=first, metadata=self.metadata(),
            setups=[rule | {"duration": self.amount()} for rule in self.subset(rules)],
            operators=self.needs(), setup_operators=self.needs(), attended=self.amount(),
            speed=self.pick([0.8, 12, 1.125])) | ({"capacity": 8} if name == self.oven else {})

    def crew(self, name):
        named = {"id": name, "skills": self.skills} if self.skills else {}
        return named | self.some(count=3, calendar=self.pick(self.calendars),
                                 downtime=self.windows(),
                                 metadata=self.metadata())

    def operation(self, name, earlier):
        if self.random.random() < 0.15:
            return {"id": name, "machine": self.oven,
                    "duration": self.amount()} | self.some(size=2.5)
        work = self.pick([{"machine": self.pick(self.machines), "duration": self.amount()},
                          {"machines": self.random.sample(self.machines, 2),
                           "duration": self.amount()},
                          {"durations": {name: self.amount()
                                         for name in self.subset(self.machines)}}])
        return {"id": name} | work | self.some(
            after=self.subset(earlier), wait=self.amount(), family=self.pick(self.families),
            preemption=self.pick(["any", "pause", "none"]), reference=self.pick(ODD_NAMES),
            operators=self.needs(), attended=self.amount(), transfer_lots=3,
            metadata=self.metadata(),
            tools=self.pick([self.subset(self.tools), {self.tools[0]: 1}]), running=False)

    def job(self, name, earlier):
        steps = self.names("step", self.random.randint(0, 4))
        operations = [self.operation(step, steps[:n]) for n, step in enumerate(steps)]
        return {"id": name, "operations": operations} | self.some(
            release=self.moment(1), due=self.pick([self.moment(30), -5]), deadline=self.moment(200),
            ordered=self.pick([True, False]), parallel=self.pick([True, False]), weight=3, size=2,
            after=self.subset(earlier), family=self.pick(self.families), metadata=self.metadata())

    def started_jobs(self):
        pin = {"start": self.pick([0, "2027-03-01T06:00" if self.dated else 60])}
        pin |= self.some(machine="pinned", unit=1)
        return [{"id": 41, "operations": [{"machine": "pinned", "duration": 2, "pinned": pin}]},
                {"id": 42, "operations": [{"machine": "busy", "duration": 2, "running": True}]}]

    def shop(self):
        names = self.names("job", 4)
        crews = [self.crew(name) for name in self.names("crew", 2)]
        shop = {"jobs": [self.job(name, names[:n]) for n, name in enumerate(names)]
                + self.started_jobs(),
                "machines": [self.machine(name) for name in self.machines + [self.oven]]
                + [{"id": "pinned"}, {"id": "busy"}],
                "tools": [{"id": name} | self.some(count=2, downtime=self.windows(),
                                                   metadata=self.metadata())
                          for name in self.tools],
                "operators": crews if self.skills else self.pick([crews, 3])}
        if self.dated:
            shop |= {"start": self.pick(["2027-03-01T06:00", "2027-03-01",
                                         "2027-03-01T06:00+01:00"]),
                     "calendars": [self.calendar(name) for name in self.calendars]}
            shop |= self.some(timezone="Europe/Berlin")
        segment = {"job": "41", "operation": "1", "machine": "pinned", "unit": 1, "start": 0,
                   "end": 2}
        options = self.some(step=self.pick([0, 1]), balance=True, horizon=self.moment(250),
                            time_limit=1.5,
                            method="auto", preemption="pause", objective="total_flow_time",
                            change_cost=2, frozen=self.moment(0))
        return shop | self.some(
            options=options, technicians=1, time_unit=self.pick(["seconds", "minutes", "hours"]),
            ordered=self.pick([True, False]), parallel=True, previous={"segments": [segment]},
            metadata=self.pick([self.metadata(), "é \"\\" * 9000]))


def same_spelling(shop):
    """Spells alike what means the same: ids, days, the day's end, moments and a crew of one."""
    zone = ZoneInfo(shop.get("timezone", "UTC"))

    def spell(key, value):
        if key in ("metadata", "previous"):
            return value
        if isinstance(value, dict):
            return {name: spell(name, item) for name, item in value.items()
                    if (key, name, item) != ("operators", "count", 1)}
        if isinstance(value, list):
            return sorted(value) if key == "days" else [spell(key, item) for item in value]
        if key in MOMENTS and isinstance(value, str) and "T" in value:
            moment = datetime.fromisoformat(value.replace("Z", "+00:00"))
            return moment.replace(tzinfo=moment.tzinfo or zone).astimezone(timezone.utc)
        return str(value) if key == "id" else "00:00" if (key, value) == ("to", "24:00") else value

    return spell(None, shop)
