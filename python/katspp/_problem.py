"""A problem and its paths in the user's labels, as the library's nodes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import Any

from . import _core
from ._inputs import is_pandas, number_text
from ._instance import Instance

_PLAIN_KEYWORDS = ("k", "objective", "min_stops", "max_stops")
_NO_STOP_LIMIT = 2**31 - 1


class Nodes:
    """Finds a node by its label, or else by the label's text."""

    def __init__(self, instance: Instance) -> None:
        self._labels = instance.nodes
        self._by_label = {node: i for i, node in enumerate(self._labels)}
        self._by_text = {str(node): i for i, node in enumerate(self._labels)}

    def find(self, label: object) -> int | None:
        try:
            return self._by_label[label]
        except KeyError:
            return self._by_text.get(str(label))
        except TypeError:
            return None

    def position(self, name: str, label: object) -> int:
        position = self.find(label)
        if position is None:
            shown = ", ".join(map(repr, self._labels[:5]))
            more = ", ..." if len(self._labels) > 5 else ""
            raise ValueError(
                f"{name} names the unknown node {label!r}; "
                f"the nodes are {shown}{more}"
            )
        return position

    def ends(self, name: str, ends: Any) -> list[int]:
        """One label, several, or "any", which gives none."""
        if isinstance(ends, str) and ends == "any":
            return []
        if not _is_list(ends) or self.find(ends) is not None:
            return [self.position(name, ends)]
        positions = [self.position(name, label) for label in ends]
        if not positions:
            raise ValueError(f"{name} is empty; free ends are written 'any'")
        return positions

    def paths(self, name: str, paths: Any) -> list[list[int]]:
        listed = list(paths) if _is_list(paths) else [paths]
        if not all(_is_list(path) for path in listed):
            raise TypeError(f"{name} must be a list of lists of nodes")
        return [
            [self.position(name, label) for label in path] for path in listed
        ]

    def service(self, service: Any) -> list[str]:
        """One number, one for each node, or a mapping from labels."""
        if isinstance(service, Mapping) or is_pandas(service, "Series"):
            costs = [0] * len(self._labels)
            for label, cost in service.items():
                costs[self.position("service", label)] = cost
        elif _is_list(service):
            costs = list(service)
            if len(costs) != len(self._labels):
                raise ValueError(
                    f"service has {len(costs)} entries, "
                    f"but there are {len(self._labels)} nodes"
                )
        else:
            costs = [service]
        return [number_text("service", cost) for cost in costs]


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes))


def posed(
    instance: Instance, nodes: Nodes, keywords: dict[str, Any]
) -> _core.Instance:
    """The instance under the problem that `keywords` state."""
    given = {
        name: value for name, value in keywords.items() if value is not None
    }
    problem = {name: given[name] for name in _PLAIN_KEYWORDS if name in given}
    if isinstance(problem.get("k"), str):
        if problem.pop("k") != "fewest":
            raise ValueError(
                f"k must be an integer or 'fewest', not {given['k']!r}"
            )
        problem["fewest"] = True
    for name in given.keys() & {"from_", "to"}:
        problem[name] = nodes.ends(name, given[name])
    for name in given.keys() & {"max_length", "max_travel"}:
        text = number_text(name, given[name])
        problem[name] = "none" if given[name] == math.inf else text
    if given.get("max_stops") == math.inf:
        problem["max_stops"] = _NO_STOP_LIMIT
    if "pairs" in given:
        problem["pairs"] = pairs = nodes.paths("pairs", given["pairs"])
        if not pairs or any(len(pair) != 2 for pair in pairs):
            raise ValueError("pairs must be a list of (start, end)")
    if "service" in given:
        problem["service"] = nodes.service(given["service"])
    return instance._core.posed(problem) if problem else instance._core
