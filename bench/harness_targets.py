#!/usr/bin/env python3
"""Measures the harness itself: throughput, scaling and memory.

Usage: bench/harness_targets.py KATSPP
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

CORES = len(os.sched_getaffinity(0))
STARTS_PER_CORE = 1000

SUITE = """
{settings}
[[instances]]
family = "uniform"
n = {sizes}
k = [1, 3]
count = {count}

[[solvers]]
name = "bicriteria"
"""


def starts_per_second(program: str) -> float:
    def start_many(_core: int) -> None:
        quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
        for _ in range(STARTS_PER_CORE):
            child = os.posix_spawn(
                program, [program, "--version"], os.environ, file_actions=quiet
            )
            os.waitpid(child, 0)

    begin = time.monotonic()
    with ThreadPoolExecutor(CORES) as pool:
        list(pool.map(start_many, range(CORES)))
    return CORES * STARTS_PER_CORE / (time.monotonic() - begin)


def own_peak_mib(process: subprocess.Popen[bytes]) -> float:
    """Waits for the process. Its peak leaves out the workers'."""
    peak = 0.0
    while process.poll() is None:
        status = Path(f"/proc/{process.pid}/status").read_text()
        if "VmHWM:" in status:
            peak = int(status.split("VmHWM:")[1].split()[0]) / 1024
        time.sleep(0.02)
    return peak


def run(
    program: str, sizes: list[int], jobs: int, workers: int, settings: str = ""
) -> tuple[float, float]:
    """Checked jobs a second, reports included, and the peak in MiB.

    Each job has an instance of its own, which is the slowest case.
    """
    with tempfile.TemporaryDirectory() as folder:
        suite = Path(folder, "suite.toml")
        suite.write_text(
            SUITE.format(
                settings=settings, sizes=sizes, count=jobs // (2 * len(sizes))
            )
        )
        out = Path(folder, "out")
        begin = time.monotonic()
        process = subprocess.Popen(
            [program, "run", suite, "--out", out, "--jobs", str(workers)],
            stdout=subprocess.DEVNULL,
        )
        peak = own_peak_mib(process)
        seconds = time.monotonic() - begin
        if process.returncode != 0:
            sys.exit(f"the run exited with {process.returncode}")
        done = json.loads((out / "run.json").read_text())["jobs"]
        return done / seconds, peak


def report(row: str, ratio: float, low: float, high: float) -> bool:
    met = low <= ratio <= high
    print(f"{row}: {ratio:.2f}x, {'met' if met else 'MISSED'}", flush=True)
    return met


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    program = os.path.abspath(sys.argv[1])
    starts = starts_per_second(program)
    rate, _ = run(program, [8, 12], 20_000, CORES)
    met = [
        report(
            f"{rate:.0f} jobs a second over {starts:.0f} starts (at least 5x)",
            rate / starts, 5, float("inf"),
        )
    ]
    # A stated budget gives every instance the checks that are else sampled.
    every, _ = run(program, [8, 12], 4000, CORES, "reference_budget = 0.05")
    print(f"{every:.0f} jobs a second with all checks on every instance")
    one, two = (run(program, [300], 600, workers)[0] for workers in (1, 2))
    met.append(
        report(
            f"n = 300, {two:.0f} over {one:.0f} jobs a second (at least 1.8x)",
            two / one, 1.8, float("inf"),
        )
    )
    few, many = (run(program, [4], jobs, CORES)[1] for jobs in (10**5, 10**6))
    met.append(
        report(
            f"{many:.1f} MiB for 10^6 jobs over {few:.1f} for 10^5 (flat)",
            many / few, 0, 1.2,
        )
    )
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
