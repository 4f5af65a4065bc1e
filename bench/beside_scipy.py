"""Runs the benchmarks beside SciPy, and prints each speed target's ratio.

Times are CPU times, the best of a few runs, except that two threads are
compared with one by the clock. The exit code is 1 if a target is missed, and
3 if a result is wrong.
"""

import argparse
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Callable, Iterator

from measuring import MeasuringError, Programs, Timing

LINE = "{:<62} {:>11} {:>11} {:>8} {:>8}  {}"


@dataclass
class Ratio:
    """`against` over `ours` if more is better, and otherwise the inverse."""

    work: str
    ours: float
    against: float
    target: float
    more_is_better: bool = True
    unit: str = "ms"

    def value(self) -> float:
        ratio = self.against / self.ours
        return ratio if self.more_is_better else 1 / ratio

    def met(self) -> bool:
        if self.more_is_better:
            return self.value() >= self.target
        return self.value() <= self.target

    def line(self) -> str:
        scale = {"ms": 1e3, "MB": 1e-6}[self.unit]
        ours, against = (
            f"{amount * scale:.{2 if amount < 0.1 else 0}f} {self.unit}"
            for amount in (self.ours, self.against))
        sign = ">=" if self.more_is_better else "<="
        return LINE.format(self.work, ours, against, f"{self.value():.2f}",
                           f"{sign} {self.target:g}",
                           "met" if self.met() else "MISSED")


def require_same_cost(work: str, ours: Timing, scipy: Timing) -> None:
    if ours.cost != scipy.cost:
        raise MeasuringError(
            f"{work} costs {ours.cost:.0f}, but {scipy.cost:.0f} by SciPy")


def assignment(matcher: str, family: str, size: int, target: float,
               programs: Programs) -> Iterator[Ratio]:
    name = f"match/{matcher}/{family}/{size}"
    scipy = programs.scipy_assignment(family, size)
    ours = programs.run(name).timings[name]
    require_same_cost(name, ours, scipy)
    yield Ratio(f"{matcher}, {family}, n = {size}: SciPy", ours.cpu,
                scipy.cpu, target)


def any_family(programs: Programs) -> Iterator[Ratio]:
    """Gives each case in which `auto` misses, or else its worst one."""
    timings = programs.run("match/(auto|jv|sparse|auction)/.*/(100|400|2000)",
                           3, 0.005).timings
    timings |= programs.run("match/lemon.*", 1, 0.002).timings
    own: dict[tuple[str, str], list[Ratio]] = {}
    lemon: list[Ratio] = []
    for name, timing in timings.items():
        _, matcher, family, size = name.split("/")
        auto = timings[f"match/auto/{family}/{size}"].cpu
        work = f"auto, {family}, n = {size}: {matcher}"
        if matcher.startswith("lemon"):
            lemon.append(Ratio(work, auto, timing.cpu, 1))
        else:
            own.setdefault((family, size), []).append(
                Ratio(work, auto, timing.cpu, 1.5, False))
    best = [max(ratios, key=Ratio.value) for ratios in own.values()]
    for ratios, worst in ((best, max), (lemon, min)):
        missed = [ratio for ratio in ratios if not ratio.met()]
        yield from missed or [worst(ratios, key=Ratio.value)]


def bicriteria(programs: Programs) -> Iterator[Ratio]:
    name = "bicriteria/uniform/4000/k=8/b=9"
    scipy = programs.scipy_assignment("uniform", 4000)
    yield Ratio("bicriteria, uniform, n = 4000, k = 8: one SciPy assignment",
                programs.run(name).timings[name].cpu, scipy.cpu, 5)


def large_b(programs: Programs) -> Iterator[Ratio]:
    name = "bicriteria/uniform/4000/k=200/b="
    timings = programs.run(name + "(1|201)").timings
    yield Ratio("bicriteria, uniform, n = 4000, k = 200, b = 201: b = 1",
                timings[name + "201"].cpu, timings[name + "1"].cpu, 1.5, False)


def closure(programs: Programs) -> Iterator[Ratio]:
    name = "closure/32-bit/2048/threads="
    scipy = programs.scipy_closure(2048)
    timings = programs.run(name + ".*").timings
    one, two = timings[name + "1"], timings[name + "2"]
    require_same_cost("the closure", one, scipy)
    yield Ratio("closure, n = 2048: SciPy", one.cpu, scipy.cpu, 40)
    yield Ratio("closure, n = 2048, two threads: one", two.wall, one.wall, 1.7)


def scaling(programs: Programs) -> Iterator[Ratio]:
    name = "bicriteria/detour/{}/k=8/b=9"
    run = programs.run(name.format("(1000|10000)"))
    small, large = (run.timings[name.format(n)].cpu for n in (1000, 10000))
    yield Ratio("bicriteria, detour, n = 10000: n = 1000", large, small, 150,
                False)
    yield Ratio("peak memory of that process: the 32-bit matrix",
                run.peak_bytes, 4 * 10000**2, 1.5, False, "MB")


ROWS: dict[str, Callable[[Programs], Iterator[Ratio]]] = {
    "uniform": partial(assignment, "auto", "assignment-uniform", 4000, 20),
    "closed-uniform": partial(assignment, "auto", "uniform", 4000, 20),
    "detour": partial(assignment, "auto", "detour", 4000, 10),
    "euclidean": partial(assignment, "auto", "euclidean", 4000, 10),
    "zero-one": partial(assignment, "auto", "assignment-zero-one", 4000, 3),
    "machol-wien": partial(assignment, "auto", "machol-wien", 2000, 5),
    "any-family": any_family,
    "jv": partial(assignment, "jv", "assignment-uniform", 4000, 4),
    "bicriteria": bicriteria,
    "large-b": large_b,
    "closure": closure,
    "scaling": scaling,
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW",
                        help=f"any of {', '.join(ROWS)}; by default all")
    parser.add_argument(
        "--build", type=Path, metavar="DIR",
        default=Path(__file__).resolve().parents[1] / "build" / "release",
        help="the build folder; by default build/release")
    arguments = parser.parse_args()
    for row in arguments.rows:
        if row not in ROWS:
            parser.error(f"no row is named {row}; use {', '.join(ROWS)}")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    all_met = True
    try:
        programs = Programs(arguments.build)
        print(LINE.format("ours: against", "ours", "against", "ratio",
                          "target", "").rstrip(), flush=True)
        for row in arguments.rows or ROWS:
            for ratio in ROWS[row](programs):
                print(ratio.line(), flush=True)
                all_met = all_met and ratio.met()
    except (FileNotFoundError, MeasuringError) as error:
        print(f"beside_scipy.py: {error}", file=sys.stderr)
        return 3 if isinstance(error, MeasuringError) else 2
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
