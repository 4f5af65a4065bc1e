"""Times whole calls of katspp.linear_sum_assignment beside SciPy's.

Both get the same uniform float64 matrices and take turns, and each one's best
CPU time counts. Small sizes are measured twice: on many matrices, as a program
meets them, and on one matrix over and over, as timeit does, which lets the CPU
learn its branches. The exit code is 1 if a target is missed, and 3 if the two
disagree on a cost.
"""

import argparse
import math
import sys
import time
from typing import Any, Callable, NamedTuple

import numpy
import scipy.optimize

import katspp

LINE = "{:<28} {:>11} {:>11} {:>7} {:>7}  {}"


class Case(NamedTuple):
    size: int
    matrices: int
    # In one turn.
    calls: int
    turns: int
    # The least that SciPy's time over ours may be.
    target: float


CASES = [
    Case(10, 2000, 2000, 40, 0.5),
    Case(10, 1, 2000, 40, 0.5),
    Case(100, 100, 100, 20, 1),
    Case(100, 1, 100, 20, 1),
    Case(4000, 1, 1, 3, 20),
]


def seconds_a_call(assign: Callable[[Any], Any], inputs: list[Any]) -> float:
    start = time.process_time()
    for costs in inputs:
        assign(costs)
    return (time.process_time() - start) / len(inputs)


def require_same_cost(costs: Any) -> None:
    ours = math.fsum(costs[katspp.linear_sum_assignment(costs)])
    theirs = math.fsum(costs[scipy.optimize.linear_sum_assignment(costs)])
    if not math.isclose(ours, theirs, rel_tol=1e-12):
        print(f"n = {len(costs)}: the cost is {ours}, but SciPy's is {theirs}",
              file=sys.stderr)
        sys.exit(3)


def time_text(seconds: float) -> str:
    if seconds < 1e-3:
        return f"{seconds * 1e6:.2f} µs"
    return f"{seconds * 1e3:.1f} ms"


def meets_target(case: Case) -> bool:
    random = numpy.random.default_rng(1)
    matrices = list(random.random((case.matrices, case.size, case.size)))
    for costs in matrices:
        require_same_cost(costs)
    inputs = matrices * (case.calls // case.matrices)
    ours = theirs = math.inf
    for _ in range(case.turns):
        ours = min(ours, seconds_a_call(katspp.linear_sum_assignment, inputs))
        theirs = min(theirs, seconds_a_call(
            scipy.optimize.linear_sum_assignment, inputs))
    met = theirs / ours >= case.target
    kind = "one matrix" if case.matrices == 1 else f"{case.matrices} matrices"
    print(LINE.format(f"n = {case.size}, {kind}", time_text(ours),
                      time_text(theirs), f"{theirs / ours:.2f}",
                      f">= {case.target:g}", "met" if met else "MISSED"),
          flush=True)
    return met


def main() -> int:
    argparse.ArgumentParser(description=__doc__).parse_args()
    print(LINE.format("work", "ours", "SciPy", "ratio", "target", "").rstrip())
    return 0 if all([meets_target(case) for case in CASES]) else 1


if __name__ == "__main__":
    sys.exit(main())
