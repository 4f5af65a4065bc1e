"""solve and check, against plain enumeration and the command line."""

import itertools
import json
import math
import pickle
import subprocess
from pathlib import Path
from typing import Any

import numpy
import pandas
import pytest

import katspp

DELIVERIES = Path(__file__).parents[2] / "examples" / "deliveries.csv"
# Any costs from 10 to 20 are a metric.
COSTS = numpy.random.default_rng(1).integers(10, 21, (6, 6))


def enumerated(
    k: int, fits: Any = lambda stops, length: True, service: Any = (0,) * 6
) -> float:
    """The least sum of k round trips from node 0, each of which fits."""
    best = math.inf
    for order in itertools.permutations(range(1, 6)):
        for cuts in itertools.combinations_with_replacement(range(6), k - 1):
            total = 0.0
            for first, last in itertools.pairwise([0, *cuts, 5]):
                stops = order[first:last]
                arcs = itertools.pairwise([0, *stops, 0])
                length = sum(COSTS[a, b] for a, b in arcs if a != b)
                length += sum(service[stop] for stop in stops)
                total += length if fits(len(stops), length) else math.inf
            best = min(best, total)
    return best


@pytest.mark.parametrize(
    "keywords, words",
    [
        ({}, ""),
        ({"k": 2, "objective": "makespan"}, "-k 2 --objective makespan"),
        ({"k": 2, "from_": "School"}, "-k 2 --from School"),
        (
            {"from_": ["Depot", "Harbour"], "to": "any"},
            "--from Depot,Harbour --to any",
        ),
        (
            {"pairs": [("Depot", "Clinic"), ("Station", "Market")]},
            "--pairs Depot:Clinic,Station:Market",
        ),
        (
            {"k": 3, "solver": "bicriteria", "b": 1, "matcher": "jv"},
            "-k 3 --solver bicriteria -b 1 --matcher jv",
        ),
        ({"bound": "lp", "seed": 5}, "--bound lp --seed 5"),
    ],
)
@pytest.mark.filterwarnings("ignore::katspp.Notice")
def test_the_answer_is_the_commands(keywords: Any, words: str) -> None:
    command = ["katspp", "solve", str(DELIVERIES), "--json", *words.split()]
    expected = json.loads(subprocess.check_output(command))
    for costs in [DELIVERIES, pandas.read_csv(DELIVERIES, index_col=0)]:
        solution = katspp.solve(costs, **keywords)
        for key in "paths path_costs cost lower_bound guarantee".split():
            assert getattr(solution, key) == expected[key]
        assert solution.optimal == expected["optimal"]
        assert solution.lp == pytest.approx(expected.get("lp"))


def test_an_array_gives_positions_and_whole_costs() -> None:
    solution = katspp.solve(COSTS, numpy.int64(2))  # type: ignore[arg-type]
    assert solution.cost == solution.lower_bound == enumerated(2)
    assert isinstance(solution.cost, int)
    assert solution.paths == solution.positions
    assert pickle.loads(pickle.dumps(solution)) == solution


def test_any_label_names_its_node() -> None:
    labels = ["a", "b", "a,b", "any", (1, 2), 2.5]
    frame = pandas.DataFrame(COSTS, labels, labels)
    for ends, first in [(["a", "b"], ["a", "b"]), (["any"], ["any"])] + [
        (label, [label]) for label in ["a,b", (1, 2), 2.5]
    ]:
        paths = katspp.solve(frame, from_=ends, to="any").paths
        assert sorted(path[0] for path in paths) == first


def test_closing_gives_walks() -> None:
    costs = [[0, 1, 9], [1, 0, 1], [9, 1, 0]]
    with pytest.warns(katspp.Notice, match="not a metric"):
        assert katspp.solve(costs).guarantee is None
    closed = katspp.solve(costs, metric="close")
    assert closed.walks == [[0, 1, 2, 1, 0]]
    assert katspp.check(costs, closed, metric="close").cost == 4
    assert katspp.check(costs, closed).cost == 11
    with pytest.raises(ValueError, match="not a metric"):
        katspp.check(costs, closed, metric="require")


def test_a_start_is_taken_in_every_form(tmp_path: Path) -> None:
    best = katspp.solve(COSTS)
    (tmp_path / "start.json").write_text(
        json.dumps({"paths": [[str(node) for node in best.paths[0]]]})
    )
    starts: list[Any] = [best, best.paths, tmp_path / "start.json"]
    for start in starts:
        assert katspp.solve(COSTS, start=start).cost == best.cost
    with pytest.raises(ValueError, match="the start is no solution"):
        katspp.solve(COSTS, start=[[0, 1, 0]])


@pytest.mark.filterwarnings("ignore::katspp.Notice")
def test_no_solution_says_whether_it_is_proved() -> None:
    with pytest.raises(katspp.InfeasibleError, match="no solution exists"):
        katspp.solve([[0, None], [1, 0]])
    trap = [[0, 1, 5], [1, 0, 1], [None, 1, 0]]
    with pytest.raises(katspp.NoSolutionError) as caught:
        katspp.solve(trap, solver="greedy")
    assert not isinstance(caught.value, katspp.InfeasibleError)


