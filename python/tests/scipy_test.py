"""SciPy's own tests of linear_sum_assignment, as installed, run on ours."""

import inspect

import pytest
from scipy.optimize.tests import test_linear_assignment as theirs

import katspp

TESTS = {
    name: test
    for name, test in inspect.getmembers(theirs, inspect.isfunction)
    if name.startswith("test_")
}
globals().update(TESTS)


@pytest.fixture(autouse=True)
def in_place_of_scipy(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(
        theirs, "linear_sum_assignment", katspp.linear_sum_assignment
    )


def test_scipys_tests_are_found_and_call_ours() -> None:
    assert len(TESTS) >= 11
    for test in TESTS.values():
        called = test.__globals__["linear_sum_assignment"]
        assert called is katspp.linear_sum_assignment
