#!/usr/bin/env python3
"""Measures what the regression gate catches, and its false alarms.

Each trial plants a regression of a known size in slowed_katspp, or none. Run
it on an idle machine. It exits with 1 if a target is missed.
"""

import argparse
import json
import shlex
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent.parent
# The threshold in percent of .ci/nightly, for programs and benchmarks.
NIGHTLY_THRESHOLD = "2.5"


class Bench:
    """The programs and folders that trials work with."""

    def __init__(self, program: Path, scratch: Path, suite: str,
                 nights: list[Path]) -> None:
        self.program = str(program.resolve())
        self.scratch = scratch
        self.suite = suite
        self.nights = nights
        # Every trial takes the next seed, and so has instances of its own.
        self.seed = 1

    def planted(self, variable: str, target: str, percent: float) -> str:
        """Returns a program with that regression."""
        script = self.scratch / f"{variable}-{target}-{percent}"
        script.write_text(
            f"#!/bin/sh\nKATSPP_{variable}={shlex.quote(target)} "
            f"KATSPP_PERCENT={percent} "
            f"exec {shlex.quote(self.program)} \"$@\"\n")
        script.chmod(0o755)
        return str(script)

    def verdict(self, *arguments: object) -> Any:
        result = subprocess.run([self.program, *map(str, arguments), "--json"],
                                stdout=subprocess.PIPE, check=False)
        if result.returncode > 1:
            sys.exit(f"katspp {arguments[0]} exited with {result.returncode}")
        return json.loads(result.stdout)

    def ab(self, variable: str, target: str, percent: float,
           *arguments: object) -> Any:
        return self.verdict("ab", self.planted(variable, target, 0),
                            *arguments, "--seed", self.seed,
                            "--new", self.planted(variable, target, percent))

    def compare_runs(self, percent: float) -> Any:
        folders = [self.scratch / "base", self.scratch / "new"]
        for folder, slowdown in zip(folders, [0, percent]):
            shutil.rmtree(folder, ignore_errors=True)
            subprocess.run(
                [self.planted("SLOWED", "all", slowdown), "run", self.suite,
                 "--jobs", "1", "--seed", str(self.seed), "--out", folder],
                stdout=subprocess.DEVNULL, check=True)
        return self.verdict("compare", *folders)


def names(comparison: Any, kind: str, subject: str) -> bool:
    return any(found["kind"] == kind and found["subject"].startswith(subject)
               for found in comparison["regressions"])


def catches(target: str, percent: float, *options: str
            ) -> Callable[[Bench], bool]:
    label = f"match {target} " if "=" in target else f"{target} "
    return lambda bench: names(
        bench.ab("SLOWED", target, percent, bench.suite, *options),
        "time", label)


def is_quiet_and_decided(comparison: Any) -> bool:
    if comparison["regressions"] or not comparison["decided"]:
        print("  false alarms:",
              [found["subject"] for found in comparison["regressions"]],
              "decided:", comparison["coverage"], flush=True)
    return not comparison["regressions"] and bool(comparison["decided"])


def dearer_search(bench: Bench, percent: float) -> Any:
    return bench.ab("DEARER", "local-search", percent, HERE / "quality.toml")


def nights_agree(bench: Bench) -> bool:
    steps = bench.verdict("history", *bench.nights,
                          "--out", bench.scratch / "history")["steps"]
    print(f"  {len(steps)} steps", flush=True)
    return (is_quiet_and_decided(bench.verdict("compare", *bench.nights))
            and not steps)


def slower_benchmarks(bench: Bench) -> bool:
    """Makes the second night's times of each matcher in turn 5% longer."""
    before, after = (night / "benchmarks.json" for night in bench.nights)
    report = json.loads(after.read_text())
    groups = sorted({"/".join(row["name"].split("/")[:2]) + "/"
                     for row in report["benchmarks"]
                     if row["name"].startswith("match/")})
    group = groups[bench.seed % len(groups)]
    for row in report["benchmarks"]:
        if row["name"].startswith(group):
            row["cpu_time"] *= 1.05
    slowed = bench.scratch / "benchmarks.json"
    slowed.write_text(json.dumps(report))
    return names(bench.verdict("compare", before, slowed,
                               "--threshold", NIGHTLY_THRESHOLD),
                 "time", f"benchmarks on {group}")


