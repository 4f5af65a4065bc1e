"""What linear_sum_assignment does beyond SciPy's tests. SciPy is the judge."""

from typing import Any

import numpy
import pandas
import pytest
import scipy.optimize
import scipy.sparse

import katspp
from katspp import linear_sum_assignment


def best_sum(costs: Any, maximize: bool = False) -> float:
    chosen = scipy.optimize.linear_sum_assignment(costs, maximize)
    return float(costs[chosen].sum())


@pytest.mark.parametrize("matcher", katspp.MATCHERS)
@pytest.mark.parametrize("maximize", [False, True])
def test_the_duals_prove_scipys_optimum(matcher: str, maximize: bool) -> None:
    random = numpy.random.default_rng(1)
    sign = -1 if maximize else 1
    for shape in [(1, 1), (7, 7), (3, 12), (12, 3), (40, 40), (2, 320)]:
        costs = random.normal(size=shape)
        rows, columns, u, v = linear_sum_assignment(
            costs, maximize, matcher=matcher, return_duals=True
        )
        best = pytest.approx(best_sum(costs, maximize), abs=1e-10)
        assert rows.dtype == columns.dtype == numpy.intp
        assert len(set(rows)) == len(set(columns)) == min(shape)
        assert costs[rows, columns].sum() == best
        assert u.sum() + v.sum() == best
        assert (sign * (costs - u[:, None] - v)).min() > -1e-10


@pytest.mark.parametrize(
    "dtype", ["?", "i1", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8", ">f8"]
)
def test_every_type_and_layout_is_read_and_left_alone(dtype: str) -> None:
    whole = numpy.random.default_rng(2).integers(0, 99, (12, 18)).astype(dtype)
    before = whole.copy()
    whole.flags.writeable = False
    shifted = numpy.frombuffer(b"\0" + whole.tobytes(), dtype, offset=1)
    for costs in [
        whole,
        whole.T,
        whole[::2, ::-3],
        numpy.broadcast_to(whole[0], (4, 18)),
        shifted.reshape(whole.shape),
    ]:
        reals = costs.astype(float)
        assert reals[linear_sum_assignment(costs)].sum() == best_sum(reals)
    assert (whole == before).all()


def test_frames_lists_and_scipys_keyword_are_taken() -> None:
    rows = [[4, 1.5], [2, 9]]
    for costs in [rows, pandas.DataFrame(rows), numpy.array(rows).data]:
        assert linear_sum_assignment(costs)[1].tolist() == [1, 0]
    assert linear_sum_assignment(cost_matrix=rows)[1].tolist() == [1, 0]


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil"])
def test_a_sparse_matrix_allows_only_what_it_stores(form: str) -> None:
    random = numpy.random.default_rng(3)
    for shape in [(30, 30), (20, 45), (45, 20)]:
        dense = random.integers(1, 100, shape).astype(float)
        stored = (random.random(shape) < 0.2) | numpy.eye(*shape, dtype=bool)
        sparse = scipy.sparse.coo_matrix(dense * stored).asformat(form)
        dense[~stored] = numpy.inf
        assert dense[linear_sum_assignment(sparse)].sum() == best_sum(dense)


def test_a_stored_zero_counts_and_repeated_entries_add_up() -> None:
    costs = scipy.sparse.csr_matrix(
        ([0, 4, 4, 3, 3], [0, 1, 0, 1, 1], [0, 2, 5])
    )
    *_, u, v = linear_sum_assignment(costs, return_duals=True)
    assert u.sum() + v.sum() == 6
    assert costs.nnz == 5
    with pytest.raises(katspp.InfeasibleError):
        linear_sum_assignment(scipy.sparse.csr_matrix([[1, 0], [1, 0]]))


@pytest.mark.parametrize(
    "costs, keywords, error, message",
    [
        (numpy.eye(2), {"matcher": "jw"}, ValueError, "jv"),
        (numpy.eye(2), {"matcher": 1}, TypeError, "matcher must be a string"),
        (numpy.eye(2), {"threads": 0}, ValueError, "threads is 0"),
        (numpy.eye(2), {"cost_matrix": [[1]]}, TypeError, "either"),
        (numpy.eye(2) * 1j, {}, TypeError, "Cannot cast"),
        (numpy.zeros((2, 2), "m8[s]"), {}, TypeError, "Cannot cast"),
        (numpy.zeros((2, 2, 2)), {}, ValueError, "3-D"),
        (numpy.zeros((0, 2**31)), {}, ValueError, "too long"),
        (numpy.full((400, 400), numpy.nan), {}, ValueError, "invalid"),
        ([[numpy.inf]], {"maximize": True}, ValueError, "invalid"),
        (None, {}, TypeError, "needs a matrix"),
    ],
)
def test_bad_input_names_its_cause(
    costs: Any, keywords: Any, error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        linear_sum_assignment(costs, **keywords)
