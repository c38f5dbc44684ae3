"""What was processed more often than the faults can account for."""

import time
from bisect import bisect_left
from collections import Counter, defaultdict
from typing import NamedTuple

import orjson


class Fault(NamedTuple):
    """`committed` was read just before `time`, and `ends` when the fault was over."""

    name: str
    time: float
    committed: dict
    ends: dict

    def in_flight(self):
        return sum(end - self.committed[partition] for partition, end in self.ends.items())


class Witness:
    """Reads what the workers of witnessed_worker.py have written."""

    def __init__(self, file):
        self.file = file
        self.faults = []
        file.touch()

    def before(self, name, committed):
        self.faults.append(Fault(name, time.time(), committed, {}))

    def after(self, ends):
        self.faults[-1].ends.update(ends)

    def repeats(self):
        """(the fault before it, its place) for each time that a message was begun again, and how many there are."""
        moments, seen, repeats = [fault.time for fault in self.faults], set(), []
        for line in map(orjson.loads, self.file.read_bytes().splitlines()):
            for place in map(tuple, line["places"]):
                if place in seen:
                    repeats.append((bisect_left(moments, line["time"]) - 1, place))
                seen.add(place)
        return repeats, len(seen)

    def problems(self):
        """Nothing that was committed before a fault comes again, and a fault repeats no more than was in flight."""
        by_fault, problems = defaultdict(list), []
        for number, place in self.repeats()[0]:
            by_fault[number].append(place)
        for number, places in sorted(by_fault.items()):
            if number < 0:
                continue  # the workers were still joining
            fault = self.faults[number]
            said = f"strike {number + 1}, {fault.name}:"
            if old := Counter(place[0] for place in places if place[2] < fault.committed[place[:2]]):
                problems.append(f"{said} messages committed before it were processed again: {dict(old)}")
            if len(places) > fault.in_flight():
                problems.append(f"{said} {len(places)} repeats, with {fault.in_flight()} messages in flight")
        return problems
