"""Runs the suites of this folder, and prints each target for route quality.

DATA holds atsp/, tsp/, road/, optima.csv, path-optima.csv and
makespan-best.csv. The rows that compare with LKH need --lkh. All runs use one
thread, and the machine should be idle. The exit code is 1 if a target is
missed, and 3 if a run fails.
"""

import argparse
import csv
import json
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from typing import Any, Callable, Iterator, NamedTuple, Optional

HERE = Path(__file__).resolve().parent
ADAPTER = HERE.parent / "adapters" / "lkh_solver.py"

Json = dict[str, Any]


class Row(NamedTuple):
    work: str
    result: str
    met: bool


class Timed(NamedTuple):
    """A program's default run, by the wall clock from its start."""

    cost: float
    to_best: float
    whole: float


def file_name(record: Json) -> str:
    return Path(record["instance"]["id"].split()[0]).name


@dataclass
class Bench:
    katspp: str
    data: Path
    lkh: Optional[str]
    sizes: list[int]
    scratch: Path

    def output(self, *command: object) -> str:
        words = [str(word) for word in command]
        done = subprocess.run(words, capture_output=True, text=True)
        if done.returncode != 0:
            print(" ".join(words), "failed:", done.stdout, done.stderr,
                  file=sys.stderr)
            sys.exit(3)
        return done.stdout

    def records(self, suite: str) -> list[Json]:
        folder = self.scratch / suite
        self.output(self.katspp, "run", HERE / f"{suite}.toml", "--jobs", 1,
                    "--data", self.data, "--out", folder)
        lines = (folder / "records.jsonl").read_text().splitlines()
        return [json.loads(line) for line in lines]

    def beside_published(self, suite: str, table: str, column: str
                         ) -> list[tuple[Json, float]]:
        """Each record of a suite, with the table's figure for it."""
        with (self.data / table).open() as file:
            figures = {(Path(row["file"]).name, int(row.get("k", 1))):
                       float(row[column]) for row in csv.DictReader(file)}
        return [(record, figures[file_name(record), record["instance"]["k"]])
                for record in self.records(suite)]

    def run_katspp(self, instance: Path) -> Timed:
        start = time.monotonic()
        answer = json.loads(self.output(self.katspp, "solve", instance,
                                        "--json"))
        whole = time.monotonic() - start
        after_best = answer["seconds"]["solve"] - answer["seconds_to_best"]
        return Timed(answer["cost"], whole - after_best, whole)

    def run_lkh(self, instance: Path) -> Timed:
        """The cost is that of LKH's solution, as katspp finds it."""
        answer = self.output(sys.executable, ADAPTER, self.lkh, instance)
        solution = self.scratch / "solution.json"
        solution.write_text(answer)
        verdict = json.loads(self.output(self.katspp, "check", instance,
                                         solution, "--json"))
        seconds = json.loads(answer)["seconds"]
        return Timed(verdict["cost"], seconds["to_best"], seconds["wall"])

    def as_json(self, file: Path) -> Path:
        """A TSPLIB full matrix as instance JSON, which the adapter reads."""
        head, body = file.read_text().split("EDGE_WEIGHT_SECTION")
        size = int(head.split("DIMENSION")[1].replace(":", " ").split()[0])
        costs = [int(word) for word in body.split()[:size * size]]
        instance = self.scratch / "instance.json"
        instance.write_text(json.dumps({
            "format": "katspp-instance/1",
            "nodes": [str(node) for node in range(size)],
            "costs": [costs[row * size:][:size] for row in range(size)],
            "problem": {"k": 1, "from": ["0"], "to": ["0"],
                        "objective": "sum"}}))
        return instance


def all_of(work: str, outcomes: list[bool], word: str, spare: int = 0) -> Row:
    return Row(work, f"{sum(outcomes)} of {len(outcomes)} {word}",
               sum(outcomes) + spare >= len(outcomes))


