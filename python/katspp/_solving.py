"""Finding routes, and checking them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _core
from ._errors import warn
from ._inputs import FilePath, is_path, readable_path
from ._instance import Instance, Labels, Rounding, instance_of
from ._problem import Nodes, posed

Objective = Literal["sum", "makespan"]
Metric = Literal["keep", "close", "require", "trust"]


@dataclass(frozen=True)
class Solution:
    """Paths, and what is proved of them. Costs are in the input's units.

    Attributes:
        paths: The labels that each salesman visits, ends included.
        cost: The objective's value.
        lower_bound: No solution with k paths costs less.
        optimal: It is proved that none is better.
        guarantee: The proven factor over the optimum, if there is one.
        positions: The paths as rows of the matrix, counted from 0.
        walks: With metric="close", each path along arcs of the input.
        lp: With bound="lp", the value of LP (1).
        least_k: With k="fewest", the number of paths that is proved necessary.
        cut_short: The clock ended the work, so another run may differ.
        seconds: The wall time of the triangle test and the solver.
    """

    paths: list[list[Any]]
    path_costs: list[float]
    cost: float
    lower_bound: float
    optimal: bool
    guarantee: float | None
    solver: str
    positions: list[list[int]] = field(repr=False)
    walks: list[list[Any]] | None = field(repr=False)
    lp: float | None = field(repr=False)
    least_k: int | None = field(repr=False)
    cut_short: bool = field(repr=False)
    seconds: float = field(repr=False, compare=False)


@dataclass(frozen=True)
class Validation:
    """What check() found. It is true if the paths are valid.

    Attributes:
        cost: The objective's value, unless a path uses a missing arc.
        faults: Each thing that is wrong, as a sentence.
    """

    valid: bool
    cost: float | None
    faults: list[str]

    def __bool__(self) -> bool:
        return self.valid


def solve(
    costs: Any,
    k: int | Literal["fewest"] | None = None,
    *,
    from_: Any = None,
    to: Any = None,
    pairs: Iterable[Iterable[Any]] | None = None,
    objective: Objective | None = None,
    min_stops: int | None = None,
    max_stops: float | None = None,
    service: Any = None,
    max_length: float | None = None,
    max_travel: float | None = None,
    metric: Metric = "keep",
    solver: str = "auto",
    b: int | None = None,
    matcher: str = "auto",
    oracle: Literal["auto", "exact", "heuristic"] = "auto",
    free_end: bool = False,
    pieces: int | None = None,
    bound: Literal["cover", "lp"] = "cover",
    time_limit: float | None = None,
    seed: int = 1,
    start: Solution | FilePath | Iterable[Iterable[Any]] | None = None,
    threads: int = 1,
    table: str | None = None,
    labels: Labels | None = None,
    missing: float | str | None = None,
    symmetric: bool = False,
    rounding: Rounding | None = None,
) -> Solution:
    """Finds k paths that together visit each node once, and a lower bound.

    The keywords are the options of `katspp solve`. What they leave open is as
    a file states it, or else one round trip from the first node.

    Args:
        costs: Whatever read() takes, or an Instance.
        k: The number of paths, or "fewest" for as few as the limits allow.
        from_, to: A label for all paths, a list with one for each, or "any".
        pairs: Each path's own start and end, instead of those.
        min_stops, max_stops: The inner nodes that each path may have.
        service: The cost of a stop: one number, one for each node, or a
            mapping or Series by label, in which the other nodes have 0.
        max_length, max_travel: The most that a path may cost, with its service
            and without it. Here and in max_stops, inf lifts a file's limit.
        metric: Take the costs as given, take shortest paths, refuse a
            non-metric, or skip the test.
        solver, matcher: One of SOLVERS, and one of MATCHERS.
        time_limit: Seconds. Without it the result depends on the seed alone.
        start: A solution to start from. The result is then never worse.

    Raises:
        InfeasibleError: It is proved that there is no solution.
        NoSolutionError: None was found.
        ValueError, TypeError, OSError: Bad input, with the cause.
    """
    keywords = dict(locals())
    instance = instance_of(costs, keywords)
    nodes = Nodes(instance)
    core = posed(instance, nodes, keywords)
    if start is not None:
        keywords["start"], _ = _paths_in("start", start, core, nodes)
        if not keywords["start"]:
            raise ValueError("start has no paths")
    found = _core.solve(core, keywords)
    found["paths"] = _labelled(found["positions"], instance)
    found["walks"] = _labelled(found["walks"], instance) or None
    return Solution(**found)


def check(
    costs: Any,
    solution: Solution | FilePath | Iterable[Iterable[Any]],
    k: int | Literal["fewest"] | None = None,
    *,
    from_: Any = None,
    to: Any = None,
    pairs: Iterable[Iterable[Any]] | None = None,
    objective: Objective | None = None,
    min_stops: int | None = None,
    max_stops: float | None = None,
    service: Any = None,
    max_length: float | None = None,
    max_travel: float | None = None,
    metric: Metric = "keep",
    extra_paths: int = 0,
    threads: int = 1,
    table: str | None = None,
    labels: Labels | None = None,
    missing: float | str | None = None,
    symmetric: bool = False,
    rounding: Rounding | None = None,
) -> Validation:
    """Whether paths solve the problem, which is stated as for solve().

    Only the paths are judged, and their cost is worked out anew.

    Args:
        solution: A Solution, lists of labels, or a file with solution JSON, a
            TSPLIB tour or VRPLIB's routes.
        extra_paths: How many paths more than k are accepted.
    """
    keywords = dict(locals())
    instance = instance_of(costs, keywords)
    nodes = Nodes(instance)
    core = posed(instance, nodes, keywords).under_policy(metric, threads)
    paths, states_more = _paths_in("solution", solution, core, nodes)
    if states_more:
        warn(
            "only the file's paths are checked; "
            "`katspp check` also judges the costs and bounds that it states"
        )
    cost, faults = _core.check(core, paths, extra_paths)
    return Validation(not faults, cost, faults)


def _paths_in(
    name: str, solution: Any, core: _core.Instance, nodes: Nodes
) -> tuple[list[list[int]], bool]:
    """The positions, and whether a file states costs or bounds beside them."""
    if is_path(solution):
        return _core.read_paths(core, readable_path(solution))
    paths = solution.paths if isinstance(solution, Solution) else solution
    return nodes.paths(name, paths), False


def _labelled(paths: list[list[int]], instance: Instance) -> list[list[Any]]:
    return [[instance.nodes[node] for node in path] for path in paths]
