#!/usr/bin/env python3
"""Solves problems with limits, and prints each target with its result.

DATA holds mtsp/records.csv and the ORTEC file. `katspp check` confirms every
solution, the peer's too. The machine should be idle. The exit code is 1 if a
target is missed.
"""

import argparse
import csv
import json
import math
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterator, NamedTuple, Optional

ORTEC = "road/ORTEC-VRPTW-ASYM-852a6910-d1-n202-k20.txt"
Row = tuple[str, bool]


class Fleet(NamedTuple):
    """Round trips from the first node."""

    k: int
    max_stops: Optional[int] = None
    max_length: Optional[int] = None
    service: int = 0

    def __str__(self) -> str:
        return " ".join(self.arguments())

    def arguments(self) -> list[str]:
        words = ["-k", str(self.k)]
        for name in ("max_stops", "max_length", "service"):
            if value := getattr(self, name):
                words += ["--" + name.replace("_", "-"), str(value)]
        return words


# Each has no route to spare.
ORTEC_FLEETS = (Fleet(9, max_stops=25), Fleet(8, max_length=8500),
                Fleet(8, max_length=24000, service=600))


@dataclass
class Bench:
    katspp: str
    data: Path
    lkh: Optional[str]
    folder: Path

    def output(self, *arguments: object) -> str:
        return subprocess.run([self.katspp, *map(str, arguments)], text=True,
                              capture_output=True).stdout

    def checked_cost(self, file: Path, paths: object,
                     problem: list[str]) -> float:
        """Infinite unless the paths are a solution."""
        solution = self.folder / "solution.json"
        solution.write_text(json.dumps({"paths": paths or []}))
        verdict = json.loads(self.output("check", file, solution, *problem,
                                         "--json") or "{}")
        return float(verdict["cost"]) if verdict.get("valid") else math.inf

    def solve(self, file: Path, problem: list[str], seconds: float) -> Any:
        start = time.monotonic()
        answer = json.loads(self.output(
            "solve", file, *problem, "--time-limit", seconds, "--threads", 1,
            "--json"))
        answer["wall"] = time.monotonic() - start
        answer["cost"] = self.checked_cost(file, answer["paths"], problem)
        return answer


def lkh_problem(costs: list[list[int]], fleet: Fleet) -> str:
    """A stop is a unit of demand, and a length a time window of the depot."""
    size = len(costs)

    def section(name: str, depot: str, stop: str) -> list[str]:
        return [f"{name}_SECTION", f"1 {depot}",
                *(f"{node} {stop}" for node in range(2, size + 1))]

    lines = [f"TYPE: {'CVRPTW' if fleet.max_length else 'ACVRP'}",
             f"DIMENSION: {size}", f"VEHICLES: {fleet.k}",
             f"CAPACITY: {fleet.max_stops or size}",
             "EDGE_WEIGHT_TYPE: EXPLICIT", "EDGE_WEIGHT_FORMAT: FULL_MATRIX",
             "EDGE_WEIGHT_SECTION", *(" ".join(map(str, r)) for r in costs),
             *section("DEMAND", "0", "1")]
    if fleet.max_length:
        window = f"0 {fleet.max_length}"
        lines += section("TIME_WINDOW", window, window)
        lines += section("SERVICE_TIME", "0", str(fleet.service))
    return "\n".join([*lines, "DEPOT_SECTION", "1", "-1", "EOF", ""])


def lkh_paths(bench: Bench, costs: list[list[int]], fleet: Fleet,
              seconds: float) -> list[list[str]]:
    problem, tour, settings = (bench.folder / name
                               for name in ("problem", "tour", "settings"))
    problem.write_text(lkh_problem(costs, fleet))
    settings.write_text(
        f"SPECIAL\nPROBLEM_FILE = {problem}\nTOUR_FILE = {tour}\n"
        "MTSP_MIN_SIZE = 0\nRUNS = 1\nMAX_TRIALS = 100000000\n"
        f"TIME_LIMIT = {seconds}\nTRACE_LEVEL = 0\n")
    subprocess.run([str(bench.lkh), settings], stdin=subprocess.DEVNULL,
                   capture_output=True, check=True)
    paths: list[list[str]] = []
    for word in tour.read_text().split("TOUR_SECTION")[1].split()[:-2]:
        if 1 < int(word) <= len(costs):
            paths[-1].insert(-1, str(int(word) - 1))
        else:
            paths.append(["0", "0"])
    return paths