def tsplib(bench: Bench) -> Iterator[Row]:
    results = bench.beside_published("tsplib", "optima.csv", "optimum")
    yield all_of("TSPLIB ATSP, 2 s: all optimal",
                 [record["cost"] == optimum for record, optimum in results],
                 "optimal")
    if bench.lkh is None:
        return
    optima = [optimum for _, optimum in results]
    files = [bench.data / "atsp" / file_name(record) for record, _ in results]
    ours = [bench.run_katspp(file) for file in files]
    theirs = [bench.run_lkh(bench.as_json(file)) for file in files]
    found, their_found = (
        sum(run.cost == optimum for run, optimum in zip(runs, optima))
        for runs in (ours, theirs))
    yield Row("TSPLIB ATSP, default runs: as many optima as LKH",
              f"{found}; LKH {their_found}", found >= their_found)
    for field, title in (("to_best", "time to the best"),
                         ("whole", "whole runs")):
        own, other = (sum(getattr(run, field) for run in runs)
                      for runs in (ours, theirs))
        yield Row(f"TSPLIB ATSP: {title}, under half of LKH's",
                  f"{own:.2f} s; LKH {other:.2f} s", own < other / 2)


def proofs(bench: Bench) -> Iterator[Row]:
    yield all_of("TSPLIB ATSP, branch-cut, 60 s: all but one proved",
                 [record["cost"] == record["lower_bound"]
                  for record in bench.records("proofs")], "proved", spare=1)


def ortec(bench: Bench) -> Iterator[Row]:
    for record in bench.records("ortec"):
        best = float(record["instance"]["parameters"]["best_known"])
        yield Row(f"ORTEC road times, 1 s: at most {best:.0f}",
                  str(record["cost"]), record["cost"] <= best)


def large(bench: Bench) -> Iterator[Row]:
    instance = bench.scratch / "large.json"
    for size in bench.sizes if bench.lkh is not None else []:
        for family in ("road", "detour"):
            bench.output(bench.katspp, "generate", family, f"n={size}",
                         "endpoints=round-trip", "-o", instance)
            cost, _, seconds = bench.run_lkh(instance)
            ours = json.loads(bench.output(
                bench.katspp, "solve", instance, "--threads", 1,
                "--time-limit", f"{seconds / 4:.3f}", "--json"))
            excess = ours["cost"] / cost - 1
            yield Row(f"{family}, n = {size}: LKH + 0.3% in a quarter of its "
                      "time", f"{excess:+.2%} in {seconds / 4:.1f} s",
                      excess <= 0.003)


def makespan(bench: Bench) -> Iterator[Row]:
    excesses = [record["cost"] / best - 1 for record, best in
                bench.beside_published("makespan", "makespan-best.csv",
                                       "best_seen")]
    yield Row("makespan, 5 s: within 1% on each, 0.3% on average",
              f"worst {max(excesses):+.2%}, mean {mean(excesses):+.2%}",
              max(excesses) <= 0.01 and mean(excesses) <= 0.003)


def paths(bench: Bench) -> Iterator[Row]:
    yield all_of("k paths between two nodes: all optimal",
                 [record["cost"] == optimum for record, optimum in
                  bench.beside_published("paths", "path-optima.csv",
                                         "optimum")], "optimal")


def small(bench: Bench) -> Iterator[Row]:
    costs: dict[str, set[float]] = {}
    for record in bench.records("small"):
        costs.setdefault(record["instance"]["id"], set()).add(record["cost"])
    yield all_of("small instances of every form: all as exact-dp",
                 [len(found) == 1 for found in costs.values()], "optimal")


ROWS: dict[str, Callable[[Bench], Iterator[Row]]] = {
    row.__name__: row
    for row in (tsplib, proofs, ortec, large, makespan, paths, small)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("katspp", help="the program")
    parser.add_argument("data", type=Path, help="the folder of public files")
    parser.add_argument("--lkh", help="an LKH program to compare with")
    parser.add_argument("--rows", nargs="+", choices=ROWS, default=list(ROWS))
    parser.add_argument("--sizes", nargs="+", type=int,
                        default=[400, 1000, 2000],
                        help="the node counts of the row 'large'")
    options = parser.parse_args()
    all_met = True
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.katspp, options.data, options.lkh,
                      options.sizes, Path(scratch))
        for name in dict.fromkeys(options.rows):
            try:
                for row in ROWS[name](bench):
                    print(f"{row.work:<56} {row.result:<34}",
                          "met" if row.met else "MISSED", flush=True)
                    all_met = all_met and row.met
            except OSError as error:
                parser.error(str(error))
    sys.exit(0 if all_met else 1)


if __name__ == "__main__":
    main()
