"""Instances: reading, generating and closing them."""

from __future__ import annotations

import functools
import os
import re
import sys
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._inputs import (
    FilePath,
    is_pandas,
    is_path,
    matrix_of,
    number_text,
    path_bytes,
    readable_path,
)

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

Labels = Literal["none", "rows", "columns", "both"]
Rounding = Literal["tsplib", "none"]

_READING_KEYWORDS = ("table", "labels", "missing", "symmetric", "rounding")
_WHOLE_NUMBER = re.compile("0|[1-9][0-9]{0,17}")


class Instance:
    """A cost matrix with its labels and its problem, which never changes.

    read() and generate() make one, and whatever takes costs takes it.
    """

    def __init__(
        self, core: _core.Instance, labels: Sequence[Hashable] | None = None
    ) -> None:
        self._core = core
        self._nodes = tuple(_labels_of(core) if labels is None else labels)

    def __repr__(self) -> str:
        return f"<katspp.Instance {self.name!r} of {len(self.nodes)} nodes>"

    @property
    def name(self) -> str:
        return self._core.name()

    @property
    def nodes(self) -> tuple[Any, ...]:
        """The labels. A file's are ints if all of them are whole numbers."""
        return self._nodes

    @functools.cached_property
    def costs(self) -> NDArray[numpy.float64]:
        """A read-only matrix, with inf for a missing arc."""
        costs = self._new_array()
        costs.flags.writeable = False
        return costs

    @property
    def coordinates(self) -> list[tuple[float, float]]:
        """The x and y of each node, or an empty list."""
        return self._core.coordinates()

    @property
    def optimum(self) -> float | None:
        """That of its own problem, if its file or generator states it."""
        return self._core.optimum()

    def write(self, path: FilePath) -> None:
        """Writes a .json, .csv, .npy, .atsp or .tsp file."""
        os.stat(os.path.dirname(os.fspath(path)) or os.curdir)
        self._core.write(path_bytes(path))

    def _new_array(self) -> NDArray[numpy.float64]:
        import numpy

        costs = numpy.empty((len(self.nodes), len(self.nodes)))
        self._core.fill_costs(costs)
        return costs


def _labels_of(core: _core.Instance) -> Sequence[Hashable]:
    names = core.node_names()
    if all(_WHOLE_NUMBER.fullmatch(name) for name in names):
        return [int(name) for name in names]
    return names


def instance_of(costs: Any, keywords: dict[str, Any]) -> Instance:
    """Reads any kind of costs, as the reading options among `keywords` say."""
    given = {
        name: keywords[name]
        for name in _READING_KEYWORDS
        if keywords.get(name) is not None and keywords[name] is not False
    }
    if not isinstance(given.get("missing", ""), str):
        given["missing"] = number_text("missing", given["missing"])
    if is_path(costs):
        return Instance(_core.read_file(readable_path(costs), given))
    for name in given:
        if isinstance(costs, Instance) or name not in ("missing", "symmetric"):
            raise ValueError(
                f"{name} says how to read a file, "
                f"but costs is of the type {type(costs).__name__}"
            )
    if isinstance(costs, Instance):
        return costs
    buffer, kind, shape, labels = matrix_of(costs)
    names = None if labels is None else [str(label) for label in labels]
    core = _core.read_array(buffer, kind, shape, names, given)
    return Instance(core, labels)


def read(
    costs: Any,
    *,
    table: str | None = None,
    labels: Labels | None = None,
    missing: float | str | None = None,
    symmetric: bool = False,
    rounding: Rounding | None = None,
) -> Instance:
    """Reads a file in any of katspp's formats, a matrix or a DataFrame.

    In a matrix, inf, NaN and None are missing arcs, as is an entry that is
    masked or that a sparse matrix does not store. The diagonal is ignored.

    Args:
        table: Which matrix, column of costs or sheet of a file.
        labels: What a table has labels for, instead of a guess.
        missing: Cells of this value are missing arcs.
        symmetric: Each arc that is given also runs the other way.
        rounding: "none" leaves the distances between coordinates unrounded.
    """
    return instance_of(costs, dict(locals()))


def generate(family: str, *, seed: int = 1, **parameters: object) -> Instance:
    """An instance of one of FAMILIES, the same on every machine.

    `katspp list families` describes their parameters, such as n and k.
    """
    texts = {
        key: str(value).lower() if isinstance(value, bool) else str(value)
        for key, value in parameters.items()
    }
    return Instance(_core.generate(family, texts, seed))


def closure(costs: Any, *, threads: int = 1) -> Any:
    """The costs of the shortest paths, with inf where there is none.

    A DataFrame gives a DataFrame, an Instance or a path gives an Instance, and
    any other matrix gives an array of floats.
    """
    given = instance_of(costs, {})
    closed = Instance(given._core.under_policy("close", threads), given.nodes)
    if isinstance(costs, Instance) or is_path(costs):
        return closed
    if is_pandas(costs, "DataFrame"):
        pandas = sys.modules["pandas"]
        labels = pandas.Index(closed.nodes)
        return pandas.DataFrame(closed._new_array(), labels, labels)
    return closed._new_array()
