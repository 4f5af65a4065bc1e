"""LKH as a command solver: lkh_solver.py LKH INSTANCE.json [KEY=VALUE...]

LKH is the path of an LKH 2 or 3 program, which is not part of this project.
It makes one run with its default parameters, apart from the KEY=VALUE pairs.
The paths become one round trip, in which each sink leads on to a source. That
covers the sum for every form of ends but fixed pairs. Prints solution JSON,
with the seconds of LKH alone: `solve` is its CPU time, `wall` its whole run,
and `to_best` the wall time until it announced its last improvement. Exits with
1 if LKH's tour is no solution, and with 2 for what it cannot take.
"""

import json
import resource
import subprocess
import sys
import tempfile
import time
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple, NoReturn, Optional

# LKH multiplies costs by PRECISION, and holds twice that in 32 bits.
MOST_SCALED_COST = 10**9
# A site is a node's index, a free end, or the gate from a sink to a source.
FREE = -1
GATE = -2

Matrix = list[list[Optional[int]]]


class Stop(NamedTuple):
    """A node of the round trip, with the sites that it stands for."""

    entered: int
    left: int
    is_end: bool = True


def fail(code: int, message: str) -> NoReturn:
    print(f"lkh_solver.py: {message}", file=sys.stderr)
    sys.exit(code)


def whole_costs(rows: list[list[Any]]) -> Matrix:
    places = max((-int(cost.as_tuple().exponent) for row in rows
                  for cost in row if isinstance(cost, Decimal)), default=0)
    scale = 10 ** max(places, 0)
    return [[None if cost is None else int(cost * scale) for cost in row]
            for row in rows]