def bisect_names_the_commit(bench: Bench) -> bool:
    """Bisects eight commits whose `./dev build` copies a script.

    One of them does not build, and one is slower.
    """
    repository = Path(tempfile.mkdtemp(dir=bench.scratch))
    (repository / ".ci").mkdir()
    shutil.copy(CHECKOUT / ".ci/commits", repository / ".ci")
    (repository / "dev").write_text(
        "#!/bin/sh\ninstall -D katspp build/release/katspp\n")
    (repository / "dev").chmod(0o755)
    culprit = 1 + bench.seed % 8
    broken = 1 + (culprit + 2) % 7

    def git(*arguments: str) -> None:
        subprocess.run(["git", "-c", "user.name=trial",
                        "-c", "user.email=trial@localhost", *arguments],
                       cwd=repository, stdout=subprocess.DEVNULL, check=True)

    git("init", "--quiet")
    for number in range(9):
        shutil.copy(bench.planted("SLOWED", "bicriteria",
                                  10 if number >= culprit else 0),
                    repository / "katspp")
        if number == broken:
            (repository / "katspp").unlink()
        git("add", "--all")
        git("commit", "--allow-empty", "--message", f"change {number}")
    result = subprocess.run([".ci/commits", "bisect", "HEAD~8", bench.suite],
                            cwd=repository, capture_output=True, text=True,
                            check=False)
    return (result.returncode == 0
            and result.stdout.rstrip().endswith(f"change {culprit}"))


@dataclass
class Trial:
    succeeds: Callable[[Bench], bool]
    count: int
    # The share of the runs that must succeed, and the seconds for each.
    share: float
    seconds: float = float("inf")
    needs_nights: bool = False


TRIALS = {
    "2%-quick": Trial(catches("greedy", 2, "--threshold=1"), 10, 0.9, 60),
    "2%-slow": Trial(catches("branch-cut", 2, "--threshold=1"), 10, 0.9, 60),
    "2%-matcher": Trial(
        catches("matcher=auto", 2, "--threshold=1"), 10, 0.9, 60),
    "10%": Trial(catches("bicriteria", 10), 20, 1, 15),
    "same": Trial(lambda bench: is_quiet_and_decided(
        bench.ab("SLOWED", "none", 0, bench.suite)), 50, 0.98),
    "all-15%": Trial(
        lambda bench: names(bench.compare_runs(15), "time", ""), 10, 0.9),
    "all-same": Trial(
        lambda bench: not bench.compare_runs(0)["regressions"], 50, 0.98),
    "dearer-1%": Trial(
        lambda bench: names(dearer_search(bench, 1), "quality", ""), 10, 0.9),
    "dearer-same": Trial(
        lambda bench: not dearer_search(bench, 0)["regressions"], 50, 0.98),
    "night-5%-solver": Trial(
        catches("bicriteria", 5, "--threshold", NIGHTLY_THRESHOLD), 5, 1),
    "night-5%-matcher": Trial(
        catches("matcher=jv", 5, "--threshold", NIGHTLY_THRESHOLD), 5, 1),
    "night-5%-benchmarks": Trial(slower_benchmarks, 7, 1, needs_nights=True),
    "nights": Trial(nights_agree, 1, 1, needs_nights=True),
    "bisect": Trial(bisect_names_the_commit, 1, 1),
}


def meets_target(name: str, bench: Bench, count: int) -> bool:
    trial = TRIALS[name]
    successes = 0
    seconds = []
    for _ in range(count):
        bench.seed += 1
        start = time.monotonic()
        successes += trial.succeeds(bench)
        seconds.append(time.monotonic() - start)
    met = successes >= trial.share * count and max(seconds) <= trial.seconds
    print(f"{name}: {successes} of {count}, "
          f"in {sum(seconds) / count:.1f} s on average and "
          f"{max(seconds):.1f} s at most{'' if met else '; MISSED'}",
          flush=True)
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path, help="slowed_katspp")
    parser.add_argument("trials", nargs="*",
                        help=", ".join(TRIALS).replace("%", "%%"))
    parser.add_argument("--count", type=int,
                        help="runs of each trial, instead of its own number")
    parser.add_argument("--suite", default="timing")
    parser.add_argument("--nights", nargs=2, type=Path, default=[],
                        help="the folders of two nights of one commit")
    arguments = parser.parse_args()
    met = True
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(arguments.program, Path(scratch), arguments.suite,
                      arguments.nights)
        for name in arguments.trials or TRIALS:
            if name not in TRIALS:
                parser.error(f"there is no trial '{name}'")
            if TRIALS[name].needs_nights and not bench.nights:
                print(f"{name}: not run, since it needs --nights")
            else:
                met &= meets_target(name, bench,
                                    arguments.count or TRIALS[name].count)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
