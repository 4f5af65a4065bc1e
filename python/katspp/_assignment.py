"""The linear assignment problem, with the interface of SciPy's."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, overload

from ._core import assign_dense, assign_sparse
from ._inputs import is_sparse

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

    Indices = NDArray[numpy.intp]
    Duals = NDArray[numpy.float64]


@overload
def linear_sum_assignment(
    costs: Any = None,
    maximize: bool = False,
    *,
    matcher: str = "auto",
    threads: int = 1,
    return_duals: Literal[False] = False,
    cost_matrix: Any = None,
) -> tuple[Indices, Indices]:
    ...


@overload
def linear_sum_assignment(
    costs: Any = None,
    maximize: bool = False,
    *,
    matcher: str = "auto",
    threads: int = 1,
    return_duals: Literal[True],
    cost_matrix: Any = None,
) -> tuple[Indices, Indices, Duals, Duals]:
    ...


def linear_sum_assignment(
    costs: Any = None,
    maximize: bool = False,
    *,
    matcher: str = "auto",
    threads: int = 1,
    return_duals: bool = False,
    cost_matrix: Any = None,
) -> tuple[Any, ...]:
    """Assigns each line of the shorter side at the least or greatest sum.

    Args:
        costs: An m × n matrix. The worst infinity forbids an entry. A SciPy
            sparse matrix allows only the entries that it stores, zeros too.
        matcher: One of MATCHERS.
        return_duals: Also return the duals u of the rows and v of the columns.
            They prove the answer: they sum to its cost, u[i] + v[j] is at most
            costs[i, j], and those of the longer side are at most 0. When
            maximising, read "at least".
        cost_matrix: SciPy's name for `costs`.

    Returns:
        The rows in rising order, and their columns, so that the sum is
        costs[rows, columns].sum().

    Raises:
        InfeasibleError: The forbidden entries leave no assignment.
        ValueError: The costs are no matrix, or hold NaN or the best infinity.
        TypeError: They are not real numbers.
    """
    if cost_matrix is not None:
        if costs is not None:
            raise TypeError("give either costs or cost_matrix")
        costs = cost_matrix
    found = assign_dense(costs, maximize, matcher, threads, return_duals)
    if found is None:
        return _assign_other(costs, maximize, matcher, threads, return_duals)
    return found


def _assign_other(costs: Any, *options: Any) -> tuple[Any, ...]:
    """For costs that the library cannot read as they are."""
    import numpy

    if costs is None:
        raise TypeError("linear_sum_assignment() needs a matrix of costs")
    if is_sparse(costs):
        rows = costs.tocsr()
        if not rows.has_canonical_format:
            rows = rows.copy()
            rows.sum_duplicates()
        return assign_sparse(
            rows.shape,
            rows.indptr,
            rows.indices.astype(numpy.int32, copy=False),
            rows.data.astype(numpy.float64, casting="safe", copy=False),
            *options,
        )
    if isinstance(costs, numpy.ndarray):
        dense = costs.astype(numpy.float64, order="C", casting="safe")
    else:
        dense = numpy.array(costs, numpy.float64)
    found = assign_dense(dense, *options)
    if found is None:
        raise ValueError(
            f"expected a matrix (2-D array), got a {dense.ndim}-D array"
        )
    return found