def ends_of(problem: dict[str, Any], side: str, names: list[str]) -> list[int]:
    if "pairs" in problem:
        listed = [pair[side == "to"] for pair in problem["pairs"]]
    elif problem[side] == "any":
        return [FREE] * int(problem["k"])
    else:
        listed = problem[side] * (problem["k"] // len(problem[side]))
    return [names.index(name) for name in listed]


def stops_of(problem: dict[str, Any], names: list[str]) -> list[Stop]:
    sources = ends_of(problem, "from", names)
    sinks = ends_of(problem, "to", names)
    if problem["objective"] != "sum" and len(sources) > 1:
        fail(2, "it minimises only the sum")
    if len(set(sources)) == 1 or len(set(sinks)) == 1:
        stops = [Stop(sink, source) for source, sink in zip(sources, sinks)]
    elif "pairs" in problem:
        fail(2, "it does not keep sources paired with their sinks")
    else:
        stops = [Stop(GATE, source) for source in sources]
        stops += [Stop(sink, GATE) for sink in sinks]
    inner = set(range(len(names))) - set(sources) - set(sinks)
    return stops + [Stop(node, node, False) for node in sorted(inner)]


def arc(costs: Matrix, start: int, end: int) -> Optional[int]:
    if GATE in (start, end):
        return 0 if start == end else None
    return 0 if FREE in (start, end) or start == end else costs[start][end]


def write_problem(path: Path, arcs: Matrix) -> int:
    """Returns the PRECISION that keeps LKH from overflowing."""
    highest = max(cost or 0 for row in arcs for cost in row)
    if highest > MOST_SCALED_COST // 4:
        fail(2, f"LKH takes whole costs up to {MOST_SCALED_COST // 4}, "
                f"and these scale to {highest}")
    missing = min(highest * len(arcs) + 1, MOST_SCALED_COST // 2)
    if any(None in row for row in arcs):
        highest = missing
    symmetric = arcs == [list(column) for column in zip(*arcs)]
    with path.open("w") as file:
        file.write(f"TYPE: {'TSP' if symmetric else 'ATSP'}\n"
                   f"DIMENSION: {len(arcs)}\nEDGE_WEIGHT_TYPE: EXPLICIT\n"
                   "EDGE_WEIGHT_FORMAT: FULL_MATRIX\nEDGE_WEIGHT_SECTION\n")
        for row in arcs:
            print(*(missing if cost is None else cost for cost in row),
                  file=file)
    return min(100, MOST_SCALED_COST // (2 * max(highest, 1)))


def watch_lkh(program: str, settings: Path, seconds: dict[str, float]) -> str:
    """Runs LKH and notes its times. Returns its last line if it fails."""
    start = time.monotonic()
    try:
        lkh = subprocess.Popen([program, settings], text=True,
                               stdin=subprocess.DEVNULL,
                               stdout=subprocess.PIPE,
                               stderr=subprocess.STDOUT)
    except OSError as error:
        fail(2, f"cannot run {program}: {error.strerror}")
    line = ""
    for line in lkh.stdout or []:
        if line.startswith("* "):
            seconds["to_best"] = time.monotonic() - start
    code = lkh.wait()
    seconds["wall"] = time.monotonic() - start
    # It announces nothing if its preprocessing already gives the tour.
    seconds.setdefault("to_best", seconds["wall"])
    return "" if code == 0 else line.strip() or f"exit code {code}"


def run_lkh(program: str, arcs: Matrix, settings: list[str],
            seconds: dict[str, float]) -> list[int]:
    if len(arcs) < 3:
        return list(range(len(arcs)))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        precision = write_problem(folder / "problem", arcs)
        lines = [f"PROBLEM_FILE = {folder / 'problem'}",
                 f"TOUR_FILE = {folder / 'tour'}", "RUNS = 1",
                 f"PRECISION = {precision}", *settings]
        (folder / "settings").write_text("\n".join(lines) + "\n")
        failure = watch_lkh(program, folder / "settings", seconds)
        if failure or not (folder / "tour").exists():
            fail(3, f"{program} gave no tour: {failure}")
        words = (folder / "tour").read_text().split("TOUR_SECTION")[1].split()
    return [int(word) - 1 for word in words[:len(arcs)]]


def paths_of(tour: list[Stop], names: list[str]) -> list[list[str]]:
    """The tour begins and ends at the same end."""
    paths = []
    sites = [tour[0].left]
    for stop in tour[1:]:
        sites.append(stop.entered)
        if stop.is_end:
            if stop.entered != GATE:
                paths.append([names[site] for site in sites if site != FREE])
            sites = [stop.left]
    return paths


def main() -> None:
    if len(sys.argv) < 3:
        fail(2, "usage: lkh_solver.py LKH INSTANCE.json [KEY=VALUE...]")
    try:
        instance = json.loads(Path(sys.argv[2]).read_bytes(),
                              parse_float=Decimal)
        names, problem = instance["nodes"], instance["problem"]
        stops = stops_of(problem, names)
        costs = whole_costs(instance["costs"])
    except (OSError, ValueError, KeyError) as error:
        fail(2, f"{sys.argv[2]} is not instance JSON as katspp writes it: "
                f"{error}")
    arcs = [[0 if one is other else arc(costs, one.left, other.entered)
             for other in stops] for one in stops]
    seconds: dict[str, float] = {}
    order = run_lkh(sys.argv[1], arcs, sys.argv[3:], seconds)
    first = order.index(0)
    tour = [stops[index] for index in order[first:] + order[:first + 1]]
    if any(arc(costs, one.left, other.entered) is None
           for one, other in zip(tour, tour[1:])):
        fail(1, "LKH's tour uses a missing arc")
    paths = paths_of(tour, names)
    if "pairs" in problem:
        paths = [paths.pop([[path[0], path[-1]] for path in paths].index(pair))
                 for pair in problem["pairs"]]
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds["solve"] = usage.ru_utime + usage.ru_stime
    print(json.dumps({"solver": "lkh", "paths": paths, "seconds": seconds}))


if __name__ == "__main__":
    main()
