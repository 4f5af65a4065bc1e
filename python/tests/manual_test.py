"""Runs the examples of docs/python.md."""

import doctest
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]


def test_the_examples_print_what_they_show(
    monkeypatch: pytest.MonkeyPatch,
) -> None:
    monkeypatch.chdir(CHECKOUT)
    page = Path("docs/python.md").read_text().replace("```", "")
    examples = doctest.DocTestParser().get_doctest(page, {}, "page", None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    failed, attempted = runner.run(examples)
    assert attempted > 0 and failed == 0