def sums(bench: Bench) -> Iterator[Row]:
    with (bench.data / "mtsp/records.csv").open() as file:
        cases = [c for c in csv.DictReader(file) if c["objective"] == "sum"]
    excesses, proved = [], 0
    for case in cases:
        answer = bench.solve(bench.data / case["file"],
                             ["-k", case["k"], "--min-stops", "1"], 3)
        print(f"  {case['file']}: {answer['cost']}, bound "
              f"{answer['lower_bound']}, record {case['record']}, "
              f"{answer['wall']:.2f} s", file=sys.stderr, flush=True)
        excesses.append(answer["cost"] - float(case["record"]))
        proved += answer["optimal"]
    yield (f"a stop on each route, 3 s: {sum(e < 0 for e in excesses)} below "
           f"and {sum(e > 0 for e in excesses)} above the record",
           max(excesses) <= 0)
    yield f"{proved} of {len(cases)} proved optimal", proved >= 15


def ortec(bench: Bench) -> Iterator[Row]:
    size = 203
    words = (bench.data / ORTEC).read_text().split("EDGE_WEIGHT_SECTION")[1]
    cells = [int(word) for word in words.split()[:size * size]]
    costs = [cells[row * size:(row + 1) * size] for row in range(size)]
    file = bench.folder / "ortec.json"
    file.write_text(json.dumps({"format": "katspp-instance/1",
                                "costs": costs}))
    for fleet in ORTEC_FLEETS:
        ours = bench.solve(file, fleet.arguments(), 5)["cost"]
        if not bench.lkh:
            yield f"ORTEC {fleet}, 5 s: {ours}; no --lkh to compare", False
            continue
        theirs = bench.checked_cost(file, lkh_paths(bench, costs, fleet, 50),
                                    fleet.arguments())
        yield (f"ORTEC {fleet}: {ours} in 5 s, LKH {theirs} in 50 s",
               ours < math.inf and ours <= 1.005 * theirs)


def tight(bench: Bench) -> Iterator[Row]:
    """A length is tight at 3% above what 10 s on the makespan reach."""
    for family, k in (("euclidean", 20), ("road", 20), ("euclidean", 100)):
        file = bench.folder / f"{family}.npy"
        bench.output("generate", family, "n=2001", "-o", file)
        full = Fleet(k, max_stops=2000 // k)
        fleets = [full]
        for fleet in (Fleet(k), Fleet(k, max_stops=2200 // k)):
            makespan = bench.solve(
                file, [*fleet.arguments(), "--objective", "makespan"], 10)
            fleets.append(fleet._replace(
                max_length=math.ceil(1.03 * makespan["cost"])))
        for fleet in fleets:
            answer = bench.solve(file, fleet.arguments(), 1.8)
            yield (f"{family}, n = 2001, {fleet}: {answer['cost']} after "
                   f"{answer['wall']:.2f} s",
                   answer["cost"] < math.inf and answer["wall"] <= 2)


ROWS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    row.__name__: row for row in (sums, ortec, tight)}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("katspp", help="the program")
    parser.add_argument("data", type=Path, help="the folder of public files")
    parser.add_argument("--lkh", help="an LKH 3 program")
    parser.add_argument("--rows", nargs="+", choices=ROWS, default=list(ROWS))
    options = parser.parse_args()
    all_met = True
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options.katspp, options.data, options.lkh, Path(folder))
        for name in options.rows:
            for text, met in ROWS[name](bench):
                print(text + ("" if met else "; MISSED"), flush=True)
                all_met = all_met and met
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