def test_check_finds_faults_and_says_what_it_leaves(tmp_path: Path) -> None:
    tour = [0, 1, 2, 3, 4, 5, 0]
    length = COSTS[tour[:-1], tour[1:]].sum()
    assert katspp.check(COSTS, [tour]) == katspp.Validation(True, length, [])
    short = katspp.check(COSTS, [[0, 1, 2, 3, 4, 0]])
    assert not short and "'5'" in short.faults[0]
    assert not katspp.check(COSTS, [tour, [0, 0]])
    assert katspp.check(COSTS, [tour, [0, 0]], extra_paths=1)
    stated = tmp_path / "stated.json"
    stated.write_text(json.dumps({"paths": [list(map(str, tour))], "cost": 1}))
    with pytest.warns(katspp.Notice, match="only the file's paths"):
        assert katspp.check(COSTS, stated).cost == length
    with pytest.raises(TypeError, match="list of lists"):
        katspp.check(COSTS, tour)  # type: ignore[arg-type]


def test_check_takes_the_limits() -> None:
    paths = [[0, 1, 2, 3, 4, 0], [0, 5, 0]]
    travel = COSTS[paths[0][:-1], paths[0][1:]].sum()
    plain = katspp.check(COSTS, paths, 2).cost
    assert plain is not None
    assert katspp.check(COSTS, paths, 2, min_stops=1, max_stops=4)
    assert not katspp.check(COSTS, paths, 2, min_stops=2)
    assert not katspp.check(COSTS, paths, 2, max_stops=3)
    assert katspp.check(COSTS, paths, "fewest", max_length=travel)
    assert katspp.check(COSTS, paths, 2, max_travel=travel, service=1)
    assert not katspp.check(COSTS, paths, 2, max_length=travel, service=0.5)
    for service, total in [
        (0.25, 1.25),
        (numpy.arange(6) + 1, 20),
        ({5: 7}, 7),
        (pandas.Series([3, 4], [2, 0]), 3),
    ]:
        checked = katspp.check(COSTS, paths, 2, service=service)
        assert checked.cost == plain + total


@pytest.mark.parametrize(
    "keywords, error, message",
    [
        ({"k": 0}, ValueError, "k is 0"),
        ({"k": 10**30}, ValueError, "k is out of range"),
        ({"k": 2.5}, TypeError, "k must be an integer"),
        ({"k": numpy.float32(2.5)}, TypeError, "k must be an integer"),
        ({"k": "few"}, ValueError, "'fewest'"),
        ({"k": "fewest"}, ValueError, "no limit"),
        ({"k": 3, "from_": [0, 1]}, ValueError, "k is 3"),
        ({"from_": 6}, ValueError, "unknown node 6"),
        ({"to": []}, ValueError, "to is empty"),
        ({"pairs": [(0, 1, 2)]}, ValueError, "pairs must be"),
        ({"pairs": [(0, 1)], "to": 2}, ValueError, "replaces"),
        ({"objective": "makespam"}, ValueError, "makespan"),
        ({"solver": "gredy"}, ValueError, "greedy"),
        ({"solver": "two-pair"}, ValueError, "does not take"),
        ({"time_limit": 0}, ValueError, "positive"),
        ({"time_limit": math.nan}, ValueError, "positive"),
        ({"time_limit": "1"}, TypeError, "time_limit must be a number"),
        ({"seed": -1}, ValueError, "seed is out of range"),
        ({"threads": 5000}, ValueError, "threads is 5000"),
        ({"service": [1, 2]}, ValueError, "2 entries"),
        ({"service": -1}, ValueError, "service"),
        ({"service": "1"}, TypeError, "service must be a number"),
        ({"max_length": math.nan}, ValueError, "max.length"),
        ({"min_stops": -1}, ValueError, "min.stops"),
        ({"start": []}, ValueError, "no paths"),
    ],
)
def test_bad_options_name_their_cause(
    keywords: Any, error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        katspp.solve(COSTS, **keywords)


def test_a_files_limits_hold_until_they_are_lifted(tmp_path: Path) -> None:
    instance = {
        "format": "katspp-instance/2",
        "costs": COSTS.tolist(),
        "problem": {"max_stops": 2, "max_length": 30},
    }
    path, tour = tmp_path / "limits.json", [[0, 1, 2, 3, 4, 5, 0]]
    path.write_text(json.dumps(instance))
    assert not katspp.check(path, tour, max_stops=math.inf)
    assert not katspp.check(path, tour, max_length=math.inf)
    assert katspp.check(path, tour, max_stops=math.inf, max_length=math.inf)
    with pytest.warns(katspp.Notice, match="rounded up"):
        third = katspp.check(COSTS, tour, service=1 / 3).cost
    assert third == pytest.approx(COSTS[range(6), tour[0][1:]].sum() + 5 / 3)


def test_solve_takes_the_limits() -> None:
    busy = katspp.solve(COSTS, 3, min_stops=1)
    assert busy.cost == enumerated(3, lambda stops, length: stops >= 1)
    fewest = katspp.solve(COSTS, "fewest", max_stops=2)
    assert len(fewest.paths) == fewest.least_k == 3
    assert fewest.cost == enumerated(3, lambda stops, length: stops <= 2)
    service = [9, 0.5, 1, 2, 3, 4]
    shifts = katspp.solve(COSTS, 2, service=service, max_length=60)
    assert shifts.cost == enumerated(2, lambda _, cost: cost <= 60, service)
    with pytest.raises(katspp.InfeasibleError):
        katspp.solve(COSTS, 2, max_stops=2)
