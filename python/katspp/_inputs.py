"""Python's many kinds of matrices, numbers and paths, as the library's.

NumPy is imported only when it is needed, and pandas and SciPy never are: an
object can be one of theirs only if its owner has imported them.
"""

from __future__ import annotations

import array
import decimal
import math
import numbers
import os
import stat
import sys
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple, Union

FilePath = Union[str, bytes, "os.PathLike[str]", "os.PathLike[bytes]"]


class Matrix(NamedTuple):
    """A square array without gaps."""

    buffer: object
    # As NumPy names it.
    type: str
    shape: Sequence[int]
    labels: Sequence[Hashable] | None = None


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def is_sparse(value: object) -> bool:
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(value))


def is_pandas(value: object, kind: str) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, getattr(pandas, kind))


def path_bytes(path: FilePath) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError("embedded null byte")
    # The library would take this name for standard input.
    return b"./-" if encoded == b"-" else encoded


def readable_path(path: FilePath) -> bytes:
    """Raises what open() would."""
    # Closing a named pipe would end its writer.
    if not stat.S_ISFIFO(os.stat(path).st_mode):
        open(path, "rb").close()
    return path_bytes(path)


def number_text(name: str, value: object) -> str:
    """The decimal that a number stands for."""
    if isinstance(value, bool) or not isinstance(
        value, (numbers.Real, decimal.Decimal)
    ):
        raise TypeError(f"{name} must be a number, not {type(value).__name__}")
    text = str(value)
    return repr(float(value)) if "/" in text else text


def matrix_of(costs: Any) -> Matrix:
    if is_pandas(costs, "DataFrame"):
        return _frame_matrix(costs)
    if is_sparse(costs):
        return _array_matrix(_listed_arcs(costs))
    if isinstance(costs, (list, tuple)) and all(
        isinstance(row, (list, tuple)) for row in costs
    ):
        return _rows_matrix(costs)
    return _array_matrix(costs)


def _require_square(shape: Sequence[int]) -> None:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ValueError(
            f"costs must be a square matrix, but its shape is {tuple(shape)}"
        )


def _rows_matrix(rows: Sequence[Sequence[Any]]) -> Matrix:
    """Lists of lists need no NumPy."""
    entries = array.array("d")
    for index, row in enumerate(rows):
        if len(row) != len(rows):
            raise ValueError(
                f"costs must be a square matrix, but it has {len(rows)} rows, "
                f"and row {index} has {len(row)} entries"
            )
        try:
            entries.extend(math.inf if cost is None else cost for cost in row)
        except TypeError as error:
            raise TypeError(f"a cost in row {index} {error}") from None
    return Matrix(entries, "f8", (len(rows), len(rows)))


def _array_matrix(costs: Any) -> Matrix:
    import numpy

    entries = numpy.asarray(costs)
    if entries.ndim == 0 and entries.dtype.kind == "O":
        raise TypeError(
            "costs must be a matrix, a DataFrame, an Instance or a path, "
            f"not {type(costs).__name__}"
        )
    _require_square(entries.shape)
    if entries.dtype.kind not in "biufO":
        raise TypeError(f"costs must be real numbers, not {entries.dtype}")
    if isinstance(costs, numpy.ma.MaskedArray):
        entries = numpy.where(costs.mask, numpy.float32(math.inf), entries)
    if entries.dtype.kind == "O":
        return _rows_matrix(entries.tolist())
    if entries.itemsize > 8:
        entries = entries.astype(numpy.float64)
    if not entries.flags.f_contiguous:
        entries = numpy.ascontiguousarray(entries)
    return Matrix(entries, entries.dtype.str, entries.shape)


def _listed_arcs(costs: Any) -> Any:
    """A sparse matrix lacks the arcs that it does not store."""
    import numpy

    _require_square(costs.shape)
    arcs = costs.tocoo(copy=True)
    arcs.sum_duplicates()
    dense = numpy.full(
        arcs.shape, math.inf, numpy.promote_types(arcs.dtype, numpy.float32)
    )
    dense[arcs.row, arcs.col] = arcs.data
    return dense


def _frame_matrix(frame: Any) -> Matrix:
    _require_square(frame.shape)
    rows, columns = _names_of(frame.index), _names_of(frame.columns)
    labels = frame.index
    if rows.keys() == columns.keys():
        frame = frame.iloc[:, [columns[name] for name in rows]]
    elif _is_unlabelled(frame.index):
        labels = frame.columns
    elif not _is_unlabelled(frame.columns):
        stray = next(name for name in rows if name not in columns)
        raise ValueError(
            f"the row {stray!r} has no column of that label; "
            "pass costs.to_numpy() to go by position"
        )
    entries = frame.to_numpy()
    if entries.dtype.kind == "O":
        entries = entries.copy()
        entries[frame.isna().to_numpy()] = None
    return _array_matrix(entries)._replace(labels=labels.tolist())


def _names_of(axis: Any) -> dict[str, int]:
    """Labels count by their text, as read_csv makes numbers of those of the
    rows but not of those of the columns."""
    places: dict[str, int] = {}
    for place, label in enumerate(axis):
        if places.setdefault(str(label), place) != place:
            raise ValueError(f"the label {label!r} is repeated")
    return places


def _is_unlabelled(axis: Any) -> bool:
    return is_pandas(axis, "RangeIndex") and (axis.start, axis.step) == (0, 1)
