"""Reading, generating and closing costs."""

import math
import subprocess
import sys
import warnings
from pathlib import Path
from typing import Any

import numpy
import pandas
import pytest
import scipy.sparse
from scipy.sparse.csgraph import floyd_warshall

import katspp

INF = math.inf
ROWS = [[0, 1, 7], [4, 0, 2], [3, 9, 0]]


def frame() -> Any:
    return pandas.DataFrame(ROWS, list("abc"), list("abc"))


@pytest.mark.filterwarnings("ignore::katspp.Notice")
@pytest.mark.parametrize("dtype", ["?", "u1", ">i4", "i8", "f2", "f4", ">f8"])
def test_an_array_is_read_as_its_npy_file(dtype: str, tmp_path: Path) -> None:
    whole = (numpy.random.default_rng(1).random((12, 12)) * 99).astype(dtype)
    whole.flags.writeable = False
    for costs in [whole, whole.T, whole[::2, ::-2]]:
        numpy.save(tmp_path / "costs.npy", costs)
        read = katspp.read(costs).costs
        assert (read == katspp.read(tmp_path / "costs.npy").costs).all()
        expected = costs.astype(float) * (1 - numpy.eye(len(costs)))
        assert read == pytest.approx(expected, rel=1e-6)


def test_a_float_stands_for_its_shortest_decimal() -> None:
    for dtype in ["f4", "f8", "longdouble", "object"]:
        costs = numpy.array([[0, 0.1], [0.2, 0]], dtype)
        assert katspp.solve(costs).cost == 0.3


@pytest.mark.parametrize(
    "costs",
    [
        [[0, None], [2, 0]],
        ((-1, INF), (2, math.nan)),
        numpy.array([[0, math.nan], [2, 0]]),
        numpy.array([[0, None], [2, 0]]),
        numpy.ma.MaskedArray(  # type: ignore[no-untyped-call]
            [[0, 7], [2, 0]], mask=[[0, 1], [0, 0]]
        ),
        scipy.sparse.csr_matrix([[0, 0], [2, 0]]),
        pandas.DataFrame([[0, None], [2, 0]], dtype="Int64"),
    ],
)
def test_each_way_to_leave_an_arc_out_warns_at_the_caller(costs: Any) -> None:
    with pytest.warns(katspp.Notice, match="1 arc is missing") as caught:
        assert katspp.read(costs).costs.tolist() == [[0, INF], [2, 0]]
    assert [warning.filename for warning in caught] == [__file__]


def test_the_reading_options_apply(tmp_path: Path) -> None:
    read = katspp.read([[0, -1], [2, 0]], missing=-1, symmetric=True)
    assert read.costs.tolist() == [[0, 2], [2, 0]]
    (tmp_path / "costs.csv").write_text("7,8\n0,1\n2,0\n")
    labelled = katspp.read(tmp_path / "costs.csv", labels="columns")
    assert labelled.nodes == (7, 8)
    with pytest.raises(ValueError, match="how to read a file"):
        katspp.read(ROWS, table="distances")
    with pytest.raises(ValueError, match="how to read a file"):
        katspp.solve(read, symmetric=True)


def test_a_frame_goes_by_its_labels() -> None:
    for costs in [
        frame(),
        frame()[["c", "a", "b"]],
        frame().reset_index(drop=True),
        frame().T.reset_index(drop=True).T,
    ]:
        instance = katspp.read(costs)
        assert instance.nodes == ("a", "b", "c")
        assert instance.costs.tolist() == ROWS
    as_read_csv_gives = pandas.DataFrame([[1, 0], [0, 2]], [5, 6], ["6", "5"])
    assert katspp.read(as_read_csv_gives).nodes == (5, 6)
    assert katspp.read(as_read_csv_gives).costs.tolist() == [[0, 1], [2, 0]]


@pytest.mark.parametrize(
    "costs, error, message",
    [
        ([[0, -1], [1, 0]], ValueError, "row 1, column 2 .* negative"),
        ([[0, -INF], [1, 0]], ValueError, "negative"),
        ([[0, 1], [1]], ValueError, "row 1 has 1 entries"),
        ([[0, "1"], [1, 0]], TypeError, "a cost in row 0"),
        ([], ValueError, "no nodes"),
        ([1, 2], ValueError, "square"),
        (numpy.zeros((2, 3)), ValueError, r"square.*\(2, 3\)"),
        (numpy.zeros((2, 2), complex), TypeError, "complex"),
        (numpy.zeros((2, 2), str), TypeError, "real numbers"),
        (numpy.zeros((2, 2), "m8[s]"), TypeError, "timedelta"),
        ({"a": 1}, TypeError, "not dict"),
        (frame().rename({"b": "a"}), ValueError, "'a' is repeated"),
        (frame().rename({"b": "x"}), ValueError, "'x' has no column"),
        (frame().reset_index(), ValueError, "square"),
        ("no such file.csv", FileNotFoundError, "no such file.csv"),
        (Path(__file__).parent, IsADirectoryError, "tests"),
        (Path(__file__), ValueError, "instance_test.py"),
    ],
)
def test_bad_costs_name_their_cause(
    costs: Any, error: type[Exception], message: str
) -> None:
    with pytest.raises(error, match=message):
        katspp.read(costs)


def test_generate_gives_the_commands_instance(tmp_path: Path) -> None:
    ours, theirs = tmp_path / "ours.json", tmp_path / "theirs.json"
    katspp.generate("planted", n=9, k=2, symmetric=True, seed=7).write(ours)
    words = "katspp generate planted n=9 k=2 symmetric=true --seed 7 -o"
    subprocess.run([*words.split(), theirs], check=True)
    assert ours.read_text() == theirs.read_text()
    assert katspp.generate("triangle-packing").optimum == 0
    assert len(katspp.generate("euclidean", n=5).coordinates) == 5
    with pytest.raises(ValueError, match="uniform"):
        katspp.generate("unifrom")
    with pytest.raises(FileNotFoundError):
        katspp.generate("uniform").write(tmp_path / "absent" / "costs.json")


def test_the_closure_is_scipys() -> None:
    random = numpy.random.default_rng(2)
    for size in [1, 9, 300]:
        costs = random.integers(1, 1000, (size, size)) / 4
        costs[random.random(costs.shape) < 0.85] = INF
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", katspp.Notice)
            closed = katspp.closure(costs, threads=2)
        assert (closed == floyd_warshall(costs)).all()


def test_the_closure_is_of_the_kind_that_it_was_given() -> None:
    closed = [[0, 1, 3], [4, 0, 2], [3, 4, 0]]
    labelled = katspp.closure(frame()[["c", "a", "b"]])
    assert labelled.loc[list("abc"), list("abc")].values.tolist() == closed
    instance = katspp.read(frame())
    assert katspp.closure(instance).costs.tolist() == closed
    assert instance.costs.tolist() == ROWS


def test_files_and_lists_need_no_numpy() -> None:
    script = (
        "import sys; sys.modules['numpy'] = None; import katspp;"
        "assert katspp.solve([[0, 1], [2, 0]]).cost == 3;"
        "assert katspp.solve('examples/deliveries.csv').optimal"
    )
    checkout = Path(__file__).parents[2]
    subprocess.run([sys.executable, "-c", script], check=True, cwd=checkout)
